"""Axle-box lives and detachments by station, from a group of wagons."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import timedelta
from typing import Any

from remlife.lifedata.clock import Clock
from remlife.lifedata.lives import FAILED
from remlife.lifedata.recorded_lives import lives_of
from remlife.lifedata.units import CALENDAR_UNITS
from remlife.sdk import AssetView, EventView, History, InputError, Label, Notice, Prefill, msg

_COUNTED_DAYS = 365


def _detachments(wagon: AssetView, given: Mapping[str, Any]) -> Iterator[EventView]:
    mode = str(given.get("failure_mode") or "").strip().casefold()
    return (
        event
        for event in wagon.events
        if event.kind in ("failure", "limit_state") and mode in event.failure_mode.casefold()
    )


def _until_first_detachment(wagon: AssetView, given: Mapping[str, Any]) -> AssetView:
    """The wagon as if its life ended there. Any other end leaves the box sound."""
    ends = [replace(event, kind="limit_state") for event in _detachments(wagon, given)]
    if wagon.observed_from:
        ends = [event for event in ends if event.date.date() >= wagon.observed_from]
    ends += [replace(wagon.end_of_life, kind="retired")] if wagon.end_of_life else []
    return replace(wagon, events=sorted(ends, key=lambda event: event.date)[:1])


def _lives(history: History, given: Mapping[str, Any], is_needed: bool) -> Prefill:
    found = lives_of(
        replace(history, members=[_until_first_detachment(wagon, given) for wagon in history.members]),
        "months",
        is_needed,
    )
    rule = msg("An axle box's life runs from the wagon's entry into service to its first recorded failure.")
    return replace(found, assumptions=[rule, *found.assumptions[1:]] if is_needed else [])


def axlebox_from_history(history: History, given: Mapping[str, Any]) -> Prefill:
    values: dict[str, Any] = {"wagons": max(sum(wagon.end_of_life is None for wagon in history.members), 1)}
    assumptions: list[Label] = []
    if wagon := history.asset:
        values |= Clock(wagon, "months").present_values(history.as_of)[0]
        if renewals := [event.date.date() for event in _detachments(wagon, given)]:
            values["age"] = (history.as_of - max(renewals)) / CALENDAR_UNITS["months"]
            assumptions.append(msg("The box was renewed at its last failure, on {day}.", day=max(renewals)))
    if given.get("shape") or given.get("scale"):
        return Prefill(values=values, assumptions=assumptions)
    lives = _lives(history, given, "lives" not in given)
    return replace(lives, values=values | dict(lives.values), assumptions=[*lives.assumptions, *assumptions])


def _by_station(history: History, given: Mapping[str, Any]) -> tuple[Counter[str], int, Prefill]:
    """Detachments by station over the last year, or over all records if shorter, and the days counted."""
    first = min(
        (wagon.observed_from or wagon.in_service or history.as_of.min for wagon in history.members),
        default=history.as_of,
    )
    days = min(_COUNTED_DAYS, (history.as_of - first).days + 1)
    since = history.as_of - timedelta(days - 1)
    counts = Counter(
        event.station
        for wagon in history.members
        for event in _detachments(wagon, given)
        if event.date.date() >= since
    )
    unplaced = counts.pop("", 0)
    warnings = [
        Notice("no_station", msg("Failures with no station, and so left out: {count}.", count=unplaced))
    ] * bool(unplaced)
    return (
        counts,
        days,
        Prefill(
            values={},
            warnings=warnings,
            assumptions=[
                msg(
                    "Detachments are this group's failures from {first} to {last}.",
                    first=since,
                    last=history.as_of,
                )
            ],
        ),
    )


def criterion_from_history(history: History, given: Mapping[str, Any]) -> Prefill:
    counts, _, notes = _by_station(history, given)
    if not counts and "detachments" not in given:
        raise InputError(msg("no failure of the last year names its station"), field="detachments")
    values: dict[str, Any] = (
        {}
        if "detachments" in given
        else {"detachments": [{"point": code, "count": count} for code, count in sorted(counts.items())]}
    )
    if "request_rate" not in given:
        rows = _lives(history, given, True).values["lives"]
        if failures := sum(row["status"] == FAILED for row in rows):
            values["request_rate"] = failures / sum(row["time"] - row.get("entry", 0) for row in rows)
    return replace(notes, values=values) if "detachments" in values else Prefill(values=values)


def placement_from_history(history: History, given: Mapping[str, Any]) -> Prefill:
    counts, days, notes = _by_station(history, given)
    if "demand" in given:
        return Prefill(values={})
    if not counts:
        return Prefill(
            values={},
            warnings=[
                Notice(
                    "no_detachments",
                    msg(
                        "No failure of the last year names its station, so every station counts as one "
                        "wagon a day."
                    ),
                )
            ],
        )
    return replace(
        notes,
        values={
            "demand": [
                {"station": code, "wagons_per_day": count / days} for code, count in sorted(counts.items())
            ]
        },
    )
