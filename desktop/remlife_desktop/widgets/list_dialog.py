"""Dialogs that list things to act on."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from PySide6.QtWidgets import QDialog, QWidget

from remlife_desktop.language import tr
from remlife_desktop.widgets.action_list import Action, ActionList
from remlife_desktop.widgets.dialogs import fit_on_screen, refusals_shown
from remlife_desktop.widgets.layouts import column
from remlife_desktop.widgets.list_view import ListView
from remlife_desktop.widgets.text import button, label


class ActionDialog(QDialog):
    """`actions` are on the chosen item, `others` on none. The list is read again after each."""

    def __init__(
        self,
        parent: QWidget,
        title: str,
        note: str,
        view: ListView,
        load: Callable[[], Sequence[Any]],
        actions: Sequence[Action],
        others: Sequence[tuple[str, str, Callable[[], object]]] = (),
        applies: Callable[[str, Any], bool] = lambda name, item: True,
        opens: bool = True,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self._view, self._load = view, load
        beside = [
            *(button(text, partial(self._do, act), name=name) for name, text, act in others),
            button(tr("Close"), self.accept, name="close"),
        ]
        items = ActionList(
            view,
            [(name, text, partial(self._do, act)) for name, text, act in actions],
            beside,
            applies,
            opens,
        )
        self.column = column(label(note, "muted", wrap=True), items, margin=10, grow=items)
        self.setLayout(self.column)
        fit_on_screen(self, 860, 380)

    def _do(self, act: Callable[..., object], *item: Any) -> None:
        with refusals_shown(self):
            act(*item)
            self._view.show_items(self._load())
            self._view.selectRow(0)

    def run(self) -> None:
        with refusals_shown(self):
            self._view.show_items(self._load())
            self._view.selectRow(0)
            self.exec()
        self.deleteLater()


class ListDialog(ActionDialog):
    """Things to edit or add to. `edit` is given None for a new item."""

    def __init__(
        self,
        parent: QWidget,
        title: str,
        note: str,
        view: ListView,
        load: Callable[[], Sequence[Any]],
        edit: Callable[[QWidget, Any], None],
    ) -> None:
        editing = [("edit", tr("Edit…"), lambda item: edit(self, item))]
        super().__init__(
            parent, title, note, view, load, editing, [("new", tr("New…"), lambda: edit(self, None))]
        )
