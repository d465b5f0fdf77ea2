"""Derman's minimax rule: how many inspections to make within an interval, and when."""

import math

import numpy as np

from remlife.lifedata.lives import Floats
from remlife.sdk import InputError, msg

MOST_INSPECTIONS = 10_000


def inspection_days(interval: float, detection: float, cost: float, loss: float) -> Floats:
    """The days, for the largest n with cP²n² + cP(2 - P)n + 2(c - PVY) ≤ 0. There may be none."""
    worth = detection * loss * interval / cost
    root = (math.sqrt(max((2 - detection) ** 2 + 8 * (worth - 1), 0)) - (2 - detection)) / (2 * detection)
    if not root < MOST_INSPECTIONS:
        raise InputError(
            msg(
                "is so small beside the loss that the rule asks for over {most} inspections",
                most=MOST_INSPECTIONS,
            ),
            field="inspection_cost",
        )
    count = max(math.floor(root + 1e-9), 0)
    order, seen = np.arange(1, count + 1), count * detection + 1
    return np.asarray(
        order
        * detection
        * (
            interval / seen + cost / (2 * loss) * (count * ((count + 1) * detection + 2) / seen - (order + 1))
        ),
        float,
    )
