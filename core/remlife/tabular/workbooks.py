"""XLSX, XLS and ODS workbooks."""

import io
import zipfile
import zlib
from collections.abc import Sequence
from xml.etree.ElementTree import ParseError

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from remlife.sdk import InputError, Notice, msg
from remlife.tabular.grid import MOST_BYTES, MOST_ROWS, ROWS_BEFORE_HEADER, Grid, HeaderScore, too_many_rows
from remlife.tabular.leading_zeros import restore_leading_zeros
from remlife.tabular.options import Unsettled

_MOST_UNPACKED_BYTES = 5 * MOST_BYTES


def grid_of_workbook(data: bytes, score: HeaderScore, wanted: str | None) -> Grid:
    try:
        _require_modest(data)
        with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
            grid = _chosen_sheet(book, score, wanted)
        if grid.sheet and data.startswith(b"PK"):
            restore_leading_zeros(data, grid.sheet, grid.rows)
        return grid
    except (CalamineError, zipfile.BadZipFile, OSError, ParseError, zlib.error) as error:
        raise InputError(
            msg(
                "the workbook is damaged, has a password, or is not XLSX, XLS or ODS ({cause})",
                cause=str(error),
            )
        ) from error


def _require_modest(data: bytes) -> None:
    if data.startswith(b"PK"):
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > _MOST_UNPACKED_BYTES:
                raise InputError(
                    msg(
                        "the workbook unpacks to more than {most} MB; split it",
                        most=_MOST_UNPACKED_BYTES >> 20,
                    )
                )


def _chosen_sheet(book: CalamineWorkbook, score: HeaderScore, wanted: str | None) -> Grid:
    worksheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    names = [sheet.name for sheet in worksheets]
    if wanted is not None and wanted not in names:
        raise _choose_among(names)
    visible = [sheet.name for sheet in worksheets if sheet.visible == SheetVisibleEnum.Visible]
    sheets = {name: book.get_sheet_by_name(name) for name in ([wanted] if wanted else visible)}
    scores = {
        name: max(map(score, sheet.to_python(nrows=ROWS_BEFORE_HEADER)))
        for name, sheet in sheets.items()
        if sheet.height
    }
    best = [name for name in scores if scores[name] == max(scores.values())]
    if len(best) > 1:
        raise _choose_among(best)
    if not best:
        return Grid([], None, sheets=names)
    sheet = sheets[best[0]]
    if sheet.total_height > MOST_ROWS + ROWS_BEFORE_HEADER:
        raise too_many_rows()
    notices = []
    if len(scores) > 1:
        notices.append(Notice("one_sheet", msg("Only the sheet “{sheet}” was read.", sheet=best[0])))
    return Grid(list(sheet.to_python(skip_empty_area=False)), None, notices, best[0], names)


def _choose_among(names: Sequence[str]) -> Unsettled:
    error = Unsettled(msg("choose the sheet to read (--sheet): {sheets}", sheets=", ".join(names)), "sheet")
    error.sheets = names
    return error
