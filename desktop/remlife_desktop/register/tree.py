"""The searchable asset tree."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QComboBox, QLineEdit, QTreeView, QWidget

from remlife.register.overview import AssetStatus
from remlife_desktop.language import tr, tr_plural
from remlife_desktop.preferences import Preferences
from remlife_desktop.register.tree_model import Node, TreeModel, matches
from remlife_desktop.widgets.layouts import column, row
from remlife_desktop.widgets.text import label, named

_MOST_ASSETS_UNFOLDED = 300


class AssetTree(QWidget):
    asset_chosen = Signal(str)
    group_chosen = Signal(str)

    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self._preferences = preferences
        self._statuses: Sequence[AssetStatus] = ()
        self.search = named(QLineEdit(placeholderText=tr("Search assets"), clearButtonEnabled=True), "search")
        self.search.textChanged.connect(self._rebuild)
        self.search.returnPressed.connect(self._choose_first_match)
        self.search.installEventFilter(self)
        self._arrangement = named(QComboBox(), "arrangement")
        self._arrangement.addItem(tr("By group"), "group")
        self._arrangement.addItem(tr("By location"), "location")
        self._arrangement.setCurrentIndex(
            max(self._arrangement.findData(preferences.get("arrangement", "")), 0)
        )
        self._arrangement.currentIndexChanged.connect(self._rearranged)
        self._model = TreeModel(self)
        self.view = named(QTreeView(headerHidden=True, uniformRowHeights=True, indentation=14), "assets")
        self.view.setModel(self._model)
        self.view.selectionModel().selectionChanged.connect(self._announce)
        self.view.clicked.connect(self._announce)
        self._count = label(role="muted", wrap=True, name="asset_count")
        self._is_quiet = False
        self.setLayout(
            column(self.search, self.view, row(self._count, self._arrangement, grow=self._count), margin=6)
        )

    def show_assets(self, statuses: Sequence[AssetStatus]) -> None:
        self._statuses = statuses
        self._rebuild()

    def select(self, asset_id: str) -> None:
        """Highlight an asset without announcing it."""
        if not self._highlight(lambda node: _key(node) == asset_id) and self.search.text():
            self.search.clear()
            self.select(asset_id)

    def _rearranged(self) -> None:
        self._preferences.put("arrangement", self._arrangement.currentData())
        self._rebuild()

    def _rebuild(self) -> None:
        current = self.view.currentIndex()
        chosen = _key(self._model.node(current)) if current.isValid() else None
        words = self.search.text().casefold().split()
        shown = [status for status in self._statuses if matches(status, words)] if words else self._statuses
        self._model.show_assets(shown, self._arrangement.currentData())
        if len(shown) <= _MOST_ASSETS_UNFOLDED:
            self.view.expandAll() if words else self.view.expandToDepth(0)
        self._count.setText(
            tr("No match") if words and not shown else tr_plural("{n} asset", "{n} assets", len(shown))
        )
        if chosen is not None:
            self._highlight(lambda node: _key(node) == chosen)

    def _highlight(self, wanted: Callable[[Node], bool]) -> bool:
        node = next(filter(wanted, self._model.root.walk()), None)
        if node:
            self._is_quiet = True
            self.view.setCurrentIndex(self._model.index_of(node))
            self.view.scrollTo(self._model.index_of(node))
            self._is_quiet = False
        return node is not None

    def choose_tag(self, tag: str) -> bool:
        return self._choose(lambda node: node.name.casefold() == tag.casefold())

    def _choose_first_match(self) -> None:
        if not self.choose_tag(self.search.text().strip()):
            self._choose(lambda node: True)

    def _choose(self, wanted: Callable[[Node], bool]) -> bool:
        found = self._highlight(lambda node: node.status is not None and wanted(node))
        if found:
            self.view.setFocus()
            self._announce()
        return found

    def _announce(self) -> None:
        if self._is_quiet or not self.view.selectionModel().hasSelection():
            return
        node = self._model.node(self.view.selectedIndexes()[0])
        if node.status:
            self.asset_chosen.emit(node.status.asset.id)
        elif node.name and self._model.arrangement == "group":
            self.group_chosen.emit(node.name)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            if event.key() == Qt.Key.Key_Down:
                self._choose_first_match()
                return True
            if event.key() == Qt.Key.Key_Escape:
                self.search.clear()
                return True
        return False


def _key(node: Node) -> str:
    return node.status.asset.id if node.status else f"branch {node.name}"
