"""The result of `site-placement`."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from remlife.lifedata.common import listed
from remlife.sdk import (
    Axis,
    Chart,
    Figure,
    Heading,
    Label,
    Line,
    Marker,
    Notice,
    Points,
    Progress,
    Result,
    ResultTable,
    Step,
    msg,
)
from remlife_sites.placement.mapping import network_map
from remlife_sites.placement.parameters import PlacementParameters
from remlife_sites.placement.planning import Plan, make_plan
from remlife_sites.placement.zones import Zones
from remlife_sites.shared import KM

_MOST_NAMED = 12
_A_DAY = msg("wagons a day")
_AIMS = {
    "distance": ("wagon_km", msg("Haulage"), msg("wagon-km a day")),
    "max-distance": ("max_km", msg("Longest haul"), KM),
    "unrepaired": ("unrepaired_per_day", msg("Unrepaired"), _A_DAY),
}
_SEARCHES = {
    "distance": msg(
        "Exchanges of sites find a good choice. Lagrangian bounds then rule out candidates, and branching "
        "or HiGHS settles the rest."
    ),
    "max-distance": msg(
        "The radius is halved until no choice covers every station with demand, which HiGHS decides."
    ),
    "unrepaired": msg(
        "Every choice is tried where the time limit allows. Otherwise exchanges of sites find a good one, "
        "and a Lagrangian bound limits how much better the best can be."
    ),
}


def compute(given: PlacementParameters, progress: Progress) -> Result:
    plan = make_plan(given, progress)
    zones, choice, (_, aim, unit) = Zones(plan), plan.choice, _AIMS[given.objective]
    values = {
        **zones.totals(),
        "sites": [plan.code_of(site) for site in plan.sites],
        "gap": choice.gap,
        "lower_bound": choice.bound,
        "cost_of_forcing": plan.unforced and choice.value - plan.unforced.value,
        "zones": zones.described(),
    }
    counts, curve = list(map(float, plan.curve)), list(plan.curve.values())
    return Result(
        values=values,
        conclusion=_conclusion(plan, zones),
        figures=[figure for figure in _figures(plan, values) if figure.value is not None],
        warnings=list(_cautions(plan, zones)),
        assumptions=list(_assumptions(plan)),
        method=[
            Step(
                msg(
                    "Each station sends its wagons by the shortest track to the nearest open site; a tie "
                    "goes to the candidate listed first."
                )
            ),
            Step(_SEARCHES[given.objective]),
        ],
        tables=[
            _zone_table(values["zones"]),
            ResultTable(
                "curve",
                msg("By number of sites"),
                [Heading("sites", msg("Sites")), Heading("objective", aim, unit, digits=4)],
                list(plan.curve.items()),
            ),
        ],
        charts=[
            network_map(plan, zones),
            Chart(
                id="curve",
                title=msg("One more site"),
                x=Axis(msg("Sites"), whole=True),
                y=Axis(aim, unit=unit),
                layers=[
                    Line(aim, counts, curve),
                    Points("", counts, curve),
                    Marker(msg("This plan"), "x", given.sites, colour="grey"),
                ],
                caption=msg(
                    "The other numbers of sites are the best found by a short search, and are not proven."
                ),
            ),
        ],
        repeatable=not plan.was_cut_short,
    )


def _conclusion(plan: Plan, zones: Zones) -> Label:
    _, aim, unit = _AIMS[plan.parameters.objective]
    outcome: dict[str, Any] = {"aim": aim, "value": plan.choice.value, "unit": unit, "proof": _proof(plan)}
    if len(plan.sites) > _MOST_NAMED:
        return msg(
            "Place the repair points as the table of sites lists them, {count} in all. {aim}: {value:3} "
            "{unit}, {proof}.",
            count=len(plan.sites),
            **outcome,
        )
    names = ", ".join(map(zones.name_of, plan.sites))
    return msg(
        "Place the repair points at {sites}. {aim}: {value:3} {unit}, {proof}.", sites=names, **outcome
    )


def _proof(plan: Plan) -> Label:
    gap = plan.choice.gap
    if gap:
        return msg("at most {gap:2%} from the best", gap=gap)
    return (
        msg("proven best with the forced sites")
        if plan.forced_open or plan.forced_shut
        else msg("proven best")
    )


def _figures(plan: Plan, values: dict[str, Any]) -> Iterator[Figure]:
    objective = plan.parameters.objective
    name, aim, unit = _AIMS[objective]
    yield Figure(aim, values[name], unit, key=True, note=_proof(plan))
    if plan.unforced:
        yield Figure(
            msg("Cost of forcing"),
            values["cost_of_forcing"],
            unit,
            key=True,
            note=msg("against {value:3}, the best found with nothing forced", value=plan.unforced.value)
            if plan.unforced.gap
            else msg("against {value:3} with nothing forced", value=plan.unforced.value),
        )
    yield from (
        Figure(title, values[other], other_unit, key=True)
        for each, (other, title, other_unit) in _AIMS.items()
        if each != objective
    )
    for cause, title in (
        ("out_of_reach", msg("Unrepaired: no site within reach")),
        ("no_parts", msg("Unrepaired: no parts")),
        ("no_room", msg("Unrepaired: no crew or place")),
    ):
        yield Figure(title, values[f"unrepaired_{cause}"], _A_DAY)
    if (more := plan.curve.get(plan.parameters.sites + 1)) is not None:
        yield Figure(msg("One more site would save"), plan.choice.value - more, unit)


def _zone_table(zones: list[dict[str, Any]]) -> ResultTable:
    headings = [
        Heading("site", msg("Station")),
        Heading("name", msg("Name")),
        Heading("stations", msg("Stations served")),
        Heading("wagons_per_day", msg("Wagons a day")),
        Heading("max_km", msg("Longest haul"), KM),
        Heading("load", msg("Load at the peak")),
        Heading("utilisation", msg("Crews busy"), digits=2, percent=True),
        Heading("waiting_days", msg("Wait"), msg("days"), digits=2),
        Heading("overload_probability", msg("Overload"), digits=2, percent=True),
        Heading("index", msg("Index N")),
    ]
    headings = [heading for heading in headings if any(zone[heading.name] is not None for zone in zones)]
    return ResultTable(
        "zones",
        msg("Sites"),
        headings,
        [
            [len(zone["stations"]) if each.name == "stations" else zone[each.name] for each in headings]
            for zone in zones
        ],
    )


def _cautions(plan: Plan, zones: Zones) -> Iterator[Notice]:
    given, network = plan.parameters, plan.network
    if plan.choice.gap != 0:
        yield Notice(
            "not_proven",
            msg("The search was stopped before it could prove this choice best.")
            if plan.choice.was_cut_short
            else msg("There are too many choices to prove this one best within the time limit."),
        )
    if far := listed(zones.names[station] for station in network.sources if zones.too_far[station]):
        yield Notice("out_of_reach", msg("Beyond the haul limit from every site: {stations}.", stations=far))
    if given.overflow and plan.losses:
        yield Notice(
            "overflow_approximate",
            msg(
                "With overflow the queues are approximate. In simulations the count of unrepaired wagons "
                "came out too low, at worst by a third."
            ),
        )
    has_crews = given.candidates is not None and not np.isnan(given.candidates.crews).all()
    if not plan.losses and (has_crews or given.overflow or given.peak_factor != 1):
        yield Notice(
            "no_queues",
            msg(
                "Queues and unrepaired wagons are not counted: every candidate needs its crews and its "
                "repairs per crew and day."
            ),
        )
    if given.stations and (
        strays := listed(code for code in given.stations.station if code not in network.number)
    ):
        yield Notice(
            "stations_unused",
            msg(
                "No link reaches these named stations, so they are not on the map: {stations}.",
                stations=strays,
            ),
        )


def _assumptions(plan: Plan) -> Iterator[Label]:
    if plan.parameters.demand is None:
        yield msg("Every station detaches one wagon a day.")
    if plan.parameters.max_haul_km is not None and plan.parameters.objective != "unrepaired":
        yield msg(
            "With this aim the haul limit does not steer the choice. It shows who is left too far away."
        )
    if plan.losses:
        yield msg(
            "Wagons come at random, repair times are exponential (M/M/c/K), and the peak lasts long enough "
            "for the queues to settle."
        )
    yield msg(
        "The index N is the article's, from each zone's wagons a day and its nearest and furthest station."
    )
