"""The numbers of a run, before any wording."""

from dataclasses import dataclass

import numpy as np

from remlife.lifedata.bounds import AssumedShapeBounds, Bounds, FittedBounds, LowerLife
from remlife.lifedata.fitting import fit_by_likelihood, fit_by_ranks, fit_scale, require_exposure
from remlife.lifedata.likelihood import Likelihood
from remlife.lifedata.lives import Sample
from remlife.lifedata.weibull import Weibull
from remlife.sdk import InputError, Label, Progress, msg
from remlife_weibull.life.parameters import LifeParameters
from remlife_weibull.life.simulation import Simulation, simulate
from remlife_weibull.units import UNIT_LABELS


@dataclass(frozen=True)
class Fit:
    """`law` is None where no unit has failed; `sample` and `bounds` are None for a given law."""

    law: Weibull | None
    sample: Sample | None = None
    bounds: Bounds | None = None
    log_likelihood: float | None = None


@dataclass(frozen=True)
class Assessment:
    parameters: LifeParameters
    fit: Fit
    gamma_life: float | None
    mean_life: float | None
    lower_life: LowerLife | None
    risk: float | None
    upper_risk: float | None
    simulation: Simulation | None

    @property
    def unit(self) -> Label:
        return UNIT_LABELS[self.parameters.time_unit]


def fit_law(given: LifeParameters) -> Fit:
    if given.lives is None:
        assert given.shape is not None
        assert given.scale is not None
        return Fit(Weibull(given.shape, given.scale))
    sample = Sample.of(given.lives)
    likelihood = Likelihood(sample)
    bounds: Bounds
    if given.assumed_shape is not None:
        require_exposure(likelihood)
        law = fit_scale(likelihood, given.assumed_shape) if sample.failures else None
        bounds = AssumedShapeBounds(sample, likelihood, given.assumed_shape, given.confidence)
    else:
        best = fit_by_likelihood(sample, likelihood)
        law = best if given.method == "mle" else fit_by_ranks(sample, given.method)
        bounds = FittedBounds(sample, likelihood, best, given.confidence)
    return Fit(law, sample, bounds, likelihood.of(law) if law else None)


def assess(given: LifeParameters, progress: Progress) -> Assessment:
    progress.checkpoint(0)
    fit = fit_law(given)
    progress.checkpoint(0.1)
    law, bounds, age = fit.law, fit.bounds, given.age
    lower_life = bounds.residual_life(age, given.survival) if bounds else None
    simulation = None
    if law:
        _require_computable(law, age)
        simulation = simulate(
            law,
            age,
            given.draws,
            given.seed,
            given.confidence,
            lambda done: progress.checkpoint(0.2 + 0.7 * done),
        )
    return Assessment(
        parameters=given,
        fit=fit,
        gamma_life=float(law.residual_life(age, given.survival)) if law else None,
        mean_life=law.mean_residual_life(age) if law else None,
        lower_life=lower_life,
        risk=float(law.failure_probability(age, given.horizon))
        if law and given.horizon is not None
        else None,
        upper_risk=_upper_risk(bounds, age, given.horizon),
        simulation=simulation,
    )


def _upper_risk(bounds: Bounds | None, age: float, horizon: float | None) -> float | None:
    if bounds is None or horizon is None:
        return None
    return float(bounds.failure_probability(age, np.array([horizon]))[1][0]) if horizon else 0.0


def _require_computable(law: Weibull, age: float) -> None:
    if not 1e-250 < float(law.residual_life(age, 0.5)) < 1e250:
        raise InputError(
            msg(
                "{age} is so far from the scale, {scale:3}, that the residual life is too extreme to "
                "compute; check that both are in the same unit",
                age=age,
                scale=law.scale,
            ),
            field="age",
        )
