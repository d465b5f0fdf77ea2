"""Opening and making a store, and its transactions."""

import hashlib
import platform
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Self, TypeAlias

import sqlalchemy as sa

from remlife_db import errors, postgres, schema, sqlite
from remlife_db.files import OPEN_FILES, unfinished_file
from remlife_db.postgres import Server
from remlife_db.reader import Reader
from remlife_db.shares import share_under
from remlife_db.writer import Writer

Location: TypeAlias = Path | Server


class Store:
    """Safe to share between threads: each transaction has a connection of its own.

    `origin` names this copy. A file copied to another machine or path gets another.
    """

    def __init__(self, location: Location, shown_as: Path | None = None) -> None:
        self.location, self._file = shown_as or location, location if isinstance(location, Path) else None
        place = (platform.node(), self.location.resolve()) if isinstance(self.location, Path) else "server"
        self.origin = hashlib.sha256(ascii(place).encode()).hexdigest()[:16]
        self._engine = (
            sqlite.make_engine(location) if isinstance(location, Path) else postgres.make_engine(location)
        )
        if self._file:
            OPEN_FILES[self] = self._file.resolve()

    @classmethod
    def exists(cls, location: Location) -> bool:
        if isinstance(location, Path):
            return location.exists()
        with cls(location)._closed_afterwards() as store, store.transaction() as connection:
            return bool(sa.inspect(connection).get_table_names())

    @classmethod
    def open(cls, location: Location, before_migration: Callable[["Store", str], None] | None = None) -> Self:
        """`before_migration` gets the store and its revision. If it raises, the store is left as it is."""
        if isinstance(location, Path):
            location = location.absolute()
            sqlite.require_store(location)
            _require_local(location)
        store = cls(location)
        try:
            store._bring_up_to_date(before_migration)
        except BaseException:
            store.close()
            raise
        return store

    @classmethod
    @contextmanager
    def draft(cls, location: Location, revision: str = "head") -> Iterator[Self]:
        """A new store to fill. Its file appears only if the block ends well, and then whole."""
        if isinstance(location, Server):
            with cls(location)._closed_afterwards() as store:
                store._make_tables(revision)
                yield store
            return
        path = location.absolute()
        _require_local(path)
        with (
            unfinished_file(path) as unfinished,
            cls(unfinished, shown_as=path)._closed_afterwards() as store,
        ):
            with store.explained():
                sqlite.mark_as_store(unfinished)
            store._make_tables(revision)
            yield store

    def _make_tables(self, revision: str) -> None:
        with self.transaction(writing=True) as connection:
            if sa.inspect(connection).get_table_names():
                raise errors.StoreExists(self.location)
            schema.upgrade(connection, revision)

    def _bring_up_to_date(self, before_migration: Callable[["Store", str], None] | None) -> None:
        with self.transaction() as connection:
            tables = sa.inspect(connection).get_table_names()
            if not self._file and "audit_entries" not in tables:
                raise (errors.NotAStore if tables else errors.MissingStore)(self.location)
            revision = schema.revision_of(connection)
        if revision is None:
            raise errors.StoreDamaged(self.location, "no format revision")
        if revision not in schema.REVISIONS:
            raise errors.NewerStore(self.location, revision)
        if revision != schema.REVISIONS[-1]:
            if before_migration:
                before_migration(self, revision)
            with self.transaction(writing=True) as connection:
                schema.upgrade(connection)

    @contextmanager
    def read(self) -> Iterator[Reader]:
        with self.transaction() as connection:
            yield Reader(connection)

    @contextmanager
    def write(self, actor: str) -> Iterator[Writer]:
        """All of the block's changes are stored, or none. One writer runs at a time."""
        with self.transaction(writing=True) as connection:
            # Another workstation may have been updated, and have migrated the store, since it was opened.
            if (revision := connection.scalar(schema.CURRENT_REVISION)) not in schema.REVISIONS:
                raise errors.NewerStore(self.location, str(revision))
            yield Writer(connection, actor, self.origin)

    def close(self) -> None:
        self._engine.dispose()
        OPEN_FILES.pop(self, None)

    @contextmanager
    def _closed_afterwards(self) -> Iterator[Self]:
        try:
            yield self
        finally:
            self.close()

    @contextmanager
    def transaction(self, writing: bool = False) -> Iterator[sa.Connection]:
        with self.explained(), self._engine.execution_options(writing=writing).begin() as connection:
            yield connection

    @contextmanager
    def explained(self) -> Iterator[None]:
        try:
            yield
        except (sa.exc.DBAPIError, sqlite3.Error) as error:
            if isinstance(self.location, Path):
                explained = sqlite.explain(getattr(error, "orig", error), self.location)
            else:
                explained = (
                    postgres.explain(error, self.location) if isinstance(error, sa.exc.DBAPIError) else None
                )
            if explained:
                raise explained from error
            raise


def _require_local(path: Path) -> None:
    if system := share_under(path):
        raise errors.OnNetworkShare(path, system)
