"""Layered LZP files, spelled out without Lazuli's writer, and read without its reader."""

import random
import re
import struct
import zlib
from dataclasses import dataclass, field
from pathlib import Path
from uuid import UUID

from harness import grey_lzp, sized

MASK = 30
SIDE = 64
TOLERANCE = 4  # Of visible_difference().
SOLID, VEIL = bytes([200, 90, 30, 255]) * 4, bytes([20, 90, 230, 99]) * 4
# The mask comes last, since it makes the picture translucent for the layers above it.
ORDER = [*range(MASK), *range(MASK + 1, 40), MASK]


@dataclass
class Layer:
    name: str
    width: int
    rgba: bytes
    offset: tuple[int, int] = (0, 0)
    blend: int = 1
    opacity: int = 255
    visible: bool = True

    def entry(self) -> bytes:
        height = len(self.rgba) // (4 * self.width) if self.rgba else 0
        image = struct.pack("<2I", self.width, height) + sized(self.name.encode())
        if self.rgba:
            bgra = bytearray(self.rgba)
            bgra[0::4], bgra[2::4] = bgra[2::4], bgra[0::4]
            image += struct.pack("<6I", 0, 0, self.width, height, 0, 1)
            image += sized(zlib.compress(sized(bytes(bgra)), 1)[2:-4])
        fields = (self.visible, self.blend, *self.offset, 1, self.opacity * 257, len(image))
        return sized(struct.pack("<2I2i3I", *fields)) + image


def painting(
    size: tuple[int, int], layers: list[Layer], gamma: bool = False, selected: int = -1
) -> bytes:
    """Its flat picture is only grey."""
    header = struct.pack("<Ii3I", len(layers), selected, not gamma, *size)
    entries = b"".join(layer.entry() for layer in layers)
    return grey_lzp(*size, b"TBGRALayeredBitmap\x1a\0" + sized(header) + entries)


@dataclass
class StoredLayer:
    name: bytes
    size: tuple[int, ...]
    offset: tuple[int, ...] = (0, 0)
    blend: int = 1
    opacity: int = 255
    visible: bool = True
    guid: bytes = bytes(16)
    matrix: tuple[float, ...] = (1, 0, 0, 0, 1, 0)
    files: dict[str, bytes] = field(default_factory=dict)
    original: dict[str, bytes] = field(default_factory=dict)


def files_of_directory(data: bytes) -> dict[str, bytes]:
    def walk(listing: bytes, folder: str) -> None:
        at = 4
        for _ in range(int.from_bytes(listing[:4], "little")):
            flags, name_size, offset = struct.unpack_from("<2HQ", listing, at)
            if flags & 0x8000:
                at, (size, name_size) = at + 12, divmod(name_size, 256)
            else:
                at, size = at + 28, struct.unpack_from("<Q", listing, at + 12)[0]
            path, at = folder + listing[at : at + name_size].decode(), at + name_size
            content = data[offset : offset + size]
            content = zlib.decompress(content, -15) if flags & 2 else content
            if flags & 1:
                walk(content, path + "/")
            else:
                files[path] = content

    files: dict[str, bytes] = {}
    start, size = struct.unpack_from("<2Q", data, 16)
    walk(data[start : start + size], "")
    return files


class Stored:
    """All of a painting but its pixels. `files` has those that belong to no layer."""

    def __init__(self, path: str | Path):
        data = Path(path).read_bytes()
        self.layers: list[StoredLayer] = []
        self.files: dict[str, bytes] = {}
        self.gamma, self.selected = False, 0
        if (start := data.find(b"TBGRALayeredBitmap")) < 0:
            flat = struct.unpack_from("<I", data, 28)[0] if data.startswith(b"LazPaint") else 0
            self.layers.append(self.image_at(data, flat))
            return
        size, count, self.selected, flags = struct.unpack_from("<2IiI", data, start + 20)
        self.gamma = not flags & 1
        if size >= 28 and (directory := struct.unpack_from("<Q", data, start + 44)[0]):
            self.files = files_of_directory(data[start + directory :])
        at = start + 24 + size
        for _ in range(count):
            size, visible, blend, x, y, _, opacity, length = struct.unpack_from("<3I3i2I", data, at)
            layer = self.image_at(data, at + 4 + size)
            layer.offset, layer.blend, layer.opacity = (x, y), blend, opacity >> 8
            layer.visible = bool(visible & 1)
            if size >= 72 and any(guid := data[at + 36 : at + 52]):
                layer.guid, layer.matrix = guid, struct.unpack_from("<6f", data, at + 52)
                layer.original = self.take(f"originals/{{{str(UUID(bytes=guid)).upper()}}}/")
            self.layers.append(layer)
            layer.files = self.take(f"layers/layer{len(self.layers)}/")
            at += 4 + size
            # The oldest layers do not state their length, but all start alike.
            found = re.compile(rb"\x18\0\0\0[\0\1]\0\0\0").search(data, at)
            at = found.start() if found and size == 24 else at + length

    @staticmethod
    def image_at(data: bytes, at: int) -> StoredLayer:
        width, height, size = struct.unpack_from("<3I", data, at)
        return StoredLayer(data[at + 12 : at + 12 + size], (width, height))

    def take(self, folder: str) -> dict[str, bytes]:
        paths = [path for path in self.files if path.startswith(folder)]
        return {path.removeprefix(folder): self.files.pop(path) for path in paths}

    @property
    def names(self) -> list[str]:
        return [layer.name.decode() for layer in self.layers]


def visible_difference(a: bytes, b: bytes) -> int:
    """The most levels by which two pictures differ, over black or over white."""
    assert len(a) == len(b) > 0
    most = 0
    pairs = set(zip(memoryview(a).cast("I"), memoryview(b).cast("I")))
    for x, y in ((x.to_bytes(4, "little"), y.to_bytes(4, "little")) for x, y in pairs if x != y):
        for channel in range(3):
            over_black = x[channel] * x[3] - y[channel] * y[3]
            most = max(most, abs(over_black), abs(over_black + 255 * (y[3] - x[3])))
    return round(most / 255)


def noise(seed: int, is_opaque: bool) -> bytes:
    """Black and white are common, since many operations treat them apart."""
    chance = random.Random(seed)
    levels = [*range(256), *[0, 255] * 20]
    pixels = bytearray(chance.choices(levels, k=4 * SIDE * SIDE))
    if is_opaque:
        pixels[3::4] = chance.choices([0, 255, 255, 255], k=SIDE * SIDE)
    return bytes(pixels)


def every_operation(backdrop_is_opaque: bool, is_opaque: bool, gamma: bool) -> bytes:
    """Each operation has a square of its own, from the top."""
    layers = [Layer("below", SIDE, noise(1, backdrop_is_opaque) * 40)]
    for blend in ORDER:
        opacity = 255 if is_opaque else 230
        layers.append(
            Layer(f"op{blend}", SIDE, noise(2, is_opaque), (0, SIDE * blend), blend, opacity)
        )
    return painting((SIDE, 40 * SIDE), layers, gamma)


def differences_of_squares(a: bytes, b: bytes) -> list[int]:
    """Of two pictures of every_operation(), for each operation."""
    squares = (slice(4 * SIDE**2 * blend, 4 * SIDE**2 * (blend + 1)) for blend in range(40))
    return [visible_difference(a[square], b[square]) for square in squares]
