"""A read-only table of any items, with a line of help in place of an empty one."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QKeySequence, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QApplication, QTableView

from remlife.tabular.writing import guarded
from remlife_desktop.theme import look
from remlife_desktop.widgets.text import tooltip

Index: TypeAlias = QModelIndex | QPersistentModelIndex
NO_PARENT = QModelIndex()
Role = Qt.ItemDataRole
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter


@dataclass(frozen=True)
class ListColumn:
    """`order` gives the key to sort by, where the text would sort wrongly."""

    title: str
    text: Callable[[Any], str]
    numeric: bool = False
    order: Callable[[Any], Any] | None = None


class _ListModel(QAbstractTableModel):
    def __init__(self, parent: QTableView, columns: Sequence[ListColumn]) -> None:
        super().__init__(parent)
        self.columns = columns
        self.items: list[Any] = []
        self.tone: Callable[[Any], str] = lambda item: ""

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.items)

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        column, item = self.columns[index.column()], self.items[index.row()]
        if role == Role.DisplayRole:
            return " ".join(column.text(item).splitlines())
        if role == Role.ToolTipRole:
            return tooltip(column.text(item))
        if role == Role.ForegroundRole and (tone := self.tone(item)):
            return QColor(getattr(look(), tone))
        return (RIGHT if column.numeric else LEFT) if role == Role.TextAlignmentRole else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical or section >= len(self.columns):
            return None
        if role == Role.TextAlignmentRole:
            return RIGHT if self.columns[section].numeric else LEFT
        return self.columns[section].title if role == Role.DisplayRole else None

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        if 0 <= column < len(self.columns):
            chosen = self.columns[column]
            key = chosen.order or (lambda item: chosen.text(item).casefold())
            self.beginResetModel()
            self.items.sort(key=key, reverse=order == Qt.SortOrder.DescendingOrder)
            self.endResetModel()


class ListView(QTableView):
    opened = Signal(object)
    selection_changed = Signal()

    def __init__(
        self,
        columns: Sequence[ListColumn],
        empty_text: str = "",
        name: str = "",
        tone: Callable[[Any], str] | None = None,
    ) -> None:
        """`tone` names the theme colour of an item's text, or gives "" for the usual one."""
        super().__init__()
        self.setObjectName(name)
        self.empty_text = empty_text
        self._wanted: list[int] = []
        self._model = _ListModel(self, columns)
        self._model.tone = tone or self._model.tone
        self.setModel(self._model)
        self.setSelectionBehavior(self.SelectionBehavior.SelectRows)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 10)
        header = self.horizontalHeader()
        header.setHighlightSections(False)
        header.setResizeContentsPrecision(40)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.setSortingEnabled(True)
        self.activated.connect(lambda index: self.opened.emit(self._model.items[index.row()]))
        self.selectionModel().selectionChanged.connect(self.selection_changed)
        self._model.modelReset.connect(self.selection_changed)

    @property
    def items(self) -> Sequence[Any]:
        return self._model.items

    def show_items(self, items: Sequence[Any], columns: Sequence[ListColumn] | None = None) -> None:
        self._model.beginResetModel()
        self._model.items, self._model.columns = list(items), columns or self._model.columns
        self._model.endResetModel()
        header = self.horizontalHeader()
        self._model.sort(header.sortIndicatorSection(), header.sortIndicatorOrder())
        self._wanted = [
            max(self.sizeHintForColumn(index) + 14, header.sectionSizeHint(index))
            for index in range(header.count())
        ]
        self._fit_columns()

    def _fit_columns(self) -> None:
        """The widest columns give way first, down to a width that can still be read."""
        header, room, widest = self.horizontalHeader(), self.viewport().width(), max(self._wanted, default=0)
        while (
            widest > 12 * self.fontMetrics().height()
            and sum(min(width, widest) for width in self._wanted) > room
        ):
            widest -= 1 + widest // 60
        header.setStretchLastSection(False)
        for index, width in enumerate(self._wanted):
            self.setColumnWidth(index, max(min(width, widest), header.sectionSizeHint(index)))
        header.setStretchLastSection(self._last_is_text())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit_columns()

    def _last_is_text(self) -> bool:
        return bool(self._model.columns) and not self._model.columns[-1].numeric

    def selected(self) -> Any:
        rows = self.selectionModel().selectedRows()
        return self._model.items[rows[0].row()] if len(rows) == 1 else None

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not event.matches(QKeySequence.StandardKey.Copy):
            super().keyPressEvent(event)
            return
        columns = self._model.columns
        chosen = [
            self._model.items[row]
            for row in sorted(index.row() for index in self.selectionModel().selectedRows())
        ]
        rows = [
            [column.title for column in columns],
            *([_copied(column, item) for column in columns] for item in chosen),
        ]
        QApplication.clipboard().setText("\n".join("\t".join(row) for row in rows))

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self._model.items:
            with QPainter(self.viewport()) as painter:
                painter.setPen(QColor(look().muted))
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.viewport().rect().adjusted(24, 8, -24, -8), flags, self.empty_text)


def _copied(column: ListColumn, item: Any) -> str:
    text = " ".join(column.text(item).split())
    return text if column.numeric else guarded(text)
