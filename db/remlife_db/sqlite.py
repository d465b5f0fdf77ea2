"""All that is particular to SQLite."""

import sqlite3
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import quote

import sqlalchemy as sa

from remlife_db import errors
from remlife_db.files import is_open

APPLICATION_ID = int.from_bytes(b"RmLf")
_MAGIC = b"SQLite format 3\0"
SECONDS_TO_WAIT_FOR_A_LOCK = 20.0

_PAGES_AT_ONCE = 4096
_LITERALS = {None: "NULL", "": "''", False: "0"}
_ERRORS = {
    sqlite3.SQLITE_BUSY: errors.StoreBusy,
    sqlite3.SQLITE_LOCKED: errors.StoreBusy,
    sqlite3.SQLITE_READONLY: errors.StoreReadOnly,
    sqlite3.SQLITE_FULL: errors.DiskFull,
    sqlite3.SQLITE_CORRUPT: errors.StoreDamaged,
    sqlite3.SQLITE_NOTADB: errors.StoreDamaged,
    sqlite3.SQLITE_IOERR: errors.StoreUnreachable,
    sqlite3.SQLITE_CANTOPEN: errors.StoreUnreachable,
    sqlite3.SQLITE_PERM: errors.StoreUnreachable,
}


def require_store(path: Path) -> None:
    """Tell a store by its header, so that SQLite never opens, and so never touches, any other file."""
    if not path.exists():
        raise errors.MissingStore(path)
    if not path.is_file():
        raise errors.NotAStore(path)
    if is_open(path):
        return
    try:
        with path.open("rb") as file:
            header = file.read(72)
    except OSError as error:
        raise errors.StoreUnreachable(path, error.strerror or "") from error
    if not header.startswith(_MAGIC) or int.from_bytes(header[68:72]) != APPLICATION_ID:
        raise errors.NotAStore(path)


def _connect(path: Path) -> sqlite3.Connection:
    # mode=rw: a store that has vanished must not come back as an empty file.
    connection = sqlite3.connect(
        f"file://{quote('/' + path.as_posix().removeprefix('/'), safe='/:')}?mode=rw",
        uri=True,
        timeout=SECONDS_TO_WAIT_FOR_A_LOCK,
        isolation_level=None,
        check_same_thread=False,
    )
    try:
        connection.execute("PRAGMA foreign_keys = ON")
        # The default rollback journal keeps the plant in one file; EXTRA makes a commit outlast a power cut.
        connection.execute("PRAGMA synchronous = EXTRA")
        connection.execute("PRAGMA fullfsync = ON")
        connection.execute("PRAGMA cache_size = -32768")
    except sqlite3.Error:
        connection.close()
        raise
    return connection


def mark_as_store(path: Path) -> None:
    connection = _connect(path)
    try:
        connection.execute(f"PRAGMA application_id = {APPLICATION_ID}")
    finally:
        connection.close()


def make_engine(path: Path) -> sa.Engine:
    engine = sa.create_engine("sqlite://", creator=lambda: _connect(path), poolclass=sa.QueuePool)

    @sa.event.listens_for(engine, "begin")
    def begin(connection: sa.Connection) -> None:
        # A writer takes its lock first, so that what it checks cannot change before it writes.
        writing = connection.get_execution_options().get("writing")
        connection.exec_driver_sql("BEGIN IMMEDIATE" if writing else "BEGIN")

    return engine


def explain(error: BaseException | None, path: Path) -> errors.StoreError | None:
    """The store error that a driver's error amounts to, if it is one that users can act on."""
    kind = _ERRORS.get(getattr(error, "sqlite_errorcode", 0) & 0xFF)
    if str(error).startswith(
        ("no such table", "no such column", "Could not decode", "unsupported file format")
    ):
        kind = errors.StoreDamaged
    return kind and kind(path, str(error))


@contextmanager
def _about(path: Path) -> Iterator[None]:
    try:
        yield
    except sqlite3.Error as error:
        raise explain(error, path) or error from error


def faults(connection: sa.Connection) -> list[str]:
    found = [text for (text,) in connection.exec_driver_sql("PRAGMA integrity_check(10)") if text != "ok"]
    dangling = {
        (table, parent) for table, _, parent, _ in connection.exec_driver_sql("PRAGMA foreign_key_check")
    }
    return found + [f"{table} refers to missing {parent}" for table, parent in sorted(dangling)]


def _copy(source: sqlite3.Connection, target: sqlite3.Connection, path: Path) -> None:
    def stop_when_busy(status: int, remaining: int, pages: int) -> None:
        # It has waited for the lock already, and would go on trying for ever.
        if status in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
            raise errors.StoreBusy(path)

    source.backup(target, pages=_PAGES_AT_ONCE, progress=stop_when_busy)


def _copy_out(source: sqlite3.Connection, path: Path, copy: Path, shown_as: Path) -> None:
    with _about(shown_as), closing(_connect(copy)) as target:
        target.execute("PRAGMA cache_size = -2048")
        try:
            _copy(source, target, path)
            (verdict,) = target.execute("PRAGMA quick_check(1)").fetchone()
        except sqlite3.Error as error:
            if not isinstance(explain(error, path), errors.StoreDamaged):
                raise
            verdict = str(error)
    if verdict != "ok":
        raise errors.StoreDamaged(path, " ".join(verdict.split()))


def copy_file(path: Path, copy: Path, shown_as: Path) -> None:
    """Fill the empty file `copy` with one state of the store, while others go on using it."""
    with _about(path), closing(_connect(path)) as source:
        source.execute("PRAGMA cache_size = -2048")
        _copy_out(source, path, copy, shown_as)


def hold_and_copy(path: Path, copy: Path) -> sqlite3.Connection:
    """As `copy_file`, but nobody can use the store until the connection that is returned is closed."""
    with _about(path), ExitStack() as on_failure:
        held = on_failure.enter_context(closing(_connect(path)))
        held.executescript("PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; COMMIT")
        _copy_out(held, path, copy, path)
        on_failure.pop_all()
    return held


def overwrite(held: sqlite3.Connection, path: Path, source: Path) -> None:
    """In one transaction, so that a program which has the store open sees the old or the new."""
    with _about(path), closing(_connect(source)) as staged:
        _copy(staged, held, path)


def insert_columns(connection: sa.Connection, table: sa.Table, columns: Mapping[str, list[Any]]) -> None:
    """Insert rows given by column, with dates as ISO text. SQLAlchemy's own way is four times slower."""
    # Binding costs as much for a column with nothing in it.
    empty = {name: _LITERALS[cells[0]] for name, cells in columns.items() if _is_empty(cells)}
    statement = table.insert().values({name: sa.literal_column(text) for name, text in empty.items()})
    compiled = statement.compile(
        dialect=connection.dialect, column_keys=[name for name in columns if name not in empty]
    )
    bound = [_bound(table.c[name], columns[name], connection.dialect) for name in compiled.positiontup or ()]
    connection.exec_driver_sql(str(compiled), list(zip(*bound, strict=True)))


def _is_empty(cells: list[Any]) -> bool:
    return isinstance(cells[0], str | bool | None) and not cells[0] and cells.count(cells[0]) == len(cells)


def _bound(column: sa.ColumnElement[Any], cells: list[Any], dialect: sa.Dialect) -> Iterable[Any]:
    if isinstance(column.type, sa.DateTime):
        # As SQLAlchemy writes them, since SQLite compares moments as text.
        return [text and f"{text[:10]} {text[11:19]}{text[19:] or '.000000'}" for text in cells]
    convert = (
        None
        if isinstance(column.type, sa.Date)
        else column.type.dialect_impl(dialect).bind_processor(dialect)
    )
    if convert and cells.count(cells[0]) == len(cells):
        return [convert(cells[0])] * len(cells)
    if isinstance(column.type, sa.Uuid) and None not in cells:
        return "\n".join(cells).replace("-", "").split("\n")
    return map(convert, cells) if convert else cells
