"""Fitting phases to recorded times by maximum likelihood. BIC chooses among the laws.

Where there are several phases, their number is chosen to fit too, and counts as a parameter.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.optimize import minimize, minimize_scalar
from scipy.special import expit, exprel, gammaincc, gammaln

from remlife.lifedata.condensing import condensed
from remlife.lifedata.lives import Floats
from remlife_cranes.phases import PhaseLaw

MOST_FREE_PHASES = 3
# A phase far shorter than any recorded time explains nothing, and only makes the chain stiff.
_FASTEST = 3.0


@dataclass(frozen=True)
class Candidate:
    """`family` is `exponential`, `erlang`, `chain` or `coxian`."""

    family: str
    law: PhaseLaw
    log_likelihood: float
    bic: float


def phase_shares(rates: Floats, exits: Floats, times: Floats) -> Floats:
    """The chance of being in each of up to three phases with falling rates, times e^(slowest·t).

    Divided differences of the exponential, in a form that holds for equal rates too.
    """
    above = np.outer(rates - rates[-1], times)
    pairs = times * np.exp(-above[1:]) * exprel(above[1:] - above[:-1])
    shares = [np.exp(-above[0]), *pairs[:1]]
    if len(rates) == 3:
        apart = (pairs[1] - pairs[0]) / max(rates[0] - rates[2], 1e-300)
        shares.append(np.where(above[0] < 1e-4, times**2 / 2 * np.exp(-above.mean(axis=0)), apart))
    return np.asarray(np.cumprod([1, *(rates[:-1] * (1 - exits[:-1]))])[:, None] * shares, float)


class _Times:
    """In units of the mean time between ends, so that every fit starts near 1."""

    def __init__(self, finished: Floats, unfinished: Floats) -> None:
        self.count, self.unit = len(finished), float(finished.sum() + unfinished.sum()) / len(finished)
        (ended, self._end_weights), (open_, self._open_weights) = (
            condensed(np.log(times / self.unit), np.ones(len(times)), 1)
            for times in (finished, unfinished[unfinished > 0])
        )
        self._ended, self._open = np.exp(ended), np.exp(open_)
        self._all, self._weights = (
            np.concatenate([self._ended, self._open]),
            np.concatenate([self._end_weights, self._open_weights]),
        )

    def candidate(self, family: str, rates: Floats, exits: Floats, value: float, free: int) -> Candidate:
        value -= self.count * math.log(self.unit)
        return Candidate(
            family, PhaseLaw.of(rates / self.unit, exits[:-1]), value, free * math.log(self.count) - 2 * value
        )

    def erlang(self, phases: int) -> Candidate:
        def loss(log_rate: float) -> float:
            rate = math.exp(log_rate)
            ended = (
                phases * log_rate + (phases - 1) * np.log(self._ended) - rate * self._ended - gammaln(phases)
            )
            return -float(
                self._end_weights @ ended
                + self._open_weights @ np.log(gammaincc(phases, rate * self._open) + 1e-300)
            )

        best = minimize_scalar(
            loss, bounds=(math.log(phases) - 1, math.log(phases) + 12), options={"xatol": 1e-9}
        )
        return self.candidate(
            "erlang" if phases > 1 else "exponential",
            np.full(phases, math.exp(best.x)),
            np.zeros(phases),
            -float(best.fun),
            min(phases, 2),
        )

    def _value(self, rates: Floats, exits: Floats) -> float:
        shares, ends = phase_shares(rates, exits, self._all), len(self._ended)
        terms = np.concatenate([(rates * exits) @ shares[:, :ends], shares[:, ends:].sum(axis=0)])
        return float(self._weights @ (np.log(np.maximum(terms, 1e-300)) - rates[-1] * self._all))

    def free(self, family: str, phases: int) -> Candidate:
        """Any Coxian law can be written with falling rates, so the search is over those alone."""
        fastest = math.log(max(_FASTEST / self._ended.min(), 2 * phases))

        def law(point: Floats) -> tuple[Floats, Floats]:
            exits = expit(point[phases:]) if family == "coxian" else np.zeros(phases - 1)
            return np.exp(np.sort(point[:phases])[::-1]), np.append(exits, 1)

        def loss(point: Floats) -> float:
            return -self._value(*law(point)) / self.count

        extra = (phases - 1) * (family == "coxian")
        shapes = [(0.5, -3.0), (1.5, 0.0), (3.5, -1.0)] if extra else [(0.5, 0.0), (2.0, 0.0)]
        starts = [
            np.append(np.minimum(np.linspace(spread, -spread / 3, phases) + 0.2, fastest), [chance] * extra)
            for spread, chance in shapes
        ]
        bounds = [(-12, fastest)] * phases + [(-12, 12)] * extra
        best = min(
            (
                minimize(loss, start, method="L-BFGS-B", bounds=bounds, options={"ftol": 1e-11})
                for start in starts
            ),
            key=lambda found: found.fun,
        )
        return self.candidate(family, *law(best.x), -float(best.fun) * self.count, phases + extra + 1)


def candidates(finished: Floats, unfinished: Floats, most_phases: int) -> tuple[Candidate, ...]:
    """Best first. Remembered, since the user changes other inputs far more often than the times."""
    return _candidates(np.sort(finished).tobytes(), np.sort(unfinished).tobytes(), most_phases)


@lru_cache(maxsize=8)
def _candidates(finished: bytes, unfinished: bytes, most_phases: int) -> tuple[Candidate, ...]:
    times = _Times(np.frombuffer(finished), np.frombuffer(unfinished))
    found = [times.erlang(phases) for phases in range(1, most_phases + 1)]
    for phases in range(2, min(most_phases, MOST_FREE_PHASES) + 1):
        found += [times.free(family, phases) for family in ("chain", "coxian") if times.count > 2 * phases]
    return tuple(sorted(found, key=lambda candidate: round(candidate.bic, 6)))
