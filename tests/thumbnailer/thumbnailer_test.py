import os
import resource
import shutil
import struct
import subprocess
from pathlib import Path

from harness import HostTest, largest_difference, main, patched

PROGRAM = "lazuli-thumbnailer"


class Thumbnailer(HostTest):
    def thumbnail(self, *arguments):
        """Returns its size."""
        self.succeed(PROGRAM, *arguments, "out.png")
        return struct.unpack(">II", Path("out.png").read_bytes()[16:24])

    def fail_on(self, cause, *arguments, **options):
        message = self.refuse(cause, PROGRAM, *arguments, **options)
        self.assertRegex(message, r"\Alazuli-thumbnailer: [^\x00-\x1f]+\n\Z")

    def test_auto_prefers_the_preview_up_to_twice_its_size(self):
        self.assertEqual(self.thumbnail("sunset.lzp"), (128, 80))
        self.assert_shows(self.rgba("out.png"), "-define", "lzp:read=thumbnail", "sunset.lzp")
        self.assertEqual(self.thumbnail("-s", "64", "sunset.lzp"), (64, 40))
        self.assertEqual(self.thumbnail("-s", "257", "sunset.lzp"), (257, 161))
        self.assertEqual(self.thumbnail("-s", "1024", "sunset.lzp"), (320, 200))
        self.assert_shows(self.rgba("out.png"), "sunset.png")
        self.assertEqual(
            self.thumbnail("-s", "1024", "--source", "embedded", "sunset.lzp"), (128, 80)
        )

    def test_enlarged_preview_has_the_size_of_the_reduced_picture(self):
        self.assertEqual(self.thumbnail("--enlarge", "sunset.lzp"), (256, 160))
        preview = ("-define", "lzp:read=thumbnail", "sunset.lzp")
        expected = self.rgba(*preview, "-filter", "Catrom", "-resize", "256x160")
        self.assertLessEqual(largest_difference(self.rgba("out.png"), expected), 3)
        self.assertEqual(self.thumbnail("--enlarge", "gem.lzp"), (160, 120))
        self.assertEqual(self.thumbnail("--enlarge", "gem.cz4"), (160, 120))

    def test_output_that_the_caller_holds_open(self):
        with open("out.png", "w+b") as held:
            self.thumbnail("gem.lzp")
            self.assertTrue(held.read().endswith(b"IEND\xaeB`\x82"))

    def test_preview_needs_no_more_of_the_file_and_is_written_anew(self):
        self.magick("gem.png", "-resize", "40x30", "-compress", "RLE", "small.lzp")
        data = Path("small.lzp").read_bytes()
        preview = data[48 : data.index(b"IEND") + 8]
        Path("cut.lzp").write_bytes(
            patched(data[:48], 28, struct.pack("<I", 56 + len(preview))) + preview + b"smuggled"
        )
        self.assertEqual(self.thumbnail("-s", "1024", "cut.lzp"), (40, 30))
        self.assertNotIn(b"smuggled", Path("out.png").read_bytes())
        self.fail_on("cut off", "--source", "full", "cut.lzp", "other.png")

    def test_broken_preview_falls_back_on_the_picture(self):
        Path("a.lzp").write_bytes(patched(Path("sunset.lzp").read_bytes(), 200, b"damage"))
        self.assertEqual(self.thumbnail("a.lzp"), (256, 160))
        self.fail_on("not a valid PNG", "--source", "embedded", "a.lzp", "other.png")
        self.fail_on("no embedded thumbnail", "--source", "embedded", "DAWN", "other.png")

    def test_full_is_an_area_filter(self):
        for name in ("gem.lzp", "gem.cz4"):
            self.assertEqual(self.thumbnail("-s", "40", "--source=full", name), (40, 30))
            on_white = ("-background", "white", "-flatten")
            expected = self.rgba("gem.png", *on_white, "-scale", "40x30")
            self.assertLessEqual(largest_difference(self.rgba("out.png", *on_white), expected), 2)

    def test_thin_picture_keeps_one_pixel(self):
        self.magick("-size", "1x3000", "xc:red", "thin.cz3")
        self.assertEqual(self.thumbnail("thin.cz3"), (1, 256))

    def test_odd_names_and_uris(self):
        for name in ("two words", "100%25 %s", "-dash.lzp", "画像.CZ3", os.fsdecode(b"\xff\n")):
            shutil.copy("gem.lzp", name)
            self.assertEqual(self.thumbnail("--", name), (128, 96))
            self.succeed(
                PROGRAM, Path(name).absolute().as_uri(), Path(name + "!").absolute().as_uri()
            )
            self.assertEqual(Path(name + "!").read_bytes(), Path("out.png").read_bytes())
        self.fail_on("not a file on this machine", "file://elsewhere/a.lzp", "other.png")
        self.fail_on("not a valid URI", "file:///a%00", "other.png")

    def test_input_that_is_no_picture(self):
        os.mkfifo("fifo")
        self.fail_on("is a directory", ".", "out.png")
        self.fail_on("not a regular file", "fifo", "out.png")
        self.fail_on("not a regular file", "/dev/zero", "out.png")
        self.fail_on("\\x1B[2J: No such file", "\x1b[2J", "out.png")
        self.fail_on("not a LazPaint", "gem.png", "out.png")

    def test_unreadable_input(self):
        os.chmod("gem.lzp", 0)
        as_a_user = ["setpriv", "--bounding-set=-dac_override,-dac_read_search"] * (
            os.getuid() == 0
        )
        self.refuse("Permission denied", *as_a_user, PROGRAM, "gem.lzp", "out.png")

    def test_input_that_shrinks_while_it_is_read(self):
        size = 32 << 20
        header = b"CZ0\0" + struct.pack("<I3HB", 15, 4096, 2048, 32, 3)
        for _ in range(100):
            Path("big").write_bytes(header + bytes(size))
            with subprocess.Popen([PROGRAM, "big", "out.png"], stderr=subprocess.PIPE) as process:
                while process.poll() is None and bytes_read_by(process) < 1 << 20:
                    pass
                os.truncate("big", 100)
                message = process.communicate()[1]
            if process.returncode != 0:
                break
            os.remove("out.png")  # It had all of the file in time.
        self.assertEqual((process.returncode, b"cut off" in message), (1, True), message)
        self.assertFalse(Path("out.png").exists())

    def test_output_that_cannot_be_written(self):
        def small_files_only():
            resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500))

        os.mkfifo("fifo")
        Path("out.png").write_text("old")
        self.fail_on("No space left", "gem.lzp", "/dev/full")
        self.fail_on("File too large", "gem.lzp", "out.png", preexec_fn=small_files_only)
        self.assertEqual(Path("out.png").read_text(), "old")
        self.fail_on("No such file", "gem.lzp", "missing/out.png")
        self.fail_on("fifo: ", "gem.lzp", "fifo")
        self.fail_on("would replace the input", "gem.lzp", "./gem.lzp")

    def test_closed_streams(self):
        self.succeed(PROGRAM, "gem.lzp", "expected.png")
        self.succeed(PROGRAM, "gem.lzp", "out.png", preexec_fn=lambda: os.closerange(0, 3))
        self.refuse("", PROGRAM, "gem.png", "out.png", preexec_fn=lambda: os.closerange(0, 3))
        self.assert_same_file("out.png", "expected.png")
        self.fail_on("No space left", "gem.lzp", "/dev/stdout", preexec_fn=lambda: os.close(1))

    def test_usage(self):
        self.assertIn(b"[-s SIZE] [--source auto|embedded|full]", self.succeed(PROGRAM, "--help"))
        self.assertRegex(self.succeed(PROGRAM, "--version"), rb"^lazuli-thumbnailer \d+\.\d+")
        self.fail_on("expected INPUT and OUTPUT", "gem.lzp", status=2)
        self.fail_on("-s needs a value", "gem.lzp", "out.png", "-s", status=2)
        self.fail_on("unknown option --big", "--big", "gem.lzp", "out.png", status=2)
        self.fail_on("auto, embedded or full", "--source", "best", "gem.lzp", "out.png", status=2)
        for size in ("0", "-1", "9x", "", "99999999999"):
            self.fail_on("from 1 to 65535", "-s", size, "gem.lzp", "out.png", status=2)


def bytes_read_by(process):
    try:
        return int(Path(f"/proc/{process.pid}/io").read_text().split()[1])
    except OSError:
        return 0


if __name__ == "__main__":
    main()
