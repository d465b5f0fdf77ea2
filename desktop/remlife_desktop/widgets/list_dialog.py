"""A dialog that lists things to edit or add to."""

from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtWidgets import QDialog, QWidget

from remlife_desktop.language import tr
from remlife_desktop.widgets.action_list import ActionList
from remlife_desktop.widgets.dialogs import refusals_shown
from remlife_desktop.widgets.layouts import column
from remlife_desktop.widgets.list_view import ListView
from remlife_desktop.widgets.text import button, label


class ListDialog(QDialog):
    """`edit` is given None for a new item."""

    def __init__(
        self,
        parent: QWidget,
        title: str,
        note: str,
        view: ListView,
        load: Callable[[], Sequence[Any]],
        edit: Callable[[QWidget, Any], None],
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self._view, self._load, self._edit_item = view, load, edit
        beside = [
            button(tr("New…"), lambda: self._edit(None), name="new"),
            button(tr("Close"), self.accept, name="close"),
        ]
        items = ActionList(view, [("edit", tr("Edit…"), self._edit)], beside)
        self.setLayout(column(label(note, "muted", wrap=True), items, margin=10, grow=items))
        self.resize(860, 380)

    def _edit(self, item: Any) -> None:
        with refusals_shown(self):
            self._edit_item(self, item)
            self._view.show_items(self._load())

    def run(self) -> None:
        with refusals_shown(self):
            self._view.show_items(self._load())
            self._view.selectRow(0)
            self.exec()
        self.deleteLater()
