"""Install or update Remlife from the wheels beside this file. It uses no network, and touches no store.

python install.py [FOLDER]     default: Remlife in your home folder
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

KIT = Path(__file__).resolve().parent


def main(folder: Path) -> None:
    wanted, found = (KIT / "python-version").read_text(), "{}.{}".format(*sys.version_info)
    if found != wanted:
        sys.exit(f"This kit is for Python {wanted}, and this is Python {found}.")
    home = folder / "program"
    scripts, suffix = (home / "Scripts", ".exe") if os.name == "nt" else (home / "bin", "")
    if subprocess.call([sys.executable, "-m", "venv", "--clear", home]):
        sys.exit(
            "Python could not make an environment. On Debian or Ubuntu it needs the package python3-venv."
        )
    wheels = ["--no-index", "--disable-pip-version-check", "--find-links", str(KIT / "wheels")]
    if subprocess.call(
        [
            scripts / f"python{suffix}",
            "-m",
            "pip",
            "--isolated",
            "install",
            "-q",
            *wheels,
            "remlife[postgresql]",
        ]
    ):
        sys.exit("The install failed; pip's message is above.")
    program, icon = scripts / f"remlife-desktop{suffix}", shutil.copy(KIT / "remlife.svg", home)
    menu = (
        ["cmd", "/c", str(KIT / "add-to-menu.cmd")]
        if os.name == "nt"
        else ["sh", str(KIT / "add-to-menu.sh")]
    )
    subprocess.call(menu, env={**os.environ, "REMLIFE_PROGRAM": str(program), "REMLIFE_ICON": str(icon)})
    print(f"Installed. The window is {program}, and the command is beside it.")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve() if sys.argv[1:] else Path.home() / "Remlife")
