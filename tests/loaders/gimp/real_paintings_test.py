"""The paintings of LazPaint's users go through the real GIMP, and LazPaint judges the results."""

import itertools
import os

from exporting import GIMP_PICTURE, ExportTest
from harness import CORPUS, main, needs_corpus
from paintings import Stored, visible_difference

# LazPaint 7.2 rounds differently from the later versions that Lazuli follows.
ROUNDING = 3

# Each of these changes only the top layer, or what is above it.
TOP = '(gimp-item-set-name (car (layers image)) "top") (gimp-item-set-visible (layer "top") TRUE)'
EDITS = {
    "paint": '(fill "top" \'(255 0 99) 0 0 9999 9999)',
    "move": '(gimp-layer-set-offsets (layer "top") 5 -3)',
    "scale": '(gimp-layer-scale (layer "top") 21 17 FALSE)',
    "duplicate": '(duplicate "top" "copy")',
    "merge": """(add "new" #f '(0 99 0) 2 2)
        (gimp-image-merge-down image (layer "new") EXPAND-AS-NECESSARY)""",
    "delete": '(add "new" #f \'(0 99 0) 2 2) (gimp-image-remove-layer image (layer "top"))',
    "add": '(add "new" #f \'(0 99 0) 2 2)',
}


def paintings():
    return sorted(CORPUS.glob("real/*.lzp"))[:: 4 if "LAZULI_SHORT_RUN" in os.environ else 1]


def edits():
    """Each painting gets one of the edits."""
    for path, edit in zip(paintings(), itertools.cycle(EDITS)):
        yield path, edit, f"{path.stem} {edit}"


@needs_corpus
class RealPaintings(ExportTest):
    def cases(self):
        unedited = {f"{path.stem} again": (path, "") for path in paintings()}
        return unedited | {name: (path, TOP + EDITS[edit]) for path, edit, name in edits()}

    def test_without_an_edit(self):
        for path in paintings():
            name = f"{path.stem} again"
            self.assertEqual(self.messages[name], "")
            self.assert_same_painting(self.file(name), path)
            self.assertTrue(self.shown_by_lazpaint(self.file(name)) == self.shown_by_lazpaint(path))

    def test_with_an_edit(self):
        for path, edit, name in edits():
            old, new = Stored(path).layers, self.stored(name).layers
            self.assertEqual(new[: len(old) - 1], old[:-1])
            keeps_its_pixels = edit in ("move", "duplicate", "add")
            self.assertEqual(
                new[len(old) - 1].original, old[-1].original if keeps_its_pixels else {}
            )
            shown = self.shown_by_lazpaint(self.file(name))
            self.assertLessEqual(visible_difference(shown, self.rgba(self.file(name))), ROUNDING)
            if GIMP_PICTURE in self.stored(name).names:
                self.assertIn("differently from GIMP", self.messages[name])
            else:
                self.assert_looks_as_in_gimp(name)


if __name__ == "__main__":
    main()
