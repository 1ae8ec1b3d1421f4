"""The coder behaves as ImageMagick's own coders do."""

import bz2
import gzip
import os
from pathlib import Path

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

    def banning(self, pattern):
        Path("policy.xml").write_text(
            f'<policymap><policy domain="coder" rights="none" pattern="{pattern}"/></policymap>'
        )
        return {"MAGICK_CONFIGURE_PATH": f"{Path.cwd()}:{os.environ['MAGICK_CONFIGURE_PATH']}"}

    def test_policy_is_asked_about_the_real_format(self):
        for banned, command in (
            ("LZP", ["cz:gem.lzp", "out.png"]),
            ("CZ4", ["lzp:gem.cz4", "out.png"]),
            ("CZ4", ["gem.png", "-define", "cz:template=gem.cz4", "out.cz3"]),
            ("CZ3", ["gem.png", "out.cz"]),
        ):
            self.refuse("security policy", MAGICK, *command, env=self.banning(banned))
        self.magick("cz:gem.cz4", "out.png", env=self.banning("LZP"))

    def test_colourspaces_are_stored_as_bmp_stores_them(self):
        source = ("-size", "4x64", "gradient:#204060-#e0c0a0", "-depth", "8")
        for space in ("RGB", "LinearGray", "Gray", "CMYK", "Lab"):
            self.magick(*source, "-colorspace", space, "out.bmp")
            expected = self.rgba("out.bmp")
            for output in (["a.lzp"], ["a.cz3"], ["-define", "cz:depth=8", "a.cz3"]):
                self.magick(*source, "-colorspace", space, *output)
                difference = largest_difference(self.rgba(output[-1]), expected)
                self.assertLessEqual(difference, 1, (space, output))


if __name__ == "__main__":
    main()
