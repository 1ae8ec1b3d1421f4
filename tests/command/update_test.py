"""lazuli update, which must destroy nothing, and finish its work when it is run again."""

import itertools
import os
import shutil
from pathlib import Path

from games import archive, dot, font, put
from harness import contents_of, main, names_in, on_a_faulty_drive, posix_only
from translations import LFS_POINTER, Translation, dot_png

UPDATE = ("update", "old", "new", "png")


def work_in(folder):
    return {name: data for name, data in contents_of(folder).items() if name[0] != "."}


class Update(Translation):
    def update(self, *options):
        return self.said("lazuli", *UPDATE, *options)

    def test_it_exports_as_export_does(self):
        self.make_game("old", A=1)
        self.make_game("new", A=font(), B=font())
        for options in ((), ("--indexed",)):
            self.said("lazuli", "export", "old", "png")
            self.update(*options)
            self.said("lazuli", "export", *options, "new", "fresh")
            self.assertEqual(work_in("png"), contents_of("fresh"))
            shutil.rmtree("png")
            shutil.rmtree("fresh")

    def test_each_run_keeps_the_old_files_in_a_new_folder(self):
        self.export(A=1, GONE=1)
        for number in (1, 2):
            before = work_in("png")
            self.make_game("new", A=number + 1)
            self.assertIn(f"is kept in png/.before-update/{number}\n", self.update())
            self.assertEqual(contents_of(f"png/.before-update/{number}"), before)
            self.assertNotIn("is kept in", self.update())
            shutil.copytree("new", "old", dirs_exist_ok=True)
        self.assertIn("0 pictures changed; 1 unchanged, 0 skipped, 0 failed", self.patch())

    def test_files_to_look_at_come_last_and_in_order(self):
        self.export(A=1, B=1, C=1, Z=1)
        self.make_game("new", A=2, B=2, C=2, Z=2)
        edits = [f"png/A.PAK/{name}.png" for name in "ABC"]
        for edit in edits:
            put(edit, dot_png(7))
        lines = self.update().splitlines()
        self.assertIn("is kept in", lines[0])
        self.assertEqual([line.split(": ")[1] for line in lines[1:-1]], edits)

    def test_it_refuses_to_write_into_a_game(self):
        put("old/LOOSE", dot(1))
        self.export(A=1)
        self.make_game("new", A=2)
        put("new/files/LOOSE", dot(1))
        shutil.copytree("old", "copy")
        before = contents_of(".")
        for paths in (
            "old png new",
            "png old new",
            "old new new",
            "old new old",
            "old new copy",
            "old new new/files",
        ):
            self.refuse("it is a game, or lies in one", "lazuli", "update", *paths.split())
        self.assertEqual(contents_of("."), before)

    def prepare_every_kind_of_news(self):
        self.export(A=1, GONE=1, WAS=1, becomes=b"old", seen=b"old", text=b"old")
        for name in ("becomes", "seen", "text"):
            self.said("lazuli", "extract", f"old/A.PAK/{name}", "png/A.PAK")
        self.make_game("new", A=2, NEW=2, WAS=b"text", becomes=2, SEEN=b"old", text=b"new")

    def test_everything_that_is_new_gets_a_file(self):
        self.prepare_every_kind_of_news()
        self.update()
        expected = ["A.png", "NEW.png", "SEEN", "WAS", "becomes", "becomes.png", "text"]
        self.assertEqual(names_in("png/A.PAK"), expected)
        self.assertEqual(self.succeed("lazuli", "diff", "--edits", "new", "png"), b"")
        self.assertIn("0 updated, 0 added, 0 removed, 0 to look at", self.update())

    def interrupt_each_read(self, file, command):
        """Yields after each run, in which the shell has run `command` before one more read."""
        shutil.copytree("png", "start")
        for read in itertools.count(1):
            shutil.rmtree("png")
            shutil.copytree("start", "png")
            drive = on_a_faulty_drive(file=file, read=read, command=f"touch ran; {command}")
            self.attempt("lazuli", *UPDATE, "-j1", env=drive)
            if not os.path.exists("ran"):
                self.assertGreater(read, 2)
                return
            os.remove("ran")
            yield

    @posix_only
    def test_second_run_finishes_the_work(self):
        self.prepare_every_kind_of_news()
        shutil.copytree("png", "whole")
        self.said("lazuli", *UPDATE[:-1], "whole")
        for _ in self.interrupt_each_read("A.PAK", "kill -9 $PPID"):
            self.update()
            self.assertEqual(work_in("png"), work_in("whole"))

    @posix_only
    def test_edit_that_is_saved_during_the_run_is_not_lost(self):
        self.export(A=1)
        self.make_game("new", A=2)
        put("edit", dot_png(7))
        for _ in self.interrupt_each_read("A.PAK", "cp edit png/A.PAK/A.png"):
            self.assertIn(dot_png(7), contents_of("png").values())

    def test_what_cannot_be_read_is_not_removed(self):
        put("old/B.PAK", archive([("B", dot(1))]))
        put("old/LOOSE", dot(1))
        self.export(A=1)
        before = work_in("png")
        for level, content in enumerate((b"", bytes(4096), LFS_POINTER), 2):
            self.make_game("new", A=level)
            put("new/B.PAK", content)
            put("new/LOOSE", content)
            put("png/A.PAK/A.png", before["A.PAK/A.png"])
            said = self.fail_with("1 updated, 0 added, 0 removed, 0 to look at", *UPDATE)
            self.assertRegex(said, "(?s)new/B.PAK: .*new/LOOSE: ")
            self.assertEqual(work_in("png") | {"A.PAK/A.png": b""}, before | {"A.PAK/A.png": b""})

    def test_whole_archive_and_header_file_stay_and_are_named(self):
        self.export(A=1)
        self.make_game("new", A=2)
        ours = archive([("SEEN", b"ours")])
        put("png/S.PAK", ours)
        put("old/S.PAK", archive([("SEEN", b"old")]))
        put("new/S.PAK", archive([("SEEN", b"new"), ("MORE", dot(1))]))
        put("png/A.PAK/A.header.json", b"{}")
        said = self.update()
        for name in ("png/S.PAK", "png/A.PAK/A.header.json"):
            self.assertIn(f"{name}: warning: both you and the update", said)
        self.assertEqual(Path("png/S.PAK").read_bytes(), ours)


if __name__ == "__main__":
    main()
