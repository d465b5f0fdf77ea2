"""A list with buttons that act on the chosen item."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from PySide6.QtWidgets import QWidget

from remlife_desktop.widgets.layouts import STRETCH, Part, column, row
from remlife_desktop.widgets.list_view import ListView
from remlife_desktop.widgets.text import button

Action = tuple[str, str, Callable[[Any], object]]


class ActionList(QWidget):
    """An action is a name, a text and a function. If the list `opens`, Enter or a double click does the
    first.
    """

    def __init__(
        self,
        view: ListView,
        actions: Sequence[Action],
        beside: Sequence[Part] = (),
        applies: Callable[[str, Any], bool] = lambda name, item: True,
        opens: bool = True,
    ) -> None:
        super().__init__()
        self.view, self._applies = view, applies
        self._buttons = [button(text, partial(self._act, act), name=name) for name, text, act in actions]
        if opens:
            view.opened.connect(self._buttons[0].click)
        view.selection_changed.connect(self._enable)
        self.setLayout(column(view, row(*self._buttons, STRETCH, *beside), margin=6))
        self._enable()

    def _act(self, act: Callable[[Any], object]) -> None:
        act(self.view.selected())

    def _enable(self) -> None:
        item = self.view.selected()
        for each in self._buttons:
            each.setEnabled(item is not None and self._applies(each.objectName(), item))
