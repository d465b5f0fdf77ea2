"""Taking in another store's audit entries. The records follow from the entries, in whatever order stores
meet.
"""

from collections.abc import Iterator, Sequence
from typing import Any

import sqlalchemy as sa

from remlife_db import asset_index, audit, bulk, snapshots, versions
from remlife_db.reader import Reader
from remlife_db.records import RECORD_TYPES, Asset, Record
from remlife_db.tables import TABLES, audit_entries, contents, rivals
from remlife_db.versions import Version
from remlife_db.writer import Writer

BrokenRule = sa.exc.IntegrityError
"""A key or a reference does not hold. Only records that come from outside can cause it."""

KIND_IN = {kind.table: kind for kind in RECORD_TYPES}


def entry_ids(reader: Reader) -> set[str]:
    return set(reader.connection.scalars(sa.select(audit_entries.c.id)))


def content_hashes(reader: Reader) -> list[str]:
    return sorted(reader.connection.scalars(sa.select(contents.c.sha256)))


def take_entry(writer: Writer, entry: audit.Entry) -> int:
    """Store an entry whose forerunners are all stored. Returns how many records it holds."""
    kind, connection = KIND_IN[entry.table_name], writer.connection
    records = snapshots.from_json(kind, entry.new)
    if not records or any(record.revision != entry.id for record in records):
        raise ValueError("the entry's records are not its own")
    audit.append(connection, entry)
    stored = {
        each.id: each for each in writer.find(kind, id=[each.id for each in records], voided=(False, True))
    }
    if new := [record for record in records if record.id not in stored]:
        columns = snapshots.columns_of(kind, new)
        bulk.insert(connection, kind, columns, snapshots.with_dates_as_text(kind, columns))
    replaced = {(old.id, old.revision) for old in snapshots.from_json(kind, entry.old)}
    for record in stored.values():
        if not record.correctable:
            raise ValueError(f"{kind.table} cannot be changed")
        standing = [
            each
            for each in versions.latest_versions(connection, record)
            if (record.id, each.record.revision) not in replaced
        ]
        shown, *others = versions.in_order([*standing, Version.within(entry, kind, record.id)])
        writer.show(shown.record, [each.record.revision for each in others])
    if kind is Asset and new:
        asset_index.add(connection, snapshots.columns_of(kind, new))
    return len(records)


def in_dispute(reader: Reader) -> Iterator[list[Version[Record]]]:
    """The latest versions of each record that was changed in different ways in different stores."""
    query = sa.select(rivals.c.table_name, rivals.c.record_id).distinct()
    for table_name, record_id in sorted(map(tuple, reader.connection.execute(query))):
        record = reader.get(KIND_IN[table_name], record_id)
        assert record is not None
        if not versions.agree(latest := versions.latest_versions(reader.connection, record)):
            yield latest


def repeated(
    reader: Reader, kind: type[Record], names: Sequence[str], /, **matching: Any
) -> list[tuple[Any, ...]]:
    """The values of these fields that several records in use share."""
    table = TABLES[kind]
    query = sa.select(*table.c[tuple(names)]).group_by(*table.c[tuple(names)]).having(sa.func.count() > 1)
    return sorted(
        tuple(row)
        for part in reader.narrowed(query, kind, matching)
        for row in reader.connection.execute(part)
    )


def birthplace(reader: Reader, record: Record) -> str:
    """The origin of the store in which a record was first made."""
    query = sa.select(audit_entries.c.action, audit_entries.c.origin).where(
        audit_entries.c.id == record.revision
    )
    action, origin = reader.connection.execute(query).one()
    return str(origin if action == "add" else reader.trail(record)[0].origin)
