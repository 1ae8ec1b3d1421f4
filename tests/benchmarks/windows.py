"""Usage: tests/windows/run.sh build build-windows python3 tests/benchmarks/windows.py

Exports a game's pictures with lazuli.exe under Wine, against the Linux build.
"""

import os
import subprocess
from pathlib import Path

from archives import afresh
from games import put
from pictures import measure_on_a_game
from timing import Command, compare

BUILD = Path(os.environ["LAZULI_BUILD"])


def main(_magick: str, pictures: list[Path]) -> None:
    for number, picture in enumerate(pictures):
        put(f"game/{number}", picture.read_bytes())
    commands: dict[str, Command] = {
        "Linux": [BUILD / "command/lazuli", "convert", "game", "out"],
        "Wine": ["lazuli", "convert", "game", "out"],
    }
    compare(f"{len(pictures)} files to PNG", commands, rounds=15, before=afresh)


if __name__ == "__main__":
    subprocess.run(["ninja", "-C", BUILD, "tests/benchmarks/drawn"], check=True)
    os.environ["LAZULI_DRAWN"] = str(BUILD / "tests/benchmarks/drawn")
    measure_on_a_game(main)
