"""The parameters of `site-placement`."""

from collections.abc import Iterable, Sequence
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import BeforeValidator

from remlife.sdk import CodeColumn, NumberColumn, Parameters, Problem, Table, TextColumn, msg, parameter
from remlife_sites import shared

_QUESTION, _NETWORK, _WHAT_IF, _INDEX = (
    msg("The question"),
    msg("The network"),
    msg("What if"),
    msg("The article's index"),
)
_Codes = Annotated[
    str,
    BeforeValidator(lambda codes: "; ".join(map(str, codes)) if isinstance(codes, list | tuple) else codes),
]


def _station() -> TextColumn:
    return TextColumn(msg("Station"), aliases=("code", "станция", "станція", "код", "еср"))


def _repeats(codes: Sequence[str]) -> list[Problem]:
    first: dict[str, int] = {}
    return [
        Problem(msg("“{tag}” is also in row {row}", tag=code, row=first[code]), row=row, column="station")
        for row, code in enumerate(codes, 1)
        if first.setdefault(code, row) != row
    ][:100]


class Track(Table):
    from_ = TextColumn(msg("From"), aliases=("откуда", "от", "звідки", "від"))
    to = TextColumn(msg("To"), aliases=("куда", "до", "куди"))
    km = NumberColumn(
        msg("Length"),
        unit=shared.KM,
        ge=0,
        le=1e9,
        aliases=("distance", "км", "длина", "расстояние", "довжина", "відстань"),
    )


class Demand(Table):
    """A station in several rows has their sum."""

    station = _station()
    wagons_per_day = NumberColumn(
        msg("Wagons a day"), default=1, ge=0, le=1e9, aliases=("demand", "вагонов в сутки", "вагонів на добу")
    )


class Candidates(Table):
    station = _station()
    crews = NumberColumn(
        msg("Repair crews"), optional=True, whole=True, ge=0, le=500, aliases=("бригады", "бригади")
    )
    places = NumberColumn(
        msg("Waiting places"), default=0, whole=True, ge=0, le=100_000, aliases=("места", "місця")
    )
    repairs_per_crew_day = NumberColumn(msg("Repairs per crew and day"), optional=True, gt=1e-9, le=1e9)
    parts_probability = NumberColumn(
        msg("Parts in stock"),
        help=msg("The chance that the parts for a wagon are at hand."),
        default=1,
        ge=0,
        le=1,
    )
    existing = CodeColumn(
        msg("Exists"),
        {0: msg("no"), 1: msg("yes")},
        help=msg("It stays open, and counts among the sites."),
        default=0,
        words={0: ("false", "нет", "ні"), 1: ("true", "x", "да", "так")},
        aliases=("существует", "існує"),
    )

    def check(self) -> Iterable[Problem]:
        return _repeats(self.station)


class Stations(Table):
    station = _station()
    name = TextColumn(msg("Name"), optional=True, aliases=("название", "назва"))
    lat = NumberColumn(msg("Latitude"), optional=True, ge=-90, le=90, aliases=("широта",))
    lon = NumberColumn(msg("Longitude"), optional=True, ge=-180, le=360, aliases=("долгота", "довгота"))

    def check(self) -> Iterable[Problem]:
        return [
            *_repeats(self.station),
            *self.problems_where(
                np.isnan(self.lat) != np.isnan(self.lon), "lon", msg("give both coordinates or neither")
            ),
        ]


def _table(title: Any, help: Any, default: Any = None) -> Any:
    return parameter(default, title=title, help=help, section=_NETWORK, keep=True)


class PlacementParameters(Parameters):
    sites: int = parameter(
        3,
        title=msg("Sites"),
        help=msg("How many repair points in all, those that exist included."),
        section=_QUESTION,
        ge=1,
    )
    objective: Literal["distance", "max-distance", "unrepaired"] = parameter(
        "distance",
        title=msg("Aim"),
        help=msg("What to make least."),
        choices={
            "distance": msg("least haulage"),
            "max-distance": msg("shortest longest haul"),
            "unrepaired": msg("fewest unrepaired"),
        },
        section=_QUESTION,
    )
    max_haul_km: float | None = shared.max_haul_km(_QUESTION)
    peak_factor: float = parameter(
        1,
        title=msg("Peak factor"),
        help=msg("Demand on a bad day over the usual. It applies to queues and unrepaired wagons."),
        section=_QUESTION,
        gt=0,
        le=1e6,
    )
    overflow: bool = parameter(
        False,
        title=msg("Overflow"),
        help=msg("A wagon turned away tries the next nearest site within reach, once."),
        section=_QUESTION,
    )
    time_limit: float = parameter(
        30,
        title=msg("Time limit"),
        help=msg("After this the best choice so far is given, with its gap."),
        unit=msg("s"),
        section=_QUESTION,
        gt=0,
        le=86_400,
    )
    force_open: _Codes = parameter(
        "",
        title=msg("Force open"),
        help=msg("Station codes, between semicolons. A click on the map sets this."),
        section=_WHAT_IF,
    )
    force_shut: _Codes = parameter(
        "",
        title=msg("Force shut"),
        help=msg("Station codes, between semicolons. A click on the map sets this."),
        section=_WHAT_IF,
    )
    links: Track = _table(
        msg("Links"),
        msg("Track between neighbouring stations, used both ways. Of repeated links the shortest counts."),
        ...,
    )
    demand: Demand | None = _table(
        msg("Demand"), msg("Wagons detached at each station. If not given, one a day at every station.")
    )
    candidates: Candidates | None = _table(
        msg("Candidates"), msg("Where a repair point could be. If not given, at every station.")
    )
    stations: Stations | None = _table(msg("Stations"), msg("Names and coordinates, for the map."))
    failure_mode: str = shared.failure_mode(_NETWORK)
    request_rate: float = shared.request_rate(_INDEX, 0.0026)
    iterations: int = shared.iterations(_INDEX)
