"""Opening and making a store, and its transactions."""

import hashlib
import os
import platform
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Self

import sqlalchemy as sa

from remlife_db import errors, schema, sqlite
from remlife_db.reader import Reader
from remlife_db.records import new_id
from remlife_db.writer import Writer


class Store:
    """Safe to share between threads: each transaction has a connection of its own."""

    def __init__(self, path: Path, shown_as: Path | None = None) -> None:
        self.path = shown_as or path
        self.origin = hashlib.sha256(ascii((platform.node(), self.path.resolve())).encode()).hexdigest()[:16]
        self._engine = sqlite.make_engine(path)

    @classmethod
    def open(cls, path: Path) -> Self:
        path = path.absolute()
        sqlite.require_store(path)
        store = cls(path)
        try:
            store._bring_up_to_date()
        except BaseException:
            store.close()
            raise
        return store

    @classmethod
    @contextmanager
    def draft(cls, path: Path) -> Iterator[Self]:
        """A new store to fill. It appears at `path` only if the block ends well, and then whole."""
        path = path.absolute()
        if path.exists():
            raise errors.StoreExists(path)
        unfinished = path.with_name(f".{new_id()}.unfinished")
        store = cls(unfinished, shown_as=path)
        try:
            with store._explained(OSError):
                path.parent.mkdir(parents=True, exist_ok=True)
                sqlite.make_empty_file(unfinished)
            with store._transaction(writing=True) as connection:
                schema.upgrade(connection)
            yield store
            store.close()
            with store._explained(OSError):
                publish(unfinished, path)
        finally:
            store.close()
            if unfinished.exists():
                unfinished.unlink()

    def _bring_up_to_date(self) -> None:
        with self._transaction() as connection:
            revision = schema.revision_of(connection)
        if revision is None:
            raise errors.StoreDamaged(self.path, "no format revision")
        if revision not in schema.REVISIONS:
            raise errors.NewerStore(self.path, revision)
        if revision != schema.REVISIONS[-1]:
            with self._transaction(writing=True) as connection:
                schema.upgrade(connection)

    @contextmanager
    def read(self) -> Iterator[Reader]:
        with self._transaction() as connection:
            yield Reader(connection)

    @contextmanager
    def write(self, actor: str) -> Iterator[Writer]:
        """All of the block's changes are stored, or none. One writer runs at a time."""
        with self._transaction(writing=True) as connection:
            yield Writer(connection, actor, self.origin)

    def close(self) -> None:
        self._engine.dispose()

    @contextmanager
    def _transaction(self, writing: bool = False) -> Iterator[sa.Connection]:
        with self._explained(), self._engine.execution_options(writing=writing).begin() as connection:
            yield connection

    @contextmanager
    def _explained(self, *system_errors: type[OSError]) -> Iterator[None]:
        try:
            yield
        except (sa.exc.DBAPIError, sqlite3.Error) as error:
            if explained := sqlite.explain(getattr(error, "orig", error), self.path):
                raise explained from error
            raise
        except system_errors as error:
            raise errors.StoreUnreachable(self.path, error.strerror or "") from error


def publish(finished: Path, path: Path) -> None:
    """Give a finished file its name, never over a file that has appeared there meanwhile."""
    try:
        os.link(finished, path)
    except OSError:
        # Memory sticks and some shares have no hard links.
        if path.exists():
            raise errors.StoreExists(path) from None
        finished.rename(path)
    if os.name == "posix":
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)
