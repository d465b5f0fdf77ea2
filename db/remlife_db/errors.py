"""Why the store refused. These carry facts; the core words them for the user."""


class StoreError(Exception):
    pass


class FileError(StoreError):
    """`path` is a file's, or a server's address."""

    def __init__(self, path: object, detail: str = "") -> None:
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


class InDispute(StoreError):
    """The record has rival versions, which must be settled before it is changed."""


class TagTaken(StoreError):
    pass


class OnNetworkShare(FileError):
    """`detail` is the kind of share."""


class BadAddress(StoreError):
    """Carries nothing, since the address may hold a password."""


class DriverMissing(StoreError):
    pass


class ServerUnreachable(FileError):
    pass


class PasswordNeeded(FileError):
    pass


class ValueRefused(FileError):
    pass


class ServerNotRestorable(FileError):
    pass
