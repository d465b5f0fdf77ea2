import heapq
import math
from itertools import pairwise

import numpy as np
import pytest
from scipy import linalg, stats

import remlife
from remlife_cranes import markov
from remlife_cranes.chances import shown_chance
from remlife_cranes.phases import PhaseLaw
from remlife_cranes.shop.chain import Chain, Shop
from remlife_cranes.shop.solving import Solver
from support import codes, refusal_of

SHOP = {
    "cranes": 5,
    "needed": 3,
    "crews": 2,
    "up_rates": [3, 5],
    "down_rates": [40, 4],
    "down_exits": [0.7],
    "time": 0.8,
}


def cycle(**params):
    return remlife.run("crane-cycle", params).values


def shop(**params):
    return remlife.run("crane-shop", SHOP | params).values


def simulate_shop(generator, cranes, crews, needed, until):
    """Event by event, with no phases. Gives whether enough work at the end, and did all along."""

    def work():
        return generator.exponential(1 / 3) + generator.exponential(1 / 5)

    def repair():
        return generator.exponential(1 / 40) + (generator.random() > 0.7) * generator.exponential(1 / 4)

    events, out, was_short = sorted((work(), True) for _ in range(cranes)), 0, False
    while events[0][0] < until:
        now, is_failure = heapq.heappop(events)
        out += 1 if is_failure else -1
        if out <= crews if is_failure else out >= crews:
            heapq.heappush(events, (now + repair(), False))
        if not is_failure:
            heapq.heappush(events, (now + work(), True))
        was_short |= cranes - out < needed
    return cranes - out >= needed, not was_short


def test_the_shop_against_a_simulation():
    generator, values = np.random.default_rng(6), shop(crews=1)
    enough, never_short = np.mean([simulate_shop(generator, 5, 1, 3, 0.8) for _ in range(20_000)], axis=0)
    late = np.mean([simulate_shop(generator, 5, 1, 3, 6)[0] for _ in range(3000)])
    assert [values["probability_at_time"], values["probability_throughout"]] == pytest.approx(
        [enough, never_short], abs=0.01
    )
    assert values["steady_probability"] == pytest.approx(late, abs=0.025)


def test_the_cycle_against_a_simulation():
    generator = np.random.default_rng(7)
    share = np.mean([simulate_shop(generator, 1, 1, 1, 0.8)[0] for _ in range(20_000)])
    assert cycle(**{name: SHOP[name] for name in ("up_rates", "down_rates", "down_exits", "time")})[
        "availability"
    ] == pytest.approx(share, abs=0.008)


@pytest.mark.parametrize(("up", "down", "time"), [(2, 30, 0.05), (1, 1e6, 3), (1e-3, 1e9, 1e4), (5, 1e-9, 4)])
def test_two_states_against_the_closed_form(up, down, time):
    out = up / (up + down) * -math.expm1(-(up + down) * time)
    stays = (down + up * math.exp(-(up + down) * time)) / (up + down)
    assert cycle(up_rates=[up], down_rates=[down], time=time)["state_probabilities"] == pytest.approx(
        [stays, out], rel=1e-9, abs=0
    )


@pytest.mark.parametrize("phases", [3, 40, 150])
def test_equal_rates_step_round_as_a_poisson_count(phases):
    counts = stats.poisson.pmf(np.arange(2 * phases * 90), 170).reshape(90, -1).sum(axis=0)
    assert cycle(up_rates=[2] * phases, down_rates=[2] * phases, time=85)[
        "state_probabilities"
    ] == pytest.approx(counts, abs=1e-8)


@pytest.mark.parametrize(
    ("cranes", "crews", "mu"), [(6, 2, 5), (30, 1, 4), (150, 3, 60), (6, 1, 1e6), (6, 2, 1e-6)]
)
def test_the_steady_state_against_the_machine_repair_queue(cranes, crews, mu):
    weights = np.cumprod([1, *((cranes - out) / (min(out + 1, crews) * mu) for out in range(cranes))])
    found = shop(
        cranes=cranes, needed=cranes - 2, crews=crews, up_rates=[1], down_rates=[mu], down_exits=None
    )
    assert found["steady_probability"] == pytest.approx(weights[:3].sum() / weights.sum(), rel=1e-7, abs=0)


def test_with_a_crew_each_cranes_are_independent_and_with_no_spare_the_first_failure_decides():
    one = cycle(up_rates=[3, 3, 3], down_rates=[20, 9], time=0.8)
    rates = {"up_rates": [3, 3, 3], "down_rates": [20, 9], "down_exits": None}
    assert shop(**rates, crews=5)["probability_at_time"] == pytest.approx(
        stats.binom.sf(2, 5, one["availability"])
    )
    assert shop(**rates, needed=5)["probability_throughout"] == pytest.approx(stats.erlang.sf(2.4, 3) ** 5)


@pytest.mark.parametrize("repair", [12.0, 1e6])
@pytest.mark.parametrize(
    ("factored", "jumps"), [(10**6, 0), (0, 0), (0, 10**4)], ids=["direct", "iterated", "uniformised"]
)
def test_each_way_of_solving_against_a_dense_exponential(monkeypatch, factored, jumps, repair):
    monkeypatch.setattr(markov, "MOST_FACTORED", factored)
    monkeypatch.setattr(markov, "MOST_JUMPS", jumps)
    chain = Chain(Shop(6, 2, PhaseLaw.of([3, 4, 5]), PhaseLaw.of([repair, 2 * repair], [0.3])))
    flow, every = chain.flow.toarray(), np.eye(chain.states)
    found = markov.over_time(chain.flow, every, 2, 4, lambda: None)
    assert found == pytest.approx(
        np.array([linalg.expm(flow * time)[:, 0] for time in np.linspace(0, 2, 5)]), abs=2e-7
    )
    steady = np.linalg.solve(np.vstack([flow[1:], np.ones(chain.states)]), every[-1])
    assert markov.steady_state(chain.flow, chain.rough_steady_state(), lambda: None) == pytest.approx(
        steady, abs=1e-9
    )


@pytest.mark.parametrize(("cranes", "target"), [(3, 0.999), (12, 0.9), (5, 0.01)])
def test_the_required_number_is_the_least_that_reaches_the_target(cranes, target):
    required = shop(cranes=cranes, target=target)["required_cranes"]
    chances = [
        shop(cranes=each)["probability_throughout"] if each >= 3 else 0 for each in (required - 1, required)
    ]
    assert chances[0] < target <= chances[1]


def test_the_required_crews_are_the_fewest_that_reach_the_target():
    chances = [shop(cranes=7, crews=crews)["probability_throughout"] for crews in (1, 2, 3)]
    assert all(a < b for a, b in pairwise(chances))
    assert shop(cranes=7, crews=1, target=(chances[1] + chances[2]) / 2)["required_crews"] == 3


@pytest.mark.parametrize(
    ("params", "field"),
    [
        ({"up_rates": [3, -1]}, "up_rates"),
        ({"down_rates": [0, 1]}, "down_rates"),
        ({"up_rates": []}, "up_rates"),
        ({"needed": 6}, "needed"),
        ({"time": -1}, "time"),
        ({"crews": 0}, "crews"),
        ({"up_exits": [0.5, 0.5]}, "up_exits"),
        ({"cranes": 200, "up_rates": [1] * 9}, "cranes"),
    ],
)
def test_bad_parameters_are_refused_by_name(params, field):
    assert refusal_of(shop, **params).problems[0].field == field


def test_a_search_that_stopped_does_not_claim_that_no_crews_suffice(monkeypatch):
    params = SHOP | {"cranes": 8, "crews": 1, "target": 0.999999}
    assert "search_stopped" not in codes(remlife.run("crane-shop", params).warnings)
    monkeypatch.setattr(Solver.throughout, "__defaults__", (0,))
    assert (
        sum("number of crews stopped" in str(each) for each in remlife.run("crane-shop", params).warnings)
        == 1
    )


@pytest.mark.parametrize(
    ("chance", "shown"), [(0.98996, 0.989), (0.999994, 0.99999), (1 - 1e-13, 0.999999999), (1e-18, 0), (1, 1)]
)
def test_a_printed_chance_is_never_rounded_up_to_the_target(chance, shown):
    assert shown_chance(chance) == shown
