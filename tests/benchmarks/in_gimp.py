"""Opens and exports a 4K painting with four layers in GIMP, against the same image as XCF."""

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
    subprocess.run([magick, "-quiet", *layers, "-compress", "RLE", path], check=True)


def medians(steps: dict[str, tuple[str, str]], work: Path) -> dict[str, float]:
    """Each step has an expression that gives `image`, and another that is timed with it."""

    # A script has no clock, but a file that it writes gets the time.
    def mark(name: str) -> str:
        return f"(close-output-port (open-output-file {quoted(work / name)}))"

    scripts = [
        f"""(let* ((image {opener}) (_ {mark(f"{name}.{turn}.start")}) (result {timed}))
              {mark(f"{name}.{turn}.end")}
              (gimp-image-delete (if image image result)))"""
        for turn in range(ROUNDS)
        for name, (opener, timed) in steps.items()
    ]
    said = run_scripts(scripts, work)
    assert not re.search("Execution error|Calling error", said), said

    def milliseconds(name: str, turn: int) -> float:
        start, end = (os.stat(work / f"{name}.{turn}.{x}").st_mtime_ns for x in ("start", "end"))
        return (end - start) / 1e6

    return {
        name: statistics.median(milliseconds(name, turn) for turn in range(ROUNDS))
        for name in steps
    }


def measure(work: Path) -> None:
    painting = '(open "4k.lzp")'
    # Such a layer blends in linear light, so the export must compare with GIMP's picture.
    with_new_layer = f"""(let* ((image {painting}) (wash (caddr (layers image))))
        (gimp-layer-set-composite-space wash 0) image)"""
    times = medians(
        {
            "save XCF": (painting, '(save image "4k.xcf")'),
            "export LZP": (painting, '(export image "out.lzp")'),
            "export LZP and compare": (with_new_layer, '(export image "compared.lzp")'),
            "open XCF": ("#f", '(open "4k.xcf")'),
            "open LZP": ("#f", painting),
        },
        work,
    )
    for name, time in times.items():
        baseline = times["open XCF" if name.startswith("open") else "save XCF"]
        print(f"{name:24} {time:7.0f} ms {time / baseline:6.2f} x")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as directory:
        paint(os.environ["LAZULI_MAGICK"], Path(directory, "4k.lzp"))
        # GIMP and a plug-in take turns for each tile. With two cores, each turn wakes one up.
        all_cores = os.sched_getaffinity(0)
        for cores in (all_cores, {min(all_cores)}):
            os.sched_setaffinity(0, cores)
            print(f"Cores: {len(cores)}")
            measure(Path(directory))
        for name in ("4k.lzp", "4k.xcf"):
            print(f"{name} has {os.path.getsize(Path(directory, name)) / 1e6:.1f} MB")
