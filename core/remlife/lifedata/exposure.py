"""A(β) = Σ count·(sound^β - entry^β), the one sum over all units that the Weibull likelihood needs."""

import copy
import math
from typing import Self

import numpy as np

from remlife.lifedata.condensing import MOST_UNCONDENSED, condensed
from remlife.lifedata.lives import Floats, Sample, is_uniform

_CELLS_AT_ONCE = 2_000_000
# Small enough to stay in the processor's cache between the steps of one pass.
_AGES_AT_ONCE = 8192


class Exposure:
    """Ages are measured against `unit`, the greatest of them, so that no power overflows."""

    def __init__(self, sample: Sample) -> None:
        sound, entry, self.count = sample.sound, sample.entry, sample.count
        self.has_every_unit = not (sample.has_late_entry or sample.has_intervals)
        if not self.has_every_unit:
            watched = sound > entry
            sound, entry, self.count = sound[watched], entry[watched], self.count[watched]
        self.is_zero = not len(sound)
        self.unit = 1.0 if self.is_zero else float(sound.max())
        self.log_age = np.log(scaled := sound / self.unit, out=scaled)
        self._late = np.flatnonzero(entry) if sample.has_late_entry else np.empty(0, np.intp)
        self._log_entry_share = np.log(entry[self._late] / sound[self._late])

    def log(self, shapes: Floats) -> Floats:
        at_once = max(1, _CELLS_AT_ONCE // len(self.count))
        sums = [self._sums(shapes[start : start + at_once]) for start in range(0, len(shapes), at_once)]
        return np.log(np.maximum(np.concatenate(sums), 1e-300))

    def _sums(self, shapes: Floats) -> Floats:
        terms = np.exp(np.minimum(np.outer(shapes, self.log_age), 600))
        if len(self._late):
            terms[:, self._late] *= -np.expm1(np.outer(shapes, self._log_entry_share))
        return terms @ np.ascontiguousarray(self.count)

    def log_and_slope(self, shape: float) -> tuple[float, float]:
        """ln A and its derivative in the shape."""
        terms = self.count * np.exp(shape * self.log_age)
        before_entry = terms[self._late] * np.exp(shape * self._log_entry_share)
        terms[self._late] *= -np.expm1(shape * self._log_entry_share)
        total = terms.sum()
        return float(np.log(total)), float(
            (terms @ self.log_age - before_entry @ self._log_entry_share) / total
        )

    def cumulants(self, shape: float, stride: int = 1) -> tuple[float, float, float, float]:
        """ln A and its first three derivatives, with no late entry. A `stride` samples the units."""
        ages, counts = self.log_age[::stride], self.count[::stride]
        each = float(counts[0]) if is_uniform(counts) else None
        m0 = m1 = m2 = m3 = 0.0
        for start in range(0, len(ages), _AGES_AT_ONCE):
            x = ages[start : start + _AGES_AT_ONCE]
            terms = np.exp(powers := shape * x, out=powers)
            if each is None:
                terms *= counts[start : start + _AGES_AT_ONCE]
            m0, m1 = m0 + terms.sum(), m1 + terms @ x
            terms *= x
            m2 += terms @ x
            terms *= x
            m3 += terms @ x
        if m0 == 0:
            return -math.inf, 0.0, 0.0, 0.0
        mean, square, cube = float(m1 / m0), float(m2 / m0), float(m3 / m0)
        return math.log(m0 * (each or 1)), mean, square - mean**2, cube - 3 * mean * square + 2 * mean**3

    def condensed(self, shape: float) -> Self:
        """Nearly the same sum from a few thousand terms. Entries become terms of negative weight."""
        if len(self.count) <= MOST_UNCONDENSED:
            return self
        ages, counts = condensed(self.log_age, self.count, shape)
        entries, entered = condensed(
            self.log_age[self._late] + self._log_entry_share, self.count[self._late], shape
        )
        smaller = copy.copy(self)
        smaller.log_age, smaller.count = np.concatenate([ages, entries]), np.concatenate([counts, -entered])
        smaller._late, smaller._log_entry_share = self._late[:0], self._log_entry_share[:0]
        return smaller
