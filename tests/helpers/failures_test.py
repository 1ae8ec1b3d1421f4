"""Makes each system call of the layer fail in turn, by strace."""

import collections
import os
import re
import shutil
import sys
import tempfile
from pathlib import Path

from file_systems import enter_own_mount_namespace, mounted
from games import archive, dot, png, put
from harness import FIXTURES, MAGICK, HostTest, contents_of, main

CALLS = "%file,%desc"
# Calls on our files are found by this name, so the path of the libraries must not contain it.
FOLDER = Path("files-under-test")
# The name of the call, and the rest of its line.
LINE = re.compile(r"^\d+ +(\w+)\((.*)", re.M)
# These only give a hint, so they must fail without effect.
HINTS = {"flock", "ioctl"}
# These must end the write. Any other call may do either, as long as the result is right.
NEVER_HARMLESS = {
    "write",
    "pwrite64",
    "fsync",
    "ftruncate",
    "linkat",
    "rename",
    "renameat2",
    "fchmod",
}


class Traced(HostTest):
    def setUp(self):
        super().setUp()
        self.need("strace")
        self.log = Path(self.enterContext(tempfile.TemporaryDirectory()), "log")

    def trace(self, command, *options):
        return self.attempt("strace", "-fy", f"-o{self.log}", f"-e{CALLS}", *options, *command)

    def calls_on_our_files(self):
        """Each is its name, and its place among the calls of that name."""
        counts = collections.Counter()
        for name, rest in LINE.findall(self.log.read_text(errors="replace")):
            counts[name] += 1
            if FOLDER.name in rest and name != "execve":
                yield name, counts[name]


class Failures(Traced):
    def fail_each_call(self, prepare, command, outputs, starts_with=None):
        def start_anew():
            shutil.rmtree(FOLDER, ignore_errors=True)
            prepare()
            return contents_of(FOLDER)

        old = start_anew()
        self.assertEqual(self.trace(command).returncode, 0)
        new = contents_of(FOLDER)
        self.assertEqual({name for name in new if new[name] != old.get(name)}, set(outputs))
        calls = list(self.calls_on_our_files())
        if starts_with:  # What comes before is ImageMagick's own.
            calls = calls[[name for name, _ in calls].index(starts_with) - 2 :]
        failed = set()
        for name, place in calls:
            start_anew()
            result = self.trace(command, f"--inject={name}:error=EIO:when={place}")
            call = [line for line in self.log.read_text().splitlines() if "INJECTED" in line]
            with self.subTest(call=call):
                now = contents_of(FOLDER)
                if "lazuli-new" in str(call) and name in ("unlink", "newfstatat"):
                    # The spare copy stays if its own removal fails.
                    now = {name: data for name, data in now.items() if "lazuli-new" not in name}
                if result.returncode == 0:
                    self.assertTrue(now == new)
                    self.assertNotIn(name, NEVER_HARMLESS)
                else:
                    self.assertEqual(result.returncode, 1, result.stderr)
                    self.assertIn(b"Input/output error", result.stderr)
                    self.assertNotIn(name, HINTS)
                    # A patch is whole before its list is written.
                    is_in_the_list = b"lazuli-patch.json" in result.stderr
                    self.assertTrue(now == old or (is_in_the_list and now == new), sorted(now))
                    failed.add(name)
        self.assertLessEqual({"openat", "write", "fsync"}, failed)

    def check_patch(self):
        def prepare():
            put(FOLDER / "game/A.PAK", archive([("A", dot(1)), ("B", b"b")]))
            put(FOLDER / "png/A.PAK/A.png", png(1, dot(2)[-4:]))
            put(FOLDER / "patch/A.PAK", (FOLDER / "game/A.PAK").read_bytes())

        folders = (FOLDER / "game", FOLDER / "png", FOLDER / "patch")
        command = ("lazuli", "patch", "-fj1", *folders)
        self.fail_each_call(prepare, command, ["patch/A.PAK"])

    def test_patch(self):
        self.check_patch()

    def test_patch_where_every_file_needs_a_name(self):
        os.chdir(self.enterContext(mounted("FUSE")))
        self.addCleanup(os.chdir, "/")
        self.check_patch()

    def prepare_picture(self):
        put(FOLDER / "in", (FIXTURES / "gem.lzp").read_bytes())
        put(FOLDER / "out", b"old")
        os.setxattr(FOLDER / "out", "user.note", b"mine")

    def test_command_and_thumbnailer(self):
        for program in (("lazuli", "convert", "-f", "--to=png"), ("lazuli-thumbnailer",)):
            self.fail_each_call(
                self.prepare_picture, (*program, FOLDER / "in", FOLDER / "out"), ["out"]
            )

    def test_coder(self):
        def with_a_hard_link():
            self.prepare_picture()
            os.link(FOLDER / "out", FOLDER / "link")

        command = (MAGICK, "gem.png", f"lzp:{FOLDER}/out")
        self.fail_each_call(self.prepare_picture, command, ["out"], "fcntl")
        self.fail_each_call(with_a_hard_link, command, ["out", "link"], "fcntl")

    def test_no_answer_of_the_system_is_retried_for_ever(self):
        put("A.PAK", archive([("what?", dot(1))]))
        put(FOLDER / "out", b"old")
        replace = ("lazuli", "convert", "-f", "--to=png", "gem.lzp", FOLDER / "out")
        with_names = "--inject=access:error=ENOENT"  # Without /proc, every new file needs a name.
        self.trace(replace, with_names)
        opened = [rest for name, rest in LINE.findall(self.log.read_text()) if name == "openat"]
        (creation,) = (place for place, rest in enumerate(opened, 1) if "O_EXCL" in rest)
        put(FOLDER / "out", b"old")
        for command, faults, cause in (
            (
                replace,
                [with_names, f"--inject=openat:error=EEXIST:when={creation}+"],
                "may be full",
            ),
            (replace, ["--inject=linkat:error=EEXIST"], "may be full"),
            (
                ("lazuli", "extract", "A.PAK", FOLDER),
                ["--inject=mkdir:error=EEXIST"],
                "may be full",
            ),
            (
                ("lazuli", "extract", "gem.lzp", "new"),
                ["--inject=mkdir:error=EEXIST"],
                "may be full",
            ),
            (replace, ["--inject=write:retval=0:when=1"], "may be full"),
            (replace, ["--inject=fsync:error=EINTR"], "Interrupted system call"),
        ):
            with self.subTest(command=command, faults=faults):
                self.refuse(cause, "strace", "-fo/dev/null", *faults, *command)
                self.assertEqual(contents_of(FOLDER), {"out": b"old"})

    def test_system_without_shift_jis(self):
        put("A.PAK", archive([("背景".encode("shift_jis"), dot(1))]))
        (table,) = Path("/usr/lib").glob("*/gconv/CP932.so")
        result = self.trace(
            ("lazuli", "info", "A.PAK"), f"-P{table}", "--inject=openat:error=ENOENT"
        )
        self.assertIn(b"warning: this system cannot convert Shift-JIS", result.stderr)
        self.assertIn(b'entry 100: "100"', result.stdout)


class Installing(Traced):
    """One installation replaces a file for the first time and one for the second time, takes one
    back, and finds one that the shop has replaced."""

    GAME = FOLDER / "game"
    INSTALL = ("lazuli", "install", "-j1", GAME, FOLDER / "new")
    UNINSTALL = ("lazuli", "uninstall", GAME)
    # A kill before any other call leaves the same files as one before the next of these.
    CHANGES = {"write", "linkat", "rename", "renameat2", "mkdir", "unlink", "rmdir"}

    def setUp(self):
        super().setUp()
        for name in ("first", "again", "files/back", "shop"):
            put(self.GAME / f"{name}.PAK", archive([("A", b"own")], block=4))
        self.own = contents_of(self.GAME)
        for name in ("again", "files/back", "shop"):
            put(FOLDER / f"old/{name}.PAK/A", b"old")
        for name in ("first", "again"):
            put(FOLDER / f"new/{name}.PAK/A", b"new")
        self.said("lazuli", "install", self.GAME, FOLDER / "old")
        self.own["shop.PAK"] = archive([("A", b"updated")], block=4)
        put(self.GAME / "shop.PAK", self.own["shop.PAK"])
        shutil.copytree(self.GAME, "start")
        self.said(*self.INSTALL)
        self.installed = contents_of(self.GAME)

    def start_anew(self):
        shutil.rmtree(self.GAME)
        shutil.copytree("start", self.GAME)

    def played(self, folder):
        return {name: data for name, data in contents_of(folder).items() if "backup" not in name}

    def check_each_fault(self, command, result):
        self.start_anew()
        self.assertEqual(self.trace(command).returncode, 0)
        calls = list(self.calls_on_our_files())
        if "LAZULI_SHORT_RUN" in os.environ:
            calls = [call for call in calls if call[0] in self.CHANGES | {"fsync"}]
        faults = [f"{name}:error=EIO:when={place}" for name, place in calls]
        for name, place in calls:
            if name in self.CHANGES:
                faults.append(f"{name}:error=EIO:signal=KILL:when={place}")
                faults.append(f"{name}:error=ENOSPC:when={place}+")  # The disk stays full.
        # After a fault of the second kind, both ways on are tried.
        for number, fault in enumerate(faults + faults[len(calls) :]):
            with self.subTest(fault=fault):
                self.start_anew()
                status = self.trace(command, f"--inject={fault}").returncode
                if number < len(calls):
                    whole = [result] if status == 0 else [result, self.played("start")]
                    self.assertIn(self.played(self.GAME), whole)
                if number >= len(faults):
                    self.said(*self.INSTALL)
                    self.assertEqual(contents_of(self.GAME), self.installed)
                self.said(*self.UNINSTALL)
                self.assertEqual(contents_of(self.GAME), self.own)
                self.assertFalse((self.GAME / "lazuli-backup").exists())
        self.assertGreater(len(faults), len(calls) + 10)

    def test_install(self):
        self.check_each_fault(self.INSTALL, self.played(self.GAME))

    def test_uninstall(self):
        self.check_each_fault(self.UNINSTALL, self.own)


if __name__ == "__main__":
    enter_own_mount_namespace([sys.executable, *sys.argv])
    main()
