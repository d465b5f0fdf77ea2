"""The parameters of `forestry-complex`."""

from collections.abc import Iterable
from datetime import date
from typing import Literal, Self

import numpy as np
from pydantic import model_validator

from remlife.sdk import InputError, NumberColumn, Parameters, Problem, Table, TextColumn, msg, parameter

HOURS = msg("hours")
_QUESTION, _COMPLEX, _SHIFTS = msg("The question"), msg("The complex"), msg("Shift pattern")


class Machines(Table):
    name = TextColumn(msg("Machine"), optional=True, aliases=("tag", "машина"))
    failure_rate = NumberColumn(
        msg("Failure rate"),
        help=msg("Beside failures and hours, this is the maker's figure, used only where they are too few."),
        unit=msg("1/h"),
        optional=True,
        ge=0,
        aliases=("интенсивность отказов", "інтенсивність відмов"),
    )
    productivity = NumberColumn(
        msg("Productivity"),
        unit=msg("m³/h"),
        optional=True,
        gt=0,
        aliases=("производительность", "продуктивність"),
    )
    start_delay = NumberColumn(
        msg("Start delay"),
        help=msg("Hours after the first machine."),
        unit=HOURS,
        default=0,
        ge=0,
        aliases=("задержка", "затримка"),
    )
    failures = NumberColumn(
        msg("Failures"),
        help=msg("Recorded within the hours beside."),
        optional=True,
        whole=True,
        ge=0,
        aliases=("отказы", "відмови"),
    )
    hours = NumberColumn(
        msg("Observed for"),
        help=msg("The machine's own hours in which its failures were recorded."),
        unit=HOURS,
        optional=True,
        gt=0,
        aliases=("hours observed", "наработка", "напрацювання"),
    )

    def check(self) -> Iterable[Problem]:
        no_count, no_hours = np.isnan(self.failures), np.isnan(self.hours)
        return [
            *self.problems_where(
                np.isnan(self.productivity),
                "productivity",
                msg("a value is needed; history takes it from the machine's custom field “Productivity”"),
            ),
            *self.problems_where(
                np.isnan(self.failure_rate) & no_count & no_hours,
                "failure_rate",
                msg("is needed, or else failures and hours"),
            ),
            *self.problems_where(
                no_count & ~no_hours, "failures", msg("is needed with hours; give 0 for none")
            ),
            *self.problems_where(no_hours & ~no_count, "hours", msg("is needed with failures")),
        ]


class ComplexParameters(Parameters):
    time: float = parameter(
        0,
        title=msg("Time worked"),
        help=msg("Operating hours since the first machine started, or was last tested."),
        unit=HOURS,
        section=_QUESTION,
        ge=0,
    )
    target_reliability: float = parameter(
        0.9,
        title=msg("Reliability wanted"),
        help=msg(
            "The window opens when half of all complexes have failed. This gives an earlier time of your "
            "choice."
        ),
        section=_QUESTION,
        gt=0,
        lt=1,
    )
    confidence: float = parameter(
        0.9,
        title=msg("Confidence"),
        help=msg("Of the two-sided intervals for rates that come from failures and hours."),
        section=_QUESTION,
        ge=0.5,
        lt=1,
    )
    machines: Machines = parameter(
        title=msg("Machines"), help=msg("All must work for the complex to work."), section=_COMPLEX
    )
    clock: Literal["calendar", "duty"] = parameter(
        "calendar",
        title=msg("Machines age"),
        help=msg("All the time that the complex works, or each only during its own operation."),
        choices={"calendar": msg("all the time"), "duty": msg("in their own operation")},
        section=_COMPLEX,
    )
    cycle_variance: float = parameter(
        0,
        title=msg("Variance of the cycle"),
        help=msg("Of the time that it takes to make one cubic metre."),
        unit=msg("h²"),
        section=_COMPLEX,
        ge=0,
    )
    start_date: date | None = parameter(
        None,
        title=msg("Counted from"),
        help=msg(
            "The day at whose end the hours worked were reached. With it, the window is also given in dates."
        ),
        section=_SHIFTS,
    )
    shift_hours: float = parameter(
        8,
        title=msg("Shift length"),
        help=msg("Operating hours in one shift."),
        unit=HOURS,
        section=_SHIFTS,
        gt=0,
        le=24,
    )
    shifts_per_day: int = parameter(
        1, title=msg("Shifts a day"), help=msg("On each working day."), section=_SHIFTS, ge=1, le=24
    )
    days_per_week: int = parameter(
        5,
        title=msg("Days a week"),
        help=msg("Working days, counted from Monday. Holidays are not allowed for."),
        section=_SHIFTS,
        ge=1,
        le=7,
    )

    @model_validator(mode="after")
    def _fits_in_a_day(self) -> Self:
        if self.shift_hours * self.shifts_per_day > 24:
            raise InputError(msg("the shifts add up to more than 24 hours"), field="shifts_per_day")
        return self
