"""Each thing that a message of the command recommends, followed to its end."""

import os
import shutil
from pathlib import Path

import games
from games import FONT_ALPHAS, archive, dot, entries_of, font
from games import png, put, white
from harness import CORPUS, IS_WINDOWS, HostTest, main, needs_corpus

CONVERT = ("lazuli", "convert")
PATCH = ("lazuli", "patch", "game", "png", "out")
ODD_NAMES = ("DAWN", "-it's a $name")
ODD_NAMES += ("50%d [1] %OS%", "a & (背景)^") if IS_WINDOWS else ("50%d [1]*", "new\nline\udcff")


class Advice(HostTest):
    def convert(self, *arguments):
        return self.said(*CONVERT, *arguments)

    def follow(self, message):
        """Pastes the command at the end of its first line into a shell."""
        self.paste(message.splitlines()[0].rsplit(": ", 1)[1])

    def refusal(self, *arguments, **options):
        result = self.attempt("lazuli", "patch", *arguments, **options)
        self.assertEqual(result.returncode, 1, result.stderr)
        return result.stderr.decode()

    def test_swapped_channels(self):
        right = self.rgba("cz:DAWN")
        for name in ODD_NAMES:
            put(f"{name}.png", png(160, games.swap_red_and_blue(right)))
            arguments = ("-f", "DAWN", "--", f"{name}.png", "out")
            message = self.refusal(*arguments)
            self.assertIn("swapped", message)
            self.follow(message)
            self.patch_file(*arguments)
            self.assert_same_file("out", "DAWN")

    def test_swapped_channels_keep_their_alpha(self):
        pixels = bytes([200, 100, 0, 128, 30, 60, 90, 255, 1, 2, 3, 0])
        put("template", games.cz0((3, 1), 8, pixels.ljust(1024, b"\0") + b"\0\1\2"))
        put("in.png", png(3, games.swap_red_and_blue(pixels)))
        self.follow(self.refusal("template", "in.png", "out"))
        self.patch_file("-f", "template", "in.png", "out")
        self.assert_same_file("out", "template")

    def test_swapped_channels_in_a_stream(self):
        swapped = png(160, games.swap_red_and_blue(self.rgba("cz:DAWN")))
        self.assertIn("0 0 1 0 1 0 1 0 0", self.refusal("DAWN", "-", "-", input=swapped))
        mended = self.magick("-", "-color-matrix", "0 0 1 0 1 0 1 0 0", "png:-", input=swapped)
        self.assertEqual(self.patch_file("DAWN", "-", "-", input=mended), Path("DAWN").read_bytes())

    def test_format_that_only_imagemagick_writes(self):
        put("50% [a].lzp", Path("gem.lzp").read_bytes())
        put("A.PAK", archive([("GEM", Path("gem.cz4").read_bytes())]))
        white = self.rgba("gem.png", "-background", "white", "-flatten")
        for source in ("gem.lzp", "gem.cz4", "50% [a].lzp", "A.PAK/GEM"):
            for output in ("my gem.JPG", "gem%d.jpg", "gem.tif"):
                message = self.refuse("ImageMagick", *CONVERT, source, output, status=2)
                self.paste(message.rsplit(": ", 1)[1].strip())
                pixels = self.rgba("-", input=Path(output).read_bytes())
                expected = self.rgba("gem.png") if output == "gem.tif" else white
                error = sum(abs(x - y) for x, y in zip(pixels, expected, strict=True))
                self.assertLess(error / len(pixels), 2)
                Path(output).unlink()

    def colourful_edit(self, name):
        put("colourful.png", png(160, games.noise(160 * 100)))
        put(name, Path("colourful.png").read_bytes())

    def patch(self, *options):
        return self.said(*PATCH, "-f", *options)

    def test_full_palette(self):
        dawn = Path("DAWN").read_bytes()
        put("game/DAWN", dawn)
        entries = [("DAWN", dawn), ("SAME", dawn), ("FITS", dawn), ("font", font())]
        put("game/A.PAK", archive(list(entries)))
        self.said("lazuli", "export", "game", "png")
        for name in ("png/DAWN.png", "png/A.PAK/DAWN.png"):
            self.colourful_edit(name)
        self.magick("cz:DAWN", "-flop", "png/A.PAK/FITS.png")
        put("png/A.PAK/font.png", png(16, white(FONT_ALPHAS) + b"\xfa\xff\xff\xff" * 16))
        self.assertEqual(self.patch().count("with --true-color, lazuli patch keeps"), 2)
        indexed = entries_of("out/A.PAK")
        self.assertNotIn("DAWN", self.patch("--true-color"))
        edited, *others = entries_of("out/A.PAK")
        self.assertEqual(others, indexed[1:])
        self.assertEqual(edited.data, Path("out/DAWN").read_bytes())
        self.assertEqual(edited.data[:12] + edited.data[14:28], dawn[:12] + dawn[14:28])
        self.assert_shows(self.rgba("colourful.png"), "cz:out/DAWN")
        os.remove("png/DAWN.png")
        self.patch("--true-color")
        self.assert_same_file("out/DAWN", "DAWN")

    def test_cz_file_beside_the_picture_that_it_was_made_from(self):
        put("game/A.PAK", archive([("DAWN", Path("DAWN").read_bytes())]))
        self.colourful_edit("png/A.PAK/DAWN.png")
        self.convert("--to=cz4", "colourful.png", "png/A.PAK/DAWN")
        self.assertNotIn("warning", self.patch())
        self.magick("colourful.png", "-flip", "png/A.PAK/DAWN.png")
        self.refuse("remove the one that is out of date", *PATCH, "-f")
        os.remove("png/A.PAK/DAWN")
        self.patch("--true-color")
        dawn = entries_of("out/A.PAK")[0].data
        self.assert_shows(self.rgba("cz:-", input=dawn), "colourful.png", "-flip")

    def test_hard_edges(self):
        soft = [alpha for alpha in range(256) for _ in range(16)]
        palette = white(range(256))
        put("game/A", games.cz0((64, 64), 8, palette + bytes(soft)))
        put("png/A.png", png(64, white([255 * (alpha > 127) for alpha in soft])))
        self.assertIn("edit again in the RGBA file that lazuli export", self.refusal(*PATCH[2:]))
        os.remove("png/A.png")
        self.said("lazuli", "export", "game", "png")
        self.magick("png/A.png", "-flip", "png/A.png")
        self.assertNotIn("warning", self.patch())
        rows = [bytes(soft[at : at + 64]) for at in reversed(range(0, 4096, 64))]
        self.assertEqual(Path("out/A").read_bytes()[-4096:], b"".join(rows))

    @needs_corpus
    def test_hard_edges_of_a_real_font(self):
        edit = CORPUS / "editing/font-hard-edges.png"
        said = self.refusal(CORPUS / "cz/font.cz2", edit, "out")
        self.assertIn("GIMP does this", said)

    def test_lost_alpha(self):
        put("rgb", games.cz0((1, 1), 24, b"abc"))
        put("in.png", png(1, b"abcd"))
        self.assertIn("--true-color", self.said("lazuli", "patch", "rgb", "in.png", "out"))
        self.said("lazuli", "patch", "-f", "--true-color", "rgb", "in.png", "out")
        self.assert_shows(b"abcd", "cz:out")

    def test_other_size(self):
        self.magick("gem.png", "-crop", "150x100+0+0", "+repage", "in.png")
        self.assertRegex(self.back(), "160x120, so the picture may move.*the template's size")
        self.magick("in.png", "-background", "none", "-extent", "160x120", "in.png")
        self.assertNotIn("warning", self.back())
        self.assertEqual(Path("out").read_bytes()[:28], Path("gem.cz4").read_bytes()[:28])

    def back(self):
        return self.said("lazuli", "patch", "-f", "gem.cz4", "in.png", "out")

    def test_cz2_drops_the_place(self):
        self.assertRegex(
            self.convert("gem.cz4", "out.cz2"), "offset 200,100.*640x480.*CZ1 keeps them"
        )
        self.assertEqual(self.convert("gem.cz4", "out.cz1"), "")
        self.assertEqual(self.info("%g", "out.cz1"), "640x480+200+100")

    def test_exporting_again_keeps_the_edits(self):
        put("game/A.PAK", archive([("A", font()), ("B", font())]))
        for command, edited, gone in (
            ((*CONVERT, "game", "png"), "png/A.PAK/A.png", "png/A.PAK/B.png"),
            (("lazuli", "extract", "game/A.PAK", "parts"), "parts/A", "parts/B"),
        ):
            self.attempt(*command)
            exported = Path(gone).read_bytes()
            os.remove(gone)
            put(edited, b"my work")
            self.assertRegex(self.attempt(*command).stderr, b"--skip-existing.*--force")
            self.assertEqual(self.attempt(*command, "--skip-existing").returncode, 0)
            self.assertEqual(
                (Path(edited).read_text(), Path(gone).read_bytes()), ("my work", exported)
            )
            self.assertEqual(self.attempt(*command, "--force").returncode, 0)
            self.assertEqual(Path(edited).read_bytes(), exported)
        self.refuse("excludes", *CONVERT, "-f", "--skip-existing", "game", "png", status=2)

    def test_patching_again_needs_force(self):
        put("game/A.PAK", archive([("A", font())]))
        put("game/B", font())
        self.convert("game", "png")
        for level in (7, 8):
            for name in ("png/A.PAK/A.png", "png/B.png"):
                put(name, png(16, white([level] * 256)))
            complaints = self.attempt(*PATCH).stderr
        self.assertIn(b"--force replaces it", complaints)
        self.assertNotIn(b"--skip-existing", complaints)
        self.patch()
        for written in (entries_of("out/A.PAK")[0].data, Path("out/B").read_bytes()):
            self.assertEqual(written[-256:], bytes([8]) * 256)

    def test_picture_in_another_format(self):
        self.magick("gem.png", "-alpha", "off", "opaque.cz4")
        put("game/GEM", Path("opaque.cz4").read_bytes())
        for extension in ("psd", "JPG"):
            shutil.rmtree("png", ignore_errors=True)
            os.mkdir("png")
            self.magick("gem.png", "-flop", f"png/GEM.{extension}")
            self.assertIn("save it as PNG, as png/GEM.png", self.refusal("-f", *PATCH[2:]))
            self.magick(f"png/GEM.{extension}[0]", "-depth", "8", "png/GEM.png")
            self.assertIn("1 picture changed", self.patch())
            self.assert_shows(self.rgba("png/GEM.png"), "cz:out/GEM")

    def test_script_under_a_wrong_name(self):
        put("game/files/SCRIPT.PAK", archive([("SEEN01", b"old")]))
        put("png/README.txt", b"needs no word")
        put("png/docs/style.txt", b"nor does this")
        for wrong, right in (
            ("files/SCRIPT.PAK/seen01", "SEEN01"),
            ("files/SCRIPT.PAK/SEEN01.dat", "SEEN01"),
            ("files/SCRIPT/SEEN01", "files/SCRIPT.PAK/SEEN01"),
            ("SEEN01.txt", "files/SCRIPT.PAK/SEEN01"),
        ):
            put(f"png/{wrong}", wrong.encode())
            warning = self.patch().splitlines()[0]
            self.assertIn(f"{wrong}: warning: it is skipped; under the name {right} it", warning)
            os.renames(f"png/{wrong}", "png/files/SCRIPT.PAK/SEEN01")
            self.assertNotIn("warning", self.patch())
            self.assertEqual(entries_of("out/files/SCRIPT.PAK")[0].data, wrong.encode())
            os.remove("png/files/SCRIPT.PAK/SEEN01")
        for mistyped in ("SCRIPT.PAK/SEN01", "SCRIPT/SEN01", "SEN01"):
            put(f"png/files/{mistyped}", b"new")
            self.assertIn(f"png/files/{mistyped}: warning: it is skipped", self.patch())

    def test_picture_in_a_folder_without_the_extension(self):
        put("game/A.PAK", archive([("DOT", dot(1))]))
        put("png/A/DOT.png", png(1, dot(2)[-4:]))
        os.mkdir("out")
        self.refuse("must have the archive's whole name, A.PAK", *PATCH)
        os.rename("png/A", "png/A.PAK")
        self.assertIn("1 picture changed", self.said(*PATCH))

    def test_cz_file_in_which_only_the_header_changed(self):
        moved = games.cz0((1, 1), 32, dot(1)[-4:], offset=(5, 5))
        put("game/A.PAK", archive([("DOT", dot(1))]))
        for has_png in (False, True):
            put("png/A.PAK/DOT.cz", moved)
            if has_png:
                self.convert("game", "png")
            self.assertIn("under the name DOT it goes in as it is", self.patch())
            os.rename("png/A.PAK/DOT.cz", "png/A.PAK/DOT")
            self.assertNotIn("warning", self.patch())
            self.assertEqual(entries_of("out/A.PAK")[0].data, moved)
            os.remove("png/A.PAK/DOT")

    def test_entry_that_another_archive_has_too(self):
        put("game/PARTS.PAK", archive([("A", dot(1)), ("B", dot(1))]))
        put("game/partsb.pak", archive([("A", b""), ("B", dot(2))]))
        put("game/PARTS2.PAK", archive([("B", dot(3)), ("A", dot(3))]))  # These have other IDs.
        for name in "AB":
            put(f"png/PARTS.PAK/{name}.png", png(1, dot(7)[-4:]))
        warning, _ = self.said(*PATCH).splitlines()
        self.assertIn("B.png: warning: the game may show partsb.pak/B in its place", warning)
        put("png/partsb.pak/B.png", png(1, dot(7)[-4:]))
        self.assertNotIn("warning", self.patch())

    def test_numbers_from_lucksystem(self):
        put("game/A.PAK", archive([("", dot(1)), ("", dot(2))]))
        os.mkdir("out")
        for number in (0, 1):
            put(f"png/A.PAK/{number}.png", png(1, dot(7 + number)[-4:]))
        self.refuse("from LuckSystem, add 100 to the number", *PATCH)
        for number in (0, 1):
            os.rename(f"png/A.PAK/{number}.png", f"png/A.PAK/{number + 100}.png")
        self.said(*PATCH)
        self.assertEqual([entry.data for entry in entries_of("out/A.PAK")], [dot(7), dot(8)])

    def test_names_of_formats(self):
        for arguments in (("gem.lzp", "out"), ("--to=jpg", "gem.lzp", "out")):
            message = self.refuse(
                "png, lzp, ora, cz, or cz0 to cz4", *CONVERT, *arguments, status=2
            )
            self.assertIn("see --help", message)
        for name in ("png", "lzp", "ora", "cz", "cz0", "cz1", "cz2", "cz3", "cz4"):
            self.convert("gem.lzp", f"by-name.{name}")
            self.convert("-f", "--to", name, "gem.lzp", "out")
            self.assert_same_file("out", f"by-name.{name}")


if __name__ == "__main__":
    main()
