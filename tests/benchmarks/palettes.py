"""An edit of 1920x1080 into a full palette: `lazuli patch` against pngquant."""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from pictures import chosen
from timing import Command, compare

FONT = "/usr/share/fonts/truetype/dejavu/DejaVuSans-Bold.ttf"


def magick(*arguments: str | Path) -> bytes:
    command = [os.environ["LAZULI_MAGICK"], "-quiet", *arguments]
    return subprocess.run(command, check=True, capture_output=True).stdout


def decibels(one: str, other: str, background: str) -> float:
    flat = ("+repage", "-background", background, "-alpha", "remove", "-alpha", "off")
    report = magick(
        one,
        other,
        *flat,
        "-compose",
        "difference",
        "-composite",
        "-evaluate",
        "pow",
        "2",
        "-separate",
        "-append",
        "-format",
        "%[fx:-10*log(mean)]",
        "info:",
    )
    return float(report)


def measure(picture: Path) -> None:
    magick(picture, "+repage", "-resize", "1920x1080!", "-strip", "-depth", "8", "PNG32:full.png")
    subprocess.run(["pngquant", "--nofs", "-f", "-o", "indexed.png", "256", "full.png"], check=True)
    magick("indexed.png", "-define", "cz:depth=8", "template.cz1")
    text = ["-font", FONT, "-pointsize", "140"]
    for row, (colour, outline) in enumerate((("red", "none"), ("cyan", "black"), ("gold", "none"))):
        text += ["-fill", colour, "-stroke", outline, "-annotate", f"+200+{300 + 250 * row}"]
        text.append("Translated text")
    for title, edit in (("text", ["template.cz1", *text]), ("all new", ["full.png", "-flop"])):
        magick(*edit, "-strip", "-depth", "8", "PNG32:edit.png")
        commands: dict[str, Command] = {
            "pngquant": ["pngquant", "--nofs", "-f", "-o", "theirs.png", "256", "edit.png"],
            "lazuli": ["lazuli", "patch", "-f", "template.cz1", "edit.png", "ours.cz1"],
        }
        compare(f"{picture.name}, {title}", commands, rounds=5)
        for name, result in zip(commands, ("theirs.png", "ours.cz1")):
            black, white = (decibels("edit.png", result, colour) for colour in ("black", "white"))
            print(f"{'':28} {name:24} {black:6.1f} dB on black, {white:.1f} dB on white")


if __name__ == "__main__":
    pictures = [path.resolve() for path in chosen() if re.search(r"\.cz[13]$", path.name)]
    if not pictures:
        print("There is no picture with the extension .cz1 or .cz3.")
        sys.exit(77)
    with tempfile.TemporaryDirectory() as directory:
        os.chdir(directory)
        for path in pictures[:3]:
            measure(path)
