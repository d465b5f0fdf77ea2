"""The parameters of `site-criterion`."""

from typing import Annotated

from pydantic import Field

from remlife.sdk import NumberColumn, Parameters, Table, TextColumn, msg, parameter
from remlife_sites import shared

_FLOW, _REACH = msg("Requests for repair"), msg("Distances to try")
_Distances = Annotated[list[Annotated[float, Field(ge=0)]], Field(min_length=1, max_length=200)]


class Detachments(Table):
    point = TextColumn(
        msg("{#inspection}Point"), optional=True, aliases=("station", "пункт", "пто", "станция", "станція")
    )
    count = NumberColumn(
        msg("Wagons"),
        ge=0,
        le=1e12,
        aliases=("detachments", "wagons per day", "количество", "отцепки", "кількість", "відчеплення"),
    )


class CriterionParameters(Parameters):
    detachments: Detachments = parameter(
        title=msg("Detachments"), help=msg("Wagons detached at each inspection point."), section=_FLOW
    )
    request_rate: float = shared.request_rate(_FLOW)
    iterations: int = shared.iterations(_FLOW)
    failure_mode: str = shared.failure_mode(_FLOW)
    s1: _Distances = parameter(
        [30, 45, 60, 75, 90, 105],
        title=msg("Nearest point, s₁"),
        help=msg("Distances from the repair point to its nearest inspection point, between semicolons."),
        unit=shared.KM,
        section=_REACH,
    )
    sn: _Distances = parameter(
        [210, 255, 300, 360, 420],
        title=msg("Furthest point, sₙ"),
        help=msg("Distances to its furthest one, between semicolons."),
        unit=shared.KM,
        section=_REACH,
    )
    max_haul_km: float | None = shared.max_haul_km(_REACH)
