"""Fewest unrepaired wagons: every choice where time allows, else exchanges and a bound."""

import math
from collections.abc import Sequence
from itertools import chain, combinations, islice

import numpy as np

from remlife.lifedata.lives import Floats
from remlife_sites.placement.loss_bound import least_unrepaired
from remlife_sites.placement.losses import LossModel
from remlife_sites.placement.network import Indices
from remlife_sites.placement.search import Choice, Deadline, Task, by_exchanges, resized

# A third or so of what a workstation does. It is not timed, so that every machine takes the same course.
WORK_A_SECOND = 100_000_000
_CELLS_AT_ONCE, _SHAKES = 400_000, 12


class Unrepaired:
    def __init__(self, model: LossModel) -> None:
        self._model = model

    def value(self, sites: Sequence[int]) -> float:
        return float(self._model.of([], np.array([sites])).total[0])

    def _rows_at_once(self, sites: int) -> int:
        return int(1 + _CELLS_AT_ONCE // (len(self._model.demand) + sites ** (1 + self._model.overflow)))

    def values_with_one_more(self, sites: Sequence[int], options: Indices) -> Floats:
        parts = np.array_split(options, math.ceil(len(options) / self._rows_at_once(len(sites) + 1)))
        return np.concatenate([self._model.of(sites, part[:, None]).total for part in parts])

    def improved(self, sites: Sequence[int], task: Task, deadline: Deadline) -> list[int]:
        return by_exchanges(self, sites, task, deadline)

    def solve(self, task: Task, deadline: Deadline) -> Choice:
        sites = self.improved(resized(self, [], task, deadline), task, deadline)
        if task.to_choose in (0, len(task.free)):
            return Choice(sites, self.value(sites), self.value(sites))
        work = task.sites * (len(self._model.demand) + 50) * (6 if self._model.overflow else 1)
        if math.comb(len(task.free), task.to_choose) * work <= WORK_A_SECOND * deadline.seconds:
            sites, is_proven = self._best_of_all(sites, task, deadline)
            if is_proven:
                return Choice(sites, self.value(sites), self.value(sites))
        sites = self._shaken(sites, task, deadline)
        value = self.value(sites)
        return Choice(sites, value, min(least_unrepaired(self._model, task), value), deadline.was_reached)

    def _best_of_all(self, best: list[int], task: Task, deadline: Deadline) -> tuple[list[int], bool]:
        model, least, fixed = self._model, self.value(best), task.fixed.tolist()
        reach = model.within_reach.T.copy()
        every, reached = combinations(task.free.tolist(), task.to_choose), reach[task.fixed].any(axis=0)
        while len(
            batch := np.fromiter(
                chain.from_iterable(islice(every, self._rows_at_once(task.sites))), np.intp
            ).reshape(-1, task.to_choose)
        ):
            if deadline.has_passed():
                return best, False
            beyond_reach = ~(reach[batch].any(axis=1) | reached) @ model.demand
            batch = batch[beyond_reach < least]
            if len(batch) and (totals := model.of(fixed, batch).total).min() < least * (1 - 1e-12):
                best, least = [*fixed, *batch[totals.argmin()].tolist()], float(totals.min())
        return best, True

    def _shaken(self, best: list[int], task: Task, deadline: Deadline) -> list[int]:
        """Throw a few sites elsewhere and search again, to leave a choice that no one move betters."""
        chance = np.random.default_rng(0)
        for _ in range(min(_SHAKES, 25_000_000 // (task.sites * self._model.within_reach.size))):
            if deadline.has_passed():
                break
            movable, unused = np.setdiff1d(best, task.fixed), np.setdiff1d(task.free, best)
            moved = min(3, len(movable), len(unused))
            start = [
                *task.fixed,
                *chance.permutation(movable)[moved:],
                *chance.choice(unused, moved, replace=False),
            ]
            best = min(best, self.improved(list(map(int, start)), task, deadline), key=self.value)
        return best
