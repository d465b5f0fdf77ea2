"""The group's ranking, forecast and replacement age, as parts of a result."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from remlife.lifedata.common import day_cell
from remlife.sdk import (
    Axis,
    Bars,
    Cell,
    Chart,
    Figure,
    Heading,
    Label,
    Line,
    Marker,
    Points,
    ResultTable,
    msg,
    msg_plural,
    round_down,
)
from remlife_weibull.life.assessment import Assessment

_MOST_CHARTED = 20


def planning_values(assessment: Assessment) -> dict[str, Any]:
    forecast, policy, age = assessment.forecast, assessment.replacement, assessment.replacement_age
    return {
        "most_at_risk": assessment.ranking[0].label if assessment.ranking else None,
        "expected_failures": forecast and forecast.first,
        "expected_failures_with_renewal": forecast and forecast.with_renewal,
        "replacement_age": age,
        "cost_rate": float(policy.cost_rate(age)) if policy and age else None,
        "cost_rate_to_failure": policy and policy.cost_rate_to_failure,
    }


def ranking_conclusion(assessment: Assessment) -> Label:
    top, units = assessment.ranking[0], sum(each.count for each in assessment.ranking)
    chance = (
        msg("at most {risk:2%}", risk=top.upper_risk or 0.0)
        if top.risk is None
        else msg("{risk:2%}", risk=top.risk)
    )
    return msg_plural(
        "The {n} working unit, {tag}, has a chance of failing of {chance} within {period:3} {unit}.",
        "Of {n} working units {tag} is most at risk, with a chance of failing of {chance} within {period:3} "
        "{unit}.",
        units,
        tag=top.label,
        chance=chance,
        period=top.period,
        unit=assessment.unit,
    )


def planning_figures(assessment: Assessment) -> Iterator[Figure]:
    policy, age, unit = assessment.replacement, assessment.replacement_age, assessment.unit
    if assessment.ranking:
        top = assessment.ranking[0]
        yield Figure(
            msg("Most at risk"),
            top.label,
            key=True,
            note=msg("at age {age:3} {unit}", age=top.age, unit=unit),
        )
        yield Figure(
            msg("Its residual life"),
            top.lower_life and round_down(top.lower_life),
            unit,
            key=True,
            note=msg("lower bound; until {day}", day=top.until) if top.until else msg("lower bound"),
        )
    if assessment.forecast:
        yield Figure(
            msg("Failures to expect"),
            float(assessment.forecast.first[0]),
            digits=2,
            key=True,
            note=msg("in the coming year"),
        )
    if policy and age:
        saving = 1 - float(policy.cost_rate(age)) / policy.cost_rate_to_failure
        yield Figure(
            msg("Cheapest replacement age"),
            age,
            unit,
            key=True,
            note=msg("{saving:2%} below running to failure; not a safe age", saving=saving),
        )
    elif policy:
        why = (
            msg("the hazard does not rise")
            if policy.law.shape <= 1
            else msg("replacing early saves nothing at these costs")
        )
        yield Figure(msg("Cheapest replacement age"), msg("none"), key=True, note=why)


def planning_tables(assessment: Assessment) -> Iterator[ResultTable]:
    unit = assessment.unit
    if assessment.ranking:
        headings = [
            Heading("asset", msg("Asset")),
            Heading("age", msg("Age"), unit),
            Heading("period", msg("Within"), unit),
            Heading("failure_probability", msg("Chance of failure"), percent=True),
            Heading("failure_probability_upper", msg("Upper bound"), percent=True),
            Heading("gamma_residual_life_lower", msg("Residual life, lower bound"), unit),
            Heading("permitted_until", msg("Until")),
            Heading("count", msg("Count")),
        ]
        rows: list[list[Cell]] = [
            [
                r.label,
                r.age,
                r.period,
                r.risk,
                r.upper_risk,
                r.lower_life and round_down(r.lower_life),
                day_cell(r.until),
                r.count,
            ]
            for r in assessment.ranking
        ]
        yield ResultTable("ranking", msg("Ranking"), headings, rows)
    if forecast := assessment.forecast:
        headings = [
            Heading("year", msg("Year from now")),
            Heading("failures", msg("Failures of present units")),
            Heading("with_renewal", msg("With replacements' failures")),
        ]
        renewed = (
            [None] * len(forecast.first) if forecast.with_renewal is None else forecast.with_renewal.tolist()
        )
        yield ResultTable(
            "forecast",
            msg("Failures by year"),
            headings,
            list(zip(range(1, len(renewed) + 1), forecast.first.tolist(), renewed, strict=True)),
        )


def planning_charts(assessment: Assessment) -> Iterator[Chart]:
    if assessment.ranking:
        yield _risk_chart(assessment)
    if forecast := assessment.forecast:
        years = np.arange(1.0, len(forecast.first) + 1)
        layers: list[Bars | Points] = [Bars(msg("Failures of present units"), years, forecast.first, 1)]
        if forecast.with_renewal is not None:
            layers.append(
                Points(msg("With replacements' failures"), years, forecast.with_renewal, colour="orange")
            )
        yield Chart(
            id="forecast",
            title=msg("Forecast"),
            x=Axis(msg("Year from now"), whole=True),
            y=Axis(msg("Failures to expect")),
            layers=layers,
            caption=msg("Averages under the fitted law, with no planned replacement."),
        )
    if policy := assessment.replacement:
        ages = np.linspace(0, float(policy.law.residual_life(0, 0.005)), 121)[1:]
        marks = [Marker(msg("Running to failure"), "y", policy.cost_rate_to_failure, colour="grey")]
        marks += (
            [Marker(msg("Cheapest replacement age"), "x", assessment.replacement_age, colour="red")]
            if assessment.replacement_age
            else []
        )
        yield Chart(
            id="replacement",
            title=msg("Replacement"),
            x=Axis(msg("Age at planned replacement"), unit=assessment.unit, span=(0, float(ages[-1]))),
            y=Axis(msg("Cost per unit of time"), span=(0, 2 * policy.cost_rate_to_failure)),
            layers=[Line(msg("Long-run cost"), ages, policy.cost_rate(ages)), *marks],
        )


def _risk_chart(assessment: Assessment) -> Chart:
    shown = assessment.ranking[:_MOST_CHARTED][::-1]
    places = np.arange(float(len(shown)))
    layers = [
        Points(msg("Estimate"), np.array([each.risk for each in shown], float), places),
        Points(
            msg("Upper bound"), np.array([each.upper_risk for each in shown], float), places, colour="red"
        ),
    ]
    most = max(max(each.risk or 0, each.upper_risk or 0) for each in shown)
    return Chart(
        id="risk",
        title=msg("Risk"),
        x=Axis(msg("Chance of failure"), percent=True, span=(0, min(1.1 * most, 1) or 1)),
        y=Axis(msg("Asset"), names=[each.label for each in shown]),
        layers=[layer for layer in layers if len(layer.x)],
        caption=msg(
            "Each unit's chance of failing before its next examination or, with none set, within the "
            "horizon or a year."
        ),
    )
