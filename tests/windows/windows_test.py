"""What is particular to lazuli.exe. run.sh runs this under Wine."""

import contextlib
import json
import os
import pty
import re
import select
import shutil
import signal
import subprocess
import time
import zipfile
from pathlib import Path

from games import archive, archive_header, cz0, dot, entries_of, install_game, png, put
from guide import GUIDE, blocks, examples, sections_of_the_guide
from harness import BUILD, CORPUS, FIXTURES, HostTest, contents_of, main
from harness import names_in, needs_corpus, on_a_faulty_drive, table

CONVERT = ("lazuli", "convert")
PATCH = ("lazuli", "patch")
ON_LINUX = BUILD / "command/lazuli"
WINDOWS = Path(os.environ["LAZULI_WINDOWS"])
OTHER_PROGRAM = ("wine", WINDOWS / "meson/tests/other_program.exe")


@contextlib.contextmanager
def other_program(*arguments):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([*OTHER_PROGRAM, *arguments], **pipes) as program:
        assert program.stdout.readline().strip() == b"ready"
        try:
            yield
        except BaseException:
            program.kill()
            raise


class Console:
    """A process on a terminal, which Wine presents as a Windows console."""

    def __init__(self, *command):
        self.screen = b""
        self.id, self.terminal = pty.fork()
        if self.id == 0:
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            os.execvp(command[0], command)

    def text(self):
        """Wine draws with escape sequences, and moves the cursor in place of a space."""
        return re.sub(r"\x1b\[[0-9;?]*[A-Za-z]|\s", "", self.screen.decode(errors="replace"))

    def wait_for(self, text, seconds=60):
        while text.replace(" ", "") not in self.text():
            assert select.select([self.terminal], [], [], seconds)[0], self.screen
            self.screen += os.read(self.terminal, 4096)

    def finish(self):
        status = os.waitstatus_to_exitcode(os.waitpid(self.id, 0)[1])
        os.close(self.terminal)
        return status


class SameAsOnLinux(HostTest):
    def assert_same_output(self, *arguments):
        statuses = set()
        for program, folder in ((ON_LINUX, "linux"), ("lazuli", "windows")):
            shutil.rmtree(folder, ignore_errors=True)
            statuses.add(self.attempt(program, *arguments, f"{folder}/").returncode)
        self.assertEqual(len(statuses), 1)
        self.assertTrue(contents_of("linux"))
        self.assertTrue(contents_of("linux") == contents_of("windows"), arguments)

    def assert_same_in_every_format(self, folder):
        for target in ("png", "lzp", "cz0", "cz1", "cz2", "cz3", "cz4", "ora"):
            self.assert_same_output("convert", "--to", target, folder)

    def test_every_format(self):
        for name in ("DAWN", "gem.cz4", "sunset.lzp", "blends.lzp", "blends-gamma.png"):
            put(f"in/{name}", Path(name).read_bytes())
        self.assert_same_in_every_format("in")
        self.assert_same_output("convert", "--to=lzp", "--show=0-39", "blends.lzp")

    @needs_corpus
    def test_corpus(self):
        for number, row in enumerate(table(CORPUS / "images.tsv")):
            if int(row["width"]) * int(row["height"]) <= 1 << 20:
                put(f"in/{number}", (CORPUS / row["file"]).read_bytes())
        self.assert_same_in_every_format("in")

    def test_patch(self):
        install_game(Path("game"), FIXTURES)
        self.assert_same_output("convert", "game")
        shutil.copytree("windows", "png")
        for name in names_in("png"):
            self.magick(f"png/{name}", "gem.png", "-composite", "-depth", "8", f"png/{name}")
        self.assert_same_output("patch", "game", "png")

    def test_forbidden_names_go_back_in_on_both_systems(self):
        names = ["CON", "nul.txt", "a:b", "dot.", "..\\up", "what?", "背景".encode("shift_jis")]
        put("A.PAK", archive([(name, dot(0)) for name in names]))
        for export, edit in (("convert", png(1, dot(7)[-4:])), ("extract", dot(7))):
            before = set(os.listdir())
            self.assertIn("in place of", self.said("lazuli", export, "A.PAK", "out"))
            self.assertEqual(set(os.listdir()), before | {"out"})
            exported = os.listdir("out")
            for name in exported:
                put(f"out/{name}", edit)
            for program in ("lazuli", ON_LINUX):
                self.said(program, "patch", "-f", "A.PAK", "out", "B.PAK")
                self.assertEqual([entry.data for entry in entries_of("B.PAK")], [dot(7)] * 7)
            shutil.rmtree("out")
        self.assertCountEqual(
            exported, ["_CON", "_nul.txt", "a_b", "dot_", "_.._up", "what_", "背景"]
        )

    def test_names_that_linux_has_written_are_read(self):
        names = ["CON", "dot.", "what?", "a:b", '"quoted"']
        put("A.PAK", archive([(name, dot(0)) for name in names]))
        self.said(ON_LINUX, "extract", "A.PAK", "out")
        for name in names:
            put(f"out/{name}", dot(7))
        self.said(*PATCH, "A.PAK", "out", "B.PAK")
        self.assertEqual([entry.data for entry in entries_of("B.PAK")], [dot(7)] * 5)


class Paths(HostTest):
    def test_slashes_drives_network_and_long_paths(self):
        here = str(Path.cwd()).replace("/", "\\")
        put("ゲーム/сцена", Path("DAWN").read_bytes())
        shares = Path(os.environ["WINEPREFIX"], "dosdevices/unc/server")
        shares.mkdir(parents=True, exist_ok=True)
        (shares / "share").symlink_to(Path.cwd())
        self.addCleanup((shares / "share").unlink)
        deep = "\\".join(["folder" * 10] * 6)
        for top in (
            "",
            ".\\",
            f"Z:{here}\\",
            f"z:{Path.cwd()}/",
            "Z:",
            "\\\\server\\share\\",
            f"\\\\?\\Z:{here}\\",
        ):
            self.said(*CONVERT, f"{top}ゲーム\\", f"{top}out\\{deep}")
            self.said(*PATCH, f"{top}ゲーム\\сцена", f"{top}out\\{deep}", f"{top}out/back")
            self.assert_same_file("out/back/сцена.cz", "DAWN")
            shutil.rmtree("out")
        self.succeed(*CONVERT, "--to=png", "DAWN", "NUL")

    def test_quoted_folder_with_a_last_backslash(self):
        put("My Game/DAWN", Path("DAWN").read_bytes())
        self.type_on_windows('lazuli convert "My Game\\" "My Pictures\\"')
        self.assertEqual(names_in("My Pictures"), ["DAWN.png"])
        self.type_on_windows(
            'lazuli convert --show "Notes\\, 100% \\"%w\\"" sunset.lzp windows.png'
        )
        self.said(ON_LINUX, "convert", '--show=Notes\\, 100% "%w"', "sunset.lzp", "linux.png")
        self.assert_same_file("windows.png", "linux.png")

    def test_wildcards(self):
        install_game(Path("game"), FIXTURES)
        lines = self.succeed("lazuli", "info", "--json", "game\\f*\\image\\*.PAK").splitlines()
        expected = ["game/files/image/SYSCG.PAK", "game/files/image/syscg2.pak"]
        self.assertEqual([json.loads(line)["file"] for line in lines], expected)
        self.refuse("*.none", "lazuli", "info", "*.none")

    def test_input_is_never_replaced_under_any_spelling(self):
        put("game/A.PAK", before := archive([("A", dot(1))]))
        put("png/A.PAK/A", dot(2))
        for spelling in ("GAME", "game.", "png\\..\\Game\\", f"Z:{Path.cwd()}/game"):
            self.refuse("is an input", *PATCH, "-f", "game", "png", spelling)
        self.assertEqual(Path("game/A.PAK").read_bytes(), before)

    def test_two_outputs_are_never_one_file(self):
        put("in/bg", dot(1))
        put("in/BG.cz3", dot(2))
        self.refuse("would both need the name", *CONVERT, "-f", "in", "out")

    def test_folder_that_the_user_cannot_open_stops_no_other(self):
        put("school/project/game/A.PAK", archive([("A", dot(1))]))
        put("school/project/game/private/A", dot(1))
        for folder in ("school", "school/project/game/private"):
            os.chmod(folder, 0o111)
            self.addCleanup(os.chmod, os.path.abspath(folder), 0o755)
        os.chdir("school/project")
        for _ in range(2):
            closing = "1 converted, 0 skipped, 1 failed"
            said = self.convert_folder(closing, "-f", "game", "png", status=1)
            self.assertEqual(said, "lazuli: game/private: Permission denied")
        put("png/A.PAK/A.png", png(1, dot(2)[-4:]))
        os.chmod("game/private", 0o755)
        for _ in range(2):
            self.said(*PATCH, "-f", "game", "png", "out")
        self.assertEqual(entries_of("out/A.PAK")[0].data, dot(2))

    def test_nothing_is_looked_for_above_a_drive_or_a_share(self):
        put("A.PAK", archive([("bg", dot(1))]))
        for top in ("Q:", "//server/none"):
            cause = f"lazuli: {top}: there is no such drive or network share"
            self.refuse(cause, *CONVERT, "A.PAK", f"{top}/a/b")


class OtherPrograms(HostTest):
    PATCH = (*PATCH, "-f", "game", "png", "out")

    def setUp(self):
        super().setUp()
        self.own = archive([("A", dot(1))])
        put("game/A.PAK", self.own)
        put("png/A.PAK/A.png", png(2, dot(2)[-4:] * 2))  # Its new size gives a warning.

    def assert_patched(self):
        self.assertEqual(sorted(os.listdir("out")), ["A.PAK", "lazuli-patch.json"])
        self.assertEqual(entries_of("out/A.PAK")[0].data, cz0((2, 1), 32, dot(2)[-4:] * 2))

    def test_archive_that_a_game_holds_open(self):
        put("out/A.PAK", self.own)
        with other_program("hold", "out/A.PAK"):
            cause = "another program has it open; if that is the game, close it first"
            self.refuse(cause, *self.PATCH)
            self.assertEqual(contents_of("out"), {"A.PAK": self.own})
        self.said(*self.PATCH)
        self.assert_patched()

    def test_installing_while_the_game_holds_its_last_archive_open(self):
        put("game/B.PAK", self.own)
        put("png/B.PAK/A", dot(3))
        as_sold = contents_of("game")
        install, uninstall = ("lazuli", "install", "game", "png"), ("lazuli", "uninstall", "game")
        for command in (install, install, uninstall):
            before = contents_of("game")
            with other_program("hold", "game/B.PAK"):
                self.refuse("if that is the game, close it first", *command)
            changed = {name for name, _ in before.items() ^ contents_of("game").items()}
            self.assertLessEqual(changed, {"lazuli-backup/lazuli-backup.json"} & before.keys())
            self.said(*command)
            self.assertEqual(entries_of("game/B.PAK")[0].data, dot(3 if command is install else 1))
        self.assertEqual(contents_of("game"), as_sold)

    def test_file_that_a_reader_allows_to_be_deleted_is_replaced(self):
        put("out/A.PAK", self.own)
        with other_program("read", "out/A.PAK"):
            for _ in range(2):
                self.said(*self.PATCH)
        self.assert_patched()

    def test_read_only_file_is_replaced_and_stays_read_only(self):
        put("out/A.PAK", self.own)
        self.type_on_windows("attrib +r out\\A.PAK")
        for reader in (contextlib.nullcontext(), other_program("read", "out/A.PAK")):
            with reader:
                self.said(*self.PATCH)
            self.assert_patched()
            self.assertRegex(self.type_on_windows("attrib out\\A.PAK").stdout, rb"^.{0,8}R")

    def test_update_removes_a_read_only_export(self):
        put("old/A.PAK", archive([("A", dot(1)), ("B", dot(2))]))
        self.said(*CONVERT, "old", "pictures")
        self.type_on_windows("attrib +r pictures\\A.PAK\\B.png")
        self.assertIn("1 removed", self.said("lazuli", "update", "old", "game", "pictures"))

    @contextlib.contextmanager
    def scanner_holding_a_draft(self):
        """The command stops before each read, until the scanner has found its temporary file."""
        pause = "while ls -A out 2>&1 | grep -q lazuli- && ! test -e found; do sleep 0.02; done"
        drive = on_a_faulty_drive(file="A.PAK", command=pause)
        settings = [f"{name}={value}" for name, value in drive.items()]
        console = Console("env", *settings, "lazuli", "extract", "game/A.PAK", "out")
        while not (drafts := list(Path().glob("out/.lazuli-*"))):
            self.assertEqual(os.waitpid(console.id, os.WNOHANG), (0, 0))
            time.sleep(0.02)
        with other_program("hold", drafts[0]):
            put("found", b"")
            console.wait_for("Ctrl-C ends the wait")
            self.assertIn(f"virusscanner,holdsthetemporaryfile{drafts[0].name}", console.text())
            yield console

    def test_virus_scanner_is_waited_for(self):
        with self.scanner_holding_a_draft() as console:
            time.sleep(2)
        self.assertEqual(console.finish(), 0)
        self.assertEqual(contents_of("out"), {"A": dot(1)})

    def test_ctrl_c_ends_the_wait_for_a_virus_scanner(self):
        with self.scanner_holding_a_draft() as console:
            os.write(console.terminal, b"\3")
            console.wait_for("interrupted", seconds=30)
            self.assertNotEqual(console.finish(), 0)
        self.succeed("lazuli", "extract", "game/A.PAK", "out")
        self.assertEqual(contents_of("out"), {"A": dot(1)})

    def test_empty_write_does_not_end_a_pipe(self):
        with other_program("pipe", "gem.cz4", pipe := "\\\\.\\pipe\\picture"):
            self.succeed(*CONVERT, pipe, "out.png")
        self.assert_shows(self.rgba("gem.png"), "out.png")

    def test_patch_with_a_warning_needs_no_standard_error(self):
        """Wine turns any number without a handle into 0, so no file can take that number here."""
        self.said(*OTHER_PROGRAM, "start", 64, " ".join(self.PATCH))
        self.assert_patched()


class Guide(HostTest):
    def test_every_step(self):
        for section in sections_of_the_guide(self):
            if section.startswith("## 3."):
                self.type_on_windows("attrib +r game\\files\\image\\SYSCG.PAK")
            # A `bat` block stands in for the commands of Linux in the block before it.
            for block in re.findall(r"^```.*?^```", section, re.M | re.S):
                for line in "".join(blocks(block, "bat")).splitlines():
                    self.succeed("wine", "cmd", "/c", *line.split())
                for command, output in examples(block):
                    if command.startswith("lazuli"):
                        result = self.type_on_windows(command)
                        # A command that a message recommends has the separators of Windows.
                        said = (result.stderr + result.stdout).decode().replace("\\", "/")
                        self.assertEqual(said, output)
                    elif command.startswith("git"):  # Only the git of Linux is at hand.
                        self.shell(command)

    def test_batch_file_of_a_release(self):
        game = Path("Little Busters! (x86) & more")
        put(game / "files/A.PAK", archive([("A", dot(1))]))
        put("edits/files/A.PAK/A", dot(2))
        release = game / "My translation"
        self.said(*PATCH, "--loose", game, "edits", "release")
        Path("release").rename(release)
        shutil.copyfile(WINDOWS / "lazuli.exe", release / "lazuli.exe")
        (lines,) = blocks(GUIDE.read_text(), "batch")
        put(release / "install.bat", lines.replace("\n", "\r\n").encode())
        for _ in range(2):
            with contextlib.chdir(release):  # As after a double-click.
                said = self.attempt("wine", "cmd", "/c", "install.bat", input=b"x").stderr
            self.assertRegex(said.decode(), r"^lazuli: 1 picture changed, .* 0 failed\s*$")
            self.assertEqual(entries_of(game / "files/A.PAK")[0].data, dot(2))


class OnAConsole(HostTest):
    def test_names_and_the_bar(self):
        for name in ("背景", "b", "c"):
            put(f"game/{name}", dot(1)[: -1 if name == "背景" else None])
        console = Console("lazuli", "convert", "game", "png")
        console.wait_for("2 converted")
        self.assertEqual(console.finish(), 1)
        self.assertRegex(console.text(), r"\[#*-+\]\d/3")
        self.assertIn("game/背景:", console.text())

    def test_ctrl_c_leaves_nothing_behind(self):
        with open("big.pak", "wb") as file:
            file.write(archive_header([b"A", b"B"], [68, 4_000 << 20]) + dot(1).ljust(2048))
            file.truncate(file.tell() + (4_000 << 20))
        put("edits/A", dot(2))
        console = Console("lazuli", "patch", "big.pak", "edits", "out/")
        console.wait_for("%")
        os.write(console.terminal, b"\3")
        console.wait_for("interrupted")
        self.assertNotEqual(console.finish(), 0)
        self.assertEqual(os.listdir("out"), [])

    def test_double_click_explains_and_waits(self):
        console = Console("lazuli")  # It is alone on its console, as after a double-click.
        console.wait_for("command-line program")
        console.wait_for("any key")
        self.assertEqual(os.waitpid(console.id, os.WNOHANG), (0, 0))
        os.write(console.terminal, b"x")
        self.assertEqual(console.finish(), 2)


class Package(HostTest):
    def test_program_needs_only_windows_own_libraries(self):
        headers = self.succeed("x86_64-w64-mingw32-objdump", "-p", WINDOWS / "lazuli.exe").decode()
        needed = set(re.findall(r"DLL Name: (\S+)", headers))
        self.assertEqual(
            {name.lower() for name in needed}, {"advapi32.dll", "kernel32.dll", "msvcrt.dll"}
        )

    def test_vector_registers_are_never_stored_as_if_the_stack_were_aligned(self):
        """Windows aligns the stack to 16 bytes, GCC may assume 32, and Wine can hide the crash."""
        code = self.succeed("x86_64-w64-mingw32-objdump", "-d", WINDOWS / "lazuli.exe").decode()
        self.assertIn("%ymm", code)
        aligned = re.findall(r"vmov(?:dqa|aps|apd)\s.*(?:ymm.*\(%r[sb]p|\(%r[sb]p.*ymm).*", code)
        self.assertEqual(aligned, [])

    def test_windows_finds_the_version(self):
        version = self.succeed(ON_LINUX, "--version").decode().split()[1]
        found = self.succeed(*OTHER_PROGRAM, "version", WINDOWS / "lazuli.exe").decode()
        self.assertEqual(found, f"{version} Lazuli {version}")

    def test_zip_has_the_program_the_guide_and_the_licences(self):
        (path,) = WINDOWS.glob("*.zip")
        names = {name.split("/", 1)[1] for name in zipfile.ZipFile(path).namelist()}
        libraries = "zlib libpng1.6 libdeflate utf8proc cli11 nlohmann-json3 xxhash gcc mingw-w64"
        expected = {f"licences/{name}.txt" for name in libraries.split()}
        self.assertLessEqual(expected | {"lazuli.exe", "translating.md", "LICENSE.txt"}, names)


if __name__ == "__main__":
    main()
