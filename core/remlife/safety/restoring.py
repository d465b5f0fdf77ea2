"""Putting a backup in a store's place."""

from datetime import datetime
from pathlib import Path

from remlife.plant import STORE_SUFFIX, Location, Plant
from remlife.safety.checking import RESTORED, faults_of
from remlife.sdk import InputError, Problem, msg
from remlife.store_errors import in_words
from remlife_db import copying


def restore(location: Location, backup: Path) -> Path | None:
    """Returns where the file that was replaced is kept, if there was one."""
    if isinstance(location, Path) and location.exists() and backup.exists() and backup.samefile(location):
        raise InputError(msg("{path} is the store itself. Give a backup of it.", path=str(backup)))
    with in_words(), copying.staged(backup, location) as stage:
        assert isinstance(location, Path)
        if faults := faults_of(Plant(stage), against_backups=False):
            refusal = msg(
                "{path} does not pass the check, so nothing was restored. Try an earlier backup.",
                path=str(backup),
            )
            raise InputError.of(map(Problem, [refusal, *(fault.message for fault in faults[:5])]))
        now, path = datetime.now(), location.absolute()
        with stage.write("") as writer:
            copying.forget_series(writer.connection)
            writer.set_info(RESTORED, now.isoformat())
        kept = path.with_name(f"{path.stem}.replaced-{now:%Y-%m-%d_%H%M%S_%f}{STORE_SUFFIX}")
        copying.put_in_place(stage, path, kept)
    return kept if kept.exists() else None
