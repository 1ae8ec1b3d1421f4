"""Pictures out of archives, back in, and into the game, against loose files and against cp."""

import functools
import itertools
import os
import shutil
import subprocess
from pathlib import Path

from games import archive_header, put
from pictures import measure_on_a_game
from timing import Command, compare, print_peak_memory

BLOCK = 2048


def write_archive(path: str, entries: list[bytes]) -> None:
    with open(path, "wb") as file:
        file.write(
            archive_header([b"%d" % n for n in range(len(entries))], list(map(len, entries)))
        )
        for data in entries:
            file.write(data + bytes(-len(data) % BLOCK))


def lazuli(*arguments: str) -> Command:
    return ["lazuli", "convert", *arguments]


def patch(*arguments: str) -> Command:
    return ["lazuli", "patch", *arguments]


def afresh() -> None:
    """So that no contestant pays for the files of the one before."""
    shutil.rmtree("out", ignore_errors=True)
    os.mkdir("out")
    os.sync()


def edit(magick: str, archive: str, entry: int) -> None:
    path = f"edits/{entry}.png"
    subprocess.run(lazuli(f"{archive}/{entry}", path), check=True)
    subprocess.run([magick, path, "-flop", path], check=True)


def one_edit_among_exports(magick: str, contents: list[bytes]) -> None:
    """The command that a translator runs most, against only reading both folders."""
    os.mkdir("untouched")
    entries = list(itertools.islice(itertools.cycle(contents), 455))
    for start in range(0, len(entries), 35):
        write_archive(f"untouched/{start}.PAK", entries[start : start + 35])
    subprocess.run(["lazuli", "export", "untouched", "pictures"], check=True, capture_output=True)
    subprocess.run([magick, "pictures/0.PAK/0.png", "-flop", "pictures/0.PAK/0.png"], check=True)
    commands: dict[str, Command] = {
        "reading both folders": ["sh", "-ec", "cat untouched/* pictures/*/* >/dev/null"],
        "patch": patch("untouched", "pictures", "out"),
        "diff --edits": ["lazuli", "diff", "--edits", "untouched", "pictures"],
    }
    compare("1 edit among 455 exports", commands, rounds=9, before=afresh)
    shutil.rmtree("untouched")
    shutil.rmtree("pictures")


def installing(copying: Command) -> None:
    os.renames("large.pak", "game/large.pak")
    os.renames("edits", "translation/large.pak")
    os.link("game/large.pak", "large.pak")
    install: Command = ["lazuli", "install", "game", "translation"]
    uninstall: Command = ["lazuli", "uninstall", "game"]

    def after(command: Command) -> None:
        subprocess.run(command, check=True, capture_output=True)
        afresh()

    for title, before in (("first install", uninstall), ("second install", install)):
        commands = {"cp and sync": copying, "lazuli": install}
        compare(title, commands, rounds=9, before=functools.partial(after, before))
        after(before)
        print_peak_memory(title, install)
    shutil.rmtree("game")


def cost_of_the_list(title: str, game: str) -> None:
    """`convert` writes the same files as `export --indexed`, but no list."""
    commands: dict[str, Command] = {
        "reading the game": ["sh", "-ec", f"cat {game} >/dev/null"],
        "convert": lazuli(game, "out"),
        "export": ["lazuli", "export", "--indexed", game, "out"],
    }
    reading, converting, exporting = compare(title, commands, rounds=15, before=afresh)
    print(f"{'':28} {'the list, of reading':37} {(exporting - converting) / reading:8.2f} x")


def main(magick: str, pictures: list[Path]) -> None:
    contents = [path.read_bytes() for path in pictures]
    for number, data in enumerate(contents):
        put(f"loose/{number}", data)
    write_archive("game.pak", contents)
    out = {"from loose files": lazuli("loose", "out"), "from an archive": lazuli("game.pak", "out")}
    compare(f"{len(contents)} pictures to PNG", out, rounds=9, before=afresh)

    count = len(contents) * 800_000_000 // sum(map(len, contents))
    write_archive("large.pak", list(itertools.islice(itertools.cycle(contents), count)))
    os.mkdir("edits")
    for entry in range(0, count - count % 5, count // 5):
        edit(magick, "large.pak", entry)
    copies: dict[str, Command] = {
        "cp and sync": ["sh", "-ec", "cp large.pak out; sync out/large.pak"],
        "lazuli": patch("large.pak", "edits", "out"),
    }
    compare(f"5 edits into {os.path.getsize('large.pak') // 10**6} MB", copies, 9, before=afresh)
    afresh()
    print_peak_memory("lazuli", copies["lazuli"])
    installing(copies["cp and sync"])
    os.remove("large.pak")

    one_edit_among_exports(magick, contents)

    write_archive("voice.pak", [b"OggS" + bytes(30_000)] * 10_000)
    voice: dict[str, Command] = {
        "cp": ["cp", "voice.pak", "out"],
        "lazuli": lazuli("voice.pak", "out"),
    }
    compare("passing over 10,000 voices", voice, rounds=5, before=afresh)
    cost_of_the_list("the list of the pictures", "game.pak")
    cost_of_the_list("the list of the voices", "voice.pak")


if __name__ == "__main__":
    measure_on_a_game(main)
