"""A picture comes in as it looks, through the command and through the coder alike."""

import struct
import zlib
from pathlib import Path

import colors
from colors import ADOBE_CHUNK, OTHER_SPACES, SPELLINGS_OF_SRGB, exif, gama, iccp, power, profile
from games import cz0, png, png_chunk, put
from harness import CORPUS, MAGICK, HostTest, main, needs_corpus

CONVERT = ("lazuli", "convert", "-f")
RAMPS = b"".join(bytes([n, n * 7 % 256, 255 - n, 255, n, n, n, n, n, 0, 0, 9]) for n in range(256))


def png_of(colour_type, depth, row, chunks):
    """One pixel."""
    header = png_chunk(b"IHDR", struct.pack(">II5B", 1, 1, depth, colour_type, 0, 0, 0))
    pixels = png_chunk(b"IDAT", zlib.compress(b"\0" + row))
    return b"\x89PNG\r\n\x1a\n" + header + chunks + pixels + png_chunk(b"IEND", b"")


class Colors(HostTest):
    def conversions(self, data, programs=(CONVERT, (MAGICK, "-quiet"))):
        put("in.png", data)
        for program in programs:
            for output in ("out.lzp", "out.cz3"):
                self.succeed(*program, "in.png", output)
                yield output

    def test_srgb_keeps_every_value(self):
        for name, chunks in SPELLINGS_OF_SRGB.items():
            for output in self.conversions(png(3, RAMPS, chunks)):
                self.assert_shows(RAMPS, output)

    def test_other_spaces(self):
        for name, (chunks, stored, right) in OTHER_SPACES.items():
            palette = png_chunk(b"PLTE", bytes(stored)) + png_chunk(b"tRNS", b"\x63")
            for data in (
                png(1, bytes([*stored, 99]), chunks),
                png(1, b"\0", chunks + palette, indexed=True),
                png_of(6, 16, struct.pack(">4H", *(257 * x for x in (*stored, 99))), chunks),
            ):
                for output in self.conversions(data):
                    self.assert_close(bytes([*right, 99]), output)
                    self.assertEqual(self.rgba(output)[3], 99)

    def test_sixteen_bits_are_converted_before_they_are_rounded(self):
        row = struct.pack(">3H", 20, 60, 100)
        for chunks in (gama(100_000), iccp(profile(colors.SRGB, power(1)))):
            for output in self.conversions(png_of(2, 16, row, chunks)):
                self.assert_shows(bytes([1, 3, 5, 255]), output)

    def test_grey(self):
        for chunks, level in (
            (gama(100_000), 128),
            (iccp(profile(None, power(1))), 128),
            (iccp(profile(None, colors.SRGB_CURVE)), 55),
        ):
            for output in self.conversions(png_of(0, 8, bytes([55]), chunks)):
                self.assert_shows(bytes([level] * 3 + [255]), output)

    def test_palette_is_converted_in_order(self):
        palette = png_chunk(b"PLTE", bytes([55] * 3 + [0] * 3 + [13] * 3))
        put("in.png", png(3, b"\2\1\0", gama(100_000) + palette, indexed=True))
        self.succeed(*CONVERT, "in.png", "out.cz2")
        self.succeed(*CONVERT, "out.cz2", "back.png")
        self.assertIn(
            b"PLTE" + bytes([128] * 3 + [0] * 3 + [64] * 3), Path("back.png").read_bytes()
        )

    def test_unusable_description_gives_way_to_the_next(self):
        for chunks in (iccp(b"no profile"), png_chunk(b"cICP", b"\2\2\0\1")):
            for output in self.conversions(png(1, b"777\xff", chunks + gama(100_000)), [CONVERT]):
                self.assert_shows(b"\x80\x80\x80\xff", output)

    def test_code_points(self):
        for codes, stored, right in (
            (b"\1\x0d", (200, 60, 40), (200, 60, 40)),
            (b"\x0c\x0d", (200, 60, 40), (217, 42, 23)),
            (b"\1\x08", (55, 13, 1), (128, 64, 13)),
        ):
            chunks = png_chunk(b"cICP", codes + b"\0\1") + ADOBE_CHUNK
            for output in self.conversions(png(1, bytes([*stored, 255]), chunks), [CONVERT]):
                self.assert_shows(bytes([*right, 255]), output)
        put("hdr.png", png(1, bytes(4), png_chunk(b"cICP", b"\x09\x10\0\1")))
        self.refuse("save it in sRGB", *CONVERT, "hdr.png", "hdr.lzp")

    def test_png_that_stays_one_is_copied(self):
        put("in.png", png(3, RAMPS, ADOBE_CHUNK))
        self.succeed(*CONVERT, "in.png", "out.png")
        self.assert_same_file("in.png", "out.png")

    def test_orientation(self):
        pixels = bytes(range(24))
        put("plain.png", png(3, pixels))
        turns = ("-noop", "-flop", "-rotate 180", "-flip", "-transpose", "-rotate 90")
        for orientation, turn in enumerate((*turns, "-transverse", "-rotate 270"), 1):
            chunk = png_chunk(b"eXIf", exif(orientation, "<>"[orientation % 2]))
            for output in self.conversions(png(3, pixels, chunk), [CONVERT]):
                self.assert_shows(self.rgba("plain.png", *turn.split()), output)
                self.assertEqual(self.info("%w", output), "3" if orientation < 5 else "2")

    def patches(self, edit):
        put("TITLE.png", edit)
        self.said("lazuli", "patch", "-f", "TITLE", "TITLE.png", "out.cz0")
        yield "out.cz0"
        self.magick("TITLE.png", "-define", "cz:template=TITLE", "out.cz0")
        yield "out.cz0"

    def test_profile_that_was_only_assigned_to_an_export(self):
        old, new = bytes([115, 198, 74, 255]), bytes([90, 120, 200, 255])
        put("TITLE", cz0((3, 1), 32, old * 3))
        for pixels in (old * 3, old * 2 + new):
            for output in self.patches(png(3, pixels, ADOBE_CHUNK)):
                self.assert_shows(pixels, output)

    def test_export_that_was_really_converted(self):
        put("TITLE", cz0((3, 1), 32, bytes([128, 64, 13, 255]) * 3))
        edit = png(3, bytes([55, 13, 1, 255] * 2 + [13, 13, 13, 255]), gama(100_000))
        for output in self.patches(edit):
            self.assert_shows(bytes([128, 64, 13, 255] * 2 + [64, 64, 64, 255]), output)

    @needs_corpus
    def test_corpus(self):
        for name, right in (("adobe-rgb", (31, 199, 59)), ("linear", (128, 128, 128))):
            for output in self.conversions((CORPUS / f"editing/{name}.png").read_bytes()):
                self.assert_close(bytes([*right, 255]) * 64, output)


if __name__ == "__main__":
    main()
