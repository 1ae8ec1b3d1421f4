"""export, patch and diff: parallel folders, no silent loss, and no trace of earlier runs."""

import os
import shutil
from pathlib import Path

from games import archive, cz0, dot, entries_of, font, png, png_chunk, put
from harness import contents_of, main, names_in, posix_only
from translations import LFS_POINTER, Translation, dot_png

PATCH = ("patch", "-f", "old", "png", "out")
RGBA, INDEXED = 6, 3


def color_type(path):
    return Path(path).read_bytes()[25]


def indexed_png():
    return png(2, b"\0\1", png_chunk(b"PLTE", b"abcdef"), indexed=True)


class Export(Translation):
    def test_indexed_pictures_become_rgba_and_come_back_unchanged(self):
        self.export(FONT=font(), DAWN=Path("DAWN").read_bytes(), ICON=indexed_png())
        self.said("lazuli", "export", "--indexed", "old", "indexed")
        self.said("lazuli", "convert", "old", "converted")
        self.assertEqual(contents_of("indexed"), contents_of("converted"))
        self.assertIn("0 pictures changed; 3 unchanged", self.patch())
        for name in names_in("png"):
            self.assertEqual(
                [color_type(f"{top}/{name}") for top in ("png", "indexed")], [RGBA, INDEXED]
            )
            self.assert_shows(self.rgba(f"indexed/{name}"), f"png/{name}")
            # As an editor saves it that drops the colours under transparency.
            self.magick(
                f"png/{name}", "-background", "black", "-alpha", "background", f"PNG32:png/{name}"
            )
        self.assertEqual(
            self.patch(), "lazuli: 0 pictures changed; 3 unchanged, 0 skipped, 0 failed\n"
        )
        self.assertEqual(names_in("out"), [])

    def test_it_never_replaces_a_file(self):
        self.export(A=1, B=2)
        exported = contents_of("png")
        put("png/A.PAK/A.png", b"my work")
        os.remove("png/A.PAK/B.png")
        said = self.said("lazuli", "export", "old", "png")
        self.assertEqual(said, "lazuli: 1 exported, 1 already there, 1 skipped, 0 failed\n")
        self.said("lazuli", "export", "old/A.PAK/A", "png/A.PAK")
        self.assertEqual(contents_of("png"), exported | {"A.PAK/A.png": b"my work"})
        self.refuse("--force", "lazuli", "export", "--force", "old", "png", status=2)
        self.said("lazuli", "export", "old/A.PAK/A", "new/folder")
        self.assertEqual(contents_of("new"), {"folder/A.png": exported["A.PAK/A.png"]})

    def test_what_cannot_be_read_fails_alone(self):
        for content, cause in ((b"", "empty"), (bytes(9999), "zeros"), (LFS_POINTER, "Git LFS")):
            shutil.rmtree("png", ignore_errors=True)
            self.make_game("old", A=1)
            put("old/B.PAK", content)
            self.assertIn("1 exported", self.fail_with(cause, "export", "old", "png"))

    def test_its_chunk_never_goes_into_an_archive(self):
        self.export(A=7, ICON=dot_png(1))
        stamped = Path("png/A.PAK/A.png").read_bytes()
        moved = stamped[:33] + stamped[-56:-12] + stamped[33:-56] + stamped[-12:]
        for edit in (stamped, moved):
            put("png/A.PAK/ICON.png", edit)
            self.patch()
            self.assertEqual(entries_of("out/A.PAK")[1].data, stamped[:-56] + stamped[-12:])

    def test_extract_takes_one_entry(self):
        self.make_game("old", A=1, SEEN1=b"hello", SEEN2=b"bye")
        for name in ("SEEN1", "A"):
            self.succeed("lazuli", "extract", f"old/A.PAK/{name}", "png/A.PAK")
        self.assertEqual(contents_of("png"), {"A.PAK/A": dot(1), "A.PAK/SEEN1": b"hello"})
        self.refuse("exists already", "lazuli", "extract", "old/A.PAK/A", "png/A.PAK")
        self.refuse("no such entry", "lazuli", "extract", "old/A.PAK/Z", "png/A.PAK")


class ParallelFolders(Translation):
    def test_name_of_the_work_folder_means_nothing(self):
        put("game/TITLE", dot(1))
        put("game/en/TITLE", dot(2))
        put("en/TITLE.png", dot_png(7))
        self.said("lazuli", "patch", "game", "en", "top")
        self.said("lazuli", "patch", "game/en", "en", "part/en")
        self.assertEqual(contents_of("top"), {"TITLE": dot(7)})
        self.assertEqual(contents_of("part"), {"en/TITLE": dot(7)})
        self.assertEqual(list(self.diff("--edits", "game", "en")), ["TITLE"])

    def test_archive_gives_an_archive_and_a_picture_a_picture(self):
        self.export(A=1, B=2)
        put("png/A.PAK/A.png", dot_png(7))
        for edits in ("png/A.PAK", "png/A.PAK/A.png"):
            said = self.said("lazuli", "patch", "-f", "old/A.PAK", edits, "out/files/A.PAK")
            self.assertTrue(said.startswith("lazuli: 1 picture changed, in 1 archive; "), said)
            self.assertEqual([one.data for one in entries_of("out/files/A.PAK")], [dot(7), dot(2)])
        self.said("lazuli", "patch", "old/A.PAK/A", "png/A.PAK/A.png", "one")
        self.assertEqual(Path("one").read_bytes(), dot(7))
        self.fail_with("it has no template", "patch", "old", "png/A.PAK", "wrong")
        for output in ("png", "old"):
            self.refuse("a folder of its own", "lazuli", *PATCH[:-1], output)

    def test_whole_archive_among_the_edits(self):
        self.export(A=1)
        put("old/SCRIPT.PAK", archive([("SEEN1", b"hello"), ("SEEN2", b"bye")]))
        put("png/SCRIPT.PAK", archive([("SEEN1", b"bonjour"), ("SEEN2", b"bye")]))
        self.patch()
        self.assertEqual([one.data for one in entries_of("out/SCRIPT.PAK")], [b"bonjour", b"bye"])
        self.patch("--loose", output="release")
        self.assertEqual(names_in("release"), ["SCRIPT.PAK/SEEN1", "lazuli-release.json"])


class Unreadable(Translation):
    def setUp(self):
        super().setUp()
        put("old/B.PAK", archive([("B", dot(1)), ("text", b"old")]))
        put("old/LOOSE", dot(1))
        self.export(A=1)
        for name in ("A.PAK/A", "B.PAK/B", "LOOSE"):
            put(f"png/{name}.png", dot_png(7))
        self.patch()
        self.earlier = contents_of("out")
        put("png/A.PAK/A.png", dot_png(8))

    def assert_fails_alone(self, cause):
        self.fail_with(cause, "diff", "--edits", "old", "png")
        said = self.fail_with(cause, *PATCH)
        self.assertEqual(entries_of("out/A.PAK")[0].data, dot(8))
        self.assertEqual(contents_of("out") | {"A.PAK": b""}, self.earlier | {"A.PAK": b""})
        return said

    def test_lfs_pointer(self):
        for name in (
            "png/B.PAK/B.png",
            "png/B.PAK/text",
            "png/LOOSE.png",
            "old/B.PAK",
            "old/LOOSE",
        ):
            content = Path(name).read_bytes() if os.path.exists(name) else b"old"
            put(name, LFS_POINTER)
            self.assert_fails_alone(f"{name}: it is a Git LFS pointer")
            put(name, content)
        self.assertIn("0 failed", self.patch())

    @posix_only
    def test_broken_link(self):
        for name, output in (("png/B.PAK", "out/B.PAK"), ("png/LOOSE.png", "out/LOOSE")):
            os.rename(name, "away")
            os.symlink("unplugged", name)
            self.assertIn(f"{output}: ", self.assert_fails_alone(f"{name}: it is a link"))
            os.remove(name)
            os.rename("away", name)
        os.symlink("user@host", "png/A.PAK/.#A.png")  # An editor's lock.
        self.patch()

    def test_archive_of_zeros(self):
        shutil.copytree("old", "new")
        self.make_game("new", A=2)
        for content in (b"", bytes(4096)):
            put("new/B.PAK", content)
            for games in (("old", "new"), ("new", "old")):
                result = self.attempt("lazuli", "diff", "--versions", *games)
                self.assertEqual(result.returncode, 1)
                self.assertEqual(result.stdout, b"A.PAK/A: 1 pixel differs, within 1x1+0+0\n")
                self.assertIn(b"new/B.PAK: it is empty or starts with zeros", result.stderr)
        put("old/B.PAK", b"")
        self.assert_fails_alone("its template cannot be read: old/B.PAK")

    def test_archive_of_zeros_among_the_edits(self):
        shutil.rmtree("png/B.PAK")
        put("png/B.PAK", bytes(4096))
        self.assert_fails_alone("png/B.PAK: the game has an archive of this name")


class EarlierRuns(Translation):
    def test_picture_outside_the_archives_is_taken_back(self):
        put("old/LOOSE", dot(1))
        self.export(A=1)
        for undo in (lambda: put("png/LOOSE.png", dot_png(1)), lambda: os.remove("png/LOOSE.png")):
            put("png/LOOSE.png", dot_png(7))
            self.patch()
            self.assertEqual(contents_of("out"), {"LOOSE": dot(7)})
            undo()
            self.refuse("exists already; --force", "lazuli", "patch", "old", "png", "out")
            self.assertIn("out/LOOSE: all of its edits were taken back", self.patch())
            self.assertEqual(contents_of("out"), {"LOOSE": dot(1)})

    @posix_only
    def test_archive_whose_letter_case_has_changed(self):
        self.export(A=1)
        put("png/A.PAK/A.png", dot_png(7))
        self.patch()
        os.rename("old/A.PAK", "old/a.pak")
        put("png/A.PAK/A.png", dot_png(8))
        self.assertIn("out/A.PAK: warning: it is left as it is", self.patch())
        put("png/A.PAK/A.png", dot_png(1))
        self.assertEqual(self.patch().count("taken back"), 2)
        self.assertEqual(set(contents_of("out").values()), {Path("old/a.pak").read_bytes()})

    def test_what_the_game_no_longer_has_is_named(self):
        self.export(A=1)
        put("out/GONE", dot(7))
        put("out/GONE.PAK", archive([("A", dot(7))]))
        put("out/README.txt", b"needs no word")
        self.assertEqual(self.patch().count("warning: it is left as it is"), 2)


class Diff(Translation):
    def test_edits_are_exactly_what_a_patch_changes(self):
        dawn = Path("DAWN").read_bytes()
        put("old/MOVED", dot(1))
        self.export(SAME=1, PIXEL=2, FULL=dawn, HEADER=3, text=b"old")
        put("png/A.PAK/PIXEL.png", dot_png(7))
        put("png/A.PAK/text", b"new")
        put("png/A.PAK/HEADER.header.json", b'{"offset": {"x": 1, "y": 2}}')
        put("png/MOVED", cz0((1, 1), 32, dot(1)[-4:], offset=(5, 5)))  # It takes the game's header.
        self.magick("cz:DAWN", "gem.png", "-composite", "PNG32:png/A.PAK/FULL.png")
        for options in ((), ("--true-color",)):
            listed = self.diff("--edits", *options, "old", "png")
            self.patch(*options)
            shutil.copytree("old", "game", dirs_exist_ok=True)
            shutil.copytree("out", "game", dirs_exist_ok=True)
            installed = self.diff("--versions", "old", "game")
            for line in (*listed.values(), *installed.values()):
                del line["source"]
            self.assertEqual((len(listed), listed), (4, installed))

    def test_stray_cz_file_is_not_taken_for_another_version(self):
        self.make_game("old", A=1)
        put("png/STRAY", dot(1))
        self.fail_with("it has no template", "diff", "--edits", "old", "png")
        both = {"STRAY": "added", "A.PAK/A": "removed"}
        self.assertEqual(self.changes("--versions", "old", "png"), both)
        self.refuse("excludes", "lazuli", "diff", "--edits", "--versions", "old", "png", status=2)

    def test_any_two_pictures(self):
        put("ours.png", dot_png(1))
        put("theirs.png", dot_png(2))
        put("theirs.cz", dot(2))
        self.succeed("lazuli", "convert", "ours.png", "ours.lzp")
        for ours in ("ours.png", "ours.lzp"):
            self.assertEqual(self.diff("--versions", ours, "ours.png"), {})
            for theirs in ("theirs.png", "theirs.cz"):
                self.assertEqual(self.diff("--versions", ours, theirs)[theirs]["pixels"], 1)
        put("cut.png", dot_png(1)[:45])
        self.refuse("cut.png: ", "lazuli", "diff", "--versions", "ours.png", "cut.png")
        self.refuse("no version of the picture", "lazuli", "diff", "--versions", ".", "ours.png")


if __name__ == "__main__":
    main()
