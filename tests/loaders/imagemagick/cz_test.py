"""CZ headers and palettes through ImageMagick, in and out."""

import struct
from pathlib import Path

from harness import IDENTIFY, MAGICK, HostTest, main

PALETTE = b"".join(bytes([255 - i, i // 2, 7, i]) for i in range(256))
HEADER = (
    b"CZ0\0"
    + struct.pack("<I3HBB8h", 36, 8, 2, 248, 4, 9, 30, -5, 7, 2, 100, 50, 11, 12)
    + b"\1\2\3\4"
)
SPRITE = HEADER + PALETTE + bytes(range(0, 160, 10))


class Cz(HostTest):
    def setUp(self):
        super().setUp()
        Path("sprite.cz0").write_bytes(SPRITE)

    def test_header_is_shown_as_properties(self):
        lines = self.succeed(*IDENTIFY, "-verbose", "sprite.cz0").decode()
        for line in ("version: 0", "depth: 248", "offset: +30-5", "crop: 7x2", "canvas: 100x50"):
            self.assertIn(f"cz:{line}\n", lines)
        self.assertIn("cz:second-point: +11+12\n", lines)
        self.assertIn(f"cz:header: {HEADER.hex()}\n", lines)

    def test_colormap_is_in_order(self):
        lines = self.succeed(*IDENTIFY, "-verbose", "sprite.cz0").decode()
        colormap = lines[lines.index("Colormap:") :]
        self.assertRegex(colormap, r"\b3: .* #FC010703")

    def test_flatten_places_the_sprite(self):
        self.assertEqual(self.info("%wx%h %g", "gem.cz4"), "160x120 640x480+200+100")
        placed = self.rgba("gem.cz4", "-background", "none", "-flatten", "-crop", "1x1+280+160")
        self.assert_shows(placed, "gem.png", "-crop", "1x1+80+60")

    def test_name_gives_the_version(self):
        self.magick("gem.png", "-colors", "200", "few.png")
        for version in range(5):
            self.magick("few.png", f"out.cz{version}")
            self.assertEqual(self.info("%m", f"out.cz{version}"), f"CZ{version}")
            self.assert_shows(self.rgba(f"out.cz{version}"), "few.png")
        self.assertEqual(self.magick("gem.png", "cz:-")[:3], b"CZ3")
        self.assertEqual(self.magick("gem.cz4", "cz:-")[:3], b"CZ4")

    def test_rewriting_changes_no_byte(self):
        for name in ("sprite.cz0", "gem.cz4", "DAWN"):
            self.assertTrue(self.magick(f"cz:{name}", "cz:-") == Path(name).read_bytes(), name)

    def test_colors_under_transparent_pixels_survive(self):
        pixels = bytes([255, 255, 255, 0, 1, 2, 3, 0, 9, 9, 9, 9])
        for output in ("out.cz1", "out.cz2", "out.cz4"):
            self.magick("-size", "3x1", "-depth", "8", "rgba:-", output, input=pixels)
            self.assert_shows(pixels, output)

    def test_defines_set_the_header(self):
        defines = ("depth=24", "offset=-4+5", "crop=150x110", "canvas=800x600")
        options = [word for define in defines for word in ("-define", f"cz:{define}")]
        header = self.magick("gem.png", *options, "cz1:-")[4:28]
        self.assertEqual(
            struct.unpack("<I3H2x6h", header), (28, 160, 120, 24, -4, 5, 150, 110, 800, 600)
        )

    def test_template_lends_its_header_and_palette(self):
        self.magick("sprite.cz0", "-strip", "+repage", "-flop", "PNG32:edited.png")
        template = ("-define", "cz:template=sprite.cz0")
        written = self.magick("edited.png", *template, "cz:-", warning="outside the crop of 7x2")
        self.assertEqual(written, SPRITE[:-16] + SPRITE[-16:-8][::-1] + SPRITE[-8:][::-1])
        self.refuse("not a CZ", MAGICK, "gem.png", "-define", "cz:template=gem.lzp", "out.cz")

    def test_template_follows_a_new_size(self):
        template = ("-define", "cz:template=sprite.cz0", "-define", "cz:as-drawn=true")
        self.magick("-size", "80x2", "xc:red", *template, "out.cz", warning="may move")
        self.assertEqual(self.info("%[cz:crop] %g %[cz:depth]", "out.cz"), "80x2 110x50+30-5 248")
        self.assert_shows(bytes([255, 0, 0, 255]) * 160, "out.cz")

    def test_too_many_colors_are_quantised(self):
        source = self.rgba("sunset.png")
        for depth, colors, tolerance in ((8, 256, 2), (4, 16, 12)):
            self.magick("sunset.png", "-define", f"cz:depth={depth}", "out.cz1")
            self.assertLessEqual(int(self.info("%k", "out.cz1")), colors)
            error = sum(abs(a - b) for a, b in zip(source, self.rgba("out.cz1"), strict=True))
            self.assertLess(error / len(source), tolerance)


if __name__ == "__main__":
    main()
