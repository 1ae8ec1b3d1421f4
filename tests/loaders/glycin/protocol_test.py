import contextlib
import os
import struct
import zlib
from pathlib import Path

from client import ROOT_OBJECT, Client, Refusal
from gi.repository import GLib
from harness import CORPUS, HostTest, main, needs_corpus, refusals, table


class Protocol(HostTest):
    def client(self, protocol=2, **options):
        client = Client(protocol, **options)
        self.addCleanup(lambda: self.assertEqual(client.close(), (0, b"")))
        return client

    def test_both_protocols_give_the_pixels_and_the_name(self):
        one, two = self.client(1), self.client(2)
        for name, title in (("gem.lzp", "LazPaint"), ("gem.cz4", "LUCA System CZ4")):
            opened = one.open(Path(name).read_bytes())
            self.assertEqual(
                opened, (160, 120, {"transformations_applied": True, "format_name": title})
            )
            self.assert_shows(one.pixels(opened), "gem.png")
            opened = two.open(Path(name).read_bytes())
            self.assertEqual((opened[1]["width"], opened[1]["info_format_name"]), (160, title))
            for _ in range(2):
                self.assert_shows(two.pixels(opened), "gem.png")

    def test_file_never_takes_the_place_of_a_closed_stream(self):
        for protocol in (1, 2):
            client = self.client(protocol, preexec_fn=lambda: os.closerange(1, 3))
            serial, stream = client.start()
            with stream:
                stream.sendall(Path("gem.cz4").read_bytes())
                self.assert_shows(client.pixels(client.wait(serial)[0]), "gem.png")
                streams = [os.readlink(f"/proc/{client.process.pid}/fd/{n}") for n in (1, 2)]
            self.assertEqual(streams, ["/dev/full"] * 2)

    def test_layers_are_not_waited_for(self):
        client = self.client()
        data = Path("sunset.lzp").read_bytes()
        serial, stream = client.start()
        with stream:
            stream.sendall(data[: struct.unpack_from("<I", data, 44)[0]])
            self.assert_shows(client.pixels(client.wait(serial)[0]), "sunset.png")

    def test_rest_of_the_file_is_read_and_not_kept(self):
        client = self.client()
        memory = Path(f"/proc/{client.process.pid}/statm")
        for start in (Path("gem.lzp").read_bytes(), b"CZ5\0" + bytes(99)):
            serial, stream = client.start()
            with stream:
                stream.sendall(start)
                with contextlib.suppress(Refusal):
                    client.wait(serial)
                pages = int(memory.read_text().split()[1])
                stream.sendall(bytes(64 << 20))
                self.assertLess(int(memory.read_text().split()[1]) - pages, 256)

    def test_slow_and_bad_files_hold_up_no_other(self):
        client = self.client()
        gem = Path("gem.cz4").read_bytes()
        slow, stream = client.start()
        with stream:
            stream.sendall(gem[:7])
            with self.assertRaisesRegex(Refusal, "LoadingError: CZ chunk data .* cut off"):
                client.load(gem[:999])
            self.assert_shows(client.load(Path("sunset.lzp").read_bytes()), "sunset.png")
            stream.sendall(gem[7:])
            self.assert_shows(client.pixels(client.wait(slow)[0]), "gem.png")

    def test_limits_of_the_client(self):
        client = self.client()
        gem = Path("gem.cz4").read_bytes()
        for limits, cause in (
            ({"max_dimensions": GLib.Variant("(uu)", (160, 119))}, "limit of 160x119"),
            ({"timeout": GLib.Variant("(tu)", (0, 50_000_000))}, "time limit"),
        ):
            serial, stream = client.start(limits)
            with stream, self.assertRaisesRegex(Refusal, cause):
                stream.sendall(gem[:64])
                client.wait(serial)
        opened = client.open(gem, {"max_dimensions": GLib.Variant("(uu)", (160, 120))})
        self.assert_shows(client.pixels(opened), "gem.png")

    def test_wrong_calls_are_refused_and_harmless(self):
        client = self.client()
        opened = client.open(Path("gem.lzp").read_bytes())
        client.wait(client.ask(opened[0], "Image.Done"))
        no_descriptor = GLib.Variant("((hsa{sv}))", ((0, "", {}),))
        for cause, call in (
            ("no picture is open", (opened[0], "Image.Done")),
            ("UnknownMethod", (ROOT_OBJECT, "Editor.Apply")),
            ("UnknownMethod", (ROOT_OBJECT, "Loader.Init", GLib.Variant("(u)", (1,)))),
            ("descriptor is missing", (ROOT_OBJECT, "Loader.Init", no_descriptor)),
        ):
            with self.assertRaisesRegex(Refusal, cause):
                client.wait(client.ask(*call))
        self.assert_shows(client.load(Path("gem.lzp").read_bytes()), "gem.png")

    def test_garbage_ends_the_loader_with_a_message(self):
        client = Client(2)
        client.socket.sendall(b"l" * 99)
        self.assertEqual(client.close(), (1, b"lazuli-glycin: D-Bus: a message is too long\n"))

    def test_a_thousand_loads_leak_nothing(self):
        client = self.client()
        gem = Path("gem.cz4").read_bytes()
        process = Path(f"/proc/{client.process.pid}")

        def use_after(loads):
            for _ in range(loads):
                client.load(gem)
                self.assertRaises(Refusal, client.load, gem[:999])
            self.assertRaises(Refusal, client.wait, client.ask(ROOT_OBJECT, "Image.Done"))
            client.load(gem)
            return len(os.listdir(process / "fd")), int((process / "statm").read_text().split()[1])

        (descriptors, pages), (descriptors_after, pages_after) = use_after(50), use_after(1000)
        self.assertEqual(descriptors_after, descriptors)
        # A sanitizer holds freed memory back, and reports a leak itself.
        if not os.environ["LAZULI_PRELOAD"]:
            self.assertLess(pages_after - pages, 16)

    @needs_corpus
    def test_corpus(self):
        client = self.client()
        for row in table(CORPUS / "images.tsv"):
            pixels = client.load((CORPUS / row["file"]).read_bytes())
            self.assertEqual(f"{zlib.crc32(pixels):08x}", row["crc32"], row["file"])
        for row in refusals():
            with self.assertRaisesRegex(Refusal, row["cause"]):
                client.load((CORPUS / row["file"]).read_bytes())


if __name__ == "__main__":
    main()
