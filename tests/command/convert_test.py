"""lazuli convert, on single files."""

import itertools
import os
import struct
import zipfile
import zlib
from pathlib import Path
from xml.etree import ElementTree

from games import png, png_chunk
from harness import CORPUS, IS_WINDOWS, STANDARD_OUTPUT, HostTest, largest_difference, main
from harness import needs_corpus, refusals, table
from paintings import Layer, painting

CONVERT = ("lazuli", "convert")
LAYERS = ("-define", "lzp:read=layers")


def chunks_of(name):
    data, found = Path(name).read_bytes()[8:], {}
    while data:
        size, kind = struct.unpack(">I4s", data[:8])
        found[kind.decode()], data = data[8 : 8 + size], data[12 + size :]
    return found


class Convert(HostTest):
    def convert(self, *arguments, **options):
        return self.succeed(*CONVERT, "--force", *arguments, **options)

    def test_chain_through_every_format_keeps_hidden_colours(self):
        self.magick("sunset.png", "-transparent", "#2c2858", "PNG32:start.png")
        chain = ["start.png", "a.cz0", "b.CZ1", "c.lzp", "d.cz3", "e.cz4", "f.PNG"]
        for source, output in itertools.pairwise(chain):
            self.convert(source, output)
            self.assert_shows(self.rgba("start.png"), output)
        self.assertEqual(self.info("%m ", *chain), "PNG CZ0 CZ1 LZP CZ3 CZ4 PNG ")

    def test_png_is_rgb_rgba_or_the_palette_in_order(self):
        for source, colour_type in (("sunset.lzp", 2), ("gem.cz4", 6), ("DAWN", 3)):
            self.convert(source, "out.png")
            self.assertEqual(chunks_of("out.png")["IHDR"][9], colour_type)
            self.assert_shows(self.rgba(f"cz:{source}"), "out.png")
        dawn = Path("DAWN").read_bytes()
        palette = bytearray(dawn[struct.unpack_from("<I", dawn, 4)[0] :][:1024])
        del palette[3::4]
        self.assertEqual(chunks_of("out.png")["PLTE"], palette)

    def test_small_is_smaller(self):
        self.convert("sunset.lzp", "fast.png")
        self.convert("--small", "sunset.lzp", "small.png")
        self.assertLess(os.path.getsize("small.png"), os.path.getsize("fast.png"))
        self.assert_shows(self.rgba("sunset.png"), "small.png")

    def test_every_kind_of_png(self):
        grey = ["-colorspace", "Gray"]
        kinds = [
            (0, depth, [*grey, "-alpha", "off", "-depth", depth]) for depth in (1, 2, 4, 8, 16)
        ]
        kinds += [(3, depth, ["-alpha", "off", "-colors", 2]) for depth in (1, 2, 4, 8)]
        for depth in (8, 16):
            kinds += [(2, depth, ["-alpha", "off"]), (4, depth, grey), (6, depth, [])]
        kinds += [(2, 8, ["-alpha", "off", "-transparent", "black"])]
        for (colour_type, depth, options), interlace in itertools.product(kinds, ("None", "PNG")):
            defines = [
                "-define",
                f"png:color-type={colour_type}",
                "-define",
                f"png:bit-depth={depth}",
            ]
            self.magick("gem.png", *options, *defines, "-interlace", interlace, "-strip", "in.png")
            self.assertEqual(chunks_of("in.png")["IHDR"][8:10], bytes([depth, colour_type]))
            self.convert("in.png", "out.cz0")
            difference = largest_difference(self.rgba("in.png"), self.rgba("out.cz0"))
            self.assertLessEqual(difference, int(depth == 16), (colour_type, depth, interlace))

    def test_index_past_the_palette_is_opaque_black(self):
        palette = png_chunk(b"PLTE", b"\1\2\3")
        Path("in.png").write_bytes(png(2, b"\0\7", palette, indexed=True))
        self.convert("in.png", "out.cz3")
        self.assert_shows(b"\1\2\3\xff\0\0\0\xff", "out.cz3")

    def test_streams(self):
        cz = self.convert("--to", "CZ4", "-", "-", input=Path("gem.lzp").read_bytes())
        self.convert("-", "out.png", input=cz)
        self.assert_shows(self.rgba("gem.png"), "out.png")
        self.assertEqual(self.convert("--to=cz4", "out.png", STANDARD_OUTPUT), cz)

    def test_lzp_keeps_the_document_and_show_is_the_coders(self):
        self.convert("sunset.lzp", "copy.lzp")
        self.assert_same_file("sunset.lzp", "copy.lzp")
        for output in ("shown.png", "shown.lzp"):
            self.convert("--show", "Sky,2-3", "sunset.lzp", output)
            self.assert_shows(self.rgba("-define", "lzp:show=Sky,2-3", "sunset.lzp"), output)
        self.assert_shows(self.rgba(*LAYERS, "sunset.lzp"), *LAYERS, "shown.lzp")
        self.refuse('--show cannot be "Moon"', *CONVERT, "--show=Moon", "sunset.lzp", "a.png")

    def test_show_without_layers_warns(self):
        for name in ("gem.cz4", "-"):
            data = Path("gem.cz4").read_bytes()
            self.convert("--show=0", name, "out.png", input=data, warning="no layers for --show")

    def test_template_is_the_coders(self):
        self.magick("cz:DAWN", "gem.png", "-composite", "-depth", "8", "PNG32:edited.png")
        self.magick("edited.png", "-define", "cz:template=DAWN", "cz:expected")
        self.patch_file("DAWN", "edited.png", "DAWN.new")
        self.assert_same_file("DAWN.new", "expected")
        self.patch_file("DAWN", "sunset.png", "out", warning="may move in the game")
        self.refuse("cannot be a template", "lazuli", "patch", "gem.lzp", "gem.png", "a.cz")

    def test_openraster(self):
        self.convert("sunset.lzp", "out.ora")
        self.assertEqual(Path("out.ora").read_bytes()[30:54], b"mimetypeimage/openraster")
        zipfile.ZipFile("out.ora").extractall("ora")
        self.assert_shows(self.rgba("sunset.png"), "ora/mergedimage.png")
        self.assertEqual(self.info("%wx%h", "ora/Thumbnails/thumbnail.png"), "256x160")
        layers = list(ElementTree.parse("ora/stack.xml").iter("layer"))
        fields = ("name", "x", "y", "opacity", "visibility", "composite-op")
        self.assertEqual(
            [[layer.get(field) for field in fields] for layer in layers[::2]],
            [
                ['Notes, 100% "%w"', "-10", "10", "1.000000", "hidden", "svg:src-over"],
                ["Sun", "130", "70", "0.800000", "visible", "svg:screen"],
            ],
        )
        sources = [f"ora/{layer.get('src')}" for layer in reversed(layers)]
        self.assert_shows(self.rgba(*LAYERS, "sunset.lzp"), *sources)
        self.refuse("only an LZP file", *CONVERT, "DAWN", "dawn.ora")

    def layers_in(self, name):
        stack = ElementTree.fromstring(zipfile.ZipFile(name).read("stack.xml"))
        return list(stack.iter("layer"))[::-1]

    def test_openraster_is_spelled_as_other_programs_read_it(self):
        def layer(name, value):
            return ("(", "xc:red", "-set", f"lzp:{name}", value, ")")

        blends = ("Additive", "LinearAdd", "Exclusion", "LinearExclusion")
        self.magick(*(word for blend in blends for word in layer("blend", blend)), "a.lzp")
        self.convert("a.lzp", "a.ora", warning="Krita blends")
        operations = [one.get("composite-op") for one in self.layers_in("a.ora")]
        self.assertEqual(operations, ["svg:plus"] * 2 + ["krita:exclusion"] * 2)

        self.magick(*(word for level in range(256) for word in layer("opacity", level)), "b.lzp")
        self.convert("b.lzp", "b.ora")
        levels = [float(one.get("opacity")) * 255 for one in self.layers_in("b.ora")]
        for to_level in (int, round):
            self.assertEqual(list(map(to_level, levels)), list(range(256)))

    def test_openraster_names_what_krita_shows_differently(self):
        solid, veil = bytes([200, 90, 30, 255]), bytes([20, 90, 230, 99])
        add, dodge, multiply, mask = 5, 6, 16, 30
        for below, above, gamma, cause in (
            (solid, Layer("top", 1, veil, blend=multiply), False, None),
            (solid, Layer("top", 1, veil, blend=add), False, None),
            (veil, Layer("top", 1, solid, blend=add), False, "LinearAdd"),
            (solid, Layer("top", 1, solid, blend=dodge), False, "ColorDodge"),
            (solid, Layer("top", 1, solid, blend=dodge, visible=False), False, None),
            (solid, Layer("top", 1, bytes(4), blend=dodge), False, None),
            (b"", Layer("top", 1, solid, blend=dodge), False, None),
            (b"", Layer("top", 1, solid, blend=mask), False, "Mask"),
            (veil, Layer("top", 1, solid), True, None),
            (solid, Layer("top", 1, veil), True, "gamma correction"),
            (solid, Layer("top", 1, veil, blend=0), True, None),
        ):
            layers = [Layer("below", len(below) // 4, below), above]
            Path("in.lzp").write_bytes(painting((1, 1), layers, gamma))
            warning = f'Krita blends these layers differently from LazPaint: "top" ({cause})\n'
            self.convert("in.lzp", "out.ora", warning=warning if cause else "")
        for command in ((*CONVERT, "out.ora", "back.lzp"), ("lazuli", "info", "out.ora")):
            self.refuse("OpenRaster is only written", *command)

    def test_openraster_takes_any_name(self):
        self.magick("xc:red", "xc:blue", "-set", "label", "a\t<b>\n\x1b\uffff", "odd.lzp")
        self.convert("odd.lzp", "odd.ora")
        self.assertEqual(self.layers_in("odd.ora")[-1].get("name"), "a\t<b>\n\\x1B\ufffd")

    def test_nothing_is_replaced_unasked_and_no_input_ever(self):
        os.symlink("gem.lzp", "link.lzp")
        os.symlink("nowhere", "dangling.png")
        before = Path("gem.lzp").read_bytes()
        for output in ["gem.png"] + ["dangling.png"] * (not IS_WINDOWS):  # Wine hides links.
            self.refuse("--force replaces it", *CONVERT, "sunset.lzp", output)
        for output in ("./gem.lzp", "link.lzp"):
            self.refuse("is an input", *CONVERT, "-f", "--to=png", "gem.lzp", output)
        self.refuse("is an input", "lazuli", "patch", "-f", "gem.cz4", "gem.png", "gem.cz4")
        shell = ("wine", "cmd", "/c") if IS_WINDOWS else ("sh", "-c")
        self.refuse("is an input", *shell, "lazuli convert -f - gem.lzp <gem.lzp")
        self.assertEqual(Path("gem.lzp").read_bytes(), before)

    def test_bad_png(self):
        gem = Path("gem.png").read_bytes()
        for cause, data in (
            ("cut off", gem[:-20]),
            ("not a valid PNG", gem[:99] + b"damage" + gem[105:]),
            ("too large", gem[:16] + struct.pack(">II", 70000, 1) + gem[24:]),
            ("cut off", gem[:16] + struct.pack(">II", 16000, 16000) + gem[24:]),
        ):
            Path("bad").write_bytes(data)
            self.refuse(cause, *CONVERT, "bad", "out.cz3")

    def test_png_without_its_last_chunk(self):
        for name in ("gem.png", "sunset.png"):
            Path("in.png").write_bytes(Path(name).read_bytes()[:-12])
            self.convert("in.png", "out.cz3")
            self.assert_shows(self.rgba(name), "out.cz3")
            self.convert("in.png", "out.png")
            self.assert_same_file(name, "out.png")
        rows = zlib.compress(bytes(5 * 99), 0)
        Path("in.png").write_bytes(png(1, bytes(4 * 99))[:33] + png_chunk(b"IDAT", rows[:99]))
        self.refuse("cut off", *CONVERT, "in.png", "short.cz3")

    def test_jpeg_named_png(self):
        self.magick("gem.png", "jpeg:photo.png")
        self.refuse("it is a JPEG file", *CONVERT, "photo.png", "out.lzp")

    def test_wrong_usage(self):
        for cause, arguments in (
            ("expected convert, export, diff, install, uninstall, patch, update, ", []),
            ("not expected", ["resize"]),
            ("OUTPUT is required", ["convert", "gem.lzp"]),
            ("does not name a format", ["convert", "gem.lzp", "out.jpg"]),
            ("does not name a format", ["convert", "gem.lzp", "-"]),
            ("--to cannot be", ["convert", "--to", "cz5", "gem.lzp", "out"]),
            ("--jobs", ["convert", "-j", "0", ".", "out"]),
            ("it is empty", ["convert", ".", ""]),
            ("--template", ["convert", "--template", "DAWN", "gem.png", "out/"]),
            ("--update-from", ["convert", "--update-from=.", ".", "out"]),
            ("--loose", ["convert", "--loose", "gem.png", "out/"]),
            ("needs --edits or --versions", ["diff", "DAWN", "gem.png"]),
        ):
            self.refuse(cause, "lazuli", *arguments, status=2)

    @needs_corpus
    def test_corpus(self):
        for row in table(CORPUS / "images.tsv"):
            warning = "the file is cut off" if "cut-in-layers" in row["file"] else ""
            self.convert(CORPUS / row["file"], "out.png", warning=warning)
            self.assertEqual(f"{zlib.crc32(self.rgba('out.png')):08x}", row["crc32"], row["file"])
        for row in refusals():
            self.refuse(row["cause"], *CONVERT, CORPUS / row["file"], "refused.png")


if __name__ == "__main__":
    main()
