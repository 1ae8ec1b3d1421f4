"""No layer is lost unasked."""

import os
import re
import shutil
from pathlib import Path

from games import archive, put
from harness import HostTest, main, patched

CONVERT = ("lazuli", "convert")
DISCARD = ("--force", "--discard-layers")


class Replacing(HostTest):
    def refuse_to_destroy(self, name, lost, *command):
        before = Path(name).read_bytes()
        message = self.refuse(f"which destroys its {lost}", "lazuli", *command)
        self.assertTrue(Path(name).read_bytes() == before)
        return message

    def test_forgotten_folder(self):
        for options in ((), ("--to", "png"), ("--to", "ora"), ("--to", "cz3"), ("--rescue",)):
            for force in ((), ("-f",)):
                command = ("convert", *force, *options, "gem.lzp", "sunset.lzp")
                self.refuse_to_destroy("sunset.lzp", "4 layers", *command)

    def test_content_decides_and_not_the_name(self):
        for name in ("painting.png", "painting"):
            shutil.copy("sunset.lzp", name)
            self.refuse_to_destroy(name, "4 layers", "convert", "-f", "--to=png", "gem.lzp", name)
        self.refuse_to_destroy("painting", "4 layers", "patch", "-f", "DAWN", "DAWN", "painting")
        put("A.PAK", archive([("painting", b"other")]))
        self.refuse_to_destroy("painting", "4 layers", "extract", "-f", "A.PAK", ".")

    def test_damaged_painting(self):
        data = Path("sunset.lzp").read_bytes()
        for damaged in (data[:99], data[:-2000], patched(data, 0, bytes(4096))):
            put("bad.LZP", damaged)
            command = ("convert", "-f", "gem.png", "bad.LZP")
            self.refuse_to_destroy("bad.LZP", "layers that cannot be read", *command)

    def test_flat_file_is_replaced_as_a_png_is(self):
        self.succeed(*CONVERT, "-f", "sunset.png", "gem.lzp")
        self.assert_shows(self.rgba("sunset.png"), "gem.lzp")

    def test_the_ways_that_the_message_names(self):
        command = ("convert", "gem.png", "sunset.lzp")
        message = self.refuse_to_destroy("sunset.lzp", "4 layers", *command)
        self.refuse("requires --force", "lazuli", *command, "--discard-layers", status=2)
        self.succeed("lazuli", *command, *re.search("or use (.*), which", message)[1].split())
        self.assert_shows(self.rgba("gem.png"), "sunset.lzp")

    def test_folder(self):
        os.renames("sunset.lzp", "out/gem.lzp")
        os.renames("gem.png", "in/gem.png")
        os.rename("sunset.png", "in/sunset.png")
        arguments = ("--to", "lzp", "in", "out")
        said = self.convert_folder("1 converted, 0 skipped, 1 failed", "-f", *arguments, status=1)
        self.assertIn("destroys its 4 layers", said)
        self.convert_folder("0 converted, 2 skipped, 0 failed", "--skip-existing", *arguments)
        self.assertEqual(self.info("%[lzp:layers]", "out/gem.lzp"), "4")
        self.convert_folder("2 converted, 0 skipped, 0 failed", *reversed(DISCARD), *arguments)
        self.assert_shows(self.rgba("in/gem.png"), "out/gem.lzp")


if __name__ == "__main__":
    main()
