"""Runs what the manual shows, and checks what it names."""

import re
import shutil
from pathlib import Path

from games import entries_of, install_game
from guide import GUIDE, SYSCG, blocks, examples, sections_of_the_guide
from harness import BUILD, FIXTURES, IDENTIFY, MAGICK, MOGRIFY, ROOT, HostTest, main

PAGES = [*sorted(ROOT.glob("*.md")), *sorted(ROOT.glob("docs/*.md"))]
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


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


class Docs(HostTest):
    maxDiff = None

    def run_examples(self, text):
        for command, output in examples(text):
            with self.subTest(command=command):
                shown = self.succeed("bash", "-ec", f"exec 2>&1; {PRELUDE}{command}")
                self.assertEqual(shown.decode(), output)

    def test_examples(self):
        self.need("lazuli")
        install_game(Path("game"), FIXTURES)
        for name, copy in (
            ("sunset.lzp", "in.lzp"),
            ("gem.png", "in.png"),
            ("gem.cz4", "sprite.cz4"),
        ):
            shutil.copy(name, copy)
        Path("example").symlink_to(BUILD / "tests/hosts/example")
        for page in PAGES:
            self.run_examples(page.read_text() if page != GUIDE else "")
        self.assert_shows(self.rgba("out.png"), "sunset.png")
        title = entries_of(f"patched/{SYSCG}")[0].data
        self.assert_shows(self.rgba("cz:-", input=title), "cz:DAWN", "-flop")
        self.assert_shows(self.rgba("cz:TITLE"), "edited.png")

    def test_guide(self):
        self.need("lazuli")
        for section in sections_of_the_guide(self):
            self.run_examples(section)

    def test_code_is_quoted_from_the_example(self):
        def flush_left(code):
            return re.sub(r"^ +", "", code, flags=re.M)

        example = flush_left((ROOT / "docs/example.cpp").read_text())
        quoted = blocks((ROOT / "docs/library.md").read_text(), "cpp")
        self.assertTrue(quoted)
        for block in quoted:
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
            for path, anchor in re.findall(r"\]\(([^)#:]*)(?:#([^)]*))?\)", page.read_text()):
                target = page.parent / path if path else page
                self.assertTrue(target.exists(), f"{page.name}: {path}")
                if anchor:
                    self.assertIn(anchor, anchors_of(target), page.name)

    def test_paths_through_the_code_are_true(self):
        text = (ROOT / "docs/architecture.md").read_text()
        places = re.findall(r"`([\w:]+)\(\)`\s+in\s+`([\w/.]+)`", text)
        self.assertGreater(len(places), 10)
        for function, path in places:
            self.assertIn(f" {function}(", (ROOT / path).read_text(), path)


if __name__ == "__main__":
    main()
