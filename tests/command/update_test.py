"""lazuli update, which must destroy nothing, and finish its work when it is run again."""

import itertools
import os
import shutil
from pathlib import Path

from games import archive, cz0, dot, entries_of, font, png, put
from harness import contents_of, main, names_in, on_a_faulty_drive, posix_only
from translations import LFS_POINTER, Translation, dot_png

LIST = "png/lazuli-export.json"


def work_in(folder, with_lists=False):
    return {name: data for name, data in contents_of(folder, with_lists).items() if name[0] != "."}


class WithAList(Translation):
    games = ("new",)

    def update(self, *options):
        return self.said("lazuli", "update", *self.games, "png", *options)

    def test_it_exports_as_export_does(self):
        self.make_game("new", A=font(), B=font(), SAME=1, text=b"new")
        for options in ((), ("--indexed",)):
            self.export(A=1, GONE=1, SAME=1, text=b"old")
            self.update(*options)
            self.said("lazuli", "export", *options, "new", "fresh")
            self.assertEqual(work_in("png", True), contents_of("fresh", True))
            shutil.rmtree("png")
            shutil.rmtree("fresh")

    def test_every_kind_of_file(self):
        old = dict(SAME=1, THEIRS=1, RESAVED=1, OURS=1, BOTH=1, GONE=1, LOST=1, LAYERS=1, OUT=1)
        self.export(**old, MOVED=1, text=b"old", script=b"old")
        self.said("lazuli", "extract", "old/A.PAK/text", "png/A.PAK")
        put("png/A.PAK/RESAVED.png", dot_png(1))
        os.remove("png/A.PAK/OUT.png")  # The team has left it out.
        ours = {f"{name}.png": dot_png(7) for name in ("OURS", "BOTH", "LOST")}
        ours |= {"script": b"ours", "LAYERS.psd": b"8BPS"}
        ours |= {"MOVED.header.json": b'{"offset": {"x": 1}}'}
        for name, data in ours.items():
            put(f"png/A.PAK/{name}", data)
        new = dict(SAME=1, THEIRS=2, RESAVED=2, OURS=1, BOTH=2, LAYERS=2, OUT=2, NEW=2, MOVED=2)
        self.make_game("new", **new, text=b"new", script=b"new", more=b"new")

        *lines, closing = self.update().splitlines()
        self.assertEqual(closing, "lazuli: 5 updated, 2 added, 1 removed, 5 to look at, 0 failed")
        names = ["BOTH.png", "LAYERS.psd", "LOST.png", "MOVED.header.json", "script"]
        self.assertEqual([line.split(": ")[1][10:] for line in lines[-5:]], names)
        self.assertRegex(lines[-3], "the game no longer has .* move it out")
        self.said("lazuli", "export", "new", "fresh")
        expected = contents_of("fresh/A.PAK") | ours | {"text": b"new", "more": b"new"}
        del expected["OUT.png"]
        self.assertEqual(contents_of("png/A.PAK"), expected)

        self.assertIn("0 updated, 0 added, 0 removed, 5 to look at", self.update())
        self.fail_with("5 failed", "patch", "new", "png", "out")
        os.rename("png/A.PAK/LOST.png", "LOST.png")
        self.assertIn("4 accepted, 0 to look at", self.update("--keep-mine"))
        self.assertEqual(
            [name[6:] for name in self.diff("--edits", "new", "png")],
            ["BOTH", "MOVED", "OURS", "script"],
        )

    def test_edit_that_changes_no_byte_is_still_an_edit(self):
        def indexed(level):
            palette = b"".join(bytes([16 * n + level, 0, 0, 255]) for n in range(16))
            return cz0((16, 1), 4, palette + bytes(range(0x10, 0x100, 0x22)))

        self.export(A=indexed(0))
        self.make_game("new", A=indexed(5))
        pixels = bytearray(self.rgba("png/A.PAK/A.png"))
        put("png/A.PAK/A.png", edit := png(16, bytes(pixels[:-4] + b"\xf1\0\0\xff")))
        self.assertIn("1 to look at", self.update())
        self.assertEqual(Path("png/A.PAK/A.png").read_bytes(), edit)

    def test_each_run_keeps_the_old_files_in_a_new_folder(self):
        self.export(A=1, GONE=1)
        for number in (1, 2):
            before = work_in("png")
            self.make_game("new", A=number + 1)
            self.assertIn(f"is kept in png/.before-update/{number}\n", self.update())
            self.assertEqual(contents_of(f"png/.before-update/{number}"), before)
            self.assertNotIn("is kept in", self.update())
        self.assertEqual(self.diff("--edits", "new", "png"), {})

    def test_mistaken_paths_change_nothing(self):
        put("old/LOOSE", dot(1))
        self.export(A=1)
        self.make_game("new", A=2)
        put("new/files/LOOSE", dot(1))
        put("cut/A.PAK", Path("old/A.PAK").read_bytes()[:-9])
        put("cut/LOOSE", dot(1))
        os.mkdir("empty")
        before = contents_of(".")
        for paths in (
            *("old png new", "png old new", "old new new", "old new old", "old new new/files"),
            *("png new", "new new", "new old", "old empty png", "old new absent", "old cut png"),
        ):
            result = self.attempt("lazuli", "update", *paths.split())
            self.assertEqual(result.returncode, 1, paths)
            self.assertEqual(contents_of("."), before, paths)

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
            self.attempt("lazuli", "update", *self.games, "png", "-j1", env=drive)
            if not os.path.exists("ran"):
                self.assertGreater(read, 2)
                return
            os.remove("ran")
            yield

    @posix_only
    def test_second_run_finishes_the_work(self):
        self.prepare_every_kind_of_news()
        shutil.copytree("png", "whole")
        self.said("lazuli", "update", *self.games, "whole")
        for _ in self.interrupt_each_read("A.PAK", "kill -9 $PPID"):
            self.update()
            self.assertEqual(work_in("png", True), work_in("whole", True))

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
        before = work_in("png") | {"A.PAK/A.png": b""}
        for level, content in enumerate((b"", bytes(4096), LFS_POINTER), 2):
            self.make_game("new", A=level)
            put("new/B.PAK", content)
            put("new/LOOSE", content)
            closing = "1 updated, 0 added, 0 removed, 0 to look at, 2 failed"
            said = self.fail_with(closing, "update", *self.games, "png")
            self.assertRegex(said, "(?s)new/B.PAK: .*new/LOOSE: ")
            self.assertEqual(work_in("png") | {"A.PAK/A.png": b""}, before)
        put("new/B.PAK", archive([("B", dot(2))]))
        put("new/LOOSE", dot(2))
        self.assertIn("2 updated", self.update())

    def test_edit_that_cannot_be_read_stays_in_conflict(self):
        self.export(A=1)
        self.make_game("new", A=2)
        put("png/A.PAK/A.png", LFS_POINTER)
        self.fail_with("Git LFS", "update", *self.games, "png")
        put("png/A.PAK/A.png", dot_png(7))
        self.assertIn("1 to look at", self.update())

    def test_whole_archive_is_merged_entry_by_entry(self):
        def scripts(folder, **entries):
            put(f"{folder}/S.PAK", archive(list(entries.items())))

        same = dict(SAME=b"same", THEIRS=b"old", OURS=b"old", BOTH=b"old", GONE=b"old", LOST=b"old")
        scripts("old", **same)
        self.export(A=1)
        scripts("png", **same | dict(OURS=b"ours", BOTH=b"ours", LOST=b"ours"))
        stale = Path("png/S.PAK").read_bytes()
        self.make_game("new", A=1)
        scripts("new", NEW=b"new", SAME=b"same", THEIRS=b"new", OURS=b"old", BOTH=b"new")
        said = self.update()
        self.assertIn("1 updated, 1 added, 1 removed, 2 to look at, 0 failed", said)
        self.assertRegex(said, "S.PAK/LOST: warning: .* only in png/.before-update/1/S.PAK\n")
        self.assertEqual(contents_of("png/.before-update/1"), {"S.PAK": stale})
        merged = [b"new", b"same", b"new", b"ours", b"ours"]
        self.assertEqual([entry.data for entry in entries_of("png/S.PAK")], merged)

        said = self.fail_with("S.PAK/BOTH: both you and", "patch", "new", "png", "out")
        self.paste(said.splitlines()[0].rsplit(": ", 1)[1], quiet=False)
        self.said("lazuli", "patch", "new", "png", "out")
        self.assertEqual([entry.data for entry in entries_of("out/S.PAK")], merged)

        put("png/S.PAK", stale)  # The team's tool has built it again, from the old game.
        self.fail_with("S.PAK/THEIRS: you have not changed it", "patch", "-f", "new", "png", "out")
        self.update()
        self.assertEqual([entry.data for entry in entries_of("png/S.PAK")], merged)


class WithoutAList(WithAList):
    """As the folders of version 0.5.0 are."""

    games = ("old", "new")

    def export(self, **entries):
        super().export(**entries)
        os.remove(LIST)


class Lists(Translation):
    def test_list_overrules_the_old_game(self):
        self.export(OURS=1, script=b"old")
        ours = {"A.PAK/OURS.png": dot_png(7), "A.PAK/script": b"ours"}
        for name, data in ours.items():
            put(f"png/{name}", data)
        self.patch(output="installed")
        self.make_game("new", OURS=1, NEW=2, script=b"old")
        for old in ("installed", "new"):
            self.assertIn("0 updated, 1 added", self.said("lazuli", "update", old, "new", "png"))
            self.assertLessEqual(ours.items(), contents_of("png").items())
            os.remove("png/A.PAK/NEW.png")
            self.said("lazuli", "update", "old", "png")

    def test_folder_without_a_list_needs_the_old_game(self):
        self.export(A=1)
        self.make_game("new", A=2)
        os.remove(LIST)
        said = self.refuse("it has no lazuli-export.json", "lazuli", "update", "new", "png")
        self.paste(said.strip().rsplit(": ", 1)[1].replace("OLD_GAME", "old"), quiet=False)
        self.assertEqual(self.diff("--edits", "new", "png"), {})

    def test_one_picture_or_one_archive_is_updated_alone(self):
        put("old/B.PAK", archive([("B", dot(1))]))
        self.export(A=1, B=1, C=1)
        self.make_game("new", A=2, B=2, C=2, D=2)
        put("new/B.PAK", archive([("B", dot(2))]))
        for name in "AB":
            put(f"png/A.PAK/{name}.png", dot_png(7))
        keep_mine = ("lazuli", "update", "--keep-mine")
        self.refuse("its template is new/A.PAK/A", *keep_mine, "new/A.PAK/B", "png/A.PAK/A.png")
        said = self.said(*keep_mine, "new/A.PAK/A", "png/A.PAK/A.png")
        self.assertIn("0 updated, 0 added, 0 removed, 1 accepted", said)
        said = self.said("lazuli", "update", "new/A.PAK", "png/A.PAK")
        self.assertIn("1 updated, 1 added, 0 removed, 1 to look at", said)
        self.assertEqual(names_in("png/.before-update"), ["1/A.PAK/C.png"])
        said = self.fail_with("2 failed", "patch", "new", "png", "out")
        self.assertRegex(said, "(?s)png/A.PAK/B.png: both .*png/B.PAK/B.png: you have not changed")

    def test_export_may_lie_inside_the_game(self):
        self.make_game("game", A=1)
        self.said("lazuli", "export", "game", "game/png")
        self.make_game("game", A=2)
        self.assertIn("1 updated", self.said("lazuli", "update", "game", "game/png"))


if __name__ == "__main__":
    main()
