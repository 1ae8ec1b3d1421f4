"""Translated text on indexed pictures goes in, and looks as good as pngquant can make it."""

import math
from itertools import product
from pathlib import Path

from harness import CORPUS, HostTest, main, needs_corpus

FONT = "/usr/share/fonts/truetype/dejavu/DejaVuSans-Bold.ttf"
COLOURS = ("red", "blue", "#FF8000", "#0080FF", "white")


def text(words, colour, outline="none"):
    style = ("-font", FONT, "-pointsize", "30", "-fill", colour, "-stroke", outline)
    return (*style, "-annotate", "+8+60", words, "-depth", "8")


def decibels(wanted, shown, background):
    error = 0.0
    for at in range(0, len(wanted), 4):
        one, other = wanted[at : at + 4], shown[at : at + 4]
        if one != other:
            for a, b in zip(one[:3], other[:3]):
                error += (((a - background) * one[3] - (b - background) * other[3]) / 255) ** 2
    return 10 * math.log10(255**2 * 0.75 * len(wanted) / error) if error else math.inf


class Palettes(HostTest):
    def setUp(self):
        super().setUp()
        self.need("lazuli", "pngquant")

    def quantize(self, source, target):
        self.succeed("pngquant", "--nofs", "--force", "--output", target, "256", source)

    def assert_as_good(self, template, edit):
        self.patch_file("-f", template, edit, "ours.cz")
        self.assertEqual(Path("ours.cz").read_bytes()[:15], Path(template).read_bytes()[:15])
        self.quantize(edit, "theirs.png")
        wanted, ours, theirs = (self.rgba(name) for name in (edit, "ours.cz", "theirs.png"))
        for background in (0, 255):
            goal = min(decibels(wanted, theirs, background) - 1, 50)
            self.assertGreaterEqual(decibels(wanted, ours, background), goal)
        alphas = set(zip(wanted[3::4], ours[3::4]))
        self.assertEqual({(a, b) for a, b in alphas if a in (0, 255) and a != b}, set())

    def test_translated_text(self):
        for background in ("cz:DAWN", "gem.png"):
            self.magick(background, "+repage", *text("Début", "red"), "PNG32:original.png")
            self.quantize("original.png", "indexed.png")
            self.magick("indexed.png", "-strip", "-define", "cz:depth=8", "template.cz1")
            for colour, outline in product(COLOURS, ("none", "black")):
                self.magick("template.cz1", *text("Start", colour, outline), "PNG32:edit.png")
                self.assert_as_good("template.cz1", "edit.png")

    def test_text_that_replaces_text_in_another_colour(self):
        for background, old in product(("none", "white"), ("red", "#FFD700")):
            canvas = ("-size", "160x100", f"xc:{background}")
            self.magick(*canvas, *text("Début", old, "black"), "-define", "cz:depth=8", "a.cz1")
            for colour, outline in product(COLOURS, ("none", "black")):
                self.magick(*canvas, *text("Start", colour, outline), "PNG32:edit.png")
                self.assert_as_good("a.cz1", "edit.png")

    @needs_corpus
    def test_red_text_on_a_full_palette(self):
        editing = CORPUS / "editing"
        self.assert_as_good(editing / "full-palette.cz0", editing / "full-palette-red.png")


if __name__ == "__main__":
    main()
