"""Fails if a folder includes one that it must not know. docs/architecture.md has the picture."""

import graphlib
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
FORMAT_FLOOR = 2
FLOORS = {"ground": 0, "pixels": 1, "front": 3}
INCLUDE = re.compile(r'^#include "(.+)"', re.MULTILINE)


def includes_by_folder(tree: Path) -> dict[Path, set[Path]]:
    """For each folder of `tree`, the other folders that it includes."""
    found: dict[Path, set[Path]] = {}
    for source in tree.rglob("*.[ch]pp"):
        folder = source.parent.relative_to(tree)
        for name in INCLUDE.findall(source.read_text()):
            if name.startswith("helpers/") and tree.name != "core":
                continue
            header = source.parent / name if (source.parent / name).exists() else tree / name
            if not header.resolve().is_relative_to(tree) or not header.exists():
                sys.exit(f"{source}: {name} is outside {tree.name}")
            found.setdefault(folder, set()).update(
                {header.resolve().parent.relative_to(tree)} - {folder}
            )
    return found


def check_no_circle(tree: Path) -> None:
    try:
        graphlib.TopologicalSorter(includes_by_folder(tree)).prepare()
    except graphlib.CycleError as circle:
        sys.exit(f"{tree.name}: these include each other: {', '.join(map(str, circle.args[1]))}")


def check_floors() -> None:
    for folder, others in includes_by_folder(ROOT / "core").items():
        for other in others:
            own, theirs = (FLOORS.get(path.parts[0], FORMAT_FLOOR) for path in (folder, other))
            if other.parts[0] != folder.parts[0] and theirs >= own:
                sys.exit(f"core/{folder} includes core/{other}, which is not on a lower floor")


if __name__ == "__main__":
    check_floors()
    check_no_circle(ROOT / "core")
    check_no_circle(ROOT / "command")
    check_no_circle(ROOT / "loaders/imagemagick")
    check_no_circle(ROOT / "loaders/gimp")
