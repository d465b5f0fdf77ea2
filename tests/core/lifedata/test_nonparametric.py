import numpy as np
import pytest
from scipy import optimize, stats

from remlife.lifedata.lives import Lives, Sample
from remlife.lifedata.nonparametric import share_failed
from remlife.lifedata.ranks import median_ranks


def steps_of(**columns):
    return share_failed(Sample.of(Lives(columns)))


def test_kaplan_meier_against_scipy():
    random = np.random.default_rng(1)
    times, failed = random.integers(1, 20, 60).astype(float), random.random(60) < 0.6
    steps = steps_of(time=times, status=failed)
    expected = stats.ecdf(stats.CensoredData.right_censored(times, ~failed)).cdf.evaluate(steps.end)
    assert steps.failed == pytest.approx(expected, abs=1e-6)


def test_late_entry_against_the_product_limit_by_hand():
    steps = steps_of(time=[4, 6, 8, 9], status=[1, 1, 1, 0], entry=[0, 0, 4, 7])
    assert steps.failed == pytest.approx([1 / 2, 1 - 1 / 2 * 1 / 2, 1 - 1 / 2 * 1 / 2 * 1 / 2])


def test_units_seen_once_against_isotonic_regression():
    ages, seen, cracked = np.arange(1.0, 7), np.array([20, 30, 25, 10, 15, 12]), np.array([2, 9, 5, 6, 7, 10])
    rows = [{"lower": 0, "upper": age, "count": n} for age, n in zip(ages, cracked, strict=True)]
    rows += [{"time": age, "status": 0, "count": n} for age, n in zip(ages, seen - cracked, strict=True)]
    steps = share_failed(Sample.of(Lives(rows)))
    found = steps.failed[np.searchsorted(steps.end, ages, "right") - 1]
    assert found == pytest.approx(optimize.isotonic_regression(cracked / seen, weights=seen).x, abs=1e-5)


def test_thinned_ranks_are_among_the_full_ones_and_keep_both_ends():
    sample = Sample.of(Lives({"time": np.arange(1.0, 5001), "status": np.arange(5000) % 3 > 0}))
    full, thin = (
        dict(zip(*median_ranks(sample), strict=True)),
        dict(zip(*median_ranks(sample, 100), strict=True)),
    )
    assert thin.items() <= full.items()
    assert (len(thin) <= 100, min(thin), max(thin)) == (True, min(full), max(full))


@pytest.mark.parametrize("optional", [(), ("count",), ("entry",), ("count", "entry")])
def test_risk_sets_against_counting(optional):
    random = np.random.default_rng(2)
    time, failed = random.integers(5, 20, 80) / 3, random.random(80) < 0.5
    extra = {"count": random.integers(1, 4, 80), "entry": np.floor(time * random.random(80) * 3) / 3}
    lives = Lives({"time": time, "status": failed} | {name: extra[name] for name in optional})
    expected = [
        (
            age,
            lives.count[failed & (time == age)].sum(),
            lives.count[(lives.entry < age) & (age <= time)].sum(),
        )
        for age in sorted(set(time[failed]))
    ]
    assert list(zip(*Sample.of(lives).risk_sets, strict=True)) == expected
