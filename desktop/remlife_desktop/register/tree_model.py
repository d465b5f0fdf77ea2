"""The asset tree's contents: branches by group or location, then assets, then their parts."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from PySide6.QtCore import QAbstractItemModel, QModelIndex, QObject, QSize
from PySide6.QtGui import QColor, QFont, QFontMetrics

from remlife.register.overview import AssetStatus
from remlife_desktop.language import say, tr
from remlife_desktop.theme import look
from remlife_desktop.widgets.list_view import NO_PARENT, Index, Role
from remlife_desktop.widgets.text import tooltip


@dataclass(eq=False)
class Node:
    """An asset, or with no `status` the branch named `name`."""

    name: str
    status: AssetStatus | None = None
    parent: "Node | None" = None
    row: int = 0
    children: list["Node"] = field(default_factory=list)

    def add(self, child: "Node") -> "Node":
        child.parent, child.row = self, len(self.children)
        self.children.append(child)
        return child

    def walk(self) -> Iterator["Node"]:
        for child in self.children:
            yield child
            yield from child.walk()


def natural(text: str) -> list[Any]:
    """A sort key under which K-9 comes before K-10."""
    return [
        int(part) if index % 2 else part
        for index, part in enumerate(re.split(r"([0-9]{1,18})", text.casefold()))
    ]


def matches(status: AssetStatus, words: Sequence[str]) -> bool:
    asset = status.asset
    text = "\n".join(
        [asset.tag, asset.name, asset.type, asset.group, asset.location, asset.serial, asset.maker]
    )
    return all(word in text.casefold() for word in words)


def build_tree(statuses: Sequence[AssetStatus], arrangement: str) -> Node:
    """`arrangement` is `group` or `location`. A part stands under its parent, or else in its own group."""
    root = Node("")
    nodes = {status.asset.id: Node(status.asset.tag, status) for status in statuses}
    loose: dict[str, list[Node]] = {}
    for status in sorted(statuses, key=lambda status: natural(status.asset.tag)):
        asset = status.asset
        if asset.parent_id in nodes and not (arrangement == "group" and asset.group):
            nodes[asset.parent_id].add(nodes[asset.id])
        else:
            loose.setdefault(getattr(asset, arrangement), []).append(nodes[asset.id])
    for name in sorted(loose, key=lambda name: (not name, natural(name))):
        branch = root.add(Node(name))
        for node in loose[name]:
            branch.add(node)
    return root


class TreeModel(QAbstractItemModel):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.root, self.arrangement = Node(""), "group"

    def show_assets(self, statuses: Sequence[AssetStatus], arrangement: str) -> None:
        self.beginResetModel()
        self.root, self.arrangement = build_tree(statuses, arrangement), arrangement
        self.endResetModel()

    def node(self, index: Index) -> Node:
        return index.internalPointer() if index.isValid() else self.root

    def index_of(self, node: Node) -> QModelIndex:
        return QModelIndex() if node is self.root else self.createIndex(node.row, 0, node)

    def index(self, row: int, column: int, parent: Index = NO_PARENT) -> QModelIndex:
        children = self.node(parent).children
        return self.createIndex(row, column, children[row]) if 0 <= row < len(children) else QModelIndex()

    def parent(self, index: Index = NO_PARENT) -> QModelIndex:  # type: ignore[override]
        return self.index_of(self.node(index).parent or self.root)

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return len(self.node(parent).children)

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 1

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        node = self.node(index)
        if role == Role.DisplayRole:
            return self._text(node)
        if role == Role.SizeHintRole:
            return QSize(0, QFontMetrics(QFont()).height() + 6)
        if role == Role.ToolTipRole and node.status:
            return tooltip(f"{self._text(node)}\n{say(node.status.state)}")
        if role == Role.ForegroundRole and node.status and node.status.end:
            return QColor(look().muted)
        if role == Role.FontRole and (node.status is None or node.status.end):
            font = QFont()
            font.setBold(node.status is None)
            font.setItalic(node.status is not None)
            return font
        return None

    def _text(self, node: Node) -> str:
        if node.status:
            return " ".join(f"{node.name} {node.status.asset.name}".split())
        return node.name or (tr("No group") if self.arrangement == "group" else tr("No location"))
