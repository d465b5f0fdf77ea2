"""The age at which to replace a sound unit, so that the long-run cost is least."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammainc

from remlife.lifedata.lives import Floats
from remlife.lifedata.roots import root_of_rising
from remlife.lifedata.weibull import Weibull

# Past this cumulative hazard no unit is left to replace, and nothing can be saved.
_LAST_HAZARD = 25.0


@dataclass(frozen=True)
class Replacement:
    law: Weibull
    planned: float
    unplanned: float

    def _mean_service(self, ages: ArrayLike) -> Floats:
        hazards = (np.asarray(ages, float) / self.law.scale) ** self.law.shape
        return np.asarray(self.law.mean_residual_life(0) * gammainc(1 / self.law.shape, hazards), float)

    def cost_rate(self, ages: ArrayLike) -> Floats:
        with np.errstate(divide="ignore", over="ignore"):
            return (
                self.planned + (self.unplanned - self.planned) * self.law.failure_probability(0, ages)
            ) / self._mean_service(ages)

    @property
    def cost_rate_to_failure(self) -> float:
        return self.unplanned / self.law.mean_residual_life(0)

    def best_age(self) -> float | None:
        """None where running to failure is cheapest."""
        shape, scale = self.law.shape, self.law.scale
        if shape <= 1 or self.unplanned <= self.planned:
            return None

        def surplus(log_hazard: float) -> float:
            age, hazard = scale * math.exp(log_hazard / shape), math.exp(log_hazard)
            return (
                shape * hazard / age * float(self._mean_service(age))
                + math.expm1(-hazard)
                - self.planned / (self.unplanned - self.planned)
            )

        log_hazard = root_of_rising(surplus, -1, 1, -600, math.log(_LAST_HAZARD))
        return None if log_hazard == math.log(_LAST_HAZARD) else scale * math.exp(log_hazard / shape)
