"""The article's Monte Carlo: residual lives y(ξ) for uniform ξ."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.special import stdtrit

from remlife.lifedata.lives import Floats
from remlife.lifedata.weibull import Weibull

_BATCH = 250_000
_SHOWN_SURVIVAL = 0.001


@dataclass(frozen=True)
class Simulation:
    """`shares` of the draws lie between the `edges`; the rest lie beyond the last."""

    mean: float
    half_width: float
    edges: Floats
    shares: Floats


def simulate(
    law: Weibull, age: float, draws: int, seed: int, confidence: float, checkpoint: Callable[[float], None]
) -> Simulation:
    generator = np.random.default_rng(seed)
    bins = min(40, max(5, round(math.sqrt(draws))))
    longest = float(law.residual_life(age, _SHOWN_SURVIVAL))
    counts = np.zeros(bins)
    # Sums are taken about the exact mean and in its units, so that they neither cancel nor overflow.
    centre, total, squares = law.mean_residual_life(age), 0.0, 0.0
    for done in range(0, draws, _BATCH):
        checkpoint(done / draws)
        lives = law.residual_life(age, 1 - generator.random(min(_BATCH, draws - done)))
        counts += np.histogram(lives / longest, bins, (0, 1))[0]
        deviations = lives / centre - 1
        total, squares = total + deviations.sum(), squares + float(deviations @ deviations)
    spread = centre * math.sqrt(max(squares - total**2 / draws, 0) / (draws - 1))
    return Simulation(
        mean=centre * (1 + float(total) / draws),
        half_width=float(stdtrit(draws - 1, (1 + confidence) / 2)) * spread / math.sqrt(draws),
        edges=np.linspace(0, longest, bins + 1),
        shares=counts / draws,
    )
