"""A run's working and repair laws, given or fitted, with what the user is told of them."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from remlife.lifedata.lives import Floats, Sample
from remlife.lifedata.nonparametric import Steps, share_failed
from remlife.lifedata.ranks import thinned_order
from remlife.lifedata.trend import trend_score
from remlife.lifedata.units import UNIT_LABELS
from remlife.sdk import (
    Axis,
    Cell,
    Chart,
    Figure,
    Heading,
    InputError,
    Label,
    Line,
    Links,
    Nodes,
    Notice,
    ResultTable,
    Step,
    msg,
)
from remlife_cranes.fitting import Candidate, candidates
from remlife_cranes.parameters import FINISHED, CycleParameters, Spells
from remlife_cranes.phases import PhaseLaw

LEAST_TIMES, FEW_TIMES = 3, 15
_FAMILIES = {
    "exponential": msg("Exponential"),
    "erlang": msg("Erlang"),
    "chain": msg("Chain of phases"),
    "coxian": msg("Coxian"),
}
_MOST_DRAWN, _CURVE_STEPS = 8, 2000


@dataclass(frozen=True)
class Side:
    """`name` is `up` or `down`."""

    name: str
    title: Label
    law: PhaseLaw
    times: Spells | None = None
    tried: Sequence[Candidate] = ()

    @classmethod
    def of(cls, given: CycleParameters, name: str, title: Label) -> "Side":
        times: Spells | None = getattr(given, f"{name}_times")
        if times is None:
            return cls(
                name, title, PhaseLaw.of(getattr(given, f"{name}_rates"), getattr(given, f"{name}_exits"))
            )
        finished = times.status == FINISHED
        if finished.sum() < LEAST_TIMES:
            raise InputError(
                msg(
                    "too thin to fit: {least} finished times are needed, and there are {count}. Give the "
                    "rates instead",
                    least=LEAST_TIMES,
                    count=int(finished.sum()),
                ),
                field=f"{name}_times",
            )
        tried = candidates(times.duration[finished], times.duration[~finished], given.most_phases)
        return cls(name, title, tried[0].law, times, tried)

    def observed(self) -> tuple[Steps, Floats, Floats]:
        """The Kaplan-Meier estimate, and the law on a fine grid of times."""
        assert self.times is not None
        durations, count = self.times.duration, len(self.times)
        steps = share_failed(
            Sample(
                np.zeros(count),
                durations,
                np.where(self.times.status == FINISHED, durations, np.inf),
                np.ones(count),
            )
        )
        fine, last = min(float(steps.end[len(steps.end) // 2]), steps.end[-1] / 2), float(steps.end[-1])
        grid = np.concatenate([np.linspace(0, until, _CURVE_STEPS + 1) for until in (fine, last)])
        shares, order = (
            np.concatenate([self.law.share_ended(until, _CURVE_STEPS) for until in (fine, last)]),
            np.argsort(grid),
        )
        return steps, grid[order], shares[order]


class Laws:
    def __init__(self, given: CycleParameters) -> None:
        self.unit = UNIT_LABELS[given.time_unit]
        self._sides = Side.of(given, "up", msg("Working times")), Side.of(given, "down", msg("Repair times"))
        self.up, self.down = (side.law for side in self._sides)
        self._fitted = [(side, *side.observed()) for side in self._sides if side.times]

    def values(self) -> dict[str, Any]:
        return {
            name: value
            for side in self._sides
            for name, value in (
                (f"{side.name}_rates", side.law.rates),
                (f"{side.name}_exits", side.law.exits[:-1]),
                (f"mean_{side.name}_time", side.law.mean),
            )
        }

    def figures(self) -> Iterator[Figure]:
        for title, law in ((msg("Mean working time"), self.up), (msg("Mean repair time"), self.down)):
            yield Figure(
                title,
                law.mean,
                self.unit,
                note=msg(
                    "phases: {phases}; coefficient of variation {variation:2}",
                    phases=len(law),
                    variation=law.variation,
                ),
            )

    def steps(self) -> list[Step]:
        steps = [
            Step(
                msg(
                    "A working or repair time is a run of exponential phases, which keeps the process Markov."
                )
            )
        ]
        return steps + [
            Step(
                msg(
                    "Exponential, Erlang, chain and Coxian laws are fitted by likelihood, and the least BIC "
                    "decides."
                ),
                '"BIC" = k ln n - 2 ell',
            )
        ] * bool(self._fitted)

    def cautions(self) -> Iterator[Notice]:
        for side, steps, grid, shares in self._fitted:
            assert side.times is not None
            count = int((side.times.status == FINISHED).sum())
            if count < FEW_TIMES:
                yield Notice(
                    "thin_history",
                    msg(
                        "{times}: only {count} are finished, so their law is rough.",
                        times=side.title,
                        count=count,
                    ),
                )
            law_at, before = np.interp(steps.end, grid, shares), np.append(0, steps.failed[:-1])
            # Times are recorded to the hour or the day, so a law that passes through a step fits it.
            if (gap := float(np.maximum(law_at - steps.failed, before - law_at).max())) > 1.22 / math.sqrt(
                count
            ):
                yield Notice(
                    "poor_fit",
                    msg(
                        "{times}: the best law misses the data by {gap:2%}. Look at its chart, and try more "
                        "phases.",
                        times=side.title,
                        gap=gap,
                    ),
                )
        if self._sides[0].times and abs(score := trend_score(_by_asset(self._sides[0].times))) > 1.96:
            yield Notice(
                "failure_trend",
                msg("Failures are coming more and more often, so the result is too hopeful.")
                if score > 0
                else msg("Failures are coming less and less often, so the result is too cautious."),
            )

    def tables(self) -> Iterator[ResultTable]:
        headings = [
            Heading("times", msg("Times")),
            Heading("law", msg("Law")),
            Heading("phases", msg("Phases")),
            Heading("log_likelihood", msg("Log-likelihood"), digits=5),
            Heading("bic", msg("BIC (lower is better)"), digits=5),
        ]
        rows: list[list[Cell]] = [
            [side.title, _FAMILIES[each.family], len(each.law), each.log_likelihood, each.bic]
            for side in self._sides
            for each in side.tried[:5]
        ]
        if rows:
            yield ResultTable("laws", msg("Laws compared"), headings, rows)

    def charts(self) -> Iterator[Chart]:
        if max(len(self.up), len(self.down)) <= _MOST_DRAWN:
            yield _state_graph(self.up, self.down)
        for side, steps, grid, shares in self._fitted:
            shown, curve = (
                thinned_order(len(steps.end), 300),
                np.geomspace(steps.end[0] / 2, steps.end[-1], 80),
            )
            stairs = np.column_stack([np.append(0, steps.failed)[shown], steps.failed[shown]]).ravel()
            layers = [
                Line(msg("Kaplan-Meier"), np.repeat(steps.end[shown], 2), stairs, colour="orange"),
                Line(
                    msg("{law}, phases: {phases}", law=_FAMILIES[side.tried[0].family], phases=len(side.law)),
                    curve,
                    np.interp(curve, grid, shares),
                ),
            ]
            yield Chart(
                id=f"{side.name}_fit",
                title=side.title,
                x=Axis(msg("Duration"), unit=self.unit, scale="log"),
                y=Axis(msg("Share ended"), percent=True),
                layers=layers,
                caption=msg("The steps assume no law. A law that fits runs through them."),
            )


def _by_asset(times: Spells) -> list[tuple[Floats, bool]]:
    rows = defaultdict(list)
    for row, label in enumerate(times.label):
        rows[label].append(row)
    return [(times.duration[own], times.status[own[-1]] == FINISHED) for own in rows.values()]


def phase_names(up: PhaseLaw, down: PhaseLaw) -> list[Label]:
    return [
        *(msg("Work {phase}", phase=i + 1) for i in range(len(up))),
        *(msg("Repair {phase}", phase=i + 1) for i in range(len(down))),
    ]


def _state_graph(up: PhaseLaw, down: PhaseLaw) -> Chart:
    """Work runs left to right along the top, and repair back along the bottom."""
    along = [np.linspace(0, 1, len(law)) if len(law) > 1 else np.array([0.5]) for law in (up, down)]
    x = np.concatenate([along[0], along[1][::-1]])
    y, names = np.repeat([1.0, 0.0], [len(up), len(down)]), phase_names(up, down)
    moves = up.moves(0, len(up)) + down.moves(len(up), 0)
    sources, targets = (np.array([move[end] for move in moves]) for end in (0, 1))
    # Two arrows between the same pair of states are moved apart.
    pairs = {move[:2] for move in moves}
    shift = np.array(
        [(0.03 if source < target else -0.03) * ((target, source) in pairs) for source, target, _ in moves]
    )
    # An arrow between the rows keeps clear of the name above its repair state.
    lift = 0.11 * (y[sources] != y[targets])
    rates = [msg("{rate:3}", rate=rate) for _, _, rate in moves]
    layers: list[Links | Nodes] = [
        Links(
            "",
            x[sources] + shift,
            np.maximum(y[sources], lift),
            x[targets] + shift,
            np.maximum(y[targets], lift),
            names=rates,
            arrows=True,
            colour="grey",
        )
    ]
    layers += [
        Nodes(
            title,
            x[part],
            y[part],
            names[part],
            sizes=np.ones(len(x[part])),
            named=True,
            colour="green" if part.start == 0 else "red",
        )
        for title, part in ((msg("Working"), slice(0, len(up))), (msg("Under repair"), slice(len(up), None)))
    ]
    return Chart(
        id="states",
        title=msg("State graph"),
        x=Axis(msg("Phase"), span=(-0.12, 1.12)),
        y=Axis(msg("State"), span=(-0.15, 1.25)),
        layers=layers,
        style="diagram",
        caption=msg("One crane's pseudostates. Each arrow carries its rate per unit of time."),
    )
