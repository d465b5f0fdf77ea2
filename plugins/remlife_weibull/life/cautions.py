"""What the signer must know before relying on the number."""

from collections.abc import Iterator

from remlife.sdk import Notice, msg, msg_plural
from remlife_weibull.life.assessment import Assessment

FEW_FAILURES = 10
UNUSUAL_SHAPE = 20


def cautions(assessment: Assessment) -> Iterator[Notice]:
    yield from _about_the_sample(assessment)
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
    if given.age > sample.oldest:
        yield Notice(
            "age_beyond_data",
            msg(
                "No unit in the data was seen beyond age {oldest:3} {unit}, so the result is an "
                "extrapolation.",
                oldest=sample.oldest,
                unit=assessment.unit,
            ),
        )
