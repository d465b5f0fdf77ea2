"""The saved runs and the certificates of an asset or a group."""

from remlife.analysis.runs import conclusion_of, title_of
from remlife.documents.issuing import local_day
from remlife_desktop.documents.files import save_certificate, view_certificate
from remlife_desktop.language import say, tr
from remlife_desktop.widgets.action_list import ActionList
from remlife_desktop.widgets.list_view import ListColumn, ListView
from remlife_desktop.workspace import Workspace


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
