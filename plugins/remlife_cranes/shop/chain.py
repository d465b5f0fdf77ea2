"""The shop as a Markov chain. A state is how many cranes are in each working and repair phase."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.special import gammaln

from remlife.lifedata.lives import Floats
from remlife_cranes import markov
from remlife_cranes.phases import PhaseLaw

Counts: TypeAlias = NDArray[np.int64]


@dataclass(frozen=True)
class Shop:
    cranes: int
    crews: int
    up: PhaseLaw
    down: PhaseLaw

    def states(self, fewest_working: int = 0) -> int:
        return sum(
            _ways(self.cranes - out, len(self.up)) * _ways(min(out, self.crews), len(self.down))
            for out in range(self.cranes - fewest_working + 1)
        )


def _ways(total: int, parts: int) -> int:
    return math.comb(total + parts - 1, parts - 1)


class _Splits:
    """Every split of each total from `least` to `most` into `parts`, and its place among that total's."""

    def __init__(self, least: int, most: int, parts: int) -> None:
        # ways[i, s] counts the splits of totals below s into i + 1 parts.
        self._ways = np.zeros((parts, most + 2), np.int64)
        self._ways[0] = np.arange(most + 2)
        for index in range(1, parts):
            self._ways[index] = np.cumsum(self._ways[index - 1])
        self.count = np.diff(self._ways[-1])
        self._first = self._ways[-1] - self._ways[-1, least]
        sums = np.arange(least, most + 1)[:, None]
        for _ in range(parts - 1):
            repeats = sums[:, 0] + 1
            lower = np.arange(repeats.sum()) - np.repeat(np.cumsum(repeats) - repeats, repeats)
            sums = np.column_stack([lower, np.repeat(sums, repeats, axis=0)])
        self._all = np.diff(sums, axis=1, prepend=0)

    def at(self, totals: Counts, places: Counts) -> Counts:
        return np.asarray(self._all[self._first[totals] + places], np.intp)

    def place(self, splits: Counts) -> Counts:
        sums = np.cumsum(splits[:, :-1], axis=1)
        return np.asarray(self._ways[np.arange(sums.shape[1]), sums].sum(axis=1), np.int64)


class Chain:
    """With `fewest_working`, the chain ends in one absorbing state as soon as fewer work."""

    def __init__(self, shop: Shop, fewest_working: int = 0) -> None:
        self._shop, self._most_out = shop, shop.cranes - fewest_working
        outs = np.arange(self._most_out + 1)
        self._ups, self._repairs = (
            _Splits(fewest_working, shop.cranes, len(shop.up)),
            _Splits(0, min(shop.crews, self._most_out), len(shop.down)),
        )
        self._repair_ways = self._repairs.count[np.minimum(outs, shop.crews)]
        sizes = self._ups.count[shop.cranes - outs] * self._repair_ways
        self._level_start = np.cumsum(sizes) - sizes
        out = np.repeat(outs, sizes)
        up_place, repair_place = np.divmod(
            np.arange(len(out)) - self._level_start[out], self._repair_ways[out]
        )
        working, repairing = (
            self._ups.at(shop.cranes - out, up_place),
            self._repairs.at(np.minimum(out, shop.crews), repair_place),
        )
        # Every move but the end of a repair raises this sum.
        progress = (
            working @ np.arange(len(shop.up)) + len(shop.up) * out + repairing @ np.arange(len(shop.down))
        )
        order = np.argsort(progress, kind="stable")
        self._number = np.argsort(order)
        self._out, self._working, self._repairing = out[order], working[order], repairing[order]
        self.states = len(out) + (fewest_working > 0)

    @property
    def working(self) -> Counts:
        """In each state. The absorbing one has -1."""
        return np.append(self._shop.cranes - self._out, np.full(self.states - len(self._out), -1))

    def _index(self, out: Counts, working: Counts, repairing: Counts) -> Counts:
        inside = out <= self._most_out
        out, found = out[inside], np.full(len(out), self.states - 1)
        found[inside] = self._number[
            self._level_start[out]
            + self._ups.place(working[inside]) * self._repair_ways[out]
            + self._repairs.place(repairing[inside])
        ]
        return found

    def _moves(self) -> Iterator[tuple[Counts, Counts, Floats]]:
        crews = self._shop.crews
        for is_repair, law in enumerate((self._shop.up, self._shop.down)):
            for phase, following, rate in law.moves(0, -1):
                counts = (self._repairing if is_repair else self._working)[:, phase]
                rows = np.flatnonzero(counts)
                out, working, repairing = self._out[rows], self._working[rows], self._repairing[rows]
                moving = repairing if is_repair else working
                moving[:, phase] -= 1
                if following >= 0:
                    moving[:, following] += 1
                elif is_repair:
                    working[:, 0] += 1
                    repairing[:, 0] += out > crews  # the next in the queue
                    out -= 1
                else:
                    repairing[:, 0] += out < crews
                    out += 1
                yield rows, self._index(out, working, repairing), rate * counts[rows].astype(float)

    @cached_property
    def flow(self) -> markov.Flow:
        sources, targets, rates = map(np.concatenate, zip(*self._moves(), strict=True))
        return markov.flow_of(sources, targets, rates, self.states)

    def rough_steady_state(self) -> Floats:
        """The machine-repair queue's product form, which is exact with a crew for every crane."""
        shop, waiting = self._shop, np.maximum(self._out - self._shop.crews, 0)
        logs = waiting * math.log(shop.down.mean / shop.crews)
        for counts, law in ((self._working, shop.up), (self._repairing, shop.down)):
            logs = logs + counts @ np.log(law.stays) - gammaln(counts + 1).sum(axis=1)
        return np.asarray(np.exp(np.maximum(logs - logs.max(), -400)), float)
