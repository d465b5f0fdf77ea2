"""Why the store refused. These carry facts; the core words them for the user."""

from pathlib import Path


class StoreError(Exception):
    pass


class _AboutAFile(StoreError):
    def __init__(self, path: Path, detail: str = "") -> None:
        super().__init__(f"{path} {detail}".strip())
        self.path = path
        self.detail = detail


class MissingStore(_AboutAFile):
    pass


class NotAStore(_AboutAFile):
    pass


class NewerStore(_AboutAFile):
    """`detail` is the revision that this version does not know."""


class StoreExists(_AboutAFile):
    pass


class StoreBusy(_AboutAFile):
    pass


class StoreReadOnly(_AboutAFile):
    pass


class DiskFull(_AboutAFile):
    pass


class StoreDamaged(_AboutAFile):
    pass


class StoreUnreachable(_AboutAFile):
    pass


class ChangedMeanwhile(StoreError):
    """The record was corrected or voided after it was read."""
