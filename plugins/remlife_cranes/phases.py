"""A time made of exponential phases, which may end early after any of them (a Coxian law)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from remlife.lifedata.lives import Floats
from remlife_cranes import markov


@dataclass(frozen=True)
class PhaseLaw:
    """`exits` has the chance of ending after each phase, and its last is 1."""

    rates: tuple[float, ...]
    exits: tuple[float, ...]

    @classmethod
    def of(cls, rates: Sequence[float] | Floats, exits: Sequence[float] | Floats | None = None) -> "PhaseLaw":
        early = [0.0] * (len(rates) - 1) if exits is None or not len(exits) else exits
        return cls(tuple(map(float, rates)), (*map(float, early), 1.0))

    def __len__(self) -> int:
        return len(self.rates)

    @property
    def onward_rates(self) -> Floats:
        return np.asarray(np.array(self.rates) * (1 - np.array(self.exits)), float)

    @property
    def ending_rates(self) -> Floats:
        return np.asarray(np.array(self.rates) * np.array(self.exits), float)

    @property
    def stays(self) -> Floats:
        """The mean time spent in each phase during one spell."""
        return np.asarray(np.cumprod([1, *(1 - np.array(self.exits[:-1]))]) / self.rates, float)

    @property
    def mean(self) -> float:
        return float(self.stays.sum())

    @property
    def variation(self) -> float:
        """The coefficient of variation."""
        left, remaining = np.zeros(len(self)), 0.0
        for index in reversed(range(len(self))):
            left[index] = remaining = 1 / self.rates[index] + (1 - self.exits[index]) * remaining
        return math.sqrt(max(2 * float((self.stays / self.mean) @ (left / self.mean)) - 1, 0))

    def moves(self, first: int, afterwards: int) -> list[tuple[int, int, float]]:
        """Source, target and rate, with the phases numbered from `first`."""
        onward = [
            (first + index, first + index + 1, float(rate)) for index, rate in enumerate(self.onward_rates)
        ]
        ending = [(first + index, afterwards, float(rate)) for index, rate in enumerate(self.ending_rates)]
        return [move for move in onward + ending if move[2] > 0]

    def share_ended(self, until: float, steps: int) -> Floats:
        """At `steps` + 1 even times from 0."""
        flow = flow_of_moves(self.moves(0, len(self)), len(self) + 1)
        return markov.over_time(flow, np.eye(len(self) + 1)[-1:], until, steps, lambda: None)[:, 0]


def flow_of_moves(moves: Sequence[tuple[int, int, float]], states: int) -> markov.Flow:
    sources, targets, rates = map(np.array, zip(*moves, strict=True))
    return markov.flow_of(sources, targets, rates, states)
