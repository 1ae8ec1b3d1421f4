"""Whole processes against the tools that users have today, on the six largest pictures."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from timing import Command, compare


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
                if target == out and shutil.which("lazuli"):
                    converters["lazuli"] = ["lazuli", "convert", "-f", picture, work / "ours.png"]
                compare(f"{picture.name} to {target.suffix}", converters, rounds=5)
                if "lazuli" in converters:
                    ratio = (work / "ours.png").stat().st_size / out.stat().st_size
                    print(f"{'':28} bytes, of ImageMagick's {ratio:23.2f} x")
        compare(f"thumbnail {picture.name}", thumbnailers, rounds=31)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as directory:
        main(sys.argv[1], [Path(name) for name in sys.argv[2:]], Path(directory))
