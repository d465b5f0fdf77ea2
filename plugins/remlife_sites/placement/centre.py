"""The shortest longest haul (p-centre): halving on the radius, with covers found by HiGHS."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

from remlife.lifedata.lives import Floats
from remlife_sites.placement.median import Median
from remlife_sites.placement.median_program import MOST_SECONDS
from remlife_sites.placement.network import Indices
from remlife_sites.placement.search import Choice, Deadline, Task, by_exchanges

_MOST_ADDED = 25


class _OutOfTime(Exception):
    pass


class Centre:
    def __init__(self, distances: Floats, demand: Floats) -> None:
        self._distances, self._by_site, self._demand = distances, distances.T.copy(), demand
        self._hard: list[int] = []

    def _hauls(self, sites: Sequence[int] | Indices) -> Floats:
        return np.asarray(self._by_site[np.asarray(sites, int)].min(axis=0, initial=np.inf), float)

    def value(self, sites: Sequence[int]) -> float:
        return float(self._hauls(sites).max())

    def values_with_one_more(self, sites: Sequence[int], options: Indices) -> Floats:
        return np.asarray(np.minimum(self._by_site[options], self._hauls(sites)).max(axis=1), float)

    def improved(self, sites: Sequence[int], task: Task, deadline: Deadline) -> list[int]:
        return self._proven(by_exchanges(self, sites, task, deadline), task, deadline)[0]

    def solve(self, task: Task, deadline: Deadline) -> Choice:
        sites, bound = self._proven(self._spread([], task), task, deadline)
        radius = self.value(sites)
        # Many choices share the longest haul. Of those nearby, take one with little haulage.
        costs = self._demand[:, None] * self._distances
        costs[self._distances > radius] = 2 * costs.max(axis=1).sum() + 1
        tidier = Median(costs).improved(sites, task, deadline)
        return Choice(tidier, self.value(tidier), bound, deadline.was_reached)

    def _spread(self, sites: Sequence[int], task: Task) -> list[int]:
        """Make up the number with a site near the worst-served source each time (Gonzalez's rule)."""
        chosen = [*task.fixed.tolist(), *sites]
        hauls, options = self._hauls(chosen), np.setdiff1d(task.free, chosen)
        while len(chosen) < task.sites:
            chosen.append(site := int(options[self._distances[hauls.argmax(), options].argmin()]))
            hauls, options = np.minimum(hauls, self._by_site[site]), options[options != site]
        return chosen

    def _proven(self, sites: list[int], task: Task, deadline: Deadline) -> tuple[list[int], float]:
        allowed = np.append(task.fixed, task.free)
        radii = np.unique(self._by_site[allowed])
        low, high = np.searchsorted(radii, [self._hauls(allowed).max(), self.value(sites)])
        try:
            while low < high and task.to_choose:
                middle = (low + high) // 2
                if (cover := self._cover(radii[middle], task, deadline)) is None:
                    low = middle + 1
                else:
                    sites = self._spread(cover, task)
                    high = np.searchsorted(radii, self.value(sites))
        except _OutOfTime:
            return sites, float(radii[low])
        return sites, self.value(sites)

    def _cover(self, radius: float, task: Task, deadline: Deadline) -> list[int] | None:
        """Few enough sites within `radius` of every source, or None. HiGHS sees only the hard sources."""
        is_left, sites = self._hauls(task.fixed) > radius, []
        reach = (self._by_site <= radius)[task.free]
        breadth = reach.sum(axis=1)
        while True:
            if hard := [source for source in self._hard if is_left[source]]:
                chosen = _least_cover(reach[:, hard].T, breadth, task.to_choose, deadline)
                if chosen is None:
                    return None
                sites = task.free[chosen].tolist()
            hauls = self._hauls([*task.fixed, *sites])
            if hauls.max() <= radius:
                return list(sites)
            for _ in range(_MOST_ADDED):  # the furthest sources that no one site could serve together
                if hauls[source := int(hauls.argmax())] > radius:
                    self._hard.append(source)
                    hauls[reach[reach[:, source]].any(axis=0)] = 0
                    hauls[source] = 0


def _least_cover(
    covers: NDArray[np.bool_], breadth: Indices, most: int, deadline: Deadline
) -> Indices | None:
    """Of candidates that cover the same hard sources, the one that reaches most of all sources stands in."""
    order = np.argsort(-breadth, kind="stable")
    kept = order[np.unique(np.packbits(covers[:, order], axis=0).T, axis=0, return_index=True)[1]]
    ones, seconds = np.ones(len(kept)), MOST_SECONDS
    while not deadline.has_passed():
        constraints = [
            LinearConstraint(sparse.csr_array(covers[:, kept].astype(float)), lb=1),
            LinearConstraint(ones[None], ub=most),
        ]
        found = milp(
            ones,
            integrality=ones.astype(int),
            bounds=Bounds(0, 1),
            constraints=constraints,
            options={"time_limit": min(deadline.seconds_left, seconds) + 1e-3, "mip_rel_gap": 1},
        )
        if found.x is not None or found.status == 2:
            return None if found.x is None else np.asarray(kept[found.x > 0.5], np.intp)
        seconds *= 2
    raise _OutOfTime
