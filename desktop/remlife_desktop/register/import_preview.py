"""The first rows of a table, with a choice of field above each column."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QComboBox, QTableWidget, QTableWidgetItem

from remlife.sdk import Problem
from remlife.sdk.columns import cell_text
from remlife.tabular.fields import Field
from remlife.tabular.layout import IGNORE, Layout
from remlife_desktop.language import say, tr
from remlife_desktop.theme import look
from remlife_desktop.widgets.choice_box import ChoiceBox
from remlife_desktop.widgets.text import tooltip

_ROWS_SHOWN = 50
_COLUMNS_SHOWN = 100


class ImportPreview(QTableWidget):
    mapped = Signal(str, str)  # a header, and the field that it holds

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("preview")
        self.setEditTriggers(self.EditTrigger.NoEditTriggers)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        self.horizontalHeader().setMaximumSectionSize(260)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 10)

    def show_table(
        self,
        layout: Layout | None,
        fields: Sequence[Field],
        chosen: dict[int, str],
        problems: Sequence[Problem],
    ) -> None:
        """`chosen` gives the field of each column that has one."""
        self.setRowCount(0)
        self.setColumnCount(0)
        if layout is None:
            return
        numbers, headers = layout.row_numbers[:_ROWS_SHOWN], layout.headers[:_COLUMNS_SHOWN]
        wrong = {(problem.row, problem.column): say(problem.message) for problem in problems[:5000]}
        self.setColumnCount(len(headers))
        self.setRowCount(len(numbers) + 1)
        self.setHorizontalHeaderLabels(headers)
        self.setVerticalHeaderLabels([tr("Field"), *map(str, numbers)])
        for column, header in enumerate(headers):
            self.setCellWidget(0, column, self._choice(header, fields, chosen.get(column, IGNORE)))
            for row, number in enumerate(numbers):
                item = QTableWidgetItem(" ".join(cell_text(layout.columns[column][row]).split())[:200])
                if column not in chosen:
                    item.setForeground(QColor(look().muted))
                if problem := wrong.get((number, header)):
                    item.setBackground(QColor(look().error_fill))
                    item.setToolTip(tooltip(problem))
                self.setItem(row + 1, column, item)
        self.resizeColumnsToContents()

    def _choice(self, header: str, fields: Sequence[Field], name: str) -> QComboBox:
        titles = {field.name: say(field.title) + " *" * field.required for field in fields}
        choice = ChoiceBox({IGNORE: tr("(leave out)"), **titles}, chosen=name)
        choice.setAccessibleName(header)
        choice.activated.connect(lambda: self.mapped.emit(header, choice.currentData()))
        return choice
