"""Runs the real GIMP with the plug-in of the build folder, and reads the XCF files it saves."""

import os
import re
import struct
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

from harness import BUILD

PROGRAM = os.environ.get("LAZULI_GIMP", "")
IS_GIMP_3 = PROGRAM.endswith("3.0")
PLUG_IN = BUILD / "loaders/gimp/file-lazuli"
TILE = 64


@dataclass
class Layer:
    name: str
    size: tuple[int, int]
    properties: dict[int, bytes]
    rgba: bytes

    @property
    def offset(self) -> tuple[int, ...]:
        return struct.unpack(">2i", self.properties[15])

    @property
    def opacity(self) -> int:
        return round(255 * float(struct.unpack(">f", self.properties[33])[0]))

    @property
    def mode(self) -> int:
        return int.from_bytes(self.properties[7], "big")

    @property
    def is_visible(self) -> bool:
        return any(self.properties[8])

    @property
    def is_selected(self) -> bool:
        return 2 in self.properties


@dataclass
class Opened:
    """There are no layers if GIMP could not open the file."""

    messages: str
    layers: list[Layer] = field(default_factory=list)
    shown: bytes = b""


class Xcf:
    def __init__(self, path: Path):
        self.data = path.read_bytes()
        self.pointer = "Q" if self.data[10:13] >= b"011" and self.data[9:10] == b"v" else "I"
        self.at = 14

    def take(self, layout: str) -> tuple[int, ...]:
        values = struct.unpack_from(f">{layout}", self.data, self.at)
        self.at += struct.calcsize(f">{layout}")
        return values

    def sized(self) -> bytes:
        (size,) = self.take("I")
        self.at += size
        return self.data[self.at - size : self.at]

    def properties(self) -> dict[int, bytes]:
        found: dict[int, bytes] = {}
        while 0 not in found:
            (kind,) = self.take("I")
            found[kind] = self.sized()
        return found

    def pointers(self) -> list[int]:
        return list(iter(lambda: self.take(self.pointer)[0], 0))

    def plane(self, size: int) -> bytes:
        out = b""
        while len(out) < size:
            (code,) = self.take("B")
            count = self.take("H")[0] if code in (127, 128) else min(code + 1, 256 - code)
            stored = 1 if code < 128 else count
            out += self.data[self.at : self.at + stored] * (count // stored)
            self.at += stored
        return out

    def layer(self, start: int) -> Layer:
        self.at = start
        width, height, kind = self.take("3I")
        assert kind == 1, "not an RGBA layer"
        name, properties = self.sized()[:-1].decode(), self.properties()
        (self.at,) = self.take(self.pointer)
        self.at = self.take(f"3I{self.pointer}")[3] + 8
        rgba = bytearray(4 * width * height)
        corners = ((x, y) for y in range(0, height, TILE) for x in range(0, width, TILE))
        for self.at, (x, y) in zip(self.pointers(), corners):
            columns, rows = min(TILE, width - x), min(TILE, height - y)
            tile = bytearray(4 * columns * rows)
            for channel in range(4):
                tile[channel::4] = self.plane(columns * rows)
            for row in range(rows):
                to = 4 * ((y + row) * width + x)
                rgba[to : to + 4 * columns] = tile[4 * columns * row : 4 * columns * (row + 1)]
        return Layer(name, (width, height), properties, bytes(rgba))

    def layers(self) -> list[Layer]:
        """From the bottom."""
        self.take("3I" if self.data[10:13] < b"004" or self.data[9:10] != b"v" else "4I")
        self.properties()
        return [self.layer(start) for start in reversed(self.pointers())]


def quoted(path: object) -> str:
    return '"' + re.sub(r'["\\]', r"\\\g<0>", str(path)) + '"'


# Words for the scripts, which work with both versions.
WORDS = """
(define (open path) (car (gimp-file-load RUN-NONINTERACTIVE {path})))
(define (save image path) (gimp-xcf-save RUN-NONINTERACTIVE image {drawable} {path}))
(define (export image path)
  (gimp-file-save RUN-NONINTERACTIVE image {drawable} {path} {no_options}))
(define (layers image) (vector->list ({list} (gimp-image-get-layers image))))
(define (new-layer image name width height type)
  (car (gimp-layer-new image {new_layer} 100 LAYER-MODE-NORMAL)))
(define (save-shown image path)
  (let ((flat (car (gimp-image-new (car (gimp-image-{get}width image))
                                   (car (gimp-image-{get}height image)) RGB))))
    (gimp-image-insert-layer flat (car (gimp-layer-new-from-visible image flat "shown")) 0 0)
    (save flat path)
    (gimp-image-delete flat)))
""".format(
    path="path" if IS_GIMP_3 else "path path",
    drawable="" if IS_GIMP_3 else "(car (layers image))",
    new_layer="name width height type" if IS_GIMP_3 else "width height type name",
    no_options="-1" if IS_GIMP_3 else "",
    list="car" if IS_GIMP_3 else "cadr",
    get="get-" if IS_GIMP_3 else "",
)


def run_scripts(scripts: list[str], work: Path, more_words: str = "") -> str:
    """Starts GIMP once, and returns all that it has said."""
    (work / "plug-ins/file-lazuli").mkdir(parents=True, exist_ok=True)
    if not (link := work / "plug-ins/file-lazuli/file-lazuli").exists():
        link.symlink_to(PLUG_IN)
    (work / "steps.scm").write_text(
        WORDS + more_words + "\n".join(f"(catch #f {one})" for one in scripts)
    )
    options = ["--batch-interpreter=plug-in-script-fu-eval", "--quit"] if IS_GIMP_3 else []
    ending = [] if IS_GIMP_3 else ["-b", "(gimp-quit 0)"]
    load = f"(load {quoted(work / 'steps.scm')})"
    env = {name: str(work) for name in ("GIMP2_DIRECTORY", "GIMP3_DIRECTORY", "HOME")}
    said = subprocess.run(
        [PROGRAM, "-i", "-d", *options, "-b", load, *ending],
        env=os.environ | env | {"ASAN_OPTIONS": "detect_leaks=0", "LC_ALL": "C.UTF-8"},
        cwd=work,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        timeout=500,
        check=True,
    ).stdout.decode()
    # On a busy machine, GIMP 3 closes the pipe before a plug-in has said goodbye, also its own.
    said = re.sub(r".*gimp_flush\(\): error: Broken pipe\n", "", said)
    return said.replace("using gegl copy\n", "")  # GIMP 2.10 prints this when it fills a layer.


def run_each(scripts: dict[str, str], work: Path, more_words: str = "") -> dict[str, str]:
    """As run_scripts(), but returns what GIMP has said during each script."""
    mark = '(gimp-message "<next>")'
    marked = [step for script in scripts.values() for step in (script, mark)]
    said = re.split(r".*<next>\n", run_scripts([mark, *marked], work, more_words))[1:-1]
    return dict(zip(scripts, map(str.strip, said), strict=True))


def open_all(openers: dict[str, str], work: Path) -> dict[str, Opened]:
    """Each opener is an expression whose value is an image."""
    scripts = {
        name: f"""(let ((image {opener}))
            (save image {quoted(work / f"{number}.xcf")})
            (save-shown image {quoted(work / f"{number}-shown.xcf")})
            (gimp-image-delete image))"""
        for number, (name, opener) in enumerate(openers.items())
    }
    results = {name: Opened(said) for name, said in run_each(scripts, work).items()}
    for number, opened in enumerate(results.values()):
        if (work / f"{number}.xcf").exists():
            opened.layers = Xcf(work / f"{number}.xcf").layers()
            opened.shown = Xcf(work / f"{number}-shown.xcf").layers()[0].rgba
    return results
