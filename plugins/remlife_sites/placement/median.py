"""Least haulage (p-median): exchanges for a good choice, then Lagrangian bounds to prove or better it."""

import heapq
import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import Any

import numpy as np
from scipy import sparse

from remlife.lifedata.lives import Floats
from remlife_sites.placement.median_program import MOST_PAIRS, by_program
from remlife_sites.placement.network import Indices
from remlife_sites.placement.search import Choice, Deadline, Task, resized

# Branching soon settles a choice of few sites, and HiGHS one of many. Branching has the first turn.
_BRANCHES_BEFORE_HIGHS = 60


def _common_step(costs: Floats) -> float:
    """Where costs are whole multiples of a step, a bound within one step of the best proves it."""
    return next(
        (
            step
            for step in (1, 0.1, 0.01)
            if all((np.abs(row - step * np.round(row / step)) <= 1e-12 * row).all() for row in costs)
        ),
        0,
    )


@dataclass(order=True)
class _Branch:
    bound: float
    born: int
    task: Task = field(compare=False)
    prices: Floats = field(compare=False)


class Median:
    """`costs` is by source and candidate: demand times distance."""

    def __init__(self, costs: Floats) -> None:
        self._costs, self._by_site = costs, costs.T.copy()
        self._worst = costs.max(axis=1)
        self._step = _common_step(costs)
        self._best: list[int] = []
        self._least = math.inf

    def _served(self, sites: Sequence[int] | Indices) -> Floats:
        return np.asarray(self._by_site[sites].min(axis=0), float) if len(sites) else self._worst

    def value(self, sites: Sequence[int]) -> float:
        return float(self._served(sites).sum())

    def values_with_one_more(self, sites: Sequence[int], options: Indices) -> Floats:
        return np.asarray(np.minimum(self._by_site[options], self._served(sites)).sum(axis=1), float)

    def improved(self, sites: Sequence[int], task: Task, deadline: Deadline) -> list[int]:
        """Whitaker's fast interchange: every exchange is priced at once, and only changed sources again."""
        chosen, costs = np.array(sites), self._costs
        sources = np.arange(len(costs))
        barred, held = ~np.isin(np.arange(costs.shape[1]), task.free), np.isin(chosen, task.fixed)
        gains, losses = np.zeros(costs.shape[1]), np.zeros((len(chosen), costs.shape[1]))

        def account(rows: Indices, state: Floats, sign: int) -> None:
            first, second, slot = state[0, rows, None], state[1, rows, None], state[2, rows].astype(int)
            gains[:] += sign * np.maximum(first - costs[rows], 0).sum(axis=0)
            owners = sparse.csr_array(
                (np.full(len(rows), float(sign)), (slot, np.arange(len(rows)))),
                shape=(len(chosen), len(rows)),
            )
            losses[:] += owners @ (np.clip(costs[rows], first, second) - first)

        before = None
        while not deadline.has_passed():
            open_costs = np.column_stack([costs[:, chosen], self._worst])
            slots = open_costs[:, :-1].argmin(axis=1)
            first, open_costs[sources, slots] = open_costs[sources, slots], np.inf
            state = np.array([first, open_costs.min(axis=1), slots])
            changed = sources if before is None else np.flatnonzero((state != before).any(axis=0))
            if before is not None:
                account(changed, before, -1)
            account(changed, before := state, 1)
            profits = np.where(held[:, None] | barred, -np.inf, gains - losses)
            profits[:, chosen] = -np.inf
            slot, site = np.unravel_index(profits.argmax(), profits.shape)
            if not profits[slot, site] > 1e-10 * first.sum() + 1e-13 * self._worst.sum():
                break
            chosen[slot] = site
        return list(chosen.tolist())

    def solve(self, task: Task, deadline: Deadline) -> Choice:
        self._best, self._least, born = [], math.inf, count()
        self._offer(self.improved(resized(self, [], task, deadline), task, deadline))
        floor = float(self._served(np.append(task.fixed, task.free)).sum())
        root = _Branch(floor, next(born), task, self._served(self._best))
        pending = [root]
        for turn in count():
            if not pending or self._proves(pending[0].bound) or deadline.has_passed():
                break
            if turn == _BRANCHES_BEFORE_HIGHS and self._settled_by_program(root, deadline):
                pending.clear()
                break
            branch = heapq.heappop(pending)
            if (worth := self._tighten(branch, task, deadline)) is not None:
                inner, site = branch.task, worth.argmax()
                rest = np.delete(inner.free, site)
                for fixed in (np.append(inner.fixed, inner.free[site]), inner.fixed):
                    heapq.heappush(
                        pending,
                        _Branch(branch.bound, next(born), Task(task.sites, fixed, rest), branch.prices),
                    )
        bound = pending[0].bound if pending else math.inf
        return (
            Choice(self._best, self._least, self._least)
            if self._proves(bound)
            else Choice(self._best, self._least, bound, was_cut_short=True)
        )

    def _offer(self, sites: Sequence[int]) -> None:
        if (value := self.value(sites)) < self._least * (1 - 1e-12):
            self._best, self._least = list(sites), value

    def _proves(self, bound: float | Floats) -> Any:
        return bound >= self._least - max(0.999 * self._step, 1e-10 * self._least)

    def _tighten(self, branch: _Branch, whole: Task, deadline: Deadline) -> Floats | None:
        """Raise the branch's bound and fix what candidates it allows. None if the branch is done with.

        Otherwise gives how undecided each free candidate is. This is the volume algorithm, on prices
        for serving each source; a site earns what it saves against those prices.
        """
        is_root, task = branch.born == 0, branch.task
        costs, ceiling = self._by_site[task.free], self._served(task.fixed)
        centre = prices = np.minimum(branch.prices, ceiling)
        best, pace, direction, usage = (
            -math.inf,
            0.1 if is_root else 0.3,
            np.zeros(len(prices)),
            np.zeros(len(costs)),
        )
        for step in range(1500 if is_root else 120):
            if task.to_choose in (0, len(task.free)):
                self._offer([*task.fixed.tolist(), *task.free[: task.to_choose].tolist()])
                return None
            earnings = prices.sum() - np.minimum(costs, prices).sum(axis=1)
            order = np.argpartition(-earnings, (task.to_choose - 1, task.to_choose))
            opened, shut = order[: task.to_choose], order[task.to_choose :]
            bound = float(prices.sum() - earnings[opened].sum())
            slack = 1 - (costs[opened] < prices).sum(axis=0)
            weight = max(0.1, 1 / (step + 1))
            direction, usage = direction + weight * (slack - direction), usage * (1 - weight)
            usage[opened] += weight
            sites = [*task.fixed.tolist(), *task.free[opened].tolist()]
            self._offer(self.improved(sites, whole, deadline) if is_root and step % 100 == 50 else sites)
            if bound > best:
                pace, centre, best = min(pace * 1.1, 2) if slack @ direction > 0 else pace, prices, bound
                branch.bound, branch.prices = max(branch.bound, bound), prices
            else:
                pace *= 0.97 if is_root else 0.93
            if self._proves(branch.bound):
                return None
            must_open = opened[self._proves(bound + earnings[opened] - earnings[shut[0]])]
            must_shut = shut[self._proves(bound + earnings[opened[-1]] - earnings[shut])]
            if len(must_open) or len(must_shut):
                kept = np.delete(np.arange(len(costs)), np.append(must_open, must_shut))
                branch.task = task = Task(
                    task.sites, np.append(task.fixed, task.free[must_open]), task.free[kept]
                )
                costs, usage, ceiling = costs[kept], usage[kept], self._served(task.fixed)
            heading = np.where((centre >= ceiling) & (direction > 0), 0, direction)
            if pace < 1e-4 or (step % 10 == 9 and deadline.has_passed()):
                break
            prices = np.minimum(
                centre + pace * (1.002 * self._least - best) / max(float(heading @ heading), 1e-12) * heading,
                ceiling,
            )
        if task.to_choose in (0, len(task.free)):
            self._offer([*task.fixed.tolist(), *task.free[: task.to_choose].tolist()])
            return None
        return usage * (1.2 - usage)

    def _settled_by_program(self, branch: _Branch, deadline: Deadline) -> bool:
        """Hand what is left to HiGHS if it is small. A pair whose cost alone breaks the bound is left out."""
        task, prices = branch.task, np.minimum(branch.prices, self._served(branch.task.fixed))
        costs = self._by_site[task.free]
        earnings = np.maximum(prices - costs, 0).sum(axis=1)
        ranked = np.sort(earnings)[::-1]
        with_site = (
            prices.sum()
            - ranked[: task.to_choose].sum()
            + np.maximum(ranked[task.to_choose - 1] - earnings, 0)
        )
        usable = ~self._proves(with_site[:, None] + np.maximum(costs - prices, 0)) & (
            costs < self._served(task.fixed)
        )
        if np.count_nonzero(usable) > MOST_PAIRS:
            return False
        opened, is_proven = by_program(costs, usable, self._served(task.fixed), task.to_choose, deadline)
        if opened is not None:
            self._offer([*task.fixed.tolist(), *task.free[opened].tolist()])
        return is_proven
