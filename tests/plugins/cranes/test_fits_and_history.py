from datetime import date

import numpy as np
import pytest
from scipy import linalg, stats

import remlife
from remlife_cranes.fitting import phase_shares
from remlife_cranes.pool.entries import entry_rates
from support import SHARED, codes, import_text, needs_shared, refusal_of


def fitted(durations, status=1, **params):
    table = {"duration": durations, "status": np.broadcast_to(status, len(durations))}
    return remlife.run("crane-cycle", {"up_times": table, "down_rates": [1], **params})


@pytest.mark.parametrize("rates", [[3, 2, 1], [2, 2, 2], [2 + 1e-9, 2, 1], [1e6, 1, 1], [5, 5], [5, 1]])
def test_phase_shares_against_a_matrix_exponential(rates):
    rates, exits, times = (
        np.array(rates, float),
        np.array([0.2, 0.5, 1])[-len(rates) :],
        np.array([1e-7, 0.01, 1, 30]),
    )
    generator = np.diag(-rates) + np.diag((rates * (1 - exits))[:-1], 1)
    expected = np.array([linalg.expm(generator * time)[0] for time in times]).T
    assert phase_shares(rates, exits, times) * np.exp(-rates[-1] * times) == pytest.approx(
        expected, rel=1e-6, abs=1e-60
    )


@pytest.mark.parametrize("phases", [1, 2, 5])
def test_an_erlang_law_is_recovered_from_censored_times(phases):
    generator = np.random.default_rng(9)
    times, watched = generator.gamma(phases, 10, 600), generator.uniform(0, 40 * phases, 600)
    data = stats.CensoredData.right_censored(np.minimum(times, watched), times > watched)
    rates = fitted(np.minimum(times, watched), times <= watched).values["up_rates"]
    assert rates == pytest.approx([1 / stats.gamma.fit(data, f0=phases, floc=0)[2]] * phases, rel=1e-4)


def test_times_more_variable_than_an_exponential_get_a_coxian_law():
    generator = np.random.default_rng(10)
    outcome = fitted(generator.exponential(np.where(generator.random(2000) < 0.8, 1, 20)))
    assert outcome.values["up_rates"] == pytest.approx([1, 0.05], rel=0.1)
    assert outcome.values["up_exits"] == pytest.approx([0.81], abs=0.03)  # 0.8 + 0.2 × 0.05
    assert "poor_fit" not in codes(outcome.warnings)


def test_what_no_law_can_hold_is_said():
    assert "poor_fit" in codes(fitted(np.random.default_rng(1).normal(50, 1, 80)).warnings)
    assert "thin_history" in codes(fitted([3, 4, 9]).warnings)
    assert "too thin" in str(refusal_of(fitted, [3, 4, 9], [1, 1, 0]))


def test_a_trend_is_noticed_and_rarely_imagined():
    generator = np.random.default_rng(11)
    assert "failure_trend" in codes(
        fitted(generator.exponential(np.linspace(8, 1, 60)), most_phases=1).warnings
    )
    alarms = [
        "failure_trend" in codes(fitted(generator.gamma(0.6, 1, 40), most_phases=1).warnings)
        for _ in range(40)
    ]
    assert sum(alarms) <= 6


def test_history_merges_overlaps_and_censors_the_last_spell(plant, run_on):
    import_text(
        plant,
        "events",
        """asset,date,event,restored
K-09,2025-07-21 20:00,repair,2025-07-22 02:10
K-09,2025-09-01,failure,
K-10,2025-06-01,failure,2025-06-01 05:00
K-10,2025-12-31 12:00,failure,2026-01-05
""",
    )
    run = run_on(model="crane-shop", most_phases=1)
    down, up = run.parameters.down_times, run.parameters.up_times
    assert list(zip(down.duration, down.status, strict=True)) == [
        (35.5, 1),
        (12, 1),
        (24, 1),
        (5, 1),
        (36, 0),
    ]
    assert [
        (round(hours), status)
        for label, hours, status in zip(up.label, up.duration, up.status, strict=True)
        if label == "K-09"
    ] == [(12548, 1), (982, 1), (2952, 0)]
    assert (run.parameters.cranes, run.parameters.time) == (2, 8766)
    assert {"stops_without_end", "under_repair_now", "thin_history", "needed_assumed"} <= set(
        codes(run.result.warnings)
    )


def test_the_pools_rates_come_from_entries_and_withdrawals(run_on):
    given = run_on(model="crane-pool").parameters
    span = (date(2026, 1, 1) - date(1975, 3, 15)).days / 365.25
    assert [given.mu, given.base_rate, given.t1, given.t2, given.n1] == pytest.approx(
        [8 / (231 + 24 + 15), 9 / span, span, span + 1, 2], rel=1e-4
    )


def test_a_growing_entry_rate_is_recovered():
    times = np.random.default_rng(12).uniform(0, 10, 4100)
    kept = times[np.random.default_rng(13).uniform(0, 410, 4100) < 110 + 30 * times]
    assert entry_rates(list(kept), 10) == (pytest.approx(110, rel=0.15), pytest.approx(30, rel=0.1), False)


@needs_shared
def test_published_repair_times_and_loaders(remlife):
    folder = SHARED / "data" / "repairs"
    outcome = remlife(
        "run",
        "crane-cycle",
        f"--table=up_times={folder}/lhd_hydraulics.csv",
        f"--table=down_times={folder}/repair_times.csv",
        "--json",
    ).json
    assert outcome["values"]["mean_down_time"] == pytest.approx(
        np.loadtxt(folder / "repair_times.csv", skiprows=1).mean(), rel=1e-3
    )
    assert "failure_trend" in codes(outcome["warnings"])
