"""Whole processes against the tools that users have today, on the six largest pictures."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

Command = list[str | Path]


def compare(title: str, commands: dict[str, Command], rounds: int) -> None:
    """Takes turns, and prints each median beside that of the first command."""
    times: dict[str, list[float]] = {name: [] for name in commands}
    for _ in range(rounds):
        for name, command in commands.items():
            start = time.perf_counter()
            subprocess.run(command, check=True, capture_output=True)
            times[name].append(1000 * (time.perf_counter() - start))
    medians = [statistics.median(samples) for samples in times.values()]
    for name, median in zip(commands, medians):
        print(f"{title:28} {name:24} {median:9.1f} ms {medians[0] / median:8.2f} x")
        title = ""


def main(magick: str, pictures: list[Path], work: Path) -> None:
    os.environ.update(HOME=str(work), QT_QPA_PLATFORM="offscreen")
    png, out = work / "same.png", work / "out.png"
    for picture in sorted(pictures, key=lambda path: -path.stat().st_size)[:6]:
        if subprocess.run([magick, f"cz:{picture}", f"PNG32:{png}"]).returncode != 0:
            continue
        thumbnailers: dict[str, Command] = {
            "gdk-pixbuf-thumbnailer": ["gdk-pixbuf-thumbnailer", "-s", "256", png, out],
            "lazuli, full": ["lazuli-thumbnailer", "--source", "full", picture, out],
        }
        if picture.suffix == ".lzp":
            thumbnailers["lazuli, embedded"] = ["lazuli-thumbnailer", picture, out]
            for target in (out, work / "out.bmp"):
                converters: dict[str, Command] = {
                    "lazpaint": ["lazpaint", picture, target],
                    "ImageMagick": [magick, picture, target],
                }
                compare(f"{picture.name} to {target.suffix}", converters, rounds=5)
        compare(f"thumbnail {picture.name}", thumbnailers, rounds=31)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as directory:
        main(sys.argv[1], [Path(name) for name in sys.argv[2:]], Path(directory))
