"""Many records at once, held by column, since making each record costs more than storing it."""

from collections import namedtuple
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import MISSING, fields
from typing import Any, TypeVar

import sqlalchemy as sa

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
    return list(map(_STAND_INS[kind]._make, rows))


def insert(connection: sa.Connection, kind: type[Record], columns: Columns) -> None:
    table, dialect = TABLES[kind], connection.dialect
    if not dialect.positional:
        rows = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
        connection.execute(table.insert(), rows)
        return
    # SQLAlchemy converts row by row; by column, a repeated value is converted once.
    statement = table.insert().compile(dialect=dialect)
    bound = [
        _converted(columns[name], table.c[name].type.dialect_impl(dialect).bind_processor(dialect))
        for name in statement.positiontup or ()
    ]
    connection.exec_driver_sql(str(statement), list(zip(*bound, strict=True)))


def _converted(cells: list[Any], convert: Callable[[Any], Any] | None) -> Iterable[Any]:
    if convert is None:
        return cells
    if cells[0] is cells[-1] and cells.count(cells[0]) == len(cells):
        return [convert(cells[0])] * len(cells)
    return map(convert, cells)
