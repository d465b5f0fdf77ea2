"""Where the program's data files are."""

from pathlib import Path

_HERE = Path(__file__).parent

DEMO = _HERE / "demo"
ICONS = _HERE / "icons"
TEMPLATES = _HERE / "templates"
