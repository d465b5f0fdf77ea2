"""A table as an XLSX workbook, with text, numbers and dates each in their own kind of cell."""

import io
from collections.abc import Sequence
from datetime import date, datetime
from typing import Any

import xlsxwriter

from remlife.sdk import InputError, msg
from remlife.tabular.cells import plain_text

_MOST_ROWS, _MOST_CHARACTERS = 1_048_576, 32_767
# Excel has no dates before 1900, and counts a 29 February in that year.
_FIRST_YEAR = 1901


def xlsx_bytes(rows: Sequence[Sequence[Any]], title: str) -> bytes:
    if len(rows) > _MOST_ROWS:
        raise InputError(msg("A workbook holds at most {most} rows. Export as CSV.", most=_MOST_ROWS))
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet = book.add_worksheet(title[:31])
        styles = {
            name: book.add_format({"num_format": code})
            for name, code in (("text", "@"), ("day", "yyyy-mm-dd"), ("moment", "yyyy-mm-dd hh:mm"))
        }
        styles["header"] = book.add_format({"num_format": "@", "bold": True, "bottom": 1})
        for top, row in enumerate(rows):
            for left, cell in enumerate(row):
                if cell is not None and cell != "":
                    _write(sheet, top, left, cell, styles)
        for left, cells in enumerate(zip(*rows[:200], strict=True)):
            sheet.set_column(left, left, min(max(len(plain_text(cell)) for cell in cells) + 3, 60))
        sheet.freeze_panes(1, 0)
    return content.getvalue()


def _write(sheet: Any, top: int, left: int, cell: Any, styles: dict[str, Any]) -> None:
    if isinstance(cell, date) and cell.year >= _FIRST_YEAR:
        has_time = isinstance(cell, datetime) and (cell.hour or cell.minute or cell.second)
        sheet.write_datetime(top, left, cell, styles["moment" if has_time else "day"])
    elif type(cell) in (int, float) and float(f"{cell:.16g}") == cell:  # the writer keeps 16 digits
        sheet.write_number(top, left, cell)
    elif len(text := plain_text(cell)) > _MOST_CHARACTERS:
        raise InputError(msg("Row {row} has a text too long for a workbook. Export as CSV.", row=top + 1))
    elif text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would pass this on as its own markup. The reader drops the space again.
        sheet.write_string(top, left, f"{text} ", styles["text"])
    else:
        sheet.write_string(top, left, text, styles["text" if top else "header"])
