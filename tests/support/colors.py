"""Colour profiles and PNG chunks, spelled out by hand, and what their colours are in sRGB."""

import struct
import zlib
from collections.abc import Sequence

from games import png_chunk

# The X, Y and Z of red, green and blue, adapted to D50.
SRGB = (0.43607, 0.22249, 0.01392, 0.38515, 0.71687, 0.09708, 0.14307, 0.06061, 0.71410)
ADOBE_RGB = (0.60974, 0.31111, 0.01947, 0.20528, 0.62567, 0.06087, 0.14919, 0.06322, 0.74457)
PRO_PHOTO = (0.79767, 0.28804, 0, 0.13519, 0.71187, 0, 0.03134, 0.00009, 0.82491)


def fixed(*numbers: float) -> bytes:
    return b"".join(struct.pack(">i", round(number * 65536)) for number in numbers)


def to_light(level: float) -> float:
    return level / 12.92 if level <= 0.04045 else float(((level + 0.055) / 1.055) ** 2.4)


def power(exponent: float) -> bytes:
    return b"curv" + struct.pack(">IIH2x", 0, 1, round(exponent * 256))


def srgb_table(size: int) -> bytes:
    table = (round(65535 * to_light(index / (size - 1))) for index in range(size))
    return b"curv" + struct.pack(f">II{size}H", 0, size, *table)


SRGB_CURVE = b"para" + struct.pack(">IH2x", 0, 3)
SRGB_CURVE += fixed(2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045)


def profile(primaries: Sequence[float] | None, curve: bytes) -> bytes:
    """Without primaries, it is a grey profile."""
    white = fixed(0.9642, 1, 0.8249)
    tags = {b"wtpt": b"XYZ \0\0\0\0" + white}
    if primaries is None:
        tags[b"kTRC"] = curve
    else:
        for index, letter in enumerate((b"r", b"g", b"b")):
            tags[letter + b"XYZ"] = b"XYZ \0\0\0\0" + fixed(*primaries[3 * index : 3 * index + 3])
            tags[letter + b"TRC"] = curve
    start = 132 + 12 * len(tags)
    table, body = struct.pack(">I", len(tags)), b""
    for name, data in tags.items():
        table += struct.pack(">4sII", name, start + len(body), len(data))
        body += data
    header = struct.pack(">I4xI", start + len(body), 0x02100000)
    header += b"mntr" + (b"RGB " if primaries else b"GRAY") + b"XYZ " + bytes(12) + b"acsp"
    return header + bytes(28) + white + bytes(48) + table + body


def iccp(data: bytes) -> bytes:
    return png_chunk(b"iCCP", b"test\0\0" + zlib.compress(data, 0))


def gama(gamma: int) -> bytes:
    return png_chunk(b"gAMA", struct.pack(">I", gamma))


def chrm(green: tuple[int, int] = (30000, 60000)) -> bytes:
    return png_chunk(b"cHRM", struct.pack(">8I", 31270, 32900, 64000, 33000, *green, 15000, 6000))


def exif(orientation: int, order: str = ">") -> bytes:
    start = b"MM" if order == ">" else b"II"
    return start + struct.pack(f"{order}HIHHHIH6x", 42, 8, 1, 0x112, 3, 1, orientation)


SRGB_CHUNK = png_chunk(b"sRGB", b"\0")
ADOBE_CHUNK = iccp(profile(ADOBE_RGB, power(2.2)))

SPELLINGS_OF_SRGB = {
    "nothing": b"",
    "sRGB": SRGB_CHUNK,
    "sRGB with its stand-ins": SRGB_CHUNK + gama(45455) + chrm(),
    "gAMA": gama(45455),
    "gAMA, rounded": gama(45000),
    "gAMA and cHRM": gama(45454) + chrm(),
    "cHRM": chrm(),
    "formula": iccp(profile(SRGB, SRGB_CURVE)),
    "table": iccp(profile(SRGB, srgb_table(1024))),
    "tiny": iccp(profile([round(number, 3) for number in SRGB], srgb_table(26))),
    "profile before gAMA": iccp(profile(SRGB, SRGB_CURVE)) + gama(100_000),
}

# The chunks, the stored colour and that colour in sRGB, by the published formulas.
OTHER_SPACES = {
    "Adobe RGB": (ADOBE_CHUNK, (115, 198, 74), (32, 199, 59)),
    "Adobe RGB by cHRM": (gama(45471) + chrm((21000, 71000)), (115, 198, 74), (32, 199, 59)),
    "ProPhoto": (iccp(profile(PRO_PHOTO, power(1.8))), (121, 173, 76), (103, 196, 65)),
    "linear": (gama(100_000), (55, 13, 1), (128, 64, 13)),
    "linear profile": (iccp(profile(SRGB, power(1))) + gama(45455), (55, 13, 1), (128, 64, 13)),
    "gamma 1.8": (gama(55556), (128, 64, 0), (146, 81, 0)),
    "gamma 1.25": (gama(80000), (128, 64, 0), (174, 117, 0)),
}
