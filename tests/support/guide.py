"""The examples of the manual, and what happens between the steps of the guide to translating."""

import re
import shutil
from collections.abc import Iterator
from pathlib import Path

from games import archive, dot, entries_of, install_game, put
from harness import FIXTURES, ROOT, HostTest

GUIDE = ROOT / "docs/translating.md"
SYSCG = "files/image/SYSCG.PAK"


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


def update_game(test: HostTest) -> None:
    """The publisher changes one picture that the team has edited, and one that it has not."""
    shutil.rmtree("game")
    install_game(Path("game"), FIXTURES)
    test.magick("cz:DAWN", "-flip", "-define", "cz:template=DAWN", "cz:flipped")
    test.magick("gem.cz4", "-flop", "flopped.cz4")
    title, gem = Path("flipped").read_bytes(), Path("flopped.cz4").read_bytes()
    entries = [("TITLE", title), ("curve", bytes(768)), ("GEM", gem), ("EXTRA", dot(1))]
    put(f"game/{SYSCG}", archive(list(entries)))


def sections_of_the_guide(test: HostTest) -> Iterator[str]:
    """Yields each section once the team has done by hand what its text describes."""
    install_game(Path("game"), FIXTURES)
    title, gem = f"pictures/{SYSCG}/TITLE.png", f"pictures/{SYSCG}/GEM.png"
    for section in re.split(r"^(?=## |Here, the team)", GUIDE.read_text(), flags=re.M):
        if section.startswith("## 3."):
            test.magick(title, "-crop", "120x40+20+50", "+repage", "-flop", "part.png")
            test.magick(title, "part.png", "-geometry", "+20+50", "-composite", title)
        elif section.startswith("Here, the team"):
            test.magick(gem, "-flip", gem)
            put("pictures/files/SCRIPT.PAK/SEEN1", b"bonjour")
        elif section.startswith("## 8."):
            for name in (SYSCG, "files/SCRIPT.PAK"):
                test.assert_same_file(f"for-my-game/{name}", f"patched/{name}")
            update_game(test)
        yield section
    patched = entries_of(f"patched/{SYSCG}")
    test.assert_shows(test.rgba("cz:-", input=patched[0].data), title)
    test.assertEqual(patched[1:], entries_of(f"game/{SYSCG}")[1:])
    test.assertEqual(entries_of("patched/files/SCRIPT.PAK")[0].data, b"bonjour")
