"""A translation over months: its differences, its releases, and the updates of its game."""

import os
import shutil
from pathlib import Path

from games import archive, cz0, dot, entries_of, install_game, png, png_chunk, put
from harness import FIXTURES, contents_of, main, names_in
from translations import Translation, dot_png

RELEASE = ("lazuli", "patch", "--loose")
UPDATE = ("lazuli", "update", "old", "new", "png")
DIFF = ("lazuli", "diff", "--edits")
LIST = "lazuli-release.json"


class Diff(Translation):
    def test_says_how_many_pixels_differ_and_where(self):
        self.export(A=cz0((4, 3), 32, b"\1\2\3\0" * 12), B=1, C=2, text=b"old")
        pixels = bytearray(48)  # An editor has dropped the colours under transparency.
        pixels[20:24] = pixels[44:48] = b"\xff" * 4
        put("png/A.PAK/A.png", png(4, bytes(pixels)))
        put("png/A.PAK/B.png", dot_png(1))  # Only saved again.
        put("png/A.PAK/C.png", png(2, b"\2\0\0\xff" * 2))
        put("png/A.PAK/text", b"newer")
        before = names_in(".")
        self.assertEqual(
            self.succeed(*DIFF, "old", "png", warning="may move").decode(),
            "A.PAK/A: 2 pixels differ, within 3x2+1+1\n"
            "A.PAK/C: the size changes from 1x1 to 2x1, and 1 pixel differs, within 1x1+1+0; "
            "the crop changes from 1x1 to 2x1; the canvas changes from 1x1 to 2x1\n"
            "A.PAK/text: the content differs, and has 5 bytes in place of 3\n",
        )
        line = self.diff("--edits", "old", "png")["A.PAK/A"]
        self.assertEqual(line["area"], {"x": 1, "y": 1, "width": 3, "height": 2})
        self.assertEqual((line["pixels"], line["source"]), (2, "png/A.PAK/A.png"))
        self.assertEqual(list(self.diff("--edits", "old/A.PAK", "png/A.PAK")), ["A", "C", "text"])
        self.assertEqual(list(self.diff("--edits", "old/A.PAK", "png/A.PAK/A.png")), ["A"])
        self.assertEqual(names_in("."), before)

    def test_png_entry_that_was_only_saved_again_is_no_change(self):
        self.export(ICON=dot_png(1))
        put("png/A.PAK/ICON.png", png(1, b"\1\0\0\xff", png_chunk(b"tEXt", b"Software\0x")))
        self.assertEqual(self.diff("--edits", "old", "png"), {})
        put("png/A.PAK/ICON.png", dot_png(2))
        self.assertEqual(self.diff("--edits", "old", "png")["A.PAK/ICON"]["pixels"], 1)

    def test_edit_that_would_fail_is_a_failure(self):
        self.export(A=1)
        put("png/A.PAK/Z.png", dot_png(1))
        self.refuse("it has no template", *DIFF, "old", "png")
        self.refuse("No such file", *DIFF, "old", "absent")
        self.refuse("NEW is required", *DIFF, "old", status=2)

    def test_two_versions(self):
        self.make_game("old", SAME=1, PIXEL=2, HEADER=3, GONE=4, text=b"a")
        moved = cz0((1, 1), 32, dot(3)[-4:], offset=(5, 5))
        self.make_game("new", SAME=1, PIXEL=9, HEADER=moved, NEW=5, text=b"b")
        within = {"GONE": "removed", "NEW": "added"}
        within |= dict.fromkeys(("HEADER", "PIXEL", "text"), "changed")
        self.assertEqual(self.changes("--versions", "old/A.PAK", "new/A.PAK"), within)
        put("old/B.PAK", archive([("B", dot(1))]))
        put("new/loose", dot(1))
        expected = {f"A.PAK/{name}": change for name, change in within.items()} | {"loose": "added"}
        self.assertEqual(
            self.changes("--versions", "old", "new"), expected | {"B.PAK/B": "removed"}
        )
        self.assertEqual(self.diff("--versions", "old", "new")["A.PAK/HEADER"]["pixels"], 0)


class Loose(Translation):
    def test_edit_that_was_taken_back_does_not_stay_in_effect(self):
        self.export(A=1, B=2, text=b"old")
        put("old/S.PAK", archive([("SEEN", b"old")]))
        put("loose/S.PAK/SEEN", b"from another tool")
        command = (*RELEASE, "old", "png", "loose")
        for undo in (
            lambda: put("png/A.PAK/A.png", dot_png(1)),
            lambda: shutil.rmtree("png/A.PAK"),
        ):
            put("png/A.PAK/A.png", dot_png(7))
            self.assertIn("1 picture changed, in 1 archive", self.said(*command, "-f"))
            self.assertEqual(contents_of("loose/A.PAK"), {"A": dot(7)})
            undo()
            self.refuse("loose/A.PAK/A: exists already; --force", *command)
            self.assertIn("so it is removed", self.said(*command, "-f"))
            self.assertFalse(os.path.exists("loose/A.PAK"))
            self.assertIn("loose/S.PAK/SEEN: warning: it is left as it is", self.said(*command))
        self.assertEqual(Path("loose/S.PAK/SEEN").read_bytes(), b"from another tool")

    def test_failed_edit_is_not_taken_back(self):
        self.export(A=1)
        put("png/A.PAK/A.png", dot_png(7))
        self.said(*RELEASE, "-f", "old", "png", "loose")
        put("png/A.PAK/A.png", b"damaged")
        self.refuse("A.png", *RELEASE, "-f", "old", "png", "loose")
        self.assertEqual(contents_of("loose/A.PAK"), {"A": dot(7)})

    def test_output_is_not_an_input(self):
        self.export(A=1)
        put("png/A.PAK/A.png", dot_png(7))
        before = contents_of(".")
        for output in ("png/", "./old", "png/release", "old/new/release"):
            self.refuse("a folder of its own", *RELEASE, "-f", "old", "png", output)
        self.assertEqual(contents_of("."), before)

    def test_one_archive_one_picture_and_a_game_without_archives(self):
        put("old/X", dot(1))
        put("old/Y", dot(1))
        self.export(A=1, B=2)
        for name in ("png/A.PAK/A.png", "png/X.png"):
            put(name, dot_png(7))
        for template, edits, expected in (
            ("old", "png", ["A.PAK/A", "X"]),
            ("old/A.PAK", "png/A.PAK", ["A"]),
            ("old/A.PAK", "png/A.PAK/A.png", ["A"]),
        ):
            self.said(*RELEASE, template, edits, "loose")
            os.remove(f"loose/{LIST}")
            self.assertEqual(contents_of("loose"), dict.fromkeys(expected, dot(7)))
            shutil.rmtree("loose")
        self.refuse("--loose needs a folder", *RELEASE, "old/X", "png", "loose", status=2)


class Stamp(Translation):
    def test_outdated_exports_without_a_list_go_in_with_a_warning(self):
        self.export(**{f"P{n}": 1 for n in range(8)})
        self.make_game("new", **{f"P{n}": 2 for n in range(8)})
        os.remove("png/lazuli-export.json")
        patch = ("lazuli", "patch", "-f", "new", "png", "out")
        said = self.said(*patch)
        self.assertEqual(said.count("exported from another picture"), 5)
        self.assertIn("3 more files", said)
        self.assertEqual({entry.data for entry in entries_of("out/A.PAK")}, {dot(1)})
        advice = next(line for line in said.splitlines() if "lazuli update" in line)
        self.paste(advice.rsplit(": ", 1)[1].replace("OLD_GAME", "old"), quiet=False)
        self.assertNotIn("warning", self.said(*patch))
        self.assert_same_file("out/A.PAK", "new/A.PAK")

    def test_it_is_not_fooled(self):
        self.export(A=1, B=2, C=3, D=4)
        stamped = Path("png/A.PAK/A.png").read_bytes()
        self.assertEqual(stamped[-52:-48], b"laZU")
        put("png/A.PAK/B.png", stamped)
        put("png/A.PAK/A.png", dot_png(7)[:-12] + stamped[-56:])  # An editor kept the chunk.
        put("png/A.PAK/C.png", Path("png/A.PAK/C.png").read_bytes()[:-56] + stamped[-12:])
        self.assertIn("if you do not mean that, delete the file, and export again", self.patch())
        self.assertEqual(
            [entry.data for entry in entries_of("out/A.PAK")], [*map(dot, (7, 1, 3, 4))]
        )
        os.remove("png/A.PAK/B.png")
        self.said("lazuli", "export", "old", "png")
        self.assertNotIn("warning", self.patch())


class Story(Translation):
    def test_from_export_to_shipping(self):
        pictures, scripts = "files/image/SYSCG.PAK", "files/SCRIPT.PAK"
        install_game(Path("game"), FIXTURES)
        shutil.copytree("game", "old")
        self.said("lazuli", "export", "old", "png")
        self.said("lazuli", "extract", f"old/{scripts}", f"png/{scripts}")
        title, font = f"png/{pictures}/TITLE.png", "png/files/FONT.PAK/ゴシック16.png"
        exported_font = Path(font).read_bytes()

        def patch_and_install(untouched):
            listed = self.diff("--edits", untouched, "png")
            self.said("lazuli", "patch", "-f", untouched, "png", "patch")
            shutil.copytree("patch", "game", dirs_exist_ok=True)
            self.assertEqual(list(self.diff("--versions", untouched, "game")), list(listed))
            return [name.rsplit("/", 1)[1] for name in listed]

        self.magick(title, "-flop", title)
        self.magick(font, "-flip", font)
        self.assertEqual(patch_and_install("old"), ["ゴシック16", "TITLE"])
        put(f"png/{scripts}/SEEN1", b"bonjour")
        self.assertEqual(patch_and_install("old"), ["ゴシック16", "SEEN1", "TITLE"])
        put(font, exported_font)
        self.assertEqual(patch_and_install("old"), ["SEEN1", "TITLE"])

        shutil.copytree("old", "new")
        entries = [("TITLE", Path("DAWN").read_bytes()), ("GEM", dot(1)), ("EXTRA", dot(2))]
        put(f"new/{pictures}", archive(entries))
        put(f"new/{scripts}", archive([("SEEN1", b"hello"), ("SEEN2", b"goodbye")], block=4))
        shutil.copytree("new", "game", dirs_exist_ok=True)
        self.assertIn("2 updated, 1 added, 0 removed, 0 to look at", self.said(*UPDATE))
        self.assertEqual(patch_and_install("new"), ["SEEN1", "TITLE"])

        self.said(*RELEASE, "new", "png", "loose")
        self.assertEqual(names_in("loose"), [f"{scripts}/SEEN1", f"{pictures}/TITLE", LIST])
        shutil.copytree("new", "player")
        self.said("lazuli", "patch", "player", "loose", "applied")
        shutil.copytree("applied", "player", dirs_exist_ok=True)
        self.assertEqual(contents_of("player"), contents_of("game"))
        shown = entries_of(f"player/{pictures}")[0].data
        self.assert_shows(self.rgba("cz:-", input=shown), "cz:DAWN", "-flop")
        self.assertEqual(
            [e.data for e in entries_of(f"player/{scripts}")], [b"bonjour", b"goodbye"]
        )


if __name__ == "__main__":
    main()
