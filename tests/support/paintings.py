"""Layered LZP files, spelled out without Lazuli's writer."""

import struct
import zlib
from dataclasses import dataclass

from harness import grey_lzp, sized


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
