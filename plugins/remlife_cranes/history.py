"""Working and repair times, entries and withdrawals, from a group's records."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from typing import Any

from remlife.lifedata.common import listed
from remlife.lifedata.units import CALENDAR_UNITS
from remlife.sdk import YEAR, AssetView, History, InputError, Label, Notice, Prefill, msg
from remlife_cranes.parameters import FINISHED, UNFINISHED

_UNITS = {**CALENDAR_UNITS, "hours": timedelta(hours=1)}
_STOPS = {"all": ("failure", "repair", "maintenance", "overhaul"), "unplanned": ("failure", "repair")}
# A last stop with no end is taken as still going on only if it is this recent.
_LONGEST_OPEN_STOP = timedelta(days=30)
_FEW = 10


@dataclass
class _Stop:
    start: datetime
    end: datetime
    is_timed: bool
    is_open: bool = False


def _unit(given: Mapping[str, Any], default: str) -> tuple[str, timedelta]:
    name = str(given.get("time_unit") or default).strip().casefold()
    if name not in _UNITS:
        raise InputError(msg("history gives these times in years, months, days or hours"), field="time_unit")
    return name, _UNITS[name]


def _merged_stops(asset: AssetView, kinds: Sequence[str], until: datetime) -> list[_Stop]:
    stops: list[_Stop] = []
    for event in asset.events:
        if event.kind in kinds and event.date <= until:
            end = min(event.restored or event.date, until)
            if stops and event.date <= stops[-1].end:
                stops[-1].end = max(stops[-1].end, end)
            else:
                stops.append(_Stop(event.date, end, False))
            stops[-1].is_timed = stops[-1].end > stops[-1].start
            is_unended = (
                event.restored is None and not stops[-1].is_timed and until - event.date <= _LONGEST_OPEN_STOP
            )
            stops[-1].is_open = is_unended or (event.restored or event.date) > until
    for stop in stops[:-1]:
        stop.is_open = False
    return stops


def _spells(
    asset: AssetView, stops: Sequence[_Stop], records_begin: datetime, until: datetime
) -> Iterator[tuple[str, timedelta, int]]:
    """Time before a crane's first stop counts only if the records already ran when it entered service."""
    entered = datetime.combine(asset.in_service, time()) if asset.in_service else None
    working_since = entered if entered and entered >= records_begin and not asset.observed_from else None
    for stop in stops:
        if working_since and stop.start > working_since:
            yield "up_times", stop.start - working_since, FINISHED
        if stop.is_open:
            yield "down_times", until - stop.start, UNFINISHED
            return
        if stop.is_timed:
            yield "down_times", stop.end - stop.start, FINISHED
        working_since = stop.end
    if working_since and until > working_since:
        yield "up_times", until - working_since, UNFINISHED


def cycle_from_history(history: History, given: Mapping[str, Any]) -> Prefill:
    name, unit = _unit(given, "hours")
    kinds, now = (
        _STOPS.get(str(given.get("stops")).casefold(), _STOPS["all"]),
        datetime.combine(history.as_of + timedelta(1), time()),
    )
    ends = {asset.tag: asset.end_of_life.date if asset.end_of_life else now for asset in history.members}
    stops = {asset.tag: _merged_stops(asset, kinds, ends[asset.tag]) for asset in history.members}
    begin = min((each[0].start for each in stops.values() if each), default=now)
    tables: dict[str, list[dict[str, Any]]] = {"up_times": [], "down_times": []}
    for asset in history.members:
        for table, duration, status in _spells(asset, stops[asset.tag], begin, ends[asset.tag]):
            tables[table].append({"label": asset.tag, "duration": duration / unit, "status": status})
    values: dict[str, Any] = {"time_unit": name, "time": YEAR / unit}
    for table, rows in tables.items():
        if not given.get(table.replace("times", "rates")):
            if not rows and table not in given:
                raise InputError(
                    msg(
                        "history holds no such times. Record failures and repairs with the time when the "
                        "crane was restored, or give the rates"
                    ),
                    field=table,
                )
            values[table] = rows
    assumptions = [
        msg(
            "Overlapping stops are merged, and each crane's last spell is unfinished. Times are calendar "
            "times, counted from a crane's first recorded stop."
        )
    ]
    return Prefill(values=values, warnings=list(_doubts(history, stops)), assumptions=assumptions)


def _doubts(history: History, stops: Mapping[str, Sequence[_Stop]]) -> Iterator[Notice]:
    if untimed := sum(not (stop.is_timed or stop.is_open) for each in stops.values() for stop in each):
        yield Notice(
            "stops_without_end",
            msg(
                "Stops with no recorded end: {count}. They end a working time, but give no repair time.",
                count=untimed,
            ),
        )
    if down := listed(
        asset.tag
        for asset in history.members
        if not asset.end_of_life and any(stop.is_open for stop in stops[asset.tag])
    ):
        yield Notice(
            "under_repair_now",
            msg("The model starts with every crane working, but these are stopped now: {tags}.", tags=down),
        )


def _working(history: History) -> int:
    return sum(asset.end_of_life is None for asset in history.members)


def shop_from_history(history: History, given: Mapping[str, Any]) -> Prefill:
    times = cycle_from_history(history, given)
    return Prefill(
        values={**times.values, "cranes": _working(history)},
        warnings=times.warnings,
        assumptions=times.assumptions,
    )


def pool_from_history(history: History, given: Mapping[str, Any]) -> Prefill:
    from remlife_cranes.pool.entries import entry_rates

    name, unit = _unit(given, "years")
    dated = [(asset, asset.in_service) for asset in history.members if asset.in_service]
    origin = min((start for _, start in dated), default=history.as_of)
    now = (history.as_of - origin) / unit
    watched = sum(
        max(
            (
                (asset.end_of_life.date.date() if asset.end_of_life else history.as_of)
                - (asset.observed_from or start)
            )
            / unit,
            0,
        )
        for asset, start in dated
    )
    withdrawals = sum(asset.end_of_life is not None for asset, _ in dated)
    values: dict[str, Any] = {"time_unit": name, "t1": now, "t2": now + YEAR / unit, "n1": _working(history)}
    if withdrawals and watched:
        values["mu"] = withdrawals / watched
    elif "mu" not in given:
        raise InputError(
            msg("no crane with an in-service date has left service, so history gives no rate; type one"),
            field="mu",
        )
    entries = [(start - origin) / unit for _, start in dated if start > origin]
    values["base_rate"], values["a"], is_falling = entry_rates(entries, now)
    warnings = [
        Notice(
            "thin_history",
            msg(
                "The rates rest on few records (entries: {entries}, withdrawals: {withdrawals}).",
                entries=len(entries),
                withdrawals=withdrawals,
            ),
        )
    ] * (min(len(entries), withdrawals) < _FEW)
    warnings += [
        Notice(
            "entries_falling",
            msg(
                "Fewer cranes have entered service lately, which the model cannot follow. The entry rate is "
                "too high; type the one that you plan."
            ),
        )
    ] * is_falling
    warnings += [
        Notice("assets_left_out", msg("Cranes with no in-service date are left out of the rates."))
    ] * (len(dated) < len(history.members))
    assumptions: list[Label] = [
        msg(
            "Time 0 is {day}, when the first crane entered service. The cranes of that day are not counted "
            "as entries.",
            day=origin,
        )
    ]
    return Prefill(values=values, warnings=warnings, assumptions=assumptions)
