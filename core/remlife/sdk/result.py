"""What a model returns."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any, TypeAlias

from remlife.sdk.charts import Chart
from remlife.sdk.text import Label

Cell: TypeAlias = Label | int | float | None


@dataclass(frozen=True)
class Notice:
    """A warning. Programs rely on `code`, so it never changes; the wording may."""

    code: str
    message: Label


@dataclass(frozen=True)
class Figure:
    """A value as the user reads it. `key` figures are shown large, the first as the one to act on."""

    label: Label
    value: Cell
    unit: Label = ""
    digits: int | None = field(default=3, kw_only=True)
    percent: bool = field(default=False, kw_only=True)
    key: bool = field(default=False, kw_only=True)
    note: Label = field(default="", kw_only=True)


@dataclass(frozen=True)
class Heading:
    """A column of a result table: its JSON `name`, and how the user reads it."""

    name: str
    label: Label
    unit: Label = ""
    digits: int | None = field(default=3, kw_only=True)
    percent: bool = field(default=False, kw_only=True)


@dataclass(frozen=True)
class ResultTable:
    name: str
    title: Label
    headings: Sequence[Heading]
    rows: Sequence[Sequence[Cell]]

    def __post_init__(self) -> None:
        if any(len(row) != len(self.headings) for row in self.rows):
            raise ValueError(f"table {self.name}: every row needs one cell for each heading")


@dataclass(frozen=True)
class Step:
    """One step of the method. `formula` is in Typst's math notation, and is typeset on paper."""

    text: Label
    formula: str = ""


@dataclass(frozen=True)
class Proposal:
    """A date for the asset's next inspection of this `kind`, which the user may take into the due list."""

    title: Label
    due: date
    kind: str = "test"


@dataclass(frozen=True)
class NextStep:
    """Another model, by its id, and the parameters that this result gives it."""

    model: str
    parameters: Mapping[str, Any]


@dataclass(frozen=True, kw_only=True)
class Result:
    """`values` is for programs: JSON data, None where a value does not exist. The rest is for people.

    `safe_until` is the last day of work that the result supports, and the default period of its
    certificate. `sliders` gives a range for each number parameter that is worth sweeping. A result that
    depended on the clock, as a search cut short does, is not `repeatable`.
    """

    values: Mapping[str, Any]
    conclusion: Label
    figures: Sequence[Figure] = ()
    warnings: Sequence[Notice] = ()
    assumptions: Sequence[Label] = ()
    method: Sequence[Step] = ()
    tables: Sequence[ResultTable] = ()
    charts: Sequence[Chart] = ()
    safe_until: date | None = None
    proposal: Proposal | None = None
    sliders: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    next_steps: Sequence[NextStep] = ()
    repeatable: bool = True
