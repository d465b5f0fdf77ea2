"""The checked network: its stations, demand and candidates, and the distances between them."""

from collections.abc import Iterator, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.csgraph import connected_components, dijkstra

from remlife.lifedata.common import listed
from remlife.lifedata.lives import Floats
from remlife.sdk import InputError, Problem, msg
from remlife_sites.placement.parameters import PlacementParameters

Indices: TypeAlias = NDArray[np.intp]
MOST_DISTANCES = 16_000_000
_MOST_PROBLEMS = 50


class Network:
    """Stations are numbered as they first appear in the links. `distances` is by source and candidate."""

    def __init__(self, given: PlacementParameters) -> None:
        links = given.links
        self.codes = list(
            dict.fromkeys(code for ends in zip(links.from_, links.to, strict=True) for code in ends)
        )
        self.number = {code: index for index, code in enumerate(self.codes)}
        if problems := list(self._unknown(given)):
            raise InputError.of(problems[:_MOST_PROBLEMS])
        self.graph = self._graph(self._numbers(links.from_), self._numbers(links.to), links.km)
        self._require_connected()
        everywhere = np.arange(len(self.codes))
        self.demand = (
            np.ones(len(self.codes))
            if given.demand is None
            else np.bincount(
                self._numbers(given.demand.station), given.demand.wagons_per_day, len(self.codes)
            ).astype(float)
        )
        self.sources: Indices = np.flatnonzero(self.demand)
        self.candidates = everywhere if given.candidates is None else self._numbers(given.candidates.station)
        if not len(self.sources):
            raise InputError(msg("no station has any wagons"), field="demand")
        if len(self.sources) * len(self.candidates) > MOST_DISTANCES:
            raise InputError(
                msg(
                    "candidates times stations with demand may be at most {most}; list fewer candidates",
                    most=float(MOST_DISTANCES),
                ),
                field="candidates",
            )
        batches = np.array_split(self.candidates, 1 + len(self.candidates) * len(self.codes) // 2_000_000)
        self.distances = np.concatenate(
            [self.distances_from(batch)[:, self.sources] for batch in batches]
        ).T.copy()

    def distances_from(self, stations: Indices) -> Floats:
        """Rounded to the millimetre, so that equal routes tie whatever order their lengths were added in."""
        return np.asarray(np.round(dijkstra(self.graph, indices=stations), 6), float)

    def _numbers(self, codes: Sequence[str]) -> Indices:
        return np.array([self.number[code] for code in codes], np.intp)

    def _unknown(self, given: PlacementParameters) -> Iterator[Problem]:
        unpadded = {code.lstrip("0"): code for code in self.codes}
        for field, table in (("demand", given.demand), ("candidates", given.candidates)):
            for row, code in enumerate(table.station if table else (), 1):
                if code not in self.number:
                    twin = unpadded.get(code.lstrip("0"))
                    message = (
                        msg(
                            "no link reaches “{code}”, but there is “{twin}”; check leading zeros",
                            code=code,
                            twin=twin,
                        )
                        if twin
                        else msg("no link reaches the station “{code}”", code=code)
                    )
                    yield Problem(message, field, row, "station")

    def _graph(self, starts: Indices, ends: Indices, lengths: Floats) -> Any:
        """A stored zero is a link of no length. Repeated entries would be added, so the shortest is kept."""
        size, order = len(self.codes), np.argsort(np.tile(lengths, 2), kind="stable")
        pairs, first = np.unique(
            np.concatenate([starts * size + ends, ends * size + starts])[order], return_index=True
        )
        return sparse.csr_array(
            (np.tile(lengths, 2)[order][first], np.divmod(pairs, size)), shape=(size, size)
        )

    def _require_connected(self) -> None:
        parts, part = connected_components(self.graph, directed=False)
        if parts > 1:
            main = np.bincount(part).argmax()
            cut_off = listed(self.codes[index] for index in np.flatnonzero(part != main))
            raise InputError(
                msg(
                    "the network is in {parts} pieces. No track leads from {main} to: {stations}",
                    parts=parts,
                    main=self.codes[int((part == main).argmax())],
                    stations=cut_off,
                ),
                field="links",
            )
