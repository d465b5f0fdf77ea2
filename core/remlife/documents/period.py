"""The last day that a document names: its default, and the signer's choice."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from remlife.due.examinations import months_after
from remlife.due.packs import Pack, packs
from remlife.due.schedules import Duties
from remlife.sdk import InputError, Label, msg
from remlife_db.reader import Reader
from remlife_db.records import Asset


@dataclass(frozen=True)
class Limit:
    """A last day, and why it is the last."""

    day: date
    cause: Label


def pack_limits(reader: Reader, asset: Asset, start: date) -> Iterator[Limit]:
    """A pack's own longest period, or else its longest calendar interval for this asset."""
    duties = Duties(reader, asset_id=asset.id).of(asset)
    for pack in packs(reader).values():
        rules = [duty.rule for duty in duties if duty.pack.id == pack.id]
        if pack.longest_years and (rules or pack.in_use):
            yield _capped(pack, months_after(start, int(12 * pack.longest_years + 1e-9)))
        elif ends := [
            months_after(start, int(rule.every)) if rule.unit == "months" else start + timedelta(rule.every)
            for rule in rules
            if rule.unit in ("days", "months")
        ]:
            yield _capped(pack, max(ends))


def _capped(pack: Pack, day: date) -> Limit:
    return Limit(day, msg("the longest period of the rule pack “{pack}”", pack=pack.authority))


def earliest(limits: Sequence[Limit]) -> Limit | None:
    return min(limits, key=lambda limit: limit.day, default=None)


def chosen_day(
    values: Mapping[str, Any], default: Limit | None, start: date
) -> tuple[date | None, list[Label]]:
    """The last day that the signer chose, and the lines that account for it. A later one needs a reason."""
    day, reason = values["until"] or (default.day if default else None), values["reason"]
    if day and day < start and not (default and day == default.day):
        raise InputError(msg("must not be before {day}", day=start), field="until")
    lines: list[Label] = []
    if default and day == default.day:
        lines.append(msg("Basis of the date: {cause}.", cause=default.cause))
    elif default and day and day < default.day:
        lines.append(
            msg(
                "The signer shortened the period. By default it ends on {day} ({cause}).",
                day=default.day,
                cause=default.cause,
            )
        )
    elif day and not reason:
        raise InputError(
            msg("a reason is needed for a date after {day} ({cause})", day=default.day, cause=default.cause)
            if default
            else msg("a reason is needed, since nothing here supports a date"),
            field="reason",
        )
    elif default:
        lines.append(
            msg(
                "The signer lengthened the period. By default it ends on {day} ({cause}).",
                day=default.day,
                cause=default.cause,
            )
        )
    elif day:
        lines.append(msg("The signer set this date. The calculation does not support one."))
    if reason:
        lines.append(msg("The signer's reason: {reason}", reason=reason))
    return day, lines
