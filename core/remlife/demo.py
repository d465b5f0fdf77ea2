"""The demo plant. It is made up, apart from the eight crane lives of the residual-life article."""

from pathlib import Path

from remlife.folders import data_folder
from remlife.plant import Plant, put_setting
from remlife.register.importing import ImportRequest, import_records
from remlife.register.kinds import KINDS
from remlife.sdk import InputError, msg
from remlife_db.records import Asset
from remlife_resources import DEMO

DEMO_ASSET = "K-09"
# Raised when the demo grows, so that a user's older copy, with their changes, is left alone.
_EDITION = 1


def fill_with_demo(plant: Plant) -> None:
    with plant.write() as writer:
        if writer.count(Asset, voided=(False, True)):
            raise InputError(
                msg("{path} already holds assets. The demo fills only an empty store.", path=str(plant.path))
            )
        put_setting(writer, "plant", {"name": "Demo plant (made-up data)", "demo": True}, "demo")
    for name, kind in KINDS.items():
        import_records(plant, ImportRequest(kind=kind, source=DEMO / f"{name}.csv"))


def demo_store() -> Path:
    """The user's own copy of the demo plant, made on first use."""
    path = data_folder() / f"demo-{_EDITION}.remlife"
    if not path.exists():
        with Plant.draft(path) as plant:
            fill_with_demo(plant)
    return path
