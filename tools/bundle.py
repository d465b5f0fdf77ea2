"""Build the folder that runs without Python, for the system that this runs on.

python3 run.py bundle [FOLDER]     makes FOLDER/Remlife (default: dist/Remlife)
"""

import os
import runpy
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

TOOLS = Path(__file__).resolve().parent
ROOT = TOOLS.parent
ICON = ROOT / "resources" / "remlife_resources" / "icons" / "remlife.svg"


def write_icons(folder: Path) -> None:
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    from PIL import Image
    from PySide6.QtGui import QGuiApplication, QIcon

    _application = QGuiApplication([])
    QIcon(str(ICON)).pixmap(256, 256).save(str(folder / "remlife.png"))
    with Image.open(folder / "remlife.png") as picture:
        picture.save(folder / "remlife.ico")


def main(destination: Path) -> None:
    if sys.platform == "linux":
        # Qt's system libraries go into the bundle only if they are here.
        system = runpy.run_path(str(ROOT / "desktop" / "remlife_desktop" / "system_libraries.py"))
        if advice := system["provide"](for_window=True):
            sys.exit(advice)
    bundle = destination / "Remlife"
    if bundle.exists() and not (bundle / "_internal").is_dir():
        sys.exit(f"{bundle} exists and is not an earlier bundle. It was left untouched.")
    with TemporaryDirectory() as work:
        write_icons(Path(work))
        options = ["--noconfirm", "--log-level", "WARN", "--workpath", work, "--distpath", str(destination)]
        command = [sys.executable, "-m", "PyInstaller", *options, str(TOOLS / "bundle" / "remlife.spec")]
        subprocess.run(
            command, env={**os.environ, "REMLIFE_ICON": str(Path(work, "remlife.ico"))}, check=True
        )
        shutil.copy(Path(work, "remlife.png"), bundle)
    shutil.copytree(ROOT / "docs", bundle / "docs")
    launcher = "add-to-menu.cmd" if os.name == "nt" else "add-to-menu.sh"
    _copy_script(TOOLS / "bundle" / launcher, bundle / launcher)
    print(f"Built {bundle}. Copy the whole folder, and start remlife-desktop in it.")


def _copy_script(source: Path, target: Path) -> None:
    target.write_text(source.read_text(), newline="\r\n" if target.suffix == ".cmd" else "\n")
    target.chmod(0o755)


if __name__ == "__main__":
    main(Path(*sys.argv[1:2] or ["dist"]).resolve())
