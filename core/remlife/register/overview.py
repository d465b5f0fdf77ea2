"""What the window shows of a plant, an asset and a group."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, time
from operator import attrgetter
from pathlib import Path
from typing import TypeVar

from remlife.documents.standing import Standing, standings
from remlife.due.items import DueItem
from remlife.due.listing import due_within
from remlife.plant import Plant, put_setting, setting
from remlife.register.views import meters_by_asset, points_by_asset, twins_joined_to
from remlife.sdk import YEAR, Label, MeasuredPoint, Meter, msg
from remlife.sdk.history import LIFE_ENDING_EVENTS
from remlife_db import asset_index
from remlife_db.reader import Reader
from remlife_db.records import HISTORY_TYPES, Asset, Certificate, Dated, Event, Record, StoredRun
from remlife_db.summaries import count_ended, distinct_texts

R = TypeVar("R", bound=Record)
_MOST_MEMBERS = 1000


@dataclass(frozen=True)
class Identity:
    name: str
    is_demo: bool


@dataclass(frozen=True)
class AssetStatus:
    asset: Asset
    end: Event | None

    @property
    def state(self) -> Label:
        if self.asset.voided:
            return msg("Voided")
        if self.end is not None:
            return msg("Limit state") if self.end.kind == "limit_state" else msg("Retired")
        if self.asset.in_service and self.asset.in_service > date.today():
            return msg("Not yet in service")
        return msg("In service")

    @property
    def age_years(self) -> float | None:
        """Today's age, or the age at which its life ended."""
        last_day = self.end.date.date() if self.end else date.today()
        started = self.asset.in_service
        return (last_day - started) / YEAR if started and started <= last_day else None


@dataclass(frozen=True)
class Dossier:
    """An asset or a group with all that is recorded of it, newest first. `history` has voided records too."""

    status: AssetStatus | None
    parent: Asset | None
    members: Sequence[AssetStatus]
    runs: Sequence[StoredRun]
    certificates: Sequence[Standing]
    history: Sequence[Dated] = ()
    points: Sequence[MeasuredPoint] = ()
    meters: Mapping[str, Meter] = field(default_factory=dict)
    due: Sequence[DueItem] = ()
    group_size: int = 0
    group_in_service: int = 0


def identity(reader: Reader) -> Identity:
    stored = setting(reader, "plant")
    return Identity(stored.get("name", ""), bool(stored.get("demo")))


def plant_identity(plant: Plant) -> Identity:
    with plant.read() as reader:
        return identity(reader)


def create_plant(path: Path) -> None:
    with Plant.draft(path) as plant, plant.write() as writer:
        put_setting(writer, "plant", {"name": path.stem}, "new plant")


def statuses(reader: Reader, assets: Sequence[Asset]) -> list[AssetStatus]:
    tonight = datetime.combine(date.today(), time.max)
    found = reader.find(Event, kind=LIFE_ENDING_EVENTS, asset_id=[asset.id for asset in assets])
    ends = {event.asset_id: event for event in found if event.date <= tonight}
    return [
        AssetStatus(asset, ends.get(asset.id))
        for asset in sorted(assets, key=lambda asset: asset_index.natural(asset.tag))
    ]


def record_by_id(plant: Plant, kind: type[R], record_id: str) -> R | None:
    with plant.read() as reader:
        return reader.get(kind, record_id)


def usual_texts(plant: Plant, kind: type[Record], name: str) -> list[str]:
    """What a field has held so far, to offer as the user types."""
    with plant.read() as reader:
        return distinct_texts(reader, kind, name)


def asset_dossier(plant: Plant, asset_id: str) -> Dossier:
    with plant.read() as reader:
        return dossier_within(reader, asset_id)


def dossier_within(reader: Reader, asset_id: str) -> Dossier:
    tonight = datetime.combine(date.today(), time.max)
    (asset,) = reader.find(Asset, id=asset_id, voided=(False, True))
    history = [
        each for kind in HISTORY_TYPES for each in reader.find(kind, asset_id=asset_id, voided=(False, True))
    ]
    return Dossier(
        statuses(reader, [asset])[0],
        reader.get(Asset, asset.parent_id) if asset.parent_id else None,
        statuses(reader, reader.glance(Asset, parent_id=asset_id)),
        *_papers(reader, asset_id=[asset_id, *twins_joined_to(reader, [asset_id])]),
        history=sorted(history, key=attrgetter("date"), reverse=True),
        points=points_by_asset(reader, [asset_id], tonight).get(asset_id, ()),
        meters=meters_by_asset(reader, [asset], tonight)[asset_id],
        due=due_within(reader, date.today(), [asset_id]).items,
    )


def group_dossier(plant: Plant, group: str) -> Dossier:
    with plant.read() as reader:
        first = asset_index.listed(reader.connection, _MOST_MEMBERS, group=group)
        count = asset_index.count(reader.connection, group=group)
        ended = count_ended(reader, LIFE_ENDING_EVENTS, datetime.combine(date.today(), time.max), group)
        members = statuses(reader, reader.glance(Asset, id=first))
        return Dossier(
            None,
            None,
            members,
            *_papers(reader, asset_id=None, group=group),
            group_size=count,
            group_in_service=count - ended,
        )


def _papers(reader: Reader, **about: object) -> tuple[list[StoredRun], list[Standing]]:
    return (
        sorted(reader.find(StoredRun, **about), key=attrgetter("saved_at"), reverse=True),
        standings(reader, reader.find(Certificate, **about)),
    )
