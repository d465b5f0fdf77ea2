"""A record's latest versions. After an exchange it may have several, of which its table shows one.

The others are its rivals. Which one is shown depends only on the versions, so that all stores agree.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Generic, TypeVar

import sqlalchemy as sa

from remlife_db import audit, snapshots
from remlife_db.records import Record
from remlife_db.tables import rivals

R = TypeVar("R", bound=Record)


@dataclass(frozen=True)
class Version(Generic[R]):
    """A record as one change left it."""

    record: R
    at: datetime
    actor: str
    action: str
    reason: str
    origin: str

    @classmethod
    def within(cls, entry: audit.Entry, kind: type[R], record_id: str) -> "Version[R]":
        (state,) = snapshots.from_json(kind, entry.new, only=record_id)
        return cls(state, entry.at, entry.actor, entry.action, entry.reason, entry.origin)


def version(connection: sa.Connection, kind: type[R], record_id: str, revision: str) -> Version[R]:
    entry = audit.find(connection, revision)
    assert entry is not None
    return Version.within(entry, kind, record_id)


def rival_revisions(connection: sa.Connection, record_id: str) -> list[str]:
    return list(connection.scalars(sa.select(rivals.c.revision).where(rivals.c.record_id == record_id)))


def latest_versions(connection: sa.Connection, record: R) -> list[Version[R]]:
    """The one shown first."""
    revisions = [record.revision, *rival_revisions(connection, record.id)]
    return in_order([version(connection, type(record), record.id, revision) for revision in revisions])


def in_order(versions: Sequence[Version[R]]) -> list[Version[R]]:
    """A record in use goes before a voided one, and then the later before the earlier."""
    return sorted(
        versions, key=lambda each: (not each.record.voided, each.at, each.record.revision), reverse=True
    )


def agree(versions: Sequence[Version[R]]) -> bool:
    first, *others = (replace(each.record, revision="") for each in versions)
    return all(other == first for other in others)


def set_rivals(
    connection: sa.Connection, kind: type[Record], record_id: str, revisions: Sequence[str]
) -> None:
    connection.execute(rivals.delete().where(rivals.c.record_id == record_id))
    for revision in revisions:
        connection.execute(
            rivals.insert(), {"record_id": record_id, "revision": revision, "table_name": kind.table}
        )
