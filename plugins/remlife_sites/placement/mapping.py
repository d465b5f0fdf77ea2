"""The plan on a map, where a click forces a candidate open or shut."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy import sparse

from remlife.sdk import Axis, Chart, Label, Layer, Links, Nodes, msg
from remlife_sites.placement.layout import places
from remlife_sites.placement.network import Indices
from remlife_sites.placement.planning import Plan
from remlife_sites.placement.zones import Zones
from remlife_sites.shared import KM

_MOST_LINKS, _MOST_NAMED = 4000, 30


def network_map(plan: Plan, zones: Zones) -> Chart:
    network = plan.network
    xy, located = places(network, plan.parameters.stations)
    xy, groups = np.round(xy, 2), np.where(zones.too_far, -1, zones.zone)
    links = sparse.triu(network.graph, 1, format="coo")
    shown = np.argsort(links.data, kind="stable")[:_MOST_LINKS]
    starts, ends = links.row[shown], links.col[shown]
    site_at = {int(station): site for site, station in enumerate(network.candidates)}
    clicks = {station: _click(plan, site) for station, site in site_at.items()}

    def nodes(label: Label, stations: Sequence[int] | Indices, **style: Any) -> Nodes:
        at = np.asarray(stations, int)
        notes = [_note(plan, zones, station, clicks.get(station)) for station in at.tolist()]
        actions = [clicks[station][1] if station in clicks else {} for station in at.tolist()]
        return Nodes(
            label,
            xy[at, 0],
            xy[at, 1],
            [zones.names[station] for station in at],
            notes=notes,
            on_click=actions,
            **style,
        )

    sites, shut = network.candidates[plan.sites], network.candidates[np.array(plan.forced_shut, int)]
    layers: list[Layer] = [
        Links(
            msg("Track, coloured by zone"),
            xy[starts, 0],
            xy[starts, 1],
            xy[ends, 0],
            xy[ends, 1],
            groups=np.where(groups[starts] == groups[ends], groups[starts], -1).tolist(),
        ),
        nodes(
            msg("Stations, sized by demand"),
            range(len(xy)),
            groups=groups.tolist(),
            sizes=network.demand / network.demand.max() * (0.4 if np.ptp(network.demand) else 0.01),
        ),
    ]
    if len(network.candidates) < len(xy) and len(spare := np.setdiff1d(network.candidates, [*sites, *shut])):
        layers.append(
            nodes(msg("Candidates"), spare, shape="ring", colour="grey", sizes=np.full(len(spare), 0.55))
        )
    if len(shut):
        layers.append(nodes(msg("Forced shut"), shut, shape="cross", colour="red"))
    layers.append(
        nodes(
            msg("Repair points"),
            sites,
            shape="square",
            groups=range(len(sites)),
            named=len(sites) <= _MOST_NAMED,
        )
    )
    caption = (
        msg(
            "Grey is beyond the longest haul. Stations placed from their neighbours: {count}.",
            count=len(xy) - located,
        )
        if located
        else msg(
            "Grey is beyond the longest haul. With no coordinates given, this is a diagram of the track."
        )
    )
    return Chart(
        id="map",
        title=msg("Map"),
        x=Axis(msg("East"), unit=KM),
        y=Axis(msg("North"), unit=KM),
        layers=layers,
        style="map",
        caption=caption,
    )


def _click(plan: Plan, site: int) -> tuple[Label, dict[str, str | None]]:
    """What a click on this candidate does, and the parameters that it sets."""
    is_forced = site in plan.forced_open or site in plan.forced_shut
    is_open = site in plan.forced_open if is_forced else site in plan.choice.sites
    field, forced = (
        ("force_open", plan.forced_open) if is_open == is_forced else ("force_shut", plan.forced_shut)
    )
    sites = [other for other in forced if other != site] if is_forced else [*forced, site]
    action = (
        msg("click to set it free")
        if is_forced
        else msg("click to force it shut")
        if is_open
        else msg("click to force it open")
    )
    return action, {field: "; ".join(map(plan.code_of, sites)) or None}


def _note(plan: Plan, zones: Zones, station: int, click: tuple[Label, Any] | None) -> Label:
    note = msg(
        "code {code}; {wagons:3} wagons a day; {km} km to {site}",
        code=plan.network.codes[station],
        wagons=plan.network.demand[station],
        km=zones.haul[station],
        site=zones.name_of(plan.sites[zones.zone[station]]),
    )
    return msg("{note}; {action}", note=note, action=click[0]) if click else note
