"""Programs that use ImageMagick as a library."""

import ctypes
import os
import shutil
import sys
from pathlib import Path

from guide import blocks
from harness import IS_MAGICK_7, ROOT, HostTest, main

try:
    from wand.exceptions import CoderError
    from wand.image import Image
except ImportError:
    Image = None


class HeapFigures(ctypes.Structure):
    _fields_ = [("first", ctypes.c_size_t * 7), ("in_use", ctypes.c_size_t)]
    _fields_ += [("last", ctypes.c_size_t * 2)]


def bytes_in_use():
    figures = ctypes.CDLL(None).mallinfo2
    figures.restype = HeapFigures
    return figures().in_use


class Wand(HostTest):
    def setUp(self):
        super().setUp()
        self.need_magick()
        if Image is None:
            self.skipTest("Wand is not installed")

    def test_files_and_blobs(self):
        with Image(filename="sunset.lzp") as image:
            self.assert_shows(bytes(image.export_pixels(channel_map="RGBA")), "sunset.png")
            blob = image.make_blob("cz3")
        with Image(blob=blob, format="cz") as image:
            image.format = "lzp"
            image.save(filename="out.lzp")
        self.assert_shows(self.rgba("sunset.png"), "out.lzp")

    def test_example_of_the_manual(self):
        (code,) = blocks((ROOT / "docs/imagemagick.md").read_text(), "python")
        for name, layers in (("gem.lzp", 1), ("sunset.lzp", 4)):
            shutil.copy(name, "in.lzp")
            self.assertEqual(self.succeed(sys.executable, "-c", code).count(b"("), layers)
            expected = self.rgba("-define", "lzp:read=layers", f"{name}[{layers - 1}]")
            self.assert_shows(expected, f"layer-{layers - 1}.png")

    def test_memory_is_bounded(self):
        self.magick("-size", "1x1", "xc:red", "dot.lzp")
        self.magick("dot.lzp", "dot.cz3")
        data = Path("dot.lzp").read_bytes()

        def use(number):
            os.mkdir(str(number))
            for name in ("dot.lzp", shutil.copy("dot.cz3", str(number))):
                with Image(filename=name) as image:
                    image.save(filename=f"{number}/out.lzp")
            Image(blob=data + str(number).encode(), format="lzp").close()

        in_use = []
        for start in (10_000, 12_048):
            for number in range(start, start + 2048):
                use(number)
            in_use.append(bytes_in_use())
        self.assertLess(in_use[1] - in_use[0], 2048 * 16)

    def test_picture_does_not_flatten_its_file(self):
        with Image(filename="sunset.lzp") as held:
            with self.assertRaisesRegex(CoderError, "lose 4 layers"):
                held.save(filename="sunset.lzp")


class Vips(HostTest):
    def test_reads_each_format(self):
        self.need("vips")
        names = ["sunset.lzp", "gem.lzp"] + [f"gem.cz{version}" for version in range(5)]
        for name in names[2:-1]:
            self.magick("-quiet", "gem.png", name)
        # Only version 6 knows the format by its content.
        for name in names + ([] if IS_MAGICK_7 else ["DAWN"]):
            self.succeed("vips", "copy", name, "out.png")
            self.assert_shows(self.rgba(name), "out.png")

    def test_text_is_no_picture(self):
        self.need("vips")
        for text in ("CZ3 is a format.\n", "LazPaint is a program.\n"):
            Path("text.lzp").write_text(text * 9)
            self.refuse("not a known file format", "vips", "copy", "text.lzp", "out.png")


if __name__ == "__main__":
    main()
