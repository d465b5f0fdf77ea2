"""A model that the shell and the core have never heard of, with every kind of parameter."""

from datetime import date
from typing import Literal

from remlife.sdk import (
    Axis,
    Bars,
    Chart,
    Figure,
    Heading,
    Model,
    NumberColumn,
    Parameters,
    Result,
    ResultTable,
    Table,
    TextColumn,
    msg,
    parameter,
)


class Loads(Table):
    name = TextColumn("Name")
    mass = NumberColumn("Mass", unit="t", gt=0)


class LiftParameters(Parameters):
    capacity: float = parameter(title="Capacity", help="The rated load.", unit="t", gt=0, le=500)
    lifts: int = parameter(1, title="Lifts", help="How often.", ge=1)
    factors: list[float] = parameter([1.0], title="Factors", help="Multiply each load.")
    outdoors: bool = parameter(False, title="Outdoors", help="Adds a tenth for wind.")
    duty: Literal["light", "heavy"] = parameter("light", title="Duty", help="For the record.")
    planned: date | None = parameter(None, title="Planned", help="For the record.")
    remark: str = parameter("", title="Remark", help="For the record.")
    loads: Loads | None = parameter(None, title="Loads", help="What is lifted together.")


def check_lift(given, progress):
    progress.checkpoint(0.5)
    rows = list(zip(given.loads.name, given.loads.mass, strict=True)) if given.loads else []
    total = sum(mass for _, mass in rows) * max(given.factors) * (1.1 if given.outdoors else 1)
    bars = Bars(given.remark or "Mass", range(len(rows)), [mass for _, mass in rows], 1)
    return Result(
        values={"spare": given.capacity - total},
        conclusion=msg("{spare:3} t to spare.", spare=given.capacity - total),
        figures=[Figure("Spare", given.capacity - total, "t", key=True)],
        tables=[ResultTable("loads", "Loads", [Heading("name", "Name"), Heading("mass", "Mass", "t")], rows)],
        charts=[
            Chart(
                id="loads",
                title="Masses",
                x=Axis(given.remark or "Load"),
                y=Axis("Mass", unit="t"),
                layers=[bars],
            )
        ],
    )


LIFT = Model(
    id="lift-check",
    title="Lift check",
    summary="Whether the loads fit the crane.",
    version="1",
    contract=1,
    parameters=LiftParameters,
    compute=check_lift,
    examples=[{"capacity": 20, "loads": [{"name": "007", "mass": 12.5}]}],
)
