"""A structure's life: the earliest of its points' crossings."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq

from remlife.lifedata.clock import day_after, use_per_day
from remlife.lifedata.fitting import fit_by_likelihood
from remlife.lifedata.likelihood import Likelihood
from remlife.lifedata.lives import Floats, Sample
from remlife.lifedata.weibull import Weibull
from remlife.sdk import InputError, Progress, msg
from remlife_weibull.wear.parameters import WearParameters
from remlife_weibull.wear.trends import Point, Trend, points_of


@dataclass(frozen=True)
class Assessment:
    """`residual_life` is None where the trends never make a crossing that likely."""

    parameters: WearParameters
    age: float
    points: Sequence[Point]
    trends: dict[str, Trend]
    residual_life: float | None
    lives: Floats
    shown_until: float
    law: Weibull | None

    @property
    def worn_out(self) -> list[Point]:
        return [point for point in self.points if point.has_reached_limit]

    @property
    def governing(self) -> tuple[str, float | None] | None:
        """The point whose line crosses first, and when. A point already at its limit comes before any."""
        crossings = {
            name: trend.limit_age for name, trend in self.trends.items() if trend.limit_age is not None
        }
        names = [point.name for point in self.worn_out] or list(crossings)
        name = min(names, key=lambda name: crossings.get(name, np.inf), default=None)
        return None if name is None else (name, crossings.get(name))

    @property
    def until(self) -> date | None:
        given = self.parameters
        return day_after(given.start_date, self.residual_life, use_per_day(given.time_unit, given.daily_use))


def chance_of_outlasting(trends: Sequence[Trend], ages: ArrayLike) -> Floats:
    return np.asarray(np.prod([trend.chance_within_limit(ages) for trend in trends], axis=0), float)


def period_with_survival(trends: Sequence[Trend], age: float, survival: float, scale: float) -> float | None:
    """From `age` to where the product of the points' chances first falls to `survival`."""
    periods = scale * np.append(0, np.geomspace(1e-6, 1e6, 1200))
    below = np.flatnonzero(chance_of_outlasting(trends, age + periods) <= survival)
    if not len(below) or below[0] == 0:
        return 0.0 if len(below) else None
    bracket = periods[below[0] - 1], periods[below[0]]
    return float(
        brentq(
            lambda period: float(chance_of_outlasting(trends, age + period)) - survival,
            *bracket,
            xtol=1e-13 * scale,
        )
    )


def assess(given: WearParameters, progress: Progress) -> Assessment:
    points = list(points_of(given))
    trends = {point.name: trend for point in points if (trend := point.trend())}
    is_worn_out = any(point.has_reached_limit for point in points)
    if not trends and not is_worn_out:
        raise InputError(
            msg(
                "no point has a limit and three or more readings at different ages, so there is no trend to "
                "follow"
            ),
            field="readings",
        )
    age = float(given.readings.age.max()) if given.age is None else given.age
    scale = float(np.ptp(given.readings.age)) or 1.0
    life = 0.0 if is_worn_out else period_with_survival(list(trends.values()), age, given.survival, scale)
    generator, lives = np.random.default_rng(given.seed), np.full(given.draws, np.inf)
    for done, trend in enumerate(trends.values()):
        progress.checkpoint(0.8 * done / len(trends))
        np.minimum(lives, trend.drawn_lives(generator, given.draws, age), out=lives)
    last = _shown_until(lives, max(age, scale))
    return Assessment(given, age, points, trends, life, lives, last, _weibull_of(lives, last))


def _shown_until(lives: Floats, present: float) -> float:
    """Student's tails are long, and some lines never cross."""
    finite = lives[np.isfinite(lives)]
    if len(finite) < len(lives) / 2:
        return 4 * present
    lower, upper, last = np.quantile(finite, [0.25, 0.75, 0.999])
    return float(min(last, upper + 4 * (upper - lower)))


def _weibull_of(lives: Floats, last: float) -> Weibull | None:
    """Lives beyond the histogram count as suspensions."""
    lives = lives[lives > 0]
    if not len(lives) or last <= 0:
        return None
    sample = Sample(
        np.broadcast_to(0.0, len(lives)),
        np.minimum(lives, last),
        np.where(lives <= last, lives, np.inf),
        np.broadcast_to(1.0, len(lives)),
    )
    try:
        return fit_by_likelihood(sample, Likelihood(sample))
    except InputError:
        return None  # readings on an exact line give one life
