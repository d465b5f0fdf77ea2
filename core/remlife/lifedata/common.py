"""Parameters and wording that several built-in models share."""

from collections.abc import Iterable
from datetime import date
from typing import Any

from remlife.lifedata.units import UNIT_LABELS
from remlife.sdk import Label, Notice, msg, parameter

_MOST_NAMED = 10
DATES = msg("Dates")
SIMULATION = msg("Monte Carlo")


def time_unit(section: Label, default: str = "unspecified") -> Any:
    return parameter(
        default,
        title=msg("Unit of time"),
        help=msg("The unit of every age and period here. It labels typed numbers and does not convert them."),
        choices=UNIT_LABELS,
        section=section,
    )


def start_date() -> Any:
    return parameter(
        None,
        title=msg("Counted from"),
        help=msg("The day on which the age was reached. With it, periods are also given as dates."),
        section=DATES,
    )


def daily_use() -> Any:
    return parameter(
        None,
        title=msg("Use per day"),
        help=msg("Turns hours, cycles or km into dates. A calendar unit needs none."),
        unit_from="time_unit",
        section=DATES,
        gt=0,
    )


def seed() -> Any:
    return parameter(
        1, title=msg("Seed"), help=msg("The same seed gives the same draws."), section=SIMULATION, ge=0
    )


def listed(names: Iterable[str]) -> str:
    every = list(names)
    return ", ".join(every[:_MOST_NAMED]) + "…" * (len(every) > _MOST_NAMED)


def day_value(day: date | None) -> str | None:
    return day.isoformat() if day else None


def day_cell(day: date | None) -> Label | None:
    return msg("{day}", day=day) if day else None


def weak_bound(*shares: float) -> list[Notice]:
    """For the survival and confidence that a period rests on."""
    message = msg(
        "A survival or confidence of {share:%} is below the usual 90 %, so the result leaves little or no "
        "margin.",
        share=min(shares),
    )
    return [Notice("weak_bound", message)] * (min(shares) < 0.9)
