"""Where values stand on a chart's axis and how it is ticked, the same on screen and on paper."""

import math
from collections.abc import Iterator, Mapping
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from remlife.sdk import Axis, Band, Bars, Chart, Marker
from remlife.sdk.numbers import format_number, format_percent

View: TypeAlias = Mapping[str, tuple[float, float]]
"""The positions at the ends of the axes `x` and `y`."""

COLOURS = {
    "blue": "#2b6cb0",
    "orange": "#d9730d",
    "green": "#2f855a",
    "red": "#c53030",
    "purple": "#7b52c7",
    "grey": "#6b7280",
}
# In the order in which they are given room.
_PAPER_TICKS: tuple[float, ...] = (
    0.5,
    0.1,
    0.9,
    0.01,
    0.99,
    1e-3,
    1e-4,
    1e-5,
    1e-6,
    1e-7,
    1e-8,
    0.05,
    0.2,
    0.7,
    0.3,
    0.02,
    0.999,
)
_PAPER_TICKS += (5e-3, 2e-3, 5e-4, 2e-4, 0.9999, 0.4, 0.6, 0.8, 0.95)
_LOG_TICKS = (1, 2, 5, 3, 1.5, 7, 4, 6, 8, 2.5, 1.2, 9, 3.5)


def position(axis: Axis, values: ArrayLike) -> NDArray[np.float64]:
    """Values as distances along the axis. What a scale cannot show is put far outside any view."""
    numbers = np.asarray(values, float)
    if axis.scale == "log":
        return np.asarray(np.log10(np.maximum(numbers, 1e-300)), float)
    if axis.scale == "weibull":
        return np.asarray(np.log(-np.log1p(-np.clip(numbers, 1e-30, 1 - 1e-16))), float)
    return numbers


def value_at(axis: Axis, place: float) -> float:
    if axis.scale == "log":
        return float(10 ** min(place, 300))
    return -math.expm1(-math.exp(min(place, 50))) if axis.scale == "weibull" else place


def reading(axis: Axis, value: float, digits: int | None = None) -> str:
    return format_percent(value, digits) if axis.percent else format_number(value, digits)


def view(chart: Chart, name: str) -> tuple[float, float]:
    """The stretch of the axis `x` or `y` to show at first, as positions."""
    axis: Axis = getattr(chart, name)
    places = position(axis, axis.span or list(_extent(chart, name)) or [0.1, 0.9])
    low, high = float(places.min()), float(places.max())
    if low == high:
        return low - (abs(low) or 1) / 2, high + (abs(high) or 1) / 2
    margin = 0.015 * (high - low) if axis.span else 0.05 * (high - low)
    return (low if low == 0 and axis.scale == "linear" else low - margin), high + margin


def _extent(chart: Chart, name: str) -> Iterator[float]:
    for layer in chart.layers:
        if isinstance(layer, Marker):
            yield from [layer.at] if layer.axis == name else []
        elif isinstance(layer, Band):
            yield from layer.x if name == "x" else [*layer.lower, *layer.upper]
        elif isinstance(layer, Bars):
            yield from (
                [x + side * layer.width / 2 for x in layer.x for side in (-1, 1)]
                if name == "x"
                else [0, *layer.y]
            )
        else:
            yield from getattr(layer, name)


def ticks(axis: Axis, low: float, high: float, most: int) -> list[tuple[float, str]]:
    """Round values between two positions, no closer together than `most` would stand."""
    if not high > low:
        return []
    gap = (high - low) / max(most, 2)
    first, last = value_at(axis, low), value_at(axis, high)
    chosen: dict[float, float] = {}
    for value in _round_values(axis, first, last, most):
        place = float(position(axis, value))
        if low <= place <= high and all(abs(place - other) >= 0.7 * gap for other in chosen):
            chosen[place] = value
    return [(place, reading(axis, value)) for place, value in sorted(chosen.items())]


def _round_values(axis: Axis, first: float, last: float, most: int) -> list[float]:
    if axis.scale == "weibull" and sum(first <= share <= last for share in _PAPER_TICKS) >= 3:
        return list(_PAPER_TICKS)
    if axis.scale == "log" and last > 2.5 * first:
        decades = range(math.floor(math.log10(max(first, 1e-300))), math.ceil(math.log10(last)) + 1)
        return [lead * 10.0**decade for lead in _LOG_TICKS for decade in decades]
    if not last > first:
        return []
    least_step = (last - first) / max(most, 2)
    unit = 10.0 ** math.floor(math.log10(least_step))
    step = next(lead * unit for lead in (1, 2, 5, 10) if lead * unit >= 0.8 * least_step)
    return [index * step for index in range(math.ceil(first / step), math.floor(last / step + 1e-9) + 1)]
