"""Wagons left unrepaired under many choices of sites at once."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from remlife.lifedata.lives import Floats
from remlife_sites.placement.network import Indices
from remlife_sites.placement.queues import Workshops

_MOST_ROUNDS = 500


@dataclass(frozen=True)
class Losses:
    """A row for each choice, in wagons a day. `arrivals` and `blocking` have a column for each site."""

    out_of_reach: Floats
    no_parts: Floats
    no_room: Floats
    arrivals: Floats
    blocking: Floats

    @property
    def total(self) -> Floats:
        return self.out_of_reach + self.no_parts + self.no_room


class LossModel:
    def __init__(
        self, distances: Floats, demand: Floats, workshops: Workshops, longest_haul: float, overflow: bool
    ) -> None:
        self.demand, self.workshops, self.overflow = demand, workshops, overflow
        self.within_reach = distances <= longest_haul
        # Each source's order of preference, ties to the candidate listed first; the last rank is “too far”.
        self._too_far = distances.shape[1]
        ranks = np.argsort(np.argsort(distances, axis=1, kind="stable"), axis=1)
        self._ranks = np.where(self.within_reach, ranks, self._too_far).T.astype(np.int32, order="C")

    def of(self, common: Sequence[int], varied: Indices) -> Losses:
        """Each choice is the sites in `common`, then a row of `varied`."""
        size = len(common) + varied.shape[1]
        first = second = np.full((1, len(self.demand)), self._too_far * (size + 1), np.int32)
        for slot, sites in enumerate([*([site] for site in common), *varied.T], 1):
            keys = self._ranks[sites] * (size + 1) + slot  # the least key names the nearest site's slot
            second = np.minimum(second, np.maximum(first, keys)) if self.overflow else second
            first = np.minimum(first, keys)
        workshops = self.workshops[
            np.column_stack([np.tile(np.array(common, int), (len(varied), 1)), varied])
        ]
        if self.overflow:
            return _with_overflow(
                self._summed(first % (size + 1) * (size + 1) + second % (size + 1), (size + 1) ** 2).reshape(
                    -1, size + 1, size + 1
                ),
                workshops,
            )
        zones = self._summed(first % (size + 1), size + 1)
        with_parts = zones[:, 1:] * workshops.parts
        blocking = workshops.blocking(with_parts)
        return Losses(
            zones[:, 0],
            (zones[:, 1:] - with_parts).sum(axis=1),
            (with_parts * blocking).sum(axis=1),
            zones[:, 1:],
            blocking,
        )

    def _summed(self, bins: Indices, width: int) -> Floats:
        offsets = width * np.arange(len(bins))[:, None]
        return (
            np.bincount((bins + offsets).ravel(), np.tile(self.demand, len(bins)), width * len(bins))
            .astype(float)
            .reshape(-1, width)
        )


def _with_overflow(routes: Floats, workshops: Workshops) -> Losses:
    """`routes[:, a, b]` wagons try slot a and then slot b, where 0 is none.

    Wagons turned away are taken to reach the next site as a Poisson flow (Erlang's fixed point).
    """
    own, onward, last_chance = routes[:, 1:].sum(axis=2), routes[:, 1:, 1:], routes[:, 1:, 0]
    arrivals = own
    for _ in range(_MOST_ROUNDS):
        blocking = workshops.blocking(arrivals * workshops.parts)
        before, arrivals = (
            arrivals,
            own + np.einsum("ca,cab->cb", 1 - workshops.parts * (1 - blocking), onward),
        )
        if np.abs(arrivals - before).max() <= 1e-10 * own.max():
            break
    at_last_site = last_chance + arrivals - own
    no_parts, no_room = (at_last_site * share for share in (1 - workshops.parts, workshops.parts * blocking))
    return Losses(routes[:, 0].sum(axis=1), no_parts.sum(axis=1), no_room.sum(axis=1), arrivals, blocking)
