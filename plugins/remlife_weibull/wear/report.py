"""The result of `wear-life`."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from remlife.lifedata.common import day_cell, day_value, listed, weak_bound
from remlife.lifedata.units import UNIT_LABELS
from remlife.sdk import (
    Cell,
    Figure,
    Heading,
    Label,
    Notice,
    Proposal,
    Result,
    ResultTable,
    Step,
    msg,
    round_down,
)
from remlife_weibull.wear.assessment import Assessment, period_with_survival
from remlife_weibull.wear.charts import charts
from remlife_weibull.wear.trends import Point

_STATES = {
    "past_limit": msg("at or past its limit"),
    "no_limit": msg("no limit"),
    "too_few_readings": msg("too few readings"),
    "no_trend": msg("no trend toward its limit"),
    "wearing": msg("wearing"),
}


def report(assessment: Assessment) -> Result:
    until, values = assessment.until, _values(assessment)
    return Result(
        values=values,
        conclusion=_conclusion(assessment),
        figures=[figure for figure in _figures(assessment, values) if figure.value is not None],
        warnings=[*weak_bound(assessment.parameters.survival), *_cautions(assessment)],
        assumptions=[
            msg(
                "Each point keeps its present trend, and its readings scatter about it normally and "
                "independently."
            ),
            msg("The points wear independently, and no unmeasured point governs."),
        ],
        method=_method(assessment),
        tables=[_table(assessment)],
        charts=list(charts(assessment)),
        safe_until=until,
        proposal=Proposal(msg("Measure again before a limit may be reached"), until, "full examination")
        if until
        else None,
    )


def _state(assessment: Assessment, point: Point) -> str:
    trend = assessment.trends.get(point.name)
    if point.has_reached_limit or point.limit is None:
        return "no_limit" if point.limit is None else "past_limit"
    return "too_few_readings" if trend is None else "no_trend" if trend.limit_age is None else "wearing"


def _values(assessment: Assessment) -> dict[str, Any]:
    name, limit_age = assessment.governing or (None, None)
    drawn = float(np.quantile(assessment.lives, 1 - assessment.parameters.survival, method="lower"))
    return {
        "governing_point": name,
        "limit_age": limit_age,
        "age": assessment.age,
        "gamma_residual_life": assessment.residual_life,
        "permitted_until": day_value(assessment.until),
        "mc_gamma_residual_life": max(drawn - assessment.age, 0) if drawn < np.inf else None,
        "shape": assessment.law and assessment.law.shape,
        "scale": assessment.law and assessment.law.scale,
    }


def _conclusion(assessment: Assessment) -> Label:
    given, life = assessment.parameters, assessment.residual_life
    if assessment.worn_out:
        return msg(
            "There is no residual life: the last reading is at or past the limit for {points}.",
            points=listed(point.name for point in assessment.worn_out),
        )
    if life is None:
        return msg(
            "No point shows enough of a trend toward its limit to give a residual life. Go on measuring."
        )
    if life == 0:
        return msg(
            "The trends give no residual life: the chance that every point is still within its limit is "
            "already below {survival:%}. Measure again.",
            survival=given.survival,
        )
    period = msg(
        "Every point has a joint {survival:%} chance of staying within its limit for another {life:3} {unit}",
        survival=given.survival,
        life=round_down(life),
        unit=UNIT_LABELS[given.time_unit],
    )
    if assessment.governing is None:
        return msg("{statement}; none shows a trend toward it.", statement=period)
    return msg("{statement}; {point} reaches it first.", statement=period, point=assessment.governing[0])


def _figures(assessment: Assessment, values: dict[str, Any]) -> Iterator[Figure]:
    given, unit, life = (
        assessment.parameters,
        UNIT_LABELS[assessment.parameters.time_unit],
        assessment.residual_life,
    )
    yield Figure(
        msg("Residual life"),
        life and round_down(life),
        unit,
        key=True,
        note=msg("{survival:%} survival", survival=given.survival),
    )
    yield Figure(msg("Calculated life ends"), day_cell(assessment.until) if life else None, key=True)
    yield Figure(
        msg("Age at the limit"),
        values["limit_age"],
        unit,
        key=True,
        note=msg("by the fitted line of {point}", point=values["governing_point"] or ""),
    )
    yield Figure(
        msg("Residual life by Monte Carlo"),
        values["mc_gamma_residual_life"],
        unit,
        note=msg("a check on the formula"),
    )
    yield Figure(msg("Shape β"), values["shape"], digits=4, note=msg("of the simulated lives"))
    yield Figure(msg("Scale η"), values["scale"], unit, digits=4, note=msg("of the simulated lives"))


def _table(assessment: Assessment) -> ResultTable:
    given, unit = assessment.parameters, UNIT_LABELS[assessment.parameters.time_unit]
    headings = [
        Heading("point", msg("Point")),
        Heading("state", msg("State")),
        Heading("readings", msg("Readings")),
        Heading("last", msg("Last"), digits=None),
        Heading("limit", msg("Limit"), digits=None),
        Heading("limit_age", msg("Age at the limit"), unit),
        Heading("gamma_residual_life", msg("Residual life alone"), unit),
    ]

    def row(point: Point) -> list[Cell]:
        trend = assessment.trends.get(point.name)
        life = (
            0.0
            if point.has_reached_limit
            else period_with_survival([trend], assessment.age, given.survival, float(np.ptp(point.ages)))
            if trend
            else None
        )
        last = float(point.values[-1]) if len(point.values) else None
        return [
            point.name,
            _STATES[_state(assessment, point)],
            len(point.ages),
            last,
            point.limit,
            trend.limit_age if trend else None,
            life and round_down(life),
        ]

    return ResultTable("points", msg("Points"), headings, [row(point) for point in assessment.points])


def _cautions(assessment: Assessment) -> Iterator[Notice]:
    def names(state: str) -> str:
        return listed(point.name for point in assessment.points if _state(assessment, point) == state)

    fitted = [
        point
        for point in assessment.points
        if point.name in assessment.trends and not point.has_reached_limit
    ]
    found = {
        "past_limit": msg("At or past the limit already: {points}.", points=names("past_limit")),
        "once_past_limit": msg(
            "An earlier reading was at or past the limit. If the part was replaced, record that: {points}.",
            points=listed(p.name for p in fitted if (p.margins <= 0).any()),
        ),
        "no_limit": msg("Left out for want of a limit: {points}.", points=names("no_limit")),
        "too_few_readings": msg(
            "Left out with fewer than three readings, so the result says nothing of them: {points}.",
            points=names("too_few_readings"),
        ),
        "no_trend": msg(
            "No trend toward the limit. Check that they are not already on its wrong side: {points}.",
            points=names("no_trend"),
        ),
        "no_scatter": msg(
            "The readings lie on an exact line, so the result allows for no error of measurement: {points}.",
            points=listed(
                p.name
                for p in fitted
                if assessment.trends[p.name].margin_error < 1e-9 * np.abs(p.margins).max()
            ),
        ),
        "accelerating": msg(
            "Wear is speeding up, so this trend overstates the life: {points}.",
            points=listed(p.name for p in fitted if p.is_accelerating()),
        ),
    }
    yield from (Notice(code, message) for code, message in found.items() if message.args["points"])
    first, last = (float(extreme(assessment.parameters.readings.age)) for extreme in (np.min, np.max))
    if assessment.age < last:
        yield Notice("readings_after_age", msg("Some readings are later than the age given."))
    if assessment.age + (assessment.residual_life or 0) - last > last - first > 0:
        yield Notice(
            "far_extrapolation",
            msg(
                "The result reaches further past the last reading than the readings span. Measure again "
                "well before then."
            ),
        )


def _method(assessment: Assessment) -> list[Step]:
    is_linear = assessment.parameters.trend == "linear"
    return [
        Step(
            msg("A least-squares line is fitted to the n readings of each point.")
            if is_linear
            else msg("A least-squares line is fitted to the logarithms of the n readings of each point.")
        ),
        Step(
            msg(
                "With the line's margin m(t) to the limit, its standard error s(t) and Student's "
                "distribution T, the structure outlasts age t with probability:"
            ),
            "P(t) = product_i T_(n_i - 2) (m_i (t) slash s_i (t))",
        ),
        Step(
            msg("The residual life runs from the present age t₀ to where P first falls to γ."),
            "P(t_0 + y) = gamma",
        ),
        Step(
            msg(
                "As a check, lines are drawn from each fit's uncertainty, and a structure's life is its "
                "earliest crossing. A Weibull law is fitted to those lives."
            )
        ),
    ]
