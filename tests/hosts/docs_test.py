"""Runs what the docs show. In a `console` block, "$ " starts a command; the rest is its output."""

import re
import shutil
from pathlib import Path

from harness import BUILD, IDENTIFY, MAGICK, MOGRIFY, ROOT, HostTest, main

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
CLOSING_LINE = rb"lazuli: \d+ converted, 0 skipped, 0 failed\n"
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
        Path("game").mkdir()
        for name, copy in (
            ("sunset.lzp", "in.lzp"),
            ("gem.png", "in.png"),
            ("gem.cz4", "sprite.cz4"),
            ("gem.cz4", "game/GEM"),
            ("DAWN", "game/DAWN"),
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
        self.assert_shows(self.rgba("cz:translated/DAWN"), "cz:game/DAWN", "-flop")
        self.assert_shows(self.rgba("cz:DAWN.new"), "edited.png")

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
