"""Finding a table within a grid: its header, which column is which field, and its data rows."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from remlife.sdk import InputError, Problem, msg
from remlife.sdk.columns import cell_text, is_blank
from remlife.tabular.fields import Field, folded
from remlife.tabular.grid import ROWS_BEFORE_HEADER, Grid, HeaderScore, Row

IGNORE = ""
_TOTALS = {"total", "totals", "grandtotal", "sum", "итого", "всего", "разом", "всього", "усього"}


@dataclass(frozen=True)
class Layout:
    """`columns[i]` holds the cells under `headers[i]`, from the sheet's rows `row_numbers`."""

    headers: list[str]
    columns: list[Sequence[Any]]
    row_numbers: Sequence[int]
    problems: list[Problem]


def header_score(fields: Sequence[Field], mapping: Mapping[str, str]) -> HeaderScore:
    mapped = {folded(header) for header in mapping}

    @lru_cache(maxsize=4096)
    def is_known(text: str) -> bool:
        return folded(text) in mapped or any(field.rank_of(text) is not None for field in fields)

    return lambda row: sum(
        is_known(text) for text in {cell_text(cell) for cell in row[:200]} if text[:1] and len(text) < 99
    )


def find_layout(grid: Grid, score: HeaderScore) -> Layout:
    top = grid.rows[:ROWS_BEFORE_HEADER]
    if not any(_filled(row) for row in top):
        raise InputError(msg("there is no table in it"))
    # Among rows that name nothing known, the header is the first of the fullest.
    start = max(range(len(top)), key=lambda index: (score(top[index]), _filled(top[index]), -index))
    header = top[start]
    width = len(header)
    rows, numbers, problems = [], [], []
    for number, row in enumerate(grid.rows[start + 1 :], start + 2):
        first = row[0] if row else ""
        may_be_blank = type(first) is not str or not first.strip()
        if row == header or (may_be_blank and not _filled(row)):
            continue
        if len(row) != width:
            if _filled(row[width:]):
                message = msg(
                    "has more cells than the header; put quotation marks round any text or number with "
                    "“{delimiter}” in it",
                    delimiter=grid.delimiter or "",
                )
                problems.append(Problem(message, row=number))
                continue
            row = [*row[:width], *[""] * (width - len(row))]
        rows.append(row)
        numbers.append(number)
    if rows and any(folded(cell) in _TOTALS for cell in rows[-1][:2]):
        problems.append(Problem(msg("looks like a row of totals; remove it"), row=numbers.pop()))
        rows.pop()
    columns: list[Sequence[Any]] = list(zip(*rows, strict=True)) if rows else [()] * width
    return _without_empty_columns(header, columns, numbers, problems)


def _filled(row: Row) -> int:
    return sum(not is_blank(cell) for cell in row)


def _without_empty_columns(
    header: Row, columns: list[Sequence[Any]], numbers: list[int], problems: list[Problem]
) -> Layout:
    kept = [index for index, name in enumerate(header) if not is_blank(name) or _filled(columns[index])]
    headers = [" ".join(cell_text(header[index]).split()) or f"#{index + 1}" for index in kept]
    return Layout(headers, [columns[index] for index in kept], numbers, problems)


def match_columns(
    headers: Sequence[str], fields: Sequence[Field], mapping: Mapping[str, str]
) -> dict[str, int]:
    """The column of each field that has one. `mapping` gives fields by header, and outranks the names."""
    matched: dict[str, int] = {}
    settled: set[int] = set()
    for header, name in mapping.items():
        places = [index for index, text in enumerate(headers) if text == header]
        places = places or [index for index, text in enumerate(headers) if folded(text) == folded(header)]
        if not places:
            raise InputError(
                msg(
                    "there is no column “{header}”; there are: {known}",
                    header=header,
                    known=", ".join(headers),
                )
            )
        settled.update(places)
        if name == IGNORE:
            continue
        if name in matched or len(places) > 1:
            raise InputError(msg("more than one column is given as {field}", field=name))
        matched[name] = places[0]
    candidates = sorted(
        (rank, index, field.name)
        for field in fields
        if field.name not in matched
        for index, header in enumerate(headers)
        if index not in settled and (rank := field.rank_of(header)) is not None
    )
    for rank, index, name in candidates:
        if name in matched or index in settled:
            continue
        if sum(other[0] == rank and other[2] == name for other in candidates) > 1:
            raise InputError(msg("more than one column is given as {field}", field=name))
        matched[name] = index
        settled.add(index)
    return matched
