"""lazuli check, and the warning of a plain conversion."""

import json
import os
import shutil
from pathlib import Path

from games import archive, install_game, put
from harness import CORPUS, HostTest, contents_of, grey_image, grey_lzp, main, needs_corpus
from harness import patched, refusals, stack_of

CHECK = ("lazuli", "check")


class Check(HostTest):
    def setUp(self):
        super().setUp()
        self.sunset = Path("sunset.lzp").read_bytes()

    def findings(self, *paths):
        result = self.attempt(*CHECK, "--json", *paths)
        lines = [json.loads(line) for line in result.stdout.splitlines()]
        self.assertEqual(result.returncode, int(bool(lines)), result.stderr)
        return {line.pop("file"): line for line in lines}

    def test_sound_files_pass(self):
        install_game(Path("game"), Path())
        self.assertEqual(self.succeed(*CHECK, "sunset.lzp"), b"")
        self.assertEqual(self.succeed(*CHECK, "-", input=self.sunset), b"")
        self.assertEqual(self.succeed(*CHECK, "game/files/image/SYSCG.PAK/TITLE"), b"")
        said = self.said(*CHECK, "game", "blends.lzp", "gem.png", "patched.pak")
        self.assertEqual(said, "lazuli: 7 sound, 0 damaged, 6 skipped, 0 failed\n")

    def test_one_line_for_each_damaged_file(self):
        gem, png = Path("gem.cz4").read_bytes(), Path("gem.png").read_bytes()
        layer = self.sunset.index(b"%w") + 8
        cases = {
            "cut.lzp": (
                self.sunset[:-2000],
                'layer 3, "Notes, 100% "%w"", is lost: the file is cut',
            ),
            "hidden.lzp": (patched(self.sunset, layer, bytes(16)), "layer 3"),
            "start.LZP": (patched(self.sunset, 0, bytes(48)), "the file header is lost"),
            "thumbnail": (patched(self.sunset, 200, b"?"), "the thumbnail is lost: it is damaged"),
            "nothing.lzp": (self.sunset[:60], "no picture and no layer is whole"),
            "zeros.lzp": (bytes(999), "everything is lost"),
            "empty.png": (b"", "everything is lost"),
            "empty.PAK": (b"", "everything is lost"),
            "cut.png": (png[:-99], "the picture is lost: the file is cut off"),
            "codes": (patched(gem, 2000, b"\xff" * 9), "the picture is lost: the file is damaged"),
            "cut.PAK": (
                archive([("A", gem)])[:4000],
                "the archive cannot be read: the file is cut",
            ),
        }
        for name, (data, _) in cases.items():
            put(f"art/{name}", data)
        put("art/sub/A.PAK", archive([("GOOD", gem), ("BAD", gem[:999]), ("text", b"hello")]))
        put("art/._cut.lzp", b"What macOS leaves beside a file.")
        cases["sub/A.PAK/BAD"] = (b"", "the picture is lost")
        before = contents_of(".")
        result = self.attempt(*CHECK, "art")
        self.assertEqual(result.returncode, 1)
        self.assertEqual(result.stderr, b"lazuli: 1 sound, 12 damaged, 2 skipped, 0 failed\n")
        self.assertTrue(contents_of(".") == before)
        lines = result.stdout.decode().splitlines()
        found = self.findings("art")
        for line, name in zip(lines, sorted(cases), strict=True):
            self.assertTrue(line.startswith(f"art/{name}: {cases[name][1]}"), line)
            self.assertIn(found[f"art/{name}"]["damage"], line)
        self.assertEqual(list(self.findings("art/cut.PAK")), ["art/cut.PAK"])

    def test_advice_leads_to_a_sound_file(self):
        put("my art.lzp", self.sunset[:-2000])
        line = self.attempt(*CHECK, "my art.lzp").stdout.decode()
        self.assertNotIn("byte", line)
        self.paste(line.split("whole: ")[1].strip(), quiet=False)
        self.succeed(*CHECK, "my art-rescued.lzp")

    def test_what_cannot_be_checked_fails_and_is_not_called_damaged(self):
        put("many.lzp", grey_lzp(1, 1, stack_of([grey_image(1, 1)] * 4097)))
        put("later", b"CZ5\0" + bytes(99))
        causes = {"many.lzp": "4097 layers", "later": "CZ5", "make.sh": "not a", "no": "No such"}
        for name, cause in causes.items():
            self.assertNotIn("damage", self.refuse(cause, *CHECK, name))
            self.assertIn(cause, self.findings(name)[name]["error"])
        for command in (
            ("extract", "many.lzp", "out"),
            ("convert", "--rescue", "many.lzp", "out.lzp"),
        ):
            self.assertNotRegex(self.refuse("4097 layers", "lazuli", *command), "damage|lost")
        self.succeed("lazuli", "convert", "--rescue", "many.lzp", "out.png")
        described = json.loads(self.attempt("lazuli", "info", "--json", "many.lzp").stdout)
        self.assertEqual(("damage" in described, "over_limit" in described), (False, True))

    def test_plain_conversion_warns_if_the_layers_are_cut_off(self):
        stack = self.sunset.index(b"TBGRA")
        for size in (stack, stack + 60, len(self.sunset) - 1):
            put("cut.lzp", self.sunset[:size])
            said = self.said("lazuli", "convert", "-f", "cut.lzp", "out.png")
            self.assertRegex(said, "warning: the flat picture is whole, but layers.*is cut off")
            self.assert_shows(self.rgba("sunset.png"), "out.png")
        self.paste(said.split("all that is whole: ")[1].strip(), quiet=False)
        self.succeed(*CHECK, "cut-rescued.lzp")
        stream = {"input": self.sunset[:-1], "warning": "cut off"}
        self.succeed("lazuli", "convert", "-", "out.cz3", **stream)

    @needs_corpus
    def test_corpus(self):
        for folder in ("real", "lzp", "blend", "cz", "bench"):
            self.assertEqual(self.findings(CORPUS / folder), {}, folder)
        shutil.copytree(CORPUS / "damaged", "damaged")
        found = self.findings("damaged")
        self.assertCountEqual(found, [f"damaged/{name}" for name in os.listdir("damaged")])
        self.assertGreater(len(found), len(refusals()))


if __name__ == "__main__":
    main()
