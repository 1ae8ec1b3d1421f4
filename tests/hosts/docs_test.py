"""Runs what the docs show. In a `console` block, "$ " starts a command; the rest is its output."""

import re
import shutil
from pathlib import Path

from games import entries_of, install_game
from harness import BUILD, FIXTURES, IDENTIFY, MAGICK, MOGRIFY, ROOT, HostTest, main

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
CLOSING_LINE = rb"lazuli: \d+ converted, \d+ skipped, 0 failed.*\n"
PRELUDE = f"""
magick() {{
    case $1 in
    convert) {MAGICK} "${{@:2}}" ;;
    identify) {" ".join(map(str, IDENTIFY))} "${{@:2}}" ;;
    mogrify) {" ".join(map(str, MOGRIFY))} "${{@:2}}" ;;
    *) {MAGICK} "$@" ;;
    esac
}}
"""


def blocks(language):
    found = [
        (page, block)
        for page in PAGES
        for block in re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.M | re.S)
    ]
    assert found, language
    return found


class Docs(HostTest):
    def test_commands(self):
        self.need("lazuli")
        install_game(Path("game"), FIXTURES)
        for name, copy in (
            ("sunset.lzp", "in.lzp"),
            ("gem.png", "in.png"),
            ("gem.cz4", "sprite.cz4"),
        ):
            shutil.copy(name, copy)
        Path("example").symlink_to(BUILD / "tests/hosts/example")
        for page, block in blocks("console"):
            for step in re.split(r"^\$ ", block, flags=re.M)[1:]:
                command, output = re.split(r"(?<!\\)\n", step, maxsplit=1)
                with self.subTest(page=page.name, command=command):
                    result = self.attempt("bash", "-ec", PRELUDE + command)
                    complaints = re.sub(CLOSING_LINE, b"", result.stderr)
                    self.assertEqual((result.returncode, complaints), (0, b""))
                    self.assertEqual(result.stdout.decode(), output)
        self.assert_shows(self.rgba("out.png"), "sunset.png")
        title = entries_of("patch/files/image/SYSCG.PAK")[0].data
        self.assert_shows(self.rgba("cz:-", input=title), "cz:DAWN", "-flop")
        self.assertEqual(
            entries_of("game/files/image/SYSCG.PAK")[0].data, Path("DAWN").read_bytes()
        )
        self.assertEqual(entries_of("FONT.PAK")[1].data, b"a tablemore")
        self.assert_shows(self.rgba("cz:TITLE"), "edited.png")

    def test_code_is_quoted_from_the_example(self):
        def flush_left(code):
            return re.sub(r"^ +", "", code, flags=re.M)

        example = flush_left((ROOT / "docs/example.cpp").read_text())
        for _, block in blocks("cpp"):
            self.assertIn(flush_left(block), example)

    def test_every_define_and_property_is_documented(self):
        sources = "".join(path.read_text() for path in ROOT.glob("loaders/imagemagick/**/*.cpp"))
        page = (ROOT / "docs/imagemagick.md").read_text()
        names = set(re.findall(r'"((?:lzp|cz):[a-z-]+)', sources))
        self.assertEqual(
            {name for name in names if not re.search(f"`(-define )?{name}", page)}, set()
        )
        self.assertIn("lzp:show", names)

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for target in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")


if __name__ == "__main__":
    main()
