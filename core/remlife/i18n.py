"""Turning messages, numbers and figures into the user's language."""

from datetime import date, datetime
from gettext import NullTranslations

from remlife.sdk import Figure, Heading, InputError, Label, msg
from remlife.sdk.numbers import format_number, format_percent
from remlife.sdk.result import Cell
from remlife.sdk.text import Text, format_moment, render


class Language:
    def __init__(self, translations: NullTranslations | None = None) -> None:
        self._translations = translations or NullTranslations()

    def __call__(self, label: Label) -> str:
        return render(label, self._translations)

    def number(self, value: float, digits: int | None = None) -> str:
        return format_number(value, digits)

    def exactly(self, value: float) -> str:
        """A recorded number with every digit that it was given with."""
        return repr(float(value)).removesuffix(".0")

    def percent(self, share: float, digits: int | None = None) -> str:
        return format_percent(share, digits)

    def moment(self, moment: date | None) -> str:
        if moment is None:
            return ""
        return format_moment(moment) if isinstance(moment, datetime) else moment.isoformat()

    def cell(self, value: Cell, style: Figure | Heading) -> str:
        """A figure's or a table's value, without its unit."""
        if value is None:
            return "–"
        if isinstance(value, str | Text):
            return self(value)
        if style.percent:
            return self.percent(value, style.digits)
        return str(value) if isinstance(value, int) else self.number(value, style.digits)

    def with_unit(self, label: Label, unit: Label) -> str:
        return self(msg("{label}, {unit}", label=label, unit=unit) if unit else label)

    def problems(self, error: InputError) -> list[str]:
        return [self(problem.located()) for problem in error.problems]


ENGLISH = Language()
