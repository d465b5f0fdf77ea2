"""Which store a command works on."""

import argparse
from pathlib import Path

from remlife.folders import default_store
from remlife.sdk import InputError, msg


def store_path(arguments: argparse.Namespace) -> Path:
    if arguments.db is None:
        return default_store()
    location = arguments.db.removeprefix("sqlite:///")
    if "://" in location or not location.strip():
        raise InputError(msg("--db takes the path of a store, or a sqlite:/// address"))
    return Path(location).expanduser()
