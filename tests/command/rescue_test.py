"""Damaged paintings: extract, convert --rescue, and the advice that leads there."""

import json
import os
import struct
import zipfile
import zlib
from pathlib import Path

from harness import CORPUS, HostTest, main, names_in, needs_corpus, patched, table

FLAT_LAYER = "Picture before the damage"


def damage(name, part, source="sunset.lzp"):
    data = Path(source).read_bytes()
    flat, stack = struct.unpack_from("<I12xI", data, 28)
    sun = data.find(b"\3\0\0\0Sun") - 84
    Path(name).write_bytes(
        {
            "top": data[: data.rfind(b"Notes") + 20],
            "sun": patched(data, sun, bytes(512)),
            "flat": patched(data, flat + 99, bytes(512)),
            "start": patched(data, 0, bytes(4096)),
            "layers": data[: stack + 60],
            "all": data[: flat + 60],
        }[part]
    )


class Rescue(HostTest):
    def layers(self, name):
        layers = json.loads(self.succeed("lazuli", "info", "--json", name))["layers"]
        return [(layer["name"], layer["visible"]) for layer in layers]

    def layer_pixels(self, name, index):
        return self.rgba("-define", "lzp:read=layers", f"{name}[{index}]")

    def test_extract_writes_each_whole_layer_under_its_own_number(self):
        damage("bad.lzp", "sun")
        result = self.attempt("lazuli", "extract", "bad.lzp", "out")
        self.assertEqual(result.returncode, 1)
        self.assertIn(b"layer 1 is lost", result.stderr)
        self.assertEqual([name[0] for name in names_in("out/layers")], ["0", "2", "3"])
        self.assert_shows(self.layer_pixels("sunset.lzp", 2), "out/layers/2-Hügel.png")
        self.assert_shows(self.rgba("sunset.png"), "out/picture.png")
        self.paste(result.stderr.decode().split("whole: ")[1].strip(), quiet=False)
        self.assertEqual(self.layers("bad-rescued.lzp")[1], ("Hügel", True))

    def test_extract_needs_no_signature(self):
        damage("bad.LZP", "start")
        self.assertEqual(self.attempt("lazuli", "extract", "bad.LZP", "out").returncode, 1)
        self.assertEqual(len(names_in("out/layers")), 4)

    def test_a_lost_layer_brings_the_flat_picture_along(self):
        damage("bad.lzp", "top")
        said = self.said("lazuli", "convert", "--rescue", "bad.lzp", "saved.lzp")
        self.assertIn('layer 3, "Notes, 100% "%w"", is lost', said)
        self.assertIn(f'hidden layer "{FLAT_LAYER}"', said)
        expected = self.layers("sunset.lzp")[:3] + [(FLAT_LAYER, False)]
        self.assertEqual(self.layers("saved.lzp"), expected)
        for index in range(3):
            pixels = self.layer_pixels("sunset.lzp", index)
            self.assertTrue(self.layer_pixels("saved.lzp", index) == pixels)
        self.assert_shows(self.layer_pixels("saved.lzp", 3), "sunset.png")
        self.succeed("lazuli", "convert", "--rescue", "saved.lzp", "again.lzp")
        self.assert_same_file("saved.lzp", "again.lzp")

        self.assertEqual(self.said("lazuli", "convert", "--rescue", "bad.lzp", "saved.ora"), said)
        with zipfile.ZipFile("saved.ora") as saved:
            top = saved.read("stack.xml").decode().split("<layer ")[1]
            self.assertRegex(top, f'name="{FLAT_LAYER}".*visibility="hidden"')
            self.assert_shows(self.rgba("png:-", input=saved.read("data/layer3.png")), "sunset.png")

    def test_the_flat_picture_alone_is_not_hidden(self):
        damage("bad.lzp", "layers")
        said = self.said("lazuli", "convert", "--rescue", "bad.lzp", "saved.lzp")
        self.assertEqual(said.count(" is lost"), 4)
        self.assertEqual(self.layers("saved.lzp"), [(FLAT_LAYER, True)])
        self.assert_shows(self.rgba("sunset.png"), "saved.lzp")

    def test_a_flat_output_gets_the_best_picture(self):
        for part in ("sun", "flat", "start"):
            damage(part, part)
            self.said("lazuli", "convert", "--rescue", part, f"{part}.png")
            self.assert_close(self.rgba("sunset.png"), f"{part}.png")
        said = self.attempt(
            "lazuli", "convert", "--rescue", "--to", "png", "-", "-", input=Path("sun").read_bytes()
        )
        self.assertEqual(said.stdout, Path("sun.png").read_bytes())

    def test_the_error_leads_to_the_rescue(self):
        for part, output in (("flat", "out.png"), ("top", "out.ora"), ("start", "out.lzp")):
            damage(f"my {part}.lzp", part)
            said = self.refuse("--rescue", "lazuli", "convert", f"my {part}.lzp", output)
            self.paste(said.split("whole: ")[1].strip(), quiet=False)
            self.said("lazuli", "convert", f"my {part}-rescued.lzp", output)
            self.assert_close(self.rgba("sunset.png"), f"my {part}-rescued.lzp")
        self.assertEqual(self.layers("my flat-rescued.lzp"), self.layers("sunset.lzp"))

    def test_no_advice_if_nothing_is_whole(self):
        damage("bad.lzp", "all")
        Path("text.lzp").write_text("This is no painting.")
        for name, cause in (("bad.lzp", "nothing to rescue"), ("text.lzp", "not a LazPaint")):
            self.assertNotIn("--rescue", self.refuse(name, "lazuli", "convert", name, "out.png"))
            self.refuse(cause, "lazuli", "convert", "--rescue", name, "out.lzp")
        said = self.refuse("--show", "lazuli", "convert", "--show", "9", "sunset.lzp", "out.png")
        self.assertNotIn("--rescue", said)

    def test_the_damaged_file_is_never_replaced(self):
        damage("bad.lzp", "top")
        self.refuse("is an input", "lazuli", "convert", "-f", "--rescue", "bad.lzp", "bad.lzp")

    def test_a_folder(self):
        os.renames("gem.cz4", "art/gem.cz4")
        damage("art/bad.lzp", "start")
        said = self.convert_folder("1 converted, 0 skipped, 1 failed", "art", "one", status=1)
        self.assertIn("--rescue", said)
        self.convert_folder("2 converted, 0 skipped, 0 failed", "--rescue", "art", "two")
        self.assert_shows(self.rgba("sunset.png"), "two/bad.png")

    @needs_corpus
    def test_corpus_file_that_is_cut_in_its_top_layer(self):
        cut = CORPUS / "editing/cut-in-top-layer.lzp"
        rows = [row for row in table(CORPUS / "layers.tsv") if row["file"] == "lzp/stack-rle.lzp"]
        result = self.attempt("lazuli", "extract", cut, "out")
        self.assertEqual(result.returncode, 1)
        self.assertIn(f'"{rows[-1]["name"]}", is lost', result.stderr.decode())
        layers = [Path("out/layers", name).read_bytes() for name in names_in("out/layers")]
        sums = [f"{zlib.crc32(self.rgba('png:-', input=layer)):08x}" for layer in layers]
        self.assertEqual(sums, [row["crc32"] for row in rows[:-1]])


if __name__ == "__main__":
    main()
