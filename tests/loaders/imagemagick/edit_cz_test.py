"""An edit of a game's picture changes only what the translator changed."""

from pathlib import Path

from games import FONT_ALPHAS, cz0, font, png, white
from harness import HostTest, largest_difference, main


class Editing(HostTest):
    def png(self, name, width, pixels):
        Path(name).write_bytes(png(width, pixels))

    def palette_of(self, name, entries):
        return Path(name).read_bytes()[64 : 64 + 4 * entries]

    def test_new_glyphs_leave_the_old_ones_exact(self):
        old = white(range(256))
        Path("font").write_bytes(cz0((16, 16), 8, old + bytes(range(256))))
        new = b"".join(bytes([250, 250, 250, alpha]) for alpha in range(0, 256, 16))
        self.png("more.png", 16, old + new)
        self.magick("more.png", "-define", "cz:template=font", "out.cz0")
        self.assertEqual(self.palette_of("out.cz0", 256), self.palette_of("font", 256))
        self.assertTrue(self.rgba("out.cz0").startswith(old))
        self.assertLessEqual(largest_difference(self.rgba("out.cz0"), old + new), 5)

    def test_font_grows_downward_and_keeps_every_index(self):
        Path("font").write_bytes(font())
        self.png("more.png", 16, white(FONT_ALPHAS) + white(range(100, 108)) + bytes(32))
        self.magick("more.png", "-define", "cz:template=font", "out.cz0")
        new_row = bytes(range(100, 108)) + bytes(8)
        self.assertEqual(Path("out.cz0").read_bytes()[15:], font()[15:] + new_row)

    def test_zeros_under_transparency_give_the_templates_bytes(self):
        Path("font").write_bytes(font() + b"padding")
        self.png("zeroed.png", 16, bytes(4) + white(FONT_ALPHAS[1:]))
        self.magick("zeroed.png", "-define", "cz:template=font", "out.cz0")
        self.assertEqual(Path("out.cz0").read_bytes(), Path("font").read_bytes())

    def test_new_colours_share_the_unused_entries(self):
        palette = white(range(255, -1, -17))
        Path("font").write_bytes(cz0((16, 1), 4, palette + bytes.fromhex("1032547698badcfe")))
        edited = palette[:56] + b"\xff\0\0\xff\0\xff\0\xff"
        self.png("edited.png", 16, edited)
        self.magick("edited.png", "-define", "cz:template=font", "out.cz0")
        self.assert_shows(edited, "out.cz0")
        self.assertEqual(self.palette_of("out.cz0", 14), palette[:56])

    def test_recorded_depth_grows_to_hold_the_pixels(self):
        self.magick("sunset.png", "-define", "cz:depth=24", "rgb.cz3")
        self.magick("rgb.cz3", "rgb.png")
        self.magick("rgb.png", "-transparent", "#2c2858", "clear.png")
        self.magick("clear.png", "-compress", "None", "out.cz3", warning="it becomes 32")
        self.assert_shows(self.rgba("clear.png"), "out.cz3")
        self.magick("rgb.png", "out.cz3")
        self.assertEqual(Path("out.cz3").read_bytes(), Path("rgb.cz3").read_bytes())

    def test_type_chooses_the_depth_unless_a_define_does(self):
        for options, depth in (
            (["-type", "Palette"], "8"),
            (["-type", "TrueColor"], "24"),
            (["-type", "TrueColorAlpha"], "32"),
            (["-type", "Palette", "-define", "cz:depth=32"], "32"),
        ):
            self.magick("sunset.png", *options, "out.cz3")
            self.assertEqual(self.info("%[cz:depth]", "out.cz3"), depth, options)

    def test_anchored_picture_stays_on_its_page(self):
        pixels = bytes([9, 99, 199, 255]) * 32
        Path("a.cz0").write_bytes(cz0((8, 4), 32, pixels, offset=(640, 360)))
        self.assert_shows(pixels, "a.cz0", "-background", "none", "-flatten")
        self.magick("a.cz0", "a.png")
        for source in ("a.cz0", "a.png"):
            self.magick(source, "out.cz0")
            self.assertEqual(Path("out.cz0").read_bytes(), Path("a.cz0").read_bytes())
        self.magick("a.png", "-resize", "200%", "out.cz0")
        self.assertEqual(self.info("%[cz:offset] %[cz:canvas]", "out.cz0"), "+640+360 16x8")

    def test_size_that_differs_from_the_template_warns(self):
        template = ("-define", "cz:template=gem.cz4")
        self.magick("gem.png", "-trim", *template, "out.cz", warning="template's is 160x120")
        self.magick("gem.png", *template, "out.cz")


if __name__ == "__main__":
    main()
