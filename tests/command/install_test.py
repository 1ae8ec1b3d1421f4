"""install and uninstall, and the backup that every subcommand reads in the game's place."""

import json
import os
import shutil
from pathlib import Path

from games import archive, dot, entries_of, put
from harness import contents_of, main, names_in, on_a_faulty_drive, posix_only
from translations import Translation, dot_png

INSTALL = ("install", "game", "png")
UNINSTALL = ("uninstall", "game")
BACKUP = Path("game/lazuli-backup")
B = "files/B.PAK"


def first_entry(path):
    return entries_of(path)[0].data


class Installing(Translation):
    def setUp(self):
        super().setUp()
        put(f"old/{B}", archive([("B", dot(1))]))
        put("old/LOOSE", dot(1))
        self.export(A=1, C=3, SEEN=b"hello")
        shutil.copytree("old", "game")
        for name in ("A.PAK/A", f"{B}/B", "LOOSE"):
            put(f"png/{name}.png", dot_png(7))
        put("png/A.PAK/SEEN", b"bonjour")

    def install(self, edits="png"):
        return self.said("lazuli", "install", "game", edits)

    def assert_uninstalls_to(self, folder):
        self.said("lazuli", *UNINSTALL)
        self.assertEqual(contents_of("game"), contents_of(folder))
        self.assertFalse(BACKUP.exists())

    def assert_changes_nothing(self, cause, *arguments):
        before = contents_of("game")
        said = self.refuse(cause, "lazuli", *arguments)
        self.assertEqual(contents_of("game"), before)
        return said


class Install(Installing):
    def test_game_gets_what_a_patch_has_and_is_given_back(self):
        closing = self.patch()
        self.patch("--loose", output="release")
        for edits in ("png", "png", "release"):
            self.assertEqual(self.install(edits).split(";")[0], closing.split(";")[0])
            installed = {name: Path("game", name).read_bytes() for name in names_in("old")}
            self.assertEqual(installed, contents_of("old") | contents_of("out"))
            kept = contents_of(BACKUP)
            self.assertEqual(len(json.loads(kept.pop("lazuli-backup.json"))["files"]), 3)
            self.assertEqual(kept, {name: contents_of("old")[name] for name in names_in("out")})
        self.assert_uninstalls_to("old")
        self.assertIn("nothing is installed", self.said("lazuli", *UNINSTALL))

    def test_withdrawn_edit_goes_away(self):
        self.patch("--loose", output="release")
        self.install("release")
        for name in ("A.PAK/A.png", f"{B}/B.png", "LOOSE.png"):
            os.remove(f"png/{name}")
        self.said("lazuli", "patch", "-f", "--loose", "game", "png", "release")
        self.assertEqual(self.install("release").count("the game's own again"), 2)
        self.assertEqual([one.data for one in entries_of("game/A.PAK")][::2], [dot(1), b"bonjour"])
        self.assertEqual(names_in(BACKUP), ["A.PAK", "lazuli-backup.json"])
        os.remove("png/A.PAK/SEEN")
        self.install()
        self.assertEqual(contents_of("game"), contents_of("old"))
        self.assertFalse(BACKUP.exists())

    def test_failed_edit_changes_nothing(self):
        for _ in range(2):
            put("png/A.PAK/C.png", b"damaged")
            self.assert_changes_nothing("nothing was installed", *INSTALL)
            os.remove("png/A.PAK/C.png")
            self.install()
            put("png/LOOSE.png", dot_png(8))

    def test_every_subcommand_sees_the_backup(self):
        def results():
            shutil.rmtree("out", ignore_errors=True)
            os.mkdir("out")
            lines = [
                self.attempt("lazuli", *line.split())
                for line in (
                    "export game out/1",
                    "export game/files out/2",
                    "export game/A.PAK/A out/3",
                    "patch game png out/4",
                    "patch game/A.PAK png/A.PAK out/5",
                    "convert game/LOOSE out/6.png",
                    "convert game/A.PAK out/7",
                    "extract game/A.PAK out/8",
                    "extract game/A.PAK/SEEN out/9",
                    "info --json game/A.PAK",
                    "check game",
                    "diff --edits game png",
                    "diff --versions old game",
                    "diff --versions old/LOOSE game/LOOSE",
                    "update game png",
                )
            ]
            self.assertEqual({line.returncode for line in lines}, {0})
            return [line.stdout + line.stderr for line in lines], contents_of("out", True)

        before = results()
        self.install()
        self.assertEqual(results(), before)
        self.refuse("is an input", "lazuli", "convert", "-f", "--to=cz", *["game/LOOSE"] * 2)

    def test_file_that_the_shop_has_replaced_is_the_games_own(self):
        for finish in (UNINSTALL, INSTALL):
            self.install()
            times = os.stat(f"game/{B}")
            put(f"old/{B}", archive([("B", dot(2 if finish == INSTALL else 3))]))
            shutil.copy(f"old/{B}", f"game/{B}")
            os.utime(f"game/{B}", ns=(times.st_atime_ns, times.st_mtime_ns))
            self.assert_changes_nothing("both you and the update", *INSTALL)
            self.said("lazuli", "update", "--keep-mine", "game", "png")
            self.assertIn("counts as the game's own", self.said("lazuli", *finish))
            self.assert_uninstalls_to("old")

    def test_missing_file_comes_back(self):
        self.install()
        shutil.rmtree("game/files")
        self.assertEqual(self.diff("--versions", "old", "game"), {})
        self.assert_uninstalls_to("old")

    def test_damaged_backup_is_never_put_into_the_game(self):
        for spoil, cause in (
            (lambda: put(BACKUP / "LOOSE", dot(9)), "it is damaged"),
            (lambda: os.remove(BACKUP / "A.PAK"), "its backup is missing"),
            (lambda: put(BACKUP / "lazuli-backup.json", b"{"), "not valid JSON"),
            (lambda: os.remove(BACKUP / "lazuli-backup.json"), "its list does not name"),
        ):
            self.install()
            spoil()
            said = self.assert_changes_nothing(cause, *UNINSTALL)
            self.assertIn("let the shop's program verify the game's files", said)
            self.assert_changes_nothing("", *INSTALL)
            shutil.copytree("old", "game", dirs_exist_ok=True)
            if "delete the folder" in said:
                shutil.rmtree(BACKUP)
            self.assert_uninstalls_to("old")

    def test_release_does_not_go_over_a_patch_that_was_copied_in(self):
        self.patch()
        shutil.copytree("out", "game", dirs_exist_ok=True)
        put("png/A.PAK/C.png", dot_png(7))
        self.patch("--loose", output="release")
        self.assert_changes_nothing("it is from a patch", "install", "game", "release")
        shutil.copytree("old", "game", dirs_exist_ok=True)
        self.install("release")

    @posix_only
    def test_permissions_stay(self):
        os.chmod("game/A.PAK", 0o440)
        for command in (INSTALL, INSTALL, UNINSTALL):
            self.said("lazuli", *command)
            self.assertEqual(os.stat("game/A.PAK").st_mode & 0o777, 0o440)

    @posix_only
    def test_second_process_is_refused(self):
        drive = on_a_faulty_drive(file="SEEN", read=1, command="! lazuli uninstall game 2>said")
        self.said("lazuli", *INSTALL, env=drive)
        self.assertIn("changing this game already", Path("said").read_text())


class WrongFolders(Installing):
    def test_player_is_told_which_folder_to_name(self):
        self.patch("--loose", output="download/release")
        os.renames("game", "games/game")
        for game, edits, cause in (
            ("games/game", "download", "a folder above the release: name download/release in"),
            ("games/game", f"download/release/{B}", "only a part of the release: name download/r"),
            ("games", "download/release", "a folder above the game: name games/game in"),
            ("games/game/files", "download/release", "it is not the folder of the game"),
            ("games", "png", "a folder above the game"),
            ("download/release", "games/game", "it is a translation, and no game"),
            ("games/game", "games/game", "it is the game itself"),
            ("games/game/game.exe", "download/release", "name the folder of the game"),
        ):
            said = self.refuse(cause, "lazuli", "install", game, edits)
            self.assertNotIn("another version", said)
        self.refuse("above the release", "lazuli", "patch", "games/game", "download", "out")
        self.refuse("not the folder of a game", "lazuli", "uninstall", "png")
        self.said("lazuli", "install", "games/game", "download/release")
        for folder in ("games", "games/game/files"):
            for command in (("uninstall", folder), ("install", folder, "png")):
                self.refuse("is installed in games/game: name", "lazuli", *command)

    def test_empty_folder_is_no_translation(self):
        self.install()
        os.mkdir("empty")
        self.assert_changes_nothing("none of its files", "install", "game", "empty")

    def test_release_may_lie_inside_the_game(self):
        self.patch("--loose", output="release")
        os.rename("release", "game/release")
        self.said("lazuli", "install", "game/release/..", "game/release/.")
        self.assertEqual(first_entry("game/A.PAK"), dot(7))

    def test_only_archives_and_pictures_of_the_game_change(self):
        put("png/game.exe", b"other")
        put("png/new.dll", b"other")
        self.install()
        self.assertEqual(Path("game/game.exe").read_bytes(), b"MZ")
        self.assertFalse(os.path.exists("game/new.dll"))

    def test_no_name_in_a_list_reaches_outside(self):
        self.install()
        path = BACKUP / "lazuli-backup.json"
        text = path.read_text()
        for name in ("../LOOSE", "files/../../LOOSE", os.path.abspath("LOOSE")):
            path.write_text(text.replace('"LOOSE"', json.dumps(name)))
            self.assert_changes_nothing("outside its folder", *UNINSTALL)

    @posix_only
    def test_no_link_leads_outside(self):
        os.rename("game/files", "outside")
        os.symlink("../outside", "game/files")
        self.assert_changes_nothing("outside the game's folder", *INSTALL)
        self.said("lazuli", "patch", "game", "png", "out")
        os.remove("game/files")
        shutil.copytree("outside", "game/files")
        self.install()
        shutil.rmtree(BACKUP / "files")
        os.symlink("../../outside", BACKUP / "files")
        self.attempt("lazuli", *UNINSTALL)
        self.assert_same_file("outside/B.PAK", f"old/{B}")


if __name__ == "__main__":
    main()
