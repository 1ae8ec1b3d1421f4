"""A release of loose files, which checks the download and the player's game."""

import json
import os
import shutil
from pathlib import Path

from games import archive, dot, entries_of, put
from harness import contents_of, main, names_in
from translations import LFS_POINTER, Translation, dot_png

LIST = "release/lazuli-release.json"
INSTALL = ("patch", "-f", "game", "release", "out")


class Releases(Translation):
    def setUp(self):
        super().setUp()
        put("old/LOOSE", dot(1))
        self.export(A=1, B=2, SEEN=b"hello")
        put("png/A.PAK/A.png", dot_png(7))
        put("png/A.PAK/SEEN", b"bonjour")
        put("png/LOOSE.header.json", b'{"offset": {"x": 5, "y": 6}}')
        self.release()
        shutil.copytree("old", "game")

    def release(self):
        return self.patch("--loose", output="release")

    def install(self, *options):
        said = self.said("lazuli", *INSTALL, *options)
        shutil.copytree("out", "game", dirs_exist_ok=True)
        return said

    def assert_fails(self, cause):
        self.fail_with(cause, "diff", "--edits", "game", "release")
        self.fail_with(cause, *INSTALL)
        self.assertFalse(os.path.exists("out/A.PAK"))

    def test_format(self):
        """The hashes are XXH3 with 128 bits, as xxh128sum prints them."""
        text = json.loads(Path(LIST).read_text())
        self.assertEqual(text["format_version"], 1)
        self.assertEqual([one["file"] for one in text["files"]], names_in("release")[:-1])
        script = {
            "file": "A.PAK/SEEN",
            "replaces": "b5e9c1ad071b3e7fc779cfaa5e523818",
            "hash": "006d7fe0283f7b40254eae15e8490a6d",
        }
        self.assertEqual(text["files"][1], script)

    def test_player_gets_the_teams_files_and_may_install_twice(self):
        put("release/README.txt", b"needs no word")
        self.patch(output="ours")
        self.assertNotIn("warning", self.install())
        self.assertEqual(contents_of("out"), contents_of("ours"))
        self.assertIn("0 pictures changed", self.install())
        self.assertEqual(contents_of("game"), contents_of("old") | contents_of("ours"))

    def test_missing_and_damaged_files(self):
        shutil.copytree("release", "download")
        for spoil, cause in (
            (lambda: os.remove("release/A.PAK/SEEN"), "release/A.PAK/SEEN: it is missing"),
            (lambda: put("release/A.PAK/SEEN", b"bonjou"), "release/A.PAK/SEEN: it is damaged"),
            (lambda: put("release/A.PAK/SEEN", LFS_POINTER), "Git LFS"),
            (lambda: put(LIST, b'{"format_version": 1, "files": [{"file": "/"}]}'), "outside"),
            (lambda: put(LIST, Path(LIST).read_bytes()[:99]), "not valid JSON"),
            (lambda: put(LIST, b'{"format_version": 1, "files": [{}]}'), "it is damaged"),
            (lambda: put(LIST, b'{"format_version": 2}'), "a newer version of Lazuli"),
        ):
            with self.subTest(cause=cause):
                spoil()
                self.assert_fails(cause)
                self.fail_with(cause, *INSTALL, "--any-version")
            shutil.rmtree("release")
            shutil.copytree("download", "release")
        self.install()

    def test_game_of_another_version(self):
        self.make_game("game", A=1, B=2, SEEN=b"hello again")
        self.assert_fails("game/A.PAK/SEEN differs")
        self.fail_with("--any-version", *INSTALL)
        self.assertIn("A.PAK/SEEN", self.diff("--edits", "--any-version", "game", "release"))
        self.install("--any-version")
        self.assertEqual(entries_of("game/A.PAK")[2].data, b"bonjour")

    def test_game_that_lacks_a_file(self):
        put("game/A.PAK", archive([("A", dot(1))]))
        self.assert_fails("game/A.PAK/SEEN is missing")

    def test_game_with_an_older_patch(self):
        self.install()
        shutil.rmtree("out")
        put("png/A.PAK/A.png", dot_png(8))
        self.release()
        self.assert_fails("has an older patch, since game/A.PAK/A differs: restore the game's own")
        shutil.copytree("old", "game", dirs_exist_ok=True)
        self.install()
        self.assertEqual(entries_of("game/A.PAK")[0].data, dot(8))

    def test_files_that_the_list_does_not_name_are_not_used(self):
        self.patch(output="ours")
        shutil.copytree("release", "older")
        os.rename("older", "release/older")
        for name in ("screenshot.png", "A.PAK/B.png", "A.PAK/Z.png", "art/title.psd"):
            put(f"release/{name}", dot_png(9))
        (warning, _) = self.install().splitlines()
        self.assertIn(f"release/A.PAK/B.png: warning: it is not used, since {LIST}", warning)
        self.assertEqual(contents_of("out"), contents_of("ours"))

    def test_release_in_an_export_does_not_hide_its_edits(self):
        shutil.copytree("release", "png", dirs_exist_ok=True)
        self.fail_with("png/lazuli-release.json: it makes a release", "patch", "old", "png", "out")
        os.remove("png/lazuli-release.json")
        self.patch()

    def test_naming_a_part_skips_no_check(self):
        put("release/A.PAK/A", dot(9))
        for part in ("A.PAK", "A.PAK/A"):
            self.fail_with("is damaged", "patch", "game/A.PAK", f"release/{part}", "new.pak")
        os.remove("release/A.PAK/A")
        said = self.fail_with("A: it is missing", "diff", "--edits", "game/A.PAK", "release/A.PAK")
        self.assertNotIn("LOOSE", said)

    def test_release_that_is_made_again_holds_only_the_present_edits(self):
        put("release/README.txt", b"ours")
        put("release/LOOSE", b"changed by hand")
        for name in ("A.PAK/A.png", "A.PAK/SEEN", "LOOSE.header.json"):
            os.remove(f"png/{name}")
        self.assertIn("release/LOOSE: warning: it is left as it is", self.release())
        self.assertCountEqual(os.listdir("release"), ["LOOSE", "README.txt", Path(LIST).name])
        self.assertEqual(json.loads(Path(LIST).read_text())["files"], [])

    def test_files_of_a_run_that_failed_can_be_replaced(self):
        put("png/A.PAK/B.png", b"damaged")
        for level in (8, 9):
            put("png/A.PAK/A.png", dot_png(level))
            said = self.fail_with("1 failed", "patch", "-f", "--loose", "old", "png", "release")
            self.assertNotIn("exists already", said)
        os.remove("png/A.PAK/B.png")
        self.release()
        self.assertEqual(names_in("release", with_lists=True), names_in("release"))
        self.install()
        self.assertEqual(entries_of("game/A.PAK")[0].data, dot(9))

    def test_failed_edit_leaves_the_list_as_it_was(self):
        before = Path(LIST).read_bytes()
        put("png/A.PAK/B.png", b"damaged")
        self.fail_with(f"{LIST}: not written", "patch", "-f", "--loose", "old", "png", "release")
        self.assertEqual(Path(LIST).read_bytes(), before)

    def test_release_without_a_list_still_goes_in(self):
        os.remove(LIST)
        self.make_game("game", A=1, B=2, SEEN=b"hello again")
        self.install()
        self.assertEqual(entries_of("game/A.PAK")[2].data, b"bonjour")


if __name__ == "__main__":
    main()
