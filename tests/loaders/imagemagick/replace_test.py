"""No write loses the file that was there."""

import os
import re
import shutil
from pathlib import Path

from harness import IS_MAGICK_7, MAGICK, MOGRIFY, HostTest, main

LAYERS = ("-define", "lzp:read=layers")
PLACES = "%[label] %wx%h%X%Y\n"


class Replacing(HostTest):
    def setUp(self):
        super().setUp()
        self.magick(*LAYERS, "sunset.lzp", "-negate", "negated.lzp")

    def negations_of(self, name):
        return ((*MOGRIFY, *LAYERS, "-negate", name), (MAGICK, *LAYERS, name, "-negate", name))

    def test_percent_sign_in_the_path(self):
        os.mkdir("50%")
        for name in ("my%20pic.lzp", "my%20doc.lzp", "a%20b%20other.lzp", "50%/doc.lzp"):
            for command in self.negations_of(name):
                shutil.copy("sunset.lzp", name)
                before = set(Path().rglob("*"))
                self.succeed(*command)
                self.assertEqual(set(Path().rglob("*")), before)
                self.assert_same_file(name, "negated.lzp")
        self.magick(*LAYERS, "negated.lzp", "new%20pic.lzp")
        self.assert_same_file("new%20pic.lzp", "negated.lzp")

    def test_refusal_leaves_such_a_file_too(self):
        shutil.copy("sunset.lzp", "my%20doc.lzp")
        for options in (("-flop",), (*LAYERS, "-resize", "640x", "-define", "lzp:discard=true")):
            self.refuse("refusing", *MOGRIFY, *options, "my%20doc.lzp")
            self.assert_same_file("my%20doc.lzp", "sunset.lzp")

    def test_patterns_still_number_the_frames(self):
        self.magick(*LAYERS, "sunset.lzp[0-1]", "a%02d.lzp")
        self.magick(*LAYERS, "sunset.lzp[0-1]", "+adjoin", "b.lzp")
        self.assertEqual(
            self.info("%w ", "a00.lzp", "a01.lzp", "b-0.lzp", "b-1.lzp"), "320 80 " * 2
        )

    def mogrify_renames(self):
        """From 7.1.2 on it puts a new file in place itself, whatever the format."""
        version = re.search(rb"(\d+)\.(\d+)\.(\d+)", self.magick("-version")).groups()
        return tuple(map(int, version)) >= (7, 1, 2)

    def test_mode_and_links_stay(self):
        for make_link in (os.symlink, os.link):
            for command in self.negations_of("link.lzp"):
                shutil.copy("sunset.lzp", "doc.lzp")
                os.chmod("doc.lzp", 0o640)
                make_link("doc.lzp", "link.lzp")
                self.succeed(*command)
                self.assertEqual(os.stat("link.lzp").st_mode & 0o777, 0o640)
                self.assert_same_file("link.lzp", "negated.lzp")
                if command[: len(MOGRIFY)] != tuple(MOGRIFY) or not self.mogrify_renames():
                    self.assertTrue(os.path.samefile("doc.lzp", "link.lzp"))
                os.remove("link.lzp")

    def test_old_file_is_never_written_to(self):
        """So a kill at any moment leaves it, or the new one."""
        old = Path("sunset.lzp").read_bytes()
        with open("sunset.lzp", "rb") as held:
            self.succeed(*self.negations_of("sunset.lzp")[1])
            self.assertTrue(held.read() == old)
        self.assert_same_file("sunset.lzp", "negated.lzp")

    def test_full_disk(self):
        if self.attempt("unshare", "--mount", "true").returncode != 0:
            self.skipTest("mounting needs root")
        os.mkdir("small")
        room = os.path.getsize("sunset.lzp") + 4096
        self.shell(
            f"""export -f convert mogrify; unshare --mount bash -ec '
            mount -t tmpfs -o size={room} tmpfs small
            cp sunset.lzp small/my%20pic.lzp
            convert {" ".join(LAYERS)} small/my%20pic.lzp -negate small/my%20pic.lzp 2>log || :
            mogrify {" ".join(LAYERS)} -negate small/my%20pic.lzp 2>>log || :
            cp -a small after'"""
        )
        self.assertEqual(Path("log").read_text().count("No space left"), 2)
        self.assertEqual(os.listdir("after"), ["my%20pic.lzp"])
        self.assert_same_file("after/my%20pic.lzp", "sunset.lzp")

    def test_first_of_very_many_sources_is_still_protected(self):
        self.magick("-size", "1x1", "xc:red", "dot.lzp")
        others = [shutil.copy("dot.lzp", f"dot{number}.lzp") for number in range(1500)]
        for ending in (("-flatten",), ("-set", "filename:f", "%f", "+adjoin")):
            output = "sunset.lzp" if len(ending) == 1 else "%[filename:f]"
            self.refuse("lose 4 layers", MAGICK, "sunset.lzp", *others, *ending, output)
        self.refuse("lose 4 layers", *MOGRIFY, "-flop", *others, "sunset.lzp")

    def test_document_that_came_as_a_stream(self):
        data = Path("sunset.lzp").read_bytes()
        # Only version 6 knows the format by its content.
        for name in ("lzp:-", *([] if IS_MAGICK_7 else ["-"])):
            command = (MAGICK, name, "-flop", "sunset.lzp")
            with open("sunset.lzp") as stream:
                self.refuse("lose 4 layers", *command, stdin=stream)
            self.refuse("lose 4 layers", *command, input=data)
        self.magick(*LAYERS, name, "-negate", "sunset.lzp", input=data)
        self.assert_same_file("sunset.lzp", "negated.lzp")


class Canvas(HostTest):
    def test_layers_scaled_apart_are_named(self):
        before = Path("sunset.lzp").read_bytes()
        for option, size in (
            ("-resize", "640x"),
            ("-resize", "320x"),
            ("-resize", "x100"),
            ("-resize", "100x100>"),
            ("-thumbnail", "64x"),
            ("-scale", "640x400!"),
        ):
            message = self.refuse("-resize N%", *MOGRIFY, *LAYERS, option, size, "sunset.lzp")
            self.assertNotIn("lzp:read", message)
            self.assertTrue(Path("sunset.lzp").read_bytes() == before)
            self.magick(*LAYERS, "sunset.lzp", option, size, "out.lzp", warning="no longer agree")
        self.magick(*LAYERS, "sunset.lzp", "-resize", "640x", "layers.miff")
        self.magick("layers.miff", "out.lzp", warning="no longer agree")

    def test_edits_that_keep_one_canvas(self):
        dot = ("(", "-size", "17x5", "gradient:red-blue", "-repage", "+9+9", ")")
        self.magick(*LAYERS, "sunset.lzp", *dot, "start.lzp")
        for options in (
            *(("-resize", f"{percent}%") for percent in (13, 37, 50, 99, 150, 333)),
            ("-resize", "50%x200%"),
            ("-rotate", "90"),
            ("-rotate", "180"),
            ("-flop",),
            ("-quiet", "-trim"),
            ("-border", "3"),
            ("-crop", "200x150+0+0"),
            ("gem.png",),
            ("gem.lzp",),
            ("(", "-clone", "1", "-resize", "20x", ")"),
        ):
            shutil.copy("start.lzp", "doc.lzp")
            with self.subTest(options):
                self.magick(*LAYERS, "doc.lzp", *options, "doc.lzp")


if __name__ == "__main__":
    main()
