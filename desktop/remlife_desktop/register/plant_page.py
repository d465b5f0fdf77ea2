"""The plant's home page."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QWidget

from remlife.register.overview import AssetStatus
from remlife_desktop.language import tr, tr_plural
from remlife_desktop.register.asset_page import asset_list
from remlife_desktop.widgets.layouts import column, row
from remlife_desktop.widgets.text import button, label
from remlife_desktop.workspace import Workspace


class PlantPage(QWidget):
    def __init__(self, workspace: Workspace, start_import: Callable[[], None]) -> None:
        super().__init__()
        self._title = label(role="title", wrap=True)
        self._summary = label(role="muted", wrap=True, name="plant_summary")
        empty = tr("This plant has no assets yet. Import a spreadsheet of assets, then one of their events.")
        self._assets = asset_list(empty, "all_assets")
        self._assets.opened.connect(lambda status: workspace.asset_requested.emit(status.asset.id))
        names = column(self._title, self._summary, spacing=0)
        header = row(names, button(tr("Import…"), start_import, name="import"), grow=names)
        self.setLayout(column(header, self._assets, margin=12, spacing=10, grow=self._assets))

    def show_plant(self, name: str, statuses: Sequence[AssetStatus]) -> None:
        working = [status for status in statuses if status.end is None]
        self._title.setText(name)
        self._summary.setText(
            tr_plural(
                "{n} asset, {working} in service. Pick one to see its history and analyse it.",
                "{n} assets, {working} in service. Pick one to see its history and analyse it.",
                len(statuses),
                working=len(working),
            )
            if statuses
            else ""
        )
        self._assets.show_items([*working, *(status for status in statuses if status.end)])
