"""A result on screen: the conclusion, key figures and warnings, then charts and details."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame, QMenu, QTabWidget, QToolButton, QWidget

from remlife.sdk import Chart, Figure, Heading, Result, ResultTable
from remlife.sdk.result import Cell
from remlife_desktop.charts.view import ChartView
from remlife_desktop.language import language, say, tr
from remlife_desktop.widgets.layouts import STRETCH, Filling, clear, column, panel, row, scrolling
from remlife_desktop.widgets.list_view import ListColumn, ListView
from remlife_desktop.widgets.text import caption, label, named

_LONGEST_HEADING = 9


class ResultView(QWidget):
    parameters_chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._conclusion = label(role="lead", wrap=True, name="conclusion")
        self._cards, self._warnings = row(spacing=8), column(spacing=4)
        self.tabs = QTabWidget()
        self.tabs.setObjectName("result_tabs")
        self.tabs.setCornerWidget(self._page_chooser())
        self._pages: dict[str, Any] = {}
        self._method = column(margin=12, spacing=8)
        charts = Filling(self.tabs, lines=23)
        self.setLayout(column(self._conclusion, self._cards, self._warnings, charts, spacing=8, grow=charts))

    def _page_chooser(self) -> QToolButton:
        """A result has more tabs than a small screen shows."""
        chooser = named(QToolButton(autoRaise=True), "result_pages")
        chooser.setText(tr("All pages"))
        chooser.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        chooser.setMenu(menu := QMenu(chooser))

        def fill() -> None:
            menu.clear()
            for index in range(self.tabs.count()):
                menu.addAction(self.tabs.tabText(index), partial(self.tabs.setCurrentIndex, index))

        menu.aboutToShow.connect(fill)
        return chooser

    def show_result(self, result: Result) -> None:
        self._conclusion.setText(say(result.conclusion))
        clear(self._cards)
        for index, figure in enumerate(figure for figure in result.figures if figure.key):
            self._cards.addWidget(_card(figure, is_first=index == 0), 1)
        clear(self._warnings)
        for notice in result.warnings:
            self._warnings.addWidget(label(say(notice.message), "warning", wrap=True, name="warning"))
        self._show_tabs(result)

    def _show_tabs(self, result: Result) -> None:
        """Pages are kept from one result to the next, and with them the chosen tab and its zoom."""
        pages: dict[str, tuple[str, Any]] = {}

        def page(key: str, title: str, make: Callable[[], Any]) -> Any:
            pages[key] = title, self._pages.pop(key, None) or make()
            return pages[key][1]

        for chart in result.charts:
            page(f"chart {chart.id}", say(chart.title), partial(self._chart_view, chart)).show_chart(chart)
        for table in result.tables:
            page(f"table {table.name}", say(table.title), lambda: ListView([])).show_items(
                table.rows, _columns(table)
            )
        figures = result.figures or [
            Figure(name, _as_cell(value), digits=None) for name, value in result.values.items()
        ]
        page("figures", tr("All figures"), _figure_list).show_items(figures)
        page("method", tr("Method"), lambda: scrolling(panel(self._method)))
        self._show_method(result)
        for gone in self._pages.values():
            self.tabs.removeTab(self.tabs.indexOf(gone))
            gone.deleteLater()
        self._pages = {key: widget for key, (_, widget) in pages.items()}
        for index, (title, widget) in enumerate(pages.values()):
            if self.tabs.indexOf(widget) < 0:
                self.tabs.insertTab(index, widget, "")
            self.tabs.setTabText(self.tabs.indexOf(widget), caption(title))

    def _chart_view(self, chart: Chart) -> ChartView:
        view = ChartView(chart)
        view.parameters_chosen.connect(self.parameters_chosen)
        return view

    def _show_method(self, result: Result) -> None:
        clear(self._method)
        steps = [f"{number}. {say(step.text)}" for number, step in enumerate(result.method, 1)]
        assumptions = [f"• {say(assumption)}" for assumption in result.assumptions]
        for title, lines in ((tr("Assumptions"), assumptions), (tr("Method"), steps)):
            self._method.addWidget(label(title, "section"))
            self._method.addWidget(label("\n".join(lines) or tr("None stated."), wrap=True))
        if any(step.formula for step in result.method):
            self._method.addWidget(label(tr("The certificate prints the formulas."), "muted"))
        self._method.addStretch()


def _as_cell(value: Any) -> Cell:
    return value if isinstance(value, int | float | None) else str(value)


def _card(figure: Figure, is_first: bool) -> QFrame:
    card = QFrame()
    card.setProperty("role", "first-card" if is_first else "card")
    value, unit = (
        label(language().cell(figure.value, figure), "figure", name="key_figure"),
        label(say(figure.unit)),
    )
    unit.setAlignment(Qt.AlignmentFlag.AlignBottom)
    unit.setContentsMargins(0, 0, 0, 3)
    parts = (
        label(say(figure.label), wrap=True),
        row(value, unit, STRETCH),
        label(say(figure.note), "muted", wrap=True),
    )
    card.setLayout(column(*parts, STRETCH, margin=7, spacing=0))
    return card


def _figure_list() -> ListView:
    return ListView(
        [
            ListColumn(tr("Figure"), lambda figure: say(figure.label)),
            ListColumn(
                tr("Value"),
                lambda f: language().cell(f.value, f),
                numeric=True,
                order=lambda f: _order(f.value),
            ),
            ListColumn(tr("Unit"), lambda figure: say(figure.unit)),
            ListColumn(tr("Note"), lambda figure: say(figure.note)),
        ]
    )


def _columns(table: ResultTable) -> list[ListColumn]:
    def of(index: int, heading: Heading, rows: Sequence[Sequence[Cell]]) -> ListColumn:
        return ListColumn(
            _in_two_lines(language().with_unit(heading.label, heading.unit)),
            lambda cells: language().cell(cells[index], heading),
            numeric=any(isinstance(cells[index], int | float) for cells in rows),
            order=lambda cells: _order(cells[index]),
        )

    return [of(index, heading, table.rows) for index, heading in enumerate(table.headings)]


def _in_two_lines(title: str) -> str:
    """Headings are far wider than their numbers, and would push the last columns out of sight."""
    spaces = [place for place, letter in enumerate(title) if letter == " "]
    if len(title) <= _LONGEST_HEADING or not spaces:
        return title
    place = min(spaces, key=lambda place: abs(2 * place - len(title)))
    return f"{title[:place]}\n{title[place + 1 :]}"


def _order(cell: Cell) -> tuple[bool, float, str]:
    return (False, cell, "") if isinstance(cell, int | float) else (True, 0, say(cell or ""))
