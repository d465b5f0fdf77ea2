"""Where to draw each station: at its coordinates, between its neighbours, or from the track alone."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import dijkstra
from scipy.sparse.linalg import spsolve

from remlife.lifedata.lives import Floats
from remlife_sites.placement.network import Network
from remlife_sites.placement.parameters import Stations

_KM_A_DEGREE = 111.2
_GOLDEN_ANGLE = 2.39996
_PIVOTS, _MOST_RELAXED = 40, 1000


def places(network: Network, stations: Stations | None) -> tuple[Floats, int]:
    """Each station's x and y in km, and how many had coordinates."""
    degrees = np.full((len(network.codes), 2), np.nan)
    for code, lon, lat in zip(stations.station, stations.lon, stations.lat, strict=True) if stations else ():
        if code in network.number:
            degrees[network.number[code]] = lon, lat
    known = np.flatnonzero(~np.isnan(degrees[:, 0]))
    if len(known) < 2:
        return _laid_out(network), 0
    degrees[:, 0] = (degrees[:, 0] - degrees[known[0], 0] + 180) % 360  # a line may cross the 180th meridian
    found = degrees * _KM_A_DEGREE * [np.cos(np.radians(degrees[known, 1].mean())), 1]
    return _between_neighbours(network, found) if len(known) < len(found) else found, len(known)


def _between_neighbours(network: Network, found: Floats) -> Floats:
    """Each station sits among its neighbours in proportion to the track. A dead end is turned aside."""
    is_known = ~np.isnan(found[:, 0])
    known, unknown = np.flatnonzero(is_known), np.flatnonzero(~is_known)
    pull = network.graph.copy()
    pull.data = 1 / (pull.data + 0.1)
    springs = (sparse.diags_array(pull.sum(axis=1)) - pull).tocsr()[unknown]
    found[unknown] = spsolve(springs[:, unknown].tocsc(), -springs[:, known] @ found[known]).reshape(-1, 2)
    away, _, anchor = dijkstra(network.graph, indices=known, min_only=True, return_predecessors=True)
    ends = unknown[np.hypot(*(found[unknown] - found[anchor[unknown]]).T) < 1e-6]
    angles = _GOLDEN_ANGLE * anchor[ends]
    found[ends] += 0.6 * away[ends, None] * np.column_stack([np.cos(angles), np.sin(angles)])
    return found


def _laid_out(network: Network) -> Floats:
    """Classical scaling from a few far-apart stations, then stress majorisation to part the branches."""
    size, rows = len(network.codes), [network.distances_from(np.array([0]))[0]]
    while len(rows) < min(_PIVOTS, size):
        rows.append(network.distances_from(np.array([np.min(rows, axis=0).argmax()]))[0])
    squares = np.array(rows).T ** 2
    axes, spreads, _ = np.linalg.svd(
        squares - squares.mean(axis=0) - squares.mean(axis=1, keepdims=True) + squares.mean(),
        full_matrices=False,
    )
    found = np.pad(axes[:, :2] * np.sqrt(spreads[:2]), ((0, 0), (0, max(2 - size, 0))))
    found *= (np.max(rows) or 1) / (np.ptp(found[:, 0]) or 1)
    if not 2 < size <= _MOST_RELAXED:
        return np.asarray(found, float)
    wanted = network.distances_from(np.arange(size)).astype(np.float32) + np.float32(
        np.max(rows) / 500 + 1e-6
    )
    weights = (1 - np.eye(size, dtype=np.float32)) / wanted
    points = (found @ [1, 1j] + np.max(rows) / 50 * np.exp(1j * _GOLDEN_ANGLE * np.arange(size))).astype(
        np.complex64
    )
    for _ in range(25):
        push = weights * wanted / (np.abs(points[:, None] - points) + 1e-6)
        points = ((weights - push) @ points + push.sum(axis=1) * points) / weights.sum(axis=1)
    return np.column_stack([points.real, points.imag]).astype(float)
