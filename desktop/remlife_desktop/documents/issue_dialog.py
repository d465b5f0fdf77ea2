"""Issuing a run's certificate."""

from PySide6.QtWidgets import QDialog, QLineEdit, QWidget

from remlife.analysis.running import Run
from remlife.analysis.runs import save_run
from remlife.documents.issuing import issue
from remlife.records import Certificate, StoredRun
from remlife.sdk import InputError
from remlife_desktop.documents.files import save_certificate
from remlife_desktop.jobs import Runner
from remlife_desktop.language import language, say, tr
from remlife_desktop.widgets.dialogs import refusal_text
from remlife_desktop.widgets.layouts import STRETCH, column, row
from remlife_desktop.widgets.text import button, label, named, progress_bar, show_if_any
from remlife_desktop.workspace import Workspace


class IssueDialog(QDialog):
    """Afterwards `stored` is the saved run, if it came to be saved."""

    def __init__(self, parent: QWidget, workspace: Workspace, run: Run, stored: StoredRun | None) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Issue a certificate"))
        self._workspace, self._run, self.stored = workspace, run, stored
        self._signer = named(QLineEdit(workspace.preferences.get("signer", "")), "signer")
        self._signer.setPlaceholderText(tr("Name and position"))
        self._signer.textChanged.connect(self._show_state)
        self._error = label(role="refusal", wrap=True, name="refusal")
        self._progress = progress_bar()
        self._issue = button(tr("Issue and save PDF…"), self._start, "primary", "issue")
        self._cancel = button(tr("Cancel"), self.reject)
        self._runner = Runner(self)
        self._runner.finished.connect(self._issued)
        self._runner.refused.connect(self._refused)
        self._runner.busy_changed.connect(self._show_state)
        note = tr("The run is saved, and the certificate gets the next number. Once issued it never changes.")
        parts = [
            label(say(run.result.conclusion), "lead", wrap=True),
            *(label(say(notice.message), "warning", wrap=True) for notice in run.result.warnings),
            row(label(tr("Signer")), self._signer),
            label(note, "muted", wrap=True),
            self._error,
            STRETCH,
            row(self._progress, STRETCH, self._issue, self._cancel),
        ]
        self.setLayout(column(*parts, margin=14, spacing=10))
        self.setMinimumWidth(560)
        self._issue.setDefault(True)
        self._signer.setFocus()
        self._error.hide()
        self._show_state()

    def _show_state(self) -> None:
        busy = self._runner.busy
        self._progress.setVisible(busy)
        self._cancel.setEnabled(not busy)
        self._issue.setEnabled(not busy and bool(self._signer.text().strip()))

    def _start(self) -> None:
        workspace, signer, spoken = self._workspace, self._signer.text(), language()
        self._error.hide()
        try:
            self.stored = stored = self.stored or save_run(workspace.plant, self._run)
        except InputError as refusal:
            self._refused(refusal)
            return
        workspace.papers_changed.emit()
        self._runner.start(lambda _: issue(workspace.plant, workspace.registry, stored.id, signer, spoken))

    def _refused(self, refusal: InputError) -> None:
        show_if_any(self._error, refusal_text(refusal))
        self.adjustSize()

    def _issued(self, certificate: Certificate) -> None:
        self._workspace.preferences.put("signer", certificate.signer)
        self._workspace.papers_changed.emit()
        self._workspace.announced.emit(tr("Issued certificate {number}", number=certificate.number))
        self._issue.setEnabled(False)
        save_certificate(self, self._workspace, certificate)
        self.accept()

    def reject(self) -> None:
        if not self._runner.busy:
            super().reject()
