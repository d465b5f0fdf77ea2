"""Median ranks: Bernard's approximation over Johnson's adjusted ranks."""

import numpy as np

from remlife.lifedata.lives import Floats, Sample


def median_ranks(sample: Sample, most_points: int | None = None) -> tuple[Floats, Floats]:
    """Each failure's age and its plotting position (j - 0.3)/(n + 0.4), youngest first.

    For exact failures and suspensions. A failure ranks before a suspension of the same age.
    With `most_points`, only that many failures are returned, thinned evenly along the paper.
    """
    ages, deaths, at_risk = sample.risk_sets
    units = sample.count.sum()
    # Each failure takes the share 1/(at risk + 1) of the ranks that are left.
    ranks_left = (units + 1) * np.concatenate([[1], np.cumprod(1 - deaths / (at_risk + 1))[:-1]])
    failures_before = np.cumsum(deaths) - deaths
    order = thinned_order(int(deaths.sum()), most_points)
    tie = np.searchsorted(failures_before, order, "right") - 1
    ranks = units + 1 - ranks_left[tie] * (1 - (order - failures_before[tie] + 1) / (at_risk[tie] + 1))
    return ages[tie], (ranks - 0.3) / (units + 0.4)


def thinned_order(total: int, most: int | None) -> np.ndarray[tuple[int], np.dtype[np.int64]]:
    """Indices below `total`, closest together at both ends, where points lie far apart on the paper."""
    if most is None or total <= most:
        return np.arange(total)
    from_start = np.geomspace(1, total / 2, most // 2).astype(np.int64) - 1
    return np.unique(np.concatenate([from_start, total - 1 - from_start]))
