"""Root finding for the fits and bounds."""

from collections.abc import Callable

import numpy as np
from scipy.optimize import brentq

from remlife.lifedata.lives import Floats


def root_of_rising(
    function: Callable[[float], float], start: float, step: float, lowest: float, highest: float
) -> float:
    """Where a rising function is zero, or the end of the range that lies nearest to that."""
    near = min(max(start, lowest), highest)
    downhill = function(near) > 0
    while True:
        far = max(near - step, lowest) if downhill else min(near + step, highest)
        if (function(far) > 0) != downhill:
            return float(brentq(function, near, far, xtol=1e-13, rtol=1e-14))
        if far in (lowest, highest):
            return far
        near, step = far, 2 * step


def roots_of_rising(function: Callable[[Floats], tuple[Floats, Floats]], start: Floats) -> Floats:
    """The zeros of many rising functions at once. `function` gives their values and slopes.

    Newton's steps, kept within the bracket found so far. scipy's vector solvers either keep no
    bracket or cost more to set up than a whole run may take.
    """
    x = start.copy()
    low, high = np.full_like(x, -np.inf), np.full_like(x, np.inf)
    reach, last_step = np.full_like(x, 2.0), np.full_like(x, np.inf)
    for _ in range(300):
        with np.errstate(all="ignore"):
            value, slope = function(x)
            low, high = np.where(value <= 0, x, low), np.where(value >= 0, x, high)
            newton = np.where(slope > 0, -value / slope, np.nan)
            step = np.clip(np.where(np.isnan(newton), -np.sign(value) * reach, newton), -reach, reach)
            tolerance = 1e-11 * (1 + np.abs(x))
            strays = (x + step < low) | (x + step > high) | (np.abs(step) > 0.5 * np.abs(last_step))
            halve = strays & np.isfinite(high - low) & (np.abs(step) > tolerance)
            step = np.where(halve, (low + high) / 2 - x, step)
        if (np.abs(step) <= tolerance).all():
            return np.asarray(x + step, float)
        x, last_step, reach = x + step, step, np.where(np.abs(step) >= reach, 2 * reach, reach)
    raise ArithmeticError("the root finder did not converge")
