"""Records as the audit trail holds them: JSON, by column, so that a large import stays cheap."""

import datetime as dt
import json
from collections.abc import Callable, Mapping, Sequence
from operator import attrgetter
from typing import Any, TypeAlias, TypeVar

import sqlalchemy as sa

from remlife_db.records import Record
from remlife_db.tables import TABLES

R = TypeVar("R", bound=Record)
Columns: TypeAlias = dict[str, list[Any]]


def columns_of(kind: type[Record], records: Sequence[Record]) -> Columns:
    return {column.name: list(map(attrgetter(column.name), records)) for column in TABLES[kind].columns}


def with_dates_as_text(kind: type[Record], columns: Columns) -> Columns:
    dated = [column.name for column in TABLES[kind].columns if isinstance(column.type, sa.Date | sa.DateTime)]
    return columns | {name: [day and day.isoformat() for day in columns[name]] for name in dated}


def to_json(kind: type[Record], columns: Columns) -> str:
    return dump(with_dates_as_text(kind, columns))


def dump(plain: Columns) -> str:
    return json.dumps(plain, ensure_ascii=False, allow_nan=False, separators=(",", ":"))


def from_json(kind: type[R], text: str, only: str | None = None) -> list[R]:
    """The records in a snapshot, or those with the id `only`. A column added since takes its default."""
    columns: Mapping[str, list[Any]] = json.loads(text) if text else {"id": []}
    readers = {name: _reader(TABLES[kind].c[name]) for name in columns}
    return [
        kind(**{name: read(columns[name][row]) for name, read in readers.items()})
        for row, record_id in enumerate(columns["id"])
        if only in (None, record_id)
    ]


def _reader(column: sa.ColumnElement[Any]) -> Callable[[Any], Any]:
    if isinstance(column.type, sa.DateTime):
        return lambda text: text and dt.datetime.fromisoformat(text)
    if isinstance(column.type, sa.Date):
        return lambda text: text and dt.date.fromisoformat(text)
    return lambda value: tuple(value) if isinstance(value, list) else value
