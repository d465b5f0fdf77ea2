"""p, q and r against time and cycles, and the windows side by side."""

from collections.abc import Iterator

import numpy as np

from remlife.sdk import Axis, Band, Chart, Colour, Label, Layer, Line, Marker, msg
from remlife_forestry.assessment import CLOSES, OPENS, Assessment
from remlife_forestry.parameters import HOURS

_MOST_CURVES, _MOST_WINDOWS = 6, 15


def charts(assessment: Assessment) -> Iterator[Chart]:
    worst_first = [
        int(index)
        for index in np.argsort(-assessment.hazard.rates, kind="stable")[:_MOST_WINDOWS]
        if assessment.hazard.rates[index] > 0
    ]
    yield _probabilities(
        assessment, worst_first, "by_time", msg("By time"), Axis(msg("Time worked"), unit=HOURS), 1
    )
    yield _probabilities(
        assessment,
        worst_first,
        "by_cycles",
        msg("By cycles"),
        Axis(msg("Cycles"), unit=msg("m³")),
        assessment.cycle_time,
    )
    hazard, last = assessment.hazard, 50 * assessment.window[1]
    with np.errstate(over="ignore"):
        windows = [
            assessment.window,
            *(
                np.minimum(hazard.delays[i] + np.array([OPENS, CLOSES]) / hazard.rates[i], last)
                for i in worst_first
            ),
        ][::-1]
    names: list[Label] = [msg("The complex"), *(assessment.names[index] for index in worst_first)]
    layers: list[Layer] = [
        Band(
            "", window, [row - 0.3] * 2, [row + 0.3] * 2, colour="red" if row == len(windows) - 1 else "blue"
        )
        for row, window in enumerate(windows)
    ]
    yield Chart(
        id="windows",
        title=msg("Windows compared"),
        x=Axis(msg("Time worked"), unit=HOURS),
        y=Axis(msg("Machine"), names=names[::-1]),
        layers=[*layers, Marker(msg("Now"), "x", assessment.parameters.time, colour="grey")],
        caption=msg("The complex's window opens before that of any one machine."),
    )


def _probabilities(
    assessment: Assessment, machines: list[int], name: str, title: Label, axis: Axis, hours_each: float
) -> Chart:
    hazard, now, window = assessment.hazard, assessment.parameters.time, np.array(assessment.window)
    times = np.union1d(np.linspace(0, max(2.2 * window[1], 1.1 * now), 120), window)
    x, p = times / hours_each, np.exp(-hazard.at(times))
    own = [
        2 * np.exp(-hazard.rates[i] * np.maximum(times - hazard.delays[i], 0)) - 1
        for i in machines[:_MOST_CURVES]
    ]
    colours: tuple[Colour, ...] = ("purple", "orange", "blue", "green", "red", "grey")
    layers: list[Layer] = [
        Band(msg("Window"), window / hours_each, [-1, -1], [1, 1], colour="orange"),
        Line(msg("Works, p"), x, p, colour="green"),
        Line(msg("Has failed, q"), x, 1 - p, colour="red"),
        Line("r = p − q", x, 2 * p - 1),
        *(
            Line(f"r: {assessment.names[i]}", x, r, colour=colour, dashed=True)
            for i, r, colour in zip(machines, own, colours, strict=False)
        ),
        Marker(msg("Now"), "x", now / hours_each, colour="grey"),
    ]
    return Chart(
        id=name,
        title=title,
        x=axis,
        y=Axis(msg("Probability"), span=(-1, 1)),
        layers=layers,
        caption=msg("The window opens where r falls through zero: a failure has become as likely as not."),
    )
