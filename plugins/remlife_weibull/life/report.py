"""An assessment as a result: values for programs, and the conclusion and figures for people."""

from collections.abc import Iterator
from typing import Any

from remlife.sdk import Figure, Label, Progress, Result, msg, round_down
from remlife_weibull.life.assessment import Assessment
from remlife_weibull.life.cautions import cautions
from remlife_weibull.life.charts import charts
from remlife_weibull.life.method import assumptions, method_steps


def report(assessment: Assessment, progress: Progress) -> Result:
    progress.checkpoint(0.9)
    values = _values(assessment)
    return Result(
        values=values,
        conclusion=_conclusion(assessment),
        figures=[figure for figure in _figures(assessment, values) if figure.value is not None],
        warnings=list(cautions(assessment)),
        assumptions=list(assumptions(assessment)),
        method=list(method_steps(assessment)),
        charts=list(charts(assessment)),
    )


def _values(assessment: Assessment) -> dict[str, Any]:
    given, law, sample = assessment.parameters, assessment.fit.law, assessment.fit.sample
    lower, simulation = assessment.lower_life, assessment.simulation
    return {
        "shape": law.shape if law else given.assumed_shape,
        "scale": law and law.scale,
        "log_likelihood": assessment.fit.log_likelihood,
        "failures": sample and sample.failures,
        "suspensions": sample and sample.suspensions,
        "age": given.age,
        "gamma_residual_life": assessment.gamma_life,
        "gamma_residual_life_lower": lower and lower.value,
        "likelihood_ratio_lower": lower and lower.likelihood_ratio,
        "conditional_lower": lower and lower.conditional,
        "mean_residual_life": assessment.mean_life,
        "failure_probability": assessment.risk,
        "failure_probability_upper": assessment.upper_risk,
        "mc_mean": simulation and simulation.mean,
        "mc_half_width": simulation and simulation.half_width,
    }


def _conclusion(assessment: Assessment) -> Label:
    given = assessment.parameters
    if assessment.lower_life is None:
        return msg(
            "If the given law is right, a unit sound at age {age:3} {unit} has a {survival:%} chance of "
            "lasting another {life:3} {unit}.",
            age=given.age,
            unit=assessment.unit,
            survival=given.survival,
            life=round_down(assessment.gamma_life or 0),
        )
    return msg(
        "A unit sound at age {age:3} {unit} has a {survival:%} chance of lasting at least another "
        "{life:3} {unit}, at {confidence:%} confidence.",
        age=given.age,
        unit=assessment.unit,
        survival=given.survival,
        confidence=given.confidence,
        life=round_down(assessment.lower_life.value),
    )


def _figures(assessment: Assessment, values: dict[str, Any]) -> Iterator[Figure]:
    given, unit = assessment.parameters, assessment.unit

    def life(name: str) -> float | None:
        return None if values[name] is None else round_down(values[name])

    yield Figure(
        msg("Residual life, lower bound"),
        life("gamma_residual_life_lower"),
        unit,
        key=True,
        note=msg(
            "{survival:%} survival, {confidence:%} confidence",
            survival=given.survival,
            confidence=given.confidence,
        ),
    )
    yield Figure(
        msg("Residual life, estimate"),
        life("gamma_residual_life"),
        unit,
        key=True,
        note=msg("{survival:%} survival", survival=given.survival),
    )
    yield Figure(
        msg("Mean residual life"), assessment.mean_life, unit, key=True, note=msg("not a safe period")
    )
    if given.horizon is not None:
        within = msg("within {period} {unit}", period=given.horizon, unit=unit)
        yield Figure(msg("Chance of failure"), assessment.risk, percent=True, key=True, note=within)
        yield Figure(msg("Chance of failure, upper bound"), assessment.upper_risk, percent=True, note=within)
    yield Figure(msg("Shape β"), values["shape"], digits=4)
    yield Figure(msg("Scale η"), values["scale"], unit, digits=4)
    yield Figure(msg("Failures"), values["failures"])
    yield Figure(msg("Suspensions"), values["suspensions"])
    yield Figure(msg("Log-likelihood"), values["log_likelihood"], digits=5)
    if values["conditional_lower"] is not None:
        yield Figure(msg("Likelihood-ratio bound"), life("likelihood_ratio_lower"), unit)
        yield Figure(msg("Conditional bound"), life("conditional_lower"), unit)
    yield Figure(msg("Monte Carlo mean"), values["mc_mean"], unit)
    yield Figure(
        msg("Monte Carlo half-width"),
        values["mc_half_width"],
        unit,
        digits=2,
        note=msg("simulation noise alone, not a safety margin"),
    )
