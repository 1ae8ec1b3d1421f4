"""The loader through the real libglycin, in its sandbox."""

import contextlib
import os
import signal
import sys
import time
import zlib
from pathlib import Path

import gi
from harness import BUILD, CORPUS, HostTest, main, needs_corpus, refusals, table

try:
    gi.require_version("Gly", "2")
except ValueError:
    gi.require_version("Gly", "1")
from gi.repository import Gio, GLib, Gly  # noqa: E402

INSTALLED_CONFIGURATION = BUILD / "loaders/glycin/installed.conf"


def open_image(path):
    loader = Gly.Loader.new(Gio.File.new_for_path(str(path)))
    loader.set_sandbox_selector(Gly.SandboxSelector.BWRAP)
    return loader.load()


def pixels_of(image):
    return image.next_frame().get_buf_bytes().get_data()


def load(path):
    return pixels_of(open_image(path))


def loaders_below(ancestor):
    """The IDs of those that this process has started."""
    parents, loaders = {}, set()
    for path in Path("/proc").glob("[0-9]*/stat"):
        with contextlib.suppress(OSError):
            start, _, rest = path.read_text().rpartition(")")
            process, (state, parent) = int(path.parent.name), rest.split()[:2]
            parents[process] = int(parent)
            if start.endswith("(lazuli-glycin") and state != "Z":
                loaders.add(process)

    def descends(process):
        return process == ancestor or (process in parents and descends(parents[process]))

    return set(filter(descends, loaders))


class Libglycin(HostTest):
    def test_fixtures(self):
        for name, source in (
            ("sunset.lzp", "sunset.png"),
            ("gem.cz4", "gem.png"),
            ("DAWN", "cz:DAWN"),
        ):
            self.assert_shows(load(name), source)

    def test_message_for_a_bad_file_that_is_still_being_sent(self):
        Path("big").write_bytes(b"CZ5" + Path("DAWN").read_bytes()[3:] + bytes(8 << 20))
        for _ in range(20):
            with self.assertRaisesRegex(GLib.Error, "no description of it is public"):
                load("big")

    def test_file_without_signature_at_widths_that_look_like_other_types(self):
        if gi.get_required_version("Gly") == "1":
            return self.assertIn("Identifiers=ext:lzp;", INSTALLED_CONFIGURATION.read_text())
        for width in (10, 37, 40, 522, 538):
            self.magick("-size", f"{width}x3", "xc:red", "-compress", "Zip", "new.lzp")
            data = Path("new.lzp").read_bytes()
            Path("old.lzp").write_bytes(data[int.from_bytes(data[28:32], "little") :])
            self.assertEqual(load("old.lzp"), b"\xff\0\0\xff" * 3 * width)

    def test_host_that_heeds_sigpipe_survives_long_layers(self):
        script = "import libglycin_test as t, signal; signal.signal(signal.SIGPIPE, signal.SIG_DFL)"
        script += "\nfor _ in range(10): t.load('long.lzp')"
        path = f"{Path(__file__).parent}:{os.environ['PYTHONPATH']}"
        for size in (2 << 20, 40 << 20):
            Path("long.lzp").write_bytes(Path("sunset.lzp").read_bytes() + bytes(size))
            self.succeed(sys.executable, "-c", script, env={"PYTHONPATH": path})

    def test_loader_goes_on_after_a_stop(self):
        before = loaders_below(os.getpid())
        image = open_image("sunset.lzp")
        (loader,) = loaders_below(os.getpid()) - before or before
        for action, state in ((signal.SIGSTOP, "T"), (signal.SIGCONT, "S")):
            time.sleep(0.2)  # Until it waits again.
            os.kill(loader, action)
            time.sleep(0.2)
            self.assertEqual(Path(f"/proc/{loader}/stat").read_text().split()[2], state)
        self.assert_shows(pixels_of(image), "sunset.png")

    @needs_corpus
    def test_corpus(self):
        for row in table(CORPUS / "images.tsv"):
            self.assertEqual(
                f"{zlib.crc32(load(CORPUS / row['file'])):08x}", row["crc32"], row["file"]
            )
        for row in refusals():
            # Those two are never handed to a loader.
            cause = "" if "text" in row["file"] or "empty" in row["file"] else row["cause"]
            with self.assertRaises(GLib.Error) as refusal:
                load(CORPUS / row["file"])
            self.assertIn(cause, refusal.exception.message)


if __name__ == "__main__":
    main()
