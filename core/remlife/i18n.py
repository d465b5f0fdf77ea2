"""Turning messages, numbers and figures into the user's language."""

from gettext import NullTranslations

from remlife.sdk import Figure, Heading, InputError, Label, msg
from remlife.sdk.numbers import format_number, format_percent
from remlife.sdk.result import Cell
from remlife.sdk.text import Text, render


class Language:
    def __init__(self, translations: NullTranslations | None = None) -> None:
        self._translations = translations or NullTranslations()

    def __call__(self, label: Label) -> str:
        return render(label, self._translations)

    def cell(self, value: Cell, style: Figure | Heading) -> str:
        """A figure's or a table's value, without its unit."""
        if value is None:
            return "–"
        if isinstance(value, str | Text):
            return self(value)
        if style.percent:
            return format_percent(value, style.digits)
        return str(value) if isinstance(value, int) else format_number(value, style.digits)

    def with_unit(self, label: Label, unit: Label) -> str:
        return self(msg("{label}, {unit}", label=label, unit=unit) if unit else label)

    def problems(self, error: InputError) -> list[str]:
        return [self(problem.located()) for problem in error.problems]


ENGLISH = Language()
