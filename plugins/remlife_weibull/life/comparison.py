"""The Weibull law beside a non-parametric estimate, the lognormal and the exponential."""

from dataclasses import dataclass

import numpy as np

from remlife.lifedata.fitting import fit_scale
from remlife.lifedata.likelihood import Likelihood
from remlife.lifedata.lives import Sample
from remlife.lifedata.nonparametric import Steps
from remlife.lifedata.ranks import thinned_order
from remlife.lifedata.rivals import Lognormal, Terms
from remlife.lifedata.weibull import Weibull
from remlife.sdk import Axis, Cell, Chart, Colour, Heading, Label, Line, ResultTable, msg

_MOST_STEPS = 400


@dataclass(frozen=True)
class Candidate:
    name: Label
    law: Weibull | Lognormal
    log_likelihood: float
    parameters: int
    colour: Colour

    @property
    def aic(self) -> float:
        return 2 * self.parameters - 2 * self.log_likelihood


@dataclass(frozen=True)
class Comparison:
    weibull: Candidate
    lognormal: Candidate
    exponential: Candidate
    p_value: float | None

    @property
    def candidates(self) -> tuple[Candidate, ...]:
        return self.weibull, self.lognormal, self.exponential


def compare(sample: Sample, likelihood: Likelihood, best: Weibull) -> Comparison:
    terms, exponential = Terms(sample, best), fit_scale(likelihood, 1.0)
    return Comparison(
        Candidate(msg("Weibull"), best, likelihood.of(best), 2, "blue"),
        Candidate(msg("Lognormal"), *terms.lognormal(), 2, "green"),
        Candidate(msg("Exponential"), exponential, likelihood.of(exponential), 1, "purple"),
        terms.straightness(),
    )


def laws_table(comparison: Comparison, age: float, survival: float, unit: Label) -> ResultTable:
    headings = [
        Heading("law", msg("Law")),
        Heading("log_likelihood", msg("Log-likelihood"), digits=5),
        Heading("aic", msg("AIC (lower is better)"), digits=5),
        Heading(
            "gamma_residual_life", msg("Residual life, estimate at age {age:3}", age=age), unit, digits=4
        ),
    ]
    rows: list[list[Cell]] = [
        [each.name, each.log_likelihood, each.aic, float(each.law.residual_life(age, survival))]
        for each in comparison.candidates
    ]
    return ResultTable("laws", msg("Laws compared"), headings, rows)


def fit_chart(comparison: Comparison, sample: Sample, steps: Steps, unit: Label) -> Chart:
    """With late entry, every curve is for a unit that was sound at the earliest entry."""
    first, last = float(sample.entry.min()), 1.05 * sample.oldest
    shown = thinned_order(len(steps.failed), _MOST_STEPS)
    before = np.concatenate([[0], steps.failed])[shown]
    x = np.concatenate(
        [[first], np.column_stack([steps.begin[shown], steps.end[shown]]).ravel(), [sample.oldest]]
    )
    y = np.concatenate([[0], np.column_stack([before, steps.failed[shown]]).ravel(), steps.failed[-1:]])
    periods = np.linspace(0, last - first, 81)[1:]
    laws = [
        Line(
            each.name,
            np.append(first, first + periods),
            np.append(0, each.law.failure_probability(first, periods)),
            colour=each.colour,
            dashed=each is not comparison.weibull,
        )
        for each in comparison.candidates
    ]
    return Chart(
        id="fit",
        title=msg("{#chart}Fit"),
        x=Axis(msg("Age"), unit=unit, span=(first, last)),
        y=Axis(msg("Share failed"), percent=True),
        layers=[
            Line(msg("Turnbull") if sample.has_intervals else msg("Kaplan-Meier"), x, y, colour="orange"),
            *laws,
        ],
        caption=msg("The steps assume no law. A law that fits runs through them."),
    )
