"""The share failed by each age with no law assumed: Kaplan-Meier, or Turnbull for intervals."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from remlife.lifedata.lives import Floats, Sample

_MOST_ROUNDS = 2000
# Keeps survival above zero, so that units which enter after a total loss still count.
_GREATEST_HAZARD = 1 - 1e-7


@dataclass(frozen=True)
class Steps:
    """The share failed rises to `failed[i]` somewhere between `begin[i]` and `end[i]`."""

    begin: Floats
    end: Floats
    failed: Floats

    def midpoints(self) -> tuple[Floats, Floats]:
        """The middle of each step, which never lies on the edge of probability paper."""
        return (self.begin + self.end) / 2, (self.failed + np.concatenate([[0], self.failed[:-1]])) / 2


def share_failed(sample: Sample) -> Steps:
    """The non-parametric maximum-likelihood estimate, by EM on the hazard of each step.

    With late entry it is conditional on survival to the earliest entry.
    """
    if not sample.has_intervals:
        ages, deaths, at_risk = sample.risk_sets
        return _steps(ages, ages, np.minimum(deaths / at_risk, _GREATEST_HAZARD))
    failed = sample.failed
    begin, end = _innermost_intervals(sample)
    first = np.searchsorted(end, sample.sound, "right") - (sample.failed_by == sample.sound)
    last = np.searchsorted(end, sample.failed_by[failed], "right")
    entered = _up_to(np.searchsorted(end, sample.entry, "right"), sample.count, len(end))
    present = entered - _up_to(first[~failed], sample.count[~failed], len(end))
    spans, which = np.unique(first[failed] + 1j * last, return_inverse=True)
    hazard = _hazards(
        spans.real.astype(int),
        spans.imag.astype(int),
        np.bincount(which, sample.count[failed]).astype(float),
        present,
    )
    return _steps(begin, end, hazard)


def _steps(begin: Floats, end: Floats, hazard: Floats) -> Steps:
    shares = -np.expm1(np.cumsum(np.log1p(-hazard)))
    rises = hazard > 1e-9
    return Steps(begin[rises], end[rises], shares[rises])


def _innermost_intervals(sample: Sample) -> tuple[Floats, Floats]:
    """The only places where the estimate can rise: a lower end followed at once by an upper end."""
    uppers = sample.failed_by[sample.failed]
    # An entry ends a step as well: hazard is cheaper just before more units come under watch.
    ends = np.unique(np.concatenate([uppers, sample.entry[sample.entry > 0]]))
    lowers = np.sort(sample.sound)
    latest_lower = np.concatenate([[-np.inf], lowers])[np.searchsorted(lowers, ends, "left")]
    is_exact = np.isin(ends, sample.sound[sample.failed_by == sample.sound])
    innermost = is_exact | (latest_lower >= np.concatenate([[0], ends[:-1]]))
    return np.where(is_exact, ends, latest_lower)[innermost], ends[innermost]


def _up_to(step: NDArray[np.intp], weights: Floats, steps: int) -> Floats:
    return np.cumsum(np.bincount(step, weights, steps + 1), dtype=np.float64)[:steps]


def _hazards(first: NDArray[np.intp], last: NDArray[np.intp], count: Floats, present: Floats) -> Floats:
    """`count` units failed in a step from `first` up to but not including `last`."""
    steps = len(present)
    width = last - first
    deaths = _up_to(first, count / width, steps) - _up_to(last, count / width, steps)
    hazard = np.zeros(steps)
    for _ in range(_MOST_ROUNDS):
        at_risk = present - (np.cumsum(deaths) - deaths)
        previous, hazard = hazard, np.clip(deaths / np.maximum(at_risk, 1e-12), 0, _GREATEST_HAZARD)
        if width.max() == 1 or np.abs(hazard - previous).max() < 1e-9:
            break
        deaths = _expected_deaths(hazard, first, last, count)
    return hazard


def _expected_deaths(
    hazard: Floats, first: NDArray[np.intp], last: NDArray[np.intp], count: Floats
) -> Floats:
    log_survival = np.concatenate([[0], np.cumsum(np.log1p(-hazard))])
    survival = np.exp(np.maximum(log_survival, -600))
    chance = survival[first] * -np.expm1(log_survival[last] - log_survival[first])
    weights = count / np.maximum(chance, 1e-290)
    covering = _up_to(first, weights, len(hazard)) - _up_to(last, weights, len(hazard))
    return np.asarray(np.maximum(covering, 0) * survival[:-1] * hazard, float)
