"""The plug-in, in the real GIMP. GIMP starts slowly, so it opens all files in a single run."""

import os
import re
import struct
import tempfile
import zlib
from pathlib import Path

from games import font
from gimp import IS_GIMP_3, PROGRAM, open_all, quoted
from harness import (
    CORPUS,
    FIXTURES,
    ROOT,
    HostTest,
    grey_image,
    grey_lzp,
    main,
    needs_corpus,
    patched,
    stack_of,
    table,
)
from paintings import MASK, ORDER, Layer, differences_of_squares, every_operation, painting
from paintings import SOLID, TOLERANCE, VEIL, visible_difference

TRUE_PICTURE = "Picture as in LazPaint"
NORMAL, SCREEN = 28, 31
SUBTRACT, XOR = 23, 28
SITUATIONS = {
    "opaque": (True, True, False),
    "opaque with gamma": (True, True, True),
    "translucent": (False, False, False),
    "gamma": (False, False, True),
}
FOLLOW_THE_ADVICE = f"""(let ((image (open {{}})))
    (for-each (lambda (layer) (gimp-item-set-visible layer FALSE)) (layers image))
    (gimp-item-set-visible (car (gimp-image-get-layer-by-name image "{TRUE_PICTURE}")) TRUE)
    image)"""


def small(*layers, **options):
    return painting((2, 2), [Layer(name, 2, *rest) for name, *rest in layers], **options)


def files():
    sunset = (FIXTURES / "sunset.lzp").read_bytes()
    (flat,) = struct.unpack_from("<I", sunset, 28)
    old = Layer("Preview", 2, SOLID).entry()[32:]
    return {
        "sunset.LZP": sunset,
        "no extension, ü": sunset,
        "wrong.png": (FIXTURES / "gem.cz4").read_bytes(),
        "font": font(),
        "old with layers": old + b"TBGRA" + small(("Old", VEIL)).split(b"TBGRA")[1],
        "old.lzp": Layer("Flat", 2, SOLID).entry()[32:],
        "odd.lzp": painting(
            (2, 2),
            [
                Layer("A", 2, SOLID, blend=MASK),
                Layer("A", 0, b"", blend=XOR),
                Layer("a\0b %s", 2, VEIL, (-(2**31), 2**31 - 1), XOR),
                Layer("", 2, VEIL, (1, -1), blend=77, opacity=1),
                Layer("hidden", 2, VEIL, blend=XOR, visible=False),
            ],
            selected=1,
        ),
        "alone.lzp": small(("paper", SOLID, (0, 0), 1, 255, False), ("ink", VEIL, (0, 0), XOR)),
        "covered.lzp": small(("veil", VEIL), ("paper", SOLID), ("light", SOLID, (0, 0), SUBTRACT)),
        "uncovered.lzp": small(
            ("veil", VEIL), ("paper", SOLID, (1, 0)), ("%s", SOLID, (0, 0), SUBTRACT)
        ),
        "mask.lzp": small(("paper", SOLID, (0, 0), 1, 0), ("mask", SOLID, (0, 0), MASK)),
        "it's cut.lzp": sunset[:-2000],
        "flat is damaged.lzp": patched(sunset, flat + 99, bytes(512)),
        "start is damaged.lzp": patched(sunset, 0, bytes(512)),
        "nothing left.lzp": sunset[: flat + 99],
        "cut.cz4": (FIXTURES / "gem.cz4").read_bytes()[:999],
        "later": b"CZ5\0" + bytes(99),
        "large.lzp": grey_lzp(16385, 16384),
        "many.lzp": grey_lzp(1, 1, stack_of([grey_image(1, 1)] * 4097)),
        **{name: every_operation(*situation) for name, situation in SITUATIONS.items()},
    }


def real_files():
    rows = table(CORPUS / "images.tsv") if os.environ.get("LAZULI_CORPUS") else []
    return [row["file"] for row in rows if row["file"].startswith("real/")]


class PlugIn(HostTest):
    opened = {}

    def setUp(self):
        super().setUp()
        self.need(PROGRAM, "lazuli")
        if not self.opened:
            PlugIn.work = Path(self.enterClassContext(tempfile.TemporaryDirectory()))
            for name, content in files().items():
                (self.work / name).write_bytes(content)
            paths = {name: self.work / name for name in files()}
            paths |= {name: CORPUS / name for name in real_files()}
            openers = {name: f"(open {quoted(path)})" for name, path in paths.items()}
            arguments = "#:file {} #:thumb-size 80" if IS_GIMP_3 else "{} 80"
            thumbnail = f"(file-lazuli-load-thumb {arguments.format(quoted(paths['opaque']))})"
            openers["thumbnail"] = f"(car {thumbnail})"
            openers["facts"] = f"(for-each gimp-message (map number->string (cdr {thumbnail})))"
            openers["advice"] = FOLLOW_THE_ADVICE.format(quoted(paths["gamma"]))
            PlugIn.opened = open_all(openers, self.work)

    def composite(self, path):
        return self.rgba("-define", "lzp:read=composite", f"lzp:{path}")

    def named_layers(self, name):
        """Those that the message says look different."""
        said = self.opened[name].messages
        if not said:
            self.assertNotEqual(self.opened[name].layers[-1].name, TRUE_PICTURE)
            return []
        (names,) = re.findall(r"differently from LazPaint: (.*)\. To compare", said)
        self.assertEqual(len(said.splitlines()), 2, said)
        top = self.opened[name].layers[-1]
        self.assertEqual((top.name, top.is_visible, top.is_selected), (TRUE_PICTURE, False, False))
        self.assertTrue(top.rgba == self.composite(self.work / name))
        return re.findall(r'"(.*?)"', names)

    def assert_looks_as_in_lazpaint(self, name):
        self.assertEqual(self.named_layers(name), [])
        expected = self.composite(self.work / name)
        self.assertLessEqual(visible_difference(self.opened[name].shown, expected), TOLERANCE)

    def test_layers_keep_all_that_they_have(self):
        for name in ("sunset.LZP", "no extension, ü", "flat is damaged.lzp"):
            layers = self.opened[name].layers
            self.assertEqual(
                [
                    (x.name, x.offset, x.opacity, x.mode, x.is_visible, x.is_selected)
                    for x in layers
                ],
                [
                    ("Sky", (0, 0), 255, NORMAL, True, True),
                    ("Sun", (130, 70), 204, SCREEN, True, False),
                    ("Hügel", (0, 90), 255, NORMAL, True, False),
                    ('Notes, 100% "%w"', (-10, 10), 255, NORMAL, False, False),
                ],
            )
            pixels = b"".join(layer.rgba for layer in layers)
            self.assert_shows(pixels, "-define", "lzp:read=layers", "sunset.lzp")
            shown = self.opened[name].shown
            self.assertLessEqual(visible_difference(shown, self.rgba("sunset.png")), TOLERANCE)
            self.assertEqual(self.opened[name].messages, "")

    def test_oldest_files(self):
        for name, expected in (("old with layers", ("Old", VEIL)), ("old.lzp", ("Flat", SOLID))):
            self.assertEqual([(x.name, x.rgba) for x in self.opened[name].layers], [expected])

    def test_cz_is_rgba_by_its_content(self):
        for name in ("wrong.png", "font"):
            (layer,) = self.opened[name].layers
            self.assert_shows(layer.rgba, f"cz:{self.work / name}")
            self.assertEqual(self.opened[name].messages, "")

    def test_odd_layers(self):
        self.assert_looks_as_in_lazpaint("odd.lzp")
        layers = self.opened["odd.lzp"].layers
        self.assertEqual([x.name for x in layers], ["A", "A #1", "a\\x00b %s", "Layer", "hidden"])
        self.assertEqual([x.name for x in layers if x.is_selected], ["A #1"])

    def test_only_a_layer_that_looks_different_is_named(self):
        self.assert_looks_as_in_lazpaint("alone.lzp")
        self.assert_looks_as_in_lazpaint("covered.lzp")
        for name, layer in (("uncovered.lzp", "%s"), ("mask.lzp", "mask")):
            self.assertEqual(self.named_layers(name), [layer])
            opened = self.opened[name]
            self.assertGreater(visible_difference(opened.shown, opened.layers[-1].rgba), TOLERANCE)

    def test_table_of_errors_is_true(self):
        measured = {}
        for name in SITUATIONS:
            true = self.composite(self.work / name)
            measured[name] = differences_of_squares(self.opened[name].shown, true)
            different = [f"op{blend}" for blend in ORDER if measured[name][blend] > TOLERANCE]
            self.assertEqual(self.named_layers(name), different, name)
        opaque = map(max, measured["opaque"], measured["opaque with gamma"])
        source = (ROOT / "loaders/gimp/host/modes.cpp").read_text()
        stated = re.findall(r"(\d+), (\d+), (\d+)},", source)
        self.assertEqual(len(stated), 40)
        for errors, *found in zip(stated, opaque, measured["translucent"], measured["gamma"]):
            for error, levels in zip(map(int, errors), found):
                self.assertIn(levels, range(error - 2, error + 1))

    def test_damaged_layers_leave_the_flat_picture_and_advice_that_works(self):
        opened = self.opened["it's cut.lzp"]
        self.assert_shows(opened.shown, "sunset.png")
        self.assertRegex(opened.messages, "Only the flat picture is open.*cut off")
        self.paste(opened.messages.split("all that is whole: ")[1], quiet=False)
        self.assertIn(b"Sun", self.succeed("lazuli", "info", self.work / "it's cut-rescued.lzp"))

    def test_refusals(self):
        for name, cause, can_be_rescued in (
            ("start is damaged.lzp", "not a LazPaint", True),
            ("nothing left.lzp", "cut off", False),
            ("cut.cz4", "cut off", False),
            ("later", "CZ5", False),
            ("large.lzp", "too large", False),
        ):
            opened = self.opened[name]
            self.assertEqual(opened.layers, [])
            self.assertIn(cause, opened.messages)
            self.assertEqual("--rescue" in opened.messages, can_be_rescued)
        self.assertIn("4097 layers", self.opened["many.lzp"].messages)
        self.assertEqual(len(self.opened["many.lzp"].layers), 1)

    def test_preview_is_the_flat_picture_and_has_no_message(self):
        opened = self.opened["thumbnail"]
        self.assertEqual((opened.messages, opened.shown), ("", b"\x80\x80\x80\xff" * 2 * 80))

    def test_preview_gives_the_size_the_type_and_the_number_of_layers(self):
        numbers = re.findall(r"Warning: (\d+)", self.opened["facts"].messages)
        self.assertEqual(numbers, ["64", "2560", "1", "41"])

    def test_advice_shows_the_true_picture_also_where_that_is_transparent(self):
        opened = self.opened["advice"]
        self.assertIn(f'"{TRUE_PICTURE}", and hide all other layers', opened.messages)
        self.assertLessEqual(
            visible_difference(opened.shown, self.composite(self.work / "gamma")), 1
        )

    @needs_corpus
    def test_real_paintings_look_as_in_lazpaint(self):
        sums = {}
        for row in table(CORPUS / "layers.tsv"):
            sums.setdefault(row["file"], []).append(row["crc32"])
        worst = 0
        for name in real_files():
            opened = self.opened[name]
            self.assertEqual(opened.messages, "")
            expected = self.composite(CORPUS / name)
            worst = max(worst, visible_difference(opened.shown, expected))
            self.assertLessEqual(worst, TOLERANCE)
            if name in sums:
                self.assertEqual([f"{zlib.crc32(x.rgba):08x}" for x in opened.layers], sums[name])
        print(f"The real paintings are within {worst} levels.")


if __name__ == "__main__":
    main()
