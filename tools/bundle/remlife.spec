# PyInstaller's recipe: the window and the command, which share one folder of libraries.
import os
import sys
from importlib.util import find_spec
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules, copy_metadata

HERE = Path(SPECPATH)
SOURCES = [HERE.parent.parent / name for name in ("core", "db", "desktop", "plugins", "resources")]
OURS = [package.name for folder in SOURCES for package in folder.glob("remlife*")]
MIGRATIONS = Path(find_spec("remlife_db").origin).with_name("migrations")

analysis = Analysis(
    [str(HERE / "start.py")],
    pathex=list(map(str, SOURCES)),
    # Models, commands and dialogs are imported by name, and a single-file plugin may want any part of scipy.
    hiddenimports=[
        *(module for package in OURS for module in collect_submodules(package)),
        *("matplotlib.backends.backend_agg", "matplotlib.backends.backend_svg", "psycopg", "psycopg_binary"),
        *("scipy.integrate", "scipy.interpolate", "scipy.optimize", "scipy.special", "scipy.stats"),
    ],
    datas=[
        *collect_data_files("remlife_resources"),
        *collect_data_files("docx", include_py_files=True),
        *copy_metadata("remlife", recursive=True),  # the entry points, and the libraries' licences
        *((str(path), str(Path("remlife_db", path.parent.relative_to(MIGRATIONS.parent)))) for path in MIGRATIONS.rglob("*.py")),
    ],
    excludes=["tkinter", "readline", "pytest", "_pytest", "hypothesis", "mypy", "babel", "IPython", "pandas", "rich", "openpyxl"],
    hooksconfig={"matplotlib": {"backends": ["Agg", "SVG"]}},
)
# Where it was built is nobody's business.
analysis.datas = [entry for entry in analysis.datas if not entry[0].endswith("direct_url.json")]
archive = PYZ(analysis.pure)
icon = os.environ["REMLIFE_ICON"] if sys.platform == "win32" else None
programs = [
    EXE(archive, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=icon)
    for name, console in (("remlife", True), ("remlife-desktop", False))
]
COLLECT(*programs, analysis.binaries, analysis.datas, name="Remlife")
