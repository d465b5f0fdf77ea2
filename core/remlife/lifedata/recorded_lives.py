"""The table of lives that a group's history gives."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from remlife.lifedata.clock import STALE_DAYS, Clock
from remlife.lifedata.common import listed
from remlife.lifedata.lives import FAILED, SUSPENDED
from remlife.lifedata.units import METER_UNITS
from remlife.sdk import History, InputError, Notice, Prefill, msg, msg_plural


def lives_of(history: History, unit: str, is_needed: bool) -> Prefill:
    """Fills `lives`. Where the user has typed their own, history's is kept only to compare with."""
    clocks = [Clock(member, unit) for member in history.members]
    rows = [row for clock in clocks if clock.runs and (row := _life(clock, history.as_of))]
    if not is_needed:
        return Prefill(values={"lives": rows})
    if not rows:
        raise InputError(
            msg("no asset here has a recorded age; give in-service dates or meter readings"), field="lives"
        )
    assumptions = [
        msg(
            "A life runs from entry into service to a recorded limit state. Repairable failures, repairs "
            "and maintenance neither end nor renew it."
        ),
        msg(
            "An asset retired while sound, or with no end recorded by {day}, counts as a suspension at its "
            "age. A year is 365.25 days.",
            day=history.as_of,
        ),
    ]
    if unit in METER_UNITS:
        assumptions.append(
            msg("A meter stood at zero on entry into service, and ran evenly between its readings.")
        )
    return Prefill(values={"lives": rows}, warnings=list(_warnings(history, clocks)), assumptions=assumptions)


def _life(clock: Clock, as_of: date) -> dict[str, Any] | None:
    """One row of `lives`, or None for an asset that has not been watched for any time yet."""
    asset, end = clock.asset, clock.asset.end_of_life
    failed = end is not None and end.kind == "limit_state"
    life = clock.age_at(end.date if end else as_of)
    entry = max(clock.age_at(asset.observed_from), 0) if asset.observed_from else 0
    if life <= entry:
        if failed:
            raise InputError(
                msg(
                    "{tag} reached its limit state no later than the day its records begin. Correct its "
                    "dates.",
                    tag=asset.tag,
                )
            )
        return None
    row = {"label": asset.tag, "time": life, "status": FAILED if failed else SUSPENDED}
    if entry:
        row["entry"] = entry
    if failed and end and end.last_seen_sound:
        row |= {"lower": max(clock.age_at(end.last_seen_sound), entry), "upper": life}
    return row


def _warnings(history: History, clocks: list[Clock]) -> Iterator[Notice]:
    if left_out := [clock.asset.tag for clock in clocks if not clock.runs]:
        yield Notice(
            "assets_left_out",
            msg_plural(
                "{n} asset of the group has no in-service date, or no meter in this unit, and is left out: "
                "{tags}.",
                "{n} assets of the group have no in-service date, or no meter in this unit, and are left "
                "out: {tags}.",
                len(left_out),
                tags=listed(left_out),
            ),
        )
    ends = [(clock, clock.asset.end_of_life) for clock in clocks if clock.runs]
    if stale := [clock.asset.tag for clock, end in ends if end and clock.days_unread(end.date) > STALE_DAYS]:
        yield Notice(
            "lives_from_old_readings",
            msg(
                "These lives end at a meter reading over a month before the asset's end, and so are too "
                "short: {tags}.",
                tags=listed(stale),
            ),
        )
    if history.asset and history.group is None:
        yield Notice(
            "no_group",
            msg("{tag} belongs to no group, so its own age is the only life.", tag=history.asset.tag),
        )
