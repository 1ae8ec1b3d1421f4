"""The rules for libmagic, as `file` applies them."""

import re
import struct
from pathlib import Path

from harness import CORPUS, ROOT, HostTest, main, needs_corpus, patched, table

RULES = ROOT / "loaders/mime/lazuli.magic"


class Magic(HostTest):
    def describe(self, data, *options):
        self.need("file")
        return self.succeed("file", "-b", "-m", RULES, *options, "-", input=data).decode().strip()

    def type_of(self, data):
        return self.describe(data, "--mime-type")

    def test_types_are_those_of_the_desktop(self):
        sprite = Path("gem.cz4").read_bytes()
        files = [patched(sprite, 2, str(version).encode()) for version in range(6)]
        files.append(Path("sunset.lzp").read_bytes())
        listed = re.findall('<mime-type type="(.*)"', RULES.with_suffix(".xml").read_text())
        self.assertEqual({self.type_of(data) for data in files}, set(listed))
        self.assertEqual(self.describe(sprite), "LUCA System image, CZ4, 160 x 120")
        self.assertEqual(self.describe(files[-1]), "LazPaint image, 320 x 200")

    def test_oldest_files_have_no_signature(self):
        self.magick("gem.png", "-compress", "Zip", "flat.lzp")
        data = Path("flat.lzp").read_bytes()
        (flat_offset,) = struct.unpack_from("<I", data, 28)
        self.assertEqual(self.type_of(data[flat_offset:]), "image/x-lazpaint")

    def test_texts_stay_texts(self):
        for start in ("CZ3", "LazPaint"):
            for rest in ("", "\n", " is the subject of these notes.\n" * 9):
                self.assertEqual(self.type_of((start + rest).encode()), "text/plain")

    def test_numbers_stay_data(self):
        for numbers in ([1] * 20, range(1, 21), [256, 256, 0, 0, 0, 9, 9, 1, 1, 9, 9, 9]):
            data = struct.pack(f"<{len(numbers)}I", *numbers)
            self.assertEqual(self.type_of(data), "application/octet-stream")

    @needs_corpus
    def test_corpus(self):
        for row in table(CORPUS / "images.tsv"):
            expected = "image/x-lazpaint" if row["file"].endswith(".lzp") else "image/x-cz"
            self.assertEqual(self.type_of((CORPUS / row["file"]).read_bytes()), expected, row)


if __name__ == "__main__":
    main()
