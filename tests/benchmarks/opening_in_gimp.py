"""Opens a 4K painting with four layers in GIMP, against the same image as an XCF file."""

import os
import re
import statistics
import subprocess
import tempfile
from pathlib import Path

from gimp import quoted, run_scripts

ROUNDS = 11


def paint(magick: str, path: Path) -> None:
    """A photograph-like background, a wash over all of it, some figures, and line art."""
    canvas = ["-size", "3840x2160"]
    texture = ["-seed", "1", "-size", "960x540", "plasma:", "-resize", "400%", "+noise", "Uniform"]
    wash = [*canvas, "gradient:#ff800060-#0040ff10"]
    shape = ["-draw", "ellipse 1900,1200 1100,700 0,360"]
    figures = [*texture, "-flop", "(", *canvas, "xc:black", "-fill", "white", *shape, ")"]
    figures += ["-alpha", "off", "-compose", "CopyOpacity", "-composite", "-compose", "Over"]
    strokes = " ".join(f"line {37 * n},0 {3840 - 31 * n},2160" for n in range(100))
    lines = [*canvas, "xc:none", "-stroke", "black", "-strokewidth", "3", "-draw", strokes]
    layers = [path.with_name(f"{number}.miff") for number in range(4)]
    for layer, words in zip(layers, (texture, wash, figures, lines)):
        subprocess.run([magick, *words, "-depth", "8", layer], check=True)
    subprocess.run([magick, "-quiet", *layers, path], check=True)


def measure(lzp: Path) -> None:
    work, xcf = lzp.parent, lzp.with_suffix(".xcf")
    # A script has no clock, but a file that it writes gets the time.
    scripts = [f"(let ((image (open {quoted(lzp)}))) (save image {quoted(xcf)}))"]
    for turn in range(ROUNDS):
        for path in (xcf, lzp):
            start, end = (
                f"(close-output-port (open-output-file {quoted(f'{path}.{turn}.{mark}')}))"
                for mark in ("start", "end")
            )
            scripts.append(f"(let* ((_ {start}) (image (open {quoted(path)}))) {end}")
            scripts[-1] += " (gimp-image-delete image))"
    said = run_scripts(scripts, work)
    assert not re.search("Execution error|Calling error|LazPaint image", said), said

    def milliseconds(path: Path, turn: int) -> float:
        start, end = (os.stat(f"{path}.{turn}.{mark}").st_mtime_ns for mark in ("start", "end"))
        return (end - start) / 1e6

    medians = {
        path: statistics.median(milliseconds(path, turn) for turn in range(ROUNDS))
        for path in (xcf, lzp)
    }
    for path, median in medians.items():
        size = path.stat().st_size / 1e6
        print(f"{path.name:8} {size:5.1f} MB {median:7.0f} ms {median / medians[xcf]:6.2f} x")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as directory:
        painting = Path(directory, "4k.lzp")
        paint(os.environ["LAZULI_MAGICK"], painting)
        # GIMP and a plug-in take turns for each tile. With two cores, each turn wakes one up.
        all_cores = os.sched_getaffinity(0)
        for cores in (all_cores, {min(all_cores)}):
            os.sched_setaffinity(0, cores)
            print(f"Cores: {len(cores)}")
            measure(painting)
