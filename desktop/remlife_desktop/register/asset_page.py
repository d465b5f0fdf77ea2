"""An asset's or a group's page: its facts, history, analyses and certificates."""

from collections.abc import Iterator
from datetime import date
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QGridLayout, QMenu, QPushButton, QTabWidget, QWidget

from remlife.analysis.subject import Subject
from remlife.records import Event
from remlife.register.kinds import ASSETS, EVENT_KINDS
from remlife.register.overview import AssetStatus, Dossier, asset_dossier, group_dossier
from remlife.sdk import Model
from remlife.sdk.numbers import format_number
from remlife.sdk.text import format_moment
from remlife_desktop.documents.lists import certificate_list, run_list
from remlife_desktop.language import say, tr, tr_plural
from remlife_desktop.register.tree_model import natural
from remlife_desktop.widgets.layouts import clear, column, row
from remlife_desktop.widgets.list_view import ListColumn, ListView
from remlife_desktop.widgets.text import button, caption, label, named, tooltip
from remlife_desktop.workspace import Workspace

_FACTS_PER_ROW = 5


def asset_list(empty_text: str, name: str) -> ListView:
    columns = [
        ListColumn(
            tr("Tag"), lambda status: status.asset.tag, order=lambda status: natural(status.asset.tag)
        ),
        ListColumn(tr("Name"), lambda status: status.asset.name),
        ListColumn(tr("Type"), lambda status: status.asset.type),
        ListColumn(tr("In service since"), lambda status: str(status.asset.in_service or "")),
        ListColumn(tr("Age, years"), _age, numeric=True, order=lambda status: status.age_years or 0),
        ListColumn(tr("State"), lambda status: say(status.state)),
    ]
    return ListView(columns, empty_text, name, tone=lambda status: "muted" if status.end else "")


def _age(status: AssetStatus) -> str:
    return "" if status.age_years is None else format_number(status.age_years, 3)


def _history_list() -> ListView:
    columns = [
        ListColumn(tr("Date"), lambda event: format_moment(event.date)),
        ListColumn(tr("Event"), lambda event: say(EVENT_KINDS[event.kind].label)),
        ListColumn(tr("Restored"), lambda event: format_moment(event.restored) if event.restored else ""),
        ListColumn(
            tr("Stopped, hours"), _stopped, numeric=True, order=lambda event: _hours_stopped(event) or 0
        ),
        ListColumn(tr("Note"), lambda event: event.note),
    ]
    empty = tr("Nothing is recorded yet. Bring in its events with File > Import.")
    return ListView(
        columns, empty, "history", tone=lambda event: "error" if event.kind == "limit_state" else ""
    )


def _hours_stopped(event: Event) -> float | None:
    return (event.restored - event.date).total_seconds() / 3600 if event.restored else None


def _stopped(event: Event) -> str:
    hours = _hours_stopped(event)
    return "" if hours is None else format_number(hours, 3)


class AssetPage(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._asset_id: str | None = None
        self._group = self.title = ""
        self._title = label(role="title", wrap=True, name="asset_title")
        self._state = label(role="muted", wrap=True, name="asset_state")
        self._facts = QGridLayout()
        self._facts.setContentsMargins(12, 8, 12, 8)
        self._facts.setHorizontalSpacing(16)
        self._card = QFrame()
        self._card.setProperty("role", "card")
        self._card.setLayout(self._facts)
        self._history = _history_list()
        self._members = asset_list(tr("No parts are recorded."), "members")
        self._members.opened.connect(lambda status: workspace.asset_requested.emit(status.asset.id))
        self._runs, self._certificates = run_list(workspace), certificate_list(workspace)
        self.tabs = named(QTabWidget(), "asset_tabs")
        for page in (self._history, self._members, self._runs, self._certificates):
            self.tabs.addTab(page, "")
        names = column(self._title, self._state, spacing=0)
        header = row(names, self._analyse_button(), grow=names)
        self.setLayout(column(header, self._card, self.tabs, margin=12, spacing=10, grow=self.tabs))

    def _analyse_button(self) -> QPushButton:
        models = list(self._workspace.registry.models.values())
        if len(models) == 1:
            self._analyse = button(
                caption(say(models[0].title)), partial(self._start, models[0]), "primary", "analyse"
            )
            self._analyse.setToolTip(tooltip(say(models[0].summary)))
            return self._analyse
        self._analyse = button(tr("Analyse"), lambda: None, "primary", "analyse")
        menu = QMenu(self._analyse, toolTipsVisible=True)
        for model in models:
            menu.addAction(caption(say(model.title)), partial(self._start, model)).setToolTip(
                tooltip(say(model.summary))
            )
        self._analyse.setMenu(menu)
        self._analyse.setEnabled(bool(models))
        return self._analyse

    def analyse(self) -> None:
        self._analyse.click()

    def _start(self, model: Model[Any]) -> None:
        self._workspace.analysis_requested.emit(model, Subject(date.today(), self._asset_id, self._group))

    def show_asset(self, asset_id: str) -> None:
        was_group = self._asset_id is None
        self._asset_id, self._group = asset_id, ""
        self.refresh()
        if was_group:
            self.tabs.setCurrentWidget(self._history)

    def show_group(self, group: str) -> None:
        self._asset_id, self._group = None, group
        self.refresh()
        self.tabs.setCurrentWidget(self._members)

    def refresh(self) -> None:
        plant = self._workspace.plant
        dossier = (
            asset_dossier(plant, self._asset_id) if self._asset_id else group_dossier(plant, self._group)
        )
        self._show_heading(dossier)
        self._show_facts(dossier)
        lists = [
            (self._history, tr("History"), dossier.events),
            (self._members, tr("Parts") if dossier.status else tr("Assets"), dossier.members),
            (self._runs.view, tr("Analyses"), dossier.runs),
            (self._certificates.view, tr("Certificates"), dossier.certificates),
        ]
        for index, (view, title, items) in enumerate(lists):
            view.show_items(items)
            self.tabs.setTabText(index, f"{title} ({len(items)})" if items else title)
        self.tabs.setTabVisible(0, dossier.status is not None)

    def _show_heading(self, dossier: Dossier) -> None:
        status = dossier.status
        self.title = status.asset.tag if status else self._group
        self._title.setText(f"{status.asset.tag}  {status.asset.name}"[:200] if status else self._group)
        if status is None:
            working = sum(member.end is None for member in dossier.members)
            state = tr_plural(
                "A group of {n} asset, {working} in service",
                "A group of {n} assets, {working} in service",
                len(dossier.members),
                working=working,
            )
        elif status.end:
            state = tr("{state} on {day}", state=status.state, day=status.end.date.date())
        else:
            state = say(status.state)
        self._state.setText(state)

    def _show_facts(self, dossier: Dossier) -> None:
        clear(self._facts)
        facts = list(_facts(dossier))
        for index, (title, text) in enumerate(facts):
            value = label(text[:300], wrap=True, name="fact")
            value.setAlignment(Qt.AlignmentFlag.AlignTop)
            cell = column(label(title, "muted", wrap=True), value, spacing=0, grow=value)
            self._facts.addLayout(cell, *divmod(index, _FACTS_PER_ROW))
        for index in range(_FACTS_PER_ROW):
            self._facts.setColumnStretch(index, 1)
        self._card.setVisible(bool(facts))


def _facts(dossier: Dossier) -> Iterator[tuple[str, str]]:
    if dossier.status is None:
        return
    asset = dossier.status.asset
    for field in ASSETS.fields[2:]:
        value = (
            (dossier.parent and dossier.parent.tag) if field.name == "parent" else getattr(asset, field.name)
        )
        if value:
            yield say(field.title), format_number(value) if isinstance(value, float) else str(value)
    if age := _age(dossier.status):
        yield tr("Age, years"), age
    yield from asset.custom.items()
