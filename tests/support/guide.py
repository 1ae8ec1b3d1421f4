"""The examples of the manual, and what happens between the steps of the guide to translating."""

import re
import shutil
from collections.abc import Iterator
from pathlib import Path

from games import archive, dot, entries_of, install_game, put
from harness import FIXTURES, ROOT, HostTest, contents_of

GUIDE = ROOT / "docs/translating.md"
SYSCG = "files/image/SYSCG.PAK"
SCRIPTS = "files/SCRIPT.PAK"
TITLE = f"pictures/{SYSCG}/TITLE.png"


def blocks(text: str, language: str) -> list[str]:
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.M | re.S)


def recipe(page: str, word: str) -> str:
    """The one `sh` block of that page which contains `word`."""
    (block,) = (block for block in blocks((ROOT / page).read_text(), "sh") if word in block)
    return block


def examples(text: str) -> Iterator[tuple[str, str]]:
    """In a `console` block, "$ " starts a command, and the lines below it are its output."""
    for block in blocks(text, "console"):
        for step in re.split(r"^\$ ", block, flags=re.M)[1:]:
            command, output = re.split(r"(?<!\\)\n", step, maxsplit=1)
            yield command, output


def update_game(test: HostTest, extras: list[str]) -> None:
    """The publisher changes a picture and a script that the team has left alone, changes a picture
    that the team has edited, and adds one. The second update changes those three back.
    """
    test.magick("cz:DAWN", "-flip", "-define", "cz:template=DAWN", "cz:flipped")
    test.magick("gem.cz4", "-flop", "-define", "cz:template=gem.cz4", "flopped.cz4")
    is_first = len(extras) == 1
    sources = ("flipped", "flopped.cz4") if is_first else ("DAWN", "gem.cz4")
    title, gem = (Path(name).read_bytes() for name in sources)
    entries = [("TITLE", title), ("curve", bytes(768)), ("GEM", gem)]
    scripts = [("SEEN1", b"hello"), ("SEEN2", b"goodbye" if is_first else b"bye")]
    for name, content in (
        (SYSCG, archive([*entries, *((name, dot(1)) for name in extras)])),
        (SCRIPTS, archive(scripts, block=4)),
    ):
        Path("game", name).unlink()
        put(f"game/{name}", content)


def check_the_game(test: HostTest, second_script: bytes) -> None:
    installed = entries_of(f"game/{SYSCG}")
    test.assert_shows(test.rgba("cz:-", input=installed[0].data), TITLE)
    test.assertEqual(installed[1:], entries_of(f"game/lazuli-backup/{SYSCG}")[1:])
    scripts = [entry.data for entry in entries_of(f"game/{SCRIPTS}")]
    test.assertEqual(scripts, [b"bonjour", second_script])


def make_a_conflict(test: HostTest, section: str) -> None:
    def git(*words: str) -> bytes:
        settings = ("-c", "user.name=team", "-c", "user.email=team@lazuli.invalid")
        return test.attempt("git", "-C", "pictures", *settings, *words).stdout

    for name in ("gitattributes", "gitignore"):
        put(f"pictures/.{name}", "".join(blocks(section, name)).encode())
    git("init", "-b", "ours")
    git("add", ".")
    git("commit", "-m", "Start")
    git("branch", "theirs")
    test.assertNotIn(b".before-update", git("ls-files"))
    for branch, square in (("theirs", "10,10 19,19"), ("ours", "110,60 119,69")):
        git("switch", branch)
        test.magick(TITLE, "-fill", "lime", "-draw", f"rectangle {square}", TITLE)
        git("commit", "-am", "Edit")
    test.assertIn(b"CONFLICT", git("merge", "theirs"))


def sections_of_the_guide(test: HostTest) -> Iterator[str]:
    """Yields each section once the team has done by hand what its text describes."""
    test.need("git")
    install_game(Path("game"), FIXTURES)
    as_sold = contents_of("game")
    gem = f"pictures/{SYSCG}/GEM"
    for section in re.split(r"^(?=##+ )", GUIDE.read_text(), flags=re.M):
        if section.startswith("## 2."):
            test.magick(TITLE, "-crop", "120x40+20+50", "+repage", "-flop", "part.png")
            test.magick(TITLE, "part.png", "-geometry", "+20+50", "-composite", TITLE)
        elif section.startswith("## 4."):
            test.magick(f"{gem}.png", "-flip", f"{gem}.png")
            scripts = archive([("SEEN1", b"bonjour"), ("SEEN2", b"bye")], block=4)
            put("translated/SCRIPT.PAK", scripts)
        elif section.startswith("### For players"):
            check_the_game(test, b"bye")
            Path("game").rename("translators-game")
            install_game(Path("game"), FIXTURES)
        elif section.startswith("## 7."):
            test.assertEqual(contents_of("game"), as_sold)
            shutil.rmtree("game")
            Path("translators-game").rename("game")
            update_game(test, ["EXTRA"])
            yield section
            check_the_game(test, b"goodbye")
            update_game(test, ["EXTRA", "BONUS"])
            section = section.replace("update/1", "update/2").replace("5 unch", "6 unch")
        elif section.startswith("## Making room"):
            check_the_game(test, b"bye")
            put(f"{gem}.header.json", "".join(blocks(section, "json")).encode())
        elif section.startswith("## Working together"):
            make_a_conflict(test, section)
        elif section.startswith("## Moving a project"):
            test.said("lazuli", "patch", "game", "pictures", "patched")
            moved = entries_of(f"patched/{SYSCG}")[2].data
            test.assertEqual(test.info("%X%Y", "cz:-", input=moved), "+180+100")
            Path("pictures").rename("earlier")
            put(f"built/{SYSCG}", Path(f"patched/{SYSCG}").read_bytes())
        yield section
    said = test.said("lazuli", "install", "game", "pictures")
    test.assertIn("was exported from another picture", said)
    built, moved = (entries_of(f"{folder}/{SYSCG}")[0].data for folder in ("built", "game"))
    test.assertEqual(test.rgba("cz:-", input=moved), test.rgba("cz:-", input=built))
