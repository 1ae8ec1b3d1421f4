"""A game's files, spelled out by hand."""

import random
import struct
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path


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


def dot(level: int) -> bytes:
    """One opaque pixel, with this much red."""
    return cz0((1, 1), 32, bytes([level, 0, 0, 255]))


def white(alphas: list[int] | range) -> bytes:
    return b"".join(bytes([255, 255, 255, alpha]) for alpha in alphas)


def noise(pixels: int) -> bytes:
    """Opaque, and in more colours than any palette can stand for."""
    values = bytearray(random.Random(1).randbytes(4 * pixels))
    values[3::4] = b"\xff" * pixels
    return bytes(values)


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


def swap_red_and_blue(pixels: bytes) -> bytes:
    swapped = bytearray(pixels)
    swapped[0::4], swapped[2::4] = pixels[2::4], pixels[0::4]
    return bytes(swapped)


def archive_header(
    names: list[bytes] | None, sizes: list[int], block: int = 2048, first_id: int = 100
) -> bytes:
    """For entries that follow it in order. One of no bytes is absent. The hashes are all 0xAA."""
    names_offset = 44 + 8 * len(sizes)
    listed = b"".join(name + b"\0" for name in names or [])
    hashes_offset = names_offset + len(listed)
    start = -(-(hashes_offset + 8 * len(sizes)) // block)
    header = bytearray(struct.pack("<4I16x", start * block, len(sizes), first_id, block))
    header += struct.pack("<4B2I", 1, 2 if names else 0, 0x0B, 8, hashes_offset, names_offset)
    at = start
    for size in sizes:
        header += struct.pack("<II", at if size else 0, size)
        at += -(-size // block)
    return bytes(header + listed + b"\xaa" * 8 * len(sizes)).ljust(start * block, b"\0")


def archive(entries: Sequence[tuple[str | bytes, bytes]], block: int = 2048) -> bytes:
    names = [name.encode() if isinstance(name, str) else name for name, _ in entries]
    header = archive_header(
        names if any(names) else None, [len(data) for _, data in entries], block
    )
    return header + b"".join(data + b"\xee" * (-len(data) % block) for _, data in entries)


@dataclass
class Entry:
    data: bytes
    hash: bytes


def entries_of(path: str | Path) -> list[Entry]:
    """Of what archive() has made, or a rewrite of that."""
    file = Path(path).read_bytes()
    _, count, _, block = struct.unpack_from("<4I", file)
    hashes = struct.unpack_from("<I", file, 36)[0]
    return [
        Entry(file[at * block :][:size], file[hashes + 8 * index :][:8])
        for index, (at, size) in enumerate(struct.iter_unpack("<II", file[44 : 44 + 8 * count]))
    ]


def put(path: str | Path, data: bytes) -> None:
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_bytes(data)


def install_game(folder: Path, fixtures: Path) -> None:
    """Archives of pictures, fonts and scripts, a numbered archive, and the program."""
    dawn, gem = (fixtures / "DAWN").read_bytes(), (fixtures / "gem.cz4").read_bytes()
    pictures = folder / "files/image"
    put(pictures / "SYSCG.PAK", archive([("TITLE", dawn), ("curve", bytes(768)), ("GEM", gem)]))
    put(pictures / "syscg2.pak", archive([("TITLE", b""), ("curve", b""), ("GEM", gem)]))
    put(folder / "files/FONT.PAK", archive([("ゴシック16", font()), ("info16", b"a table")]))
    put(folder / "files/SCRIPT.PAK", archive([("SEEN1", b"hello"), ("SEEN2", b"bye")], block=4))
    put(folder / "game.exe", b"MZ" + bytes(99))
