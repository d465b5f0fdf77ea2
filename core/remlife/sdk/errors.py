"""Refusals that name their cause and its place."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

from remlife.sdk.text import Label, msg


@dataclass(frozen=True)
class Problem:
    """One thing wrong with the input. `row` counts from 1."""

    message: Label
    field: str | None = None
    row: int | None = None
    column: str | None = None

    def located(self) -> Label:
        """The message with its field, row and column in front."""
        message = self.within_field()
        return msg("{field}: {message}", field=self.field, message=message) if self.field else message

    def within_field(self) -> Label:
        """The message with its row and column in front."""
        if self.row and self.column:
            return msg(
                "row {row}, column {column}: {message}",
                row=self.row,
                column=self.column,
                message=self.message,
            )
        if self.row:
            return msg("row {row}: {message}", row=self.row, message=self.message)
        if self.column:
            return msg("column {column}: {message}", column=self.column, message=self.message)
        return self.message


class InputError(ValueError):
    """The input is refused and nothing was changed. `problems` lists every cause."""

    def __init__(
        self, message: Label, *, field: str | None = None, row: int | None = None, column: str | None = None
    ) -> None:
        super().__init__(message)
        self.problems: tuple[Problem, ...] = (Problem(message, field, row, column),)

    @classmethod
    def of(cls, problems: Iterable[Problem]) -> Self:
        error = cls("")
        error.problems = tuple(problems)
        return error

    def __str__(self) -> str:
        return "\n".join(str(problem.located()) for problem in self.problems)


class Cancelled(Exception):
    """The user stopped the calculation."""
