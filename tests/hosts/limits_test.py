"""Small files that ask for much, in each adapter, with a second of processor time and 1 GiB."""

import resource
import struct
from pathlib import Path

from harness import MAGICK, HostTest, grey_image, grey_lzp, main, stack_of


def capped(address_space=1 << 30, seconds=1):
    def apply():
        resource.setrlimit(resource.RLIMIT_AS, (address_space, address_space))
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))

    return {"preexec_fn": apply, "env": {"MAGICK_THREAD_LIMIT": "1"}}


def cz_header(version, width, height):
    return b"CZ%d\0" % version + struct.pack("<I3HB", 15, width, height, 32, 3)


class Limits(HostTest):
    def test_pictures(self):
        self.need("gdk-pixbuf-pixdata")
        for cause, name, data in (
            ("too large", "a.lzp", grey_lzp(65536, 1)),
            ("too large", "a.lzp", grey_lzp(16385, 16384)),
            ("too large", "a.lzp", grey_lzp(0xFFFFFFFF, 0xFFFFFFFF)),
            ("too large", "a.cz3", cz_header(3, 65535, 65535)),
            ("cut off", "a.cz0", cz_header(0, 16384, 16384)),
            ("cut off", "a.cz1", cz_header(1, 16384, 16384) + b"\xff" * 12),
            (
                "too little",
                "a.cz4",
                cz_header(4, 16384, 16384) + struct.pack("<3IH", 1, 1, 1 << 30, 0),
            ),
        ):
            Path(name).write_bytes(data)
            for program in (MAGICK, "gdk-pixbuf-pixdata", "lazuli-thumbnailer"):
                self.refuse(cause, program, name, "out.png", **capped())

    def test_stacks(self):
        for cause, images in (
            ("4097 layers", [grey_image(1, 1)] * 4097),
            ("pixels in all layers", [grey_image(8000, 8000)] * 4096),
        ):
            Path("a.lzp").write_bytes(grey_lzp(1, 1, stack_of(images)))
            for mode in ("layers", "composite"):
                self.refuse(
                    cause, MAGICK, "-define", f"lzp:read={mode}", "a.lzp", "out.miff", **capped()
                )
            self.assertEqual(self.rgba("a.lzp", warning=cause, **capped()), b"\x80\x80\x80\xff")

    def test_largest_picture_is_thumbnailed_in_32_mib(self):
        Path("a.lzp").write_bytes(grey_lzp(16384, 16384))
        self.succeed("lazuli-thumbnailer", "a.lzp", "out.png", **capped(32 << 20, seconds=60))
        self.assert_shows(b"\x80\x80\x80\xff" * 256 * 256, "out.png")

    def test_picture_within_the_limits_but_not_the_memory(self):
        self.need("gdk-pixbuf-pixdata")
        Path("a.lzp").write_bytes(grey_lzp(16384, 16384))
        self.refuse("out of memory", "gdk-pixbuf-pixdata", "a.lzp", "out.pixdata", **capped())


if __name__ == "__main__":
    main()
