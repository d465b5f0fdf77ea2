"""Parameters that the site models share."""

from typing import Any

from remlife.sdk import Label, msg, parameter

KM, PER_MONTH = msg("km"), msg("1/month")


def failure_mode(section: Label) -> Any:
    return parameter(
        "",
        title=msg("Failure mode"),
        help=msg("In a run from history, count only failures whose mode holds this text."),
        section=section,
    )


def iterations(section: Label) -> Any:
    return parameter(
        6,
        title=msg("Iterations"),
        help=msg("Steps of successive approximation. The article takes the number of inspections."),
        section=section,
        ge=1,
        le=100_000,
    )


def request_rate(section: Label, default: Any = ...) -> Any:
    return parameter(
        default,
        title=msg("Request rate λ"),
        help=msg("Failures per wagon and month, for the article's index. Its own sample gives 0.0026."),
        unit=PER_MONTH,
        section=section,
        gt=0,
    )


def max_haul_km(section: Label) -> Any:
    return parameter(
        None,
        title=msg("Haul limit"),
        help=msg("The furthest that a faulty wagon may be taken to a repair point."),
        unit=KM,
        section=section,
        ge=0,
    )
