"""The loader through the real libglycin, in its sandbox."""

import zlib
from pathlib import Path

import gi
from harness import CORPUS, HostTest, main, needs_corpus, refusals, table

try:
    gi.require_version("Gly", "2")
except ValueError:
    gi.require_version("Gly", "1")
from gi.repository import Gio, GLib, Gly  # noqa: E402


def load(path):
    loader = Gly.Loader.new(Gio.File.new_for_path(str(path)))
    loader.set_sandbox_selector(Gly.SandboxSelector.BWRAP)
    return loader.load().next_frame().get_buf_bytes().get_data()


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
