"""A serial 00417 is often the number 417 in a cell formatted 00000. The workbook reader sees only 417."""

import io
import re
import zipfile
from collections.abc import Iterator
from typing import Any
from xml.etree import ElementTree

_RELATION = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
_ODS_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_ODS_PADDED = re.compile(rb"office:value=[^>]*>\s*<text:p>0\d+<")


def restore_leading_zeros(data: bytes, sheet: str, rows: list[Any]) -> None:
    """Put back, as text, the whole numbers that an XLSX or ODS sheet shows with leading zeros."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = set(archive.namelist())
        if {"xl/styles.xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels"} <= names:
            padded = _padded_in_xlsx(archive, sheet)
        elif "content.xml" in names:
            padded = _padded_in_ods(archive.read("content.xml"), sheet)
        else:
            return
        for top, left, width in padded:
            cell = rows[top][left] if top < len(rows) and left < len(rows[top]) else None
            if type(cell) in (int, float) and cell is not None and cell >= 0 and cell % 1 == 0:
                rows[top][left] = str(int(cell)).zfill(width)


def _padded_in_xlsx(archive: zipfile.ZipFile, sheet: str) -> Iterator[tuple[int, int, int]]:
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    codes = {each.get("numFmtId"): each.get("formatCode", "") for each in styles.iterfind("{*}numFmts/*")}
    widths = {
        str(index): len(code)
        for index, style in enumerate(styles.iterfind("{*}cellXfs/*"))
        if re.fullmatch("00+", code := codes.get(style.get("numFmtId"), ""))
    }
    if not widths:
        return
    with archive.open(_sheet_member(archive, sheet)) as file:
        for _, element in ElementTree.iterparse(file):
            if element.tag.endswith("}row"):
                for cell in element:
                    if cell.get("s") in widths and (
                        place := re.fullmatch(r"([A-Z]+)(\d+)", cell.get("r", ""))
                    ):
                        left = sum(
                            (ord(letter) - 64) * 26**power for power, letter in enumerate(place[1][::-1])
                        )
                        yield int(place[2]) - 1, left - 1, widths[cell.attrib["s"]]
                element.clear()


def _sheet_member(archive: zipfile.ZipFile, sheet: str) -> str:
    sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind("{*}sheets/*")
    relation = {each.get("name"): each.get(_RELATION) for each in sheets}[sheet]
    targets = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    target = {each.get("Id"): each.get("Target", "") for each in targets}[relation]
    return target[1:] if target.startswith("/") else f"xl/{target}"


def _padded_in_ods(content: bytes, sheet: str) -> Iterator[tuple[int, int, int]]:
    if not _ODS_PADDED.search(content):
        return
    tables = ElementTree.fromstring(content).iter(f"{_ODS_TABLE}table")
    top = 0
    for row in next(t for t in tables if t.get(f"{_ODS_TABLE}name") == sheet).iter(f"{_ODS_TABLE}table-row"):
        height, left = int(row.get(f"{_ODS_TABLE}number-rows-repeated", 1)), 0
        for cell in row:
            width, shown = int(cell.get(f"{_ODS_TABLE}number-columns-repeated", 1)), "".join(cell.itertext())
            if re.fullmatch(r"0\d+", shown):
                yield from ((top + i, left + j, len(shown)) for i in range(height) for j in range(width))
            left += width
        top += height
