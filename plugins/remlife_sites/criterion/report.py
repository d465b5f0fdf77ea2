"""The result of `site-criterion`."""

import math
from collections.abc import Iterator

import numpy as np

from remlife.sdk import (
    Axis,
    Bars,
    Chart,
    Figure,
    Heading,
    HeatMap,
    InputError,
    Label,
    Line,
    Marker,
    NextStep,
    Notice,
    Points,
    Progress,
    Result,
    ResultTable,
    Step,
    msg,
)
from remlife_sites.criterion.index import Index
from remlife_sites.criterion.parameters import CriterionParameters
from remlife_sites.shared import KM

_METHOD = [
    Step(
        msg(
            "Detachments are sorted by rising count x and an exponential trend is fitted to their rank k. It "
            "gives the load M."
        ),
        "f(k) = A e^(B k), quad M = sum_k f(k) dot x_k",
    ),
    Step(
        msg("After n successive approximations of the Fredholm equation, the unrepaired wagons are:"),
        "N = f + q e^(-lambda M) (1 - q^n) / (1 - q), quad q = e^(-lambda s_1) - e^(-lambda s_n)",
    ),
    Step(msg("As in the article, the trend f is added to the series and does not multiply it.")),
    Step(
        msg(
            "The pair of distances with the least of the largest N is chosen. The converged value puts the "
            "kernels' true ratio ρ in the series."
        ),
        "rho = (e^(-2 lambda s_1) - e^(-2 lambda s_n)) slash 2",
    ),
]


def compute(given: CriterionParameters, progress: Progress) -> Result:
    progress.checkpoint(0)
    counts = given.detachments.count
    if np.count_nonzero(counts) < 2:
        raise InputError(msg("a trend needs two or more points with detachments"), field="detachments")
    index, near, far = (
        Index.of(counts[counts > 0], given.request_rate),
        sorted(set(given.s1)),
        sorted(set(given.sn)),
    )
    longest = math.inf if given.max_haul_km is None else given.max_haul_km
    cells = [
        [index.after(given.iterations, s1, sn) if s1 < sn <= longest else None for s1 in near] for sn in far
    ]
    # N rises with q, which still tells the pairs apart where the load has wiped out N's last digits.
    pairs = [
        (index.article_ratio(near[i], far[j]), i, j)
        for j, row in enumerate(cells)
        for i, cell in enumerate(row)
        if cell is not None
    ]
    if not pairs:
        raise InputError(msg("none is beyond a nearest distance and within the haul limit"), field="sn")
    _, i, j = min(pairs)
    s1, sn, least, converged = near[i], far[j], cells[j][i], index.converged(near[i], far[j])
    headings = [
        Heading("s1", msg("Nearest point, s₁"), KM, digits=None),
        Heading("sn", msg("Furthest point, sₙ"), KM, digits=None),
        Heading("unrepaired", msg("Index N"), digits=5),
    ]
    return Result(
        values={
            "load": index.load,
            "best_s1": s1,
            "best_sn": sn,
            "unrepaired": least,
            "unrepaired_converged": converged,
            "overload_probability": math.exp(-index.rate * s1),
            "lost_request_probability": math.exp(-index.rate * sn),
        },
        conclusion=msg(
            "By the article's index, a repair point is best placed {s1} to {sn} km from the points that it "
            "serves.",
            s1=s1,
            sn=sn,
        ),
        figures=[
            Figure(msg("Index N"), least, digits=4, key=True, note=msg("for ranking only")),
            Figure(msg("Nearest point, s₁"), s1, KM, digits=None, key=True),
            Figure(msg("Furthest point, sₙ"), sn, KM, digits=None, key=True),
            Figure(msg("Converged index"), converged, digits=4),
            Figure(msg("Load M"), index.load, digits=4),
        ],
        warnings=list(_cautions(index, len(counts) - len(index.counts))),
        assumptions=[msg("This is our reading of a damaged text whose units do not agree.")],
        method=_METHOD,
        tables=[
            ResultTable(
                "matrix",
                msg("Pairs"),
                headings,
                [(near[i], far[j], cells[j][i]) for _, i, j in sorted(pairs)],
            )
        ],
        charts=[
            Chart(
                id="matrix",
                title=msg("Matrix"),
                x=Axis(msg("Probability of overload (s₁)"), names=_names(index, near)),
                y=Axis(msg("Probability of a lost request (sₙ)"), names=_names(index, far)),
                layers=[HeatMap(msg("Index N; the least is framed"), cells, chosen=(i, j))],
            ),
            _trend(index),
            _convergence(index, s1, sn, given.iterations),
        ],
        next_steps=[
            NextStep(
                "site-placement",
                {
                    "max_haul_km": sn,
                    "request_rate": given.request_rate,
                    "iterations": given.iterations,
                    **({"failure_mode": given.failure_mode} if given.failure_mode else {}),
                },
            )
        ],
    )


def _cautions(index: Index, empty_points: int) -> Iterator[Notice]:
    yield Notice(
        "index_only",
        msg(
            "N is an index, not a count of wagons, and always favours a narrow, distant band. Decide "
            "with the placement model."
        ),
    )
    if math.exp(-index.rate * index.load) < 1e-4 * index.trend.max():
        yield Notice(
            "flat_index",
            msg("At this load the distances hardly change N. The pair with the least ratio q is chosen."),
        )
    if empty_points:
        yield Notice(
            "points_left_out",
            msg("Points with no detachments, and so left out of the trend: {count}.", count=empty_points),
        )


def _names(index: Index, distances: list[float]) -> list[Label]:
    return [msg("{chance:2%} ({km} km)", chance=math.exp(-index.rate * km), km=km) for km in distances]


def _trend(index: Index) -> Chart:
    ranks = np.arange(1.0, len(index.counts) + 1)
    return Chart(
        id="trend",
        title=msg("Trend"),
        x=Axis(msg("Rank of the point"), whole=True),
        y=Axis(msg("Wagons")),
        layers=[
            Bars(msg("Detachments"), ranks, index.counts, 1),
            Line(msg("Trend"), ranks, index.trend, colour="orange"),
        ],
    )


def _convergence(index: Index, s1: float, sn: float, iterations: int) -> Chart:
    steps = [float(step) for step in range(min(max(iterations, 6), 40) + 1)]
    article, true = (
        [index.after(step, s1, sn, ratio) for step in steps] for ratio in (None, index.true_ratio(s1, sn))
    )
    return Chart(
        id="convergence",
        title=msg("Convergence"),
        x=Axis(msg("Iterations"), whole=True),
        y=Axis(msg("Index N")),
        layers=[
            Points(msg("With the article's ratio q"), steps, article),
            Line(msg("With the true ratio ρ"), steps, true, colour="orange"),
            Marker(msg("Converged index"), "y", index.converged(s1, sn), colour="grey"),
        ],
    )
