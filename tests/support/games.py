"""A game's files, spelled out by hand."""

import struct
import zlib


def cz0(
    size: tuple[int, int],
    depth: int,
    body: bytes,
    offset: tuple[int, int] = (0, 0),
    crop: tuple[int, int] | None = None,
) -> bytes:
    """With a header of 64 bytes."""
    fields = struct.pack("<I3HB", 64, *size, depth, 3) + bytes(1)
    placement = struct.pack("<6H", *offset, *(crop or size), *size)
    return (b"CZ0\0" + fields + placement).ljust(64, b"\0") + body


def white(alphas: list[int] | range) -> bytes:
    return b"".join(bytes([255, 255, 255, alpha]) for alpha in alphas)


FONT_ALPHAS = [0, 1, 1, 1, *range(4, 256)]


def font() -> bytes:
    """16x16, with each entry once. Like a real one, it repeats colours and has no offset."""
    header = b"CZ0\0" + struct.pack("<I3HB", 15, 16, 16, 8, 3)
    return header + white(FONT_ALPHAS) + bytes(range(256))


def png_chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def png(width: int, pixels: bytes, chunks: bytes = b"", indexed: bool = False) -> bytes:
    """From RGBA, or from indices. `chunks` go before the pixels."""
    stride = width * (1 if indexed else 4)
    rows = b"".join(b"\0" + pixels[at : at + stride] for at in range(0, len(pixels), stride))
    header = struct.pack(">II5B", width, len(pixels) // stride, 8, 3 if indexed else 6, 0, 0, 0)
    body = chunks + png_chunk(b"IDAT", zlib.compress(rows)) + png_chunk(b"IEND", b"")
    return b"\x89PNG\r\n\x1a\n" + png_chunk(b"IHDR", header) + body


LINEAR_GAMMA = png_chunk(b"gAMA", struct.pack(">I", 100_000))


def swap_red_and_blue(pixels: bytes) -> bytes:
    swapped = bytearray(pixels)
    swapped[0::4], swapped[2::4] = pixels[2::4], pixels[0::4]
    return bytes(swapped)
