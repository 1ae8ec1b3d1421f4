"""Layers, composites and lzp:* properties through ImageMagick."""

import os
import re
import struct
from pathlib import Path

from harness import IDENTIFY, MAGICK, HostTest, grey_image, grey_lzp, main, patched, sized, stack_of

LAYERS = ("-define", "lzp:read=layers")
NOTES = 'Notes, 100% "%w"'
GUID = "{01020304-0506-0708-090A-0B0C0D0E0F10}"


def directory_of(tree):
    """Takes nested dictionaries whose leaves are bytes."""
    body = bytearray()

    def listing(directory):
        entries = struct.pack("<I", len(directory))
        for name, item in directory.items():
            content = listing(item) if isinstance(item, dict) else item
            flags = 0x8000 | isinstance(item, dict)
            entries += struct.pack("<HBBQ", flags, len(name), len(content), 32 + len(body))
            entries += name.encode()
            body.extend(content)
        return entries

    root = listing(tree)
    return b"TMemDirectory\x1a\0\0" + struct.pack("<QQ", 32 + len(body), len(root)) + body + root


def file_with_original():
    fields = struct.pack("<6IQ", 1, 1, 0, 0, 1, 0xFFFF, 0) + bytes(range(1, 17))
    fields += struct.pack("<6f", 2, 0, 0.5, 0, 1, -3)
    tree = {
        "originals": {GUID: {"class": b"vector"}},
        "registry": {"radius": b"2.5"},
        "layers": {"layer1": {"registry": {"note": b"@%w\x1b"}}},
    }
    return grey_lzp(2, 2, stack_of([grey_image(2, 2, b"Shape")], directory_of(tree), fields))


class Layers(HostTest):
    def test_each_layer_is_a_frame(self):
        pattern = "%l|%wx%h|%g|%[compose]|%[lzp:blend]|%[lzp:opacity]|%[lzp:visible]\n"
        self.assertEqual(
            self.info(pattern, *LAYERS, "sunset.lzp").splitlines(),
            [
                "Sky|320x200|320x200+0+0|Over|Transparent|255|true",
                "Sun|80x80|320x200+130+70|Screen|Screen|204|true",
                "Hügel|320x110|320x200+0+90|Over|Transparent|255|true",
                f"{NOTES}|60x40|320x200-10+10|None|Transparent|255|false",
            ],
        )
        self.assert_shows(bytes([255, 0, 0, 128]) * 60 * 40, *LAYERS, "sunset.lzp[3]")
        self.assertEqual(self.info("%l ", *LAYERS, "sunset.lzp[2,0]"), "Hügel Sky ")

    def test_flat_file_and_empty_layer(self):
        self.assert_shows(self.rgba(*LAYERS, "gem.lzp"), "gem.png")
        Path("a.lzp").write_bytes(
            grey_lzp(2, 2, stack_of([struct.pack("<III", 0, 0, 0) + b"\x0b"]))
        )
        self.assert_shows(bytes(4), *LAYERS, "a.lzp")

    def test_index_decodes_only_that_layer(self):
        data = Path("sunset.lzp").read_bytes()
        Path("bad.lzp").write_bytes(patched(data, data.index(b"Sky") + 8, b"\xc1"))
        self.refuse("reserved instruction", MAGICK, *LAYERS, "bad.lzp", "out.miff")
        self.assert_shows(self.rgba(*LAYERS, "bad.lzp[2]"), *LAYERS, "sunset.lzp[2]")

    def test_composite(self):
        self.assert_shows(self.rgba("-define", "lzp:read=composite", "sunset.lzp"), "sunset.png")

    def test_show_picks_by_index_range_and_name(self):
        def shown(items):
            return self.rgba("-define", f"lzp:show={items}", "sunset.lzp")

        self.assert_shows(shown("0-2"), "sunset.png")
        self.assert_shows(shown("Hügel,0,Sun"), "sunset.png")
        self.assert_shows(shown("0"), *LAYERS, "sunset.lzp[0]")
        self.assertEqual(shown(NOTES)[4 * 320 * 10 :][:4], bytes([255, 0, 0, 128]))
        self.assertTrue(shown("Sky," + NOTES.replace(",", "\\,")) == shown("0,3") != shown("0"))

    def test_unknown_layer_lists_those_that_exist(self):
        for item in ("Moon", "4", "1-9", ""):
            arguments = ("-define", f"lzp:show={item}", "sunset.lzp", "out.png")
            self.refuse('0 to 3, a range of them, or one of the names "Sky"', MAGICK, *arguments)

    def test_identify_shows_layers_originals_and_registries(self):
        Path("a.lzp").write_bytes(file_with_original())
        lines = self.succeed(*IDENTIFY, "-verbose", "a.lzp").decode()
        for line in (
            "lzp:layers: 1",
            "lzp:layer.0.name: Shape",
            "lzp:layer.0.geometry: 2x2+0+0",
            "lzp:layer.0.original-matrix: 2,0,0.5,0,1,-3",
            "lzp:layer.0.registry.note: @%w\\x1B",
            f"lzp:original.{GUID}: vector",
            "lzp:registry.radius: 2.5",
        ):
            self.assertIn(line + "\n", lines)
        pattern = "%[lzp:original-guid] %[lzp:original-class]"
        self.assertEqual(self.info(pattern, *LAYERS, "a.lzp"), f"{GUID} vector")

    def test_no_output_holds_what_is_hidden(self):
        Path("a.lzp").write_bytes(file_with_original())
        secrets = "Notes|Shape|01020304|radius|registry|vector"
        for output in "png miff mpc tif jpg gif psd pam xpm lzp cz3".split():
            for source in (
                ["sunset.lzp"],
                ["-define", "lzp:show=0", "sunset.lzp"],
                ["-define", "lzp:read=psd", "sunset.lzp", "-flatten"],
                [*LAYERS, "sunset.lzp[0]"],
                ["a.lzp"],
                [*LAYERS, "a.lzp", "+set", "label"],
            ):
                self.magick("-quiet", *source, f"out.{output}")
                written = Path(f"out.{output}").read_bytes().decode("latin-1")
                self.assertIsNone(re.search(secrets, written))
                os.remove(f"out.{output}")
        self.magick(*LAYERS, "sunset.lzp[3]", "notes.png")
        self.assertEqual(self.info("%l", "notes.png"), NOTES)

    def test_dropping_an_original_warns(self):
        Path("a.lzp").write_bytes(file_with_original())
        self.magick(*LAYERS, "a.lzp", "b.lzp", warning="dropping the vector originals of 1 layer")
        self.assert_shows(self.rgba("b.lzp"), "a.lzp")

    def test_damaged_stack_or_directory_is_a_warning(self):
        Path("cut.lzp").write_bytes(Path("sunset.lzp").read_bytes()[:-2000])
        self.assert_shows(self.rgba("cut.lzp", warning="ignoring the layers"), "sunset.png")
        self.refuse("cut off", MAGICK, *LAYERS, "cut.lzp", "out.miff")
        Path("cut.lzp").write_bytes(file_with_original()[:-1])
        name = self.info("%[lzp:layer.0.name]", "cut.lzp", warning="ignoring the directory")
        self.assertEqual(name, "Shape")

    def test_names_are_never_interpreted(self):
        Path("secret").write_text("leaked")
        for name in ("@secret", "%[fx:1+1] \\n &amp; '\"", "3"):
            Path("a.lzp").write_bytes(grey_lzp(1, 1, stack_of([grey_image(1, 1, name.encode())])))
            self.magick(*LAYERS, "a.lzp", "b.lzp")
            self.assertIn(sized(name.encode()), Path("b.lzp").read_bytes())
            self.assertEqual(self.info("%l", *LAYERS, "b.lzp"), name)

    def test_control_characters_stay_out_of_messages(self):
        Path("a.lzp").write_bytes(grey_lzp(1, 1, stack_of([grey_image(1, 1, b"\x1b[2J")])))
        message = self.refuse("\\x1B[2J", MAGICK, "-define", "lzp:show=x", "a.lzp", "out.png")
        self.assertNotIn("\x1b", message)


if __name__ == "__main__":
    main()
