"""The view of history that a model is given."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime, time
from operator import attrgetter

from remlife.analysis.subject import Subject
from remlife.sdk import AssetView, EventView, History, InputError, msg
from remlife_db.reader import Reader
from remlife_db.records import Asset, Event


def history_of(reader: Reader, subject: Subject) -> History:
    asset = reader.get(Asset, subject.asset_id) if subject.asset_id else None
    if asset and asset.voided:
        raise InputError(msg("{tag} has been voided.", tag=asset.tag))
    if asset and asset.in_service and asset.in_service > subject.as_of:
        raise InputError(
            msg(
                "{tag} entered service on {start}, after the date of the run, {day}.",
                tag=asset.tag,
                start=asset.in_service,
                day=subject.as_of,
            )
        )
    group = asset.group if asset else subject.group
    members = reader.find(Asset, group=group) if group else [asset] if asset else []
    if not members:
        known = ", ".join(sorted({name for (name,) in reader.rows(Asset, "group") if name})[:30])
        raise InputError(
            msg("There is no group “{group}”; there are: {known}.", group=group, known=known or "–")
        )
    started = [member for member in members if not member.in_service or member.in_service <= subject.as_of]
    views = _views(reader, sorted(started, key=attrgetter("tag")), datetime.combine(subject.as_of, time.max))
    return History(
        as_of=subject.as_of,
        asset=views[asset.id] if asset else None,
        group=group or None,
        members=tuple(views.values()),
    )


def _views(reader: Reader, assets: Sequence[Asset], cutoff: datetime) -> dict[str, AssetView]:
    events = defaultdict(list)
    for event in sorted(
        reader.find(Event, asset_id=[asset.id for asset in assets]), key=attrgetter("date", "id")
    ):
        if event.date <= cutoff:
            events[event.asset_id].append(_event_view(event, cutoff))
    return {
        asset.id: AssetView(
            tag=asset.tag,
            name=asset.name,
            type=asset.type,
            in_service=asset.in_service,
            observed_from=asset.observed_from,
            design_life_years=asset.design_life_years,
            events=tuple(events[asset.id]),
        )
        for asset in assets
    }


def _event_view(event: Event, cutoff: datetime) -> EventView:
    return EventView(
        kind=event.kind,
        date=event.date,
        restored=event.restored if event.restored and event.restored <= cutoff else None,
        last_seen_sound=event.last_seen_sound,
        note=event.note,
    )
