"""The article's index N of unrepaired wagons, from its Fredholm equation by successive approximation."""

import math
from dataclasses import dataclass

import numpy as np

from remlife.lifedata.lives import Floats


@dataclass(frozen=True)
class Index:
    """`trend` is f(k) = A·e^(Bk) at each rank k of the rising `counts`."""

    counts: Floats
    trend: Floats
    rate: float

    @classmethod
    def of(cls, counts: Floats, rate: float) -> "Index":
        """The counts must be above 0."""
        counts = np.sort(counts)
        ranks, logs = np.arange(len(counts)) - (len(counts) - 1) / 2, np.log(counts)
        return cls(counts, np.exp(logs.mean() + ranks * (ranks @ logs) / ((ranks @ ranks) or 1)), rate)

    @property
    def load(self) -> float:
        return float(self.trend @ self.counts)

    def article_ratio(self, s1: float, sn: float) -> float:
        return math.exp(-self.rate * s1) - math.exp(-self.rate * sn)

    def true_ratio(self, s1: float, sn: float) -> float:
        """Of one iterated kernel to the one before, in the measure λ·ds."""
        return (math.exp(-2 * self.rate * s1) - math.exp(-2 * self.rate * sn)) / 2

    def after(self, iterations: float, s1: float, sn: float, ratio: float | None = None) -> float:
        """The largest N over the points, with the article's ratio unless another is given."""
        q = self.article_ratio(s1, sn)
        ratio = q if ratio is None else ratio
        series = iterations if ratio == 1 else (1 - ratio**iterations) / (1 - ratio)
        return float(self.trend.max() + q * math.exp(-self.rate * self.load) * series)

    def converged(self, s1: float, sn: float) -> float:
        return self.after(math.inf, s1, sn, self.true_ratio(s1, sn))
