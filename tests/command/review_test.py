"""What `diff --html` writes, and the header fields and scripts that `diff` names."""

import html
import os
import re
import shutil
from pathlib import Path

from games import archive, cz0, dot, entries_of, font, noise, png, put, white
from harness import contents_of, main, names_in, posix_only
from translations import Translation, dot_png

HTML = ("diff", "--html", "review")
EDITS = (*HTML, "--edits", "old", "png")
CLEAR, SLIGHT = bytes([230, 0, 126, 255]), bytes([130, 190, 255, 255])


def articles():
    """The HTML of each file's part, by its name, in the order of the page."""
    parts = re.findall(r"<h3>(.*?)</h3>(.*?)</article>", page(), re.S)
    return {html.unescape(name): part for name, part in parts}


def page():
    return Path("review/index.html").read_text(encoding="utf-8")


def links_in(part):
    return [f"review/{address}" for address in re.findall(r'<a href="([^#].*?)"', part)]


class Page(Translation):
    def review(self, *arguments):
        self.said("lazuli", *(arguments or EDITS))
        used = set(re.findall(r'(?:href|src)="([^#].*?)"', page()))
        self.assertLessEqual(used, set(names_in("review")))
        return used

    def test_shows_what_the_game_gets(self):
        indexed = cz0((8, 8), 4, noise(16) + bytes(32))
        self.export(A=indexed, SAME=1)
        put("png/A.PAK/A.png", png(8, noise(64)))
        self.review()
        self.patch()
        ((name, part),) = articles().items()
        old, result, _ = links_in(part)
        self.assertEqual(name, "A.PAK/A")
        self.assertIn("needs more than the 16 colours", part)
        self.assert_shows(noise(1) * 64, old)
        self.assert_shows(self.rgba("cz:-", input=entries_of("out/A.PAK")[0].data), result)
        self.assertNotEqual(self.rgba(result), noise(64))

    def test_one_changed_pixel_shows_in_the_small_copy_too(self):
        pixels = white([255] * 2000)
        self.export(A=cz0((2000, 1), 32, pixels))
        put("png/A.PAK/A.png", png(2000, white([250]) + pixels[4:-4] + white([9])))
        self.review()
        part = articles()["A.PAK/A"]
        small = "review/" + re.findall(r'src="(.*?)"', part)[2]
        for name, width in ((links_in(part)[2], 2000), (small, 640)):
            self.assert_shows(SLIGHT + white([255] * (width - 2)) + CLEAR, name)

    def test_difference_that_would_be_over_the_limit_is_left_out(self):
        put("wide", cz0((40_000, 1), 32, bytes(160_000)))
        put("tall", cz0((1, 40_000), 32, bytes(160_000)))
        self.review(*HTML, "--versions", "wide", "tall")
        self.assertEqual(len(links_in(page())), 2)

    def test_failures_come_first_and_all_else_is_listed(self):
        self.export(A=1, B=2, FONT=font(), SEEN=b"old")
        put("old/z.pak", archive([("A", dot(1))]))
        put("png/A.PAK/A.header.json", b'{"offset": {"x": 5}}')
        put("png/A.PAK/B.psd", b"8BPS")
        put("png/A.PAK/FONT.png", png(16, b"\xff\0\0\x80" * 256))
        put("png/A.PAK/NONE.png", dot_png(1))
        put("png/A.PAK/SEEN", b"newer")
        said = self.fail_with("draw in white", *EDITS)
        parts = articles()
        self.assertEqual([name[6:] for name in parts], ["FONT", "NONE.png", "A", "SEEN", "B"])
        for name, words, pictures in (
            ("FONT", "draw in white", 3),
            ("NONE.png", "it has no template", 0),
            ("A", "the offset changes from +0+0 to +5+0", 3),
            ("A", "the game may show z.pak/A in its place", 3),
            ("SEEN", "has 5 bytes in place of 3", 0),
            ("B", "B.psd: warning", 0),
        ):
            self.assertIn(words, parts[f"A.PAK/{name}"])
            self.assertEqual(len(links_in(parts[f"A.PAK/{name}"])), pictures)
        for line in said.splitlines():
            self.assertIn(line.removeprefix("lazuli: "), html.unescape(page()))

    def test_versions(self):
        self.make_game("old", A=1, GONE=2, SEEN=b"old")
        self.make_game("new", A=7, NEW=3, SEEN=b"new")
        self.review(*HTML, "--versions", "old", "new")
        shown = {name[6:]: links_in(part) for name, part in articles().items()}
        self.assertEqual(list(shown), ["A", "GONE", "NEW", "SEEN"])
        for link, level in zip(
            shown["A"][:2] + shown["GONE"] + shown["NEW"], (1, 7, 2, 3), strict=True
        ):
            self.assert_shows(dot(level)[-4:], link)
        put("new/A.PAK", bytes(99))
        self.fail_with("new/A.PAK", *HTML, "--versions", "old", "new")
        self.assertRegex(page(), 'class="failure">new/A.PAK')

    def test_single_pictures_and_streams(self):
        put("A", dot(1))
        put("A.png", dot_png(7))
        for form in ("--versions", "--edits"):
            for old, new, piped in (
                ("A", "A.png", b""),
                ("-", "A.png", dot(1)),
                ("A", "-", dot_png(7)),
            ):
                self.said("lazuli", *HTML, form, old, new, input=piped)
                self.assert_shows(dot(1)[-4:] + dot(7)[-4:] + SLIGHT, *links_in(page()))

    def test_second_run_updates_the_page_and_touches_nothing_else(self):
        self.export(A=1, B=2)
        put("png/A.PAK/A.png", dot_png(7))
        put("png/A.PAK/B.png", dot_png(8))
        self.review()
        a, b = (links_in(part)[1] for part in articles().values())
        shutil.copy(a, a.replace(".png", " copy.png"))
        theirs = {"notes.txt": b"notes", "index-pictures/0123456789abcdef-1.png": dot_png(1)}
        theirs |= {b[7:]: b"drawn on", a[7:].replace(".png", " copy.png"): Path(a).read_bytes()}
        for name, data in theirs.items():
            put(f"review/{name}", data)
        os.remove("png/A.PAK/A.png")
        used = self.review()
        self.assertEqual(list(articles()), ["A.PAK/B"])
        self.assert_shows(dot(8)[-4:], links_in(page())[1])
        self.assertEqual(set(names_in("review")), {"index.html", *used, *theirs})
        self.assertLessEqual(theirs.items(), contents_of("review").items())
        os.remove("png/A.PAK/B.png")
        self.review()
        self.assertIn("Nothing differs", page())
        self.assertEqual(set(names_in("review")), {"index.html", *theirs})

    def test_folder_that_cannot_take_the_page(self):
        self.export(A=1)
        put("png/A.PAK/A.png", dot_png(7))
        put("site/index.html", b"<!DOCTYPE html>ours")
        for folder, cause in (
            ("site", "Lazuli has not written it: name another folder"),
            ("site/index.html", "is no folder"),
            ("png", "a part of png: name a folder outside it"),
            ("old/new/review", "a part of old: name a folder outside it"),
        ):
            self.refuse(cause, "lazuli", "diff", "--edits", "--html", folder, "old", "png")
        self.assertEqual(Path("site/index.html").read_bytes(), b"<!DOCTYPE html>ours")
        self.refuse(
            "name of a folder", "lazuli", "diff", "--edits", "--html=-", "old", "png", status=2
        )
        self.said("lazuli", "diff", "--edits", "--html", ".", "old", "png")
        self.assertIn("A.PAK/A", Path("index.html").read_text())

    @posix_only
    def test_link_in_the_place_of_the_page_is_not_followed(self):
        self.export(A=1)
        self.review()
        os.rename("review/index.html", "kept.html")
        os.symlink("../kept.html", "review/index.html")
        self.refuse("Lazuli has not written it", "lazuli", *EDITS)


class Lines(Translation):
    def test_changed_header_fields(self):
        self.export(A=cz0((1, 1), 24, b"abc"))
        put("png/A.PAK/A.header.json", b'{"offset": {"x": -5}, "depth": 32}')
        self.assertEqual(
            self.succeed("lazuli", "diff", "--edits", "old", "png").decode(),
            "A.PAK/A: the pixels are the same, but the depth changes from 24 to 32; "
            "the offset changes from +0+0 to -5+0\n",
        )
        self.patch()
        for arguments in (("--edits", "old", "png"), ("--versions", "old", "out")):
            line = self.diff(*arguments)["A.PAK/A"]
            self.assertEqual(line["old_header"], {"depth": 24, "offset": {"x": 0, "y": 0}})
            self.assertEqual(line["header"], {"depth": 32, "offset": {"x": -5, "y": 0}})

    def test_field_that_only_one_header_has(self):
        put("short", font())
        put("long", cz0((16, 16), 8, font()[15:]))
        self.assertIsNone(self.diff("--versions", "long", "short")["short"]["header"]["crop"])
        said = self.succeed("lazuli", "diff", "--versions", "short", "long")
        self.assertIn(b"the crop changes from none to 16x16", said)

    def test_scripts_of_two_releases(self):
        self.export(A=1, ONE=b"1", TWO=b"2", SAME=b"3", NEW=b"4")
        for number, names in ((1, ("ONE", "TWO")), (2, ("ONE", "NEW"))):
            shutil.rmtree("png")
            put("png/A.PAK/SAME", b"translated")
            for name in names:
                put(f"png/A.PAK/{name}", b"version %d" % number)
            self.patch("--loose", output=f"game{number}")
            self.said("lazuli", "patch", "--loose", "old/A.PAK", "png/A.PAK", f"archive{number}")
        changes = {"NEW": "added", "ONE": "changed", "TWO": "removed"}
        self.assertEqual(self.changes("--versions", "archive1", "archive2"), changes)
        self.assertEqual(self.changes("--versions", "game1/A.PAK", "game2/A.PAK/"), changes)
        self.assertEqual(
            self.changes("--versions", "game1", "game2"),
            {f"A.PAK/{name}": change for name, change in changes.items()},
        )


if __name__ == "__main__":
    main()
