"""The plan on a map, where a click forces a candidate open or shut."""

from collections.abc import Iterator, Sequence
from functools import reduce
from typing import Any

import numpy as np
from scipy import sparse

from remlife.lifedata.lives import Floats
from remlife.sdk import Axis, Chart, Label, Layer, Links, Nodes, msg
from remlife_sites.placement.layout import places
from remlife_sites.placement.network import Indices
from remlife_sites.placement.planning import Plan
from remlife_sites.placement.zones import Zones
from remlife_sites.shared import KM

_MOST_LINKS, _MOST_NAMED, _CROWDED, _COLOURS = 10_000, 30, 200, 12


def network_map(plan: Plan, zones: Zones) -> Chart:
    network = plan.network
    xy, located = places(network, plan.parameters.stations)
    links = sparse.triu(network.graph, 1, format="coo")
    colours = _colours(plan.sites, zones.zone[links.row], zones.zone[links.col])
    xy, groups = np.round(xy, 2), np.where(zones.too_far, -1, colours[zones.zone])
    shown = np.argsort(links.data, kind="stable")[:_MOST_LINKS]
    room = 0.4 if len(xy) > _CROWDED else 1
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
        _track(xy, links.row[shown], links.col[shown], groups),
        nodes(
            msg("Stations, sized by demand"),
            range(len(xy)),
            groups=groups.tolist(),
            sizes=network.demand / network.demand.max() * (0.4 * room if np.ptp(network.demand) else 0.01),
        ),
    ]
    if len(network.candidates) < len(xy) and len(spare := np.setdiff1d(network.candidates, [*sites, *shut])):
        layers.append(
            nodes(
                msg("Candidates"), spare, shape="ring", colour="grey", sizes=np.full(len(spare), 0.55 * room)
            )
        )
    if len(opened := network.candidates[np.array(plan.forced_open, int)]):
        layers.append(
            nodes(msg("Forced open"), opened, shape="ring", colour="green", sizes=np.ones(len(opened)))
        )
    if len(shut):
        layers.append(nodes(msg("Forced shut"), shut, shape="cross", colour="red"))
    layers.append(
        nodes(
            msg("Repair points"),
            sites,
            shape="square",
            groups=colours.tolist(),
            named=len(sites) <= _MOST_NAMED,
        )
    )
    remarks = _remarks(zones, located, len(links.data) - len(shown))
    return Chart(
        id="map",
        title=msg("Map"),
        x=Axis(msg("East"), unit=KM),
        y=Axis(msg("North"), unit=KM),
        layers=layers,
        style="map",
        caption=reduce(lambda said, more: msg("{first} {second}", first=said, second=more), remarks),
    )


def _colours(sites: Sequence[int], starts: Indices, ends: Indices) -> Indices:
    """Neighbouring zones differ. Where it can, a site keeps its colour from one plan to the next."""
    colours = np.full(len(sites), -1)
    for zone, site in enumerate(sites):
        beside = np.append(colours[ends[starts == zone]], colours[starts[ends == zone]])
        options = np.roll(np.arange(_COLOURS), -site)
        uses = (options[:, None] == colours).sum(axis=1) + len(sites) * np.isin(options, beside)
        colours[zone] = options[uses.argmin()]
    return colours


def _track(xy: Floats, starts: Indices, ends: Indices, groups: Indices) -> Links:
    """A link between two zones is drawn in halves, so that grey means only “too far”."""
    is_border, middles = groups[starts] != groups[ends], (xy[starts] + xy[ends]) / 2
    origins = np.append(starts, ends[is_border])
    to = np.concatenate([np.where(is_border[:, None], middles, xy[ends]), middles[is_border]])
    return Links(
        msg("Track, coloured by zone"),
        xy[origins, 0],
        xy[origins, 1],
        to[:, 0],
        to[:, 1],
        groups=groups[origins].tolist(),
    )


def _remarks(zones: Zones, located: int, links_left_out: int) -> Iterator[Label]:
    if zones.too_far.any():
        yield msg("Grey is beyond the haul limit.")
    else:
        yield msg("Colours show the zones of the repair points.")
    if not located:
        yield msg("With no coordinates to go by, this is a diagram of the track.")
    elif located < len(zones.names):
        yield msg("Stations placed from their neighbours: {count}.", count=len(zones.names) - located)
    if links_left_out:
        yield msg("Long links not drawn: {count}.", count=links_left_out)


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
