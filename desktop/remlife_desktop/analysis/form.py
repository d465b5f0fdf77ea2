"""A model's form, built from its parameter class."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QApplication, QGridLayout, QToolButton, QWidget

from remlife.sdk import Notice, Parameters, Problem
from remlife.sdk.parameters import ParameterInfo, describe, unit_of
from remlife_desktop.analysis.editors import LineEditor, Slider, editor_for
from remlife_desktop.analysis.table_editor import TableEditor
from remlife_desktop.language import say, tr
from remlife_desktop.widgets.dialogs import first_lines
from remlife_desktop.widgets.layouts import STRETCH, column, panel, row, scrolling
from remlife_desktop.widgets.text import label, mark_wrong, named, show_if_any, tooltip


class _Field:
    """One parameter's widgets."""

    def __init__(self, info: ParameterInfo) -> None:
        self.info = info
        self.title = label(say(info.title))
        self.title.setWordWrap(True)
        self.editor = editor_for(info)
        self.editor.setObjectName(info.name)
        self.editor.setAccessibleName(say(info.title))
        self.unit = label(role="muted", name=f"{info.name}_unit")
        self.origin = label(role="muted", name=f"{info.name}_origin")
        self.error = label(role="error", wrap=True, name=f"{info.name}_error")
        self.reset = named(QToolButton(autoRaise=True), f"{info.name}_reset")
        self.reset.setText("↺")
        self.reset.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.reset.setToolTip(tooltip(tr("Go back to the recorded or the default value")))
        policy = self.reset.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.reset.setSizePolicy(policy)
        self.slider = Slider(f"{info.name}_slider", info.kind == "integer")
        self.title.setToolTip(tooltip(self.help))
        if not info.table:
            self.editor.setToolTip(tooltip(self.help))

    @property
    def help(self) -> str:
        limits = self.info.limits.describe()
        return f"{say(self.info.help)} {tr('Must be {range}.', range=limits) if limits else ''}".strip()

    def place_in(self, grid: QGridLayout) -> None:
        line = grid.rowCount()
        grid.addWidget(self.title, line, 0)
        grid.addWidget(self.reset, line, 2)
        if self.info.table:
            grid.addWidget(self.origin, line, 1, Qt.AlignmentFlag.AlignRight)
            grid.addWidget(self.editor, line + 1, 0, 1, 3)
        else:
            grid.addLayout(row(self.editor, self.unit, grow=self.editor), line, 1)
            grid.addWidget(self.origin, line + 1, 1, 1, 2)
        grid.addWidget(self.slider, line + 2, 0, 1, 2)
        grid.addWidget(self.error, line + 3, 0, 1, 3)
        self.slider.hide()
        self.error.hide()


class ParameterForm(QWidget):
    """`given` holds only what the user set. The other fields show history's value or the default."""

    changed = Signal()
    slid = Signal()
    keep_requested = Signal(str, object)

    def __init__(self, parameters: type[Parameters]) -> None:
        super().__init__()
        self.given: dict[str, Any] = {}
        self._recorded: Mapping[str, Any] = {}
        self._infos = describe(parameters)
        self._fields = {name: _Field(info) for name, info in self._infos.items()}
        self._help = label(role="muted", wrap=True, name="help")
        self._help.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._help.setMinimumHeight(3 * self.fontMetrics().height() + 4)
        self._help.setText(tr("The result follows as you type. Help on the chosen field appears here."))
        self._scroll = scrolling(panel(column(self._grid(), STRETCH, margin=8)))
        self.setLayout(column(self._scroll, row(self._help, margin=8), spacing=0, grow=self._scroll))
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._focus_moved)
        self.set_given({})

    def _grid(self) -> QGridLayout:
        grid = QGridLayout()
        grid.setVerticalSpacing(3)
        grid.setColumnStretch(1, 1)
        for section in dict.fromkeys(say(info.section) for info in self._infos.values()):
            if section:
                heading = label(section, "section", wrap=True)
                heading.setContentsMargins(0, 10 if grid.count() else 0, 0, 0)
                grid.addWidget(heading, grid.rowCount(), 0, 1, 3)
            for name, field in self._fields.items():
                if say(field.info.section) == section:
                    field.place_in(grid)
                    field.editor.edited.connect(partial(self._edited, name))
                    if isinstance(field.editor, TableEditor):
                        field.editor.keep_requested.connect(partial(self.keep_requested.emit, name))
                    field.slider.slid.connect(partial(self._slid, name))
                    field.reset.clicked.connect(partial(self.set_values, {name: None}))
        return grid

    @property
    def notices(self) -> list[Notice]:
        """Warnings from reading the tables that were loaded."""
        editors = [self._fields[name].editor for name in self.given]
        return [notice for editor in editors if isinstance(editor, TableEditor) for notice in editor.notices]

    @property
    def has_typed_table(self) -> bool:
        return any(self._infos[name].table for name in self.given)

    def set_given(self, given: Mapping[str, Any]) -> None:
        self.given = dict(given)
        for name, field in self._fields.items():
            field.editor.display(self.given.get(name, self._fallback(name)))
        self._refresh()

    def set_values(self, values: Mapping[str, Any]) -> None:
        """As if the user had typed these, or cleared those that are None."""
        for name in values.keys() & self._fields.keys():
            self.given.pop(name, None)
            self.given |= {} if values[name] is None else {name: values[name]}
            self._fields[name].editor.display(self.given.get(name, self._fallback(name)))
        self._refresh()
        self.changed.emit()

    def show_recorded(self, recorded: Mapping[str, Any]) -> None:
        before, self._recorded = self._recorded, recorded
        for name in (before.keys() | recorded.keys()) & self._fields.keys() - self.given.keys():
            editor = self._fields[name].editor
            if not (isinstance(editor, LineEditor) and editor.hasFocus() and editor.isModified()):
                editor.display(self._fallback(name))
        self._refresh()

    def show_problems(self, problems: Sequence[Problem]) -> None:
        for name, field in self._fields.items():
            own = [problem for problem in problems if problem.field == name]
            show_if_any(
                field.error, first_lines([say(self._titled(problem).within_field()) for problem in own], 3)
            )
            mark_wrong(field.editor, bool(own))
            if isinstance(field.editor, TableEditor):
                field.editor.cells.show_problems(own)

    def describe_problem(self, problem: Problem) -> str:
        """The problem with its field and column under the names that the form shows."""
        info = self._infos.get(problem.field or "")
        return say(replace(self._titled(problem), field=say(info.title) if info else problem.field).located())

    def _titled(self, problem: Problem) -> Problem:
        info, name = self._infos.get(problem.field or ""), problem.column or ""
        if info and info.table and name in info.table.columns:
            return replace(problem, column=say(info.table.columns[name].title))
        return problem

    def _fallback(self, name: str) -> Any:
        return self._recorded.get(name, self._infos[name].default)

    def _edited(self, name: str) -> None:
        value = self._fields[name].editor.value()
        # An emptied table is an error while history has one, never a quiet return to that history.
        if value is None or (value == {} and name not in self._recorded):
            self.given.pop(name, None)
        else:
            self.given[name] = value
        self._refresh()
        self.changed.emit()

    def show_sliders(self, ranges: Mapping[str, tuple[float, float]], values: Parameters) -> None:
        for name, field in self._fields.items():
            value = getattr(values, name)
            field.slider.setVisible(shown := name in ranges and isinstance(value, int | float))
            if shown:
                field.slider.show_value(value, *ranges[name])

    def _slid(self, name: str, value: float) -> None:
        self.given[name] = value
        self._fields[name].editor.display(value)
        self._refresh()
        self.slid.emit()

    def _refresh(self) -> None:
        values = {**self._recorded, **self.given}
        for name, field in self._fields.items():
            info = field.info
            show_if_any(field.unit, say(unit_of(info.unit, info.unit_from, self._infos, values)))
            origin = tr("typed over the history") if name in self.given else tr("from history")
            show_if_any(field.origin, origin if name in self._recorded else "")
            field.reset.setVisible(name in self.given)
            if isinstance(field.editor, LineEditor):
                field.editor.hint(self._fallback(name))
            elif isinstance(field.editor, TableEditor):
                cells = field.editor.cells
                cells.show_units(
                    {c.name: say(unit_of(c.unit, c.unit_from, self._infos, values)) for c in cells.columns}
                )

    def _focus_moved(self, old: QWidget | None, new: QWidget | None) -> None:
        for name, field in self._fields.items():
            if old is field.editor and name not in self.given:
                field.editor.display(self._fallback(name))
            if new is not None and (new is field.editor or field.editor.isAncestorOf(new)):
                self._help.setText(f"{say(field.info.title)}: {field.help}")
