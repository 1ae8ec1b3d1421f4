"""Edits images through GIMP's own scripts, and exports them as LZP files."""

import shutil
import tempfile
from pathlib import Path

from gimp import IS_GIMP_3, PROGRAM, Xcf, quoted, run_each
from harness import FIXTURES, HostTest
from paintings import TOLERANCE, Stored, visible_difference

GIMP_PICTURE = "Picture as in GIMP"

# Each script works on `image`. Its layers are known by their names.
WORDS = """
(define image #f)
(define (layer name) (car (gimp-image-get-layer-by-name image name)))
(define (fill name color x y width height)
  (gimp-context-set-foreground color)
  (gimp-image-select-rectangle image CHANNEL-OP-REPLACE x y width height)
  (gimp-drawable-edit-fill (layer name) FILL-FOREGROUND)
  (gimp-selection-none image))
(define (put new name parent)
  (gimp-image-insert-layer image new (if parent (layer parent) 0) 0)
  (gimp-item-set-name new name))
(define (add name parent color x y)
  (put (new-layer image name 30 30 RGBA-IMAGE) name parent)
  (gimp-layer-set-offsets (layer name) x y)
  (fill name color x y 30 30))
(define (group name parent) (put (car {new_group}) name parent))
(define (duplicate name new-name) (put (car (gimp-layer-copy (layer name) {no_alpha})) new-name #f))
(define (move-into name parent) (gimp-image-reorder-item image (layer name) (layer parent) 0))
(define (mask name x y width height)
  (gimp-image-select-rectangle image CHANNEL-OP-REPLACE x y width height)
  (gimp-layer-add-mask (layer name) (car (gimp-layer-create-mask (layer name) ADD-MASK-SELECTION)))
  (gimp-selection-none image))
(define (hide name) (gimp-item-set-visible (layer name) FALSE))
(define (mode name value) (gimp-layer-set-mode (layer name) value))
(define (opacity name value) (gimp-layer-set-opacity (layer name) value))
""".format(
    new_group='(gimp-group-layer-new image "")' if IS_GIMP_3 else "(gimp-layer-group-new image)",
    no_alpha="" if IS_GIMP_3 else "FALSE",
)


class ExportTest(HostTest):
    """GIMP starts slowly, so a single run makes the files of all tests in a class."""

    work: Path
    messages: dict[str, str]

    def cases(self) -> dict[str, tuple[str | Path, str]]:
        """For each name, a file and an edit. The result is exported as that name with ".lzp". This
        may put more files into `self.work`, which is GIMP's current folder."""
        raise NotImplementedError

    def setUp(self) -> None:
        super().setUp()
        self.need(PROGRAM)
        kind = type(self)
        if "messages" in vars(kind):
            return
        kind.work = Path(self.enterClassContext(tempfile.TemporaryDirectory()))
        shutil.copytree(FIXTURES, self.work, dirs_exist_ok=True)
        scripts = {}
        for name, (source, edit) in self.cases().items():
            scripts[f"opening {name}"] = f"(set! image (open {quoted(self.work / source)}))"
            scripts[
                name
            ] = f"""(begin {edit}
                (save-shown image {quoted(self.work / f"{name}-shown.xcf")})
                (export image {quoted(self.file(name))})
                (gimp-image-delete image))"""
        kind.messages = run_each(scripts, self.work, WORDS)

    def file(self, name: str) -> Path:
        return self.work / f"{name}.lzp"

    def stored(self, name: str) -> Stored:
        self.assertTrue(self.file(name).exists(), self.messages.get(name))
        return Stored(self.file(name))

    def shown_by_gimp(self, name: str) -> bytes:
        return Xcf(self.work / f"{name}-shown.xcf").layers()[0].rgba

    def pixels(self, path: Path, *options: str) -> bytes:
        """Of all layers."""
        return self.rgba("-define", "lzp:read=layers", *options, f"lzp:{path}")

    def assert_same_painting(self, path: Path, expected: Path) -> None:
        new, old = Stored(path), Stored(expected)
        self.assertEqual((new.layers, new.files, new.gamma), (old.layers, old.files, old.gamma))
        self.assertTrue(self.pixels(path) == self.pixels(expected))

    def assert_looks_as_in_gimp(self, name: str) -> None:
        self.assertNotIn("differently", self.messages[name])
        self.assertNotIn(GIMP_PICTURE, self.stored(name).names)
        difference = visible_difference(self.rgba(self.file(name)), self.shown_by_gimp(name))
        self.assertLessEqual(difference, TOLERANCE)

    def assert_differs_by(self, name: str, layers: str) -> None:
        self.assertIn(f"differently from GIMP: {layers}. The file has", self.messages[name])
        stored, shown = self.stored(name), self.shown_by_gimp(name)
        self.assertEqual((stored.names[-1], stored.layers[-1].visible), (GIMP_PICTURE, False))
        self.assertLessEqual(
            visible_difference(self.pixels(self.file(name))[-len(shown) :], shown), 1
        )
        self.assertGreater(visible_difference(self.rgba(self.file(name)), shown), TOLERANCE)
