"""Changes. Nothing is deleted, and nothing changes without its audit entry."""

import hashlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

import sqlalchemy as sa

from remlife_db import asset_index, audit, bulk, snapshots, versions
from remlife_db.errors import ChangedMeanwhile, InDispute, TagTaken
from remlife_db.reader import Reader
from remlife_db.records import Asset, Record, new_id, utc_now
from remlife_db.tables import TABLES, contents, store_info

R = TypeVar("R", bound=Record)
# Bounds the entry that must be read to show one record's trail.
_RECORDS_PER_ENTRY = 2000


class Writer(Reader):
    def __init__(self, connection: sa.Connection, actor: str, origin: str) -> None:
        """`origin` names this copy of the store."""
        super().__init__(connection)
        self.actor, self.origin = actor, origin

    def add(self, record: R, reason: str = "") -> R:
        return replace(
            record, revision=self._add(type(record), snapshots.columns_of(type(record), [record]), reason)
        )

    def add_all(self, records: Sequence[Record], reason: str = "") -> None:
        """Add many records of one kind."""
        if records:
            self.add_columns(type(records[0]), snapshots.columns_of(type(records[0]), records), reason)

    def add_columns(self, kind: type[Record], columns: snapshots.Columns, reason: str) -> None:
        """Add records given by column, as `bulk.completed` returns them."""
        for start in range(0, len(columns["id"]), _RECORDS_PER_ENTRY):
            self._add(
                kind,
                {name: cells[start : start + _RECORDS_PER_ENTRY] for name, cells in columns.items()},
                reason,
            )

    def _add(self, kind: type[Record], columns: snapshots.Columns, reason: str) -> str:
        revision = new_id()
        columns["revision"] = [revision] * len(columns["id"])
        if kind is Asset:
            self._require_free(
                [tag for tag, voided in zip(columns["tag"], columns["voided"], strict=True) if not voided]
            )
            asset_index.add(self.connection, columns)
        plain = snapshots.with_dates_as_text(kind, columns)
        bulk.insert(self.connection, kind, columns, plain)
        self._log(revision, "add", kind, reason, "", snapshots.dump(plain))
        return revision

    def _require_free(self, tags: list[str]) -> None:
        for tag, uses in Counter([*tags, *(tag for (tag,) in self.rows(Asset, "tag", tag=tags))]).items():
            if uses > 1:
                raise TagTaken(tag)

    def correct(self, record: R, reason: str) -> R:
        """Store a changed copy of a record that was read from the store."""
        return self._change(record, "correct", reason)

    def void(self, record: R, reason: str) -> R:
        return self._change(replace(self._unchanged_since_read(record), voided=True), "void", reason)

    def _unchanged_since_read(self, record: R) -> R:
        stored = self.get(type(record), record.id)
        if stored is None or stored.revision != record.revision:
            raise ChangedMeanwhile(record.id)
        return stored

    def _change(self, record: R, action: str, reason: str) -> R:
        if not record.correctable:
            raise TypeError(f"{record.table} cannot be changed")
        if not reason.strip():
            raise ValueError("a change needs a reason")
        stored = self._unchanged_since_read(record)
        if (
            isinstance(record, Asset)
            and isinstance(stored, Asset)
            and not record.voided
            and (stored.voided or stored.tag != record.tag)
        ):
            self._require_free([record.tag])
        if not versions.rival_revisions(self.connection, record.id):
            return self._succeed([stored], record, action, reason)
        latest = versions.latest_versions(self.connection, stored)
        if not versions.agree(latest):
            raise InDispute(record.id)
        return self._succeed([each.record for each in latest], record, action, reason)

    def settle(self, record: R, reason: str) -> R:
        """Make this the record's one latest version, in place of all its rivals."""
        (stored,) = self.find(type(record), id=record.id, voided=(False, True))
        return self._succeed(
            [each.record for each in versions.latest_versions(self.connection, stored)],
            record,
            "correct",
            reason,
        )

    def _succeed(self, latest: Sequence[R], record: R, action: str, reason: str) -> R:
        kind, record = type(record), replace(record, revision=new_id())
        self.show(record, [])
        old, new = (snapshots.to_json(kind, snapshots.columns_of(kind, each)) for each in (latest, [record]))
        self._log(record.revision, action, kind, reason, old, new)
        return record

    def show(self, record: Record, rival_revisions: Sequence[str]) -> None:
        """Put a version into its table. The caller stores the audit entry that holds it."""
        kind, table = type(record), TABLES[type(record)]
        columns = snapshots.columns_of(kind, [record])
        self.connection.execute(
            table.update().where(table.c.id == record.id), {name: columns[name][0] for name in columns}
        )
        versions.set_rivals(self.connection, kind, record.id, rival_revisions)
        if kind is Asset:
            asset_index.replace(self.connection, columns)

    def _log(self, entry_id: str, action: str, kind: type[Record], reason: str, old: str, new: str) -> None:
        entry = audit.Entry(
            id=entry_id,
            at=utc_now(),
            actor=self.actor,
            origin=self.origin,
            action=action,
            table_name=kind.table,
            reason=reason,
            old=old,
            new=new,
        )
        audit.append(self.connection, entry)

    def keep(self, content: bytes) -> str:
        """Store bytes under their SHA-256, which the audited record that refers to them holds."""
        sha256 = hashlib.sha256(content).hexdigest()
        if not self.connection.scalar(sa.select(contents.c.sha256).where(contents.c.sha256 == sha256)):
            self.connection.execute(contents.insert(), {"sha256": sha256, "bytes": content})
        return sha256

    def set_info(self, key: str, value: str) -> None:
        self.connection.execute(store_info.delete().where(store_info.c.key == key))
        self.connection.execute(store_info.insert(), {"key": key, "value": value})
