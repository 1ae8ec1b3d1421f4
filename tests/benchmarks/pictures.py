"""Usage: pictures.py COMMAND...

Runs a benchmark with the pictures to measure as its last arguments.
"""

import os
import subprocess
import sys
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


if __name__ == "__main__":
    sys.exit(subprocess.run([*sys.argv[1:], *chosen()]).returncode)
