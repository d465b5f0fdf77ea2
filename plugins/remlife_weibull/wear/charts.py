"""Each point's trend with its band and limit, and the histogram of simulated lives."""

from collections.abc import Iterator

import numpy as np

from remlife.lifedata.units import UNIT_LABELS
from remlife.sdk import Axis, Band, Bars, Chart, Layer, Line, Marker, Points, msg
from remlife_weibull.wear.assessment import Assessment
from remlife_weibull.wear.trends import Point

_MOST_TRENDS, _MOST_READINGS, _BINS = 40, 500, 40


def charts(assessment: Assessment) -> Iterator[Chart]:
    def urgency(point: Point) -> tuple[bool, float]:
        trend = assessment.trends.get(point.name)
        return (
            not point.has_reached_limit,
            np.inf if trend is None or trend.limit_age is None else trend.limit_age,
        )

    measured = sorted((point for point in assessment.points if len(point.ages)), key=urgency)
    trends = [_trend(assessment, point) for point in measured[:_MOST_TRENDS]]
    yield from trends[:1]
    if assessment.law:
        yield _histogram(assessment)
    yield from trends[1:]


def _trend(assessment: Assessment, point: Point) -> Chart:
    given, trend, stride = (
        assessment.parameters,
        assessment.trends.get(point.name),
        1 + len(point.ages) // _MOST_READINGS,
    )
    layers: list[Layer] = []
    if trend:
        first, now = point.ages[0], max(assessment.age, point.ages[-1])
        crossing = min(max(trend.limit_age or 0, now), now + 6 * (now - first))
        ages = np.linspace(first, crossing + 0.15 * (crossing - first), 60)
        margins, half = trend.margin_at(ages), trend.half_band(ages, given.survival)
        lower, upper = np.sort([point.values_at(margins - half), point.values_at(margins + half)], axis=0)
        layers += [
            Band(msg("One-sided {confidence:%} bounds", confidence=given.survival), ages, lower, upper),
            Line(msg("Trend"), ages, point.values_at(margins)),
        ]
    layers.append(Points(msg("Readings"), point.ages[::stride], point.values[::stride], colour="orange"))
    if point.limit is not None:
        layers.append(Marker(msg("Limit {limit}", limit=point.limit), "y", point.limit, colour="red"))
    layers.append(Marker(msg("Now"), "x", assessment.age, colour="grey"))
    return Chart(
        id=f"trend {point.name}",
        title=point.name,
        x=Axis(msg("Age"), unit=UNIT_LABELS[given.time_unit]),
        y=Axis(point.name, unit=point.unit),
        layers=layers,
        caption=msg("The band is the doubt about the line, not the scatter of single readings."),
    )


def _histogram(assessment: Assessment) -> Chart:
    law, lives, last = assessment.law, assessment.lives, assessment.shown_until
    assert law is not None
    first = max(min(float(np.quantile(lives, 0.002, method="lower")), last * (1 - 1e-6)), 0)
    counts, edges = np.histogram(lives, _BINS, (first, last))
    middles = (edges[1:] + edges[:-1]) / 2
    layers: list[Layer] = [
        Bars(msg("Draws"), middles, counts / len(lives), float(edges[1] - edges[0])),
        Line(msg("Weibull fit"), middles, np.diff(law.failure_probability(0, edges)), colour="orange"),
    ]
    if assessment.residual_life:
        layers.append(
            Marker(
                msg("Outlasted with {survival:%}", survival=assessment.parameters.survival),
                "x",
                assessment.age + assessment.residual_life,
                colour="red",
            )
        )
    return Chart(
        id="monte_carlo",
        title=msg("Monte Carlo"),
        x=Axis(msg("Age at the first limit"), unit=UNIT_LABELS[assessment.parameters.time_unit]),
        y=Axis(msg("Share of draws"), percent=True),
        layers=layers,
        caption=msg(
            "{draws} simulated structures; {share:2%} of them last beyond the chart. The residual life "
            "does not rest on the Weibull fit.",
            draws=len(lives),
            share=float(np.mean(lives > last)),
        ),
    )
