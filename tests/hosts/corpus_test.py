"""The corpus through ImageMagick and the thumbnailer."""

import itertools
import struct
import zlib
from pathlib import Path

from harness import CORPUS, IS_MAGICK_7, MAGICK, HostTest, main, needs_corpus, refusals, table

FULL_THUMBNAIL = ("lazuli-thumbnailer", "--size=65535", "--source=full")


def crc(pixels):
    return f"{zlib.crc32(pixels):08x}"


def source(name):
    prefix = "cz:" if IS_MAGICK_7 and "." not in name else ""
    return f"{prefix}{CORPUS / name}"


@needs_corpus
class Corpus(HostTest):
    def test_pictures(self):
        for row in table(CORPUS / "images.tsv"):
            pixels = self.rgba("-quiet", source(row["file"]))
            self.assertEqual(crc(pixels), row["crc32"], row["file"])

    def test_layers(self):
        for name, rows in itertools.groupby(table(CORPUS / "layers.tsv"), lambda row: row["file"]):
            pixels = self.rgba("-define", "lzp:read=layers", source(name))
            for row in rows:
                size = 4 * int(row["width"]) * int(row["height"])
                self.assertEqual(crc(pixels[:size]), row["crc32"], row)
                pixels = pixels[max(size, 4) :]
            self.assertEqual(pixels, b"")

    def test_composites(self):
        for row in table(CORPUS / "composites.tsv"):
            pixels = self.rgba("-define", "lzp:read=composite", source(row["file"]))
            self.assertEqual(crc(pixels), row["crc32"], row["file"])

    def test_refusals(self):
        for row in refusals():
            # Without a prefix, ImageMagick itself takes the text file for HTML.
            prefix = "lzp:" if "text" in row["file"] else ""
            self.refuse(row["cause"], MAGICK, prefix + source(row["file"]), "out.png")
            self.refuse(row["cause"], *FULL_THUMBNAIL, CORPUS / row["file"], "out.png")

    def test_thumbnails(self):
        for row in table(CORPUS / "images.tsv"):
            self.succeed("lazuli-thumbnailer", CORPUS / row["file"], "out.png")
            side = max(struct.unpack(">II", Path("out.png").read_bytes()[16:24]))
            full_side = max(int(row["width"]), int(row["height"]))
            self.assertTrue(min(128, full_side) <= side <= min(256, full_side), row)
            if row["file"].startswith(("lzp/", "cz/", "damaged/")):
                self.succeed(*FULL_THUMBNAIL, CORPUS / row["file"], "out.png")
                self.assertEqual(crc(self.rgba("out.png")), row["crc32"], row)

    def test_cz_rewrites_keep_header_palette_and_pixels(self):
        for row in table(CORPUS / "images.tsv"):
            original = (CORPUS / row["file"]).read_bytes()
            if original.startswith(b"CZ"):
                written = self.magick(source(row["file"]), "cz:-")
                length, depth = struct.unpack("<4xI4xH", original[:14])
                kept = length + {4: 64, 24: 0, 32: 0}.get(depth, 1024)
                self.assertEqual(written[:kept], original[:kept], row["file"])
                self.assertLessEqual(len(written), len(original), row["file"])
                self.assertEqual(crc(self.rgba("cz:-", input=written)), row["crc32"], row["file"])


if __name__ == "__main__":
    main()
