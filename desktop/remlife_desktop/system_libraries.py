"""The system libraries that Qt needs on Linux. Standard library only: run.py uses it before any install."""

import ctypes
import os
import shutil
import subprocess
import sys

# Library and the Debian or Ubuntu package that holds it.
_ALWAYS = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libX11.so.6": "libx11-6",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libxkbcommon.so.0": "libxkbcommon0",
}
_FOR_A_WINDOW = {
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render.so.0": "libxcb-render0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-shm.so.0": "libxcb-shm0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-util.so.1": "libxcb-util1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}


def has_screen() -> bool:
    if not sys.platform.startswith("linux"):
        return True
    return bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))


def missing(for_window: bool) -> dict[str, str]:
    """Each library that cannot be loaded, with its package."""
    if not sys.platform.startswith("linux"):
        return {}
    needed = _ALWAYS | _FOR_A_WINDOW if for_window else _ALWAYS
    return {library: package for library, package in needed.items() if not _loads(library)}


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def advice(lacking: dict[str, str]) -> str:
    return (
        f"Qt needs these system libraries: {' '.join(lacking)}\n"
        f"On Debian or Ubuntu, install them with: sudo apt-get install {' '.join(lacking.values())}"
    )


def provide(for_window: bool) -> str | None:
    """Install what is missing if this user may. Returns advice if anything is still missing."""
    lacking = missing(for_window)
    if lacking and shutil.which("apt-get") and _is_root():
        print(f"Installing the system libraries that Qt needs: {' '.join(lacking.values())}", flush=True)
        quiet = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
        subprocess.run(["apt-get", "update", "-qq"], env=quiet, check=False)
        subprocess.run(["apt-get", "install", "-y", "-qq", *lacking.values()], env=quiet, check=False)
        lacking = missing(for_window)
    return advice(lacking) if lacking else None


def _is_root() -> bool:
    return sys.platform != "win32" and os.geteuid() == 0
