"""The parameters of `wear-life`."""

from collections import Counter
from collections.abc import Iterable
from datetime import date
from typing import Literal, Self

import numpy as np
from pydantic import model_validator

from remlife.lifedata import common
from remlife.lifedata.units import TimeUnit
from remlife.sdk import (
    CodeColumn,
    InputError,
    NumberColumn,
    Parameters,
    Problem,
    Table,
    TextColumn,
    msg,
    parameter,
)

FROM_READINGS, AT_LEAST, AT_MOST = 0, -1, 1
_QUESTION, _DATA = msg("The question"), msg("Measurements")
_POINT_WORDS = ("specimen", "точка", "параметр")


class Readings(Table):
    point = TextColumn(msg("Point"), aliases=_POINT_WORDS)
    age = NumberColumn(
        msg("Age"),
        help=msg("The structure's age at the reading."),
        unit_from="time_unit",
        ge=0,
        aliases=("time", "возраст", "наработка", "вік", "напрацювання"),
    )
    value = NumberColumn(msg("Value"), aliases=("reading", "значение", "значення"))


class Limits(Table):
    point = TextColumn(msg("Point"), aliases=_POINT_WORDS)
    limit = NumberColumn(msg("Limit"), aliases=("предел", "межа"))
    limit_is = CodeColumn(
        msg("Must be"),
        {FROM_READINGS: msg("as the first reading"), AT_LEAST: msg("at least"), AT_MOST: msg("at most")},
        help=msg("Which side of the limit is sound."),
        default=FROM_READINGS,
        words={AT_LEAST: ("min",), AT_MOST: ("max",)},
    )
    unit = TextColumn(msg("Unit"), optional=True)

    def check(self) -> Iterable[Problem]:
        counts = Counter(self.point)
        return self.problems_where(
            np.array([counts[name] > 1 for name in self.point]), "point", msg("has more than one limit")
        )


class WearParameters(Parameters):
    age: float | None = parameter(
        None,
        title=msg("Age"),
        help=msg("The structure's age now. Without it, the age at the latest reading."),
        unit_from="time_unit",
        section=_QUESTION,
        ge=0,
    )
    survival: float = parameter(
        0.9,
        title=msg("Survival γ"),
        help=msg("The probability with which every point must stay within its limit."),
        section=_QUESTION,
        gt=0,
        lt=1,
    )
    trend: Literal["linear", "exponential"] = parameter(
        "linear",
        title=msg("Trend"),
        help=msg("Linear for wear and corrosion, exponential for cracks."),
        choices={"linear": msg("linear"), "exponential": msg("exponential")},
        section=_QUESTION,
    )
    time_unit: TimeUnit = common.time_unit(_QUESTION)
    readings: Readings = parameter(
        title=msg("Readings"),
        help=msg("Three or more for each point, all of the part now fitted."),
        section=_DATA,
    )
    limits: Limits | None = parameter(
        None, title=msg("Limits"), help=msg("The value at which each point is rejected."), section=_DATA
    )
    limit: float | None = parameter(
        None,
        title=msg("Common limit"),
        help=msg("The limit of every point that the table of limits leaves out."),
        section=_DATA,
    )
    start_date: date | None = common.start_date()
    daily_use: float | None = common.daily_use()
    draws: int = parameter(
        10_000,
        title=msg("Draws"),
        help=msg("How many structures to simulate."),
        section=common.SIMULATION,
        ge=100,
        le=10_000_000,
    )
    seed: int = common.seed()

    @model_validator(mode="after")
    def _usable(self) -> Self:
        if self.limits is None and self.limit is None:
            raise InputError(msg("give a table of limits, or one common limit"), field="limits")
        if self.trend == "exponential":
            message = msg("must be above 0 for an exponential trend")
            problems = [
                Problem(message, "readings", each.row, "value")
                for each in Table.problems_where(self.readings.value <= 0, "value", message)
            ]
            if self.limits is not None:
                problems += [
                    Problem(message, "limits", each.row, "limit")
                    for each in Table.problems_where(self.limits.limit <= 0, "limit", message)
                ]
            problems += [Problem(message, "limit")] * (self.limit is not None and self.limit <= 0)
            if problems:
                raise InputError.of(problems)
        return self
