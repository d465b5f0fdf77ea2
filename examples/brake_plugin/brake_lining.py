"""An example plugin: how long a brake lining lasts if it goes on wearing as it has."""

from collections.abc import Mapping
from typing import Any

from remlife.sdk import (
    YEAR,
    Axis,
    Chart,
    Figure,
    History,
    Line,
    Marker,
    Model,
    Notice,
    Parameters,
    Prefill,
    Progress,
    Result,
    Step,
    msg,
    parameter,
    round_down,
)


class Lining(Parameters):
    thickness: float = parameter(title="Thickness now", unit="mm", help="As last measured.", gt=0)
    limit: float = parameter(title="Rejection limit", unit="mm", help="From the maker's manual.", ge=0)
    wear: float = parameter(title="Wear", unit="mm a year", help="The mean so far.", gt=0)


def compute(lining: Lining, progress: Progress) -> Result:
    years = max(lining.thickness - lining.limit, 0) / lining.wear
    shown = round_down(years)
    return Result(
        values={"years_left": years},
        conclusion=msg(
            "The lining reaches its limit {years:3} years after its last measurement.", years=shown
        ),
        figures=[Figure("Life left", shown, "years", key=True)],
        warnings=[] if years else [Notice("worn_out", "The lining is at its limit already.")],
        method=[Step("The thickness h falls at the rate w to the limit.", "t = (h - h_min) / w")],
        assumptions=["The wear goes on at its mean rate. There is no margin for its scatter."],
        charts=[
            Chart(
                id="wear",
                title="Wear ahead",
                x=Axis("Time ahead", unit="years"),
                y=Axis("Thickness", unit="mm"),
                layers=[
                    Line("Thickness", [0, years], [lining.thickness, lining.thickness - years * lining.wear]),
                    Marker("Limit", "y", lining.limit, colour="red"),
                ],
            )
        ],
    )


def from_history(history: History, given: Mapping[str, Any]) -> Prefill:
    """What history cannot give is left for the user to type."""
    for point in history.asset.points if history.asset else ():
        if point.name == "brake lining thickness" and point.unit == "mm" and point.readings:
            first, last = point.readings[0], point.readings[-1]
            values = {"thickness": last.value}
            if point.limit is not None:
                values["limit"] = point.limit
            if last.date > first.date:
                values["wear"] = (first.value - last.value) / ((last.date - first.date) / YEAR)
            return Prefill(values=values)
    return Prefill(values={})


BRAKE_LINING = Model(
    id="brake-lining",
    title="Brake lining",
    summary="When a brake lining wears to its limit.",
    version="1.0",
    contract=1,
    parameters=Lining,
    compute=compute,
    from_history=from_history,
    examples=[{"thickness": 9, "limit": 5, "wear": 1.6}],
)
