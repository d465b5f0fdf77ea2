"""The entry rate base + a·t that best fits recorded entries."""

from collections.abc import Sequence

import numpy as np
from scipy.optimize import minimize_scalar


def entry_rates(times: Sequence[float], span: float) -> tuple[float, float, bool]:
    """The base rate, `a`, and whether entries are falling. `a` is kept only where AIC favours it."""
    if not times or span <= 0:
        return 0.0, 0.0, False
    # The likelihood fixes the expected total at the count; a tilt of ±1 puts the rate to 0 at one end.
    sides = 2 * np.array(times) / span - 1
    best = minimize_scalar(
        lambda tilt: -np.log1p(tilt * sides).sum(), bounds=(-1 + 1e-12, 1 - 1e-12), options={"xatol": 1e-9}
    )
    tilt, mean_rate = float(best.x) if -best.fun > 1 else 0.0, len(times) / span
    return mean_rate * (1 - max(tilt, 0)), 2 * mean_rate * max(tilt, 0) / span, tilt < 0
