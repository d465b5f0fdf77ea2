"""Why the store refused. These carry facts; the core words them for the user."""

from pathlib import Path


class StoreError(Exception):
    pass


class FileError(StoreError):
    def __init__(self, path: Path, detail: str = "") -> None:
        super().__init__(f"{path} {detail}".strip())
        self.path = path
        self.detail = detail


class MissingStore(FileError):
    pass


class NotAStore(FileError):
    pass


class NewerStore(FileError):
    """`detail` is the revision that this version does not know."""


class StoreExists(FileError):
    pass


class StoreBusy(FileError):
    pass


class StoreReadOnly(FileError):
    pass


class DiskFull(FileError):
    pass


class StoreDamaged(FileError):
    pass


class StoreUnreachable(FileError):
    pass


class ChangedMeanwhile(StoreError):
    """The record was corrected or voided after it was read."""
