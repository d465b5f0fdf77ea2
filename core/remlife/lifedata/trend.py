"""Whether a repairable unit's failures come at a steady rate."""

import math
from collections.abc import Iterable

import numpy as np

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
