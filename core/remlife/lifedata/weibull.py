"""The Weibull law R(t) = exp(-(t/scale)^shape), worked in logarithms so that no age overflows."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammaincc, gammaln

from remlife.lifedata.lives import Floats

LEAST_SHAPE, GREATEST_SHAPE = 0.05, 1e6
# Beyond this cumulative hazard the incomplete gamma function nears underflow.
_FAR_TAIL = 100.0


def log_hazard_within(shape: ArrayLike, log_scale: ArrayLike, age: float, period: ArrayLike) -> Floats:
    """ln of the cumulative hazard between `age` and `age + period`. Arguments broadcast."""
    shape, period = np.asarray(shape, float), np.asarray(period, float)
    with np.errstate(divide="ignore", over="ignore"):
        log_hazard: Floats = shape * (np.log(age + period) - np.asarray(log_scale))
        if age > 0:
            log_hazard = log_hazard + np.log(-np.expm1(-shape * np.log1p(period / age)))
    return log_hazard


def period_with_hazard(shape: ArrayLike, log_scale: ArrayLike, age: float, hazard: ArrayLike) -> Floats:
    """The period after `age` within which the cumulative hazard is `hazard`. Arguments broadcast."""
    shape, log_scale = np.asarray(shape, float), np.asarray(log_scale, float)
    with np.errstate(divide="ignore", over="ignore"):
        log_hazard = np.log(np.asarray(hazard, float))
        if age == 0:
            return np.asarray(np.exp(log_scale + log_hazard / shape), float)
        growth = np.logaddexp(0, log_hazard - shape * (math.log(age) - log_scale)) / shape
        return np.asarray(age * np.expm1(growth), float)


def chance_of_failure(log_hazard: ArrayLike) -> Floats:
    with np.errstate(over="ignore"):
        return np.asarray(-np.expm1(-np.exp(np.asarray(log_hazard, float))), float)


@dataclass(frozen=True)
class Weibull:
    shape: float
    scale: float

    def failure_probability(self, age: float, period: ArrayLike) -> Floats:
        """The chance that a unit sound at `age` fails within `period`."""
        return chance_of_failure(log_hazard_within(self.shape, math.log(self.scale), age, period))

    def residual_life(self, age: float, survival: Any) -> Floats:
        """The further life that a unit sound at `age` exceeds with probability `survival`."""
        return period_with_hazard(self.shape, math.log(self.scale), age, -np.log(survival))

    def mean_residual_life(self, age: float) -> float:
        log_spent = self.shape * (math.log(age) - math.log(self.scale)) if age else -math.inf
        order = 1 / self.shape
        if log_spent > math.log(_FAR_TAIL):
            hazards, weights = np.polynomial.laguerre.laggauss(32)
            return float(weights @ period_with_hazard(self.shape, math.log(self.scale), age, hazards))
        mean_life = self.scale * math.exp(gammaln(1 + order))
        if log_spent < -40:
            return mean_life - age  # no unit has failed yet, and the spent hazard would underflow
        spent = math.exp(log_spent)
        return mean_life * math.exp(spent) * float(gammaincc(order, spent))
