"""A(β) = Σ count·(sound^β - entry^β), the one sum over all units that the Weibull likelihood needs."""

import numpy as np

from remlife.lifedata.lives import Floats, Sample

_CELLS_AT_ONCE = 2_000_000


class Exposure:
    """Ages are measured against `unit`, the greatest of them, so that no power overflows."""

    def __init__(self, sample: Sample) -> None:
        watched = sample.sound > sample.entry
        sound, entry = sample.sound[watched], sample.entry[watched]
        self.is_zero = not watched.any()
        self.unit = float(sound.max()) if watched.any() else 1.0
        self._count = sample.count[watched]
        self._log_age = np.log(sound / self.unit)
        late = entry > 0
        self._late = np.flatnonzero(late)
        self._log_entry_share = np.log(entry[late] / sound[late])

    def log(self, shapes: Floats) -> Floats:
        at_once = max(1, _CELLS_AT_ONCE // len(self._count))
        sums = [self._sums(shapes[start : start + at_once]) for start in range(0, len(shapes), at_once)]
        return np.log(np.concatenate(sums))

    def _sums(self, shapes: Floats) -> Floats:
        terms = np.exp(np.outer(shapes, self._log_age))
        terms[:, self._late] *= -np.expm1(np.outer(shapes, self._log_entry_share))
        return terms @ self._count

    def log_and_slope(self, shape: float) -> tuple[float, float]:
        """ln A and its derivative in the shape."""
        terms = self._count * np.exp(shape * self._log_age)
        before_entry = terms[self._late] * np.exp(shape * self._log_entry_share)
        terms[self._late] *= -np.expm1(shape * self._log_entry_share)
        total = terms.sum()
        return float(np.log(total)), float(
            (terms @ self._log_age - before_entry @ self._log_entry_share) / total
        )
