"""A group's working units under one law: who is most at risk, and how many failures to expect."""

import math
from dataclasses import dataclass
from datetime import date

import numpy as np

from remlife.lifedata.bounds import Bounds
from remlife.lifedata.clock import day_after, use_per_day
from remlife.lifedata.lives import Floats
from remlife.lifedata.weibull import Weibull
from remlife.sdk import InputError, Progress, msg
from remlife_weibull.life.parameters import Fleet, LifeParameters

MOST_BOUNDED = 300
_DAYS_A_YEAR = 365.25
_STEPS_A_LIFE, _MOST_STEPS = 60, 6000


@dataclass(frozen=True)
class Ranked:
    label: str
    count: int
    age: float
    period: float
    risk: float | None
    upper_risk: float | None
    lower_life: float | None
    until: date | None


@dataclass(frozen=True)
class Forecast:
    """Failures in each coming year: of the present units alone, and if each failed unit is replaced."""

    first: Floats
    with_renewal: Floats | None


def _per_day(given: LifeParameters, fleet: Fleet) -> Floats:
    """NaN where unknown."""
    if calendar := use_per_day(given.time_unit, None):
        return np.full(len(fleet), calendar)
    return np.where(np.isnan(fleet.daily_use), given.daily_use or np.nan, fleet.daily_use)


def _risks(law: Weibull, ages: Floats, periods: Floats) -> Floats:
    with np.errstate(divide="ignore", over="ignore", invalid="ignore"):
        spent_share = np.where(periods > 0, -np.expm1(-law.shape * np.log1p(periods / ages)), 0)
        return np.asarray(
            np.where(periods > 0, -np.expm1(-(((ages + periods) / law.scale) ** law.shape) * spent_share), 0),
            float,
        )


def ranking(
    given: LifeParameters,
    fleet: Fleet,
    law: Weibull,
    has_estimate: bool,
    bounds: Bounds | None,
    progress: Progress,
) -> list[Ranked]:
    """Each unit's period runs to its next examination, or else is the horizon, or else a year."""
    per_day = _per_day(given, fleet)
    periods = np.where(
        np.isnan(fleet.horizon),
        _DAYS_A_YEAR * per_day if given.horizon is None else given.horizon,
        fleet.horizon,
    )
    if np.isnan(periods).any():
        raise InputError(
            msg("is needed to rank the working units, since a year's use is unknown"), field="horizon"
        )
    risks, ranked = _risks(law, fleet.age, periods), []
    for place, index in enumerate(np.argsort(-risks, kind="stable")):
        age, period, upper, life = float(fleet.age[index]), float(periods[index]), None, None
        if bounds and place < MOST_BOUNDED:
            progress.checkpoint(0.7 + 0.2 * place / MOST_BOUNDED)
            life = bounds.residual_life(age, given.survival).value
            upper = float(bounds.failure_probability(age, np.array([period]))[1][0]) if period else 0.0
        risk = float(risks[index]) if has_estimate else None
        label = fleet.label[index] or f"#{index + 1}"
        ranked.append(
            Ranked(
                label,
                int(fleet.count[index]),
                age,
                period,
                risk,
                upper,
                life,
                day_after(given.start_date, life, float(per_day[index])),
            )
        )
    return ranked


def forecast(given: LifeParameters, fleet: Fleet, law: Weibull) -> Forecast | None:
    """A replacement is taken to work at the fleet's mean rate."""
    yearly = _DAYS_A_YEAR * _per_day(given, fleet)
    if np.isnan(yearly).any():
        return None
    years, mean_use = given.forecast_years, float(np.average(yearly, weights=fleet.count))
    needed = math.ceil(min(_STEPS_A_LIFE * mean_use / float(law.residual_life(0, 0.5)), 1e9))
    is_resolved = needed * years <= _MOST_STEPS
    steps = max(needed, 12) if is_resolved else 1
    failed = np.array(
        [fleet.count @ _risks(law, fleet.age, yearly * step / steps) for step in range(years * steps + 1)]
    )
    first = np.diff(failed)
    return Forecast(
        first.reshape(years, steps).sum(axis=1),
        _renewed(first, law, mean_use / steps).reshape(years, steps).sum(axis=1) if is_resolved else None,
    )


def _renewed(first: Floats, law: Weibull, step: float) -> Floats:
    """The renewal equation, with each failure put at the middle of its step."""
    lags = np.diff(law.failure_probability(0, step * (np.arange(len(first)) + 0.5)), prepend=0)
    total = np.zeros(len(first))
    for index in range(len(first)):
        total[index] = (first[index] + total[:index] @ lags[index:0:-1]) / (1 - lags[0])
    return total
