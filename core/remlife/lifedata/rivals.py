"""Other laws fitted to the same lives: lognormal, exponential, and a bent Weibull that tests the fit."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize
from scipy.special import log_ndtr, ndtri, ndtri_exp

from remlife.lifedata.condensing import condensed
from remlife.lifedata.lives import Floats, Sample
from remlife.lifedata.weibull import Weibull

LEAST_FAILURES_TO_TEST = 15
_OfLogAge = Callable[[Floats], Floats]


@dataclass(frozen=True)
class Lognormal:
    mu: float
    sigma: float

    def failure_probability(self, age: float, period: Floats) -> Floats:
        return np.asarray(
            -np.expm1(self._log_survival(age + period) - self._log_survival(np.array(age))), float
        )

    def _log_survival(self, ages: Floats) -> Floats:
        with np.errstate(divide="ignore"):
            return np.asarray(log_ndtr((self.mu - np.log(ages)) / self.sigma), float)

    def residual_life(self, age: float, survival: float) -> float:
        z = float(ndtri_exp(self._log_survival(np.array(age)) + math.log(survival)))
        return math.exp(min(self.mu - self.sigma * z, 700)) - age


class Terms:
    """The likelihood's terms for any law. Ages are held as z = β ln(t/η) of the fitted Weibull."""

    def __init__(self, sample: Sample, law: Weibull) -> None:
        self._law, self.failures = law, sample.failures
        exact, failed = sample.exact, sample.failed
        self._exact, self._suspended, self._entered = (
            condensed(self._standard(ages[rows]), sample.count[rows], 1)
            for ages, rows in (
                (sample.sound, exact),
                (sample.sound, ~failed),
                (sample.entry, sample.entry > 0),
            )
        )
        lower, upper, span_counts = sample.spans()
        self._spans = self._standard(lower), self._standard(upper), span_counts
        ages, counts = self._exact
        self._jacobian = float(counts @ (math.log(law.shape / law.scale) - ages / law.shape))

    def _standard(self, ages: Floats) -> Floats:
        with np.errstate(divide="ignore"):
            return np.asarray(self._law.shape * np.log(ages / self._law.scale), float)

    def log_likelihood(self, log_survival: _OfLogAge, log_density: _OfLogAge) -> float:
        """The law is given in z; the result is in the lives' own unit."""
        total = self._jacobian + self._exact[1] @ log_density(self._exact[0])
        for (ages, counts), sign in ((self._suspended, 1), (self._entered, -1)):
            if len(ages):
                total += sign * (counts @ log_survival(ages))
        lower, upper, counts = self._spans
        if len(counts):
            sound = log_survival(lower)
            total += counts @ (sound + np.log(-np.expm1(log_survival(upper) - sound)))
        return float(total)

    def _best(self, value: Callable[[Floats], float], start: list[float]) -> tuple[Floats, float]:
        def loss(point: Floats) -> float:
            found = (self._jacobian - value(point)) / self.failures
            return found if math.isfinite(found) else 1e12

        with np.errstate(all="ignore"):
            best = minimize(
                loss,
                start,
                method="L-BFGS-B",
                bounds=[(-60, 60)] * len(start),
                options={"ftol": 1e-14, "gtol": 1e-7},
            )
        return best.x, self._jacobian - float(best.fun) * self.failures

    def _failure_ages(self, shares: list[float]) -> Floats:
        """The z by which these shares of the failures had come."""
        lower, upper, span_counts = self._spans
        ages = np.concatenate([self._exact[0], (np.maximum(lower, upper - 2) + upper) / 2])
        order, counts = np.argsort(ages), np.concatenate([self._exact[1], span_counts])
        return np.asarray(
            np.interp(shares, (np.cumsum(counts[order]) - counts[order] / 2) / counts.sum(), ages[order]),
            float,
        )

    def lognormal(self) -> tuple[Lognormal, float]:
        def value(point: Floats) -> float:
            centre, spread = point[0], math.exp(point[1])
            level = point[1] + math.log(2 * math.pi) / 2
            return self.log_likelihood(
                lambda z: log_ndtr((centre - z) / spread),
                lambda z: -(((z - centre) / spread) ** 2) / 2 - level,
            )

        middle = float(self._failure_ages([0.5])[0])
        deviate = float(ndtri(np.clip(-math.expm1(-math.exp(min(middle, 3))), 1e-12, 0.99)))
        spread = 1.2 + abs(min(deviate, 0)) * 0.7
        (centre, log_spread), best = self._best(value, [middle - spread * deviate, math.log(spread)])
        shape = self._law.shape
        return Lognormal(math.log(self._law.scale) + centre / shape, math.exp(log_spread) / shape), best

    def straightness(self) -> float | None:
        """The p-value of one straight line on probability paper against three joined ones.

        This likelihood-ratio test holds for every kind of data. None where failures are too few.
        """
        knots = self._failure_ages([1 / 3, 2 / 3])
        if self.failures < LEAST_FAILURES_TO_TEST or knots[0] == knots[1]:
            return None

        def value(point: Floats) -> float:
            slopes = np.exp(point[1:])

            def log_hazard(z: Floats) -> Floats:
                middle = slopes[1] * (np.clip(z, *knots) - knots[0])
                return np.asarray(
                    point[0]
                    + slopes[0] * np.minimum(z - knots[0], 0)
                    + middle
                    + slopes[2] * np.maximum(z - knots[1], 0),
                    float,
                )

            def log_density(z: Floats) -> Floats:
                line = log_hazard(z)
                return np.asarray(point[1:][np.searchsorted(knots, z)] + line - np.exp(line), float)

            return self.log_likelihood(lambda z: -np.exp(log_hazard(z)), log_density)

        straight = [float(knots[0]), 0.0, 0.0, 0.0]
        with np.errstate(all="ignore"):
            gain = self._best(value, straight)[1] - value(np.array(straight))
        return math.exp(-max(gain, 0)) if math.isfinite(gain) else None  # χ² with two degrees of freedom
