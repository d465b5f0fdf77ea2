import json

import pytest

from support import ARTICLE_LIVES, codes

PARAMS = {"lives": {"time": ARTICLE_LIVES}, "age": 24, "time_unit": "years"}


@pytest.fixture
def run_file(remlife, tmp_path):
    def run(option, text, *more, encoding="utf-8"):
        (path := tmp_path / "given.txt").write_bytes(text.encode(encoding))
        return remlife("run", "weibull-life", f"{option}{path}", "--json", *more)

    return run


def test_a_blank_status_counts_as_a_failure_aloud(run_file):
    outcome = run_file("--table=lives=", "time,status\n5,1\n6,\n9,0\n7,\n").json
    (message,) = [each["message"] for each in outcome["warnings"] if each["code"] == "blank_codes"]
    assert (outcome["values"]["failures"], message.endswith("2, the first in row 3.")) == (3, True)
    assert "blank_codes" not in codes(
        run_file("--table=lives=", "time,status\n5,1\n6,1\n9,0\n").json["warnings"]
    )


def test_a_unit_in_the_header_is_not_dropped_in_silence(run_file):
    assert "unit_not_converted" in codes(
        run_file("--table=lives=", "time (hours)\n5\n6\n9\n").json["warnings"]
    )


def test_parameters_in_a_named_code_page(run_file):
    text = json.dumps(PARAMS | {"fleet": [{"label": "Кран", "age": 20}]}, ensure_ascii=False)
    outcome = run_file("--params=", text, "--encoding=koi8-r", encoding="koi8-r").json
    assert outcome["values"]["most_at_risk"] == "Кран"


@pytest.mark.parametrize(("day", "options"), [("05.03.2024", []), ("3/5/2024", ["--date-order=mdy"])])
def test_dates_as_people_write_them(run_file, day, options):
    plain, written = (
        run_file("--params=", json.dumps(PARAMS | {"start_date": each}), *options).json["values"]
        for each in ("2024-03-05", day)
    )
    assert written["permitted_until"] == plain["permitted_until"] is not None


@pytest.mark.parametrize(
    ("text", "cause"),
    [("", "is empty"), ('{"age": 24,5}', "24,5"), ('{"start_date": "3/5/2024"}', "cannot be told apart")],
)
def test_a_faulty_file_is_refused_with_its_cause(run_file, text, cause):
    finished = run_file("--params=", text)
    assert (finished.status, cause in finished.err) == (2, True)
