import numpy as np
import pytest
from scipy import stats

import remlife
from support import codes, refusal_of

POOL = {"base_rate": 1.5, "a": 0.8, "mu": 0.4, "t1": 2, "t2": 4, "n1": 6, "n2": 9}


def pool(**params):
    return remlife.run("crane-pool", POOL | params)


def test_against_a_simulation_of_each_crane():
    generator, runs = np.random.default_rng(8), 100_000
    entered = generator.uniform(2, 4, (runs, 40))
    is_real = (np.arange(40) < generator.poisson(2 * 4.7, (runs, 1))) & (
        generator.uniform(0, 4.7, entered.shape) < 1.5 + 0.8 * entered
    )
    left, old_left = (
        entered + generator.exponential(2.5, entered.shape),
        2 + generator.exponential(2.5, (runs, 6)),
    )
    middle, end = (
        (is_real & (entered <= t) & (left > t)).sum(axis=1) + (old_left > t).sum(axis=1) for t in (3, 4)
    )
    values = pool().values
    assert [values["mean"], values["variance"], values["correlation_function"][30]] == pytest.approx(
        [end.mean(), end.var(), np.cov(middle, end)[0, 1]], rel=0.02
    )
    assert values["plan_probability"] == pytest.approx(np.mean(end >= 9), abs=0.005)
    assert values["distribution"][:15] == pytest.approx(np.bincount(end)[:15] / runs, abs=0.004)


@pytest.mark.parametrize("mu", [0, 1e-300, 1e-12, 1e-7])
def test_with_almost_no_withdrawals_the_entries_just_add_up(mu):
    values = pool(mu=mu).values
    assert [values["mean"], values["plan_probability"]] == pytest.approx(
        [6 + 7.8, stats.poisson.sf(2, 7.8)], rel=1e-6
    )


def test_an_empty_start_nears_the_asymptote():
    values = pool(base_rate=0, a=2, mu=3, t1=0, t2=5, n1=0).values
    assert values["mean"] == values["variance"] == pytest.approx(2 * (5 - 1 / 3) / 3, rel=1e-6)


def test_the_required_numbers_just_reach_the_target():
    values = pool(target=0.95).values
    fewer, enough = (pool(n1=values["required_n1"] + change).values["plan_probability"] for change in (-1, 0))
    assert fewer < 0.95 <= enough
    assert pool(a=values["required_a"]).values["plan_probability"] == pytest.approx(0.95)


def test_the_articles_figure_is_an_example():
    article = {"base_rate": 0, "a": 1, "mu": 1, "t1": 0, "t2": 1}
    assert round(pool(**article, n1=52, n2=9).values["plan_probability_normal"], 4) == 0.9985
    ten = pool(**article, n1=10, n2=10)
    assert (round(ten.values["plan_probability"], 4), codes(ten.warnings)) == (0.0008, ["normal_not_valid"])


@pytest.mark.parametrize(
    ("params", "field"), [({"t2": 1}, "t2"), ({"mu": -1}, "mu"), ({"a": 1e12}, "a"), ({"n1": 2.5}, "n1")]
)
def test_bad_parameters_are_refused_by_name(params, field):
    assert refusal_of(pool, **params).problems[0].field == field
