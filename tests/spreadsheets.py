"""One table saved in each of the ways that plants keep them, by writers that are not ours."""

import csv
import io
import re
from datetime import datetime

import openpyxl
import xlwt
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P

RUSSIAN = {
    "tag": "Инв. №",
    "name": "Наименование",
    "type": "Тип",
    "group": "Группа",
    "location": "Место установки",
    "in_service": "Дата ввода в эксплуатацию",
    "serial": "Заводской номер",
    "rated_load_t": "Грузоподъёмность, т",
    "asset": "Объект",
    "date": "Дата",
    "event": "Событие",
    "restored": "Восстановлен",
    "note": "Примечание",
    "kind": "Вид",
    "inspector": "Инспектор",
    "verdict": "Заключение",
    "point": "Точка",
    "value": "Значение",
    "unit": "Ед. изм.",
    "limit": "Предел",
    "limit_state": "Предельное состояние",
    "failure": "ОТКАЗ",
    "maintenance": "ТО",
    "fit": "Годен",
    "full examination": "Полное освидетельствование",
    "partial examination": "ЧТО",
}
UKRAINIAN = {
    "tag": "Інвентарний номер",
    "name": "Назва",
    "type": "Тип",
    "group": "Група",
    "location": "Розташування",
    "in_service": "Дата введення в експлуатацію",
    "serial": "Заводський номер",
    "asset": "Об’єкт",
    "date": "Дата",
    "rated_load_t": "Вантажопідйомність, т",
    "event": "Подія",
    "restored": "Відновлено",
    "note": "Примітка",
    "kind": "Вид огляду",
    "inspector": "Інспектор",
    "verdict": "Висновок",
    "point": "Точка",
    "value": "Значення",
    "unit": "Одиниця",
    "limit": "Межа",
    "limit_state": "граничний стан",
    "failure": "Відмова",
    "fit": "придатний",
    "maintenance": "Технічне обслуговування",
    "full examination": "Повний технічний огляд",
}
_MONTHS = "января февраля марта апреля мая июня июля августа сентября октября ноября декабря"
_NUMBER = re.compile(r"[1-9]\d*(\.\d+)?")


def _moment(cell):
    return datetime.fromisoformat(cell) if re.match(r"\d{4}-\d\d-\d\d", cell) else None


def _each(change):
    return lambda rows: [[change(cell) for cell in row] for row in rows]


def _dates(spell):
    return _each(lambda cell: spell(_moment(cell)) + cell[10:] if _moment(cell) else cell)


def _text(rows, encoding="utf-8", delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue().encode(encoding)


def _typed(cell):
    return _moment(cell) or (float(cell) if _NUMBER.fullmatch(cell) else cell)


def xlsx(rows, padded=False):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for top, row in enumerate(rows, 1):
        for left, cell in enumerate(row, 1):
            written = book.active.cell(top, left, _typed(cell))
            if padded and re.fullmatch(r"0\d+", cell):
                written.value, written.number_format = int(cell), "0" * len(cell)
    book.save(content)
    return content.getvalue()


def _xls(rows):
    book, content, dated = xlwt.Workbook(), io.BytesIO(), xlwt.easyxf(num_format_str="DD.MM.YYYY HH:MM")
    sheet = book.add_sheet("Лист1")
    for top, row in enumerate(rows):
        for left, cell in enumerate(row):
            sheet.write(top, left, _typed(cell), *[dated] * bool(_moment(cell)))
    book.save(content)
    return content.getvalue()


def _ods(rows):
    book, table, content = OpenDocumentSpreadsheet(), Table(name="Sheet"), io.BytesIO()
    for row in rows:
        table.addElement(line := TableRow())
        for cell in row:
            if _moment(cell):
                written = TableCell(valuetype="date", datevalue=_moment(cell).isoformat())
            elif re.fullmatch(r"[\d.]+", cell):
                written = TableCell(valuetype="float", value=float(cell))
            else:
                written = TableCell(valuetype="string")
            written.addElement(P(text=cell))
            line.addElement(written)
    book.spreadsheet.addElement(table)
    book.write(content)
    return content.getvalue()


_commas = _each(lambda cell: cell.replace(".", ",") if _NUMBER.fullmatch(cell) else cell)
_dotted = _dates(lambda day: f"{day:%d.%m.%Y}")
_serial = _each(
    lambda c: str((_moment(c) - datetime(1899, 12, 30)).total_seconds() / 86400) if _moment(c) else c
)


def _untidy(rows):
    return [
        ["Melt shop, register"],
        [],
        *([*row, "x" if index else "Checked"] for index, row in enumerate(rows[:3])),
        [],
        [""] * 3,
        *rows[3:],
        [],
    ]


FORMS = {
    "marked utf-8": lambda rows: _text(rows, "utf-8-sig"),
    "utf-16 with tabs": lambda rows: _text(rows, "utf-16", "\t"),
    "russian excel": lambda rows: _text(
        _each(lambda c: RUSSIAN.get(c, c))(_dotted(_commas(rows))), "cp1251", ";"
    ),
    "ukrainian": lambda rows: _text(_each(lambda c: UKRAINIAN.get(c, c))(_commas(rows)), "cp1251"),
    "capitals": lambda rows: _text(_each(lambda c: c.upper() if c in RUSSIAN else c)(rows)),
    "untidy": lambda rows: _text(_untidy(rows), delimiter=";"),
    "english months": lambda rows: _text(_dates(lambda day: f"{day:%b} {day.day}, {day.year}")(rows)),
    "russian months": lambda rows: _text(
        _dates(lambda d: f"{d.day} {_MONTHS.split()[d.month - 1]} {d.year} г.")(rows)
    ),
    "serial dates": lambda rows: _text(_serial(rows)),
    "xlsx": lambda rows: xlsx(_untidy(rows)),
    "xlsx with padded numbers": lambda rows: xlsx(rows, padded=True),
    "xls": _xls,
    "ods": _ods,
}
