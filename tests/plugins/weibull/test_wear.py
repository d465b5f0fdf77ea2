import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import remlife
from support import SAMPLE_PLANT, SHARED, codes, enter, import_file, needs_shared, refusal_of

AGES = [0, 1, 2, 3, 4, 5]
SERIES = {"web": ([10, 9.9, 9.86, 9.71, 9.66, 9.52], 9), "gap": ([1, 1.5, 1.7, 2.4, 2.6, 3.3], 5.4)}


def run(series=SERIES, unit=1, **params):
    readings = [
        {"point": name, "age": unit * age, "value": value}
        for name, (values, _) in series.items()
        for age, value in zip(AGES, values, strict=False)
    ]
    limits = [{"point": name, "limit": limit} for name, (_, limit) in series.items() if limit is not None]
    return remlife.run("wear-life", {"readings": readings, "limits": limits, **params})


def chance_within(values, limit, age):
    line = stats.linregress(AGES, values)
    error = np.sqrt(line.intercept_stderr**2 + line.stderr**2 * (age**2 - 2 * age * np.mean(AGES)))
    return stats.t.cdf(abs(limit - line.intercept - line.slope * age) / error, 4)


@pytest.mark.parametrize(("trend", "scale"), [("linear", np.asarray), ("exponential", np.log)])
def test_the_life_against_scipys_regression(trend, scale):
    values = run(trend=trend).values
    chances = [
        chance_within(scale(readings), scale(limit), 5 + values["gamma_residual_life"])
        for readings, limit in SERIES.values()
    ]
    line = stats.linregress(AGES, scale(SERIES["gap"][0]))
    assert np.prod(chances) == pytest.approx(0.9)
    assert (values["governing_point"], values["limit_age"]) == (
        "gap",
        pytest.approx((scale(5.4) - line.intercept) / line.slope),
    )


def test_the_draws_agree_with_the_formula():
    values = run(draws=400_000).values
    assert values["mc_gamma_residual_life"] == pytest.approx(values["gamma_residual_life"], rel=0.003)


def test_the_life_is_outlasted_as_often_as_stated():
    generator = np.random.default_rng(5)
    lives = [
        run({"gap": (np.add(AGES, generator.normal(0, 0.4, 6)), 10)}, draws=100).values["gamma_residual_life"]
        for _ in range(300)
    ]
    assert np.mean(np.array(lives) <= 5) == pytest.approx(0.9, abs=0.04)


@given(st.sampled_from([1e-6, 365.25, 3e7]))
def test_the_answer_does_not_depend_on_the_unit(unit):
    assert run(unit=unit, draws=100).values["gamma_residual_life"] / unit == pytest.approx(
        run(draws=100).values["gamma_residual_life"]
    )


@pytest.mark.parametrize(
    ("point", "code"),
    [
        (([1, 2], 9), "too_few_readings"),
        (([1, 2, 3], None), "no_limit"),
        (([5, 4.9, 4.95, 4.7], 90), "no_trend"),
        (([1, 1.1, 1.4, 1.91, 2.6, 3.5], 90), "accelerating"),
        (([1, 2, 3], 90), "no_scatter"),
    ],
)
def test_an_odd_point_is_reported_and_the_others_still_count(point, code):
    outcome = run(SERIES | {"odd": point})
    assert "odd" in next(warning["message"] for warning in outcome.warnings if warning["code"] == code)
    assert outcome.values["gamma_residual_life"] == pytest.approx(
        run().values["gamma_residual_life"], rel=0.001
    )


def test_one_reading_past_the_limit_leaves_no_life():
    outcome = run(SERIES | {"crack": ([1, 7], 6)})
    assert (outcome.values["gamma_residual_life"], outcome.values["governing_point"]) == (0, "crack")
    assert "past_limit" in codes(outcome.warnings)


def test_with_no_trend_there_is_no_number():
    assert run({"flat": ([5, 5, 5, 5], 9)}).values["gamma_residual_life"] is None


def test_refusals_name_their_field():
    assert refusal_of(run, {"gap": ([1, 2], 9)}).problems[0].field == "readings"
    assert refusal_of(run, {"gap": ([0, 1, 2], 9)}, trend="exponential").problems[0].row == 1


def test_history_gives_the_readings_of_the_parts_now_fitted(plant, run_on):
    import_file(plant, "measurements", SAMPLE_PLANT / "measurements.csv")
    assert run_on(model="wear-life").result.values["governing_point"] == "wheel flange thickness"
    enter(plant, "events", asset="K-09", date="2025-11-01", event="repair", replaced="wheel flange thickness")
    after = run_on(model="wear-life")
    assert (
        set(after.parameters.readings.point)
        == {after.result.values["governing_point"]}
        == {"girder web thickness"}
    )
    assert "too_few_readings" in codes(after.result.warnings)
    assert "no measurements" in str(refusal_of(run_on, "K-10", model="wear-life"))


@needs_shared
@pytest.mark.parametrize(
    ("name", "options", "past"),
    [
        ("gaas_laser", ["--map=unit=point", "--map=hours=age", "--map=increase=value", "--set=limit=10"], 3),
        (
            "alloy_a_crack",
            ["--map=megacycles=age", "--map=inches=value", "--set=limit=1.6", "--set=trend=exponential"],
            12,
        ),
    ],
)
def test_published_wear_data_show_the_units_that_failed(remlife, name, options, past):
    outcome = remlife(
        "run", "wear-life", f"--table=readings={SHARED}/data/wear/{name}.csv", *options, "--json"
    ).json
    assert sum(row["state"] == "at or past its limit" for row in outcome["tables"]["points"]) == past
