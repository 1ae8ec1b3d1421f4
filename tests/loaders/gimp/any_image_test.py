"""What only GIMP can hold is exported too, by the real GIMP."""

import re
from dataclasses import replace

from colors import ADOBE_RGB, power, profile
from exporting import ExportTest
from gimp import IS_GIMP_3, quoted
from harness import FIXTURES, largest_difference, main
from paintings import MASK, Stored

SKY, MOON, TITLE = Stored(FIXTURES / "night.lzp").layers

# By their numbers, since the two versions have other names for them.
PRECISIONS = {"8 linear": 100, "16 linear": 200, "16": 250, "float linear": 600}
ADOBE = "(gimp-image-convert-color-profile-from-file image ADOBE 1 TRUE)"
COLORS = {
    "grey": "(gimp-image-convert-grayscale image)",
    "grey 16": "(gimp-image-convert-grayscale image) (gimp-image-convert-precision image 200)",
    "indexed": '(gimp-image-convert-indexed image 0 0 8 FALSE FALSE "")',
    "no alpha": "(gimp-image-flatten image)",
    **{name: f"(gimp-image-convert-precision image {n})" for name, n in PRECISIONS.items()},
    "adobe": ADOBE,
    "adobe linear": ADOBE + "(gimp-image-convert-precision image 600)",
}

# These have the layers Sky, A and B, of which the last two overlap unless B is moved.
TWO = """(gimp-image-remove-layer image (layer "Moon"))
    (gimp-image-remove-layer image (layer "Title"))
    (group "G" #f) (add "A" "G" '(250 120 0) 10 30) (add "B" "G" '(90 200 250) 25 40)"""
APART = '(gimp-layer-set-offsets (layer "B") 60 40)'
MULTIPLY, PASS = '(mode "{}" LAYER-MODE-MULTIPLY-LEGACY)', '(mode "{}" LAYER-MODE-PASS-THROUGH)'
FAINT = '(mode "G" LAYER-MODE-NORMAL-LEGACY) (opacity "G" 40)'
GROUPED = '(group "G" #f) (move-into "Moon" "G") (move-into "Title" "G")'
SEPARATE, MERGED = ["Sky", "A", "B"], ["Sky", "G"]
GROUPS = {
    "plain": ("", SEPARATE),
    "hidden": (FAINT + '(hide "G")', SEPARATE),
    "faint": (FAINT, MERGED),
    "faint and apart": (FAINT + APART, SEPARATE),
    "faint with one shown": (FAINT + '(hide "A")', SEPARATE),
    "blended": (MULTIPLY.format("G"), MERGED),
    "blended and apart": (MULTIPLY.format("G") + APART, SEPARATE),
    "blending inside": (
        MULTIPLY.format("B") + '(gimp-layer-set-offsets (layer "B") 10 30)',
        MERGED,
    ),
    "blending at its bottom": (MULTIPLY.format("A"), SEPARATE),
    "blending through": (PASS.format("G") + MULTIPLY.format("B"), SEPARATE),
    "blending on nothing": (
        '(move-into "Sky" "G") (gimp-image-lower-item-to-bottom image (layer "Sky"))'
        + MULTIPLY.format("B"),
        SEPARATE,
    ),
    "masked": ('(mask "G" 0 0 33 80)', MERGED),
    "nested": ('(group "H" "G") (move-into "B" "H") (group "empty" "H")', SEPARATE),
    "locked": (FAINT + '(gimp-item-set-lock-content (layer "G") TRUE)', MERGED),
    "with a hidden layer": (
        FAINT + '(group "H" "G") (add "C" "H" \'(0 0 0) 0 0) (hide "C")',
        ["Sky", "C", "G"],
    ),
}

MODES = {
    "MULTIPLY-LEGACY": 16,
    "SCREEN": 3,
    "OVERLAY": 13,
    "ADDITION": 4,
    "ADDITION-LEGACY": 5,
    "DIFFERENCE": 19,
    "SUBTRACT": 22,
    "ERASE": MASK,
    "GRAIN-EXTRACT": 1,
}
TEXT = (
    '(gimp-text-layer-new image "Hi" (car (gimp-context-get-font)) 30 UNIT-PIXEL)'
    if IS_GIMP_3
    else '(gimp-text-layer-new image "Hi" "DejaVu Sans" 30 UNIT-PIXEL)'
)
INVERT = (
    '(gimp-drawable-append-new-filter (layer "{}") "gegl:invert-gamma" "" LAYER-MODE-REPLACE 1)'
)


class AnyImage(ExportTest):
    def cases(self):
        icc = self.work / "adobe.icc"
        icc.write_bytes(profile(ADOBE_RGB, power(2.2)))
        adobe = quoted(icc if IS_GIMP_3 else icc.as_uri())
        paste = """(gimp-image-select-rectangle image CHANNEL-OP-REPLACE 0 40 20 20)
            (gimp-edit-named-copy-visible image "piece") (gimp-selection-none image)
            (gimp-layer-set-offsets
              (car (gimp-edit-named-paste (layer "Sky") "piece" FALSE)) 90 5)"""
        of_night = {
            **{f"group {name}": TWO + edit for name, (edit, _) in GROUPS.items()},
            **{
                name: f'(add "New" #f \'(90 200 150) 70 20) (mode "New" LAYER-MODE-{name})'
                for name in MODES
            },
            "grouped shapes": GROUPED + '(mode "G" LAYER-MODE-NORMAL-LEGACY)',
            "merged shapes": GROUPED + FAINT,
            "deep shapes": "(gimp-image-convert-precision image 200)",
            "mask switched off": """(mask "Moon" 0 0 9 9)
                (gimp-layer-set-apply-mask (layer "Moon") FALSE)""",
            "quick mask": """(gimp-image-convert-precision image 200)
                (gimp-image-insert-channel image
                  (car (gimp-channel-new-from-component image CHANNEL-RED "red")) 0 0)
                (gimp-item-set-visible (car (gimp-image-get-channel-by-name image "red")) TRUE)""",
            "bad parasite": """
                (gimp-item-attach-parasite (layer "Moon") '("lazuli-layer" 1 "LazPaint"))
                (gimp-image-attach-parasite image '("lazuli-painting" 1 "?"))""",
            "text": f'(put (car {TEXT}) "Text" #f)',
            "pasted": paste,
            "selection": "(gimp-image-select-rectangle image CHANNEL-OP-REPLACE 0 0 9 9)",
            "unchanged": f"""{TWO} {FAINT} {ADOBE} (mask "A" 0 0 20 80) {paste}
                (save image "before.xcf") (export image "unchanged.lzp")
                (save image "after.xcf")""",
        }
        if IS_GIMP_3:
            of_night |= {
                "filter": INVERT.format("Moon") + of_night["selection"],
                "group filter": TWO + INVERT.format("G"),
            }
        remove = "(lambda (one) (gimp-image-remove-layer image one))"
        return {
            "no layers": ("blends.lzp", f"(for-each {remove} (cdr (layers image)))"),
            **{
                name: ("night.lzp", edit.replace("ADOBE", adobe)) for name, edit in of_night.items()
            },
            **{name: ("sunset.png", edit.replace("ADOBE", adobe)) for name, edit in COLORS.items()},
        }

    def test_every_kind_of_color(self):
        for name in COLORS:
            self.assert_looks_as_in_gimp(name)
            self.assertTrue(self.shown_by_lazpaint(self.file(name)) == self.rgba(self.file(name)))
        for name, levels in (("16 linear", 0), ("16", 0), ("float linear", 0), ("adobe", 2)):
            picture = self.rgba(self.file(name))
            self.assertLessEqual(largest_difference(picture, self.rgba("sunset.png")), levels)

    def test_group_is_merged_only_if_it_must_be(self):
        for name, (_, layers) in GROUPS.items():
            self.assert_looks_as_in_gimp(f"group {name}")
            self.assertEqual(self.stored(f"group {name}").names, layers)

    def test_originals_survive_what_leaves_their_pixels_alone(self):
        for name in (
            "grouped shapes",
            "deep shapes",
            "mask switched off",
            "selection",
            "quick mask",
        ):
            self.assert_same_painting(self.file(name), self.work / "night.lzp")
            self.assertEqual(self.messages[name], "")
        self.assertIn('only pixels: "Moon", "Title".', self.messages["merged shapes"])

    def test_modes_that_the_painter_has_chosen(self):
        for name, blend in MODES.items():
            self.assertEqual(self.stored(name).layers[3].blend, blend)
        for name in ("MULTIPLY-LEGACY", "SCREEN", "OVERLAY", "DIFFERENCE", "ERASE"):
            self.assert_looks_as_in_gimp(name)
        self.assert_differs_by("GRAIN-EXTRACT", '"New"')

    def test_layer_with_a_damaged_parasite_is_exported_as_pixels(self):
        self.assert_looks_as_in_gimp("bad parasite")
        self.assertEqual(
            self.stored("bad parasite").layers, [SKY, replace(SKY, name=b"Moon"), TITLE]
        )

    def test_text_becomes_pixels(self):
        self.assertEqual(self.stored("text").names[3], "Text")
        self.assertIn(b"\xff", self.pixels(self.file("text"), "-define", "lzp:show=Text")[3::4])

    def test_pasted_piece_is_anchored(self):
        self.assert_looks_as_in_gimp("pasted")
        self.assertEqual(self.stored("pasted").layers, [SKY, MOON, TITLE])
        self.assertNotEqual(self.rgba(self.file("pasted")), self.rgba("night.lzp"))

    def test_image_that_has_only_lazpaints_picture_is_blank(self):
        self.assertEqual(self.rgba(self.file("no layers")), bytes(4 * 160 * 24))

    def test_image_in_gimp_does_not_change(self):
        # GIMP counts the copies of the layers in this property.
        counter = re.compile(rb"\0\0\0\x14\0\0\0\x04....", re.S)
        before, after = (
            counter.sub(b"", (self.work / name).read_bytes(), count=1)
            for name in ("before.xcf", "after.xcf")
        )
        self.assertTrue(before == after)

    if IS_GIMP_3:

        def test_filters_are_applied(self):
            for name in ("filter", "group filter"):
                self.assert_looks_as_in_gimp(name)
            self.assertIn('only pixels: "Moon".', self.messages["filter"])
            self.assertEqual(self.stored("group filter").names, MERGED)


if __name__ == "__main__":
    main()
