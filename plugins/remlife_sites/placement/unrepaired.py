"""Fewest unrepaired wagons: every choice where they are few, else exchanges and a linear-programming bound."""

import math
from collections.abc import Sequence
from itertools import chain, combinations, islice

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

from remlife.lifedata.lives import Floats
from remlife_sites.placement.losses import LossModel
from remlife_sites.placement.median_program import MOST_SECONDS
from remlife_sites.placement.network import Indices
from remlife_sites.placement.search import Choice, Deadline, Task, by_exchanges, resized

MOST_WORK = 400_000_000
_CELLS_AT_ONCE, _MOST_PAIRS, _SHAKES = 400_000, 40_000, 12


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
        sites = self.improved(resized(self, [], task), task, deadline)
        if task.to_choose == 0:
            return Choice(sites, self.value(sites), self.value(sites))
        if (
            math.comb(len(task.free), task.to_choose) * (task.sites * (len(self._model.demand) + 50))
            <= MOST_WORK
        ):
            sites, is_proven = self._best_of_all(sites, task, deadline)
            if is_proven:
                return Choice(sites, self.value(sites), self.value(sites))
        bound = self._bound(task, deadline)
        sites = self._shaken(sites, task, deadline)
        return Choice(sites, self.value(sites), bound, deadline.was_reached)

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
            batch = batch[
                ~(reach[batch].any(axis=1) | reached) @ model.demand < least
            ]  # the rest lose too many to distance alone
            if len(batch) and (totals := model.of(fixed, batch).total).min() < least * (1 - 1e-12):
                best, least = [*fixed, *batch[totals.argmin()].tolist()], float(totals.min())
        return best, True

    def _shaken(self, best: list[int], task: Task, deadline: Deadline) -> list[int]:
        """Throw a few sites elsewhere and search again, to leave a choice that no one move betters."""
        chance = np.random.default_rng(0)
        for _ in range(min(_SHAKES, 25_000_000 // (task.sites * self._model.within_reach.size))):
            movable, unused = np.setdiff1d(best, task.fixed), np.setdiff1d(task.free, best)
            moved = min(3, len(movable), len(unused))
            start = [
                *task.fixed,
                *chance.permutation(movable)[moved:],
                *chance.choice(unused, moved, replace=False),
            ]
            best = min(best, self.improved(list(map(int, start)), task, deadline), key=self.value)
        return best

    def _bound(self, task: Task, deadline: Deadline) -> float | None:
        """Let wagons go to any open site within reach, and sites open in part. Repairs lie under their tangents."""
        model, allowed = self._model, np.append(task.fixed, task.free)
        source, site = np.nonzero(model.within_reach[:, allowed])
        pairs, sites, workshops = len(source), len(allowed), model.workshops[allowed]
        if model.overflow or pairs > _MOST_PAIRS or deadline.has_passed():
            return None
        every, own = np.arange(pairs), sparse.eye_array(sites)
        flows = sparse.coo_array(
            (model.demand[source] * workshops.parts[site], (site, every)), shape=(sites, pairs)
        )
        # The unknowns: each pair's share of its source, each site's openness, each site's repairs.
        rows = [
            [
                sparse.coo_array((np.ones(pairs), (source, every)), shape=(len(model.demand), pairs)),
                None,
                None,
            ],
            [
                sparse.eye_array(pairs),
                -sparse.coo_array((np.ones(pairs), (every, site)), shape=(pairs, sites)),
                None,
            ],
        ]
        capacity = workshops.crews * workshops.rates
        for load in (1e-9, 0.3, 0.5, 0.7, 0.85, 1, 1.2, 1.5, 2, 4):
            at = load * np.maximum(capacity, 1e-9)
            low, high = (flow * (1 - workshops.blocking(flow)) for flow in (at, at * (1 + 1e-5)))
            slope = (high - low) / (1e-5 * at)
            rows.append(
                [
                    -sparse.diags_array(slope) @ flows,
                    -sparse.diags_array(low - slope * at + 1e-8 * capacity),
                    own,
                ]
            )
        matrix = sparse.block_array(rows)
        found = linprog(
            np.append(np.zeros(pairs + sites), -np.ones(sites)),
            matrix,
            np.append(np.ones(len(model.demand)), np.zeros(matrix.shape[0] - len(model.demand))),
            [np.concatenate([np.zeros(pairs), np.ones(sites), np.zeros(sites)])],
            [task.sites],
            [(0, 1)] * pairs
            + [(int(index < len(task.fixed)), 1) for index in range(sites)]
            + [(0, None)] * sites,
            options={"time_limit": min(deadline.seconds_left, MOST_SECONDS) + 1e-3},
        )
        return float(model.demand.sum() + found.fun) if found.status == 0 and found.fun is not None else None
