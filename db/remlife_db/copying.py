"""Copying a whole store: to a backup, to a server, and back over a store."""

import shutil
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import sqlalchemy as sa

from remlife_db import errors, schema, sqlite
from remlife_db.files import journal_of, publish, scratch_file, system_errors, unfinished_file
from remlife_db.postgres import Server
from remlife_db.store import Location, Store
from remlife_db.tables import audit_entries, contents, metadata, store_info

_ROWS_AT_ONCE = 2000


def back_up(store: Store, path: Path) -> None:
    """Write the store as one SQLite file, which is itself a store. A damaged one is refused."""
    with unfinished_file(path.absolute()) as unfinished:
        if isinstance(store.location, Path):
            sqlite.copy_file(store.location, unfinished, shown_as=path)
            return
        with store.transaction() as source, TemporaryDirectory() as folder:
            local = Path(folder, path.name)
            with (
                Store.draft(local, schema.revision_of(source) or "head") as copy,
                copy.transaction(writing=True) as target,
            ):
                _copy_rows(source, target)
            with system_errors(path):
                shutil.copyfile(local, unfinished)


def copy_to(store: Store, destination: Location) -> None:
    if isinstance(destination, Path):
        back_up(store, destination)
        return
    if not Store.exists(destination):
        with Store.draft(destination):
            pass
    with (
        closing(Store.open(destination, _refuse_to_migrate)) as copy,
        copy.transaction(writing=True) as target,
    ):
        if target.scalar(sa.select(audit_entries.c.id).limit(1)):
            raise errors.StoreExists(destination)
        target.execute(store_info.delete())
        with store.transaction() as source:
            _copy_rows(source, target)
        forget_series(target)


def _refuse_to_migrate(store: Store, revision: str) -> None:
    raise errors.StoreExists(store.location)


def forget_series(connection: sa.Connection) -> None:
    """The original may have gone on issuing, so a copy must number its certificates afresh."""
    connection.execute(store_info.delete().where(store_info.c.key.startswith("series/")))


def _copy_rows(source: sa.Connection, target: sa.Connection) -> None:
    for table in _tables_of(source):
        at_once = 4 if table.name in (contents.name, audit_entries.name) else _ROWS_AT_ONCE
        with source.execute(table.select().execution_options(yield_per=at_once)) as rows:
            for part in rows.mappings().partitions():
                target.execute(table.insert(), [dict(row) for row in part])


def _tables_of(source: sa.Connection) -> list[Any]:
    if schema.revision_of(source) == schema.REVISIONS[-1]:
        return list(metadata.sorted_tables)
    older = sa.MetaData()  # a server about to be migrated
    older.reflect(source)
    return [
        sa.table(table.name, *(sa.column(column.name, column.type.as_generic()) for column in table.columns))
        for table in older.sorted_tables
        if table.name != "alembic_version"
    ]


@contextmanager
def staged(backup: Path, location: Location) -> Iterator[Store]:
    """A working copy of a backup, brought up to date. The backup itself is only read."""
    if isinstance(location, Server):
        raise errors.ServerNotRestorable(location)
    sqlite.require_store(backup)
    with scratch_file(location.absolute()) as scratch:
        with system_errors(location):
            shutil.copyfile(backup, scratch)
            if journal_of(backup).exists():
                shutil.copyfile(journal_of(backup), journal_of(scratch))
        try:
            with closing(Store.open(scratch)) as store:
                yield store
        except errors.FileError as error:
            if error.path == scratch:
                error.path = backup
            raise


def put_in_place(stage: Store, path: Path, kept: Path) -> None:
    """Make the staged store the one at `path`. What is there now is first kept as `kept`."""
    assert isinstance(stage.location, Path)
    stage.close()
    if path.exists():
        try:
            sqlite.require_store(path)
            with unfinished_file(kept) as keeping:
                held = sqlite.hold_and_copy(path, keeping)
        except (errors.NotAStore, errors.StoreDamaged):
            with system_errors(path):
                if kept.exists():
                    raise errors.StoreExists(kept) from None
                path.rename(kept)
                if journal_of(path).exists():
                    journal_of(path).rename(journal_of(kept))
        else:
            with closing(held):
                sqlite.overwrite(held, path, stage.location)
            return
    publish(stage.location, path)
