from datetime import date

import numpy as np
import pytest

from remlife import InputError
from support import ARTICLE_LIVES, codes, import_text


def lives_by_tag(run):
    columns = run.parameters.lives.to_columns()
    return {
        tag: {name: cells[row] for name, cells in columns.items()} for row, tag in enumerate(columns["label"])
    }


def test_the_group_gives_failures_and_working_cranes_give_suspensions(run_on):
    run = run_on()
    lives = run.parameters.lives
    assert run.parameters.age == 24
    assert sorted(lives.time[lives.status == 1]) == pytest.approx(ARTICLE_LIVES, abs=0.001)
    assert sorted(lives.time[lives.status == 0]) == pytest.approx([15, 24], abs=0.001)


def test_a_run_as_of_a_date_sees_nothing_later(run_on):
    lives = lives_by_tag(run_on(as_of=date(2010, 3, 15)))
    assert "K-10" not in lives
    assert [tag for tag, row in lives.items() if row["status"]] == ["K-01", "K-02", "K-04"]
    assert lives["K-08"]["time"] == pytest.approx(30, abs=0.002)


def test_the_day_of_the_run_counts_in_full(plant, run_on):
    import_text(plant, "events", "asset,date,event\nK-10,2026-01-01 23:30,limit_state")
    assert run_on().result.values["failures"] == 9
    assert run_on(as_of=date(2025, 12, 31)).result.values["failures"] == 8


def test_retirement_late_entry_and_inspection_intervals_reach_the_table(plant, run_on):
    import_text(
        plant,
        "assets",
        "tag,group,in_service,observed_from\nA,Melt shop cranes,2000-01-01,\nB,Melt shop "
        "cranes,1996-01-01,2004-01-01",
    )
    import_text(
        plant,
        "events",
        "asset,date,event,last_seen_sound\nA,2012-01-01,retired,\nB,2024-01-01,limit_state,2020-01-01",
    )
    lives = lives_by_tag(run_on())
    assert (lives["A"]["time"], lives["A"]["status"]) == (12, 0)
    assert [lives["B"][name] for name in ("entry", "lower", "upper", "status")] == [8, 24, 28, 1]


def test_an_asset_with_no_start_is_left_out_aloud(plant, run_on):
    import_text(plant, "assets", "tag,group\nK-11,Melt shop cranes")
    assert "assets_left_out" in codes(run_on().result.warnings)
    with pytest.raises(InputError, match="K-11 has no in-service date"):
        run_on("K-11")


def test_a_crane_at_its_limit_state_has_no_residual_life(run_on):
    with pytest.raises(InputError, match="K-01 reached its limit state on 2005-03-15"):
        run_on("K-01")


def test_history_is_converted_to_the_unit_asked_for(run_on):
    years, months = (run_on(time_unit=unit).result.values for unit in ("years", "months"))
    assert months["gamma_residual_life_lower"] == pytest.approx(12 * years["gamma_residual_life_lower"])


def test_a_known_law_takes_only_the_age_from_history(run_on):
    run = run_on(shape="5.207", scale="31.2")
    assert (run.parameters.lives, run.parameters.age) == (None, 24)


def test_a_group_run_is_about_a_new_unit(run_on):
    values = run_on(group="Melt shop cranes").result.values
    assert (values["age"], values["failures"], values["suspensions"]) == (0, 8, 2)


def test_the_survival_band_crosses_the_required_survival_at_the_bound(run_on):
    result = run_on().result
    band = result.charts[0].layers[0]
    assert np.interp(result.values["gamma_residual_life_lower"], band.x, band.lower) == pytest.approx(
        0.9, abs=1e-4
    )


def test_the_paper_shows_the_failures_and_a_band_round_the_line(run_on):
    band, line, points = next(
        chart for chart in run_on().result.charts if chart.id == "probability_paper"
    ).layers[:3]
    assert points.x == pytest.approx(ARTICLE_LIVES, abs=0.001)
    assert all(
        low <= fitted <= high for low, fitted, high in zip(band.lower, line.y, band.upper, strict=True)
    )
