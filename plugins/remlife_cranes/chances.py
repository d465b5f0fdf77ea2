"""The chance of keeping a plan, as it is printed."""

import math

from remlife.sdk import round_down


def shown_chance(chance: float, digits: int = 3) -> float:
    """Never rounded up, so that a miss cannot read as the target. Near 1 it keeps all its nines."""
    if chance >= 1:
        return 1.0
    nines = math.floor(-math.log10(1 - chance))
    # The solvers' noise lies beyond the ninth decimal.
    return round_down(min(round(chance, 9), 1 - 1e-9), min(max(digits, nines), 9))
