"""The coder behaves as ImageMagick's own coders do."""

import bz2
import gzip
import struct
from pathlib import Path

from games import gamma_profile, png, png_chunk, put
from harness import MAGICK, HostTest, largest_difference, main


class Host(HostTest):
    def test_compressed_output(self):
        for name in ("out.lzp", "out.cz3"):
            self.magick("sunset.png", name)
            for suffix, module in ((".gz", gzip), (".bz2", bz2)):
                Path(name + suffix).write_text("old")
                self.magick("sunset.png", name + suffix)
                data = Path(name + suffix).read_bytes()
                # Some builds of ImageMagick write such a name uncompressed.
                if not data.startswith((b"LazPaint", b"CZ3")):
                    data = module.decompress(data)
                self.assertTrue(data == Path(name).read_bytes(), name + suffix)

    def test_colourspaces_are_stored_as_bmp_stores_them(self):
        source = ("-size", "4x64", "gradient:#204060-#e0c0a0", "-depth", "8")
        for space in ("RGB", "LinearGray", "Gray", "CMYK", "Lab"):
            self.magick(*source, "-colorspace", space, "out.bmp")
            expected = self.rgba("out.bmp")
            for output in (["a.lzp"], ["a.cz3"], ["-define", "cz:depth=8", "a.cz3"]):
                self.magick(*source, "-colorspace", space, *output)
                difference = largest_difference(self.rgba(output[-1]), expected)
                self.assertLessEqual(difference, 1, (space, output))

    def test_warning_of_linear_gamma_is_the_commands(self):
        self.need("lazuli")

        def gamma(value):
            return png_chunk(b"gAMA", struct.pack(">I", value))

        srgb = png_chunk(b"sRGB", b"\0")
        for chunks, is_linear in (
            *((gamma(value), True) for value in (90_000, 99_999, 100_000, 110_000)),
            *((gamma(value), False) for value in (45_455, 89_999, 110_001, 180_000, 1_000_000)),
            (b"", False),
            (srgb + gamma(100_000), False),
            (gamma_profile(1.0), True),
            (gamma_profile(1.0) + gamma(45_455), True),
            (gamma_profile(2.2) + gamma(100_000), False),
        ):
            put("in.png", png(1, bytes([55, 13, 0, 255]), chunks))
            for output in ("out.cz3", "out.lzp"):
                for program in (("lazuli", "convert", "-f"), (MAGICK,)):
                    with self.subTest(chunks=chunks[:16], output=output, program=program):
                        said = self.said(*program, "in.png", output)
                        self.assertEqual("linear gamma" in said, is_linear, said)


if __name__ == "__main__":
    main()
