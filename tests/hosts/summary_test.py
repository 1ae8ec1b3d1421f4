"""`meson setup` says what it will build, and what the rest needs."""

import re
import shutil
from pathlib import Path

from harness import ROOT, HostTest, main


class Summary(HostTest):
    def test_on_a_machine_with_few_libraries(self):
        Path("known").mkdir()
        for name in ("zlib", "libpng", "libxxhash", "libdeflate"):
            folder = self.succeed("pkg-config", "--variable=pcfiledir", name).decode().strip()
            shutil.copy(f"{folder}/{name}.pc", "known")
        env = {"PKG_CONFIG_LIBDIR": str(Path("known").absolute()), "CMAKE": "false"}
        options = ("-Dglycin=disabled", "-Dtests=disabled")
        output = self.succeed("meson", "setup", *options, "build", ROOT, env=env).decode()
        summary = output.split("What will be built")[1].split("\n\n")[0]
        self.assertEqual(
            dict(re.findall(r"^ +(\w+) *: (.*)", summary, re.M)),
            {
                "library": "yes",
                "command": "no, it needs CLI11, lcms2, libutf8proc, minizip, nlohmann_json",
                "gdk_pixbuf": "no, it needs gdk-pixbuf-2.0",
                "gimp": "no, it needs gimp-3.0 or gimp-2.0",
                "glycin": "no, it is disabled",
                "imagemagick": "no, it needs MagickCore, lcms2",
                "qt": "no, it needs Qt5Gui or Qt6Gui",
                "thumbnailer": "yes",
                "tests": "no, it is disabled",
                "benchmarks": "no, it needs the tests and an adapter",
            },
        )


if __name__ == "__main__":
    main()
