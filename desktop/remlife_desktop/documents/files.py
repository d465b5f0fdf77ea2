"""Getting an issued certificate out of the store."""

from pathlib import Path

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QWidget

from remlife.documents.issuing import pdf_of
from remlife.folders import data_folder
from remlife.output import write_file
from remlife.records import Certificate
from remlife_desktop.language import tr
from remlife_desktop.widgets.dialogs import choose_new_file, refusals_shown, tell
from remlife_desktop.workspace import Workspace


def save_certificate(parent: QWidget, workspace: Workspace, certificate: Certificate) -> Path | None:
    path = choose_new_file(parent, tr("Save the certificate"), "PDF (*.pdf)", f"{certificate.number}.pdf")
    if path:
        with refusals_shown(parent):
            write_file(path, pdf_of(workspace.plant, certificate))
            workspace.announced.emit(tr("Saved {path}", path=str(path)))
            return path
    return None


def view_certificate(parent: QWidget, workspace: Workspace, certificate: Certificate) -> None:
    with refusals_shown(parent):
        view_copy(parent, f"{certificate.number}.pdf", pdf_of(workspace.plant, certificate))


def view_copy(parent: QWidget, name: str, content: bytes) -> None:
    """Hand a copy to the system's viewer."""
    folder = data_folder() / "viewed"
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / Path(name.replace("\\", "/")).name
    if not path.exists() or path.read_bytes() != content:
        write_file(path, content)
    if not QDesktopServices.openUrl(QUrl.fromLocalFile(path)):
        tell(parent, tr("No program here can show this file. A copy is at {path}.", path=str(path)))
