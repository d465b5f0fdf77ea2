"""Queries over a whole plant's history, summed up by the database so that no record need be loaded."""

import datetime as dt
from collections.abc import Sequence
from typing import Any

import sqlalchemy as sa

from remlife_db.reader import Reader
from remlife_db.records import Asset, Event, Inspection, Measurement
from remlife_db.tables import TABLES

_ROWS_SAMPLED = 10_000


def latest_inspections(reader: Reader, until: dt.datetime, asset_ids: list[str] | None = None) -> list[Any]:
    """Each asset's last inspection of each kind: `asset_id`, `kind`, `date`, `verdict` and `next_due`."""
    table = TABLES[Inspection]
    known = [~table.c.voided, table.c.date <= until]
    if asset_ids is not None:
        known.append(table.c.asset_id.in_(asset_ids))
    last = (
        sa.select(table.c.asset_id, table.c.kind, sa.func.max(table.c.date).label("date"))
        .where(*known)
        .group_by(table.c.asset_id, table.c.kind)
        .subquery()
    )
    same = sa.and_(*(table.c[name] == last.c[name] for name in ("asset_id", "kind", "date")))
    query = sa.select(*table.c["asset_id", "kind", "date", "verdict", "next_due"]).join(last, same)
    return list(reader.connection.execute(query.where(*known)).all())


def measurement_ranges(reader: Reader, until: dt.datetime, asset_ids: list[str]) -> list[Any]:
    """For each asset and point: the least and greatest value, limit, unit and stated side of the limit."""
    table = TABLES[Measurement]
    side = sa.func.nullif(table.c.limit_is, "")
    extremes = [
        extreme(column)
        for column in (table.c.value, table.c.limit, table.c.unit, side)
        for extreme in (sa.func.min, sa.func.max)
    ]
    query = sa.select(table.c.asset_id, table.c.point, *extremes).where(
        ~table.c.voided, table.c.date <= until, table.c.asset_id.in_(asset_ids)
    )
    return list(reader.connection.execute(query.group_by(table.c.asset_id, table.c.point)))


def load_tests(reader: Reader, until: dt.datetime, asset_ids: list[str]) -> list[Any]:
    """The asset, date and load tests of each inspection that has any."""
    table = TABLES[Inspection]
    query = sa.select(*table.c["asset_id", "date", "load_tests"]).where(
        ~table.c.voided, table.c.date <= until
    )
    return list(
        reader.connection.execute(query.where(table.c.asset_id.in_(asset_ids), table.c.load_tests != []))
    )


def count_ended(reader: Reader, kinds: Sequence[str], until: dt.datetime, group: str | None = None) -> int:
    """How many assets, of the plant or of a group, have had an event of these kinds."""
    assets, events = TABLES[Asset], TABLES[Event]
    query = sa.select(sa.func.count(events.c.asset_id.distinct())).join(
        assets, assets.c.id == events.c.asset_id
    )
    query = query.where(~assets.c.voided, ~events.c.voided, events.c.kind.in_(kinds), events.c.date <= until)
    return reader.connection.scalar(query if group is None else query.where(assets.c.group == group)) or 0


def distinct_texts(reader: Reader, kind: Any, name: str, most: int = 500) -> list[str]:
    """As hints for typing, so a large table is only sampled."""
    table = TABLES[kind]
    sample = sa.select(table.c[name].label("text")).where(~table.c.voided).limit(_ROWS_SAMPLED).subquery()
    return sorted(
        reader.connection.scalars(sa.select(sample.c.text).where(sample.c.text != "").distinct().limit(most))
    )
