import numpy as np
import pytest

import remlife
from remlife_sites.placement.queues import Workshops
from support import codes

from .reference_sites import Railway, blocking, made_up_railway


def with_simulation(seed, **more):
    params = made_up_railway(seed, stations=20, candidates=3, whole=False)
    params |= {"sites": 3, "objective": "unrepaired", "max_haul_km": 130, "peak_factor": 0.6, **more}
    outcome, railway = remlife.run("site-placement", params), Railway(params)
    return outcome, railway, railway.simulate(outcome.values["sites"], 300_000, seed)


@pytest.mark.parametrize("seed", [1, 2])
def test_every_queue_figure_against_a_simulation(seed):
    outcome, railway, seen = with_simulation(seed, max_haul_km=80)
    for cause in ("out_of_reach", "no_parts", "no_room"):
        assert 0 < outcome.values[f"unrepaired_{cause}"] == pytest.approx(seen[cause], rel=0.04)
    assert outcome.values["unrepaired_per_day"] == pytest.approx(seen["lost"], rel=0.02)
    for zone in outcome.values["zones"]:
        arrived, full, taken, waited, worked = (
            seen[what, zone["site"]] for what in ("arrived", "full", "taken", "waited", "worked")
        )
        assert zone["load"] == pytest.approx(arrived, rel=0.02)
        assert zone["overload_probability"] == pytest.approx(full / (full + taken), rel=0.04, abs=0.002)
        assert zone["waiting_days"] == pytest.approx(waited / taken, rel=0.05, abs=0.001)
        assert zone["utilisation"] == pytest.approx(worked / railway.sites[zone["site"]]["crews"], abs=0.006)


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_overflow_is_near_a_simulation_and_errs_as_its_warning_says(seed):
    outcome, railway, seen = with_simulation(seed, overflow=True)
    alone = Railway(railway.params | {"overflow": False}).value(outcome.values["sites"])
    assert 0.85 * seen["lost"] < outcome.values["unrepaired_per_day"] < seen["lost"] < alone
    for zone in outcome.values["zones"]:
        assert zone["load"] == pytest.approx(seen["arrived", zone["site"]], rel=0.04)
    assert outcome.values["unrepaired_no_parts"] == pytest.approx(seen["no_parts"], rel=0.12)
    assert "overflow_approximate" in codes(outcome.warnings)


def test_overflow_for_want_of_parts_alone_is_exact_and_is_tried_once():
    shop = {"crews": 500, "repairs_per_crew_day": 10}
    values = remlife.run(
        "site-placement",
        {
            "links": {"from": [*"AB"], "to": [*"BC"], "km": [1, 1]},
            "demand": [{"station": "A", "wagons_per_day": 10}],
            "candidates": [
                {"station": station, "parts_probability": parts, **shop}
                for station, parts in (("A", 0.6), ("B", 0.75), ("C", 1))
            ],
            "overflow": True,
        },
    ).values
    assert [zone["load"] for zone in values["zones"]] == pytest.approx([10, 4, 0])
    assert [values["unrepaired_per_day"], values["unrepaired_no_parts"]] == pytest.approx([1, 1])


@pytest.mark.parametrize(("crews", "places"), [(1, 0), (1, 7), (4, 0), (4, 3), (40, 25)])
def test_blocking_against_the_birth_and_death_chain(crews, places):
    flows = 2 * crews * np.array([0, 1e-3, 0.5, 1 - 1e-12, 1, 1.3, 500])
    shop = {"crews": crews, "places": places, "repairs_per_crew_day": 2}
    found = Workshops(*np.array([[crews], [places], [2], [1]], float)).blocking(flows)
    assert found == pytest.approx([blocking(flow, shop) for flow in flows], rel=1e-9, abs=1e-250)


def test_a_vast_yard_behaves_as_an_endless_queue():
    yard = Workshops(*np.array([[1], [100_000], [2], [1]], float))
    assert yard.blocking(np.array([1.0, 8.0])) == pytest.approx([0, 0.75])
    assert yard.waiting_days(0, 1.5) == pytest.approx(0.75 / (2 - 1.5))


def test_a_site_with_no_crew_repairs_nothing():
    candidates = [{"station": "A", "crews": 0, "places": 5, "repairs_per_crew_day": 1}]
    params = {"links": [{"from": "A", "to": "B", "km": 1}], "candidates": candidates, "sites": 1}
    values = remlife.run("site-placement", params).values
    (zone,) = values["zones"]
    assert (values["unrepaired_no_room"], zone["waiting_days"], zone["utilisation"]) == (2, None, None)
