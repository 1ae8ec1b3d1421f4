"""The installed adapters on a real desktop. in-overlay.sh sets it up.

Screenshots are left in the build directory, as nautilus.png and eog-*.png.
"""

import os
import shutil
import struct
import subprocess
import time
from pathlib import Path

from harness import BUILD, FIXTURES, IS_MAGICK_7, MAGICK, HostTest, main

import gi

gi.require_version("GnomeDesktop", "4.0")
from gi.repository import Gio, GnomeDesktop  # noqa: E402

PICTURES = Path.home() / "Pictures"
SAMPLES = ("DAWN", "gem.cz4", "gem.lzp", "sunset.lzp")


def setUpModule():
    PICTURES.mkdir()
    for name in SAMPLES:
        shutil.copy(FIXTURES / name, PICTURES)
        os.utime(PICTURES / name, (1e9, 1e9))  # GNOME puts off a file that has just changed.


def content_type(path):
    return (
        Gio.File.new_for_path(str(path)).query_info("standard::content-type", 0).get_content_type()
    )


class Desktop(HostTest):
    def wait_until(self, condition, what):
        deadline = time.monotonic() + 60
        while not condition():
            self.assertLess(time.monotonic(), deadline, f"no sign of {what}")
            time.sleep(0.3)

    def open_window(self, title, *command):
        process = self.enterContext(subprocess.Popen(command, stderr=subprocess.DEVNULL))
        self.addCleanup(process.terminate)
        found = self.attempt("xdotool", "search", "--sync", "--onlyvisible", "--name", title)
        return found.stdout.split()[0].decode()

    def screenshot(self, window, name):
        self.attempt(MAGICK, f"x:{window}", BUILD / name)
        return self.rgba(BUILD / name)

    def expected_thumbnail(self, name):
        self.succeed("lazuli-thumbnailer", "--enlarge", PICTURES / name, "expected.png")
        return self.rgba("expected.png")

    def wait_for_thumbnail(self, uri):
        large = GnomeDesktop.DesktopThumbnailSize.LARGE
        path = Path(GnomeDesktop.desktop_thumbnail_path_for_uri(uri, large))
        self.wait_until(path.exists, f"a thumbnail of {uri}")
        return path

    def test_imagemagick_needs_no_environment(self):
        self.assert_shows(self.rgba("sunset.lzp"), "sunset.png")
        self.assertEqual(self.info("%m", "cz:DAWN" if IS_MAGICK_7 else "DAWN"), "CZ1")

    def test_mime_types(self):
        Path("notes.cz").write_text("CZ1 je první řádek\n")
        shutil.copy("gem.cz4", "sprite.cz")
        shutil.copy("gem.lzp", "nameless")
        self.assertEqual(content_type("notes.cz"), "text/plain")
        for layout, numbers in (("<4Q", (256, 1, 2, 3)), ("<9I", range(256, 2560, 256))):
            Path("numbers").write_bytes(struct.pack(layout, *numbers))
            self.assertNotIn(content_type("numbers"), ("image/x-lazpaint", "application/lzp"))
        for name in ("DAWN", "gem.cz4", "sprite.cz"):
            self.assertEqual(content_type(name), "image/x-cz")
        for name in ("gem.lzp", "nameless"):
            self.assertIn(content_type(name), ("image/x-lazpaint", "application/lzp"))

    def test_double_click_opens_eog_unless_lazpaint_is_there(self):
        def default_for(name):
            return (
                self.attempt("gio", "mime", content_type(name))
                .stdout.decode()
                .splitlines()[0]
                .split()[-1]
            )

        self.assertEqual(default_for("DAWN"), "lazuli-eog.desktop")
        self.need("lazpaint")
        self.assertEqual(default_for("gem.lzp"), "lazpaint.desktop")
        os.remove("/usr/share/applications/lazpaint.desktop")
        self.succeed("update-desktop-database")
        self.assertEqual(default_for("gem.lzp"), "lazuli-eog.desktop")

    def test_sandboxed_thumbnail_factory(self):
        factory = GnomeDesktop.DesktopThumbnailFactory.new(GnomeDesktop.DesktopThumbnailSize.LARGE)
        for name in SAMPLES:
            path = PICTURES / name
            pixbuf = factory.generate_thumbnail(path.as_uri(), content_type(path), None)
            self.assertTrue(pixbuf.get_pixels() == self.expected_thumbnail(name), name)

    def test_nautilus_draws_thumbnails(self):
        shutil.rmtree(Path.home() / ".cache/thumbnails", ignore_errors=True)  # eog makes some too.
        window = self.open_window("Pictures", "nautilus", PICTURES)
        for name in SAMPLES:
            path = self.wait_for_thumbnail((PICTURES / name).as_uri())
            self.assert_shows(self.expected_thumbnail(name), path)
        # The nearest hills are a flat colour that no icon has.
        hills = self.rgba("sunset.png", "-crop", "1x1+160+190")
        self.wait_until(lambda: hills * 20 in self.screenshot(window, "nautilus.png"), "the hills")

    def test_tumbler_needs_no_pixbuf_loader(self):
        tumblerd = next(Path("/usr/lib").glob("*/tumbler-1/tumblerd"))
        # Tumbler would prefer the loader, so it gets a cache that lists none.
        Path("no-loaders").touch()
        env = os.environ | {"GDK_PIXBUF_MODULE_FILE": str(Path("no-loaders").absolute())}
        self.addCleanup(self.enterContext(subprocess.Popen([tumblerd], env=env)).terminate)
        service = "org.freedesktop.thumbnails.Thumbnailer1"
        self.succeed("gdbus", "wait", "--session", "--timeout=60", service)
        for name in ("DAWN", "sunset.lzp"):
            uri = Path(name).absolute().as_uri()
            arguments = ([uri], [content_type(name)], "large", "default", 0)
            self.succeed(
                *("gdbus", "call", "--session", "--dest", service, "--method", f"{service}.Queue"),
                *("--object-path", "/" + service.replace(".", "/"), *map(repr, arguments)),
            )
            self.assert_shows(self.expected_thumbnail(name), self.wait_for_thumbnail(uri))

    def assert_eog_shows(self, name, source):
        pixels = self.rgba(source)
        stride = 4 * int(self.info("%w", source))
        rows = [pixels[at : at + stride] for at in range(0, len(pixels), stride)]
        window = self.open_window(name, "eog", "--new-instance", PICTURES / name)

        def shows_every_row():
            screen = self.screenshot(window, f"eog-{name}.png")
            return all(row in screen for row in rows)

        self.wait_until(shows_every_row, name)

    def test_eog_shows_an_lzp_file(self):
        self.assert_eog_shows("sunset.lzp", "sunset.png")

    def test_eog_shows_a_cz_file_without_extension(self):
        self.assert_eog_shows("DAWN", "cz:DAWN")


if __name__ == "__main__":
    main()
