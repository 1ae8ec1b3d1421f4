"""The real Krita shows an OpenRaster file differently for the layers that we name."""

import itertools
import os
import re
from pathlib import Path

from harness import HostTest, main
from paintings import ORDER, differences_of_squares, every_operation

TOLERANCE = 4
LINEAR_ADD = 5


class Krita(HostTest):
    def test_named_layers_are_those_that_look_different(self):
        self.need("lazuli", "krita", "xvfb-run")
        for situation in itertools.product((True, False), repeat=3):
            Path("in.lzp").write_bytes(every_operation(*situation))
            said = self.said("lazuli", "convert", "--force", "in.lzp", "in.ora")
            export = ("krita", "--export", "--export-filename", "shown.png", "in.ora")
            self.attempt("xvfb-run", "-a", *export, env={"HOME": os.getcwd()})
            true = self.rgba("-define", "lzp:read=composite", "in.lzp")
            measured = differences_of_squares(self.rgba("shown.png"), true)
            different = {blend for blend in ORDER if measured[blend] > TOLERANCE}
            # Lazuli knows that the picture below is partly transparent, but not where it is.
            different |= set() if situation[1] else {LINEAR_ADD}
            self.assertEqual(set(map(int, re.findall(r'"op(\d+)"', said))), different, measured)
            os.remove("shown.png")


if __name__ == "__main__":
    main()
