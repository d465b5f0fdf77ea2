"""Table parameters, held by column so that a million rows cost no Python objects."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, ClassVar, Self

import numpy as np
from numpy.typing import NDArray
from pydantic_core import core_schema

from remlife.sdk.columns import Column, flagged_rows
from remlife.sdk.errors import InputError, Problem
from remlife.sdk.text import Label, msg


class Table:
    """Subclass it with `NumberColumn`, `CodeColumn` and `TextColumn` attributes.

    It is given as a list of rows or as a mapping of columns.
    """

    columns: ClassVar[Mapping[str, Column[Any]]] = {}

    def __init_subclass__(cls) -> None:
        own = {value.name: value for value in vars(cls).values() if isinstance(value, Column)}
        cls.columns = {**cls.columns, **own}

    def __init__(self, data: Sequence[Mapping[str, Any]] | Mapping[str, Any]) -> None:
        given = as_columns(data)
        self._rows = self._row_count(given)
        self._given = [name for name in self.columns if name in given]
        problems: list[Problem] = []
        self._cells = {
            name: column.read(given[name], problems) if name in given else column.absent(self._rows)
            for name, column in self.columns.items()
        }
        problems = problems or list(self.check())
        if problems:
            raise InputError.of(sorted(problems, key=lambda problem: problem.row or 0))

    def __len__(self) -> int:
        return self._rows

    def check(self) -> Iterable[Problem]:
        """Override to check cells against each other, usually through `problems_where`."""
        return ()

    @staticmethod
    def problems_where(wrong: NDArray[np.bool_], column: str, message: Label) -> list[Problem]:
        return [Problem(message, row=index + 1, column=column) for index in flagged_rows(wrong)]

    def to_columns(self) -> dict[str, list[Any]]:
        """The columns that were given, as JSON holds them."""
        return {name: self.columns[name].plain(self._cells[name]) for name in self._given}

    def _row_count(self, given: Mapping[str, Sequence[Any]]) -> int:
        for name in given:
            if name not in self.columns:
                known = ", ".join(self.columns)
                raise InputError(msg("no such column; there are: {known}", known=known), column=str(name))
        lengths = {len(cells) for cells in given.values()}
        if len(lengths) > 1:
            found = ", ".join(f"{name} {len(cells)}" for name, cells in given.items())
            raise InputError(msg("the columns differ in length: {lengths}", lengths=found))
        if not any(lengths):
            raise InputError(msg("the table has no rows"))
        for name, column in self.columns.items():
            if column.required and name not in given:
                raise InputError(msg("this column is needed"), column=name)
        return lengths.pop()

    @classmethod
    def _from_raw(cls, data: Any) -> Self:
        return data if isinstance(data, cls) else cls(data)

    @classmethod
    def __get_pydantic_core_schema__(cls, source: Any, handler: Any) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(
            cls._from_raw,
            json_schema_input_schema=core_schema.any_schema(),
            serialization=core_schema.plain_serializer_function_ser_schema(cls.to_columns),
        )


def as_columns(data: Any) -> dict[str, Any]:
    """Unchecked cells by column, from rows, a mapping of columns or a data frame."""
    if isinstance(data, Table):
        return data.to_columns()
    if hasattr(data, "items"):
        return {name: _cells(name, cells) for name, cells in data.items()}
    if isinstance(data, list | tuple) and all(isinstance(row, Mapping) for row in data):
        names = dict.fromkeys(name for row in data for name in row)
        return {name: [row.get(name) for row in data] for name in names}
    raise InputError(msg("give a table: a list of rows with named cells, or a mapping of columns"))


def _cells(name: str, cells: Any) -> Any:
    if isinstance(cells, list | tuple | range):
        return cells
    if hasattr(cells, "__array__") and np.ndim(cells) == 1:
        return np.asarray(cells)
    raise InputError(msg("must be a list of cells"), column=str(name))
