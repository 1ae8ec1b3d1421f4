"""Lazuli as the first process of a container, which has the process ID 1 in every run."""

import fcntl
import os
import signal
from pathlib import Path

from file_systems import can_mount, hidden_files
from games import archive, dot, put
from harness import MAGICK, HostTest, main, names_in

AS_PROCESS_1 = ("unshare", "--pid", "--fork", "--kill-child")
# Without /proc, every new file needs a name.
TRACED = ("strace", "-fo/dev/null", "--inject=access:error=ENOENT")
EXPORT = ("lazuli", "convert", "-f", "A.PAK", "out")


class FirstProcess(HostTest):
    def setUp(self):
        super().setUp()
        self.need("strace")
        if not can_mount():
            self.skipTest("a container needs root")
        put("A.PAK", archive([("what?", dot(1)), ("B", dot(2))]))

    def test_signal_ends_it(self):
        for call in ("rename", "rmdir", "pread64"):
            for number in (signal.SIGINT, signal.SIGTERM):
                with self.subTest(call=call, signal=number):
                    inject = f"--inject={call}:signal={number}" + ":when=3" * (call == "pread64")
                    result = self.attempt(
                        *(*TRACED, inject, *AS_PROCESS_1, *EXPORT),
                        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
                    )
                    self.assertIn(b"interrupted", result.stderr)
                    self.assertEqual((result.returncode, hidden_files()), (128 + number, []))

    def kill_at(self, call):
        self.attempt(
            *TRACED, f"--inject={call}:error=EIO:signal=KILL", *AS_PROCESS_1, *EXPORT, "-j1"
        )
        (left,) = map(str, hidden_files())
        self.assertIn(".lazuli-1-", left)
        return left

    def test_next_run_removes_a_draft(self):
        for container in (AS_PROCESS_1, ()):
            self.assertIn("out/", self.kill_at("rename"))
            self.said(*container, *EXPORT)
            self.assertEqual(hidden_files(), [])

    def test_next_run_removes_a_trial_folder_above_the_output(self):
        for entry, output in (("what?", "out"), ("needs no trial", "other/")):
            self.assertNotIn("/", self.kill_at("rmdir"))
            put("B.PAK", archive([(entry, dot(1))]))
            self.said(*AS_PROCESS_1, "lazuli", "extract", "B.PAK", output)
            self.assertEqual(hidden_files(), [])
            os.renames(output, f"done/{entry}")

    def test_draft_of_another_container_stays(self):
        put(theirs := Path("out/.lazuli-1-0"), b"in use")
        with open(theirs, "rb") as file:
            fcntl.flock(file, fcntl.LOCK_EX)
            self.said(*AS_PROCESS_1, *EXPORT)
        self.assertEqual(hidden_files(), [theirs])

    def test_spare_copy_of_an_earlier_run_is_not_in_the_way(self):
        self.need_magick()
        put("work/a.lzp", b"old")
        os.link("work/a.lzp", "work/b.lzp")
        command = (*AS_PROCESS_1, MAGICK, "gem.png", "work/a.lzp")
        self.attempt("strace", "-fo/dev/null", "--inject=ftruncate:signal=KILL", *command)
        self.assertEqual(len(left := names_in("work")), 3)
        self.succeed(*command)
        self.assertEqual(names_in("work"), left)


if __name__ == "__main__":
    main()
