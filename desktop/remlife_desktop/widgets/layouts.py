"""Building layouts in a line or two."""

from typing import TypeAlias, TypeVar

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QFrame, QHBoxLayout, QLayout, QScrollArea, QVBoxLayout, QWidget

B = TypeVar("B", bound=QBoxLayout)
STRETCH = None
Part: TypeAlias = QWidget | QLayout | None


def row(*parts: Part, margin: int = 0, spacing: int = 6, grow: Part = None) -> QHBoxLayout:
    """`grow` is the part that takes the spare room; `STRETCH` among the parts is an empty one that does."""
    return _filled(QHBoxLayout(), parts, margin, spacing, grow)


def column(*parts: Part, margin: int = 0, spacing: int = 6, grow: Part = None) -> QVBoxLayout:
    return _filled(QVBoxLayout(), parts, margin, spacing, grow)


def _filled(layout: B, parts: tuple[Part, ...], margin: int, spacing: int, grow: Part) -> B:
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(spacing)
    for part in parts:
        if part is None:
            layout.addStretch(1)
        elif isinstance(part, QLayout):
            layout.addLayout(part, int(part is grow))
        else:
            layout.addWidget(part, int(part is grow))
    return layout


def panel(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def scrolling(content: QWidget) -> QScrollArea:
    area = QScrollArea()
    area.setWidgetResizable(True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setWidget(content)
    return area


class Filling(QWidget):
    """Holds a widget that takes whatever height is left, and asks for no more than `lines` of text."""

    def __init__(self, content: QWidget, lines: int) -> None:
        super().__init__()
        self._content = content
        content.setParent(self)
        self.setMinimumHeight(lines * self.fontMetrics().height())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._content.resize(event.size())


def clear(layout: QLayout) -> None:
    while item := layout.takeAt(0):
        if widget := item.widget():
            widget.hide()
            widget.setObjectName("")
            widget.deleteLater()
        elif inner := item.layout():
            clear(inner)
            inner.deleteLater()
