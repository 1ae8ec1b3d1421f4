"""The real LazPaint opens what we write."""

from pathlib import Path

from harness import CORPUS, HostTest, largest_difference, main, needs_corpus, patched

LAYERS = ("-define", "lzp:read=layers")


class LazPaint(HostTest):
    def exports(self, *arguments):
        """Yields those for the file written in each compression."""
        for compression in ("RLE", "Zip"):
            self.magick(*arguments, "-compress", compression, "ours.lzp")
            yield self.shown_by_lazpaint("ours.lzp")

    def test_flat_pictures(self):
        for arguments in (
            ("gem.png",),
            ("sunset.png", "-colors", "40"),
            ("sunset.png", "-colorspace", "Gray"),
            ("-seed", "1", "-size", "500x400", "plasma:"),
            ("-size", "3000x2", "xc:red"),
            ("-size", "5x5", "xc:none"),
        ):
            self.magick(*arguments, "PNG32:source.png")
            for pixels in self.exports("source.png"):
                self.assert_shows(pixels, "source.png")

    def test_layers(self):
        for pixels in self.exports(*LAYERS, "sunset.lzp", "-size", "9x9", "xc:none", "gem.png"):
            self.assert_shows(pixels, "ours.lzp")

    def test_every_blend_operation(self):
        for gamma in ("true", "false"):
            for pixels in self.exports(*LAYERS, "blends.lzp", "-define", f"lzp:gamma={gamma}"):
                self.assertLessEqual(largest_difference(pixels, self.rgba("ours.lzp")), 2)

    def test_openraster(self):
        self.need("lazuli")
        self.magick(*LAYERS, "blends.lzp", "-define", "lzp:gamma=true", "gamma.lzp")
        for name, picture in (
            ("sunset.lzp", "sunset.png"),
            ("blends.lzp", "blends-linear.png"),
            ("gamma.lzp", "blends-gamma.png"),
        ):
            warning = "" if name == "sunset.lzp" else "Krita blends these layers"
            self.succeed("lazuli", "convert", "--force", name, "ours.ora", warning=warning)
            self.assert_shows(self.shown_by_lazpaint("ours.ora"), picture)

    def test_rescued_files(self):
        self.need("lazuli")
        Path("cut.lzp").write_bytes(Path("sunset.lzp").read_bytes()[:-2000])
        for name in ("saved.lzp", "saved.ora"):
            self.said("lazuli", "convert", "--rescue", "cut.lzp", name)
            self.assert_shows(self.shown_by_lazpaint(name), "sunset.png")

    @needs_corpus
    def test_rescued_painting_with_originals(self):
        self.need("lazuli")
        data = (CORPUS / "real/LedOnOff.lzp").read_bytes()
        first_layer = data.find(b"TBGRALayeredBitmap") + 52
        for number, start in enumerate((first_layer, data.find(b"TMemDirectory") + 999)):
            Path("bad.lzp").write_bytes(patched(data, start, bytes(512)))
            said = self.said("lazuli", "convert", "--rescue", "bad.lzp", f"{number}.lzp")
            self.assertIn("is lost", said)
            pixels = self.shown_by_lazpaint(f"{number}.lzp")
            self.assertLessEqual(largest_difference(pixels, self.rgba(f"{number}.lzp")), 3)


if __name__ == "__main__":
    main()
