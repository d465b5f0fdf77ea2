"""Telling a network share, on which SQLite's locks and flushes cannot be relied on."""

import re
import sys
from pathlib import Path

MOUNTS = Path("/proc/mounts")
_NETWORK_SYSTEMS = re.compile(
    r"nfs\d?|cifs|smb.*|afs|ncpfs|ceph|glusterfs|lustre|davfs|fuse\.(sshfs|gvfs.*|rclone|glusterfs|davfs|smb.*)"
)
_DRIVE_REMOTE = 4


def share_under(path: Path) -> str | None:
    """The kind of network file system that holds `path`, or None if it is on a local disk."""
    path = path.resolve()
    if sys.platform == "win32":
        import ctypes

        return "SMB" if ctypes.windll.kernel32.GetDriveTypeW(path.anchor) == _DRIVE_REMOTE else None
    try:
        mounts = [line.split()[1:3] for line in MOUNTS.read_text(errors="surrogateescape").splitlines()]
    except OSError:
        return None
    systems = {
        Path(re.sub(r"\\(\d{3})", lambda octal: chr(int(octal[1], 8)), folder)): system
        for folder, system in mounts
    }
    system = next((systems[folder] for folder in (path, *path.parents) if folder in systems), "")
    return system if _NETWORK_SYSTEMS.fullmatch(system) else None
