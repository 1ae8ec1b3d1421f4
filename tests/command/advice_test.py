"""Each thing that a message of the command recommends, followed to its end."""

import os
import shutil
import struct
import zlib
from pathlib import Path

import games
from games import FONT_ALPHAS, LINEAR_GAMMA, archive, entries_of, font, png, png_chunk, put, white
from harness import HostTest, main, names_in

CONVERT = ("lazuli", "convert")
BACK = ("--template", "game", "png", "out")
ODD_NAMES = ("DAWN", "-it's a $name", "50%d [1]*", "new\nline\udcff")


def linear_profile():
    curve = b"curv" + struct.pack(">IIH", 0, 1, 256)
    profile = bytes(128) + struct.pack(">I4sII", 1, b"rTRC", 144, len(curve)) + curve
    return png_chunk(b"iCCP", b"linear\0\0" + zlib.compress(profile))


class Advice(HostTest):
    def said(self, *arguments):
        result = self.attempt(*CONVERT, *arguments)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stderr.decode()

    def follow(self, message):
        """Pastes the command at the end of its first line into a shell."""
        self.shell(message.splitlines()[0].rsplit(": ", 1)[1])

    def test_swapped_channels(self):
        right = self.rgba("cz:DAWN")
        for name in ODD_NAMES:
            put(f"{name}.png", png(160, games.swap_red_and_blue(right)))
            convert = ("-f", "--template=DAWN", "--", f"{name}.png", "out")
            message = self.said(*convert)
            self.assertIn("swapped", message)
            self.follow(message)
            self.assertEqual(self.said(*convert), "")
            self.assert_same_file("out", "DAWN")

    def test_swapped_channels_keep_their_alpha(self):
        pixels = bytes([200, 100, 0, 128, 30, 60, 90, 255, 1, 2, 3, 0])
        put("original", games.cz0((3, 1), 8, pixels.ljust(1024, b"\0") + b"\0\1\2"))
        put("in.png", png(3, games.swap_red_and_blue(pixels)))
        self.follow(self.said("--template=original", "in.png", "out"))
        self.assertEqual(self.said("-f", "--template=original", "in.png", "out"), "")
        self.assert_same_file("out", "original")

    def test_swapped_channels_in_a_stream(self):
        swapped = png(160, games.swap_red_and_blue(self.rgba("cz:DAWN")))
        command = (*CONVERT, "--template=DAWN", "-", "-")
        self.succeed(*command, input=swapped, warning="-color-matrix '0 0 1 0 1 0 1 0 0' swaps")
        mended = self.magick("-", "-color-matrix", "0 0 1 0 1 0 1 0 0", "png:-", input=swapped)
        self.assertEqual(self.succeed(*command, input=mended), Path("DAWN").read_bytes())

    def test_linear_gamma(self):
        for chunk in (LINEAR_GAMMA, linear_profile(), png_chunk(b"cICP", b"\1\x08\0\1")):
            put("in.png", png(2, bytes([55, 13, 0, 255, 255, 255, 255, 9]), chunk))
            message = self.said("-f", "in.png", "out.cz3")
            self.assertIn("linear gamma", message)
            self.shell(message.rsplit(": ", 1)[1], quiet=False)
            self.assertEqual(self.said("-f", "in.png", "out.cz3"), "")
            self.assert_close(bytes([128, 64, 0, 255, 255, 255, 255, 9]), "out.cz3")
        put("in.png", png(1, bytes(4), png_chunk(b"sRGB", b"\0") + LINEAR_GAMMA))
        self.assertEqual(self.said("-f", "in.png", "out.cz3"), "")

    def colourful_edit(self, name):
        self.magick("cz:DAWN", "gem.png", "-composite", "-depth", "8", "PNG32:colourful.png")
        put(name, Path("colourful.png").read_bytes())

    def test_full_palette_in_a_folder(self):
        put("game/font", font())
        for name in ODD_NAMES:
            put(f"game/{name}", Path("DAWN").read_bytes())
        self.said("game", "png")
        for name in ODD_NAMES:
            self.colourful_edit(f"png/{name}.png")
        for line in self.said(*BACK).splitlines()[:-1]:
            self.follow(line)
        for name in ODD_NAMES:
            self.assert_same_file(f"out/{name}", "out/DAWN")
        self.assert_shows(self.rgba("colourful.png"), "cz:out/DAWN")
        self.assert_same_file("out/font", "game/font")

    def test_full_palette_in_an_archive(self):
        put("game/A.PAK", archive([("DAWN", Path("DAWN").read_bytes()), ("font", font())]))
        self.said("game", "png")
        self.colourful_edit("png/A.PAK/DAWN.png")
        message = self.said(*BACK)
        self.assertIn("convert again with --force", message)
        self.follow(message)
        self.assertNotIn("warning", self.said("--force", *BACK))
        self.follow(self.said("--template=game", "png/A.PAK/DAWN.png", "one.pak"))
        for name in ("out/A.PAK", "one.pak"):
            dawn, sheet = entries_of(name)
            self.assertEqual(self.rgba("cz:-", input=dawn.data), self.rgba("colourful.png"))
            self.assertEqual(sheet.data, font())

    def test_full_palette_in_a_stream(self):
        self.colourful_edit("in.png")
        command = (*CONVERT, "--template=DAWN", "in.png", "-")
        self.succeed(*command, warning="--to cz4 keeps every pixel")
        self.assert_shows(self.rgba("cz:-", input=self.succeed(*command, "--to=cz4")), "in.png")

    def test_font_is_never_told_to_give_up_its_palette(self):
        put("font", font())
        put("in.png", png(16, white(FONT_ALPHAS) + b"\xff\0\0\xff" * 16))
        self.assertRegex(
            self.said("--template=font", "in.png", "out"), r"16 visible.*level\(s\)\n$"
        )

    def test_lost_alpha(self):
        put("rgb", games.cz0((1, 1), 24, b"abc"))
        put("in.png", png(1, b"abcd"))
        self.follow(self.said("--template=rgb", "in.png", "out"))
        self.assert_shows(b"abcd", "cz:out")

    def test_other_size(self):
        self.magick("gem.png", "-crop", "150x100+0+0", "+repage", "in.png")
        self.assertIn("160x120, so the art may move in the game: give it that size", self.back())
        self.magick("in.png", "-background", "none", "-extent", "160x120", "in.png")
        self.assertEqual(self.back(), "")
        self.assertEqual(Path("out").read_bytes()[:28], Path("gem.cz4").read_bytes()[:28])

    def back(self):
        return self.said("-f", "--template=gem.cz4", "in.png", "out")

    def test_cz2_drops_the_place(self):
        self.assertRegex(self.said("gem.cz4", "out.cz2"), "offset 200,100.*640x480.*CZ1 keeps them")
        self.assertEqual(self.said("gem.cz4", "out.cz1"), "")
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

    def test_way_back_again_skips_no_edit_unseen(self):
        put("game/A.PAK", archive([("A", font())]))
        put("game/B", font())
        put("game/C", font())
        self.said("game", "png")
        for level in (7, 8):
            for name in ("png/A.PAK/A.png", "png/B.png"):
                put(name, png(16, white([level] * 256)))
            complaints = self.attempt(*CONVERT, *BACK).stderr
        self.assertIn(b"--force replaces it", complaints)
        self.assertNotIn(b"--skip-existing", complaints)
        message = self.said("--skip-existing", *BACK)
        self.assertEqual([f"out/{name}: warning" in message for name in names_in("out")], [1, 1, 0])
        self.said("--force", *BACK)
        for written in (entries_of("out/A.PAK")[0].data, Path("out/B").read_bytes()):
            self.assertEqual(written[-256:], bytes([8]) * 256)

    def test_picture_in_another_format(self):
        put("game/GEM", Path("gem.cz4").read_bytes())
        for extension in ("psd", "JPG"):
            shutil.rmtree("png", ignore_errors=True)
            os.mkdir("png")
            self.magick("gem.png", "-flop", f"png/GEM.{extension}")
            self.assertIn("save it as PNG, as png/GEM.png", self.said("-f", *BACK))
            self.magick(f"png/GEM.{extension}[0]", "-depth", "8", "png/GEM.png")
            self.assertIn("1 converted", self.said("-f", *BACK))
            self.assert_shows(self.rgba("png/GEM.png"), "cz:out/GEM")

    def test_entry_in_other_letters(self):
        put("game/A.PAK", archive([("info16", b"old")]))
        put("png/A.PAK/INFO16", b"new")
        self.assertIn("under the name info16 it would go in", self.said(*BACK))
        os.rename("png/A.PAK/INFO16", "png/A.PAK/info16")
        self.said(*BACK)
        self.assertEqual(entries_of("out/A.PAK")[0].data, b"new")

    def test_names_of_formats(self):
        for arguments in (("gem.lzp", "out"), ("--to=jpg", "gem.lzp", "out")):
            message = self.refuse(
                "png, lzp, ora, cz, or cz0 to cz4", *CONVERT, *arguments, status=2
            )
            self.assertIn("see --help", message)
        for name in ("png", "lzp", "ora", "cz", "cz0", "cz1", "cz2", "cz3", "cz4"):
            self.said("gem.lzp", f"by-name.{name}")
            self.said("-f", "--to", name, "gem.lzp", "out")
            self.assert_same_file("out", f"by-name.{name}")


if __name__ == "__main__":
    main()
