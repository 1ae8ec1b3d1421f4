"""An edit arrives as it was drawn, or fails. Each way out that a message names is followed."""

import json
import os
import re
import shutil
from pathlib import Path

from games import FONT_ALPHAS, archive, cz0, dot, entries_of, font, png, put
from games import swap_red_and_blue, white
from harness import contents_of, main, patched
from translations import Translation

SOFT = white(range(256))
SPRITE = cz0((16, 16), 32, SOFT, offset=(5, 6))
FLAT = white([255] * 256)
HARD = white([0] * 128 + [255] * 128)
WARM = b"".join(bytes([200, 10 * level, 30, 255]) for level in range(16))
INDEXED = cz0((16, 1), 4, WARM + bytes.fromhex("1032547698badcfe"))
PLACED = patched(SPRITE, 16, bytes(4))
ON_A_CANVAS = patched(PLACED, 24, b"\x80\2\xe0\1")

# The template, the name and the content of the edit, and the cause.
ACCIDENTS = (
    (SPRITE, "A.png", png(16, FLAT), "has no transparency"),
    (png(16, SOFT), "A.png", png(16, FLAT), "has no transparency"),
    (SPRITE, "A", cz0((16, 16), 32, FLAT, offset=(9, 9)), "has no transparency"),
    (SPRITE, "A.png", png(16, HARD), "has lost its soft edges"),
    (INDEXED, "A.png", png(16, swap_red_and_blue(WARM)), "red and blue seem swapped"),
    (SPRITE, "A", PLACED, "has lost its template's offset of +5+6, so"),
    (ON_A_CANVAS, "A", PLACED, "has lost its template's canvas of 640x480, so"),
)


class Accidents(Translation):
    def start(self, template, name, edit):
        for folder in ("old", "png", "out", "release"):
            shutil.rmtree(folder, ignore_errors=True)
        self.make_game("old", A=template, SEEN=b"hello")
        put("png/A.PAK/SEEN", b"bonjour")
        put(f"png/A.PAK/{name}", edit)

    def assert_fails(self, cause):
        self.fail_with(cause, "diff", "--edits", "old", "png")
        said = self.fail_with(cause, "patch", "old", "png", "out")
        self.assertEqual(contents_of("out"), {})
        return said

    def write_what_is_shown(self, message):
        text, path = re.search(r"write (\{.*\}) into (\S+json)", message).groups()
        put(path, text.encode())

    def assert_arrives(self, name):
        self.assertNotIn("warning", self.patch())
        self.assertEqual(
            self.diff("--versions", name, "out/A.PAK/A").get("A", {}).get("pixels", 0), 0
        )

    def test_each_fails_until_it_is_meant_and_its_release_passes(self):
        for template, name, edit, cause in ACCIDENTS:
            self.start(template, name, edit)
            self.write_what_is_shown(self.assert_fails(cause))
            self.assert_arrives(f"png/A.PAK/{name}")
            self.patch("--loose", output="release")
            self.patch_file("-f", "old", "release", "installed")
            self.assertEqual(contents_of("installed"), contents_of("out"))

    def test_header_file_that_exists_gets_the_key_added(self):
        self.start(SPRITE, "A.png", png(16, FLAT))
        put("png/A.PAK/a.header.json.txt", b'{"as_drawn": false}')
        self.assert_fails('add "as_drawn": true to png/A.PAK/a.header.json.txt.')
        put("png/A.PAK/a.header.json.txt", b'{"as_drawn": true}')
        self.assert_arrives("png/A.PAK/A.png")

    def test_lost_transparency_is_mended_by_saving_again(self):
        self.start(SPRITE, "A.png", png(16, FLAT))
        self.assert_fails("save it again with its alpha channel")
        put("png/A.PAK/A.png", png(16, SOFT[:512] + FLAT[512:]))
        self.assert_arrives("png/A.PAK/A.png")

    def test_lost_offset_is_mended_by_a_png_file_or_a_header_file(self):
        self.start(SPRITE, "A", PLACED[:-4] + white([7]))
        self.assert_fails("replace it by a PNG file, which gets the template's header")
        put("png/A.PAK/A.header.json", b'{"offset": {"x": 5, "y": 6}}')
        self.assert_arrives("png/A.PAK/A")
        self.assertEqual(entries_of("out/A.PAK")[0].data, SPRITE[:-4] + white([7]))
        os.remove("png/A.PAK/A.header.json")
        put("png/A.PAK/A.png", png(16, SOFT[:-4] + white([7])))
        os.remove("png/A.PAK/A")
        self.assert_arrives("png/A.PAK/A.png")
        self.assertEqual(entries_of("out/A.PAK")[0].data, SPRITE[:-4] + white([7]))

    def test_accident_in_a_whole_archive(self):
        self.make_game("old", A=SPRITE)
        put("png/A.PAK", archive([("A", PLACED)]))
        said = self.assert_fails("first replace the archive by a folder of its entries")
        os.rename("png/A.PAK", "built.pak")
        self.succeed("lazuli", "extract", "built.pak", "png/A.PAK")
        self.write_what_is_shown(said)
        self.assert_arrives("built.pak/A")

    def test_accident_in_a_stream(self):
        put("template", SPRITE)
        said = self.attempt("lazuli", "patch", "template", "-", "out", input=png(16, FLAT)).stderr
        self.assertIn(b"first save the picture as the file EDIT.png", said)
        put("EDIT.png", png(16, FLAT))
        self.write_what_is_shown(said.decode())
        self.patch_file("template", "EDIT.png", "out")

    def test_release_without_a_list_passes_with_a_warning(self):
        flat = SPRITE[:64] + FLAT
        self.start(SPRITE, "A", flat)
        put("old/LOOSE", SPRITE)
        put("png/LOOSE", flat)
        self.assertEqual(self.patch().count("goes in as it is, although the picture has no"), 2)
        self.assertEqual(entries_of("out/A.PAK")[0].data, flat)
        self.assertEqual(Path("out/LOOSE").read_bytes(), flat)

    def test_what_is_no_sound_picture_fails_even_as_drawn(self):
        dawn = Path("DAWN").read_bytes()
        for name, edit, cause in (
            ("A", dot(1)[:-1], "cut off"),
            ("A", dawn[:-400] + b"\xff" * 400, "code"),
            ("A", patched(dot(1), 12, b"\7"), "depth"),
            ("A", b"\xff\xd8\xff\xe0", "replace it by a PNG file with the name A.png"),
            ("A", Path("gem.lzp").read_bytes(), "is a CZ0 picture and this file is not"),
            ("A.psd", b"8BPS", "save it as PNG, as png/A.PAK/A.png"),
            ("A.jpg", b"\xff\xd8\xff\xe0", "save it as PNG, as png/A.PAK/A.png"),
        ):
            self.start(dot(1), name, edit)
            put("png/A.PAK/A.header.json", b'{"as_drawn": true}')
            self.assert_fails(cause)
        self.start(dot(1), "A.png", png(1, white([255])))
        self.assert_arrives("png/A.PAK/A.png")

    def test_picture_that_lazuli_cannot_read_may_replace_its_like(self):
        self.start(b"CZ5" + dot(1)[3:], "A", b"CZ5" + dot(2)[3:])
        self.assertNotIn("warning", self.patch())
        self.assertEqual(entries_of("out/A.PAK")[0].data, b"CZ5" + dot(2)[3:])

    def test_games_own_jpeg_file_is_no_edit_of_its_namesake(self):
        put("old/A", dot(1))
        for folder in ("old", "png"):
            put(f"{folder}/A.jpg", b"\xff\xd8\xff\xe0")
        self.assertIn("0 pictures changed; 0 unchanged, 1 skipped, 0 failed", self.patch())

    def test_other_colour_in_a_palette_of_one_colour(self):
        red = white(FONT_ALPHAS[:-1]) + b"\xff\0\0\xff"
        self.succeed("lazuli", "convert", "--to=cz2", "-", "font.cz2", input=font())
        for template in (font(), Path("font.cz2").read_bytes()):
            self.start(template, "A.png", png(16, red))
            self.fail_with("1 pixel(s)", "diff", "--edits", "--true-color", "old", "png")
            self.write_what_is_shown(self.assert_fails("so draw in white (#FFFFFF)"))
            self.assert_arrives("png/A.PAK/A.png")
            info = json.loads(self.succeed("lazuli", "info", "--json", "out/A.PAK/A"))
            self.assertEqual(info["depth"], 32)
            self.start(template, "A.png", png(16, red[:-4] + white([200])))
            self.assert_arrives("png/A.PAK/A.png")

    def test_alpha_that_a_palette_of_one_colour_lacks(self):
        faint = cz0((16, 1), 4, white(range(16)) + bytes.fromhex("1032547698badcfe"))
        self.start(faint, "A.png", png(16, white(range(0, 256, 16))))
        said = self.patch()
        self.assertIn("warning: the palette lacks some levels of alpha", said)
        self.write_what_is_shown(said)
        self.assert_arrives("png/A.PAK/A.png")

    def test_update_keeps_a_file_that_would_fail(self):
        self.make_game("old", A=SPRITE, B=font(), C=dot(1))
        self.make_game("new", A=PLACED, B=font() + b"new", C=dot(2))
        put("png/A.PAK/A.png", png(16, FLAT))
        put("png/A.PAK/B.png", png(16, b"\xff\0\0\x80" * 256))
        put("png/A.PAK/C", dot(1)[:-1])
        self.assertIn("3 to look at, 0 failed", self.said("lazuli", "update", "old", "new", "png"))


if __name__ == "__main__":
    main()
