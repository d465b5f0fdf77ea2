"""Finding damage, and changes made behind the program's back. These are facts; the core words them."""

import hashlib
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, fields
from typing import Any

import sqlalchemy as sa

from remlife_db import asset_index, audit, snapshots, sqlite
from remlife_db.merging import KIND_IN, content_hashes
from remlife_db.reader import Reader
from remlife_db.records import RECORD_TYPES, Asset, Record
from remlife_db.tables import audit_entries, rivals


@dataclass(frozen=True)
class Alteration:
    """`recorded` is the record as the audit trail has it, and None for one that the trail never saw."""

    kind: type[Record]
    record_id: str
    recorded: Record | None
    is_missing: bool = False
    changed_fields: tuple[str, ...] = ()


def file_faults(reader: Reader) -> list[str]:
    """A server looks after its own files."""
    return sqlite.faults(reader.connection) if reader.connection.dialect.name == "sqlite" else []


def altered_contents(reader: Reader) -> Iterator[str]:
    return (
        sha256
        for sha256 in content_hashes(reader)
        if hashlib.sha256(reader.content(sha256)).hexdigest() != sha256
    )


def index_is_whole(reader: Reader) -> bool:
    return reader.count(Asset) == asset_index.count(reader.connection)


def alterations(reader: Reader) -> Iterator[Alteration]:
    """Hold every record against its latest version in the audit trail."""
    connection = reader.connection
    not_shown = {
        (record_id, revision)
        for record_id, revision in connection.execute(sa.select(*rivals.c["record_id", "revision"]))
    }
    for entry, _, _ in audit.entries(connection, audit_entries.c.action != "add"):
        not_shown |= {
            (old.id, old.revision) for old in snapshots.from_json(KIND_IN[entry.table_name], entry.old)
        }
    found: Counter[type[Record]] = Counter()
    for entry, _, _ in audit.entries(connection):
        kind = KIND_IN[entry.table_name]
        latest = [
            each for each in snapshots.from_json(kind, entry.new) if (each.id, each.revision) not in not_shown
        ]
        stored = _stored(reader, kind, [each.id for each in latest])
        found[kind] += len(stored)
        for recorded in latest:
            if recorded.id not in stored:
                yield Alteration(kind, recorded.id, recorded, is_missing=True)
            elif stored[recorded.id] != recorded:
                changed = [
                    each.name
                    for each in fields(kind)
                    if getattr(stored[recorded.id], each.name, None) != getattr(recorded, each.name)
                ]
                yield Alteration(kind, recorded.id, recorded, changed_fields=tuple(changed))
    for kind in RECORD_TYPES:
        if reader.count(kind, voided=(False, True)) != found[kind]:
            yield from _unaccounted(reader, kind, not_shown)


def _stored(reader: Reader, kind: type[Record], ids: list[str]) -> dict[str, Any]:
    """None for a row that cannot be read as a record."""
    try:
        return {each.id: each for each in reader.find(kind, id=ids, voided=(False, True))}
    except (ValueError, TypeError):
        return (
            {ids[0]: None}
            if len(ids) == 1
            else {key: row for each in ids for key, row in _stored(reader, kind, [each]).items()}
        )


def _unaccounted(reader: Reader, kind: type[Record], not_shown: set[tuple[str, str]]) -> Iterator[Alteration]:
    entries = audit.entries(reader.connection, audit_entries.c.table_name == kind.table)
    known = {
        each.id
        for entry, _, _ in entries
        for each in snapshots.from_json(kind, entry.new)
        if (each.id, each.revision) not in not_shown
    }
    for (record_id,) in reader.rows(kind, "id", voided=(False, True)):
        if record_id not in known:
            yield Alteration(kind, record_id, None)
