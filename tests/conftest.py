import os
from datetime import date

import pytest
from hypothesis import HealthCheck, settings

from remlife.analysis.registry import installed
from remlife.analysis.running import compute
from remlife.analysis.runs import inputs_from_history, save_run
from remlife.cli import main
from remlife.plant import Plant
from support import SAMPLE_PLANT, Finished, import_file, subject_for

os.environ["QT_QPA_PLATFORM"] = "offscreen"

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=40,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def own_data_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("REMLIFE_HOME", str(tmp_path / "home"))


@pytest.fixture
def store_path(tmp_path):
    return tmp_path / "plant.remlife"


@pytest.fixture
def empty_plant(store_path):
    with Plant.draft(store_path):
        pass
    with Plant.open(store_path) as plant:
        yield plant


@pytest.fixture
def plant(empty_plant):
    """Ten cranes, eight of them with the article's lives."""
    for kind in ("assets", "events"):
        import_file(empty_plant, kind, SAMPLE_PLANT / f"{kind}.csv")
    return empty_plant


@pytest.fixture
def run_on(plant):
    def run(tag="K-09", as_of=date(2026, 1, 1), model="weibull-life", group="", **given):
        subject = subject_for(plant, None if group else tag, as_of, group)
        return compute(inputs_from_history(plant, installed().get(model), subject, given))

    return run


@pytest.fixture
def stored_run(plant, run_on):
    return save_run(plant, run_on())


@pytest.fixture
def remlife(capsys, store_path):
    """The command line, on the test's own store."""

    def call(*arguments):
        try:
            status = main(["--db", str(store_path), *map(str, arguments)])
        except SystemExit as exit_:
            status = exit_.code
        return Finished(status, *capsys.readouterr())

    return call
