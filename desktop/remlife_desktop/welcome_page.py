"""What the window shows while no plant is open."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from remlife_desktop.language import tr
from remlife_desktop.widgets.layouts import STRETCH, clear, column, panel, row
from remlife_desktop.widgets.text import button, caption, label, tooltip


class WelcomePage(QWidget):
    def __init__(self, actions: Sequence[QAction], open_store: Callable[[str], object]) -> None:
        super().__init__()
        self._open_store = open_store
        self._recent = column(spacing=2)
        buttons = [
            button(
                action.text().replace("&", ""),
                action.trigger,
                "" if index else "primary",
                action.objectName(),
            )
            for index, action in enumerate(actions)
        ]
        introduction = tr(
            "Keep your assets and their history in one file, work out how long they may go on, and issue the "
            "certificate. New here? The demo plant has made-up cranes to try."
        )
        parts = (
            label("Remlife", "title"),
            label(introduction, "lead", wrap=True),
            row(*buttons, STRETCH),
            self._recent,
        )
        content = panel(column(STRETCH, *parts, STRETCH, STRETCH, spacing=16))
        content.setFixedWidth(42 * self.fontMetrics().height())
        self.setLayout(row(STRETCH, content, STRETCH, margin=24))

    def show_recent(self, paths: Sequence[str]) -> None:
        clear(self._recent)
        if paths:
            self._recent.addWidget(label(tr("Recent plants"), "section"))
        for path in paths:
            link = button(caption(Path(path).name), partial(self._open_store, path))
            link.setFlat(True)
            link.setToolTip(tooltip(path))
            folder = label(path.removesuffix(Path(path).name), "muted", wrap=True)
            self._recent.addLayout(row(link, folder, grow=folder))
