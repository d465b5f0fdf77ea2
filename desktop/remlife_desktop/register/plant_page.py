"""The plant's home page: what is due, and all its assets."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtWidgets import QCheckBox, QTabWidget, QWidget

from remlife.register.drafts import Draft, Drafts
from remlife.register.kinds import ASSETS
from remlife.register.overview import AssetStatus, all_assets
from remlife_desktop.documents.register_panel import RegisterPanel
from remlife_desktop.due.panel import DuePanel
from remlife_desktop.language import tr, tr_plural
from remlife_desktop.register.asset_list import asset_list
from remlife_desktop.widgets.dialogs import refusals_shown
from remlife_desktop.widgets.layouts import STRETCH, clear, column, panel, row
from remlife_desktop.widgets.text import button, label, named
from remlife_desktop.workspace import Workspace

_MOST_DRAFTS_SHOWN = 3


class PlantPage(QWidget):
    def __init__(self, workspace: Workspace, start_import: Callable[[], None]) -> None:
        super().__init__()
        self._workspace = workspace
        self._statuses: Sequence[AssetStatus] = ()
        self._title = label(role="title", wrap=True)
        self._summary = label(role="muted", wrap=True, name="plant_summary")
        self._drafts = column(spacing=4)
        self.due = DuePanel(workspace)
        self._assets = asset_list("", "all_assets")
        self._assets.opened.connect(lambda status: workspace.asset_requested.emit(status.asset.id))
        self._voided = named(QCheckBox(tr("Show the voided ones instead")), "voided_assets")
        self._voided.toggled.connect(self._show_assets)
        self._tabs = named(QTabWidget(), "home_tabs")
        self._tabs.addTab(self.due, tr("What is due"))
        self._tabs.addTab(panel(column(self._assets, row(STRETCH, self._voided), margin=6)), tr("Assets"))
        self.certificates = RegisterPanel(workspace)
        self._tabs.addTab(self.certificates, tr("Certificates"))
        names = column(self._title, self._summary, spacing=0)
        new_asset = button(
            tr("New asset…"),
            partial(workspace.entry_requested.emit, Draft(kind=ASSETS.name), {}),
            name="add_asset",
        )
        header = row(names, new_asset, button(tr("Import…"), start_import, name="import"), grow=names)
        self.setLayout(column(header, self._drafts, self._tabs, margin=12, spacing=10, grow=self._tabs))
        workspace.drafts_changed.connect(self._show_drafts)

    def show_plant(self, name: str, statuses: Sequence[AssetStatus]) -> None:
        if not statuses or not self._statuses:
            self._tabs.setCurrentIndex(0 if statuses else 1)
        working = [status for status in statuses if status.end is None]
        self._statuses = [*working, *(status for status in statuses if status.end)]
        self._title.setText(name)
        summary = tr_plural(
            "{n} asset, {working} in service. Pick one to see its history and analyse it.",
            "{n} assets, {working} in service. Pick one to see its history and analyse it.",
            len(statuses),
            working=len(working),
        )
        self._summary.setText(summary if statuses else "")
        self._show_assets()
        self._show_drafts()
        self.due.reload()

    def show_certificates(self) -> None:
        self._tabs.setCurrentWidget(self.certificates)

    def _show_assets(self) -> None:
        voided = self._voided.isChecked()
        self._assets.empty_text = (
            tr("No asset is voided.")
            if voided
            else tr(
                "This plant has no assets yet. Add one, or import a spreadsheet of assets and then their "
                "history."
            )
        )
        with refusals_shown(self):
            self._assets.show_items(
                all_assets(self._workspace.plant, voided=True) if voided else self._statuses
            )

    def _show_drafts(self) -> None:
        clear(self._drafts)
        for draft in Drafts(self._workspace.plant).all()[:_MOST_DRAFTS_SHOWN]:
            text = label(tr("Not saved yet: {form}", form=draft.title), "warning", wrap=True, name="draft")
            self._drafts.addLayout(
                row(
                    text,
                    button(
                        tr("Continue…"),
                        partial(self._workspace.entry_requested.emit, draft, {}),
                        name="continue",
                    ),
                    grow=text,
                )
            )
