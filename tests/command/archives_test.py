"""Pictures out of an installed game's archives, and back in."""

import json
import os
import pty
import random
import re
import resource
import shutil
import signal
import struct
import subprocess
import zlib
from pathlib import Path

from games import archive, cz0, archive_header, dot, entries_of, font, install_game, png, put
from harness import CORPUS, FIXTURES, IS_WINDOWS, HostTest, main, names_in, needs_corpus
from harness import patched, posix_only, table

CONVERT = ("lazuli", "convert")
PATCH = ("patch", "game", "png", "patched")
SYSCG = "files/image/SYSCG.PAK"
TITLE = f"png/{SYSCG}/TITLE.png"
NO_CHANGE = "0 pictures changed"
ONE_CHANGE = "1 picture changed, in 1 archive"


def closing(changes, unchanged, skipped=0, failed=0):
    return f"{changes}; {unchanged} unchanged, {skipped} skipped, {failed} failed"


class Game(HostTest):
    def setUp(self):
        super().setUp()
        install_game(Path("game"), FIXTURES)
        self.assertEqual(
            self.convert_folder("4 converted, 5 skipped, 0 failed", "game/", "png/"), ""
        )

    def edit_title(self):
        self.magick(TITLE, "-flop", TITLE)

    def test_there_and_back(self):
        self.assertEqual(
            names_in("png/files"),
            [
                "FONT.PAK/ゴシック16.png",
                "image/SYSCG.PAK/GEM.png",
                "image/SYSCG.PAK/TITLE.png",
                "image/syscg2.pak/GEM.png",
            ],
        )
        self.assertFalse(Path("png/files/SCRIPT.PAK").exists())
        self.closes_with(closing(NO_CHANGE, 4), *PATCH)
        self.assertEqual(os.listdir("patched"), [])

        self.edit_title()
        self.closes_with(closing(ONE_CHANGE, 3), *PATCH)
        self.assertEqual(names_in("patched"), [SYSCG])
        before, after = entries_of(f"game/{SYSCG}"), entries_of(f"patched/{SYSCG}")
        self.assertEqual(after[1:], before[1:])
        self.assertNotEqual(after[0].hash, before[0].hash)
        self.assertEqual(self.rgba("cz:-", input=after[0].data), self.rgba(TITLE))

    def test_archive_named_directly_needs_no_extension(self):
        shutil.copy(f"game/{SYSCG}", "data")
        self.convert_folder("2 converted, 1 skipped, 0 failed", "data", "own")
        self.assertEqual(names_in("own"), ["GEM.png", "TITLE.png"])
        self.closes_with(closing(NO_CHANGE, 2), "patch", "data", "own", "new.PAK")
        self.assert_same_file("new.PAK", "data")
        self.magick("own/TITLE.png", "-flop", "own/TITLE.png")
        self.closes_with(closing(ONE_CHANGE, 1), "patch", "data", "own", "png")
        self.patch_file("data", "own/TITLE.png", "one.pak")
        self.assert_same_file("png/data", "one.pak")
        if not IS_WINDOWS:
            piped = self.patch_file("data", "own", "/dev/stdout")
            self.assertTrue(piped == Path("one.pak").read_bytes())
        self.succeed(*CONVERT, "one.pak/TITLE", "title.png")
        self.assert_shows(self.rgba("own/TITLE.png"), "title.png")
        self.convert_folder("0 converted, 2 skipped, 0 failed", "game/files/SCRIPT.PAK", "none")
        self.assertFalse(Path("none").exists())

    def test_archive_may_lie_among_the_edits(self):
        self.edit_title()
        shutil.copy(f"game/{SYSCG}", f"png/{SYSCG}/old.pak")
        os.chdir(f"png/{SYSCG}")
        output = "../../../../new.pak"
        for _ in range(2):
            self.closes_with(closing(ONE_CHANGE, 1), "patch", "-f", "old.pak", ".", output)

    def test_extract_is_undone_and_its_files_go_in_as_they_are(self):
        script = "game/files/SCRIPT.PAK"
        self.succeed("lazuli", "extract", script, "parts")
        self.assertEqual(Path("parts/SEEN2").read_bytes(), b"bye")
        back = ("patch", "-f", script, "parts", "new.pak")
        self.closes_with(closing(NO_CHANGE, 2), *back)
        self.assert_same_file("new.pak", script)
        put("parts/SEEN1", b"abc")
        changes = "0 pictures changed, and 1 other entry, in 1 archive"
        self.closes_with(closing(changes, 1), *back)
        first, second = entries_of("new.pak")
        self.assertEqual((first.data, second), (b"abc", entries_of(script)[1]))
        self.assertEqual(first.hash, struct.pack("<Q", 0x44BC2CF5AD770999))

    def test_extracted_files_and_pictures_share_a_folder(self):
        self.succeed("lazuli", "extract", f"game/{SYSCG}", f"png/{SYSCG}")
        self.edit_title()
        gem = cz0((1, 1), 32, bytes(4), offset=(1, 1))[:24] + struct.pack("<2H", 9, 9) + bytes(40)
        put(f"png/{SYSCG}/GEM", gem)
        self.closes_with(closing("2 pictures changed, in 1 archive", 3, skipped=2), *PATCH)
        self.assertEqual(entries_of(f"patched/{SYSCG}")[2].data, gem)
        put(f"png/{SYSCG}/TITLE", dot(2))
        said = self.closes_with(closing(NO_CHANGE, 2, 4, 1), *PATCH, "-f", status=1)
        self.assertIn(f"png/{SYSCG}/TITLE and {TITLE} are two different edits", said)
        self.assertIn("the file there is an older one", said)

    def test_failed_edit_holds_back_its_archive_and_no_other(self):
        self.edit_title()
        patch = "png/files/image/syscg2.pak"
        self.magick("gem.png", "-negate", f"{patch}/GEM.png")
        for name, data in (
            ("TITLE.png", Path(TITLE).read_bytes()),
            ("NEW.png", Path(TITLE).read_bytes()),
            ("below/GEM.png", Path(TITLE).read_bytes()),
            ("curve", b"for an absent entry"),
            ("gem.png", b"\xff\xd8"),
            ("GEM", b""),
        ):
            put(f"{patch}/{name}", data)
            said = self.closes_with(closing(ONE_CHANGE, 2, 1, 1), *PATCH, "-f", status=1)
            self.assertIn(f"{patch}/{name}: ", said)
            self.assertEqual(names_in("patched"), [SYSCG])
            os.remove(f"{patch}/{name}")

    def test_folder_may_be_spelled_as_on_windows_or_be_a_part(self):
        self.edit_title()
        os.renames(TITLE, "work/FILES/Image/syscg.pak/title.png")
        for arguments in (
            ("game", "work", "patched"),
            (f"game/{SYSCG}", "work/FILES/Image/syscg.pak", f"patched/{SYSCG}"),
        ):
            self.closes_with(closing(ONE_CHANGE, 0), "patch", "-f", *arguments)
            self.assertEqual(names_in("patched"), [SYSCG])

    def test_patch_of_an_earlier_run_does_not_go_stale(self):
        for undo in (lambda: os.remove(TITLE), lambda: shutil.rmtree(f"png/{SYSCG}")):
            self.magick("cz:DAWN", "-flop", TITLE)
            self.attempt("lazuli", *PATCH, "-f")
            undo()
            result = self.attempt("lazuli", *PATCH)
            self.assertEqual((result.returncode, b"--force" in result.stderr), (1, True))
            self.assertIn(b"the game's own again", self.attempt("lazuli", *PATCH, "-f").stderr)
            self.assert_same_file(f"patched/{SYSCG}", f"game/{SYSCG}")
            self.assertEqual(self.attempt("lazuli", *PATCH).returncode, 0)

    def test_another_tools_archive_in_the_patch_stays(self):
        theirs = archive([("SEEN1", b"hallo"), ("SEEN2", b"bye")], block=4)
        put("patched/files/SCRIPT.PAK", theirs)
        said = self.closes_with(closing(NO_CHANGE, 4), *PATCH, "-f")
        self.assertIn("patched/files/SCRIPT.PAK: warning: it is left as it is", said)
        self.assertEqual(Path("patched/files/SCRIPT.PAK").read_bytes(), theirs)

    def test_games_own_files_are_never_replaced(self):
        before = Path("game", SYSCG).read_bytes()
        self.edit_title()
        os.symlink("game", "link")
        for arguments in (
            ("game", "png", "game"),
            ("game", "png", "link"),
            (f"game/{SYSCG}", f"png/{SYSCG}", f"link/{SYSCG}"),
            (f"game/{SYSCG}/TITLE", TITLE, f"game/{SYSCG}"),
        ):
            self.refuse("is an input", "lazuli", "patch", "--force", *arguments)
        self.assertEqual(Path("game", SYSCG).read_bytes(), before)

    def test_foreign_and_damaged_archives(self):
        put("game/resources.pak", struct.pack("<3I", 5, 1, 2) + bytes(range(99)))
        put("game/cut.PAK", Path("game", SYSCG).read_bytes()[:3000])
        said = self.convert_folder("4 converted, 6 skipped, 1 failed", "game", "again", status=1)
        self.assertIn("game/resources.pak: warning: not an archive", said)
        self.assertIn("game/cut.PAK: PAK entry 100 at byte 2048: cut off", said)
        put("png/cut.PAK/TITLE.png", Path(TITLE).read_bytes())
        said = self.closes_with(closing(NO_CHANGE, 4, failed=1), *PATCH, status=1)
        self.assertRegex(said, "png/cut.PAK/TITLE.png: .*cut off")
        for command in (("info",), ("extract",), ("convert",)):
            output = () if command == ("info",) else ("none",)
            self.refuse("cut off", "lazuli", *command, "game/cut.PAK", *output)

    @posix_only
    def test_full_disk_leaves_the_old_patch(self):
        self.edit_title()
        # For the edits while they wait, and for the archive.
        for limit in (100, os.path.getsize(f"game/{SYSCG}") - 4096):
            put(f"patched/{SYSCG}", Path(f"game/{SYSCG}").read_bytes())
            self.refuse(
                "too large",
                *("lazuli", *PATCH, "-f"),
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)),
            )
            self.assertEqual(names_in("patched"), [SYSCG])
            self.assert_same_file(f"patched/{SYSCG}", f"game/{SYSCG}")
        to_a_full_drive = ("lazuli", "patch", f"game/{SYSCG}", f"png/{SYSCG}", "/dev/full")
        self.refuse("No space left", *to_a_full_drive)

    def test_info(self):
        name = "game/files/image/syscg2.pak"
        size = os.path.getsize("gem.cz4")
        entries = json.loads(self.succeed("lazuli", "info", "--json", name))["entries"]
        self.assertEqual(entries[0], {"id": 100, "name": "TITLE", "file": "TITLE", "size": 0})
        self.assertEqual(list(entries[2].values()), [102, "GEM", "GEM", size, "CZ4", 160, 120])
        text = self.succeed("lazuli", "info", name).decode()
        self.assertIn(f'"curve", absent\n  entry 102: "GEM", {size} bytes, CZ4, 160x120\n', text)


class OddArchives(HostTest):
    def test_names_are_harmless_distinct_and_found_again(self):
        names = ["A", "A", "a", "A-101", "A.cz3", "A.png", "../../x", "/x", "..", "", "\x1b[2J"]
        names += ["é" * 300, "é" * 301, "e\u0301", "é", "B~", "C.pak", "109"]
        names += ["背景".encode("shift_jis"), b"\xff\xff"]
        put("game/N.PAK", archive([(name, dot(n)) for n, name in enumerate(names)], block=4))
        before = set(os.listdir())
        self.convert_folder(f"{len(names)} converted, 0 skipped, 0 failed", "game", "png")
        self.said("lazuli", "extract", "game/N.PAK", "parts/N.PAK")
        self.assertEqual(set(os.listdir()), before | {"png", "parts"})
        self.assertLess({"A", "A-101", "背景", "119"}, set(os.listdir("parts/N.PAK")))
        for path in Path("png/N.PAK").iterdir():
            level = self.rgba("png:-", input=path.read_bytes())[0]
            path.write_bytes(png(1, bytes([level + 100, 0, 0, 255])))
        for path in Path("parts/N.PAK").iterdir():
            path.write_bytes(dot(path.read_bytes()[64] + 100))
        for folder in ("png", "parts"):
            changes = f"{len(names)} pictures changed, in 1 archive"
            self.closes_with(closing(changes, 0), "patch", "-f", "game", folder, "out")
            self.assertEqual(
                [entry.data for entry in entries_of("out/N.PAK")],
                [dot(100 + n) for n in range(len(names))],
            )

    def test_one_encoding_holds_for_all_names(self):
        names = ["背景", "莉子01"]  # In Shift-JIS, the second is valid UTF-8 too.
        put("A.PAK", archive([(name.encode("shift_jis"), dot(1)) for name in names]))
        self.convert_folder("2 converted, 0 skipped, 0 failed", "A.PAK", "png")
        self.assertEqual(names_in("png"), [f"{name}.png" for name in names])
        # Release 0.3.0 exported it under this name.
        for name, data in (("从q01.png", png(1, b"\7\0\0\xff")), ("从q01", dot(7))):
            put(f"former/{name}", data)
            self.patch_file("-f", "A.PAK", "former", "B.PAK")
            self.assertEqual([entry.data for entry in entries_of("B.PAK")], [dot(1), dot(7)])
            os.remove(f"former/{name}")

    def test_archive_that_release_0_3_wrote(self):
        self.succeed("lazuli", "extract", "patched.pak", "parts")
        self.assertEqual([Path("parts", name).read_bytes() for name in "AC"], [b"changed", font()])

    def test_entries_without_names_go_by_their_ids(self):
        put("A.PAK", archive([("", b""), ("", font())]))
        self.convert_folder("1 converted, 0 skipped, 0 failed", "A.PAK", "png")
        self.assertEqual(names_in("png"), ["101.png"])

    def test_record_that_starts_with_the_size_follows_it(self):
        def with_records(records):
            entries = b"".join(struct.pack("<II", 1 + n, 68) for n in range(2))
            header = struct.pack("<4I16x2B2xI", 128, 2, 1, 128, 0, 1, 0) + entries + records
            return header.ljust(128, b"\0") + dot(1).ljust(128) * 2

        records = struct.pack("<HH8s", 1, 1, b"the rest") + struct.pack("<HH8s", 1, 9, b"the rest")
        put("A.PAK", with_records(records))
        for name in ("1.png", "2.png"):
            put(f"png/{name}", png(3, bytes(24)))
        self.patch_file("A.PAK", "png", "B.PAK", warning="may move")
        self.assertEqual(Path("B.PAK").read_bytes()[56:80], struct.pack("<HH", 3, 2) + records[4:])

    def test_edit_that_its_archive_cannot_hold_fails_in_every_form(self):
        data = archive([("A", dot(1)), ("B", dot(1))], block=4)
        put("game/A.PAK", patched(data, 52, data[44:48]))  # B starts where A does.
        put("png/A.PAK/A", dot(2))
        os.mkdir("out")
        for command in (
            "diff --edits game png",
            "patch game png out",
            "patch --loose game png out",
        ):
            self.refuse("shares its bytes with entry 101", "lazuli", *command.split())

    def test_vita_layout_is_named(self):
        put("game/V.PAK", struct.pack("<4I", 2048, 3, 0, 2048).ljust(4096, b"\0"))
        for command in (("info", "game/V.PAK"), ("convert", "game", "png")):
            self.succeed("lazuli", *command, warning="V.PAK: warning: nothing in it could be found")

    def test_large_entries_move_whole(self):
        large = [(str(n), random.Random(n).randbytes((9 << 20) + n)) for n in range(3)]
        put("A.PAK", archive([("FIRST", b"old"), *large], block=4))
        put("png/FIRST", b"!" + large[2][1])
        self.said("lazuli", "patch", "A.PAK", "png", "B.PAK")
        self.succeed("lazuli", "extract", "B.PAK", "parts")
        self.assert_same_file("parts/FIRST", "png/FIRST")
        self.assertTrue(all(Path("parts", name).read_bytes() == data for name, data in large))

    def write_large(self, sizes):
        """Pictures around entries of these sizes, which are holes."""
        names = [b"FIRST", *(b"%d" % n for n in range(len(sizes))), b"LAST"]
        with open("big.pak", "wb") as file:
            file.write(archive_header(names, [68, *sizes, 68]) + dot(1).ljust(2048))
            for size in sizes:
                file.seek(size, os.SEEK_CUR)
            file.write(dot(2))
        put("png/FIRST", bytes(dot(3)).ljust(5000))
        return ["lazuli", "patch", "big.pak", "png", "new.pak"]

    def test_offsets_past_4_gib_in_little_memory(self):
        command = self.write_large([3 << 30, 1 << 30])[:-1]
        put("png/LAST.png", png(1, b"\7\0\0\xff"))
        self.need("time")
        # Through a pipe, and with holes for the zeros, so that the test needs no room on the disk.
        script = 'time -f %M -o peak "$@" /dev/stdout | cp --sparse=always /dev/stdin new.pak'
        if IS_WINDOWS:  # Windows has no path for standard output.
            script = 'time -f %M -o peak "$@" new.pak'
        self.succeed("sh", "-c", script, "sh", *command, warning="2 pictures changed")
        self.assertEqual(os.path.getsize("new.pak"), os.path.getsize("big.pak") + 4096)
        self.assertEqual(self.succeed(*CONVERT, "--to=cz", "new.pak/LAST", "-"), dot(7))
        if not os.environ["LAZULI_PRELOAD"]:
            self.assertLess(int(Path("peak").read_text()), 96 << 10)

    @posix_only
    def test_bar_moves_while_an_archive_is_written(self):
        ours, theirs = pty.openpty()
        with subprocess.Popen(self.write_large([40 << 20]), stderr=theirs):
            os.close(theirs)
            with open(ours, "rb", buffering=0) as terminal:
                screen = b""
                while not screen.endswith(b"failed\r\n"):
                    screen += terminal.read(999)
        self.assertGreater(len(set(re.findall(rb"\d+%", screen))), 4)

    @posix_only
    def test_interruption_leaves_no_part_of_an_archive(self):
        # A terminal that nobody reads holds the command up in mid-write.
        ours, theirs = pty.openpty()
        with subprocess.Popen(
            self.write_large([4_000 << 20] * 8),
            stderr=theirs,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as process, open(ours, "rb", buffering=0) as terminal:
            screen = b""
            while b"%" not in screen:
                screen += terminal.read(99)
            process.send_signal(signal.SIGINT)
            while b"interrupted" not in screen:
                screen += terminal.read(999)
        os.close(theirs)
        self.assertEqual(process.returncode, -signal.SIGINT)
        self.assertEqual([name for name in os.listdir() if "lazuli" in name or "new" in name], [])

    @needs_corpus
    def test_corpus(self):
        self.attempt(*CONVERT, CORPUS / "game", "png")
        rows = table(CORPUS / "entries.tsv")
        for name in {row["archive"] for row in rows}:
            path = CORPUS / "game" / name
            self.succeed("lazuli", "extract", path, f"parts/{name}")
            listed = json.loads(self.succeed("lazuli", "info", "--json", path))["entries"]
            own_rows = [row for row in rows if row["archive"] == name]
            for row, entry in zip(own_rows, listed, strict=True):
                self.assertEqual((entry["id"], entry["size"]), (int(row["id"]), int(row["size"])))
                self.assertEqual(entry["name"], row["name"] or row["id"])
                if entry["size"]:
                    stored = Path("parts", name, entry["file"]).read_bytes()
                    self.assertEqual(f"{zlib.crc32(stored):08x}", row["entry_crc32"])
                if row["picture_crc32"] != "-":
                    pixels = self.rgba(f"png/{name}/{entry['file']}.png")
                    self.assertEqual(f"{zlib.crc32(pixels):08x}", row["picture_crc32"])
        for folder in ("png", "parts"):
            result = self.attempt("lazuli", "patch", CORPUS / "game", folder, "patched")
            self.assertEqual((result.returncode, names_in("patched")), (0, []))


if __name__ == "__main__":
    main()
