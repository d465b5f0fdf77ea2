"""The result of `forestry-complex`."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from remlife.lifedata.common import day_cell, day_value, listed
from remlife.sdk import Cell, Figure, Heading, Label, Notice, Proposal, Result, ResultTable, Step, msg
from remlife_forestry.assessment import CLOSES, OPENS, Assessment
from remlife_forestry.charts import charts
from remlife_forestry.parameters import HOURS
from remlife_forestry.rates import LEAST_FAILURES

_PER_HOUR, _VOLUME = msg("1/h"), msg("m³")


def report(assessment: Assessment) -> Result:
    given, values = assessment.parameters, _values(assessment)
    due = assessment.day_of(values["test_from"]) or (
        given.start_date if assessment.state != "before" else None
    )
    return Result(
        values=values,
        conclusion=_conclusion(assessment),
        figures=list(_figures(assessment, values)),
        warnings=list(_cautions(assessment)),
        assumptions=[
            msg(
                "The complex works only while every machine does. Machines fail independently, each at a "
                "constant rate."
            ),
            msg(
                "A test or an overhaul restarts a machine's clock. A doubled machine has a twin that starts "
                "with it and ages beside it."
            ),
        ],
        method=list(_method(assessment)),
        tables=[_window_table(assessment, values), *_machine_tables(assessment)],
        charts=list(charts(assessment)),
        proposal=Proposal(msg("Test of the complex"), due) if due else None,
        sliders={"time": (0.0, max(2 * values["test_by"], given.time))},
    )


def _values(assessment: Assessment) -> dict[str, Any]:
    given, hazard, (opens, closes) = assessment.parameters, assessment.hazard, assessment.window
    reliability, wanted = math.exp(-float(hazard.at(given.time))), -math.log(given.target_reliability)
    values = {
        "failure_rate": float(hazard.rates.sum()),
        "reliability": reliability,
        "relative_probability": 2 * reliability - 1,
        "state": assessment.state,
        "cycle_time": assessment.cycle_time,
        "cycles_from": opens / assessment.cycle_time,
        "cycles_by": closes / assessment.cycle_time,
    }
    for name, level in (("test_from", OPENS), ("test_by", CLOSES), ("reliability_time", wanted)):
        hours, (lower, upper) = hazard.time_of(level), assessment.interval(level)
        values |= {
            name: hours,
            f"{name}_lower": lower,
            f"{name}_upper": upper,
            f"{name}_date": day_value(assessment.day_of(hours)),
        }
    return values


def _when(assessment: Assessment, hours: float) -> Label:
    day, left = assessment.day_of(hours), hours - assessment.parameters.time
    return (
        msg("on {day} (in {hours:3} operating hours)", hours=left, day=day)
        if day
        else msg("in {hours:3} operating hours", hours=left)
    )


def _conclusion(assessment: Assessment) -> Label:
    opens, closes = assessment.window
    if assessment.state == "before":
        return msg(
            "Test the complex in the window that opens {opens} and closes {closes}.",
            opens=_when(assessment, opens),
            closes=_when(assessment, closes),
        )
    if assessment.state == "in":
        return msg(
            "Test the complex now: it is in its window, which closes {closes}.",
            closes=_when(assessment, closes),
        )
    return msg(
        "Test the complex at once: its window closed {hours:3} operating hours ago.",
        hours=assessment.parameters.time - closes,
    )


def _figures(assessment: Assessment, values: dict[str, Any]) -> Iterator[Figure]:
    given = assessment.parameters
    for title, name in (
        (msg("Window opens at"), "test_from"),
        (msg("Window closes at"), "test_by"),
        (msg("Reliability {level:%} until", level=given.target_reliability), "reliability_time"),
    ):
        lower = values[f"{name}_lower"]
        yield Figure(
            title,
            values[name],
            HOURS,
            key=True,
            note=msg("possibly as early as {hours:3}", hours=lower)
            if lower
            else msg("{volume:3} m³", volume=values[name] / assessment.cycle_time),
        )
    yield Figure(
        msg("Reliability now"),
        values["reliability"],
        percent=True,
        key=True,
        note=msg("at {time:3} {unit}", time=given.time, unit=HOURS),
    )
    yield Figure(msg("Relative probability r"), values["relative_probability"])
    yield Figure(msg("Failure rate"), values["failure_rate"], _PER_HOUR)
    yield Figure(msg("Cycle time"), assessment.cycle_time, HOURS, note=msg("one cycle makes one cubic metre"))


def _window_table(assessment: Assessment, values: dict[str, Any]) -> ResultTable:
    headings = [
        Heading("moment", msg("Moment")),
        Heading("hours", msg("At"), HOURS),
        Heading("lower", msg("Earliest"), HOURS),
        Heading("upper", msg("Latest"), HOURS),
        Heading("volume", msg("Volume"), _VOLUME),
        Heading("volume_left", msg("Still to make"), _VOLUME),
        Heading("date", msg("Date")),
        Heading("earliest_date", msg("Earliest date")),
    ]
    given, cycle = assessment.parameters, assessment.cycle_time
    moments = {
        "reliability_time": msg("Reliability {level:%} until", level=given.target_reliability),
        "test_from": msg("Window opens at"),
        "test_by": msg("Window closes at"),
    }
    rows = [
        [
            title,
            values[name],
            values[f"{name}_lower"],
            values[f"{name}_upper"],
            values[name] / cycle,
            max(values[name] - given.time, 0) / cycle,
            *(day_cell(assessment.day_of(values[key])) for key in (name, f"{name}_lower")),
        ]
        for name, title in moments.items()
    ]
    return ResultTable("window", msg("Window"), headings, rows)


def _rows(names: list[str], *columns: Any) -> list[tuple[Cell, ...]]:
    cells = [
        column
        if isinstance(column, list)
        else [cell if math.isfinite(cell) else None for cell in column.tolist()]
        for column in columns
    ]
    return list(zip(names, *cells, strict=True))


def _machine_tables(assessment: Assessment) -> Iterator[ResultTable]:
    given, hazard, rates, names = assessment.parameters, assessment.hazard, assessment.rates, assessment.names
    closes = assessment.window[1]
    machine = Heading("name", msg("Machine"))
    with np.errstate(divide="ignore", over="ignore"):
        own_window = [hazard.delays + level / hazard.rates for level in (OPENS, CLOSES)]
    yield ResultTable(
        "machines",
        msg("Machines"),
        [
            machine,
            Heading("failure_rate", msg("Failure rate"), _PER_HOUR),
            Heading("source", msg("Taken from")),
            Heading("rate_lower", msg("Lower"), _PER_HOUR),
            Heading("rate_upper", msg("Upper"), _PER_HOUR),
            Heading("relative_probability", msg("Relative probability r")),
            Heading("test_from", msg("Own window from"), HOURS),
            Heading("test_by", msg("Own window to"), HOURS),
        ],
        _rows(
            names,
            rates.value,
            list(map(rates.source, range(len(names)))),
            *rates.interval(given.confidence),
            2 * np.exp(-hazard.own(given.time)) - 1,
            *own_window,
        ),
    )
    gains = [
        np.round(times - closes, 9)
        for times in (hazard.times_if_renewed(CLOSES, given.time), hazard.times_if_doubled(CLOSES))
    ]
    yield ResultTable(
        "gains",
        msg("Shares and gains"),
        [
            machine,
            Heading("share", msg("Share of the risk"), percent=True),
            Heading("gain_if_renewed", msg("Window closes later if renewed now"), HOURS),
            Heading("gain_if_doubled", msg("Window closes later if doubled"), HOURS),
        ],
        _rows(names, hazard.own(closes) / CLOSES, *gains),
    )


def _cautions(assessment: Assessment) -> Iterator[Notice]:
    rates, names = assessment.rates, np.array(assessment.names)
    if makers := listed(names[rates.is_makers]):
        yield Notice(
            "makers_figure",
            msg(
                "History is too thin, so the maker's rate is used, with no allowance for its error: "
                "{machines}.",
                machines=makers,
            ),
        )
    if thin := listed(names[rates.is_observed & (rates.failures < LEAST_FAILURES)]):
        yield Notice(
            "thin_history",
            msg(
                "These rates rest on fewer than three failures, so go by the earliest times: {machines}.",
                machines=thin,
            ),
        )


def _method(assessment: Assessment) -> Iterator[Step]:
    yield Step(
        msg(
            "Machine i has the failure rate λ and starts θ hours after the first. The complex has "
            "reliability p, and relative probability r."
        ),
        "H(t) = sum_i lambda_i max(0, t - theta_i), quad p = e^(-H), quad r = p - q = 2 p - 1",
    )
    if assessment.parameters.clock == "duty":
        yield Step(
            msg("A machine ages only in its own operation, so its rate is scaled by its share of the cycle.")
        )
    yield Step(msg("The window opens where r = 0 and closes where H = 1."), "H(t_1) = ln 2, quad H(t_2) = 1")
    yield Step(
        msg("One cycle makes one cubic metre. With productivities Π and the cycle's variance D, it takes:"),
        "T = sqrt((sum_i 1 slash Pi_i)^2 + D)",
    )
    if assessment.rates.is_observed.any():
        yield Step(
            msg(
                "A rate from history is failures over hours, or ln 2 over hours where there were none, with "
                "its chi-square interval. Fay and Feuer's gamma interval for H gives the earliest and "
                "latest times."
            )
        )
