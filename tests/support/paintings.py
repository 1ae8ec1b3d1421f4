"""Layered LZP files, spelled out without Lazuli's writer."""

import random
import struct
import zlib
from dataclasses import dataclass

from harness import grey_lzp, sized

MASK = 30
SIDE = 64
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
