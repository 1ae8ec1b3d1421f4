"""Each thing that a message of the coder recommends, followed to its end."""

import os
import re
import shlex
import zipfile
from itertools import pairwise
from pathlib import Path

import games
from games import FONT_ALPHAS, font, png, put, white
from harness import MAGICK, MOGRIFY, HostTest, directory_of, grey_image, grey_lzp, main, stack_of

LAYERS = ("-define", "lzp:read=layers")
PSD = ("-define", "lzp:read=psd")


def template(name):
    return ("-define", f"cz:template={name}")


class Advice(HostTest):
    def said(self, *arguments, status=0):
        result = self.attempt(MAGICK, *arguments)
        self.assertEqual(result.returncode, status, result.stderr)
        return result.stderr.decode()

    def options_in(self, pattern, *arguments, status=0):
        """The words of the advice that the group of `pattern` matches."""
        message = self.said(*arguments, status=status)
        self.assertRegex(message, pattern)
        return shlex.split(re.search(pattern, message)[1])


class Cz(Advice):
    def test_swapped_channels(self):
        put("in.png", png(160, games.swap_red_and_blue(self.rgba("cz:DAWN"))))
        rest = (*template("DAWN"), "out.cz")
        advice = self.options_in("swapped.*: (.*), after", "in.png", *rest, status=1)
        self.magick("in.png", *advice, *rest)
        self.assert_same_file("out.cz", "DAWN")

    def test_soft_edges(self):
        put("font", font())
        put("in.png", png(16, white([255 * (alpha > 127) for alpha in FONT_ALPHAS])))
        rest = (*template("font"), "out.cz")
        (prefix,) = self.options_in(
            "lost its soft edges.* with (.*) before", "in.png", *rest, status=1
        )
        self.magick("cz:font", f"{prefix}in.png")
        self.assertEqual(Path("in.png").read_bytes()[25], 6)  # RGBA, which GIMP keeps.
        self.magick("in.png", "-flip", *rest)
        self.assert_shows(self.rgba("out.cz"), "cz:font", "-flip")

    def test_colour_of_a_font(self):
        put("font", font())
        rest = (*template("font"), "out.cz")
        put("in.png", png(16, white(FONT_ALPHAS) + b"\xff\0\0\xff" * 16))
        (colour,) = self.options_in(r"draw in white \((.*?)\)", "in.png", *rest, status=1)
        self.magick("in.png", "-fill", colour, "-opaque", "red", *rest)
        advice = self.options_in(r"no font, (-define \S+)", "in.png", *rest, status=1)
        self.magick("in.png", *advice, *rest)
        self.assert_shows(self.rgba("in.png"), "out.cz")

    def test_accident_that_is_meant(self):
        put("out.cz", b"an earlier result")
        flat = ("gem.png", "-background", "white", "-flatten")
        rest = (*template("gem.cz4"), "out.cz")
        advice = self.options_in(r"no transparency.*add (-define \S+)", *flat, *rest, status=1)
        self.assertEqual(Path("out.cz").read_bytes(), b"an earlier result")
        self.magick(*flat, *advice, *rest)
        self.assert_close(self.rgba(*flat), "out.cz")
        self.refuse("no transparency", MAGICK, *flat, "-define", "cz:as-drawn=false", *rest)

    def test_lost_colours_and_alpha(self):
        put("rgb", games.cz0((160, 100), 24, bytes(48_000)))
        put("in.png", png(160, games.noise(160 * 100)[:-1] + b"\x80"))
        for name in ("DAWN", "rgb"):
            command = ("in.png", *template(name), "out.cz")
            self.magick(*self.options_in(r": (-define \S+) keeps", *command), *command)
            self.assert_shows(self.rgba("in.png"), "out.cz")

    def test_font_is_told_nothing_that_would_break_it(self):
        put("font", font())
        put("in.png", png(32, white(FONT_ALPHAS)))
        message = self.said("in.png", *template("font"), "out.cz")
        self.assertRegex(message, "give it the template's size")
        self.assertNotIn("-define", message)

    def test_other_size(self):
        self.magick("gem.png", "-crop", "150x100+10+20", "+repage", "in.png")
        rest = (*template("gem.cz4"), "out.cz")
        self.assertRegex(self.said("in.png", *rest), r"template's size, or .* cz:offset=\+X\+Y")
        self.magick("in.png", "-define", "cz:offset=+210+120", *rest)
        self.assertEqual(self.info("%g", "out.cz"), "640x480+210+120")
        self.magick("in.png", "-background", "none", "-extent", "160x120", *rest)
        self.assertEqual(Path("out.cz").read_bytes()[:28], Path("gem.cz4").read_bytes()[:28])

    def test_cz2_drops_the_place(self):
        self.assertRegex(self.said("gem.cz4", "out.cz2"), "offset 200,100.*CZ1 keeps them")
        self.magick("gem.cz4", "out.cz1")
        self.assertEqual(self.info("%g", "out.cz1"), "640x480+200+100")

    def test_recorded_depth(self):
        self.magick("cz:DAWN", "gem.png", "-composite", "-depth", "8", "PNG32:in.png")
        advice = self.options_in(r"to keep it, use (.*) or cz:template", "in.png", "out.cz")
        for options in (advice, template("DAWN")):
            self.said("in.png", *options, "out.cz")
            self.assertEqual(self.info("%[cz:depth]", "out.cz"), "8")


class Lzp(Advice):
    def layers_of(self, name):
        return self.info("%[label] %wx%h%X%Y,", *LAYERS, name)

    def test_resizing_in_place(self):
        message = self.refuse("-resize N%", *MOGRIFY, "-resize", "640x", "sunset.lzp")
        self.assertIn("write another file", message)
        self.said("sunset.lzp", "-resize", "640x", "other.lzp")
        self.assertEqual(self.info("%w", "other.lzp"), "640")
        advice = shlex.split(re.search(r"keep the layers with (.*?) \(", message)[1])
        self.succeed(*MOGRIFY, *advice, "-resize", "200%", "sunset.lzp")
        self.assertIn("Sun 160x160+260+140", self.layers_of("sunset.lzp"))

    def test_refusal_does_not_recommend_what_was_given_or_cannot_help(self):
        for command in (
            (*LAYERS, "sunset.lzp[1]", "sunset.lzp"),
            ("sunset.lzp", *LAYERS, "sunset.lzp"),
            ("-define", "lzp:show=0", "sunset.lzp", "sunset.lzp"),
            ("sunset.lzp", "cz3:sunset.lzp"),
        ):
            self.assertNotIn("lzp:read", self.refuse("refusing", MAGICK, *command))

    def test_originals(self):
        guid = bytes(range(16))
        name = "{" + "-".join(guid[a:b].hex() for a, b in pairwise((0, 4, 6, 8, 10, 16))) + "}"
        directory = directory_of([("originals", [(name.upper(), [("class", b"vector")])])])
        put("doc.lzp", grey_lzp(1, 1, stack_of([grey_image(1, 1)] * 2, directory)))
        self.succeed("lazuli", "convert", "--show=0", "doc.lzp", "kept.lzp")
        self.assertIn(b"vector", self.succeed("lazuli", "info", "kept.lzp"))
        message = self.refuse("2 layers and 1 original", *MOGRIFY, "-negate", "doc.lzp")
        advice = shlex.split(re.search(r"the originals, with (.*?) \(", message)[1])
        self.succeed(*MOGRIFY, *advice, "-negate", "doc.lzp")
        self.assertEqual(self.info("%[lzp:layers]", "doc.lzp"), "2")

    def test_flattening(self):
        command = ("sunset.lzp", "out.lzp")
        self.magick(*self.options_in(r"keep the layers with (.*?) \(", *command), *command)
        self.assertEqual(self.layers_of("out.lzp"), self.layers_of("sunset.lzp"))
        os.remove("out.lzp")
        self.magick(*self.options_in(r"accept the loss with (.*) `", *command), *command)
        self.assert_shows(self.rgba("sunset.png"), "out.lzp")

    def test_names_of_formats_that_imagemagick_cannot_write(self):
        os.rename("sunset.lzp", "my art.lzp")
        for name in ("out.ora", "out.KRA", "out.xcf"):
            message = self.refuse("cannot write a .", MAGICK, "my art.lzp", name)
            self.refuse("write a PNG file", MAGICK, "gem.cz4", name)
        self.paste(re.search("lazuli convert .*ora", message)[0])
        self.assertIn("Hügel", zipfile.ZipFile("out.ora").read("stack.xml").decode())
        self.magick("gem.lzp", "lzp:meant.ora")
        self.assert_shows(self.rgba("gem.png"), "lzp:meant.ora")

    def test_blank_picture(self):
        for cause, remedy in (
            ("-set lzp:visible false", "-set lzp:visible true"),
            ("-set lzp:opacity 0", "-set lzp:opacity 255"),
            ("-repage +50+50", "+repage"),
        ):
            self.magick("-size", "2x2", "xc:blue", "(", "xc:red", *cause.split(), ")", "two.lzp")
            self.assertIn(remedy, self.said(*LAYERS, "two.lzp[1]", "out.lzp"))
            self.magick(*LAYERS, "two.lzp[1]", *remedy.split(), "out.lzp")
            self.assert_shows(b"\xff\0\0\xff" * 4, "out.lzp")

    def test_operator_that_lazpaint_lacks(self):
        frames = ("xc:red", "xc:blue", "-set", "compose", "Bumpmap")
        self.assertIn("unless lzp:blend is set", self.said(*frames, "out.lzp"))
        self.magick(*frames, "-set", "lzp:blend", "Xor", "out.lzp")
        self.assertEqual(self.info("%[lzp:layer.1.blend]", "out.lzp"), "Xor")

    def test_choosing_layers(self):
        show = ("-define", "lzp:show=0")
        message = self.said(*show, "-define", "lzp:read=flat", "sunset.lzp", "null:", status=1)
        self.assertIn("use composite, layers or psd", message)
        for mode in ("composite", "layers", "psd"):
            options = (*show, "-define", f"lzp:read={mode}", "sunset.lzp[0]")
            self.assert_shows(self.rgba(*LAYERS, "sunset.lzp[0]"), *options)

    def test_what_psd_leaves_out(self):
        self.assertIn("-define lzp:show=LIST", self.said(*PSD, "sunset.lzp", "out.psd"))
        self.magick(*PSD, "-define", "lzp:show=0-3", "sunset.lzp", "out.psd")
        self.assertIn("Notes", self.info("%[label]", "out.psd[4]"))

        for setting, kept in (
            ("lzp:visible false", 'visibility="hidden"'),
            ("lzp:opacity 0", 'opacity="0.0'),
            ("lzp:blend Mask", "bgra:mask"),
            ("lzp:blend Xor", "bgra:xor"),
            ("label " + "n" * 300, "n" * 300),
        ):
            self.magick("xc:blue", "(", "xc:red", "-set", *setting.split(), ")", "two.lzp")
            self.assertIn("OpenRaster, from lazuli convert", self.said(*PSD, "two.lzp", "out.psd"))
            self.attempt("lazuli", "convert", "--force", "two.lzp", "out.ora")
            self.assertIn(kept, zipfile.ZipFile("out.ora").read("stack.xml").decode())
            os.remove("two.lzp")


class Values(Advice):
    def test_each_value_that_an_error_offers(self):
        def values_for(name, *command):
            offer = re.search(f'{name} cannot be "x": use (.*) `', self.said(*command, status=1))[1]
            if "such as" in offer:
                return [offer.split("such as ")[1]]
            return [word for word in re.split(r",? or |, ", offer) if " " not in word]

        for name, output in (
            ("cz:depth", "out.cz1"),
            ("cz:offset", "out.cz1"),
            ("cz:crop", "out.cz1"),
            ("cz:canvas", "out.cz1"),
            ("lzp:read", "out.miff"),
            ("lzp:gamma", "out.lzp"),
            ("lzp:discard", "out.lzp"),
        ):
            values = values_for(name, "-define", f"{name}=x", "gem.lzp", output)
            self.assertTrue(values, name)
            for value in values:
                self.magick("-define", f"{name}={value}", "gem.lzp", output)
                if name.startswith("cz:"):
                    self.assertEqual(self.info(f"%[{name}]", output), value)

        blends = values_for("lzp:blend", "xc:", "-set", "lzp:blend", "x", "out.lzp")
        frames = [word for name in blends for word in ("(", "xc:", "-set", "lzp:blend", name, ")")]
        self.magick(*frames, "out.lzp")
        written = self.info("%[lzp:blend] ", "-define", "lzp:read=layers", "out.lzp").split()
        self.assertEqual((written, len(blends)), (blends, 40))


if __name__ == "__main__":
    main()
