"""`crane-cycle`: one crane going round its working and repair phases."""

import numpy as np

from remlife.lifedata.lives import Floats
from remlife.sdk import (
    Axis,
    Chart,
    Colour,
    Figure,
    Heading,
    Layer,
    Line,
    Marker,
    Progress,
    Result,
    ResultTable,
    Step,
    msg,
)
from remlife_cranes import markov
from remlife_cranes.laws import Laws, phase_names
from remlife_cranes.parameters import CycleParameters
from remlife_cranes.phases import flow_of_moves

_STEPS, _MOST_LINES = 120, 12
_COLOURS: tuple[Colour, ...] = ("green", "blue", "purple", "red", "orange", "grey")
KOLMOGOROV = Step(
    msg("The state probabilities p follow Kolmogorov's equations, with the generator Q."),
    "(dif p) / (dif t) = p Q",
)


def compute(given: CycleParameters, progress: Progress) -> Result:
    progress.checkpoint(0)
    laws = Laws(given)
    up, down = laws.up, laws.down
    flow = flow_of_moves(up.moves(0, len(up)) + down.moves(len(up), 0), len(up) + len(down))
    every = np.eye(len(up) + len(down))

    def solved(until: float, steps: int) -> Floats:
        return markov.over_time(flow, every, until, steps, lambda: progress.checkpoint(0.5))

    at_time, steady = (
        solved(given.time, 1)[-1],
        np.concatenate([up.stays, down.stays]) / (up.mean + down.mean),
    )
    availability, steady_availability = (
        min(float(at_time[: len(up)].sum()), 1),
        up.mean / (up.mean + down.mean),
    )
    names, shown = phase_names(up, down), min(given.time or np.inf, 6 * (up.mean + down.mean))
    times, shares = np.linspace(0, shown, _STEPS + 1), solved(shown, _STEPS)
    axis = Axis(msg("Time"), unit=laws.unit)
    available: list[Layer] = [
        Line(msg("Availability"), times, shares[:, : len(up)].sum(axis=1)),
        Marker(msg("In the long run"), "y", steady_availability, colour="grey"),
    ]
    phases = [
        Line(name, times, shares[:, i], colour=_COLOURS[i % len(_COLOURS)], dashed=i >= len(up))
        for i, name in enumerate(names[:_MOST_LINES])
    ]
    headings = [
        Heading("state", msg("State")),
        Heading("probability", msg("At the given time"), percent=True),
        Heading("steady", msg("In the long run"), percent=True),
    ]
    return Result(
        values={
            "state_probabilities": at_time,
            "availability": availability,
            "steady_availability": steady_availability,
            **laws.values(),
        },
        conclusion=msg(
            "A crane is working at {time} {unit} with probability {chance:4%}; in the long run, plan for it "
            "to be out {out:2%} of the time.",
            time=given.time,
            unit=laws.unit,
            chance=availability,
            out=1 - steady_availability,
        ),
        figures=[
            Figure(
                msg("Availability"),
                availability,
                digits=4,
                percent=True,
                key=True,
                note=msg("at {time} {unit}", time=given.time, unit=laws.unit),
            ),
            Figure(msg("In the long run"), steady_availability, digits=4, percent=True, key=True),
            *laws.figures(),
        ],
        warnings=list(laws.cautions()),
        assumptions=[
            msg(
                "The crane starts in its first working phase. A repair begins at once and makes it as good "
                "as new."
            )
        ],
        method=[*laws.steps(), KOLMOGOROV],
        tables=[
            ResultTable(
                "states",
                msg("States"),
                headings,
                list(zip(names, at_time.tolist(), steady.tolist(), strict=True)),
            ),
            *laws.tables(),
        ],
        charts=[
            Chart(
                id="availability",
                title=msg("Availability"),
                x=axis,
                y=Axis(msg("Chance of working"), percent=True),
                layers=available,
            ),
            Chart(
                id="phases",
                title=msg("Phases"),
                x=axis,
                y=Axis(msg("Chance of the state"), percent=True),
                layers=phases,
            ),
            *laws.charts(),
        ],
    )
