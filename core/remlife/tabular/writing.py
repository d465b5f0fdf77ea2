"""Tables for spreadsheets to open. Text stays text in them."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from typing import Any

from remlife.sdk.text import format_moment

_FORMULA_LIKE = re.compile(r"'*[=+\-@]")


def csv_bytes(rows: Iterable[Sequence[Any]]) -> bytes:
    """UTF-8 with a mark, without which Excel assumes a code page."""
    return csv_text(rows).encode("utf-8-sig")


def csv_text(rows: Iterable[Sequence[Any]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([_csv_cell(cell) for cell in row] for row in rows)
    return text.getvalue()


def _csv_cell(cell: Any) -> Any:
    if isinstance(cell, str):
        return guarded(cell)
    if isinstance(cell, date):
        return format_moment(cell) if isinstance(cell, datetime) else cell.isoformat()
    return repr(cell).removesuffix(".0") if isinstance(cell, float) else cell


def guarded(text: str) -> str:
    """An apostrophe before what a spreadsheet would run as a formula. The reader takes it off again."""
    return f"'{text}" if _FORMULA_LIKE.match(text) else text
