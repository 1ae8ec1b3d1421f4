"""What the tests of whole programs share. meson.build sets the environment."""

import csv
import os
import shutil
import struct
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

from cases import Runner

ROOT = Path(__file__).resolve().parents[2]
FIXTURES = ROOT / "tests/fixtures"
BUILD = Path(os.environ["LAZULI_BUILD"])
NO_MAGICK = "ImageMagick was not found"
HAS_MAGICK = bool(os.environ["LAZULI_MAGICK"])
MAGICK = Path(os.environ["LAZULI_MAGICK"] or "convert")
IS_MAGICK_7 = MAGICK.name == "magick"
IDENTIFY = [MAGICK, "identify"] if IS_MAGICK_7 else [MAGICK.with_name("identify")]
MOGRIFY = [MAGICK, "mogrify"] if IS_MAGICK_7 else [MAGICK.with_name("mogrify")]
CORPUS = Path(os.environ.get("LAZULI_CORPUS", ""))

NO_CORPUS = "LAZULI_CORPUS is not set"
needs_corpus = unittest.skipUnless(os.environ.get("LAZULI_CORPUS"), NO_CORPUS)

# Then `lazuli` is the Windows program, under Wine.
IS_WINDOWS = "LAZULI_WINDOWS" in os.environ
ABOUT_POSIX = "it is about POSIX"
posix_only = unittest.skipIf(IS_WINDOWS, ABOUT_POSIX)
STANDARD_OUTPUT = "-" if IS_WINDOWS else "/dev/stdout"

Result = subprocess.CompletedProcess[bytes]


def table(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as lines:
        rows = list(csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE))
    assert rows, path
    return rows


def refusals() -> list[dict[str, str]]:
    return table(ROOT / "tests/support/refusals.tsv")


def patched(data: bytes, offset: int, new: bytes) -> bytes:
    return data[:offset] + new + data[offset + len(new) :]


def sized(data: bytes) -> bytes:
    return struct.pack("<I", len(data)) + data


def grey_image(width: int, height: int, name: bytes = b"") -> bytes:
    """An RLE image, of any size, in very few bytes."""
    stream = b"\x00\xff\xff\x80" * (min(width * height, 1 << 28) // 65535 + 1)
    return struct.pack("<II", width, height) + sized(name) + b"\x0b" + sized(stream)


def grey_lzp(width: int, height: int, stack: bytes = b"") -> bytes:
    flat = grey_image(width, height)
    stack_offset = 48 + len(flat) if stack else 0
    fields = struct.pack("<10I", 0, 48, width, height, 1, 48, 0, 2, 0, stack_offset)
    return b"LazPaint" + fields + flat + stack


def stack_of(images: list[bytes], directory: bytes = b"", fields_of_each: bytes = b"") -> bytes:
    layers = b"".join(sized(fields_of_each) + image for image in images)
    directory_offset = 52 + len(layers) if directory else 0
    fields = struct.pack("<5IQ", len(images), 0, 3, 0, 0, directory_offset)
    return b"TBGRALayeredBitmap\x1a\0" + sized(fields) + layers + directory


def directory_of(entries: list[Any]) -> bytes:
    """An entry is a name with bytes, or with a list of entries."""
    body = bytearray()

    def place(content: Any) -> tuple[int, int]:
        if isinstance(content, list):
            listing = struct.pack("<I", len(content))
            for name, inner in content:
                offset, size = place(inner)
                fields = (isinstance(inner, list), len(name.encode()), offset, size, size)
                listing += struct.pack("<2H3Q", *fields) + name.encode()
            content = listing
        body.extend(content)
        return 32 + len(body) - len(content), len(content)

    return b"TMemDirectory\x1a\0\0" + struct.pack("<QQ", *place(entries)) + body


def contents_of(folder: str | Path, with_lists: bool = False) -> dict[str, bytes]:
    return {name: Path(folder, name).read_bytes() for name in names_in(folder, with_lists)}


def names_in(folder: str | Path, with_lists: bool = False) -> list[str]:
    """The lists of an export and of a patch are left out, since few tests are about them."""
    left_out = () if with_lists else ("lazuli-export.json", "lazuli-patch.json")
    files = (one for one in Path(folder).rglob("*") if one.is_file() and one.name not in left_out)
    return sorted(str(path.relative_to(folder)) for path in files)


def on_a_faulty_drive(**options: object) -> dict[str, str]:
    """tests/helpers/faulty_drive.cpp explains the options."""
    settings = {f"DRIVE_{name.upper()}": str(value) for name, value in options.items()}
    # The loader would take a space in the library's path for the end of that path.
    folders = f"{BUILD}/tests:{os.environ.get('LD_LIBRARY_PATH', '')}"
    preload = f"{os.environ['LAZULI_PRELOAD']} libfaulty-drive.so"
    return settings | {"LD_LIBRARY_PATH": folders, "LD_PRELOAD": preload}


def largest_difference(a: bytes, b: bytes) -> int:
    assert len(a) == len(b) > 0
    return max(abs(x - y) for x, y in zip(a, b))


class HostTest(unittest.TestCase):
    """Each test runs in a directory of its own, which holds a copy of the fixtures."""

    def setUp(self) -> None:
        directory = self.enterContext(tempfile.TemporaryDirectory())
        shutil.copytree(FIXTURES, directory, dirs_exist_ok=True)
        os.chdir(directory)
        self.addCleanup(os.chdir, "/")

    def need(self, *programs: str) -> None:
        for program in programs:
            if shutil.which(program) is None:
                self.skipTest(f"{program} is not installed")

    def need_magick(self) -> None:
        if not HAS_MAGICK:
            self.skipTest(NO_MAGICK)

    def attempt(self, *command: object, **options: Any) -> Result:
        env = os.environ | options.pop("env", {})
        if command[0] in (MAGICK, IDENTIFY[0], MOGRIFY[0]):
            self.need_magick()
            env |= {"LD_PRELOAD": env["LAZULI_PRELOAD"], "ASAN_OPTIONS": "detect_leaks=0"}
        words = [str(word) for word in command]
        return subprocess.run(words, capture_output=True, env=env, timeout=120, **options)

    def succeed(self, *command: object, warning: str = "", **options: Any) -> bytes:
        result = self.attempt(*command, **options)
        complaints = result.stderr.decode(errors="replace")
        self.assertEqual(result.returncode, 0, complaints)
        if warning:
            self.assertIn(warning, complaints)
        else:
            self.assertEqual(complaints, "")
        return result.stdout

    def refuse(self, cause: str, *command: object, status: int = 1, **options: Any) -> str:
        """The command must fail, name the cause and leave no new file or folder, at any depth."""
        before = set(Path().rglob("*"))
        result = self.attempt(*command, **options)
        message = result.stderr.decode(errors="replace")
        self.assertEqual(result.returncode, status, message)
        self.assertIn(cause, message)
        self.assertEqual(set(Path().rglob("*")), before)
        return message

    def shell(self, command: str, quiet: bool = True) -> None:
        """As a user would paste it, but with the ImageMagick that the coder was built for."""
        self.need_magick()
        preload = f'LD_PRELOAD="{os.environ["LAZULI_PRELOAD"]}" ASAN_OPTIONS=detect_leaks=0'
        mogrify = " ".join(map(str, MOGRIFY))
        prelude = (
            f'convert() {{ {preload} {MAGICK} "$@"; }}; mogrify() {{ {preload} {mogrify} "$@"; }}'
        )
        result = self.attempt("bash", "-ec", f"{prelude}; {command}")
        self.assertEqual((result.returncode, result.stderr if quiet else b""), (0, b""), command)

    def type_on_windows(self, line: str) -> Result:
        """Through a variable, since Wine would put quotes of its own around an argument."""
        result = self.attempt("wine", "cmd", "/c", "%LINE%", env={"LINE": line})
        self.assertEqual(result.returncode, 0, (line, result.stderr))
        return result

    def paste(self, advice: str, quiet: bool = True) -> None:
        """Runs a command that a message of lazuli has suggested."""
        if not IS_WINDOWS:
            self.shell(advice, quiet)
        elif advice.startswith("lazuli") and "| magick" not in advice:
            said = self.type_on_windows(advice).stderr
            self.assertEqual(said if quiet else b"", b"")
        else:  # Only the ImageMagick of Linux is at hand.
            for theirs, ours in (
                ("magick mogrify", "mogrify"),
                ("magick", "convert"),
                ("move /Y", "mv"),
                ("\\", "/"),
                ("$", "\\$"),
            ):
                advice = advice.replace(theirs, ours)
            self.shell(advice, quiet)

    def said(self, *command: object, **options: Any) -> str:
        """The command must succeed. Returns its messages."""
        result = self.attempt(*command, **options)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stderr.decode()

    def closes_with(self, closing: str, *arguments: object, status: int = 0) -> str:
        """Returns what the command said before its closing line."""
        result = self.attempt("lazuli", *arguments)
        *messages, last = result.stderr.decode().splitlines()
        self.assertEqual((result.returncode, last), (status, f"lazuli: {closing}"), messages)
        return "\n".join(messages)

    def convert_folder(self, closing: str, *arguments: object, status: int = 0) -> str:
        return self.closes_with(closing, "convert", *arguments, status=status)

    def patch_file(self, *arguments: object, warning: str = "", **options: Any) -> bytes:
        """As succeed(), but for `lazuli patch`, which always prints a closing line."""
        result = self.attempt("lazuli", "patch", *arguments, **options)
        *messages, last = result.stderr.decode(errors="replace").splitlines()
        self.assertEqual((result.returncode, last[-10:]), (0, ", 0 failed"), messages)
        if warning:
            self.assertIn(warning, "\n".join(messages))
        else:
            self.assertEqual(messages, [])
        return result.stdout

    def assert_same_file(self, a: str | Path, b: str | Path) -> None:
        self.assertTrue(Path(a).read_bytes() == Path(b).read_bytes(), f"{a} differs from {b}")

    def magick(self, *arguments: object, **options: Any) -> bytes:
        return self.succeed(MAGICK, *arguments, **options)

    def rgba(self, *arguments: object, **options: Any) -> bytes:
        return self.magick(*arguments, "-depth", "8", "rgba:-", **options)

    def info(self, pattern: str, *arguments: object, **options: Any) -> str:
        return self.magick(*arguments, "-format", pattern, "info:", **options).decode()

    def shown_by_lazpaint(self, path: str | Path, *actions: str) -> bytes:
        self.need("lazpaint")
        env = {"HOME": os.getcwd(), "XDG_RUNTIME_DIR": os.getcwd(), "QT_QPA_PLATFORM": "offscreen"}
        env["QT_PLUGIN_PATH"] = ""  # It cannot load our Qt plugin if that has a sanitizer.
        # With many layers, its own files too, LazPaint now and then hangs, or crashes on its way
        # out. So its export is the verdict, and not its exit status.
        for _ in range(3):
            if not os.path.exists("theirs.png"):
                self.attempt("timeout", "20", "lazpaint", path, *actions, "theirs.png", env=env)
        pixels = self.rgba("theirs.png")
        os.remove("theirs.png")
        return pixels

    def assert_close(self, pixels: bytes, *arguments: object) -> None:
        self.assertLessEqual(largest_difference(pixels, self.rgba(*arguments)), 1)

    def assert_shows(self, pixels: bytes, *arguments: object) -> None:
        self.assertTrue(pixels == self.rgba(*arguments), f"the pixels differ from {arguments}")


def main() -> None:
    result = unittest.main(exit=False, verbosity=2, testRunner=Runner).result
    skips_fail = "LAZULI_REQUIRE_ALL" in os.environ
    other_skips = [
        test for test, reason in result.skipped if reason not in (NO_CORPUS, ABOUT_POSIX)
    ]
    if not result.wasSuccessful() or (other_skips and skips_fail):
        sys.exit(1)
    sys.exit(77 if len(result.skipped) == result.testsRun else 0)
