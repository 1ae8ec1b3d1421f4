"""TITLE.header.json, which sets where the game places a picture."""

import json
import os
from pathlib import Path

from games import cz0, dot, entries_of, font, noise, png, put
from harness import main
from translations import Translation, dot_png

FILE = "png/A.PAK/A.header.json"
OFFSET = '{"offset": {"x": 5, "y": 6}}'
MOVED = cz0((1, 1), 32, dot(1)[-4:], offset=(5, 6))


class HeaderFiles(Translation):
    def result(self):
        return entries_of("out/A.PAK")[0].data

    def test_every_field_as_info_prints_it(self):
        self.export(A=1, B=1)
        fields = {
            "offset": {"x": -32768, "y": 32767},
            "crop": {"width": 0, "height": 65535},
            "canvas": {"width": 800, "height": 600},
            "second_point": {"x": 3, "y": -4},
        }
        put("png/A.PAK/B.header.json", json.dumps(fields).encode())
        self.assertIn("1 picture changed, in 1 archive; 1 unchanged, 0 skipped", self.patch())
        info = json.loads(self.succeed("lazuli", "info", "--json", "out/A.PAK/B"))
        self.assertEqual({key: info[key] for key in fields}, fields)

    def test_alone_and_beside_an_edit(self):
        self.export(A=1)
        os.remove("png/A.PAK/A.png")
        put(FILE, OFFSET.encode())
        self.patch()
        self.assertEqual(self.result(), MOVED)
        put("png/A.PAK/A.png", dot_png(7))
        self.patch()
        self.assertEqual(self.result(), MOVED[:-4] + dot(7)[-4:])
        self.said("lazuli", "patch", "old/A.PAK/A", "png/A.PAK/A.png", "one")
        self.assertEqual(Path("one").read_bytes(), self.result())
        os.remove("png/A.PAK/A.png")
        put(FILE, b'{"offset": {"x": 0, "y": 0}}')
        self.assertIn("0 pictures changed", self.patch())
        self.assert_same_file("out/A.PAK", "old/A.PAK")

    def test_working_file_beside_it_is_still_named(self):
        self.export(A=1)
        put(FILE, OFFSET.encode())
        put("png/A.PAK/A.psd", b"8BPS")
        self.assertIn("A.psd: warning: it is skipped, since png/A.PAK/A.png is taken", self.patch())
        os.remove("png/A.PAK/A.png")
        self.fail_with("A.psd: Lazuli cannot read its format", "diff", "--edits", "old", "png")

    def test_part_that_is_left_out_stays(self):
        self.export(A=cz0((1, 1), 32, bytes(4), offset=(7, 8), crop=(3, 4)))
        put(FILE, b'{"offset": {"x": 5}, "crop": {"height": 9}}')
        self.patch()
        self.assertEqual(self.result(), cz0((1, 1), 32, bytes(4), offset=(5, 8), crop=(3, 9)))

    def test_depth_is_for_that_picture_alone(self):
        indexed = cz0((8, 8), 4, noise(16) + bytes(32), offset=(5, 6))
        self.export(A=indexed, B=indexed)
        put(FILE, b'{"depth": 32}')
        self.patch()
        self.assertEqual(self.result(), cz0((8, 8), 32, noise(1) * 64, offset=(5, 6)))
        os.remove(FILE)
        for name in "AB":
            put(f"png/A.PAK/{name}.png", png(8, noise(64)))
        self.assertIn(f'For this picture alone, write {{"depth": 32}} into {FILE}\n', self.patch())
        put(FILE, b'{"depth": 32}')
        put("png/A.PAK/a.cz0.png", png(8, noise(1) * 64))  # Another export, with no edit.
        self.assertEqual(self.patch().count("warning"), 1)
        self.assertEqual(self.result(), cz0((8, 8), 32, noise(64), offset=(5, 6)))
        self.assertEqual(entries_of("out/A.PAK")[1].data[:64], indexed[:64])

    def test_whatever_notepad_saves(self):
        self.export(A=1)
        text = OFFSET.replace(" ", "\r\n") + "\r\n"
        for name, encoding, mark in (
            (FILE, "utf-8", "\ufeff"),
            (FILE, "utf-16-le", "\ufeff"),
            (FILE, "utf-16-be", "\ufeff"),
            (f"{FILE}.txt", "ascii", ""),
            ("png/A.PAK/a.Header.JSON", "ascii", ""),
        ):
            put(name, (mark + text).encode(encoding))
            self.patch()
            self.assertEqual(self.result(), MOVED)
            os.remove(name)
            os.remove("out/A.PAK")

    def test_error_in_utf16_names_the_line_and_the_key(self):
        self.export(A=1)
        for encoding in ("utf-16-le", "utf-16-be"):
            for text, cause in (
                ('{"größe🙂": 1}', '"größe🙂" is unknown'),
                ('{\r\n"\u0a0a" 1', "line 2,"),
            ):
                put(FILE, f"\ufeff{text}".encode(encoding))
                self.fail_with(cause, "diff", "--edits", "old", "png")

    def test_mistakes_are_named(self):
        self.export(A=1, FONT=font(), ICON=dot_png(1), text=b"old")
        os.mkdir("out")
        for name, text, cause in (
            ("A", '{"ofset": {}}', '"ofset" is unknown'),
            ("A", '{"offset": {"x": 1, "y": 2, "z": 3}}', 'unknown key "z"'),
            ("A", '{"offset": {}}', '"offset" needs "x" or "y"'),
            ("A", '{"depth": 16}', '"depth" can only be the number 32'),
            ("A", '{"depth": "32"}', '"depth" can only be the number 32'),
            ("A", '{"depth": ' + "[" * 30_000 + "]" * 30_000 + "}", '"depth" can only'),
            ("A", '{"as_drawn": "true"}', '"as_drawn" needs true or false'),
            ("A", '{"offset": [1, 2]}', '"offset" needs "x"'),
            ("A", '{"offset": {"x": 1.5, "y": 2}}', '"x" as a whole number'),
            ("A", '{"offset": {"x": 32768, "y": 2}}', "from -32768 to 32767"),
            ("A", '{"offset": {"x": 18446744073709551615, "y": 2}}', "from -32768 to 32767"),
            ("A", '{"crop": {"width": -1, "height": 2}}', '"width" as a whole number from 0'),
            ("A", '{"crop": ' + "[" * 30_000 + "]" * 30_000 + "}", '"crop" needs'),
            ("A", '{"crop":\n1e999\n}', "not valid JSON: in line 2, a number is too large\n"),
            ("A", OFFSET[:-1] + "\n", "in line 1, the text ends too early"),
            ("A", "", "in line 1, the text ends too early"),
            ("A", OFFSET + "\r\n\r\n}", "in line 3, more text follows the last }"),
            ("A", '{"offset": {"x": 1\n"y": 2}}', "in line 2, a comma or a } is missing"),
            ("A", '{"offset": [1 2]}', "a comma or a ] is missing"),
            ("A", '{"offset" {}}', "a colon is missing after a key"),
            ("A", OFFSET[:-1] + ",\n}", "in line 2, a key in straight double quotes"),
            ("A", "{“offset”: {}}", "in line 1, a key in straight double quotes"),
            ("A", '{"offset: {\n}}', "in line 1, a text lacks its closing quote"),
            ("A", '{"offset": {"x": +1}}', "a value is missing or misspelled"),
            ("A", '{"gr\udcf6\udcdfe": 1}', "a letter is neither in UTF-8 nor in UTF-16"),
            ("A", "[]", "one JSON object"),
            ("A", OFFSET + " " * 70_000, "at most 65536 bytes"),
            ("FONT", OFFSET, 'no room for "offset"'),
            ("ICON", OFFSET, "no CZ file"),
            ("ICON", '{"depth": 32}', "no CZ file"),
            ("text", OFFSET, "it has no template"),
            ("Z", OFFSET, "it has no template"),
        ):
            path = f"png/A.PAK/{name}.header.json"
            put(path, text.encode(errors="surrogateescape"))
            for command in (("patch", "old", "png", "out"), ("diff", "--edits", "old", "png")):
                self.assertIn(f"{path}: ", self.refuse(cause, "lazuli", *command))
            os.remove(path)

    def test_advice_to_set_the_offset_or_the_crop(self):
        self.export(A=cz0((2, 1), 32, b"\1\0\0\xff" + bytes(4), crop=(1, 1)))
        for width, advice, text in (
            (3, "or set its offset in", OFFSET),
            (2, "set a larger crop in", '{"crop": {"width": 2, "height": 1}}'),
        ):
            put("png/A.PAK/A.png", png(width, b"\1\0\0\x80" * width))
            self.assertIn(f"{advice} {FILE}\n", self.patch())
            put(FILE, text.encode())
            self.assertNotIn("warning", self.patch())
            os.remove(FILE)

    def test_advice_for_a_cz_file_with_another_header(self):
        put("old/A", dot(1))
        put("png/A", MOVED)
        self.assertIn("png/A.header.json can set the header", self.patch())
        os.remove("png/A")
        put("png/A.header.json", OFFSET.encode())
        self.assertNotIn("warning", self.patch())
        self.assertEqual(Path("out/A").read_bytes(), MOVED)


if __name__ == "__main__":
    main()
