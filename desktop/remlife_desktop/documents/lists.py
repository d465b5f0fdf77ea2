"""The saved runs and the certificates of an asset or a group."""

from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtWidgets import QWidget

from remlife.analysis.runs import conclusion_of, title_of
from remlife.documents.issuing import local_day
from remlife_desktop.documents.files import save_certificate, view_certificate
from remlife_desktop.language import say, tr
from remlife_desktop.widgets.layouts import STRETCH, column, row
from remlife_desktop.widgets.list_view import ListColumn, ListView
from remlife_desktop.widgets.text import button
from remlife_desktop.workspace import Workspace


class ActionList(QWidget):
    """A list with buttons that act on the chosen item. Enter or a double click does what the first does."""

    def __init__(self, view: ListView, actions: Sequence[tuple[str, str, Callable[[Any], object]]]) -> None:
        super().__init__()
        self.view = view
        self._buttons = [
            button(text, lambda act=act: act(view.selected()), name=name)  # type: ignore[misc]
            for name, text, act in actions
        ]
        view.opened.connect(actions[0][2])
        view.selection_changed.connect(self._enable)
        self.setLayout(column(view, row(*self._buttons, STRETCH), margin=6))
        self._enable()

    def _enable(self) -> None:
        for each in self._buttons:
            each.setEnabled(self.view.selected() is not None)


def run_list(workspace: Workspace) -> ActionList:
    columns = [
        ListColumn(tr("Saved"), lambda run: str(local_day(run.saved_at)), order=lambda run: run.saved_at),
        ListColumn(tr("By"), lambda run: run.saved_by),
        ListColumn(tr("Model"), lambda run: say(title_of(run))),
        ListColumn(tr("History as of"), lambda run: str(run.as_of)),
        ListColumn(tr("Conclusion"), lambda run: say(conclusion_of(run))),
    ]
    view = ListView(
        columns, tr("No saved analyses. Start one with the button at the top, then save the run."), "runs"
    )
    return ActionList(view, [("open_run", tr("Open"), workspace.run_requested.emit)])


def certificate_list(workspace: Workspace) -> ActionList:
    columns = [
        ListColumn(tr("Number"), lambda certificate: certificate.number),
        ListColumn(tr("Issued"), lambda certificate: str(local_day(certificate.issued_at))),
        ListColumn(tr("Signer"), lambda certificate: certificate.signer),
    ]
    view = ListView(columns, tr("No certificates. Issue one from the result of an analysis."), "certificates")
    return ActionList(
        view,
        [
            (
                "view_certificate",
                tr("View"),
                lambda certificate: view_certificate(view, workspace, certificate),
            ),
            (
                "save_certificate",
                tr("Save PDF…"),
                lambda certificate: save_certificate(view, workspace, certificate),
            ),
        ],
    )
