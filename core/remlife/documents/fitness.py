"""Whether an asset may be certified fit, and until when."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from remlife.due.examinations import months_after
from remlife.due.items import DueItem
from remlife.due.listing import due_within
from remlife.due.packs import Pack, packs
from remlife.due.schedules import Duties
from remlife.register.overview import statuses
from remlife.sdk import InputError, Label, Problem, msg
from remlife_db.reader import Reader
from remlife_db.records import Asset


@dataclass(frozen=True)
class Limit:
    """A last day, and why it is the last."""

    day: date
    cause: Label


class Fitness:
    """What stands against an asset today, its parts in service included."""

    def __init__(self, reader: Reader, asset: Asset) -> None:
        self._status = statuses(reader, [asset])[0]
        self._items = due_within(reader, date.today(), [each.id for each in _with_parts(reader, asset)]).items

    @property
    def obstacles(self) -> list[Label]:
        status = self._status
        found = [_in_words(item) for item in self._items if item.state == "stop"]
        if status.asset.voided:
            found.append(msg("{tag} has been voided.", tag=status.asset.tag))
        elif status.end and status.end.kind == "limit_state":
            found.append(
                msg(
                    "{tag} reached its limit state on {day}.",
                    tag=status.asset.tag,
                    day=status.end.date.date(),
                )
            )
        elif status.end:
            found.append(msg("{tag} was retired on {day}.", tag=status.asset.tag, day=status.end.date.date()))
        return found

    @property
    def cautions(self) -> list[Label]:
        """What does not bar a certificate, but its reader must know."""
        found = [
            _in_words(item)
            for item in self._items
            if item.state != "stop" and item.category in ("defect", "finding")
        ]
        return found + [
            msg("{tag}: {what} is overdue since {day}.", tag=item.asset.tag, what=item.title, day=item.due)
            for item in self._items
            if item.state == "overdue" and item.category == "inspection" and item.due
        ]

    @property
    def limits(self) -> list[Limit]:
        return [
            Limit(
                item.due,
                msg("the date by which an open defect of {tag} could become dangerous", tag=item.asset.tag),
            )
            for item in self._items
            if item.category == "defect" and item.due and item.state != "stop"
        ]

    def require_fit(self, advice: Label) -> None:
        if obstacles := self.obstacles:
            refusal = msg("{tag} cannot be certified fit.", tag=self._status.asset.tag)
            raise InputError.of(map(Problem, [refusal, *obstacles, advice]))


def _with_parts(reader: Reader, asset: Asset) -> list[Asset]:
    family = {asset.id: asset}
    parents = [asset.id]
    while parents:
        parts = [part for part in reader.glance(Asset, parent_id=parents) if part.id not in family]
        family |= {part.id: part for part in parts}
        parents = [status.asset.id for status in statuses(reader, parts) if status.end is None]
    return list(family.values())


def _in_words(item: DueItem) -> Label:
    if item.category == "defect" and item.state == "stop":
        return msg(
            "{tag} has an open dangerous defect ({detail}). {what}.",
            tag=item.asset.tag,
            what=item.title,
            detail=item.detail,
        )
    if item.category == "defect":
        return msg(
            "{tag} has an open defect ({detail}). {what}.",
            tag=item.asset.tag,
            what=item.title,
            detail=item.detail,
        )
    return msg("{tag}: {what} ({detail}).", tag=item.asset.tag, what=item.title, detail=item.detail)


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
