"""An edit of a layered document loses nothing without saying so."""

import os
from pathlib import Path

from games import png, put
from harness import MAGICK, MOGRIFY, HostTest, largest_difference, main

LAYERS = ("-define", "lzp:read=layers")
DISCARD = ("-define", "lzp:discard=true")
PSD = ("-define", "lzp:read=psd")
LOOKS = "%[label]|%wx%h%X%Y|%[lzp:blend]|%[lzp:opacity]|%[lzp:visible]\n"


class Replacing(HostTest):
    def refuse_to_replace(self, *command):
        before = Path("sunset.lzp").read_bytes()
        message = self.refuse("lose 4 layers", *command)
        self.assertIn("-define lzp:read=layers", message)
        self.assertIn("-define lzp:discard=true", message)
        self.assertTrue(Path("sunset.lzp").read_bytes() == before)

    def test_mogrify_keeps_the_document_under_its_name(self):
        self.refuse_to_replace(*MOGRIFY, "-resize", "50%", "sunset.lzp")
        Path("sunset.lzp~").write_text("an editor's backup")
        self.refuse_to_replace(*MOGRIFY, "-resize", "50%", "sunset.lzp")
        self.assertEqual(Path("sunset.lzp~").read_text(), "an editor's backup")

    def test_every_spelling_of_the_name(self):
        os.symlink("sunset.lzp", "soft.lzp")
        os.link("sunset.lzp", "hard.lzp")
        for name in ("./sunset.lzp", Path("sunset.lzp").absolute(), "soft.lzp", "hard.lzp"):
            self.refuse_to_replace(MAGICK, "sunset.lzp", "-flop", name)
        self.refuse("lose 4 layers", MAGICK, "lzp:sunset.lzp[0]", "cz3:sunset.lzp")
        self.refuse_to_replace(
            MAGICK, "sunset.lzp", "-set", "filename:f", "%t", "%[filename:f].lzp"
        )
        self.refuse_to_replace(MAGICK, "gem.png", "sunset.lzp", "-composite", "sunset.lzp")

    def test_some_of_the_layers_do_not_replace_all(self):
        self.refuse("lose 3 layers", MAGICK, *LAYERS, "sunset.lzp[1]", "sunset.lzp")
        self.refuse("layers", MAGICK, *LAYERS, "sunset.lzp", "-flatten", "sunset.lzp")

    def test_the_ways_that_the_message_names(self):
        names = self.info("%[label],", *LAYERS, "sunset.lzp")
        self.succeed(*MOGRIFY, *LAYERS, "-negate", "sunset.lzp")
        self.assertEqual(self.info("%[label],", *LAYERS, "sunset.lzp"), names)
        self.succeed(*MOGRIFY, *DISCARD, "-resize", "50%", "sunset.lzp")
        self.assertEqual(self.info("%w %[lzp:layers]", "sunset.lzp"), "160 1")

    def test_flat_file_is_replaced_without_a_define(self):
        self.succeed(*MOGRIFY, "-resize", "50%", "gem.lzp", "gem.cz4")
        self.assertEqual(self.info("%w ", "gem.lzp", "gem.cz4"), "80 80 ")

    def test_flattening_into_another_file_warns(self):
        self.magick("sunset.lzp", "flat.lzp", warning="flattening loses 4 layers")
        self.magick(*DISCARD, "sunset.lzp", "flat.lzp")
        self.assert_shows(self.rgba("sunset.png"), "flat.lzp")

    def test_compression_is_kept(self):
        self.magick("-size", "9x9", "gradient:red-blue", "-alpha", "transparent", "PNG32:a.png")
        self.magick("a.png", "-compress", "RLE", "rle.lzp")
        self.magick("gem.png", "-compress", "Zip", "a.lzp")
        self.succeed(*MOGRIFY, "-flop", "a.lzp", "rle.lzp")
        self.assertEqual(self.info("%C ", "a.lzp", "rle.lzp"), "Zip RLE ")

    def test_colours_under_transparent_pixels_are_kept_as_the_command_keeps_them(self):
        for pixels, compression in ((b"abc\0abc\xff", "Zip"), (b"\0\0\0\0abc\xff", "RLE")):
            put("in.png", png(2, pixels))
            self.magick("in.png", "coder.lzp")
            self.magick("gem.png", "in.png", "layers.lzp")
            self.succeed("lazuli", "convert", "-f", "in.png", "command.lzp")
            for arguments in (["coder.lzp"], ["command.lzp"], [*LAYERS, "layers.lzp[1]"]):
                self.assert_shows(pixels, *arguments)
                self.assertEqual(self.info("%C", *arguments), compression)


class StaleProperties(HostTest):
    def test_merged_frame_is_the_picture_that_it_is(self):
        for merge in (["-append"], ["+append"], ["-background", "none", "-layers", "merge"]):
            self.magick(*LAYERS, "sunset.lzp", "-reverse", *merge, "merged.lzp")
            self.magick(*LAYERS, "sunset.lzp", "-reverse", *merge, "+repage", "PNG32:merged.png")
            self.assertEqual(self.info("%wx%h", "merged.lzp"), self.info("%wx%h", "merged.png"))
            on_white = ("-background", "white", "-flatten")
            self.assert_shows(self.rgba("merged.png", *on_white), "merged.lzp", *on_white)

    def test_hidden_layer_shows_after_another_format(self):
        for name in ("PNG32:notes.png", "notes.miff"):
            self.magick(*LAYERS, "sunset.lzp[3]", name)
            self.magick(name, "notes.lzp")
            self.assert_shows(self.rgba(name), "notes.lzp")

    def test_what_the_user_sets_counts(self):
        self.magick(*LAYERS, "sunset.lzp[3]", "notes.png")
        self.magick("notes.png", "-set", "lzp:opacity", "9", "notes.lzp")
        self.assertEqual(self.info("%[lzp:opacity] %[lzp:visible]", *LAYERS, "notes.lzp"), "9 true")

    def test_layer_read_alone_stays_a_layer(self):
        self.magick(*LAYERS, "sunset.lzp[1]", "sun.lzp")
        self.assertEqual(self.info(LOOKS, *LAYERS, "sun.lzp"), "Sun|80x80+130+70|Screen|204|true\n")
        self.magick(*LAYERS, "sunset.lzp[3]", "notes.lzp", warning="the picture is blank")

    def test_several_layers_come_back_from_png(self):
        self.magick(*LAYERS, "sunset.lzp", "layer%d.png")
        self.magick(*(f"layer{n}.png" for n in range(4)), "back.lzp")
        self.assertEqual(
            self.info(LOOKS, *LAYERS, "back.lzp"), self.info(LOOKS, *LAYERS, "sunset.lzp")
        )
        self.assert_shows(self.rgba("sunset.png"), "back.lzp")

    def test_layer_that_is_not_there_writes_nothing(self):
        self.refuse("from 0 to 3", MAGICK, *LAYERS, "sunset.lzp[9]", "out%d.png")


class Photoshop(HostTest):
    def test_psd_shows_the_picture_and_has_the_visible_layers(self):
        self.magick(*PSD, "sunset.lzp", "out.psd", warning='hidden layer(s) "Notes')
        self.assert_shows(self.rgba("sunset.png"), "out.psd[0]")
        self.assertEqual(self.info("%X%Y ", "out.psd[1-9]"), "+0+0 +130+70 +0+90 ")

    def test_flattened_frames_have_the_opacity(self):
        self.magick("xc:white", "(", "xc:blue", "-set", "lzp:opacity", "128", ")", "two.lzp")
        flattened = self.rgba(*PSD, "two.lzp", "-delete", "0", "-flatten")
        self.assertLessEqual(largest_difference(flattened, self.rgba("two.lzp")), 1)

    def test_psd_comes_back_without_its_merged_picture(self):
        self.magick(*PSD, "-define", "lzp:show=0-1", "sunset.lzp", "out.psd")
        self.magick("out.psd", "back.lzp")
        self.assertEqual(
            self.info(LOOKS, *LAYERS, "back.lzp"),
            "Sky|320x200+0+0|Transparent|255|true\nSun|80x80+130+70|Screen|204|true\n",
        )
        self.assert_shows(self.rgba("-define", "lzp:show=0-1", "sunset.lzp"), "back.lzp")

    def test_grey_picture_keeps_its_layers_colours(self):
        self.magick("-size", "8x8", "xc:red", "xc:gray50", "grey.lzp")
        self.magick(*PSD, "grey.lzp", "out.psd")
        self.assert_shows(self.rgba(*LAYERS, "grey.lzp"), "out.psd[1-2]")

    def test_long_name_is_cut_between_characters(self):
        for name, kept in (("é" * 200, "é" * 127), ("a" * 256, "a" * 255)):
            self.magick("gem.png", "-set", "label", name, "xc:red", "long.lzp")
            self.magick(*PSD, "long.lzp", "out.psd", warning="cuts long names")
            self.assertEqual(self.info("%[label]", "out.psd[1]"), kept)
            self.assert_shows(self.rgba(*LAYERS, "long.lzp"), "out.psd[1-2]")
            os.remove("long.lzp")

    def test_mask_that_is_listed_is_left_out(self):
        mask = ("(", "xc:gray50", "-set", "lzp:blend", "Mask", ")")
        self.magick("xc:blue", *mask, "xc:#ff000080", "in.lzp")
        for items, layers in (("1,2", 1), ("0-2", 2)):
            show = ("-define", f"lzp:show={items}")
            self.magick(*PSD, *show, "in.lzp", "out.psd", warning="leaving out the mask")
            self.assertEqual(self.info("x", "out.psd"), "x" * (1 + layers))
            self.assert_close(b"\xff\0\0\x80", f"out.psd[{layers}]")

    def test_hidden_psd_layer_stays_hidden(self):
        self.magick(*PSD, "-define", "lzp:show=0-1", "sunset.lzp", "out.psd")
        data = bytearray(Path("out.psd").read_bytes())
        data[data.index(b"8BIMscrn") + 10] |= 2  # Photoshop's flag for a hidden layer.
        Path("out.psd").write_bytes(data)
        self.magick("out.psd", "back.lzp")
        self.assertEqual(self.info("%[lzp:visible] ", *LAYERS, "back.lzp"), "true false ")


if __name__ == "__main__":
    main()
