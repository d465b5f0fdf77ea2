"""Whether a repairable unit's failures come at a steady rate."""

import math
from collections.abc import Iterable

import numpy as np
from scipy.special import chdtr

from remlife.lifedata.lives import Floats

_LEAST_FAILURES = 6


def trend_score(units: Iterable[tuple[Floats, bool]]) -> float:
    """Laplace's statistic over all units, scaled for the gaps' own scatter (Lewis and Robinson).

    Each unit gives its gaps in order, and whether the last ended in a failure. With no trend the
    score is standard normal; it is above 0 where failures come more often. Too few give 0.
    """
    excess = variance = 0.0
    finished = []
    for gaps, ends_in_failure in units:
        times = np.cumsum(gaps)
        excess += float((times[:-1] - times[-1] / 2).sum())
        variance += (len(gaps) - 1) * times[-1] ** 2 / 12
        finished += [*gaps] if ends_in_failure else [*gaps[:-1]]
    if len(finished) < _LEAST_FAILURES or not variance or not np.std(finished) > 1e-9 * np.mean(finished):
        return 0.0
    return excess / math.sqrt(variance) / float(np.std(finished, ddof=1) / np.mean(finished))


def looks_exponential(gaps: Floats) -> bool:
    """Whether one unit's gaps pass Laplace's and Bartlett's tests at 2 % each. The last gap is unfinished."""
    finished = gaps[:-1][gaps[:-1] > 0]
    if (count := len(finished)) < _LEAST_FAILURES:
        return True
    spread = (
        2
        * count
        * (math.log(finished.mean()) - float(np.log(finished).mean()))
        / (1 + (count + 1) / (6 * count))
    )
    return abs(trend_score([(gaps, False)])) < 2.33 and 0.01 < float(chdtr(count - 1, max(spread, 0))) < 0.99
