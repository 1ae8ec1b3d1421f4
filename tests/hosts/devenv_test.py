"""`meson devenv` uses the build's adapters, although in-overlay.sh has installed Lazuli too."""

import re
from pathlib import Path

from harness import BUILD, MAGICK, ROOT, HostTest, main


class Devenv(HostTest):
    def in_devenv(self, *command):
        result = self.attempt("meson", "devenv", "-C", BUILD, "--workdir", Path.cwd(), *command)
        self.assertEqual(result.returncode, 0, result.stderr)
        return (result.stdout + result.stderr).decode()

    def assert_from_build(self, paths):
        ours = [
            Path(path) for path in paths if re.search("(lazuli|loader-lzp|loader-cz)[^/]*$", path)
        ]
        self.assertTrue(ours)
        self.assertEqual([path for path in ours if BUILD not in path.resolve().parents], [])

    def test_modules(self):
        for command in (
            (MAGICK, "sunset.lzp", "out.cz3"),
            ("gdk-pixbuf-thumbnailer", "sunset.lzp", "out.png"),
            ("gdk-pixbuf-thumbnailer", "DAWN", "out.png"),
            *((program,) for program in BUILD.glob("tests/loaders/qt?_test")),
        ):
            with self.subTest(command):
                log = self.in_devenv("env", "LD_DEBUG=files", *command)
                self.assert_from_build(re.findall(r"calling init: (\S+)", log))

    def test_programs(self):
        first_entries = """
            command -v lazuli lazuli-thumbnailer
            IFS=:
            for folder in $XDG_DATA_DIRS; do
                sed -n 's/^TryExec=//p' "$folder/thumbnailers/lazuli.thumbnailer" && break
            done 2>/dev/null
            grep -Rsh ^Exec= "$GLYCIN_DATA_DIR" | cut -d= -f2"""
        self.assert_from_build(self.in_devenv("bash", "-c", first_entries).splitlines())

    def test_loader_cache_that_is_made_now(self):
        query = self.succeed("pkg-config", "--variable=gdk_pixbuf_query_loaders", "gdk-pixbuf-2.0")
        modules = BUILD.glob("loaders/gdk-pixbuf/*.so")
        cache = self.succeed(
            ROOT / "loaders/gdk-pixbuf/list-loaders.sh", query.decode().strip(), *modules
        )
        self.assert_from_build(re.findall('^"(/.*)"$', cache.decode(), re.M))
        self.assertIn(b"loader-bmp", cache)


if __name__ == "__main__":
    main()
