"""The audit trail: one hash-chained entry for each change, written in the change's own transaction.

An entry holds the records as they were and as they became. Each record names the entry that
wrote it, and each old version the entry before, so a record's trail is followed without a search.
"""

import datetime as dt
import hashlib
import json
from collections.abc import Iterator
from dataclasses import dataclass, fields

import sqlalchemy as sa

from remlife_db.tables import audit_entries


@dataclass(frozen=True, kw_only=True)
class Entry:
    """`action` is `add`, `correct` or `void`. `old` is empty for an addition. `origin` is the store that made
    it.
    """

    id: str
    at: dt.datetime
    actor: str
    origin: str
    action: str
    table_name: str
    reason: str
    old: str
    new: str

    def hash_after(self, previous_hash: str) -> str:
        head = [
            previous_hash,
            self.id,
            self.at.isoformat(),
            self.actor,
            self.origin,
            self.action,
            self.table_name,
            self.reason,
        ]
        return hashlib.sha256("\n".join([json.dumps(head), self.old, self.new]).encode()).hexdigest()


_ENTRY_COLUMNS = [audit_entries.c[field.name] for field in fields(Entry)]


def last_link(connection: sa.Connection) -> tuple[int, str]:
    """The newest entry's place in the chain, and its hash."""
    newest = sa.select(audit_entries.c.sequence, audit_entries.c.hash).order_by(
        audit_entries.c.sequence.desc()
    )
    sequence, last_hash = connection.execute(newest.limit(1)).first() or (0, "")
    return sequence, last_hash


def hash_at(connection: sa.Connection, sequence: int) -> str | None:
    found: str | None = connection.scalar(
        sa.select(audit_entries.c.hash).where(audit_entries.c.sequence == sequence)
    )
    return found


def append(connection: sa.Connection, entry: Entry) -> None:
    sequence, previous_hash = last_link(connection)
    connection.execute(
        audit_entries.insert(),
        {**vars(entry), "sequence": sequence + 1, "hash": entry.hash_after(previous_hash)},
    )


def find(connection: sa.Connection, entry_id: str) -> Entry | None:
    row = connection.execute(sa.select(*_ENTRY_COLUMNS).where(audit_entries.c.id == entry_id)).first()
    return Entry(**row._asdict()) if row else None


def entries(
    connection: sa.Connection, *conditions: sa.ColumnElement[bool]
) -> Iterator[tuple[Entry, int, str]]:
    """Entries in order, each with its place in the chain and its hash."""
    query = sa.select(*_ENTRY_COLUMNS, audit_entries.c.sequence, audit_entries.c.hash).where(*conditions)
    with connection.execute(query.order_by(audit_entries.c.sequence).execution_options(yield_per=20)) as rows:
        for row in rows:
            values = row._asdict()
            sequence, stored_hash = values.pop("sequence"), values.pop("hash")
            yield Entry(**values), sequence, stored_hash


def first_broken_link(connection: sa.Connection) -> int | None:
    """The place of the first entry that was changed or removed, or None if the chain is whole."""
    previous_hash = ""
    for expected, (entry, sequence, stored_hash) in enumerate(entries(connection), 1):
        if sequence != expected or entry.hash_after(previous_hash) != stored_hash:
            return expected
        previous_hash = stored_hash
    return None
