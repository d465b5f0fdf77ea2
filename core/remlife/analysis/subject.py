"""What a run is about."""

from dataclasses import dataclass
from datetime import date


@dataclass(frozen=True)
class Subject:
    """An asset, or with no `asset_id` the whole of `group`, as known at the end of the day `as_of`."""

    as_of: date
    asset_id: str | None = None
    group: str = ""
