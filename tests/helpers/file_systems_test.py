"""The system layer, through the command and the coder, on each kind of file system."""

import contextlib
import fcntl
import os
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

from file_systems import enter_own_mount_namespace, hidden_files, mounted
from games import archive, archive_header, dot, entries_of, install_game, png, put
from harness import FIXTURES, MAGICK, HostTest, directory_of, grey_image, grey_lzp
from harness import contents_of, main, names_in, stack_of

CONVERT = ("lazuli", "convert")
PATCH = ("lazuli", "patch")
SYSCG = "files/image/SYSCG.PAK"
DISCARD = ("-define", "lzp:discard=true")
LAYERS = ("-define", "lzp:read=layers")
# Root stays the owner of the files, but must obey their permissions.
AS_A_USER = ("setpriv", "--bounding-set=-dac_override,-dac_read_search")


def has_unnamed_files():
    """On FUSE, that depends on the versions of the kernel and of libfuse."""
    with contextlib.suppress(OSError):
        os.close(os.open(".", os.O_TMPFILE | os.O_WRONLY))
        return True
    return False


class OnEveryFileSystem:
    kind = ""
    ignores_case = False
    has_windows_names = False
    has_links_and_modes = True
    has_acls = True

    @classmethod
    def setUpClass(cls):
        cls.top = cls.enterClassContext(mounted(cls.kind))

    def setUp(self):
        folder = tempfile.mkdtemp(dir=self.top)
        self.addCleanup(shutil.rmtree, folder, ignore_errors=True)
        self.addCleanup(os.chdir, "/")
        os.chdir(folder)
        for name in ("DAWN", "sunset.lzp", "gem.png"):
            shutil.copyfile(FIXTURES / name, name)

    def test_export_edit_and_patch(self):
        install_game(Path("game"), FIXTURES)
        self.said(*CONVERT, "game", "png")
        for level in (7, 8):
            put(f"png/{SYSCG}/TITLE.png", png(1, dot(level)[-4:]))
            put(f"png/{SYSCG}/curve", bytes([level]) * 600_000)
            self.said(*PATCH, "-f", "game", "png", "patch")
            title, curve, gem = (entry.data for entry in entries_of(f"patch/{SYSCG}"))
            self.assertEqual(self.rgba("cz:-", input=title), dot(level)[-4:])
            self.assertTrue(curve == bytes([level]) * 600_000)
            self.assertEqual(gem, (FIXTURES / "gem.cz4").read_bytes())
        self.assertEqual(hidden_files(), [])

    def test_export_install_and_uninstall(self):
        install_game(Path("game"), FIXTURES)
        own = contents_of("game")
        self.said("lazuli", "export", "game", "png")
        for level, game in ((7, "game"), (8, "GAME" if self.ignores_case else "game")):
            put(f"png/{SYSCG}/curve", bytes([level]) * 600_000)
            self.said("lazuli", "install", game, "png")
            self.assertTrue(entries_of(f"{game}/{SYSCG}")[1].data == bytes([level]) * 600_000)
        self.said("lazuli", "uninstall", game)
        self.assertTrue(contents_of(game) == own)
        self.assertCountEqual(os.listdir(game), ["files", "game.exe"])

    def test_input_is_never_replaced_under_another_spelling(self):
        put("gämé/A.PAK", before := archive([("A", dot(1))]))
        put("png/A.PAK/A", dot(2))
        patch = (*PATCH, "-f", "gämé", "png", "GÄMÉ")
        flatten = (MAGICK, "sunset.lzp", "-flop", "SUNSET.lzp")
        thumbnail = ("lazuli-thumbnailer", "DAWN", "dawn")
        for command in (patch, flatten, thumbnail):
            self.assertEqual(self.attempt(*command).returncode, int(self.ignores_case), command)
        # exfat-fuse caches each spelling apart, so these are read under an unused one.
        spell = str.title if self.ignores_case else str
        self.assertEqual(Path(spell("gämé/A.PAK")).read_bytes(), before)
        for name in ("sunset.lzp", "DAWN"):
            self.assert_same_file(spell(name), FIXTURES / name)

    def test_two_outputs_are_never_one_file(self):
        elsewhere = self.enterContext(tempfile.TemporaryDirectory())
        for level, name in enumerate(("bg", "BG")):
            put(f"{elsewhere}/{name}", dot(level))
        if self.ignores_case:
            self.refuse("would both need the name", *CONVERT, "-f", elsewhere, "png")
        else:
            self.said(*CONVERT, "-f", elsewhere, "png")
            self.assertEqual(names_in("png"), ["BG.png", "bg.png"])

    def test_taking_one_picture_back_never_undoes_the_edit_of_another(self):
        elsewhere = self.enterContext(tempfile.TemporaryDirectory())
        for name in ("bg", "BG"):
            put(f"{elsewhere}/{name}", dot(1))
        put("earlier/BG", dot(7))
        self.said(*PATCH, elsewhere, "earlier", "out")
        put("edits/bg", dot(8))
        if self.ignores_case:
            self.refuse("would both need the name", *PATCH, "-f", elsewhere, "edits", "out")
        else:
            self.said(*PATCH, "-f", elsewhere, "edits", "out")
            self.assertEqual(contents_of("out"), {"BG": dot(1), "bg": dot(8)})

    def test_forbidden_names_get_substitutes_that_lead_back(self):
        names = ["what?", "what_", "a:b", "dot.", "CON", "plain"]
        put("A.PAK", archive([(name, dot(0)) for name in names]))
        for export, edit in (((*CONVERT,), png(1, dot(7)[-4:])), (("lazuli", "extract"), dot(7))):
            said = self.said(*export, "A.PAK", "out")
            self.assertEqual('in place of "what?' in said, self.has_windows_names)
            self.assertEqual(
                any("?" in name for name in names_in("out")), not self.has_windows_names
            )
            for name in names_in("out"):
                put(f"out/{name}", edit)
            self.said(*PATCH, "-f", "A.PAK", "out", "B.PAK")
            self.assertEqual([entry.data for entry in entries_of("B.PAK")], [dot(7)] * len(names))
            shutil.rmtree("out")

    def test_every_piece_of_a_document_comes_out(self):
        self.said("lazuli", "extract", "sunset.lzp", "sunset")
        self.assertEqual(len(names_in("sunset/layers")), 4)
        entries = [(name, name.encode()) for name in ("a?", "a_", "é", "É")]
        put("doc.lzp", grey_lzp(1, 1, stack_of([grey_image(1, 1)], directory_of(entries))))
        self.said("lazuli", "extract", "doc.lzp", "doc")
        contents = [path.read_bytes() for path in Path("doc/directory").iterdir()]
        self.assertCountEqual(contents, [data for _, data in entries])

    def test_next_run_removes_what_a_killed_one_left(self):
        with open("big.pak", "wb") as file:
            file.write(archive_header([b"A", b"B"], [68, 20 << 20]) + dot(1).ljust(2048))
            file.truncate(file.tell() + (20 << 20))
        put("edits/A", dot(2))
        command = [*PATCH, "big.pak", "edits", "out/"]
        self.need("strace")
        self.attempt("strace", "-f", "-o/dev/null", "--inject=fsync:signal=KILL", *command)
        self.assertFalse(Path("out/big.pak").exists())
        self.assertEqual(len(hidden_files()), 0 if has_unnamed_files() else 1)
        put(in_use := Path(f"out/.lazuli-{os.getpid()}-0"), b"its process is alive")
        self.said(*command)
        self.assertEqual(hidden_files(), [in_use])

    def test_coder_leaves_nothing_after_ctrl_c(self):
        self.need("strace")
        interrupt = ("strace", "-f", "-o/dev/null", "--inject=fsync:signal=INT")
        result = self.attempt(*interrupt, MAGICK, *DISCARD, "gem.png", "sunset.lzp")
        self.assertNotEqual(result.returncode, 0)
        self.assertEqual(hidden_files(), [])
        self.assert_shows(self.rgba("gem.png"), "sunset.lzp")

    def writers(self):
        return ((*CONVERT, "-f", "gem.png", "out.lzp"), (MAGICK, "gem.png", "out.lzp"))

    def test_acl_and_attributes_stay(self):
        self.need("setfacl")
        for command in self.writers() if self.has_acls else ():
            for acl in ("u:nobody:rw", None):
                self.succeed("setfacl", "-d", "-m", "u:daemon:rw", ".")
                Path("out.lzp").unlink(missing_ok=True)
                put("out.lzp", b"old")
                self.succeed("setfacl", "-b", "out.lzp")
                os.chmod("out.lzp", 0o640)
                os.setxattr("out.lzp", "user.note", b"mine")
                if acl:
                    self.succeed("setfacl", "-m", acl, "out.lzp")
                before = self.succeed("getfacl", "out.lzp")
                self.succeed(*command)
                self.assertEqual(self.succeed("getfacl", "out.lzp"), before)
                self.assertEqual(os.getxattr("out.lzp", "user.note"), b"mine")
        put("out.lzp", b"old")
        os.chmod("out.lzp", 0o640)
        mode = os.stat("out.lzp").st_mode
        for command in self.writers():
            self.succeed(*command)
            self.assertEqual(os.stat("out.lzp").st_mode, mode)

    def test_file_under_a_lease_is_waited_for(self):
        with open("gem.png", "r+b") as held:
            fcntl.fcntl(held, fcntl.F_SETLEASE, fcntl.F_WRLCK)
            signal.signal(
                signal.SIGIO, lambda *_: fcntl.fcntl(held, fcntl.F_SETLEASE, fcntl.F_UNLCK)
            )
            self.assertIn(b"PNG, 160x120", self.succeed("lazuli", "info", "gem.png"))


class WithALimitedDisk(OnEveryFileSystem):
    def fill_the_disk(self, room):
        with open("filler", "wb", buffering=0) as filler:
            for size in (1 << 20, 1 << 10):
                with contextlib.suppress(OSError):
                    while filler.write(b"x" * size):
                        pass
            os.fsync(filler.fileno())
            filler.truncate(filler.tell() - room)

    def test_full_disk_leaves_a_whole_picture_under_every_name(self):
        self.magick("-size", "400x400", "xc:", "+noise", "Random", "-depth", "8", "noise.png")
        self.magick("noise.png", "new.lzp")
        size = os.path.getsize("new.lzp")
        os.mkdir("work")
        shutil.copyfile("sunset.lzp", "work/a.lzp")
        cases = [("work/a.lzp", 0o755, size // 2)]
        if self.has_links_and_modes:
            os.link("work/a.lzp", "work/b.lzp")
            # The last has room for the draft, but not for the old file to grow as well.
            cases += [("work/b.lzp", 0o555, size // 2), ("work/b.lzp", 0o755, size * 3 // 2)]
        for name, mode, room in cases:
            self.fill_the_disk(room)
            os.chmod("work", mode)
            self.refuse("No space left", *AS_A_USER, MAGICK, *DISCARD, "noise.png", name)
            for path in Path("work").iterdir():
                self.assert_same_file(path, "sunset.lzp")
            os.remove("filler")
        os.chmod("work", 0o555)
        self.succeed(*AS_A_USER, MAGICK, *DISCARD, "noise.png", "work/a.lzp")
        for path in Path("work").iterdir():
            self.assert_same_file(path, "new.lzp")


class Ext4(WithALimitedDisk, HostTest):
    kind = "ext4"

    def test_second_mount_of_a_folder_is_that_folder(self):
        put("game/A.PAK", before := archive([("A", dot(1))]))
        put("edits/A.PAK/A", dot(2))
        for folder, mount in (("game", "again"), ("edits/out", "out")):
            for name in (folder, mount):
                os.makedirs(name, exist_ok=True)
            self.succeed("mount", "--bind", folder, mount)
            self.addCleanup(subprocess.run, ["umount", os.path.abspath(mount)], check=True)
        self.refuse("is an input", *PATCH, "-f", "game", "edits", "again")
        self.assertEqual(Path("game/A.PAK").read_bytes(), before)
        for _ in range(2):  # The patch must not count as an edit.
            said = self.said(*PATCH, "-f", "game", "edits", "out")
            self.assertIn("1 picture changed, in 1 archive; 0 unchanged, 0 skipped", said)

    def test_output_may_be_a_link_in_a_closed_folder(self):
        """As /dev/stdout is, when the shell has sent it into a file."""
        put("A", dot(1))
        put("A.png", png(1, dot(2)[-4:]))
        put("out", b"old")
        os.mkdir("closed")
        os.symlink("../out", "closed/link")
        os.chmod("closed", 0o555)
        self.said(*AS_A_USER, *PATCH, "-f", "A", "A.png", "closed/link")
        self.assertEqual(Path("out").read_bytes(), dot(2))

    def test_power_cut_leaves_no_archive_of_zeros(self):
        put("A.PAK", archive([("A", dot(1)), ("B", b"b" * 900_000)]))
        put("edits/A", dot(2))
        put("old.cz3", b"old")
        self.said(*PATCH, "A.PAK", "edits", "B.PAK")
        self.said(*CONVERT, "-f", "gem.png", "old.cz3")
        folder = os.open(".", os.O_RDONLY)
        os.fsync(folder)  # The names reach the disk, as they would within seconds.
        os.close(folder)
        copy = self.enterContext(tempfile.TemporaryDirectory())
        subprocess.run(["cp", self.top.with_name("image"), copy], check=True)
        os.mkdir(f"{copy}/top")
        subprocess.run(["mount", "-o", "loop", f"{copy}/image", f"{copy}/top"], check=True)
        self.addCleanup(subprocess.run, ["umount", f"{copy}/top"], check=True)
        for name in ("B.PAK", "old.cz3"):
            self.assert_same_file(Path(copy, "top", Path.cwd().name, name), name)


class Ext3(WithALimitedDisk, HostTest):
    kind = "ext3"


class Exfat(WithALimitedDisk, HostTest):
    kind = "exFAT"
    ignores_case = has_windows_names = True
    has_links_and_modes = has_acls = False


class Ntfs(WithALimitedDisk, HostTest):
    kind = "NTFS"
    has_windows_names = True
    has_acls = False


class FuseWithAWriteBackCache(OnEveryFileSystem, HostTest):
    kind = "FUSE"
    has_acls = False


if __name__ == "__main__":
    enter_own_mount_namespace([sys.executable, *sys.argv])
    main()
