"""A game's pictures to PNG and back: the lazuli command against a loop of ImageMagick's."""

import os
import shutil
import subprocess
from pathlib import Path

from pictures import measure_on_a_game
from timing import Command, compare, print_peak_memory

THERE = 'for f in game/*; do "$0" "cz:$f" "theirs/${f#*/}.png"; done'
EDIT = 'for f in ours/*; do "$0" "$f" -flop "edited/${f#*/}"; done'
BACK = 'for f in game/*; do "$0" "$1/${f#*/}.png" -define "cz:template=$f" "cz:back/${f#*/}"; done'


def lazuli(*arguments: str) -> Command:
    return ["lazuli", "convert", "--force", "-j2", *arguments]


def size_of(folder: str) -> int:
    return sum(path.stat().st_size for path in Path(folder).iterdir())


def main(magick: str, pictures: list[Path]) -> None:
    for folder in ("game", "theirs", "edited", "back", "tenfold"):
        os.mkdir(folder)
    for number, picture in enumerate(pictures):
        shutil.copy(picture, f"game/{number}")
    for copy in range(10):
        shutil.copytree("game", f"tenfold/{copy}", copy_function=os.link)

    there: dict[str, Command] = {
        "convert loop": ["sh", "-ec", THERE, magick],
        "lazuli": lazuli("game", "ours"),
        "lazuli --small": lazuli("--small", "game", "small"),
    }
    compare(f"{len(pictures)} files to PNG", there, rounds=3)
    for title, folder in (("lazuli", "ours"), ("lazuli --small", "small")):
        print(f"{'bytes, of the loop':28} {title:37} {size_of(folder) / size_of('theirs'):8.2f} x")

    subprocess.run(["sh", "-ec", EDIT, magick], check=True)
    for title, folder in (("and back", "ours"), ("and back, every one edited", "edited")):
        back: dict[str, Command] = {
            "convert loop": ["sh", "-ec", BACK, magick, folder],
            "lazuli": ["lazuli", "patch", "--force", "-j2", "game", folder, f"patch-of-{folder}"],
        }
        compare(title, back, rounds=5)

    growth = {"ten times the files": lazuli("tenfold", "ten"), "once": lazuli("game", "ours")}
    compare("growth", growth, rounds=3)
    for title, command in growth.items():
        print_peak_memory(title, command)


if __name__ == "__main__":
    measure_on_a_game(main)
