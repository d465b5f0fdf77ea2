"""The shop's probabilities, and the search for enough cranes or crews."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from remlife.lifedata.lives import Floats
from remlife.sdk import InputError, Progress, msg
from remlife_cranes import markov
from remlife_cranes.shop.chain import Chain, Shop

MOST_STATES = 400_000
# Bounds the work spent on other numbers of cranes and crews than the user's own.
_MOST_SEARCHED, _MOST_CHARTED = 600_000, 60_000
STEPS = 60


@dataclass(frozen=True)
class Solution:
    """`steady` and `at_time` give the chance of each number of working cranes; the rest run over time."""

    steady: Floats
    at_time: Floats
    enough: Floats
    never_short: Floats
    states: int


class Solver:
    def __init__(self, shop: Shop, needed: int, time: float, progress: Progress) -> None:
        self._shop, self._needed, self._time, self._progress = shop, needed, time, progress
        self._share_done, self._searched = 0.1, 0
        self.known: dict[tuple[int, int], float] = {}

    def _checkpoint(self) -> None:
        self._progress.checkpoint(self._share_done)

    def solve(self) -> Solution:
        shop = self._shop
        chain = Chain(shop)
        working = chain.working
        steady = np.bincount(
            working,
            markov.steady_state(chain.flow, chain.rough_steady_state(), self._checkpoint),
            shop.cranes + 1,
        )
        self._share_done = 0.3
        by_count = sparse.csr_array((np.ones(len(working)), (working, np.arange(len(working)))))
        counts = markov.over_time(chain.flow, by_count, self._time, STEPS, self._checkpoint)
        self._share_done = 0.6
        never_short = self._never_short(shop, STEPS)
        self.known[shop.cranes, shop.crews] = float(never_short[-1])
        return Solution(
            steady.astype(float),
            counts[-1],
            np.minimum(counts[:, self._needed :].sum(axis=1), 1),
            never_short,
            chain.states,
        )

    def _never_short(self, shop: Shop, steps: int) -> Floats:
        if self._needed == 0:
            return np.ones(steps + 1)
        chain = Chain(shop, self._needed)
        return markov.over_time(
            chain.flow, np.array([chain.working >= 0], float), self._time, steps, self._checkpoint
        )[:, 0]

    def throughout(self, cranes: int, crews: int, budget: int = _MOST_SEARCHED) -> float | None:
        """None where it would take too long."""
        if (cranes, crews) not in self.known:
            shop = replace(self._shop, cranes=cranes, crews=crews)
            states = shop.states(self._needed) + 300  # the least chain costs this much
            if states > MOST_STATES or self._searched + states > budget:
                return None
            self._searched += states
            self._share_done += (1 - self._share_done) / 10
            self.known[cranes, crews] = float(self._never_short(shop, 1)[-1])
        return self.known[cranes, crews]

    def required_cranes(self, target: float) -> int | None:
        return _least(
            lambda cranes: self.throughout(cranes, self._shop.crews),
            target,
            self._shop.cranes,
            max(self._needed, 1),
            4 * self._shop.cranes + 60,
        )

    def required_crews(self, target: float) -> int | None:
        shop = self._shop
        return _least(
            lambda crews: self.throughout(shop.cranes, crews), target, shop.crews, 1, self._most_crews
        )

    @property
    def _most_crews(self) -> int:
        """More crews than spare cranes add nothing, since a shortage has come by then."""
        return max(self._shop.cranes - self._needed, self._shop.crews)

    def no_crews_suffice(self, target: float) -> bool:
        """False also where the search stopped before it could tell."""
        return self.known.get((self._shop.cranes, self._most_crews), 1) < target

    def survey(self, required: int | None) -> None:
        """Fill `known` about the shop's own size, for the chart."""
        shop, budget = self._shop, self._searched + _MOST_CHARTED
        sizes = np.unique(
            np.linspace(
                max(min(shop.cranes, required or shop.cranes) - 1, self._needed, 1),
                max(shop.cranes + 1, required or 0),
                8,
            ).round()
        )
        for crews in (shop.crews, shop.crews + 1, shop.crews - 1):
            for cranes in sizes if crews else ():
                self.throughout(int(cranes), crews, budget)


def _least(
    chance: Callable[[int], float | None], target: float, start: int, lowest: int, highest: int
) -> int | None:
    """The least number whose chance reaches the target, in widening steps from `start` and then by halves."""
    too_few, enough, probe = lowest - 1, highest + 1, start
    while enough - too_few > 1:
        if (found := chance(probe)) is None:
            return None
        too_few, enough = (too_few, probe) if found >= target else (probe, enough)
        step = max(abs(probe - start) // 2, 1)
        probe += -step if found >= target else step
        probe = (
            probe
            if too_few < probe < enough and (too_few < lowest or enough > highest)
            else (too_few + enough) // 2
        )
    return enough if enough <= highest else None


def require_solvable(shop: Shop) -> None:
    if (states := shop.states()) > MOST_STATES:
        raise InputError(
            msg(
                "this shop has {states} states, and the limit is {most}. Use fewer working phases first, "
                "then fewer repair phases (most_phases), crews or cranes",
                states=f"{states:,}".replace(",", "\u00a0") if states < 1e15 else "> 10¹⁵",
                most=float(MOST_STATES),
            ),
            field="cranes",
        )
