"""lazuli convert, on folders."""

import os
import pty
import shutil
import signal
import subprocess
from pathlib import Path

from games import archive, dot, put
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
        unchanged = "0 pictures changed; 2 unchanged, 0 skipped, 0 failed"
        self.closes_with(unchanged, "patch", "game", "png", "new")
        self.patch_file("game/gem.CZ3", "png/gem.png", "padded")
        self.assert_same_file("padded", "game/gem.CZ3")

    def test_templates_are_never_replaced(self):
        self.convert_folder("2 converted, 1 skipped, 0 failed", "game", "game")
        self.magick("game/gem.png", "-flop", "game/gem.png")
        self.refuse("is an input", "lazuli", "patch", "-f", "game", "game", "game")
        closing = "1 picture changed; 1 unchanged, 3 skipped, 0 failed"
        self.closes_with(closing, "patch", "game", "game", "new")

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


class SeveralInputs(HostTest):
    def setUp(self):
        super().setUp()
        for name in ("sunset.lzp", "gem.lzp", "gem.png"):
            put(f"my art/{name}", Path(name).read_bytes())

    def test_files_folders_and_entries_go_into_one_folder(self):
        put("A.PAK", archive([("ONE", dot(1)), ("TWO", dot(2))]))
        put("more/deep/DAWN", Path("DAWN").read_bytes())
        inputs = ("my art/sunset.lzp", "--small", "gem.cz4", "A.PAK/TWO", "more")
        self.convert_folder("4 converted, 0 skipped, 0 failed", *inputs, "new/out/")
        self.assertEqual(names_in("new/out"), ["TWO.png", "deep/DAWN.png", "gem.png", "sunset.png"])
        self.assert_shows(self.rgba("sunset.png"), "new/out/sunset.png")

    def test_the_last_argument_must_be_a_folder(self):
        for last in ("my art/gem.lzp", "out", "-"):
            line = (*CONVERT, "--force", "sunset.lzp", "blends.lzp", last)
            self.refuse("must be a folder", *line, status=2)
        self.assert_same_file("gem.lzp", "my art/gem.lzp")
        self.refuse("OUTPUT is required", *CONVERT, "gem.lzp", status=2)

    def test_a_named_file_fails_alone(self):
        inputs = ("absent.lzp", "make.sh", "-", "A.PAK/NONE", "gem.lzp")
        put("A.PAK", archive([("ONE", dot(1))]))
        said = self.convert_folder("1 converted, 0 skipped, 4 failed", *inputs, "out/", status=1)
        self.assertIn("make.sh: not a LazPaint", said)
        self.assertEqual(names_in("out"), ["gem.png"])

    def test_no_input_is_replaced_and_no_two_share_a_name(self):
        self.refuse("both need the name", *CONVERT, "gem.lzp", "my art/gem.lzp", "out/")
        line = ("--force", "--to=lzp", "my art/gem.lzp", "DAWN", "my art")
        said = self.convert_folder("1 converted, 0 skipped, 1 failed", *line, status=1)
        self.assertIn("is an input", said)

    def test_a_clash_leads_to_the_paintings_alone(self):
        for name in ("Old.LZP", "Old.png"):
            put(f"my art/2019/{name}", Path(f"gem.{name[4:].lower()}").read_bytes())
        for options, extension in (((), "png"), (("--to", "cz3"), "cz3")):
            said = self.refuse("nothing was written", *CONVERT, *options, "my art/", extension)
            for line in said.splitlines()[-2:]:
                self.paste(line.split("of that folder: ")[1], quiet=False)
            names = [f"{name}.{extension}" for name in ("2019/Old", "gem", "sunset")]
            self.assertEqual(names_in(extension), names)


if __name__ == "__main__":
    main()
