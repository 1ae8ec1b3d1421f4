"""A painting goes through the real GIMP, and comes back."""

import shutil
from dataclasses import replace

from exporting import GIMP_PICTURE, ExportTest
from gimp import PLUG_IN, quoted
from harness import FIXTURES, directory_of, grey_image, grey_lzp, main
from harness import largest_difference, patched, stack_of
from paintings import SOLID, TOLERANCE, VEIL
from paintings import MASK, Layer, Stored, every_operation, painting, visible_difference

LAZPAINT_PICTURE = "Picture as in LazPaint"
XOR = 28
NIGHT = Stored(FIXTURES / "night.lzp")
SKY, MOON, TITLE = NIGHT.layers

THROUGH_XCF = (
    '(save image "between.xcf") (gimp-image-delete image) (set! image (open "between.xcf"))'
)
PAINT = '(fill "{}" \'(255 0 0) 25 25 9 9)'
WHITE_VEIL = '(add "Veil" #f \'(255 255 255) 80 5) (opacity "Veil" 50)'
# This makes LazPaint draw each layer of night.lzp from its original again.
REDRAW = ("-resample", "240,160", "-resample", "120,80")
REDRAW_TOLERANCE = 99  # Resampling softens the edges in a layer that has only pixels.

UNEDITED = {
    "operations": every_operation(False, False, False),
    "gamma": every_operation(False, False, True),
    "odd": painting(
        (2, 2),
        [
            Layer("A", 2, SOLID, blend=MASK),
            Layer("A", 0, b"", blend=XOR),
            Layer("A #1", 2, bytes([1, 2, 3, 0]) * 4, blend=32),
            Layer("a\0b %s", 2, VEIL, (-(2**31), 2**31 - 1), XOR),
            Layer("", 2, VEIL, (1, -1), blend=77, opacity=1),
            Layer(LAZPAINT_PICTURE, 2, VEIL, visible=False),
        ],
    ),
    "opacities": painting((2, 2), [Layer("", 2, VEIL, opacity=level) for level in range(256)]),
    "registries": grey_lzp(
        2,
        2,
        stack_of(
            [grey_image(2, 2, b"A")],
            directory_of(
                [
                    ("registry", [("radius", b"3")]),
                    ("layers", [("layer1", [("registry", [("tint", b"red")]), ("new", b"?")])]),
                    (
                        "originals",
                        [("{00000000-0000-0000-0000-000000000001}", [("class", b"svg")])],
                    ),
                ]
            ),
            fields_of_each=bytes([1, 0, 0, 0, 1, *[0] * 15, 255, 255, *[0] * 10]),
        ),
    ),
    **{name: (FIXTURES / f"{name}.lzp").read_bytes() for name in ("night", "sunset", "gem")},
}


class Unedited(ExportTest):
    def cases(self):
        cases = {}
        for name, content in UNEDITED.items():
            self.file(name).write_bytes(content)
            cases[f"{name} again"] = (f"{name}.lzp", "")
            cases[f"{name} by XCF"] = (f"{name}.lzp", THROUGH_XCF)
        # GIMP's File menu does this, but its scripts do not.
        cases["renamed by GIMP"] = (
            "gem.lzp",
            '(gimp-item-set-name (car (layers image)) "gem.lzp")',
        )
        cases["from 0.6"] = ("night.xcf", "")
        return cases

    def test_painting_is_the_same(self):
        for name in UNEDITED:
            for way in ("again", "by XCF"):
                self.assert_same_painting(self.file(f"{name} {way}"), self.file(name))
                self.assertNotRegex(self.messages[f"{name} {way}"], "only pixels|hidden layer")
        self.assertEqual(self.messages["night again"], "")
        self.assertEqual(self.stored("night again").selected, NIGHT.selected)

    def test_only_layer_keeps_its_name(self):
        self.assert_same_painting(self.file("renamed by GIMP"), self.file("gem"))

    def test_xcf_file_of_an_earlier_version_has_its_originals(self):
        self.assert_same_painting(self.file("from 0.6"), self.file("night"))


class Edited(ExportTest):
    def cases(self):
        self.file("xor").write_bytes(
            painting((2, 2), [Layer("paper", 2, SOLID), Layer("ink", 2, VEIL, blend=XOR)])
        )
        self.file("stencil").write_bytes(
            painting((2, 2), [Layer("paper", 2, SOLID), Layer("hole", 2, SOLID, blend=MASK)])
        )
        scale = '(gimp-layer-scale (layer "Moon") 60 40 FALSE)'
        merge = '(gimp-image-merge-down image (layer "Title") EXPAND-AS-NECESSARY)'
        of_night = {
            "retouched": PAINT.format("Sky"),
            "painted": PAINT.format("Moon") + THROUGH_XCF,
            "moved": '(gimp-layer-set-offsets (layer "Moon") 47 -3)',
            "scaled": scale,
            "duplicated": '(duplicate "Moon" "Copy") (gimp-layer-set-offsets (layer "Copy") 50 0)',
            "merged": merge,
            "deleted": '(gimp-image-remove-layer image (layer "Moon"))',
            "added": '(add "New" #f \'(0 200 0) 80 5)',
            "restyled": """(gimp-image-raise-item-to-top image (layer "Moon")) (opacity "Moon" 20)
                (hide "Title") (gimp-item-set-name (layer "Title") "Mond ü")""",
            "masked": '(mask "Moon" 0 0 30 80) (mask "Title" 0 0 120 80)',
            "veiled": WHITE_VEIL,
            "legacy veil": WHITE_VEIL + '(mode "Veil" LAYER-MODE-NORMAL-LEGACY)',
        }
        return {name: ("night.lzp", edit) for name, edit in of_night.items()} | {
            "veiled again": ("veiled.lzp", WHITE_VEIL.replace("Veil", "More")),
            "veiled and painted": (
                "veiled.lzp",
                PAINT.format(GIMP_PICTURE) + WHITE_VEIL.replace("Veil", "More"),
            ),
            "other mode": ("xor.lzp", '(mode "ink" LAYER-MODE-MULTIPLY)'),
            "painted below": ("xor.lzp", '(fill "paper" \'(9 99 9) 0 0 1 1)'),
            "painted picture": ("xor.lzp", f'(fill "{LAZPAINT_PICTURE}" \'(9 99 9) 0 0 1 1)'),
            "shown picture": ("xor.lzp", f'(gimp-item-set-visible (layer "{LAZPAINT_PICTURE}") 1)'),
            "painted stencil": (
                "stencil.lzp",
                '(gimp-drawable-fill (car (gimp-layer-get-mask (layer "hole"))) FILL-WHITE)',
            ),
            "combined": (
                "sunset.lzp",
                """(let ((title (car (layers (open "night.lzp")))))
                     (put (car (gimp-layer-new-from-drawable title image)) "Title" #f))""",
            ),
        }

    def assert_lazpaint_shows_what_gimp_did(self, name):
        self.assert_looks_as_in_gimp(name)
        for actions, levels in (((), TOLERANCE), (REDRAW, REDRAW_TOLERANCE)):
            shown = self.shown_by_lazpaint(self.file(name), *actions)
            self.assertLessEqual(visible_difference(shown, self.shown_by_gimp(name)), levels)

    def test_lazpaint_shows_each_edit(self):
        for name in ("retouched", "painted", "moved", "scaled", "duplicated", "deleted"):
            self.assert_lazpaint_shows_what_gimp_did(name)
        for name in ("added", "restyled", "masked", "legacy veil"):
            self.assert_lazpaint_shows_what_gimp_did(name)

        # GIMP lets the result of a merge blend in linear light, which shows at its soft edges.
        self.assert_differs_by("merged", '"Moon"')
        shown = self.shown_by_lazpaint(self.file("merged"), *REDRAW)
        self.assertLessEqual(visible_difference(shown, self.rgba("night.lzp")), REDRAW_TOLERANCE)

    def test_lazpaint_would_show_an_original_that_has_stayed_behind(self):
        data = self.file("moved").read_bytes()
        identity = (FIXTURES / "night.lzp").read_bytes().split(MOON.guid)[1][:24]
        self.file("stale").write_bytes(patched(data, data.index(MOON.guid) + 16, identity))
        shown = self.shown_by_lazpaint(self.file("stale"), *REDRAW)
        self.assertGreater(
            visible_difference(shown, self.shown_by_gimp("moved")), 2 * REDRAW_TOLERANCE
        )

    def test_untouched_layers_keep_their_originals(self):
        moved = replace(MOON, offset=(47, -3), matrix=(1, 0, 47, 0, 1, -3))
        renamed = replace(TITLE, name="Mond ü".encode(), visible=False)
        for name, layers in (
            ("retouched", [SKY, MOON, TITLE]),
            ("moved", [SKY, moved, TITLE]),
            ("deleted", [SKY, TITLE]),
            ("added", [SKY, MOON, TITLE, replace(SKY, name=b"New", size=(30, 30), offset=(80, 5))]),
            ("restyled", [SKY, renamed, replace(MOON, opacity=51)]),
        ):
            self.assertEqual((self.stored(name).layers, self.stored(name).files), (layers, {}))
            self.assertEqual(self.messages[name], "")
        self.assertEqual(self.stored("combined").layers[-1], TITLE)

    def test_changed_layer_becomes_pixels_and_is_named(self):
        for name in ("painted", "scaled", "merged", "masked"):
            stored = self.stored(name)
            self.assertEqual((any(stored.layers[1].guid), stored.files), (False, {}))
            self.assertEqual(TITLE in stored.layers, name != "merged")
            self.assertIn('are now only pixels: "Moon".', self.messages[name])

    def test_copy_has_an_original_of_its_own(self):
        _, moon, _, copy = self.stored("duplicated").layers
        self.assertEqual((moon, copy.original), (MOON, MOON.original))
        self.assertNotEqual(copy.guid, MOON.guid)

    def test_flat_picture_and_thumbnail_are_lazpaints(self):
        self.assert_differs_by("veiled", '"Veil"')
        shown = self.shown_by_lazpaint(self.file("veiled"))
        for part in ("lzp:read=flat", "lzp:read=thumbnail"):
            self.assertLessEqual(
                largest_difference(shown, self.rgba("-define", part, self.file("veiled"))), 1
            )

    def test_gimps_picture_replaces_an_earlier_one_unless_that_was_painted_on(self):
        for name, count in (("veiled again", 1), ("veiled and painted", 2)):
            self.assert_differs_by(name, '"More"')
            self.assertEqual(self.stored(name).names.count(GIMP_PICTURE), count)

    def test_operation_follows_the_mode(self):
        self.assertEqual(self.stored("other mode").layers[1].blend, 16)
        self.assertEqual(self.stored("painted below").layers[1].blend, XOR)
        self.assert_differs_by("painted below", '"ink"')
        self.assertEqual(self.stored("painted stencil").layers[1].blend, MASK)
        self.assert_looks_as_in_gimp("painted stencil")
        self.assertFalse(any(self.rgba(self.file("painted stencil"))))

    def test_lazpaints_picture_is_exported_only_if_it_has_changed(self):
        self.assertNotIn(LAZPAINT_PICTURE, self.stored("painted below").names)
        for name in ("painted picture", "shown picture"):
            self.assertEqual(self.stored(name).names, ["paper", "ink", LAZPAINT_PICTURE])


class Replacing(ExportTest):
    def cases(self):
        night = (FIXTURES / "night.lzp").read_bytes()
        self.file("cut").write_bytes(night[: night.index(b"Moon")])
        self.file("bad layer").write_bytes(patched(night, night.index(b"Moon") + 30, bytes(64)))
        self.file("bad shapes").write_bytes(night[:-9])
        self.file("newer").write_bytes(night.replace(b"#ffe680", b"#ff0000"))
        sunset = (FIXTURES / "sunset.lzp").read_bytes()
        self.file("bad pixels").write_bytes(patched(sunset, sunset.index(b"Sun") + 99, bytes(64)))
        for name in ("kept", "lost", "full", "twice", "twice (before GIMP)", "target", "ü" * 120):
            self.file(name).write_bytes(night)
        self.file("link").symlink_to("target.lzp")
        # The plug-in may write only small files, as if the disk were nearly full.
        plug_in = self.work / "plug-ins/file-lazuli/file-lazuli"
        plug_in.parent.mkdir(parents=True)
        plug_in.write_text(f'#!/bin/sh\nexec prlimit --fsize=99000 {quoted(PLUG_IN)} "$@"\n')
        plug_in.chmod(0o755)
        for name in ("cut", "bad layer", "bad shapes", "newer", "bad pixels"):
            shutil.copy(self.file(name), self.file(f"old {name}"))
        paint = PAINT.format("Moon")
        return {
            "kept": ("kept.lzp", PAINT.format("Sky")),
            "sunset": ("sunset.lzp", '(gimp-image-remove-layer image (layer "Sun"))'),
            "lost": ("lost.lzp", paint + '(export image "lost.lzp")'),
            **{name: (f"{name}.lzp", paint) for name in ("twice", "link", "ü" * 120)},
            **{
                name: (f"{name}.lzp", "")
                for name in ("cut", "bad layer", "bad shapes", "bad pixels")
            },
            "newer": ("night.lzp", ""),
            "full": ("full.lzp", "(gimp-image-scale image 1800 1200)"),
            "large": (
                "night.lzp",
                """(put (new-layer image "" 65536 1 RGBA-IMAGE) "Wide" #f)
                (export image "night.lzp")""",
            ),
            "cz": ("gem.cz4", '(export image "gem.cz4")'),
        }

    def copies_of(self, name):
        return sorted(path.name for path in self.work.glob(f"{name} (*"))

    def test_no_copy_is_kept_unless_an_original_is_lost(self):
        for name in ("kept", "sunset"):
            self.assertEqual((self.copies_of(name), self.messages[name]), ([], ""))
        self.assertEqual(len(self.stored("sunset").layers), 3)

    def test_old_file_is_kept_under_a_free_name(self):
        self.assertEqual(self.copies_of("lost"), ["lost (before GIMP).lzp"])
        for name, copy in (
            ("lost", "lost (before GIMP)"),
            ("twice", "twice (before GIMP 2)"),
            ("link", "link (before GIMP)"),
            ("ü" * 120, "ü" * 110 + " (before GIMP)"),
        ):
            self.assertIn(f'it is kept as "{copy}.lzp".', self.messages[name])
            self.assert_same_file(self.file(copy), "night.lzp")
            self.assertEqual(self.stored(name).layers[1].original, {})
        self.assertTrue(self.file("link").is_symlink())

    def test_damaged_file_and_newer_shapes_are_kept(self):
        for name in ("cut", "bad layer", "bad shapes", "bad pixels", "newer"):
            self.assert_same_file(self.file(f"{name} (before GIMP)"), self.file(f"old {name}"))
        self.assertEqual(self.stored("bad shapes").names, NIGHT.names)
        self.assertIn("their shapes cannot be read", self.messages["opening bad shapes"])

    def test_failed_export_leaves_the_old_file(self):
        self.assertIn('the layer "Wide" is too large', self.messages["large"])
        self.assertIn("File too large", self.messages["full"])
        self.assertIn("Unknown file type", self.messages["cz"])
        for name, old in (("night.lzp",) * 2, ("full.lzp", "night.lzp"), ("gem.cz4",) * 2):
            self.assert_same_file(self.work / name, old)
        self.assertEqual(self.copies_of("night") + self.copies_of("full"), [])


if __name__ == "__main__":
    main()
