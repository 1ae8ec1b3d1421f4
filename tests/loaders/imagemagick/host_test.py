"""The coder behaves as ImageMagick's own coders do."""

import bz2
import gzip
import struct
from pathlib import Path

from colors import SRGB, SRGB_CHUNK, SRGB_CURVE, exif, gama, iccp, power, profile
from games import png, put
from harness import HostTest, main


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

    def test_every_colourspace_looks_the_same(self):
        source = ("-size", "4x64", "gradient:#204060-#e0c0a0", "-depth", "8")
        for space in ("RGB", "LinearGray", "Gray", "CMYK", "Lab"):
            expected = self.rgba(*source, "-colorspace", space, "-colorspace", "sRGB")
            for output in (["a.lzp"], ["a.cz3"], ["-define", "cz:depth=8", "a.cz3"]):
                self.magick(*source, "-colorspace", space, *output)
                self.assert_close(expected, output[-1])

    def test_formats_that_are_srgb_keep_every_value(self):
        pixels = self.rgba("sunset.png")
        for name in "bmp pam ppm psd sgi tif miff pcx rgb rgba".split():
            self.magick("sunset.png", "-depth", "8", f"in.{name}")
            self.magick("-size", "320x200", "-depth", "8", f"in.{name}", "out.cz3")
            self.assert_shows(pixels, "out.cz3")

    def test_linear_tiff_and_hdr(self):
        put("linear.icc", profile(SRGB, power(1)))
        self.magick("xc:rgb(55,55,55)", "-profile", "linear.icc", "-depth", "16", "linear.tif")
        put("linear.hdr", b"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 1\n\xdd\xdd\xdd\x7e")
        for name in ("linear.tif", "linear.hdr"):
            for output in ("out.lzp", "out.cz3"):
                self.magick(name, output)
                self.assert_close(b"\x80\x80\x80\xff", output)

    def test_what_the_user_has_converted_is_not_converted_again(self):
        put("srgb.icc", profile(SRGB, SRGB_CURVE))
        for chunk, stored, options in (
            (gama(100_000), 55, "-set colorspace RGB -colorspace sRGB"),
            (gama(100_000), 128, "-set colorspace sRGB"),
            (iccp(profile(SRGB, power(1))), 55, "-profile srgb.icc"),
            (iccp(profile(SRGB, power(1))), 55, "-set colorspace RGB -colorspace sRGB"),
            (iccp(profile(SRGB, power(1))), 128, "-strip"),
            (iccp(profile(SRGB, power(1))) + gama(55556), 128, "-strip -set colorspace sRGB"),
            (gama(55556), 128, "-strip -set colorspace sRGB"),
            (gama(100_000), 128, "-strip -set colorspace sRGB"),
            (SRGB_CHUNK, 128, "-colorspace RGB"),
            (gama(45455), 64, "-gamma 2"),
        ):
            put("in.png", png(1, bytes([stored] * 3 + [255]), chunk))
            self.magick("in.png", *options.split(), "out.lzp")
            self.assert_close(b"\x80\x80\x80\xff", "out.lzp")

    def test_photograph_is_turned_upright(self):
        jpeg = self.magick("sunset.png", "jpeg:-")
        for orientation in range(1, 9):
            data = b"Exif\0\0" + exif(orientation)
            segment = b"\xff\xe1" + struct.pack(">H", 2 + len(data)) + data
            put("in.jpg", jpeg[:2] + segment + jpeg[2:])
            expected = self.rgba("in.jpg", "-auto-orient")
            size = "320x200+0+0" if orientation < 5 else "200x320+0+0"
            for arguments in (["a.lzp"], ["a.cz3"], ["-auto-orient", "a.lzp"], ["in.jpg", "b.lzp"]):
                self.magick("in.jpg", *arguments)
                self.assert_shows(expected, arguments[-1])
                self.assertEqual(self.info("%g", arguments[-1]), size)

        self.magick("in.jpg", "-orient", "TopLeft", "stored.lzp")
        self.assert_shows(self.rgba("in.jpg"), "stored.lzp")

    def test_targa_file_that_is_stored_from_the_bottom(self):
        put("in.tga", struct.pack("<3B9x2H2B", 0, 0, 2, 1, 2, 24, 0) + b"BOTTOP")
        self.magick("in.tga", "out.lzp")
        self.assert_shows(b"POT\xffTOB\xff", "out.lzp")


if __name__ == "__main__":
    main()
