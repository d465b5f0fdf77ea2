"""Tables for spreadsheets to open. Text stays text in them."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from remlife.sdk import InputError, msg
from remlife.tabular.cells import plain_text

_FORMULA_LIKE = re.compile(r"'*[=+\-@]")


def table_bytes(path: Path, rows: Sequence[Sequence[Any]], title: str) -> bytes:
    """The file that the path's suffix asks for. The first row is the header."""
    if path.suffix.lower() == ".xlsx":
        from remlife.tabular.xlsx_writing import xlsx_bytes

        return xlsx_bytes(rows, title)
    if path.suffix.lower() == ".csv":
        return csv_bytes(rows)
    raise InputError(msg("{path} must end in .csv or .xlsx", path=path.name))


def csv_bytes(rows: Iterable[Sequence[Any]]) -> bytes:
    """UTF-8 with a mark, without which Excel assumes a code page."""
    return csv_text(rows).encode("utf-8-sig")


def csv_text(rows: Iterable[Sequence[Any]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([_csv_cell(cell) for cell in row] for row in rows)
    return text.getvalue()


def _csv_cell(cell: Any) -> str:
    return guarded(cell) if isinstance(cell, str) else plain_text(cell)


def guarded(text: str) -> str:
    """An apostrophe before what a spreadsheet would run as a formula. The reader takes it off again."""
    return f"'{text}" if _FORMULA_LIKE.match(text) else text
