"""From a file or a paste to typed values by field, with every bad cell named."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from remlife.sdk import InputError, Notice, Problem, Text, msg
from remlife.sdk.limits import typed_number
from remlife.tabular.cells import cell_reader
from remlife.tabular.dates import DateColumn, plain_moments
from remlife.tabular.fields import Field
from remlife.tabular.grid import Grid, grid_of_file, grid_of_text
from remlife.tabular.layout import IGNORE, Layout, find_layout, header_score, match_columns
from remlife.tabular.numbers import decimal_mark
from remlife.tabular.options import ReadOptions, Unsettled


@dataclass(frozen=True)
class Paste:
    text: str


@dataclass
class ReadTable:
    """`values` has a list for each field that was found, with None for blank and for refused cells."""

    row_numbers: Sequence[int]
    headers: dict[str, str] = field(default_factory=dict)
    values: dict[str, list[Any]] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)


@contextmanager
def named_in_problems(name: str) -> Iterator[None]:
    """Put the file's name in front of whatever the block refuses."""
    try:
        yield
    except InputError as error:
        error.problems = tuple(replace(problem, field=name) for problem in error.problems)
        raise


def open_table(
    source: Path | Paste, fields: Sequence[Field], options: ReadOptions, mapping: Mapping[str, str]
) -> tuple[Grid, Layout]:
    score = header_score(fields, mapping)
    grid = (
        grid_of_file(source, score, options) if isinstance(source, Path) else grid_of_text(source.text, score)
    )
    return grid, find_layout(grid, score)


def read_table(
    grid: Grid,
    layout: Layout,
    fields: Sequence[Field],
    options: ReadOptions,
    mapping: Mapping[str, str],
    defaults: Mapping[str, str],
) -> ReadTable:
    """`defaults` give a field's value where its column is missing or its cell is blank."""
    by_name = {field.name: field for field in fields}
    for name in [*mapping.values(), *defaults]:
        if name not in by_name and name != IGNORE:
            raise InputError(
                msg("there is no field {field}; there are: {known}", field=name, known=", ".join(by_name))
            )
    places = match_columns(layout.headers, fields, mapping)
    require_columns(fields, places.keys() | defaults.keys(), layout.headers)
    table = ReadTable(layout.row_numbers, problems=list(layout.problems), notices=list(grid.notices))
    numeric = {
        layout.headers[i]: layout.columns[i] for name, i in places.items() if by_name[name].kind == "number"
    }
    options = replace(
        options, decimal=options.decimal or decimal_mark(numeric, layout.row_numbers, grid.delimiter)
    )
    for name in by_name:
        default = typed_value(by_name[name], defaults[name], options) if name in defaults else None
        if name in places:
            table.headers[name] = layout.headers[places[name]]
            _read_column(table, by_name[name], layout.columns[places[name]], default, options, grid.delimiter)
        elif name in defaults:
            table.values[name] = [default] * len(layout.row_numbers)
    if unused := [header for index, header in enumerate(layout.headers) if index not in places.values()]:
        table.notices.append(
            Notice("columns_ignored", msg("Columns not used: {columns}.", columns=", ".join(unused)))
        )
    return table


def require_columns(fields: Sequence[Field], present: set[str], headers: Sequence[str]) -> None:
    if missing := [field.name for field in fields if field.required and field.name not in present]:
        raise InputError(
            msg(
                "no column was found for {missing}. The columns are: {headers}. Rename one, or say which it "
                "is (--map COLUMN=FIELD)",
                missing=", ".join(missing),
                headers=", ".join(headers[:30]),
            )
        )


def typed_value(field: Field, text: str, options: ReadOptions | None = None) -> Any:
    """One value typed on its own, read as a cell would be. Blank is None."""
    options = options or ReadOptions()
    table = ReadTable([0], {field.name: field.name})
    try:
        cell = typed_number(text) if field.kind == "number" and text.strip() else text
        if isinstance(cell, Text):
            raise InputError(cell)
        _read_column(table, field, [cell], None, options, None)
    except Unsettled:
        table.problems.append(
            Problem(
                msg(
                    "day and month cannot be told apart in “{text}”; write it as 2026-01-31 or 31.01.2026",
                    text=text,
                )
            )
        )
    except InputError as error:
        table.problems += error.problems
    if table.problems:
        raise InputError(table.problems[0].message, field=field.name)
    return table.values[field.name][0]


def _read_column(
    table: ReadTable,
    field: Field,
    cells: Sequence[Any],
    default: Any,
    options: ReadOptions,
    delimiter: str | None,
) -> None:
    header = table.headers[field.name]
    moments = plain_moments(cells) if field.kind == "moment" and default is None else None
    if moments is not None and not (field.required and None in moments):
        table.values[field.name] = moments
        return
    if field.kind in ("date", "moment"):
        dates = DateColumn(header, cells, table.row_numbers, options.date_order, field.ahead)
        table.notices += dates.notices
        convert: Callable[[Any], Any] = dates.moment_of if field.kind == "moment" else dates.day_of
    else:
        convert = cell_reader(field, options.decimal or ".", is_delimited=delimiter is not None)
    # Plants repeat their dates, tags and codes, so each distinct cell is read once.
    known = dict.fromkeys(cells)
    blank = msg("a value is needed") if default is None and field.required else default
    known = {
        cell: blank if value is None else value
        for cell, value in zip(known, map(convert, known), strict=True)
    }
    if Text in set(map(type, known.values())):
        refused = {cell: value for cell, value in known.items() if type(value) is Text}
        numbered = zip(table.row_numbers, cells, strict=True)
        table.problems += [
            Problem(refused[cell], row=row, column=header) for row, cell in numbered if cell in refused
        ]
        known.update(dict.fromkeys(refused))
    table.values[field.name] = list(map(known.__getitem__, cells))
