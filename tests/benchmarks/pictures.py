"""Usage: pictures.py COMMAND...

Runs a benchmark with the pictures to measure as its last arguments.
"""

import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

MOST = 100


def files_below(folder: Path) -> list[Path]:
    """At most MOST, evenly spread."""
    files = sorted(path for path in folder.rglob("*") if path.is_file())
    return files[:: -(-len(files) // MOST) or 1]


def chosen() -> list[Path]:
    if folder := os.environ.get("LAZULI_PICTURES"):
        return files_below(Path(folder))
    if corpus := os.environ.get("LAZULI_CORPUS"):
        return [*files_below(Path(corpus, "bench")), Path(corpus, "real/1024x1024.lzp")]
    print(
        "Measuring generated pictures. LAZULI_PICTURES can name a folder of real ones.", flush=True
    )
    return sorted(Path(os.environ["LAZULI_DRAWN"]).glob("*.*"))


def measure_on_a_game(benchmark: Callable[[str, list[Path]], None]) -> None:
    """Calls it in an empty folder, with ImageMagick's program and the CZ pictures to measure."""
    source = Path(os.environ.get("LAZULI_PICTURES") or f"{os.environ['LAZULI_DRAWN']}/game")
    found = [path.resolve() for path in files_below(source) if path.read_bytes()[:4:3] == b"C\0"]
    if not found:
        print(f"{source} has no CZ pictures.")
        sys.exit(77)
    with tempfile.TemporaryDirectory() as directory:
        os.chdir(directory)
        benchmark(os.environ["LAZULI_MAGICK"], found)


if __name__ == "__main__":
    sys.exit(subprocess.run([*sys.argv[1:], *chosen()]).returncode)
