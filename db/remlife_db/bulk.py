"""Many records at once, held by column, since making each record costs more than storing it."""

from collections import namedtuple
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import MISSING, fields
from functools import partial
from typing import Any, TypeVar

import sqlalchemy as sa

from remlife_db import sqlite
from remlife_db.records import Record, new_ids
from remlife_db.snapshots import Columns
from remlife_db.tables import TABLES

R = TypeVar("R", bound=Record)


def completed(kind: type[Record], given: Mapping[str, Sequence[Any]], rows: int) -> Columns:
    """Every column of `rows` new records. A missing column or a None takes the field's default."""
    columns: Columns = {"id": new_ids(rows)}
    for field in fields(kind)[1:]:
        default = field.default if field.default_factory is MISSING else field.default_factory()
        cells = given.get(field.name)
        if cells is None:
            columns[field.name] = [default] * rows
        elif default is None or default is MISSING:
            columns[field.name] = list(cells)
        else:
            columns[field.name] = [default if cell is None else cell for cell in cells]
    return columns


_STAND_INS: dict[type, Any] = {
    kind: namedtuple("StandIn", table.columns.keys()) for kind, table in TABLES.items()
}


def stand_ins(kind: type[R], rows: Iterable[Sequence[Any]]) -> list[R]:
    """Rows as named tuples, which read like records. They cannot be corrected or stored."""
    return list(map(partial(tuple.__new__, _STAND_INS[kind]), rows))


def insert(connection: sa.Connection, kind: type[Record], columns: Columns, plain: Columns) -> None:
    """`plain` is the same columns with their dates as ISO text."""
    table = TABLES[kind]
    if connection.dialect.name == "sqlite":
        sqlite.insert_columns(connection, table, plain)
    else:
        connection.execute(
            table.insert(),
            [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)],
        )
