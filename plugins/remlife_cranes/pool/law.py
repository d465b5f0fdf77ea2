"""The number in service: the survivors of those at the start, plus a Poisson count of newcomers."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq
from scipy.special import exprel, gammainc, gammaln, xlogy

from remlife.lifedata.lives import Floats

_MOST_CRANES = 10**7


@dataclass(frozen=True)
class Pool:
    base_rate: float
    a: float
    mu: float
    t1: float = 0
    n1: int = 0

    def kept(self, time: ArrayLike) -> Floats:
        return np.asarray(np.exp(-self.mu * (np.asarray(time) - self.t1)), float)

    def newcomers(self, time: ArrayLike) -> Floats:
        """The mean number that entered since the start and still work. It holds as μ nears 0."""
        period = np.asarray(time, float) - self.t1
        x = self.mu * period
        with np.errstate(over="ignore"):
            ramp = np.where(
                x < 1e-3, 1 / 2 - x / 6 + x**2 / 24 - x**3 / 120, (1 - exprel(-x)) / np.maximum(x, 1e-3)
            )
            return np.asarray(
                (self.base_rate + self.a * self.t1) * period * exprel(-x) + self.a * period**2 * ramp, float
            )

    def mean(self, time: ArrayLike) -> Floats:
        return self.n1 * self.kept(time) + self.newcomers(time)

    def variance(self, time: ArrayLike) -> Floats:
        return np.asarray(
            self.n1 * self.kept(time) * -np.expm1(-self.mu * (np.asarray(time) - self.t1))
            + self.newcomers(time),
            float,
        )

    def covariance(self, times: Floats, later: float) -> Floats:
        return np.asarray(self.variance(times) * np.exp(-self.mu * (later - times)), float)

    def _survivors(self, time: float) -> tuple[Floats, Floats]:
        """The numbers of survivors that can occur, and their probabilities."""
        kept = float(self.kept(time))
        counts = _likely(self.n1 * kept, self.n1 * kept * (1 - kept), self.n1)
        ways = gammaln(self.n1 + 1) - gammaln(counts + 1) - gammaln(self.n1 - counts + 1)
        shares = np.exp(
            ways + xlogy(counts, kept) + xlogy(self.n1 - counts, -math.expm1(-self.mu * (time - self.t1)))
        )
        return counts, shares / shares.sum()

    def chance_of_at_least(self, count: int, time: float) -> float:
        survivors, shares = self._survivors(time)
        lacking = count - survivors
        return min(
            float(shares @ np.where(lacking <= 0, 1, gammainc(np.maximum(lacking, 1), self.newcomers(time)))),
            1,
        )

    def distribution(self, time: float) -> tuple[int, Floats]:
        """The least count that is listed, and the probability of each count from there."""
        survivors, shares = self._survivors(time)
        mean = float(self.newcomers(time))
        entered = _likely(mean, mean, math.inf)
        joint = np.convolve(shares, np.exp(xlogy(entered, mean) - mean - gammaln(entered + 1)))
        first = int(survivors[0] + entered[0])
        listed = np.flatnonzero(joint > 1e-12)
        skipped = listed[0] if first + listed[0] > 200 else 0
        return first + int(skipped), joint[skipped : listed[-1] + 1]

    def required_n1(self, count: int, time: float, target: float) -> int | None:
        too_few, enough = -1, max(count, 1)
        while replace(self, n1=enough).chance_of_at_least(count, time) < target:
            too_few, enough = enough, 2 * enough
            if enough > _MOST_CRANES:
                return None
        while enough - too_few > 1:
            middle = (too_few + enough) // 2
            too_few, enough = (
                (too_few, middle)
                if replace(self, n1=middle).chance_of_at_least(count, time) >= target
                else (middle, enough)
            )
        return enough

    def required_a(self, count: int, time: float, target: float) -> float | None:
        def surplus(a: float) -> float:
            return replace(self, a=a).chance_of_at_least(count, time) - target

        per_unit = float(replace(self, base_rate=0, a=1).newcomers(time))
        if surplus(0) >= 0 or per_unit <= 0:
            return 0.0 if surplus(0) >= 0 else None
        most = (count + 12 * math.sqrt(count) + 60) / per_unit
        return float(brentq(surplus, 0, most, xtol=1e-14 * most))


def _likely(mean: float, variance: float, most: float) -> Floats:
    reach = 25 * math.sqrt(variance) + 200
    return np.arange(max(math.floor(mean - reach), 0), min(math.ceil(mean + reach), most) + 1, dtype=float)
