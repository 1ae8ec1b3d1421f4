"""Runs what the manual shows, and checks what it names."""

import json
import re
import shutil
from pathlib import Path

from games import entries_of, install_game, put
from guide import GUIDE, SYSCG, blocks, examples, sections_of_the_guide
from harness import (
    BUILD,
    CORPUS,
    IDENTIFY,
    IS_MAGICK_7,
    MAGICK,
    MOGRIFY,
    ROOT,
    HostTest,
    main,
    names_in,
    needs_corpus,
)

PAGES = [*sorted(ROOT.glob("*.md")), *sorted(ROOT.glob("docs/*.md"))]
PAINTERS_GUIDE = ROOT / "docs/painting.md"
MONTAGE = [MAGICK, "montage"] if IS_MAGICK_7 else [MAGICK.with_name("montage")]
PRELUDE = f"""
magick() {{
    case $1 in
    convert) {MAGICK} "${{@:2}}" ;;
    identify) {" ".join(map(str, IDENTIFY))} "${{@:2}}" ;;
    montage) {" ".join(map(str, MONTAGE))} "${{@:2}}" ;;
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

    def run_examples(self, text, with_their_output=True):
        for command, output in examples(text):
            with self.subTest(command=command):
                result = self.attempt("bash", "-ec", f"exec 2>&1; {PRELUDE}{command}")
                shown = result.stdout.decode()
                # A failure that the manual shows ends with advice.
                must_fail = bool(
                    re.search(r"^(?!.*warning).*this \w+ .*: lazuli convert", output, re.M)
                )
                self.assertEqual(result.returncode, int(must_fail), shown)
                if with_their_output:
                    self.assertEqual(re.sub(r"^convert\S*:", "magick:", shown, flags=re.M), output)

    def try_recipes(self, painting, picture="gem.png", with_their_output=False):
        self.need("lazuli")
        install_game(Path("game"), Path())
        for name, copy in ((painting, "in.lzp"), (picture, "in.png"), ("gem.cz4", "sprite.cz4")):
            shutil.copyfile(name, copy)
        Path("example").symlink_to(BUILD / "tests/hosts/example")
        for page in PAGES:
            if page not in (GUIDE, PAINTERS_GUIDE):
                self.run_examples(page.read_text(), with_their_output)

        self.assert_shows(self.rgba(painting), "out.png")
        title = entries_of(f"game/{SYSCG}")[0].data
        self.assert_shows(self.rgba("cz:-", input=title), "cz:DAWN", "-flop")
        self.assert_shows(self.rgba("cz:TITLE"), "edited.png")
        self.assertEqual(self.layers_of("back.lzp"), self.layers_of("in.lzp"))
        self.assertEqual(self.layers_of("more.lzp"), self.layers_of("in.lzp") + ["Gem"])
        self.assertNotIn(b"lzp:", Path("out.png").read_bytes())
        self.assertEqual(self.info("%g", "part.png"), "50x10+0+0")

    def layers_of(self, name):
        """The names of those that PSD can hold."""
        layers = json.loads(self.succeed("lazuli", "info", "--json", name))["layers"]
        return [
            layer["name"]
            for layer in layers
            if layer["visible"] and layer["opacity"] > 0 and layer["blend"] != "Mask"
        ]

    def test_examples(self):
        self.try_recipes("sunset.lzp", with_their_output=True)
        self.assert_shows(self.rgba("out.png"), "sunset.png")

    def test_examples_on_other_files(self):
        self.magick("sunset.png", "-colors", "40", "-define", "cz:depth=8", "cz3:DAWN")
        self.magick("blends-gamma.png", "-repage", "99x99-5+7", "gem.cz4")
        self.try_recipes("blends.lzp", "sunset.png")

    def test_examples_on_a_flat_painting(self):
        self.try_recipes("gem.lzp")

    @needs_corpus
    def test_examples_on_a_painting_with_originals(self):
        self.try_recipes(CORPUS / "real/LedOnOff.lzp")

    def test_guide(self):
        self.need("lazuli")
        for section in sections_of_the_guide(self):
            self.run_examples(section)

    def test_guide_for_painters(self):
        self.need("lazuli")
        for name, fixture in (
            ("Evening hills.lzp", "sunset.lzp"),
            ("Evening hills.png", "sunset.png"),
            ("Harbour.lzp", "sunset.lzp"),
            ("gemme taillée (v2).lzp", "gem.lzp"),
            ("ideas.txt", "make.sh"),
            ("2019/first try.lzp", "blends.lzp"),
        ):
            put(f"art/{name}", Path(fixture).read_bytes())
        before, rescuing = PAINTERS_GUIDE.read_text().split("## Finding damaged")
        self.run_examples(before)
        self.assertEqual(len(names_in("png")), 3)
        self.assert_shows(self.rgba("sunset.png"), "png/Evening hills.png")
        self.assertEqual(self.info("%w", "sheet.png"), str(3 * 256))
        sky = self.rgba("sheet.png", "-crop", "1x1+128+30")
        self.assertGreater(sky[2], sky[0] + 50)

        put("art/Harbour.lzp", Path("sunset.lzp").read_bytes()[:-2000])
        self.run_examples(rescuing)
        self.assert_close(self.rgba("sunset.png"), "Harbour-rescued.lzp")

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
