"""The installed adapters on a real desktop. in-overlay.sh sets it up."""

import os
import shutil
import struct
import subprocess
from pathlib import Path
from unittest import mock

from desktop import DesktopTest, comes_true
from guide import recipe
from harness import FIXTURES, IS_MAGICK_7, main

import gi

gi.require_version("GnomeDesktop", "4.0")
from gi.repository import Gio, GnomeDesktop  # noqa: E402

PICTURES = Path.home() / "Pictures"
SAMPLES = ("DAWN", "gem.cz4", "gem.lzp", "sunset.lzp")


def setUpModule():
    PICTURES.mkdir()
    for name in SAMPLES:
        shutil.copy(FIXTURES / name, PICTURES)
        if name == "gem.lzp":
            os.truncate(PICTURES / name, 62 << 20)  # Above the limit that Nautilus has at first.
        os.utime(PICTURES / name, (1e9, 1e9))  # GNOME puts off a file that has just changed.


def content_type(path):
    return (
        Gio.File.new_for_path(str(path)).query_info("standard::content-type", 0).get_content_type()
    )


def cached_thumbnail(path):
    large = GnomeDesktop.DesktopThumbnailSize.LARGE
    return Path(GnomeDesktop.desktop_thumbnail_path_for_uri(path.absolute().as_uri(), large))


class Desktop(DesktopTest):
    def expected_thumbnail(self, name):
        self.succeed("lazuli-thumbnailer", "--enlarge", PICTURES / name, "expected.png")
        return self.rgba("expected.png")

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

    def test_sandboxed_thumbnail_factory(self):
        factory = GnomeDesktop.DesktopThumbnailFactory.new(GnomeDesktop.DesktopThumbnailSize.LARGE)
        for name in SAMPLES:
            path = PICTURES / name
            pixbuf = factory.generate_thumbnail(path.as_uri(), content_type(path), None)
            self.assertTrue(pixbuf.get_pixels() == self.expected_thumbnail(name), name)

    def test_recipe_for_sharper_thumbnails(self):
        self.addCleanup(shutil.rmtree, Path.home() / ".local/share/thumbnailers")
        for _ in range(2):
            self.shell(recipe("docs/troubleshooting.md", "--source full"))
        factory = GnomeDesktop.DesktopThumbnailFactory.new(GnomeDesktop.DesktopThumbnailSize.LARGE)
        path = PICTURES / "sunset.lzp"
        pixbuf = factory.generate_thumbnail(path.as_uri(), content_type(path), None)
        self.succeed("lazuli-thumbnailer", "--source", "full", path, "sharp.png")
        self.assert_shows(pixbuf.get_pixels(), "sharp.png")

    def test_nautilus_draws_thumbnails(self):
        self.need("nautilus")
        self.enterContext(mock.patch.dict(os.environ, GSETTINGS_BACKEND="keyfile"))
        self.shell(recipe("docs/troubleshooting.md", "thumbnail-limit"))
        window = self.open_window("Pictures", "nautilus", PICTURES)
        thumbnails = {name: cached_thumbnail(PICTURES / name) for name in SAMPLES}

        # If Nautilus 48 draws an icon before it has looked into its cache, it asks for no
        # thumbnail. That happens on a busy machine, so follow docs/troubleshooting.md.
        def has_all_or_zooms():
            if comes_true(lambda: all(map(Path.exists, thumbnails.values())), seconds=5):
                return True
            self.succeed("xdotool", "windowfocus", window, "key", "ctrl+plus", "ctrl+minus")
            return False

        self.wait_until(has_all_or_zooms, "a thumbnail of each file")
        for name, thumbnail in thumbnails.items():
            self.assert_shows(self.expected_thumbnail(name), thumbnail)
        # The nearest hills are a flat colour that no icon has.
        hills = self.rgba("sunset.png", "-crop", "1x1+160+190")
        self.wait_until(lambda: hills * 20 in self.screenshot(window, "nautilus.png"), "the hills")

    def test_tumbler_needs_no_pixbuf_loader(self):
        tumblerd = next(Path("/usr/lib").glob("*/tumbler-1/tumblerd"), "tumblerd")
        self.need(tumblerd)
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
            thumbnail = cached_thumbnail(Path(name))
            self.wait_until(thumbnail.exists, f"a thumbnail of {name}")
            self.assert_shows(self.expected_thumbnail(name), thumbnail)


if __name__ == "__main__":
    main()
