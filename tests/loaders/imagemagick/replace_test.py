"""No write loses the file that was there."""

import os
import re
import shutil
from pathlib import Path

from games import put
from harness import IS_MAGICK_7, MAGICK, MOGRIFY, HostTest, main, patched
from paintings import Layer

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

    def refuse_to_destroy(self, name, *command, lost="4 layers"):
        before = Path(name).read_bytes()
        self.refuse(f"would lose {lost}", *command)
        self.assertTrue(Path(name).read_bytes() == before)

    def test_painting_that_was_not_read(self):
        for command in (
            (MAGICK, "gem.lzp", "gem.lzp", "sunset.lzp"),
            (MAGICK, "sunset.png", "sunset.lzp"),
            (MAGICK, "sunset.png", "cz3:sunset.lzp"),
            (MAGICK, "sunset.png", "-set", "filename:f", "%t", "%[filename:f].lzp"),
            (*MOGRIFY, "-format", "lzp", "sunset.png"),
        ):
            self.refuse_to_destroy("sunset.lzp", *command)
        put("sunset.lzp~", b"an editor's backup")
        self.refuse_to_destroy("sunset.lzp", *MOGRIFY, "-format", "lzp", "sunset.png")
        put("in/sunset.lzp", Path("gem.lzp").read_bytes())
        self.refuse_to_destroy("sunset.lzp", *MOGRIFY, "-path", ".", "in/sunset.lzp")
        shutil.copy("sunset.png", "my%20doc.png")
        shutil.copy("sunset.lzp", "my%20doc.lzp")
        self.refuse_to_destroy("my%20doc.lzp", *MOGRIFY, "-format", "lzp", "my%20doc.png")
        self.succeed(*MOGRIFY, "-format", "lzp", "-define", "lzp:discard=true", "sunset.png")
        self.assertEqual(self.info("%[lzp:layers]", "sunset.lzp"), "1")
        self.assertEqual(list(Path().glob("sunset.lzp?*")), [Path("sunset.lzp~")])

    def test_damaged_painting(self):
        data = Path("sunset.lzp").read_bytes()
        for damaged in (data[:-2000], patched(data, 0, bytes(4096))):
            put("bad.lzp", damaged)
            self.refuse_to_destroy("bad.lzp", MAGICK, "gem.png", "bad.lzp", lost="layers that")

    def test_compressed_painting(self):
        self.magick(*LAYERS, "sunset.lzp", "sunset.lzp.gz")
        self.refuse_to_destroy("sunset.lzp.gz", MAGICK, "gem.png", "sunset.lzp.gz")

    def test_layers_are_named_after_their_files(self):
        os.renames("sunset.png", "my art/sunset.png")
        for _ in range(2):
            self.magick("png:my art/sunset.png[0]", "gem.lzp", "gem.lzp", "out.lzp")
        self.assertEqual(self.info("%l,", *LAYERS, "out.lzp"), "sunset.png,gem.lzp,gem.lzp,")
        command = (MAGICK, "my art/sunset.png", "gem.lzp", "out.lzp")
        self.refuse_to_destroy("out.lzp", *command, lost="1 layer:")

        self.magick("-label", "Layer1", "gem.png", "a.lzp")
        self.magick("-label", "Layer2", "gem.png", "b.lzp")
        self.magick(*LAYERS, "a.lzp", "b.lzp", "two.lzp")
        self.refuse_to_destroy("two.lzp", MAGICK, "a.lzp", "b.lzp", "two.lzp", lost="2 layers")
        self.succeed(*MOGRIFY, "-flop", "b.lzp")
        self.assertEqual(self.info("%l", *LAYERS, "b.lzp"), "Layer2")

    def test_flat_picture_is_not_the_one_layer_that_it_hides(self):
        self.magick("gem.png", "-set", "lzp:visible", "false", "one.lzp")
        for options in (("-flop",), ("-set", "lzp:opacity", "9")):
            self.refuse_to_destroy("one.lzp", *MOGRIFY, *options, "one.lzp", lost="1 layer")

    def test_backup_of_a_file_that_is_gone_is_left_alone(self):
        os.rename("gem.lzp", "gem.lzp~")
        os.rename("sunset.lzp", "sunset.lzp~")
        backups = {path: path.read_bytes() for path in Path().glob("*~")}
        self.succeed(*MOGRIFY, "-format", "lzp", "gem.png")
        self.magick("sunset.png", "sunset.lzp")
        self.assertTrue({path: path.read_bytes() for path in Path().glob("*~")} == backups)
        self.assert_shows(self.rgba("gem.png", "sunset.png"), "gem.lzp", "sunset.lzp")

    def test_layered_backup_that_may_be_mogrifys_is_never_lost(self):
        painting = Path("sunset.lzp").read_bytes()
        os.rename("sunset.lzp", "sunset.lzp~")
        result = self.attempt(*MOGRIFY, "-format", "lzp", "sunset.png")
        self.assertIn(b"would lose 4 layers", result.stderr)
        self.assertEqual(list(Path().glob("sunset.lzp*")), [Path("sunset.lzp")])
        self.assertTrue(Path("sunset.lzp").read_bytes() == painting)

    def test_painting_that_imagemagick_takes_for_iptc_data(self):
        pixels = bytes([200, 90, 30, 255]) * 539 + bytes([9, 9, 9, 255])
        old = Layer("Old", 540, pixels).entry()[32:]
        put("old.lzp", old)
        commands = [(MAGICK, "old.lzp", output) for output in ("old.lzp", "new.lzp", "new.cz3")]
        # A later mogrify does not call the coder, and writes the same bytes back as IPTC data.
        commands += [] if self.mogrify_renames() else [(*MOGRIFY, "-flop", "old.lzp")]
        for command in commands:
            self.refuse("put lzp: before its name", *command)
            self.assertEqual(Path("old.lzp").read_bytes(), old)
        self.succeed(*MOGRIFY, "-flop", "lzp:old.lzp")
        self.assert_shows(pixels[-4:] + pixels[:-4], "old.lzp")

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
    def test_layers_scaled_apart_are_refused(self):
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
            self.refuse("no longer agree", MAGICK, *LAYERS, "sunset.lzp", option, size, "out.lzp")
        as_psd = ("-quiet", "-define", "lzp:read=psd", "sunset.lzp")
        self.refuse("no longer agree", MAGICK, *as_psd, "-resize", "640x", "out.lzp")
        self.magick(*as_psd, "-resize", "50%", "half.lzp")
        self.magick(*LAYERS, "sunset.lzp", "-resize", "640x", "layers.miff")
        message = self.refuse("no longer agree", MAGICK, "layers.miff", "out.lzp")
        self.magick("layers.miff", *re.search(r"-repage \w+", message)[0].split(), "out.lzp")
        self.assertEqual(self.info("%wx%h", "out.lzp"), "640x400")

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
