"""Where the program keeps its own files."""

import os
from pathlib import Path

from platformdirs import user_data_path


def data_folder() -> Path:
    """The user's data folder, or the one that REMLIFE_HOME names."""
    return Path(os.environ.get("REMLIFE_HOME") or user_data_path("Remlife", appauthor=False))


def default_store() -> Path:
    return data_folder() / "plant.remlife"
