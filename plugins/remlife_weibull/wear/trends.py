"""Each point's least-squares line, and what its uncertainty says of the margin to the limit."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import stdtr, stdtrit

from remlife.lifedata.lives import Floats
from remlife_weibull.wear.parameters import AT_LEAST, AT_MOST, WearParameters

LEAST_READINGS = 3


@dataclass(frozen=True)
class Trend:
    """The margin to the limit is `margin` at the age `centre`, and shrinks by `rate`."""

    centre: float
    margin: float
    rate: float
    margin_error: float
    rate_error: float
    freedom: int

    @classmethod
    def fitted(cls, ages: Floats, margins: Floats) -> "Trend":
        offsets, mean, freedom = ages - ages.mean(), float(margins.mean()), len(ages) - 2
        slope = float(offsets @ (margins - mean) / (offsets @ offsets)) if np.ptp(margins) else 0.0
        scatter = math.sqrt(np.sum((margins - mean - slope * offsets) ** 2) / freedom)
        return cls(
            float(ages.mean()),
            mean,
            -slope,
            scatter / math.sqrt(len(ages)),
            scatter / math.sqrt(offsets @ offsets),
            freedom,
        )

    @property
    def limit_age(self) -> float | None:
        return self.centre + self.margin / self.rate if self.rate > 0 else None

    def margin_at(self, ages: ArrayLike) -> Floats:
        return np.asarray(self.margin - self.rate * (np.asarray(ages, float) - self.centre), float)

    def error_at(self, ages: ArrayLike) -> Floats:
        return np.asarray(
            np.hypot(self.margin_error, self.rate_error * (np.asarray(ages, float) - self.centre)), float
        )

    def chance_within_limit(self, ages: ArrayLike) -> Floats:
        with np.errstate(over="ignore"):
            return np.asarray(
                stdtr(self.freedom, self.margin_at(ages) / np.maximum(self.error_at(ages), 1e-300)), float
            )

    def half_band(self, ages: Floats, level: float) -> Floats:
        return abs(float(stdtrit(self.freedom, level))) * self.error_at(ages)

    def drawn_lives(self, generator: np.random.Generator, draws: int, age: float) -> Floats:
        """Where lines drawn from the Student uncertainty cross the limit; `age` for one that lies past it."""
        spread = np.sqrt(self.freedom / generator.chisquare(self.freedom, draws))
        margin = self.margin + self.margin_error * spread * generator.standard_normal(draws)
        rate = self.rate + self.rate_error * spread * generator.standard_normal(draws)
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.where(
                rate > 0,
                self.centre + margin / rate,
                np.where(margin - rate * (age - self.centre) > 0, np.inf, age),
            )


@dataclass(frozen=True)
class Point:
    """`side` is 1 where values rise toward the limit, and -1 where they fall toward it."""

    name: str
    unit: str
    ages: Floats
    values: Floats
    limit: float | None
    side: int
    is_exponential: bool

    @property
    def margins(self) -> Floats:
        assert self.limit is not None
        return self.side * (
            np.log(self.limit / self.values) if self.is_exponential else self.limit - self.values
        )

    def values_at(self, margins: Floats) -> Floats:
        assert self.limit is not None
        return (
            self.limit * np.exp(np.minimum(-self.side * margins, 200))
            if self.is_exponential
            else self.limit - self.side * margins
        )

    @property
    def has_reached_limit(self) -> bool:
        return (
            self.limit is not None
            and len(self.ages) > 0
            and bool((self.margins[self.ages == self.ages[-1]] <= 0).any())
        )

    def is_accelerating(self) -> bool:
        """Whether the margin bends down, by a one-sided test of a squared term at 2.5 %."""
        if len(set(self.ages.tolist())) < 4:
            return False
        offsets = (self.ages - self.ages.mean()) / np.ptp(self.ages)
        design, freedom = np.vander(offsets, 3), len(offsets) - 3
        terms = np.linalg.lstsq(design, self.margins)[0]
        variance = (
            np.sum((self.margins - design @ terms) ** 2) / freedom * np.linalg.pinv(design.T @ design)[0, 0]
        )
        return bool(
            -terms[0] > max(stdtrit(freedom, 0.975) * math.sqrt(variance), 1e-9 * np.abs(self.margins).max())
        )

    def trend(self) -> Trend | None:
        if self.limit is None or len(self.ages) < LEAST_READINGS or self.ages[0] == self.ages[-1]:
            return None
        return Trend.fitted(self.ages, self.margins)


def points_of(given: WearParameters) -> Iterator[Point]:
    rows = defaultdict(list)
    for row in np.lexsort((given.readings.value, given.readings.age)):
        rows[given.readings.point[row]].append(row)
    limits = given.limits
    stated = (
        {}
        if limits is None
        else dict(
            zip(
                limits.point,
                zip(limits.limit.tolist(), limits.limit_is.tolist(), limits.unit, strict=True),
                strict=True,
            )
        )
    )
    for name in sorted(rows.keys() | stated.keys()):
        limit, side, unit = stated.get(name, (given.limit, 0, ""))
        ages, values = given.readings.age[rows[name]], given.readings.value[rows[name]]
        if not side:
            side = AT_LEAST if limit is not None and len(values) and values[0] > limit else AT_MOST
        yield Point(name, unit, ages, values, limit, side, given.trend == "exponential")
