"""Each machine's failure rate, where it comes from, and its chi-square interval."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.special import gammaincinv

from remlife.lifedata.lives import Floats
from remlife.sdk import Label, msg
from remlife_forestry.parameters import Machines

LEAST_FAILURES = 3


@dataclass(frozen=True)
class Rates:
    """`failures` and `hours` are 0 and infinity for a rate that is not from history."""

    value: Floats
    is_observed: NDArray[np.bool_]
    is_makers: NDArray[np.bool_]
    failures: Floats
    hours: Floats

    @classmethod
    def of(cls, machines: Machines) -> "Rates":
        """History is too thin where few failures came, and few would have come at the maker's rate."""
        is_makers = (machines.failures < LEAST_FAILURES) & (
            machines.failure_rate * machines.hours < LEAST_FAILURES
        )
        is_observed = ~np.isnan(machines.hours) & ~is_makers
        failures, hours = (
            np.where(is_observed, machines.failures, 0),
            np.where(is_observed, machines.hours, np.inf),
        )
        # With no failure, the rate at which none was an even chance: zero would be no estimate to plan by.
        return cls(
            np.where(is_observed, np.maximum(failures, math.log(2)) / hours, machines.failure_rate),
            is_observed,
            is_makers,
            failures,
            hours,
        )

    def source(self, index: int) -> Label:
        if self.is_observed[index]:
            return msg("history") if self.failures[index] else msg("history, with no failure")
        return msg("maker's figure") if self.is_makers[index] else msg("given")

    def interval(self, confidence: float) -> tuple[Floats, Floats]:
        """NaN where the rate is not from history."""
        tail, hours = (1 - confidence) / 2, np.where(self.is_observed, self.hours, np.nan)
        lower = np.where(self.failures > 0, gammaincinv(np.maximum(self.failures, 1), tail), 0)
        return lower / hours, gammaincinv(self.failures + 1, 1 - tail) / hours

    def hazard_bound(self, hours_aged: Floats, level: float) -> float:
        """A quantile of Σ rate·hours by Fay and Feuer's gamma method, which is exact for one machine."""
        weights = hours_aged / self.hours
        extra = float(weights.max()) * (level > 0.5)
        mean, variance = float(weights @ self.failures) + extra, float(weights**2 @ self.failures) + extra**2
        known = float(hours_aged @ np.where(self.is_observed, 0, self.value))
        return known + (float(gammaincinv(mean**2 / variance, level)) * variance / mean if variance else 0)
