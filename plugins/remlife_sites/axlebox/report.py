"""The result of `axlebox-interval`."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from remlife.lifedata.bounds import FittedBounds
from remlife.lifedata.clock import day_after
from remlife.lifedata.common import day_cell, day_value, weak_bound
from remlife.lifedata.fitting import fit_by_likelihood
from remlife.lifedata.likelihood import Likelihood
from remlife.lifedata.lives import Floats, Sample
from remlife.lifedata.ranks import median_ranks
from remlife.lifedata.rivals import Terms
from remlife.lifedata.weibull import Weibull
from remlife.sdk import (
    Axis,
    Chart,
    Figure,
    Heading,
    InputError,
    Label,
    Layer,
    Line,
    Marker,
    NextStep,
    Notice,
    Points,
    Progress,
    Proposal,
    Result,
    ResultTable,
    Step,
    msg,
    round_down,
)
from remlife_sites.axlebox.arrivals import arrival_charts, request_rate
from remlife_sites.axlebox.inspections import inspection_days
from remlife_sites.axlebox.parameters import MONTHS, AxleboxParameters
from remlife_sites.shared import KM, PER_MONTH

DAYS_A_MONTH = 30
_MOST_RANKED = 200_000
_METHOD = [
    Step(
        msg("A unit sound at age t₀ outlasts the further life y(γ) with probability γ."),
        "y(gamma) = eta ((t_0 slash eta)^beta - ln gamma)^(1 slash beta) - t_0",
    ),
    Step(
        msg(
            "With Y that interval in days, the number of inspections is the largest n that meets Derman's "
            "minimax rule:"
        ),
        "c P^2 n^2 + c P (2 - P) n + 2 (c - P V Y) <= 0",
    ),
    Step(
        msg("They fall on these days, and the haul limit is the interval's run over n."),
        "x_i = i P [Y / (n P + 1) + c / (2 V) ((n ((n + 1) P + 2)) / (n P + 1) - (i + 1))]",
    ),
]


@dataclass(frozen=True)
class _Fit:
    law: Weibull
    sample: Sample | None = None
    lower: float | None = None
    ranks: tuple[Floats, Floats] | None = None
    p_value: float | None = None


def _fit(given: AxleboxParameters) -> _Fit:
    if given.lives is None:
        return _Fit(Weibull(given.shape or 1, given.scale or 1))
    sample = Sample.of(given.lives)
    likelihood = Likelihood(sample)
    law = fit_by_likelihood(sample, likelihood, way_forward=msg("Give shape and scale instead."))
    lower = (
        FittedBounds(sample, likelihood, law, given.confidence).residual_life(given.age, given.survival).value
    )
    ranks = None if sample.has_intervals or sample.has_late_entry else median_ranks(sample, _MOST_RANKED)
    return _Fit(law, sample, lower, ranks, Terms(sample, law).straightness())


def compute(given: AxleboxParameters, progress: Progress) -> Result:
    progress.checkpoint(0)
    fit = _fit(given)
    months = float(fit.law.residual_life(given.age, given.survival))
    if not 1e-100 < months < 1e100:
        raise InputError(
            msg("the interval is too extreme to compute; check that age and scale are in months"), field="age"
        )
    days = None
    if given.detection_probability and given.inspection_cost and given.loss_per_day:
        days = inspection_days(
            DAYS_A_MONTH * months, given.detection_probability, given.inspection_cost, given.loss_per_day
        )
    until, values = (
        day_after(given.start_date, months if fit.lower is None else fit.lower, 1 / DAYS_A_MONTH),
        _values(given, fit, months, days),
    )
    onward = {
        "request_rate": values["request_rate"],
        "iterations": values["inspections"] or None,
        "max_haul_km": values["max_haul_km"],
        "failure_mode": given.failure_mode or None,
    }
    onward = {name: value for name, value in onward.items() if value is not None}
    return Result(
        values=values | {"permitted_until": day_value(until)},
        conclusion=_conclusion(given, values),
        figures=[figure for figure in _figures(given, values, day_cell(until)) if figure.value is not None],
        warnings=[*weak_bound(given.survival, given.confidence), *_cautions(given, fit, months, days)],
        assumptions=[
            msg("Axle boxes follow one Weibull law. Inspections miss a fault independently of each other.")
        ],
        method=_METHOD[: 1 if days is None else 3],
        tables=[]
        if days is None
        else [
            ResultTable(
                "inspections",
                msg("Inspections"),
                [Heading("number", msg("Number")), Heading("day", msg("Day")), Heading("km", msg("Run"), KM)],
                [(i, day, day * given.daily_km) for i, day in enumerate(days.tolist(), 1)],
            )
        ],
        charts=[
            _survival(given, fit.law, months, days),
            *_fit_chart(fit),
            *(arrival_charts(values["requests_per_day"], given.requests) if fit.sample else []),
        ],
        safe_until=until,
        proposal=Proposal(msg("Deep check of the axle boxes"), until, "full examination") if until else None,
        next_steps=[NextStep("site-criterion", onward), NextStep("site-placement", onward)],
    )


def _values(given: AxleboxParameters, fit: _Fit, months: float, days: Floats | None) -> dict[str, Any]:
    run, sample = DAYS_A_MONTH * months * given.daily_km, fit.sample
    rate = request_rate(sample) if sample else None
    return {
        "shape": fit.law.shape,
        "scale": fit.law.scale,
        "safe_interval": months,
        "safe_interval_lower": fit.lower,
        "safe_interval_km": run,
        "inspections": None if days is None else len(days),
        "inspection_days": days,
        "max_haul_km": None if days is None else run / max(len(days), 1),
        "request_rate": rate,
        "requests_per_day": rate * (given.wagons or sample.failures + sample.suspensions) / DAYS_A_MONTH
        if rate and sample
        else None,
        "kolmogorov_statistic": float(
            np.abs(fit.law.failure_probability(0, fit.ranks[0]) - fit.ranks[1]).max()
        )
        if fit.ranks
        else None,
    }


def _conclusion(given: AxleboxParameters, values: dict[str, Any]) -> Label:
    interval = msg(
        "An axle box sound at {age:3} months has a {survival:%} chance of lasting another {months:3} "
        "months, or {km:3} km",
        age=given.age,
        survival=given.survival,
        months=round_down(values["safe_interval"]),
        km=round_down(values["safe_interval_km"]),
    )
    if values["inspections"] is None:
        return msg("{statement}.", statement=interval)
    return msg(
        "{statement}; inspections on the way: {count}.", statement=interval, count=values["inspections"]
    )


def _figures(given: AxleboxParameters, values: dict[str, Any], until: Label | None) -> Iterator[Figure]:
    lower = values["safe_interval_lower"]
    yield Figure(
        msg("Safe interval"),
        round_down(values["safe_interval"]),
        MONTHS,
        key=True,
        note=msg("{survival:%} survival", survival=given.survival),
    )
    yield Figure(
        msg("Lower bound"),
        lower and round_down(lower),
        MONTHS,
        key=True,
        note=msg("{confidence:%} confidence", confidence=given.confidence),
    )
    yield Figure(msg("Inspections"), values["inspections"], key=True, note=msg("within the interval"))
    yield Figure(msg("Haul limit"), values["max_haul_km"] and round_down(values["max_haul_km"]), KM, key=True)
    yield Figure(msg("Calculated life ends"), until, key=lower is None or values["inspections"] is None)
    yield Figure(msg("Shape β"), values["shape"], digits=4)
    yield Figure(msg("Scale η"), values["scale"], MONTHS, digits=4)
    yield Figure(msg("Request rate λ"), values["request_rate"], PER_MONTH)
    yield Figure(msg("Requests a day"), values["requests_per_day"])
    yield Figure(
        msg("Kolmogorov's statistic"),
        values["kolmogorov_statistic"],
        digits=2,
        note=msg("the greatest gap to Johnson's ranks"),
    )


def _cautions(given: AxleboxParameters, fit: _Fit, months: float, days: Floats | None) -> Iterator[Notice]:
    if fit.sample is None:
        yield Notice(
            "no_confidence_bound",
            msg("The law was given, not fitted to lives, so there is no confidence bound on the result."),
        )
    elif given.age > fit.sample.oldest * (1 + 1e-9):
        yield Notice(
            "age_beyond_data",
            msg(
                "No unit in the data was seen beyond age {oldest:3} {unit}, so the result is an "
                "extrapolation.",
                oldest=fit.sample.oldest,
                unit=MONTHS,
            ),
        )
    if fit.lower is not None and fit.lower < 0.75 * months:
        yield Notice(
            "wide_bound",
            msg(
                "The lower bound is well below the estimate on which the inspections and the haul rest. "
                "Dates go by the bound."
            ),
        )
    if fit.p_value is not None and fit.p_value < 0.01:
        yield Notice(
            "poor_fit",
            msg(
                "The failures bend away from a Weibull line (p = {p:1}), so the bound may not hold. The "
                "lives may mix causes of failure or unlike units.",
                p=max(fit.p_value, 1e-300),
            ),
        )
    if days is not None and not len(days):
        yield Notice(
            "no_inspection_pays",
            msg("At these costs no inspection pays, so the haul limit is the whole interval's run."),
        )


def _survival(given: AxleboxParameters, law: Weibull, months: float, days: Floats | None) -> Chart:
    def sound(at: Floats) -> Floats:
        return 1 - law.failure_probability(given.age, at / DAYS_A_MONTH)

    times = np.linspace(0, 1.3 * DAYS_A_MONTH * months, 61)[1:]
    layers: list[Layer] = [
        Line(msg("Survival"), np.append(0, times), np.append(1, sound(times))),
        Marker(msg("Safe interval"), "x", DAYS_A_MONTH * months, colour="red"),
    ]
    if days is not None and len(days):
        layers.append(Points(msg("Inspections"), days, sound(days), colour="orange"))
    return Chart(
        id="survival",
        title=msg("Survival"),
        x=Axis(msg("Time after {age:3} months", age=given.age), unit=msg("days")),
        y=Axis(msg("Chance of still being sound"), percent=True),
        layers=layers,
    )


def _fit_chart(fit: _Fit) -> Iterator[Chart]:
    if fit.ranks:
        ages, shares = (each[:: 1 + len(each) // 300] for each in fit.ranks)
        layers: list[Layer] = [
            Line(msg("Fitted law"), ages, fit.law.failure_probability(0, ages)),
            Points(msg("Failures (median ranks)"), ages, shares, colour="orange"),
        ]
        yield Chart(
            id="fit",
            title=msg("{#chart}Fit"),
            x=Axis(msg("Age"), unit=MONTHS),
            y=Axis(msg("Share failed"), percent=True),
            layers=layers,
        )
