"""Build a kit of wheels that installs Remlife on a computer with Python and no network.

python3 run.py kit windows|linux [--python 3.12] [--out FOLDER]
"""

import argparse
import email
import shutil
import subprocess
import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

TOOLS = Path(__file__).resolve().parent
ROOT = TOOLS.parent
_SYSTEMS = {
    "windows": {
        "os_name": "nt",
        "sys_platform": "win32",
        "platform_system": "Windows",
        "platform_machine": "AMD64",
    },
    "linux": {
        "os_name": "posix",
        "sys_platform": "linux",
        "platform_system": "Linux",
        "platform_machine": "x86_64",
    },
}
_PLATFORMS = {
    "windows": ["win_amd64"],
    "linux": [
        *(f"manylinux_2_{minor}_x86_64" for minor in range(34, 4, -1)),
        "manylinux2014_x86_64",
        "manylinux1_x86_64",
    ],
}


def pip(*arguments: str) -> None:
    if subprocess.call([sys.executable, "-m", "pip", *arguments, "-q"], cwd=ROOT):
        sys.exit("pip failed; its message is above. Building a kit needs a connection to a package index.")


def needs_of(wheels: Path, name: str, extra: str, target: dict[str, str]) -> Iterator[Requirement]:
    wheel = next(path for path in wheels.glob("*.whl") if canonicalize_name(path.name.split("-")[0]) == name)
    with zipfile.ZipFile(wheel) as archive:
        listing = next(
            each
            for each in archive.namelist()
            if each.count("/") == 1 and each.endswith(".dist-info/METADATA")
        )
        lines = email.message_from_bytes(archive.read(listing)).get_all("Requires-Dist") or []
    return (
        each
        for each in map(Requirement, lines)
        if not each.marker or each.marker.evaluate({**target, "extra": extra})
    )


def download(wheels: Path, system: str, python: str) -> None:
    """Needs are followed here, since pip would judge them by this computer's system, not the target's."""
    target = {**_SYSTEMS[system], "python_version": python, "python_full_version": f"{python}.0"}
    options = [
        "--no-deps",
        "--only-binary",
        ":all:",
        "--python-version",
        python,
        "-c",
        "constraints.txt",
        "-d",
        str(wheels),
    ]
    options += [f"--platform={platform}" for platform in _PLATFORMS[system]]
    seen: set[tuple[str, str]] = set()
    pending = {("remlife", ""), ("remlife", "postgresql")}
    while pending:
        have = {"remlife", *(name for name, _ in seen | pending)}
        needs = [need for name, extra in pending for need in needs_of(wheels, name, extra, target)]
        if new := {
            f"{need.name}{need.specifier}" for need in needs if canonicalize_name(need.name) not in have
        }:
            pip("download", *options, *sorted(new))
        seen |= pending
        pending = {
            (str(canonicalize_name(need.name)), extra) for need in needs for extra in ("", *need.extras)
        } - seen


def main() -> None:
    parser = argparse.ArgumentParser(prog="run.py kit", description=__doc__)
    parser.add_argument("system", choices=_SYSTEMS)
    parser.add_argument(
        "--python", default="{}.{}".format(*sys.version_info), help="the version on the workstation"
    )
    parser.add_argument("--out", type=Path, default=Path("dist"))
    arguments = parser.parse_args()
    kit = arguments.out.resolve() / f"remlife-kit-{arguments.system}-python{arguments.python}"
    shutil.rmtree(kit / "wheels", ignore_errors=True)
    pip("wheel", "--no-deps", "-w", str(kit / "wheels"), ".")
    download(kit / "wheels", arguments.system, arguments.python)
    (kit / "python-version").write_text(arguments.python)
    shutil.copy(TOOLS / "kit" / "install.py", kit)
    shutil.copy(ROOT / "resources" / "remlife_resources" / "icons" / "remlife.svg", kit)
    shutil.copytree(ROOT / "docs", kit / "docs", dirs_exist_ok=True)
    suffix, newline = ("cmd", "\r\n") if arguments.system == "windows" else ("sh", "\n")
    for script in (TOOLS / "kit" / f"install.{suffix}", TOOLS / "bundle" / f"add-to-menu.{suffix}"):
        (kit / script.name).write_text(
            script.read_text().replace("@PYTHON@", arguments.python), newline=newline
        )
        (kit / script.name).chmod(0o755)
    print(f"Built {kit}. Copy the whole folder, and start install.{suffix} in it.")


if __name__ == "__main__":
    main()
