"""Lives and age from a plant's records."""

from collections.abc import Mapping
from datetime import date, timedelta
from typing import Any

from remlife.lifedata.lives import FAILED, SUSPENDED
from remlife.sdk import AssetView, History, InputError, Label, Notice, Prefill, msg, msg_plural
from remlife_weibull.units import CALENDAR_UNITS

_MOST_TAGS_NAMED = 10


def lives_from_history(history: History, given: Mapping[str, Any]) -> Prefill:
    unit_name = str(given.get("time_unit") or "years").strip().casefold()
    if unit_name not in CALENDAR_UNITS:
        raise InputError(msg("history gives ages in years, months or days"), field="time_unit")
    unit = CALENDAR_UNITS[unit_name]
    values: dict[str, Any] = {"time_unit": unit_name}
    if history.asset is not None:
        values["age"] = _present_age(history.asset, history.as_of) / unit
    if given.get("shape") or given.get("scale"):
        return Prefill(values=values)
    rows = [row for member in history.members if (row := _life(member, history.as_of, unit))]
    if not rows and "lives" not in given:
        raise InputError(msg("no asset here has a recorded age; give in-service dates"), field="lives")
    values["lives"] = rows
    if "lives" in given:
        return Prefill(values=values)
    return Prefill(values=values, warnings=_warnings(history), assumptions=_assumptions(history))


def _present_age(asset: AssetView, as_of: date) -> timedelta:
    if asset.in_service is None:
        raise InputError(msg("{tag} has no in-service date, so its age is unknown.", tag=asset.tag))
    if (end := asset.end_of_life) and end.kind == "limit_state":
        raise InputError(
            msg(
                "{tag} reached its limit state on {day}, so it has no residual life. "
                "Choose an earlier date, or analyse its group.",
                tag=asset.tag,
                day=end.date,
            )
        )
    if end:
        raise InputError(
            msg(
                "{tag} was retired on {day}. Choose an earlier date, or analyse its group.",
                tag=asset.tag,
                day=end.date,
            )
        )
    return asset.age_at(as_of)


def _life(asset: AssetView, as_of: date, unit: timedelta) -> dict[str, Any] | None:
    """One row of `lives`, or None for an asset that has not been watched for any time yet."""
    if asset.in_service is None:
        return None
    end = asset.end_of_life
    failed = end is not None and end.kind == "limit_state"
    life = asset.age_at(end.date if end else as_of) / unit
    entry = max(asset.age_at(asset.observed_from) / unit, 0) if asset.observed_from else 0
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
        row |= {"lower": max(asset.age_at(end.last_seen_sound) / unit, entry), "upper": life}
    return row


def _warnings(history: History) -> list[Notice]:
    warnings = []
    if undated := [member.tag for member in history.members if member.in_service is None]:
        message = msg_plural(
            "{n} asset of the group has no in-service date and is left out: {tags}.",
            "{n} assets of the group have no in-service date and are left out: {tags}.",
            len(undated),
            tags=", ".join(undated[:_MOST_TAGS_NAMED]) + ("…" if len(undated) > _MOST_TAGS_NAMED else ""),
        )
        warnings.append(Notice("assets_left_out", message))
    if history.asset and history.group is None:
        message = msg("{tag} belongs to no group, so its own age is the only life.", tag=history.asset.tag)
        warnings.append(Notice("no_group", message))
    return warnings


def _assumptions(history: History) -> list[Label]:
    return [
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
