"""Each edit arrives or is named, however a translator's folder looks."""

import os
import shutil
import unicodedata
from pathlib import Path

from games import FONT_ALPHAS, cz0, font, png, put, white
from harness import CORPUS, HostTest, contents_of, main, names_in, needs_corpus

CONVERT = ("lazuli", "convert")
PATCH = ("patch", "game", "png", "out")
JPEG = b"\xff\xd8\xff\xe0\0\x10JFIF"


def closing(changed=0, unchanged=0, skipped=0, failed=0):
    pictures = "1 picture" if changed == 1 else f"{changed} pictures"
    return f"{pictures} changed; {unchanged} unchanged, {skipped} skipped, {failed} failed"


def grey(level):
    return bytes([level, level, level, 255])


def marked(mark):
    """A template whose offset tells it from the others."""
    return cz0((1, 1), 32, grey(0), offset=(mark, 0))


def edit(level=9):
    return png(1, grey(level))


def result(mark, level=9):
    return marked(mark)[:-4] + grey(level)


class Names(HostTest):
    def assert_arrives(self, name, templates, taken):
        for folder in ("game", "png", "out"):
            shutil.rmtree(folder, ignore_errors=True)
        for mark, one in enumerate(templates):
            put(f"game/{one}", marked(mark))
        put(f"png/{name}", edit())
        self.assertEqual(self.closes_with(closing(1), *PATCH), "")
        self.assertEqual(names_in("out"), [taken], name)
        self.assertEqual(Path("out", taken).read_bytes(), result(templates.index(taken)))

    def test_other_tools_names(self):
        decomposed = unicodedata.normalize("NFD", "ゴシック/É")
        for name, taken in (
            ("BG.cz3.png", "BG"),
            ("BG.cz3.png", "BG.cz3"),
            ("sys/bg.PNG", "SYS/BG"),
            ("bg.CZ3.png", "BG.cz1"),
            (f"{decomposed}.png", "ゴシック/é"),
            ("ゴシック/É.png", decomposed),
            ("BG.bak.png", "BG.bak"),
        ):
            self.assert_arrives(name, [taken], taken)

    def test_exact_match_comes_first(self):
        self.assert_arrives("bg.png", ["BG", "bg", "Bg"], "bg")
        self.assert_arrives("BG.png", ["BG.cz3", "BG"], "BG")
        self.assert_arrives("BG.cz3.png", ["BG", "BG.cz3", "BG.cz1"], "BG.cz3")

    def test_equally_good_templates_are_both_named(self):
        put("game/BG", marked(0))
        put("game/Bg", marked(1))
        put("png/bg.png", edit())
        said = self.closes_with(closing(failed=1), *PATCH, status=1)
        self.assertIn("may be game/BG or game/Bg", said)

    def test_error_knows_a_file_that_is_no_picture(self):
        put("game/BG.cz3", b"text")
        put("png/BG.cz3.png", edit())
        said = self.closes_with(closing(failed=1), *PATCH, status=1)
        self.assertIn("it has no template: game/BG.cz3 is no CZ or PNG picture", said)

    def test_subfolder_and_single_file_stand_for_the_top(self):
        put("game/TITLE", marked(0))
        put("game/SYS/TITLE", marked(1))
        put("png/SYS/TITLE.png", edit())
        for game, mark in (("game", 0), ("game/SYS", 1)):
            for edits in ("png/SYS", "png/SYS/TITLE.png"):
                self.patch_file(game, edits, "out")
                self.assertEqual(contents_of("out"), {"TITLE": result(mark)})
                shutil.rmtree("out")

    def test_folder_of_edits_may_be_named_like_one_of_the_game(self):
        for mark, name in enumerate(("TITLE", "image/TITLE")):
            put(f"game/{name}", marked(mark))
            put(f"image/{name}.png", edit())
        self.closes_with(closing(2), "patch", "game", "image", "out")
        self.assertEqual(Path("out/TITLE").read_bytes(), result(0))

    def test_existing_folder_takes_a_file_under_its_name(self):
        os.mkdir("out")
        self.succeed(*CONVERT, "DAWN", "out")
        self.succeed(*CONVERT, "--to=cz1", "gem.lzp", "out/")
        self.assertEqual(names_in("out"), ["DAWN.png", "gem.cz1"])


class Clutter(HostTest):
    def setUp(self):
        super().setUp()
        put("game/BG", marked(0))

    def test_what_is_only_named_png_is_a_failure(self):
        for data in (JPEG, b""):
            put("png/BG.png", data)
            for last_line, arguments in (
                (closing(failed=1), PATCH),
                (closing(failed=1), ("patch", "game/BG", "png", "out")),
                ("0 converted, 0 skipped, 1 failed", ("convert", "--to=cz3", "png", "out")),
            ):
                said = self.closes_with(last_line, *arguments, status=1)
                self.assertIn("png/BG.png: ", said)

    def test_backups_and_working_files_give_way(self):
        put("png/BG.png", edit())
        for name in ("BG.png~", "BG.png.bak", ".git/objects/BG.png", "BG.png.~1~"):
            put(f"png/{name}", edit(1))
        for name in ("._BG.png", "BG.psd", "BG.jpg", "notes.txt"):
            put(f"png/{name}", JPEG)
        shutil.copy("sunset.lzp", "png/BG.lzp")
        self.assertEqual(self.closes_with(closing(1, skipped=9), *PATCH), "")
        self.assertEqual(Path("out/BG").read_bytes(), result(0))

    def test_working_file_that_was_not_exported_is_named(self):
        put("png/BG.png", edit(0))
        put("png/BG.psd", b"8BPS")
        os.utime("png/BG.psd", (0, 0))
        said = self.closes_with(closing(unchanged=1, skipped=1), *PATCH)
        self.assertRegex(said, "png/BG.psd: warning: it is skipped.* save it as PNG, as png/BG.png")
        put("png/BG.png", edit())
        self.assertEqual(self.closes_with(closing(1, skipped=1), *PATCH, "-f"), "")

    def test_changed_file_that_is_no_picture_is_named(self):
        for name, data in (("game/a.ini", b"a"), ("game/b.ini", b"b"), ("png/a.ini", b"a")):
            put(name, data)
        put("png/b.ini", b"changed")
        said = self.closes_with(closing(skipped=2), *PATCH)
        self.assertRegex(said, "^lazuli: png/b.ini: warning: it is skipped.*yourself$")

    def test_of_two_pngs_the_edited_one_arrives(self):
        put("png/BG.png", edit(0))
        put("png/bg.cz3.png", edit())
        self.closes_with(closing(1, skipped=1), *PATCH)
        self.assertEqual(Path("out/BG").read_bytes(), result(0))
        put("png/BG.png", edit(5))
        said = self.closes_with(closing(skipped=1, failed=1), *PATCH, "-f", status=1)
        self.assertIn("png/BG.png and png/bg.cz3.png are two different edits", said)

    def test_png_goes_back_as_it_is_if_its_template_is_one(self):
        put("game/icon.png", edit(0))
        self.convert_folder("2 converted, 0 skipped, 0 failed", "game", "png")
        shutil.copy("gem.png", "png/icon.png")
        self.closes_with(closing(1, unchanged=1), *PATCH)
        self.patch_file("game", "png/icon.png", "one")
        for name in ("out/icon.png", "one/icon.png"):
            self.assert_same_file(name, "gem.png")


class Pixels(HostTest):
    def put_back(self, template, picture, warning=""):
        put("template", template)
        put("edit.png", picture)
        self.patch_file("-f", "template", "edit.png", "out", warning=warning)
        return Path("out").read_bytes()

    def test_font_grows_downward_in_silence(self):
        taller = png(16, white(FONT_ALPHAS) + white(range(100, 108)) + bytes(32))
        self.assertEqual(
            self.put_back(font(), taller)[15:], font()[15:] + bytes(range(100, 108)) + bytes(8)
        )

    def test_zeros_under_transparency_are_no_edit(self):
        self.assertEqual(self.put_back(font(), png(16, bytes(4) + white(FONT_ALPHAS[1:]))), font())
        sprite = cz0((2, 1), 32, white([0, 9]))
        self.assertEqual(self.put_back(sprite, png(2, bytes(4) + white([9]))), sprite)

    def test_paint_outside_the_crop_is_named_and_written(self):
        sprite = cz0((2, 1), 32, white([9, 0]), crop=(1, 1))
        warning = "1 new pixel(s) lie outside the crop of 1x1"
        self.assertEqual(self.put_back(sprite, png(2, white([9, 9])), warning)[64:], white([9, 9]))

    def test_filling_under_transparency_is_undone(self):
        hidden = bytes([1, 2, 3, 0, 4, 5, 6, 0])
        for filling in (bytes(4), white([0])):
            saved = png(3, filling * 2 + white([7]))
            written = self.put_back(cz0((3, 1), 32, hidden + white([9])), saved)
            self.assertEqual(written[64:], hidden + white([7]))
            put("game/icon.png", png(3, hidden + white([9])))
            put("png/icon.png", saved)
            self.patch_file("-f", "game", "png", "patch")
            self.assert_shows(hidden + white([7]), "patch/icon.png")

    @needs_corpus
    def test_corpus(self):
        ramp = (CORPUS / "editing/ramp.cz0").read_bytes()
        zeroed, appended = (
            (CORPUS / f"editing/ramp-{name}.png").read_bytes() for name in ("zeroed", "appended")
        )
        self.assertEqual(self.put_back(ramp, zeroed), ramp)
        self.assertEqual(self.put_back(ramp, appended)[15 : len(ramp)], ramp[15:])


if __name__ == "__main__":
    main()
