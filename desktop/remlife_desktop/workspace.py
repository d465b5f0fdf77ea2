"""What all pages share: the open plant, and the requests that they make of the window."""

from PySide6.QtCore import QObject, Signal

from remlife.analysis.registry import Registry
from remlife.plant import Plant
from remlife_desktop.preferences import Preferences


class Workspace(QObject):
    records_changed = Signal()
    papers_changed = Signal()
    drafts_changed = Signal()
    announced = Signal(str)
    asset_requested = Signal(str)
    analysis_requested = Signal(object, object, object)  # a model, a Subject or None, and parameters
    run_requested = Signal(object)  # a StoredRun

    entry_requested = Signal(object, object)  # a Draft that names the form, and texts to start it with

    def __init__(self, parent: QObject, preferences: Preferences, registry: Registry) -> None:
        super().__init__(parent)
        self.preferences = preferences
        self.registry = registry
        self.open_plant: Plant | None = None

    @property
    def plant(self) -> Plant:
        assert self.open_plant is not None
        return self.open_plant
