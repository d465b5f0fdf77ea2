"""The parameters of `weibull-life`."""

from datetime import date
from typing import Literal, Self

from pydantic import model_validator

from remlife.lifedata import common
from remlife.lifedata.lives import Lives
from remlife.lifedata.units import TimeUnit
from remlife.sdk import InputError, NumberColumn, Parameters, Table, TextColumn, msg, parameter

_QUESTION = msg("The question")
_DATA = msg("Lives of like units")
_KNOWN_LAW = msg("A known law, in place of lives")
_GROUP = msg("Planning for a group")


class Fleet(Table):
    label = TextColumn(msg("Asset"), optional=True, aliases=("tag", "unit", "name", "объект", "об'єкт"))
    age = NumberColumn(
        msg("Age"),
        unit_from="time_unit",
        ge=0,
        aliases=("time", "возраст", "наработка", "вік", "напрацювання"),
    )
    count = NumberColumn(
        msg("Count"), help=msg("How many units the row stands for."), default=1, whole=True, ge=1, le=1e9
    )
    horizon = NumberColumn(
        msg("To examination"),
        help=msg("The period to its next examination."),
        unit_from="time_unit",
        optional=True,
        ge=0,
    )
    daily_use = NumberColumn(msg("Use per day"), unit_from="time_unit", optional=True, gt=0)


class LifeParameters(Parameters):
    age: float = parameter(
        0,
        title=msg("Age"),
        help=msg("The age that the unit has reached in sound condition."),
        unit_from="time_unit",
        section=_QUESTION,
        ge=0,
    )
    survival: float = parameter(
        0.9,
        title=msg("Survival γ"),
        help=msg("The probability with which the unit must outlast the residual life."),
        section=_QUESTION,
        gt=0,
        lt=1,
    )
    confidence: float = parameter(
        0.95,
        title=msg("Confidence"),
        help=msg("How sure the lower bound is, given that the law is fitted to a limited sample."),
        section=_QUESTION,
        ge=0.5,
        lt=1,
    )
    horizon: float | None = parameter(
        None,
        title=msg("Horizon"),
        help=msg("A period from now for which to give the chance of failure."),
        unit_from="time_unit",
        section=_QUESTION,
        ge=0,
    )
    time_unit: TimeUnit = common.time_unit(_QUESTION)
    lives: Lives | None = parameter(
        None,
        title=msg("Lives"),
        help=msg("Ages at which like units failed, and the ages of those that have not."),
        section=_DATA,
    )
    method: Literal["mle", "rrx", "rry"] = parameter(
        "mle",
        title=msg("Fitting method"),
        help=msg("How shape and scale are estimated. The lower bound always comes from the likelihood."),
        choices={
            "mle": msg("maximum likelihood"),
            "rrx": msg("rank regression on X"),
            "rry": msg("rank regression on Y"),
        },
        section=_DATA,
    )
    assumed_shape: float | None = parameter(
        None,
        title=msg("Assumed shape"),
        help=msg("A shape known from like equipment, for lives with few failures or none."),
        section=_DATA,
        ge=0.05,
        le=1000,
    )
    fleet: Fleet | None = parameter(
        None,
        title=msg("Working units"),
        help=msg("Units to rank by risk and to forecast failures for. A run on a group fills this."),
        section=_GROUP,
    )
    forecast_years: int = parameter(
        10,
        title=msg("Years to forecast"),
        help=msg("How far ahead to count the working units' failures."),
        section=_GROUP,
        ge=1,
        le=100,
    )
    planned_cost: float | None = parameter(
        None,
        title=msg("Planned cost"),
        help=msg("Of replacing a sound unit, in any currency."),
        section=_GROUP,
        gt=0,
    )
    unplanned_cost: float | None = parameter(
        None,
        title=msg("Unplanned cost"),
        help=msg("Of a failure, with the replacement and all losses."),
        section=_GROUP,
        gt=0,
    )
    start_date: date | None = common.start_date()
    daily_use: float | None = common.daily_use()
    shape: float | None = parameter(
        None,
        title=msg("Shape β"),
        help=msg("Above 1 the hazard rises with age; below 1 it falls."),
        section=_KNOWN_LAW,
        ge=0.05,
        le=1e6,
    )
    scale: float | None = parameter(
        None,
        title=msg("Scale η"),
        help=msg("The age by which 63.2 % of units have failed."),
        unit_from="time_unit",
        section=_KNOWN_LAW,
        gt=0,
    )
    draws: int = parameter(
        10_000,
        title=msg("Draws"),
        help=msg("How many residual lives to simulate."),
        section=common.SIMULATION,
        ge=2,
        le=1_000_000_000,
    )
    seed: int = common.seed()

    @model_validator(mode="after")
    def _both_costs_or_neither(self) -> Self:
        if (self.planned_cost is None) != (self.unplanned_cost is None):
            raise InputError(
                msg("both costs are needed for a replacement age"),
                field="planned_cost" if self.planned_cost is None else "unplanned_cost",
            )
        return self

    @model_validator(mode="after")
    def _one_source_of_the_law(self) -> Self:
        given_law = self.shape is not None or self.scale is not None
        if self.lives is not None:
            if given_law:
                raise InputError(
                    msg(
                        "give either lives, or shape and scale, not both; to fix the shape use assumed_shape"
                    ),
                    field="shape" if self.shape is not None else "scale",
                )
            if self.assumed_shape is not None and self.method != "mle":
                raise InputError(
                    msg("an assumed shape is fitted by likelihood only; use mle"), field="method"
                )
        elif not given_law:
            raise InputError(msg("give a table of lives, or shape and scale"), field="lives")
        elif self.scale is None:
            raise InputError(
                msg("is needed with a shape; to fit it to lives use assumed_shape"), field="scale"
            )
        elif self.shape is None:
            raise InputError(msg("is needed with a scale"), field="shape")
        elif self.assumed_shape is not None:
            raise InputError(msg("applies to lives, not to a known law"), field="assumed_shape")
        return self
