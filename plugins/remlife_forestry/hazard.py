"""The complex's cumulative hazard H(t) = Σ rate·max(0, t - delay), and when it reaches a level."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from remlife.lifedata.lives import Floats


class Hazard:
    def __init__(self, rates: Floats, delays: Floats) -> None:
        self.rates, self.delays = rates, delays
        order = np.argsort(delays)
        self._starts, self._slopes = delays[order], np.cumsum(rates[order])
        self._at_starts = np.append(0, np.cumsum(self._slopes[:-1] * np.diff(self._starts)))

    def at(self, times: ArrayLike) -> Floats:
        last = np.maximum(np.searchsorted(self._starts, np.asarray(times), "right") - 1, 0)
        return np.asarray(
            self._at_starts[last]
            + self._slopes[last] * np.maximum(np.asarray(times) - self._starts[last], 0),
            float,
        )

    def own(self, times: ArrayLike) -> Floats:
        """Each machine's part, at one time or at a time for each."""
        return np.asarray(self.rates * np.maximum(np.asarray(times) - self.delays, 0), float)

    def time_of(self, level: float) -> float:
        last = np.searchsorted(self._at_starts, level, "left") - 1
        return float(self._starts[last] + (level - self._at_starts[last]) / self._slopes[last])

    def times_if_renewed(self, level: float, now: float) -> Floats:
        """For each machine in turn, with its clock restarted now."""
        latest = max(self.time_of(level), now) + level / self._slopes[-1] + self._starts[-1]
        return self._solved(
            lambda times: (
                self.at(times)
                - self.own(times)
                + self.rates * np.maximum(times - np.maximum(self.delays, now), 0)
            ),
            level,
            latest,
        )

    def times_if_doubled(self, level: float) -> Floats:
        """For each machine in turn, with a twin beside it, so that the pair fails only when both have."""
        return self._solved(
            lambda times: self.at(times) - np.log1p(-np.expm1(-self.own(times))),
            level,
            self.time_of(level + 0.7),
        )

    def _solved(self, changed: Callable[[Floats], Floats], level: float, latest: float) -> Floats:
        """Every machine's case is halved at once, so the work grows as the number of machines."""
        early, late = np.full(len(self.rates), self.time_of(level)), np.full(len(self.rates), latest)
        for _ in range(56):
            middle = (early + late) / 2
            is_early = changed(middle) < level
            early, late = np.where(is_early, middle, early), np.where(is_early, late, middle)
        return early
