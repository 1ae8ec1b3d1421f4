"""lazuli convert, on folders."""

import os
import pty
import shutil
import signal
import subprocess
from pathlib import Path

from harness import HostTest, grey_lzp, main, names_in, posix_only

CONVERT = ("lazuli", "convert")


class Folders(HostTest):
    def setUp(self):
        super().setUp()
        Path("game/bg").mkdir(parents=True)
        shutil.copy("DAWN", "game/bg/DAWN.01")
        shutil.copy("gem.cz4", "game/gem.CZ3")
        with open("game/gem.CZ3", "ab") as padded:
            padded.write(bytes(5))
        Path("game/script.txt").write_text("CZ1 is no picture")

    def test_there_and_back(self):
        messages = self.convert_folder("2 converted, 1 skipped, 0 failed", "game/", "png/")
        self.assertEqual(messages, "")
        self.assertEqual(names_in("png"), ["bg/DAWN.01.png", "gem.png"])
        self.assert_shows(self.rgba("gem.png"), "png/gem.png")
        self.convert_folder("2 converted, 0 skipped, 0 failed", "--template", "game", "png", "new")
        for name in ("bg/DAWN.01", "gem.CZ3"):
            self.assertTrue(Path("new", name).read_bytes() == Path("game", name).read_bytes(), name)

    def test_templates_are_never_replaced(self):
        self.convert_folder("2 converted, 1 skipped, 0 failed", "game", "game")
        messages = self.convert_folder(
            "0 converted, 3 skipped, 2 failed", "-f", "--template=game", "game", "game", status=1
        )
        self.assertIn("is an input", messages)
        self.convert_folder("2 converted, 3 skipped, 0 failed", "--template=game", "game", "new")

    def test_damaged_file_is_named_and_the_rest_go_on(self):
        Path("game/cut\x7f").write_bytes(Path("gem.cz4").read_bytes()[:999])
        messages = self.convert_folder("2 converted, 1 skipped, 1 failed", "game", "png", status=1)
        self.assertRegex(messages, r"game/cut\\x7F: .*cut off")
        self.assertEqual(len(names_in("png")), 2)

    def test_existing_files_need_force(self):
        self.convert_folder("2 converted, 1 skipped, 0 failed", "game", "game/png")
        self.convert_folder("0 converted, 1 skipped, 2 failed", "game", "game/png", status=1)
        self.convert_folder("2 converted, 1 skipped, 0 failed", "--force", "game", "game/png")

    def test_clashing_names_stop_everything(self):
        for name in ("game/gem", "game/gem.png/inside"):
            Path(name).parent.mkdir(exist_ok=True)
            shutil.copy("DAWN", name)
            self.refuse("would both need the name png/gem.png", *CONVERT, "game", "png")
            os.remove(name)

    @posix_only
    def test_links_loops_and_pipes(self):
        os.mkdir("elsewhere")
        shutil.copy("gem.lzp", "elsewhere/far")
        for target, link in (
            (".", "self"),
            ("..", "up"),
            ("bg", "alias"),
            ("../elsewhere", "out"),
            ("loop", "loop"),
        ):
            os.symlink(target, f"game/{link}")
        os.mkfifo("game/pipe")
        self.convert_folder("3 converted, 3 skipped, 0 failed", "game", "png")
        self.assertEqual(names_in("png"), ["bg/DAWN.01.png", "gem.png", "out/far.png"])

    @posix_only
    def test_terminal_gets_a_bar(self):
        ours, theirs = pty.openpty()
        subprocess.run([*CONVERT, "game", "png"], stderr=theirs, check=True)
        os.close(theirs)
        with open(ours, "rb", buffering=0) as terminal:
            screen = b""
            while not screen.endswith(b"\n"):
                screen += terminal.read(999)
        self.assertRegex(screen, rb"\[#+-+\] 1/2\r +\rlazuli: 2 converted")

    @posix_only
    def test_interruption_leaves_only_whole_files(self):
        def with_the_default_action():
            signal.signal(signal.SIGINT, signal.SIG_DFL)

        for number in range(200):
            Path(f"game/{number}").write_bytes(grey_lzp(2000, 2000))
        command = [*CONVERT, "--to=cz0", "game", "out"]
        with subprocess.Popen(
            command, stderr=subprocess.PIPE, preexec_fn=with_the_default_action
        ) as process:
            while process.poll() is None and not list(Path().glob("out/*")):
                pass
            process.send_signal(signal.SIGINT)
            self.assertIn(b"interrupted", process.communicate()[1])
        self.assertEqual(process.returncode, -signal.SIGINT)
        self.assertRegex("".join(names_in("out")), r"^(\d+\.cz0)+$")
        self.succeed("lazuli", "info", *Path("out").iterdir())

    def test_memory_is_bounded_whatever_the_cores(self):
        for number in range(64):
            Path(f"game/{number}").write_bytes(grey_lzp(2000, 2000))
        process = subprocess.Popen([*CONVERT, "-j64", "game", "png"], stderr=subprocess.DEVNULL)
        _, process.returncode, usage = os.wait4(process.pid, 0)
        self.assertEqual((process.returncode, len(names_in("png"))), (0, 66))
        if not os.environ["LAZULI_PRELOAD"]:  # A sanitizer holds freed memory back.
            self.assertLess(usage.ru_maxrss, 256 << 10)


if __name__ == "__main__":
    main()
