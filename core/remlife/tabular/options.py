"""What the user may settle where a file does not say."""

from collections.abc import Sequence
from dataclasses import dataclass

from remlife.sdk import InputError, Label

DATE_ORDERS = ("dmy", "mdy", "ymd")


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    encoding: str | None = None
    sheet: str | None = None
    date_order: str | None = None
    decimal: str | None = None


class Unsettled(InputError):
    """The file can be read in more than one way. `option` names the `ReadOptions` field that decides."""

    sheets: Sequence[str] = ()

    def __init__(
        self, message: Label, option: str, row: int | None = None, column: str | None = None
    ) -> None:
        super().__init__(message, row=row, column=column)
        self.option = option
