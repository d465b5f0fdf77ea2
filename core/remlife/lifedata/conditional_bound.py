"""Lawless's conditional bounds, for two or more exact failures with suspensions and no late entry.

The shape is weighted by w(β) ∝ β^(r-2) Π t^β / S(β)^r, and for each shape θ·S(β) has the gamma
law of order r.
"""

import math

import numpy as np
from scipy.special import gammainc, gammaln

from remlife.lifedata.likelihood import Likelihood
from remlife.lifedata.lives import Floats
from remlife.lifedata.roots import root_of_rising, roots_of_rising
from remlife.lifedata.weibull import Weibull, log_hazard_within

# The trapezoid rule in u, with ln β = ln β̂ + sinh(u)/√r: fine at the peak, long in the tails.
_NODES = np.linspace(-4.4, 4.4, 513)
_CHART_STRIDE = 4
_NEGLIGIBLE = -30.0


class ConditionalBound:
    def __init__(self, likelihood: Likelihood, best: Weibull, confidence: float) -> None:
        self._failures = failures = likelihood.exact_failures
        self._confidence = confidence
        shapes = best.shape * np.exp(np.sinh(_NODES) / math.sqrt(failures))
        log_sums = likelihood.exposure.log(shapes)
        log_weights = (
            (failures - 1) * np.log(shapes) + shapes * likelihood.log_failure_sum - failures * log_sums
        )
        log_weights += np.log(np.cosh(_NODES))
        log_weights -= log_weights.max()
        kept = log_weights > _NEGLIGIBLE
        self._shapes, self._weights = shapes[kept], np.exp(log_weights[kept])
        # At this scale the hazard is that of the rate θ = 1/S(β).
        self._log_scales = likelihood.log_scale(self._shapes, -log_sums[kept])

    def residual_life(self, age: float, survival: float, near: float) -> float:
        log_hazard, weights = math.log(-math.log(survival)), self._weights / self._weights.sum()

        def shortfall(log_period: float) -> float:
            unit_hazards = log_hazard_within(self._shapes, self._log_scales, age, math.exp(log_period))
            chances = gammainc(self._failures, np.exp(np.minimum(log_hazard - unit_hazards, 700)))
            return self._confidence - float(weights @ chances)

        log_period = root_of_rising(shortfall, math.log(max(near, 1e-300)), 0.25, -700, 700)
        return 0.0 if log_period == -700 else math.exp(log_period)

    def log_hazards(self, age: float, periods: Floats, near: tuple[Floats, Floats]) -> tuple[Floats, Floats]:
        """The lower and upper bounds of ln(cumulative hazard) within each period after `age`."""
        nodes = slice(None, None, _CHART_STRIDE if len(periods) > 1 else 1)
        weights = self._weights[nodes] / self._weights[nodes].sum()
        unit_hazards = log_hazard_within(self._shapes[nodes], self._log_scales[nodes], age, periods[:, None])

        def quantile(level: float, start: Floats) -> Floats:
            def excess(log_hazard: Floats) -> tuple[Floats, Floats]:
                log_x = np.minimum(log_hazard[:, None] - unit_hazards, 700)
                x = np.exp(log_x)
                densities = np.exp(self._failures * log_x - x - gammaln(self._failures))
                return gammainc(self._failures, x) @ weights - level, densities @ weights

            return roots_of_rising(excess, start)

        return quantile(1 - self._confidence, near[0]), quantile(self._confidence, near[1])
