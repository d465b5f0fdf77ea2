"""Writing made-up records briefly."""

import random
from collections import defaultdict
from datetime import date, datetime, timedelta
from typing import Any, TypeVar

from remlife.sdk.readings import as_moment
from remlife_db.records import Asset, Event, Inspection, Measurement, MeterReading, Record

R = TypeVar("R", bound=Record)


class Book:
    def __init__(self, today: date) -> None:
        self.today = as_moment(today)
        self.random = random.Random(2017)
        self.records: dict[type, list[Any]] = defaultdict(list)

    def ago(self, days: float) -> datetime:
        return (self.today - timedelta(days)).replace(second=0, microsecond=0)

    def add(self, record: R) -> R:
        self.records[type(record)].append(record)
        return record

    def asset(self, tag: str, name: str, started: date, parent: Asset | None = None, **facts: Any) -> Asset:
        within: dict[str, Any] = {"parent_id": parent.id, "location": parent.location} if parent else {}
        return self.add(Asset(tag=tag, name=name, in_service=as_moment(started).date(), **within, **facts))

    def event(self, asset: Asset, moment: date, kind: str, note: str, hours: float = 0, **facts: Any) -> None:
        start = as_moment(moment)
        restored = start + timedelta(minutes=max(round(60 * hours), 1)) if hours else None
        self.add(Event(asset_id=asset.id, date=start, kind=kind, restored=restored, note=note, **facts))

    def inspection(
        self, asset: Asset, days_ago: int, kind: str, verdict: str = "fit", **facts: Any
    ) -> Inspection:
        inspector = f"Inspector {'AB'[days_ago % 2]}"
        return self.add(
            Inspection(
                asset_id=asset.id,
                date=self.ago(days_ago),
                kind=kind,
                inspector=inspector,
                verdict=verdict,
                **facts,
            )
        )

    def measure(
        self, inspection: Inspection, point: str, value: float, limit: float, side: str, unit: str = "mm"
    ) -> None:
        where: dict[str, Any] = {"asset_id": inspection.asset_id, "inspection_id": inspection.id}
        self.add(
            Measurement(
                date=inspection.date,
                point=point,
                value=float(value),
                unit=unit,
                limit=float(limit),
                limit_is=side,
                **where,
            )
        )

    def meter(self, asset: Asset, unit: str, daily: float, days: int, step: int = 91) -> None:
        """Readings over the last `days`, of a meter that has run at about this rate since service began."""
        assert asset.in_service is not None
        total = daily * max((self.ago(days) - as_moment(asset.in_service)).days, 0)
        for days_ago in range(days - (days - 3) % step, 0, -step):
            total += daily * min(step, days - days_ago) * self.random.uniform(0.85, 1.15)
            self.add(
                MeterReading(asset_id=asset.id, date=self.ago(days_ago), unit=unit, value=float(round(total)))
            )
