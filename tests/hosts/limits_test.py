"""Small files that ask for much, in each adapter, with a second of processor time and 1 GiB."""

import resource
import struct
import zlib
from pathlib import Path

from harness import MAGICK, HostTest, grey_image, grey_lzp, main, patched, sized, stack_of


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

    def test_many_layers_beside_many_entries(self):
        count = 990_000
        listing = (
            struct.pack("<I", count)
            + (struct.pack("<HBBQ", 0x8001, 9, 0, 0) + b"layer9999") * count
        )
        packed = zlib.compress(listing)[2:-4]
        root = struct.pack("<I2H3Q", 1, 3, 6, 32, len(packed), len(listing)) + b"layers"
        tree = (
            b"TMemDirectory\x1a\0\0"
            + struct.pack("<QQ", 32 + len(packed), len(root))
            + packed
            + root
        )
        Path("a.lzp").write_bytes(grey_lzp(1, 1, stack_of([grey_image(1, 1)] * 4096, tree)))
        self.assertEqual(self.info("%[lzp:layers]", "a.lzp", **capped(seconds=10)), "4096")

    def test_preview_with_gigabytes_of_comments(self):
        comment = b"zTXtComment\0\0" + zlib.compress(bytes(7_000_000))
        chunk = (
            struct.pack(">I", len(comment) - 4) + comment + struct.pack(">I", zlib.crc32(comment))
        )
        data = Path("gem.lzp").read_bytes()
        (flat_offset,) = struct.unpack_from("<I", data, 28)
        data = patched(data, 28, struct.pack("<I", flat_offset + 900 * len(chunk)))
        Path("a.lzp").write_bytes(data[: 48 + 33] + chunk * 900 + data[48 + 33 :])
        self.succeed("lazuli-thumbnailer", "--source=embedded", "a.lzp", "out.png", **capped())
        self.assert_shows(self.rgba("out.png"), "-define", "lzp:read=thumbnail", "gem.lzp")

    def test_largest_picture_is_thumbnailed_in_32_mib(self):
        Path("a.lzp").write_bytes(grey_lzp(16384, 16384))
        self.succeed("lazuli-thumbnailer", "a.lzp", "out.png", **capped(32 << 20, seconds=60))
        self.assert_shows(b"\x80\x80\x80\xff" * 256 * 256, "out.png")

    def test_no_thumbnail_takes_256_mib(self):
        side, size = 16384, 1 << 30
        # Each code repeats the one before, and a byte more.
        codes = [0, *range(257, 257 + 46341)]
        chunk = struct.pack(f"<3I{len(codes)}H", 1, len(codes), size, *codes)
        packer = zlib.compressobj(1, wbits=-15)
        zeros = packer.compress(bytes(1 << 24)) + packer.flush(zlib.Z_FULL_FLUSH)
        start = packer.compress(struct.pack("<I", size)) + packer.flush(zlib.Z_FULL_FLUSH)
        bottom_up = struct.pack("<9I", side, side, 0, 0, 0, side, side, 1, 1)
        for data in (
            cz_header(3, side, side) + chunk,
            cz_header(4, side, side) + chunk,
            bottom_up + sized(start + zeros * 64 + packer.flush()),
        ):
            Path("a").write_bytes(data)
            self.succeed("lazuli-thumbnailer", "a", "out.png", **capped(256 << 20, seconds=60))
            self.assert_shows(bytes(4 * 256 * 256), "out.png")

    def test_picture_within_the_limits_but_not_the_memory(self):
        self.need("gdk-pixbuf-pixdata")
        Path("a.lzp").write_bytes(grey_lzp(16384, 16384))
        self.refuse("out of memory", "gdk-pixbuf-pixdata", "a.lzp", "out.pixdata", **capped())
        self.magick("-size", "3000x3000", "xc:red", "a.cz4")
        self.refuse("out of memory", "lazuli-thumbnailer", "a.cz4", "out.png", **capped(32 << 20))


if __name__ == "__main__":
    main()
