"""Mounts the file systems on which games and teams' folders lie. It needs root."""

import contextlib
import os
import shutil
import subprocess
import tempfile
import unittest
from collections.abc import Iterator
from pathlib import Path

FUSE_EXAMPLE = Path("/usr/share/doc/libfuse3-dev/examples/passthrough_ll.c")
SIZE = 64 << 20

# Each has the image or the folder behind it as $1, and the mount point as $2.
RECIPES = {
    "ext4": 'mkfs.ext4 -q -m0 "$1" && mount -o loop "$1" "$2"',
    "ext3": 'mkfs.ext3 -q -m0 "$1" && mount -o loop "$1" "$2"',
    "exFAT": 'mkfs.exfat "$1" && loop=$(losetup -f --show "$1") && trap "losetup -d $loop" EXIT'
    ' && mount.exfat-fuse "$loop" "$2"',
    "NTFS": 'mkntfs -FQ "$1" && ntfs-3g -o windows_names,permissions "$1" "$2"',
    "FUSE": f'cc -w {FUSE_EXAMPLE} $(pkg-config --cflags --libs fuse3) -o "$1.program"'
    ' && mkdir "$1.files" && "$1.program" -o "writeback,source=$1.files" "$2"',
}
PROGRAMS = {
    "ext4": ["mkfs.ext4"],
    "ext3": ["mkfs.ext3"],
    "exFAT": ["mkfs.exfat", "mount.exfat-fuse"],
    "NTFS": ["mkntfs", "ntfs-3g"],
    "FUSE": ["cc", "fusermount3"],
}


def hidden_files() -> list[Path]:
    return [path for path in Path().rglob("*") if ".lazuli" in path.name]


def can_mount() -> bool:
    return subprocess.run(["unshare", "--mount", "true"], capture_output=True).returncode == 0


def enter_own_mount_namespace(command: list[str]) -> None:
    """Starts `command` in place of this process, so that no mount is seen by others."""
    if "LAZULI_OWN_MOUNTS" not in os.environ and can_mount():
        os.environ["LAZULI_OWN_MOUNTS"] = "1"
        os.execvp("unshare", ["unshare", "--mount", *command])


@contextlib.contextmanager
def mounted(kind: str) -> Iterator[Path]:
    if not can_mount():
        raise unittest.SkipTest("mounting needs root")
    devices = ["/dev/loop-control"] * (kind != "FUSE") + ["/dev/fuse"] * ("ext" not in kind)
    needed = [*devices, *[str(FUSE_EXAMPLE)] * (kind == "FUSE")]
    missing = [name for name in needed if not os.path.exists(name)]
    missing += [name for name in PROGRAMS[kind] if shutil.which(name) is None]
    if missing:
        raise unittest.SkipTest(f"{missing[0]} is not there")
    with tempfile.TemporaryDirectory() as folder:
        os.chmod(folder, 0o755)
        image, top = Path(folder, "image"), Path(folder, "top")
        top.mkdir()
        image.touch()
        os.truncate(image, SIZE)
        recipe = ["sh", "-ec", RECIPES[kind], "sh", str(image), str(top)]
        subprocess.run(recipe, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        try:
            yield top
        finally:
            subprocess.run(["umount", "--lazy", top], check=True)
