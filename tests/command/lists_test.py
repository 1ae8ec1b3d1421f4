"""The lists of an export and of a patch, by which no folder's history has to be guessed."""

import json
import os
import shutil
from pathlib import Path

from games import archive, dot, entries_of, put
from harness import contents_of, main, names_in, posix_only
from translations import Translation, dot_png

LIST = Path("png/lazuli-export.json")
EXPORT = ("lazuli", "export")


def lines_of(path=LIST):
    return {line.pop("file"): line for line in json.loads(Path(path).read_bytes())["files"]}


class ExportList(Translation):
    def test_format(self):
        self.export(B=2, **{"what?": 1}, A=1, SEEN=b"hello")
        lines = lines_of()
        self.assertEqual(list(lines), ["A.PAK/A", "A.PAK/B", "A.PAK/SEEN", "A.PAK/what?"])
        self.assertEqual(lines["A.PAK/SEEN"], {"replaces": "b5e9c1ad071b3e7fc779cfaa5e523818"})
        self.assertEqual(list(lines["A.PAK/A"]), ["replaces", "hash"])
        self.assertEqual([line.count('"file"') for line in LIST.read_text().split("\n\n")], [1] * 4)
        self.said(*EXPORT, "-j1", os.path.abspath("old"), "else where")
        self.assert_same_file(LIST, "else where/lazuli-export.json")
        made = LIST.read_bytes()
        LIST.unlink()
        self.said(*EXPORT, "old", "png")
        self.assertEqual(LIST.read_bytes(), made)

    def test_old_files_fail_until_the_advice_is_followed(self):
        self.export(A=1, GONE=1)
        self.make_game("old", A=2, B=3)
        self.said(*EXPORT, "old", "png")  # This must not hide the change.
        for command in (("diff", "--edits", "old", "png"), ("patch", "old", "png", "out")):
            said = self.fail_with("png/A.PAK/A.png: you have not changed it", *command)
        self.assertEqual(names_in("out"), [])
        (advice,) = {line.rsplit(": ", 1)[1] for line in said.splitlines()[:2]}
        self.paste(advice, quiet=False)
        self.assertIn("0 pictures changed; 2 unchanged", self.patch())

    def test_naming_a_part_skips_no_check(self):
        put("old/files/B.PAK", archive([("B", dot(1))]))
        self.export(A=1)
        put("old/files/B.PAK", archive([("B", dot(2))]))
        put("png/files/B.PAK/B.png", dot_png(7))
        for game, edits in (
            ("files", "files/"),
            ("files/B.PAK", "files/B.PAK"),
            ("files/B.PAK", "files/B.PAK/B.png"),
            ("files/B.PAK/B", "files/B.PAK/B.png"),
        ):
            self.fail_with("both you and", "patch", f"old/{game}", f"png/{edits}", "out")
            self.assertTrue(self.diff("--edits", "--any-version", f"old/{game}", f"png/{edits}"))
        os.chdir("png/files")
        self.fail_with("both you and", "diff", "--edits", "../../old/files", ".")

    def test_parts_that_are_exported_alone_share_the_list(self):
        put("old/B.PAK", archive([("B", dot(1))]))
        self.export(A=1)
        made = LIST.read_bytes()
        os.remove("png/A.PAK/A.png")
        self.said(*EXPORT, "old/A.PAK/A", "png/A.PAK")
        self.assertEqual(LIST.read_bytes(), made)
        self.assertEqual(len(names_in("png", with_lists=True)), 3)
        self.said(*EXPORT, "old/B.PAK", "parts/B.PAK")
        self.make_game("old", A=2)
        put("old/B.PAK", archive([("B", dot(2))]))
        self.fail_with("you have not changed it", "diff", "--edits", "old", "parts")
        self.assertIn("1 updated, 0 added", self.said("lazuli", "update", "old", "parts"))

    def test_game_that_has_the_patch_installed(self):
        self.export(A=1, B=2, SEEN=b"hello")
        put("png/A.PAK/A.png", dot_png(7))
        put("png/A.PAK/SEEN", b"bonjour")
        self.patch()
        shutil.copytree("old", "game")
        shutil.copy("out/A.PAK", "game")
        before = contents_of("png", with_lists=True)
        for cause in ("has this edit already", "it is from a patch that was copied over the game"):
            for command in (("patch", "game", "png", "again"), ("update", "game", "png")):
                self.assertIn("use an unpatched game", self.fail_with(cause, *command))
            self.assertEqual(contents_of("png", with_lists=True), before)
            shutil.copytree("out", "game", dirs_exist_ok=True)
        put("png/A.PAK/A.png", dot_png(8))
        self.assertNotIn("lazuli update", self.fail_with(cause, "patch", "game", "png", "again"))
        self.fail_with(cause, "update", "--keep-mine", "game", "png")
        shutil.copytree("old", "game", dirs_exist_ok=True)
        self.said("lazuli", "patch", "game", "png", "again")

    def test_edit_that_the_publisher_has_taken_over_can_be_accepted(self):
        self.export(A=1)
        put("png/A.PAK/A.png", dot_png(7))
        self.make_game("old", A=7)
        said = self.fail_with("has this edit already", "update", "old", "png")
        self.paste(said.splitlines()[0].rsplit(": ", 1)[1], quiet=False)
        self.assertIn("0 pictures changed; 1 unchanged", self.patch())

    def test_folder_without_a_list_loses_nothing(self):
        self.export(OLD=1, EDITED=2, COPIED=3, SAME=4)
        LIST.unlink()
        put("png/A.PAK/EDITED.png", dot_png(7))
        shutil.copy("png/A.PAK/SAME.png", "png/A.PAK/COPIED.png")
        self.make_game("old", OLD=5, EDITED=2, COPIED=3, SAME=4)
        self.said(*EXPORT, "old", "png")
        self.fail_with("1 failed", "patch", "old", "png", "out")
        self.assertIn("1 updated", self.said("lazuli", "update", "old", "png"))
        self.patch()
        self.assertEqual([one.data for one in entries_of("out/A.PAK")], [*map(dot, (5, 7, 4, 4))])

    def test_exporting_again_ends_a_conflict_only_if_no_file_is_left(self):
        self.export(A=1, B=1)
        put("png/A.PAK/B.header.json", b'{"offset": {"x": 1}}')
        self.make_game("old", A=2, B=2)
        for name in "AB":
            os.remove(f"png/A.PAK/{name}.png")
        self.said(*EXPORT, "old", "png")
        said = self.fail_with("1 failed", "patch", "old", "png", "out")
        self.assertIn("B.header.json: both you and", said)

    def test_empty_or_cut_off_file_is_not_already_there(self):
        self.export(A=1, B=2, C=3, D=4, E=5)
        whole = contents_of("png", with_lists=True)
        broken = {"A": b"", "B": whole["A.PAK/B.png"][:-3], "C": bytes(5000), "D": b"\x89P"}
        broken = {f"A.PAK/{name}.png": data for name, data in broken.items()}
        padded = {"A.PAK/E.png": dot_png(7) + bytes(99)}
        for name, data in (broken | padded).items():
            put(f"png/{name}", data)
        self.assertIn("4 exported, 1 already there", self.said(*EXPORT, "old", "png"))
        self.assertEqual(contents_of("png/.before-update/1"), broken)
        shutil.rmtree("png/.before-update")
        self.assertEqual(contents_of("png", with_lists=True), whole | padded)

    def test_list_as_git_and_editors_leave_it(self):
        self.export(A=1)
        text = LIST.read_text()
        LIST.write_bytes(b"\xef\xbb\xbf" + text.replace("\n", "\r\n").encode())
        before = LIST.read_bytes()
        self.said(*EXPORT, "old", "png")
        self.said("lazuli", "update", "old", "png")
        self.assertEqual(LIST.read_bytes(), before)
        LIST.write_text("<<<<<<< HEAD\n" + text)
        self.refuse("delete it and export again", "lazuli", "patch", "old", "png", "out")
        LIST.unlink()
        self.said(*EXPORT, "old", "png")
        self.patch()

    @posix_only
    def test_names_that_differ_only_in_case_or_are_no_text(self):
        names = ["bg", "BG", os.fsdecode(b"\x82\xa0"), os.fsdecode(b"\x82\xa2")]
        for level, name in enumerate(names):
            put(f"old/{name}", dot(level))
        self.export(A=1)
        self.assertIn("5 unchanged", self.patch())
        for name in names[1:3]:
            put(f"old/{name}", dot(9))
        self.assertIn("2 updated, 0 added", self.said("lazuli", "update", "old", "png"))
        self.assertIn("5 unchanged", self.patch())

    def test_git_merges_neighbours_that_two_people_have_accepted(self):
        def git(*words):
            settings = ("-c", "user.name=team", "-c", "user.email=team@lazuli.invalid")
            self.said("git", "-C", "png", *settings, *words)

        self.need("git")
        self.export(A=1, B=1, C=1)
        self.make_game("old", A=2, B=2, C=2)
        for name in "AB":
            put(f"png/A.PAK/{name}.png", dot_png(7))
        put("png/.gitignore", b".before-update/\n")
        git("init", "-b", "start")
        git("add", ".")
        git("commit", "-m", "Start")
        for name in "AB":
            git("switch", "-c", name, "start")
            self.said("lazuli", "update", "old", "png")
            self.said("lazuli", "update", "--keep-mine", "old/A.PAK", f"png/A.PAK/{name}.png")
            git("commit", "-am", f"Accept {name}")
        git("merge", "A", "-m", "Merge")
        self.assertIn("2 pictures changed", self.patch())


class PatchList(Translation):
    def setUp(self):
        super().setUp()
        put("old/LOOSE", dot(1))
        self.export(A=1, SEEN=b"hello")
        self.edit(7)

    def edit(self, level):
        for name in ("A.PAK/A", "LOOSE"):
            put(f"png/{name}.png", dot_png(level))

    def test_file_of_another_tool_fails_and_stays(self):
        theirs = {"A.PAK": archive([("A", dot(9)), ("SEEN", b"hello")], block=4), "LOOSE": dot(9)}
        for _ in range(2):  # The second time, they have replaced Lazuli's own.
            for name, data in theirs.items():
                put(f"out/{name}", data)
            for options in ((), ("-f",)):
                said = self.fail_with("2 failed", "patch", *options, "old", "png", "out")
                self.assertEqual(said.count("move it out of the way"), 2)
            self.assertEqual(contents_of("out"), theirs)
            for name in theirs:
                os.remove(f"out/{name}")
            self.patch()
        put("out/A.PAK", theirs["A.PAK"])
        self.fail_with("out of the way", "patch", "-f", "old/A.PAK", "png/A.PAK", "out/A.PAK")
        self.edit(1)
        self.assertIn("out/A.PAK: warning: it is left as it is", self.patch())
        self.assertEqual(contents_of("out"), theirs | {"LOOSE": dot(1)})

    def test_games_own_file_and_the_same_result_are_replaced(self):
        shutil.copytree("old", "out")
        self.patch()
        os.remove("out/lazuli-patch.json")
        self.patch()
        self.edit(8)
        self.patch()
        self.assertEqual(list(lines_of("out/lazuli-patch.json")), ["A.PAK", "LOOSE"])
        self.assertEqual(entries_of("out/A.PAK")[0].data, dot(8))

    def test_part_of_a_patch_is_made_again(self):
        self.patch()
        self.edit(8)
        self.said("lazuli", "patch", "-f", "old/A.PAK", "png/A.PAK", "out/")
        self.edit(9)
        self.patch()

    def test_output_inside_an_input_is_refused(self):
        for output in ("old/out", "png/out", "png/A.PAK/../more/out"):
            self.refuse("lies inside", "lazuli", "patch", "-f", "old", "png", output)
        self.refuse("lies inside", "lazuli", "patch", "old/A.PAK", "png/A.PAK", "png/A.PAK/A.PAK")


if __name__ == "__main__":
    main()
