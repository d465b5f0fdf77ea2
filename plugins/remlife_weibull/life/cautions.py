"""What the signer must know before relying on the number."""

from collections.abc import Iterator

from remlife.lifedata.bounds import LowerLife
from remlife.sdk import Notice, msg, msg_plural
from remlife_weibull.life.assessment import Assessment

FEW_FAILURES = 10
UNUSUAL_SHAPE = 20
POOR_FIT = 0.01
CLEARLY_BETTER = 6  # in AIC: odds of twenty to one
LEAST_FOR_RATIO_ALONE, LEAST_FOR_BOTH = 40, 6  # from benchmarks/coverage.py


def bound_may_be_optimistic(lower: LowerLife, failures: int) -> bool:
    return failures < (LEAST_FOR_RATIO_ALONE if lower.conditional is None else LEAST_FOR_BOTH)


def cautions(assessment: Assessment) -> Iterator[Notice]:
    yield from _about_the_sample(assessment)
    yield from _about_the_fit(assessment)
    yield from _about_the_plan(assessment)
    law, lower = assessment.fit.law, assessment.lower_life
    if law and law.shape < 1:
        yield Notice(
            "falling_hazard",
            msg(
                "The shape is below 1, so this law makes a unit safer as it ages. It says nothing of "
                "wear-out: do not use it to extend a service life."
            ),
        )
    if law and law.shape > UNUSUAL_SHAPE:
        yield Notice(
            "unusual_shape",
            msg(
                "A shape of {shape:3} means that lives hardly vary. Check that they are true failures, "
                "not planned replacements.",
                shape=law.shape,
            ),
        )
    if lower and assessment.parameters.method != "mle" and lower.value > (assessment.gamma_life or 0):
        yield Notice(
            "methods_disagree",
            msg(
                "Rank regression gives a residual life below the likelihood's lower bound, so the two "
                "disagree on these data. Look at the probability paper, and rely on the shorter life."
            ),
        )


def _about_the_sample(assessment: Assessment) -> Iterator[Notice]:
    given, sample = assessment.parameters, assessment.fit.sample
    if sample is None:
        yield Notice(
            "no_confidence_bound",
            msg("The law was given, not fitted to lives, so there is no confidence bound on the result."),
        )
        return
    if given.assumed_shape is not None:
        yield Notice(
            "assumed_shape",
            msg(
                "The shape {shape} is assumed, not estimated. The bound holds only if it is right.",
                shape=given.assumed_shape,
            ),
        )
    elif sample.failures < FEW_FAILURES:
        yield Notice(
            "few_failures",
            msg_plural(
                "The law rests on only {n} failure. Rely on the lower bound, not on the estimate.",
                "The law rests on only {n} failures. Rely on the lower bound, not on the estimate.",
                sample.failures,
            ),
        )
    if max([given.age, *(each.age for each in assessment.ranking)]) > sample.oldest * (1 + 1e-9):
        yield Notice(
            "age_beyond_data",
            msg(
                "No unit in the data was seen beyond age {oldest:3} {unit}, so the result is an "
                "extrapolation.",
                oldest=sample.oldest,
                unit=assessment.unit,
            ),
        )


def _about_the_fit(assessment: Assessment) -> Iterator[Notice]:
    given, comparison, lower, sample = (
        assessment.parameters,
        assessment.fit.comparison,
        assessment.lower_life,
        assessment.fit.sample,
    )
    if comparison is None or lower is None or sample is None:
        return
    if comparison.p_value is not None and comparison.p_value < POOR_FIT:
        yield Notice(
            "poor_fit",
            msg(
                "The failures bend away from a Weibull line (p = {p:1}), so the bound may not hold. The "
                "lives may mix causes of failure or unlike units.",
                p=max(comparison.p_value, 1e-300),
            ),
        )
    if comparison.lognormal.aic < comparison.weibull.aic - CLEARLY_BETTER:
        life = float(comparison.lognormal.law.residual_life(given.age, given.survival))
        yield Notice(
            "lognormal_fits_better",
            msg(
                "A lognormal law fits clearly better. Its estimate of the residual life is {life:3} {unit}.",
                life=life,
                unit=assessment.unit,
            ),
        )
    if bound_may_be_optimistic(lower, sample.failures):
        yield Notice(
            "bound_may_be_optimistic",
            msg(
                "With data of this kind and under {least} failures, the bound holds less often than stated: "
                "in simulations, about 90 % of the time for a stated 95 %. Ask for a higher confidence.",
                least=LEAST_FOR_RATIO_ALONE,
            )
            if lower.conditional is None
            else msg(
                "With under {least} failures, the bound can hold less often than stated: in simulations, "
                "about 93 % of the time for a stated 95 %. Ask for a higher confidence.",
                least=LEAST_FOR_BOTH,
            ),
        )


def _about_the_plan(assessment: Assessment) -> Iterator[Notice]:
    given = assessment.parameters
    if assessment.fit.law is None and (given.fleet or given.planned_cost):
        yield Notice(
            "no_estimate",
            msg(
                "With no failure there is no estimate of the law, and so no forecast and no replacement age."
            ),
        )
    elif given.fleet and assessment.forecast is None:
        yield Notice("no_forecast", msg("Failures by year need each unit's use per day."))
