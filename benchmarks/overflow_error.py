"""The overflow approximation of `site-placement` against a simulation that follows each wagon.

Every made-up railway has 30 stations and 5 open sites, of 1 to 4 crews and 0 to 4 waiting places. The rows
without overflow have an exact formula, so they show the simulation's own noise.
"""

import sys
from pathlib import Path

import numpy as np

import remlife
from timing import print_table

sys.path.append(str(Path(__file__).parent.parent / "tests" / "plugins" / "sites"))
from reference_sites import Railway, made_up_railway

RAILWAYS, RUNS, WAGONS = 20, 8, 100_000


def compared(seed: int, load: float, overflow: bool) -> tuple[float, float, float, float]:
    """The model's unrepaired wagons, the simulation's with its standard error, and the demand."""
    params = made_up_railway(seed, stations=30, candidates=5, whole=False)
    demand = load * sum(site["crews"] * site["repairs_per_crew_day"] for site in params["candidates"])
    usual = sum(row["wagons_per_day"] for row in params["demand"])
    params |= {"sites": 5, "objective": "unrepaired", "overflow": overflow, "peak_factor": demand / usual}
    values, railway = remlife.run("site-placement", params).values, Railway(params)
    runs = [railway.simulate(values["sites"], WAGONS, [seed, run]) for run in range(RUNS)]
    lost = [demand * run["lost"] / (run["lost"] + run["repaired"]) for run in runs]
    return values["unrepaired_per_day"], np.mean(lost), np.std(lost, ddof=1) / RUNS**0.5, demand


def summary(load: float, overflow: bool) -> list[object]:
    model, simulated, noise, demand = np.array([compared(seed, load, overflow) for seed in range(RAILWAYS)]).T
    errors = 100 * (model / simulated - 1)
    return [
        "yes" if overflow else "no",
        load,
        f"{100 * np.median(simulated / demand):.1f} %",
        f"{np.median(errors):+.1f} %",
        f"{errors.min():+.1f} to {errors.max():+.1f} %",
        f"{100 * np.abs((model - simulated) / demand).max():.2f} %",
        f"{np.sum(model < simulated - 3 * noise)} / {np.sum(model > simulated + 3 * noise)}",
    ]


if __name__ == "__main__":
    print_table(
        [
            "Overflow",
            "Demand over capacity",
            "Unrepaired, median",
            "Error, median",
            "Error, range",
            "Worst, as a share of demand",
            f"Low / high by 3 standard errors, of {RAILWAYS}",
        ],
        (summary(*case) for case in [(0.8, False), *((load, True) for load in (0.3, 0.5, 0.8, 1, 1.5))]),
    )
