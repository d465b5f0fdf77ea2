"""The parameters of `axlebox-interval`."""

from datetime import date
from typing import Literal, Self

from pydantic import model_validator

from remlife.lifedata import common
from remlife.lifedata.lives import Lives
from remlife.sdk import InputError, Parameters, msg, parameter
from remlife_sites import shared

MONTHS = msg("months")
_QUESTION, _LAW, _INSPECTIONS, _ARRIVALS = (
    msg("The question"),
    msg("The axle box's law"),
    msg("Inspections"),
    msg("Requests for repair"),
)


class AxleboxParameters(Parameters):
    age: float = parameter(
        20,
        title=msg("Age"),
        help=msg("The age that the unit has reached in sound condition."),
        unit=MONTHS,
        section=_QUESTION,
        ge=0,
    )
    survival: float = parameter(
        0.99,
        title=msg("Survival γ"),
        help=msg("The probability with which the unit must outlast the residual life."),
        section=_QUESTION,
        gt=0,
        lt=1,
    )
    daily_km: float = parameter(
        500,
        title=msg("Daily run"),
        help=msg("A wagon's mean run in a day."),
        unit=shared.KM,
        section=_QUESTION,
        gt=0,
    )
    detection_probability: float | None = parameter(
        None,
        title=msg("Detection P"),
        help=msg("The chance that one inspection finds a fault that is there."),
        section=_INSPECTIONS,
        gt=0,
        le=1,
    )
    inspection_cost: float | None = parameter(
        None,
        title=msg("Cost of one, c"),
        help=msg("The article takes 0.16 of an inspection point's upkeep, over the wagons that pass it."),
        section=_INSPECTIONS,
        gt=0,
    )
    loss_per_day: float | None = parameter(
        None,
        title=msg("Loss per day, V"),
        help=msg("From a hidden fault: a derailment's damage times its risk, over the interval."),
        section=_INSPECTIONS,
        gt=0,
    )
    lives: Lives | None = parameter(
        None,
        title=msg("Lives"),
        help=msg("Ages at which like units failed, and the ages of those that have not."),
        section=_LAW,
    )
    time_unit: Literal["months"] = parameter(
        "months",
        title=msg("Unit of time"),
        help=msg("The article's. A month of the safe interval is 30 days."),
        choices={"months": MONTHS},
        section=_LAW,
    )
    confidence: float = parameter(
        0.95,
        title=msg("Confidence"),
        help=msg("How sure the lower bound is, given that the law is fitted to a limited sample."),
        section=_LAW,
        ge=0.5,
        lt=1,
    )
    failure_mode: str = shared.failure_mode(_LAW)
    shape: float | None = parameter(
        None,
        title=msg("Shape β"),
        help=msg("In place of lives. The article has 1.68."),
        section=_LAW,
        ge=0.05,
        le=1e6,
    )
    scale: float | None = parameter(
        None,
        title=msg("Scale η"),
        help=msg("In place of lives. The article has 133.3."),
        unit=MONTHS,
        section=_LAW,
        gt=0,
    )
    wagons: int | None = parameter(
        None,
        title=msg("Wagons"),
        help=msg("How many send their requests. If not set, as many as there are lives."),
        section=_ARRIVALS,
        ge=1,
        le=10**8,
    )
    requests: int = parameter(
        5,
        title=msg("Requests in a batch"),
        help=msg("The gamma law gives the time until this many have come."),
        section=_ARRIVALS,
        ge=1,
        le=10_000,
    )
    start_date: date | None = common.start_date()

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.lives is not None and (self.shape or self.scale):
            raise InputError(
                msg("give either lives, or shape and scale, not both"),
                field="shape" if self.shape else "scale",
            )
        if self.lives is None and not (self.shape and self.scale):
            raise InputError(
                msg("give a table of lives, or shape and scale"),
                field="scale" if self.shape else "shape" if self.scale else "lives",
            )
        missing = [
            name
            for name in ("detection_probability", "inspection_cost", "loss_per_day")
            if getattr(self, name) is None
        ]
        if 0 < len(missing) < 3:
            raise InputError(
                msg("planning inspections needs the detection, the cost and the loss together"),
                field=missing[0],
            )
        return self
