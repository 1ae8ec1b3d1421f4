"""Each subcommand on 50,000 files against 5,000, also with failures and strays among them."""

import os
import shutil
import subprocess
import tempfile

from games import archive, dot, png, put
from timing import Command, compare

SIZES = (50_000, 5_000)
LINES = (
    "export old out",
    "extract old/A.PAK out",
    "diff --edits old edits",
    "diff --versions old new",
    "patch old edits out",
    "patch --loose --force old edits release",
    "patch old download out",
    "update new updated",
    "update old new unlisted",
    "install installed download",
)


def make_game(folder: str, count: int, level: int, has_trouble: bool) -> None:
    """Half of it is in one archive, and half in one folder. Every tenth picture has this level."""
    pictures = [(f"P{n}", dot(level if n % 10 == 0 else 1)) for n in range(count // 2)]
    for number in range(1, len(pictures), 10) if has_trouble else ():
        pictures[number] = (f"P{number}", dot(level)[:-1])
    put(f"{folder}/A.PAK", archive(list(pictures), block=4))
    for name, data in pictures:
        put(f"{folder}/loose/{name}", data)


def make_project(count: int, has_trouble: bool) -> None:
    make_game(f"{count}/old", count, 1, has_trouble)
    make_game(f"{count}/new", count, 2, has_trouble)
    os.chdir(str(count))
    subprocess.run(["lazuli", "export", "old", "edits"], capture_output=True)
    for folder in ("A.PAK", "loose"):
        for number in range(5, count // 2, 10):
            put(f"edits/{folder}/P{number}.png", png(1, dot(7)[-4:]))
    subprocess.run(
        ["lazuli", "patch", "--loose", "old", "edits", "release"], check=True, capture_output=True
    )
    shutil.copytree("release", "download")
    for folder in ("A.PAK", "loose") if has_trouble else ():
        for number in range(count // 20):
            name = f"{folder}/stray{number}"
            put(
                f"edits/{name}.png" if number % 2 else f"edits/{name}",
                png(1, bytes(4))[: 99 * (number % 2)],
            )
            put(f"release/{name}", dot(7))
            put(f"download/{name}", dot(7))
    os.chdir("..")


def afresh(line: str) -> None:
    for count in SIZES:
        shutil.rmtree(f"{count}/out", ignore_errors=True)
        *_, last = line.split()
        if line.startswith("update"):
            shutil.rmtree(f"{count}/{last}", ignore_errors=True)
            shutil.copytree(f"{count}/edits", f"{count}/{last}", copy_function=os.link)
        if last == "unlisted":
            os.remove(f"{count}/{last}/lazuli-export.json")
        if line.startswith("install"):
            shutil.rmtree(f"{count}/installed", ignore_errors=True)
            shutil.copytree(f"{count}/old", f"{count}/installed", copy_function=os.link)
    os.sync()


def measure(has_trouble: bool) -> None:
    print("With failures and strays:" if has_trouble else "With sound files:")
    for count in SIZES:
        make_project(count, has_trouble)
    for line in LINES:
        status = "$? -le 1" if has_trouble else "$? = 0"
        commands: dict[str, Command] = {
            f"{count:,} files": ["sh", "-c", f"cd {count}; lazuli {line}; [ {status} ]"]
            for count in SIZES
        }
        print(f"lazuli {line}")
        compare("", commands, rounds=3, before=lambda: afresh(line))


if __name__ == "__main__":
    for trouble in (False, True):
        with tempfile.TemporaryDirectory() as directory:
            os.chdir(directory)
            measure(trouble)
