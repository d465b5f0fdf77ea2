"""Editing a table parameter: by typing, from a paste, or from a file."""

from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QApplication,
    QCompleter,
    QDialog,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from remlife.sdk import CodeColumn, Notice, NumberColumn, Table
from remlife.tabular.layout import header_score
from remlife.tabular.parameter_tables import fields_of, read_cells
from remlife.tabular.reading import Paste, named_in_problems
from remlife_desktop.analysis.table_model import TableModel
from remlife_desktop.language import say, tr, tr_plural
from remlife_desktop.widgets.dialogs import choose_file, refusals_shown, table_files, tell
from remlife_desktop.widgets.layouts import STRETCH, column, row
from remlife_desktop.widgets.list_view import RIGHT, Index, Role
from remlife_desktop.widgets.reading_options import asking_until_settled
from remlife_desktop.widgets.text import button, label, menu_button, tooltip


class _CompletingDelegate(QStyledItemDelegate):
    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor, model = QLineEdit(parent), index.model()
        if isinstance(model, TableModel) and isinstance(column := model.columns[index.column()], CodeColumn):
            completer = QCompleter([say(name) for name in column.codes.values()], editor)
            completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
            completer.setCompletionMode(QCompleter.CompletionMode.InlineCompletion)
            editor.setCompleter(completer)
        return editor


class CellGrid(QTableView):
    paste_requested = Signal(object)

    def __init__(self, cells: TableModel) -> None:
        super().__init__()
        self._cells = cells
        self.setModel(cells)
        self.setItemDelegate(_CompletingDelegate(self))
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.horizontalHeader().setResizeContentsPrecision(30)
        self.horizontalHeader().setMinimumSectionSize(8 * self.fontMetrics().averageCharWidth())
        cells.modelReset.connect(self.resizeColumnsToContents)
        cells.headerDataChanged.connect(self.resizeColumnsToContents)
        self.resizeColumnsToContents()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        places = sorted((index.row(), index.column()) for index in self.selectedIndexes())
        if event.matches(QKeySequence.StandardKey.Paste):
            self.paste_requested.emit(self)
        elif event.matches(QKeySequence.StandardKey.Copy):
            lines: dict[int, list[str]] = {}
            for place in places:
                lines.setdefault(place[0], []).append(self._cells.index(*place).data(Role.EditRole))
            QApplication.clipboard().setText("\n".join("\t".join(cells) for cells in lines.values()))
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self._cells.clear_cells(places)
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            here = self.currentIndex()
            below = here.siblingAtRow(min(here.row() + 1, self._cells.filled_rows))
            self.setCurrentIndex(below)
        else:
            super().keyPressEvent(event)


class TableEditor(QWidget):
    edited = Signal()
    keep_requested = Signal(object)  # the cells, or None to keep none

    def __init__(self, title: str, table: type[Table], may_keep: bool) -> None:
        super().__init__()
        self._title, self._table = title, table
        self.notices: list[Notice] = []
        self.cells = TableModel(self, table)
        self.cells.edited.connect(self.edited)
        self.grid = self._new_grid()
        self.grid.setFixedHeight(9 * self.grid.verticalHeader().defaultSectionSize())
        self.setFocusProxy(self.grid)
        self._count = label(role="muted", wrap=True)
        self._count.setAlignment(RIGHT)
        for signal in (self.cells.modelReset, self.cells.rowsInserted):
            signal.connect(self._show_count)
        paste = button(tr("Paste"), lambda: self.paste(self.grid), name="paste_table")
        paste.setToolTip(
            tooltip(tr("Cells copied with their headers replace the table. Others go in at the chosen cell."))
        )
        actions = [
            paste,
            button(tr("File…"), self._choose_file, name="load_table"),
            button(tr("Enlarge"), self._enlarge),
        ]
        if may_keep:
            keep = [
                (tr("Keep with the plant"), lambda: self.keep_requested.emit(self.value())),
                (tr("Keep it no longer"), lambda: self.keep_requested.emit(None)),
            ]
            actions.append(menu_button(tr("Keep"), keep, name="keep_table"))
        for action in actions:
            action.setMinimumWidth(
                action.fontMetrics().horizontalAdvance(action.text()) + (30 if action.menu() else 18)
            )
        self.setLayout(column(self.grid, row(*actions, self._count, spacing=4, grow=self._count), spacing=4))
        self._show_count()

    def _new_grid(self) -> CellGrid:
        grid = CellGrid(self.cells)
        grid.paste_requested.connect(self.paste)
        return grid

    def _show_count(self) -> None:
        self._count.setText(tr_plural("{n} row", "{n} rows", self.cells.filled_rows))

    def value(self) -> Any:
        return self.cells.value()

    def display(self, value: Any) -> None:
        self.notices = []
        self.cells.load(value)

    def paste(self, grid: CellGrid) -> None:
        text = QApplication.clipboard().text()
        names_known = header_score(fields_of(self._table), {})
        first_lines = [
            line.replace(";", "\t").replace(",", "\t").split("\t") for line in text.splitlines()[:5]
        ]
        if any(names_known(line) for line in first_lines):
            self.load(Paste(text))
        elif not self.cells.paste(text, *self._corner(grid)):
            tell(
                self,
                tr(
                    "The copied cells do not fit from the chosen cell. Copy them with their headers, or "
                    "choose a cell further left."
                ),
            )

    def _corner(self, grid: CellGrid) -> tuple[int, int]:
        if chosen := grid.selectedIndexes():
            return min(index.row() for index in chosen), min(index.column() for index in chosen)
        matters = [
            i for i, each in enumerate(self.cells.columns) if each.required or isinstance(each, NumberColumn)
        ]
        return self.cells.filled_rows, matters[0] if matters else 0

    def _choose_file(self) -> None:
        if path := choose_file(self, tr("Load a table"), table_files()):
            self.load(path)

    def load(self, source: Path | Paste) -> None:
        with (
            refusals_shown(self),
            named_in_problems(source.name if isinstance(source, Path) else tr("Clipboard")),
        ):
            if read := asking_until_settled(self, lambda options: read_cells(source, self._table, options)):
                self.cells.load(read.values)
                self.notices = read.notices
                self.edited.emit()

    def _enlarge(self) -> None:
        dialog = QDialog(self)
        dialog.setWindowTitle(self._title)
        hint = label(tr("Type in the last row to add one. Delete clears the chosen cells or rows."), "muted")
        dialog.setLayout(
            column(self._new_grid(), row(hint, STRETCH, button(tr("Close"), dialog.accept)), margin=10)
        )
        dialog.resize(860, 560)
        dialog.exec()
        dialog.deleteLater()
