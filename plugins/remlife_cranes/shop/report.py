"""The result of `crane-shop`."""

from collections.abc import Iterator, Mapping

import numpy as np

from remlife.sdk import (
    Axis,
    Bars,
    Chart,
    Colour,
    Figure,
    Heading,
    Label,
    Layer,
    Line,
    Marker,
    Notice,
    Points,
    Progress,
    Result,
    ResultTable,
    Step,
    msg,
    msg_plural,
)
from remlife_cranes.chances import shown_chance
from remlife_cranes.cycle import KOLMOGOROV
from remlife_cranes.laws import Laws
from remlife_cranes.parameters import ShopParameters
from remlife_cranes.shop.chain import Shop
from remlife_cranes.shop.solving import STEPS, Solution, Solver, require_solvable


def compute(given: ShopParameters, progress: Progress) -> Result:
    progress.checkpoint(0)
    laws, needed = Laws(given), max(given.cranes - 1, 1) if given.needed is None else given.needed
    shop = Shop(given.cranes, given.crews, laws.up, laws.down)
    require_solvable(shop)
    solver = Solver(shop, needed, given.time, progress)
    solution = solver.solve()
    cranes, crews = solver.required_cranes(given.target), solver.required_crews(given.target)
    is_crews_known = crews is not None or solver.no_crews_suffice(given.target)
    no_crews = msg("none suffice") if is_crews_known else msg("not found")
    solver.survey(cranes)
    throughout, steady = float(solution.never_short[-1]), min(float(solution.steady[needed:].sum()), 1)
    values = {
        "steady_probability": steady,
        "probability_at_time": solution.enough[-1],
        "probability_throughout": throughout,
        "required_cranes": cranes,
        "required_crews": crews,
        "needed": needed,
        "mean_working": solution.steady @ np.arange(given.cranes + 1),
        "states": solution.states,
    }
    for_target = msg("for {target:%}", target=given.target)
    headings = [
        Heading("cranes", msg("Cranes")),
        Heading("crews", msg("Repair crews")),
        Heading("probability_throughout", msg("Never short"), digits=4, percent=True),
    ]
    return Result(
        values=values | laws.values(),
        conclusion=msg(
            "The chance of never having fewer than {needed} of {cranes} cranes working within {time} {unit} "
            "is {chance:3%}. {advice}",
            needed=needed,
            cranes=given.cranes,
            time=given.time,
            unit=laws.unit,
            chance=shown_chance(throughout),
            advice=_advice(given, throughout, cranes, crews),
        ),
        figures=[
            Figure(
                msg("Never short"),
                shown_chance(throughout),
                percent=True,
                key=True,
                note=msg("within {period} {unit}", period=given.time, unit=laws.unit),
            ),
            Figure(msg("Cranes required"), cranes or msg("not found"), key=True, note=for_target),
            Figure(msg("Or crews required"), crews or no_crews, key=True, note=for_target),
            Figure(
                msg("Enough at a given moment"),
                steady,
                digits=4,
                percent=True,
                key=True,
                note=msg("in the long run"),
            ),
            Figure(msg("Enough at the end"), float(solution.enough[-1]), digits=4, percent=True),
            *laws.figures(),
            Figure(msg("States"), solution.states),
        ],
        warnings=[*_cautions(given, needed, cranes, is_crews_known), *laws.cautions()],
        assumptions=[
            msg(
                "The cranes are alike and fail independently. Each ages unless it is under or awaiting "
                "repair, and all start in the first working phase."
            ),
            msg("Crews repair first come, first served, and a repair makes a crane as good as new."),
        ],
        method=[
            *laws.steps(),
            KOLMOGOROV,
            Step(
                msg(
                    "A state counts the cranes in each phase. For the chance of never being short, every "
                    "state with too few working is made final."
                )
            ),
        ],
        tables=[
            ResultTable(
                "choices",
                msg("Choices"),
                headings,
                [[*size, shown_chance(chance, 4)] for size, chance in sorted(solver.known.items())],
            ),
            *laws.tables(),
        ],
        charts=[
            _choices(given, solver.known),
            _over_time(given, solution, laws.unit),
            _working(solution, needed),
            *laws.charts(),
        ],
    )


def _advice(given: ShopParameters, throughout: float, cranes: int | None, crews: int | None) -> Label:
    if throughout >= given.target:
        return msg("That meets the target of {target:%}.", target=given.target)
    if cranes is None and crews:
        return msg_plural(
            "To reach {target:%} it takes {n} crew.",
            "To reach {target:%} it takes {n} crews.",
            crews,
            target=given.target,
        )
    if cranes is None:
        return msg(
            "No number of cranes that was tried reaches {target:%}: add crews as well, or shorten repairs.",
            target=given.target,
        )
    if crews:
        return msg(
            "To reach {target:%} it takes either {cranes} or {crews}.",
            target=given.target,
            cranes=msg_plural("{n} crane", "{n} cranes", cranes),
            crews=msg_plural("{n} crew", "{n} crews", crews),
        )
    return msg_plural(
        "To reach {target:%} it takes {n} crane.",
        "To reach {target:%} it takes {n} cranes.",
        cranes,
        target=given.target,
    )


def _cautions(
    given: ShopParameters, needed: int, cranes: int | None, is_crews_known: bool
) -> Iterator[Notice]:
    if given.needed is None:
        yield Notice(
            "needed_assumed",
            msg(
                "The number of cranes needed is not set, and was taken as {needed}. Set it, and the number "
                "of crews.",
                needed=needed,
            ),
        )
    if cranes is None:
        yield Notice(
            "search_stopped",
            msg("The search for the required number of cranes stopped at its limit without an answer."),
        )
    if not is_crews_known:
        yield Notice(
            "search_stopped",
            msg("The search for the required number of crews stopped at its limit without an answer."),
        )


def _choices(given: ShopParameters, known: Mapping[tuple[int, int], float]) -> Chart:
    layers: list[Layer] = []
    colours: Mapping[int, Colour] = {given.crews - 1: "orange", given.crews: "blue", given.crews + 1: "green"}
    for crews, colour in colours.items():
        if sizes := sorted(cranes for cranes, each in known if each == crews):
            chances = [known[cranes, crews] for cranes in sizes]
            layers += [
                Line(msg_plural("{n} crew", "{n} crews", crews), sizes, chances, colour=colour),
                Points("", sizes, chances, colour=colour),
            ]
    layers += [
        Marker(msg("Target"), "y", given.target, colour="red"),
        Marker(msg("The shop now"), "x", given.cranes, colour="grey"),
    ]
    return Chart(
        id="choices",
        title=msg("Cranes and crews"),
        x=Axis(msg("Cranes"), whole=True),
        y=Axis(msg("Chance of never being short"), percent=True),
        layers=layers,
    )


def _over_time(given: ShopParameters, solution: Solution, unit: Label) -> Chart:
    times = np.linspace(0, given.time, STEPS + 1)
    layers: list[Layer] = [
        Line(msg("Enough at that moment"), times, solution.enough, colour="green"),
        Line(msg("Never short so far"), times, solution.never_short),
        Marker(msg("Target"), "y", given.target, colour="red"),
    ]
    return Chart(
        id="over_time",
        title=msg("Over time"),
        x=Axis(msg("Time"), unit=unit),
        y=Axis(msg("Probability"), percent=True),
        layers=layers,
    )


def _working(solution: Solution, needed: int) -> Chart:
    counts = np.flatnonzero(np.maximum(solution.steady, solution.at_time) > 1e-6)
    layers: list[Layer] = [
        Bars(msg("In the long run"), counts.astype(float), solution.steady[counts], 1),
        Points(msg("At the given time"), counts.astype(float), solution.at_time[counts], colour="orange"),
        Marker(msg("Too few to the left"), "x", needed - 0.5, colour="red"),
    ]
    return Chart(
        id="working",
        title=msg("Working cranes"),
        x=Axis(msg("Working cranes"), whole=True),
        y=Axis(msg("Probability"), percent=True),
        layers=layers,
    )
