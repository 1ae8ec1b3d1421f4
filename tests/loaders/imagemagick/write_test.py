"""Writing through ImageMagick: what both families have in common, and LZP."""

from pathlib import Path

from harness import MAGICK, HostTest, largest_difference, main

LAYERS = ("-define", "lzp:read=layers")
TABLE = "%l|%wx%h|%g|%[lzp:blend]|%[lzp:opacity]|%[lzp:visible]|%[lzp:gamma]\n"


class Writing(HostTest):
    def test_flat_lzp_in_both_compressions(self):
        for options, code in (((), 2), (("-compress", "Zip"), 1)):
            self.magick("gem.png", *options, "out.lzp")
            self.assertEqual(Path("out.lzp").read_bytes()[36], code)
            self.assert_shows(self.rgba("out.lzp"), "gem.png")
            self.assertEqual(
                self.info("%wx%h", "-define", "lzp:read=thumbnail", "out.lzp"), "128x96"
            )

    def test_any_kind_of_image(self):
        kinds = {
            "grey.miff": ("-colorspace", "Gray"),
            "grey-alpha.miff": ("-colorspace", "Gray", "-channel", "A", "-evaluate", "set", "40%"),
            "deep.miff": ("-depth", "16", "-blur", "0x1"),
            "cmyk.miff": ("-colorspace", "CMYK"),
            "no-alpha.miff": ("-channel", "A", "-evaluate", "set", "40%", "-alpha", "off"),
            "bilevel.miff": ("-alpha", "off", "-monochrome"),
        }
        for name, options in kinds.items():
            self.magick("sunset.png", *options, name)
            expected = self.rgba(name, "-colorspace", "sRGB")
            for output in ("out.lzp", "out.cz3"):
                self.magick(name, output)
                self.assertLessEqual(largest_difference(self.rgba(output), expected), 1, name)

    def test_stdout(self):
        for kind in ("lzp", "cz4"):
            written = self.magick("gem.png", f"{kind}:-")
            self.assert_shows(self.rgba(f"{kind}:-", input=written), "gem.png")

    def test_frames_become_layers(self):
        self.magick(
            *("(", "-size", "9x8", "xc:rgb(200,100,30)", "-set", "label", "Ground", ")"),
            *("(", "-size", "2x2", "xc:rgb(60,180,220)", "-repage", "-1+0"),
            *("-set", "compose", "Multiply", ")"),
            *("(", "xc:red", "-set", "lzp:opacity", "7", "-set", "lzp:visible", "false", ")"),
            "out.lzp",
        )
        self.assertEqual(
            self.info(TABLE, *LAYERS, "out.lzp").splitlines(),
            [
                "Ground|9x8|9x8+0+0|Transparent|255|true|false",
                "Layer2|2x2|9x8-1+0|Multiply|255|true|false",
                "Layer3|2x2|9x8+0+0|Transparent|7|false|false",
            ],
        )
        self.assertEqual(list(self.rgba("out.lzp")[:8]), [46, 70, 25, 255, 200, 100, 30, 255])

    def test_layers_survive_a_rewrite(self):
        self.magick(*LAYERS, "blends.lzp", "-define", "lzp:gamma=true", "gamma.lzp")
        self.assertLessEqual(
            largest_difference(self.rgba("gamma.lzp"), self.rgba("blends-gamma.png")), 2
        )
        for name in ("sunset.lzp", "gamma.lzp"):
            self.magick(*LAYERS, name, "out.lzp")
            self.assertEqual(self.info(TABLE, *LAYERS, "out.lzp"), self.info(TABLE, *LAYERS, name))
            self.assert_shows(self.rgba(*LAYERS, "out.lzp"), *LAYERS, name)
            self.assert_shows(self.rgba("out.lzp"), name)
            Path("out.lzp").unlink()

    def test_refusal_leaves_the_old_file_untouched(self):
        for cause, output, *options in (
            ("no description of it is public", "out.cz5"),
            ("depth 8 is not supported in CZ4", "out.cz4", "-define", "cz:depth=8"),
            ("4, 8, 24 or 32", "out.cz3", "-define", "cz:depth=16"),
            ("WIDTHxHEIGHT", "out.cz3", "-define", "cz:crop=big"),
            ("too large", "out.cz3", "-repage", "70000x10"),
            ("too large", "out.lzp", "gem.png", "-repage", "70000x10"),
            ("LinearBlend, Transparent", "out.lzp", "-set", "lzp:blend", "Fancy"),
            ("0 to 255", "out.lzp", "-set", "lzp:opacity", "256"),
            ("true, false", "out.lzp", "-define", "lzp:gamma=maybe"),
        ):
            Path(output).write_text("old")
            self.refuse(cause, MAGICK, "gem.png", *options, output)
            self.assertEqual(Path(output).read_text(), "old")

    def test_full_disk_is_reported(self):
        for kind in ("lzp", "cz3"):
            self.refuse("No space left", MAGICK, "xc:red", f"{kind}:/dev/full")


if __name__ == "__main__":
    main()
