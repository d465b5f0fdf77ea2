"""A great many ages as a few thousand, for sums of smooth functions of them."""

import numpy as np

from remlife.lifedata.lives import Floats

MOST_UNCONDENSED = 5000
_BINS_PER_FOLD = 400


def condensed(log_ages: Floats, weights: Floats, shape: float) -> tuple[Floats, Floats]:
    """Each narrow bin becomes two points with its weight, mean and variance.

    Bins are narrowest at the greatest ages, which carry the sums. For laws of about this `shape`,
    a sum changes by about one part in a billion.
    """
    if len(log_ages) <= MOST_UNCONDENSED:
        return log_ages, weights
    depth = log_ages.max() - log_ages
    bins = (_BINS_PER_FOLD * np.log1p(shape * depth)).astype(np.intp)
    total = np.bincount(bins, weights)
    filled = total > 0
    weighted = weights * depth
    mean = np.bincount(bins, weighted)[filled] / total[filled]
    spread = np.sqrt(np.maximum(np.bincount(bins, weighted * depth)[filled] / total[filled] - mean**2, 0))
    return log_ages.max() - np.concatenate([mean - spread, mean + spread]), np.tile(total[filled] / 2, 2)
