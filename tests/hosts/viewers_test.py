"""The viewers, in real windows and with Lazuli installed. in-overlay.sh sets that up."""

import os
import shutil
from pathlib import Path

import gimp
from desktop import DesktopTest
from guide import recipe
from harness import main


class Windows:
    """Its subclasses name the viewer."""

    def test_lzp_file(self):
        self.need(self.command[0])
        self.assert_viewer_shows("sunset.lzp", "sunset.png", *self.command)

    def test_cz_file_without_extension(self):
        self.need(self.command[0])
        self.assert_viewer_shows("DAWN", "cz:DAWN", *self.command)


class Eog(Windows, DesktopTest):
    command = ("eog", "--new-instance")


class Gwenview(Windows, DesktopTest):
    command = ("gwenview",)


class Geeqie(Windows, DesktopTest):
    """It clears a pixbuf when the loader announces it."""

    command = ("geeqie",)


class Ristretto(Windows, DesktopTest):
    """It asks libmagic for a file's type."""

    command = ("ristretto",)

    def setUp(self):
        super().setUp()
        # Each test follows the advice, so it is also followed a second time.
        self.shell(recipe("docs/troubleshooting.md", "lazuli.magic"))
        self.assertEqual(self.succeed("file", "-b", "--mime-type", "DAWN"), b"image/x-cz\n")
        self.assertEqual(self.succeed("file", "-b", "--mime-type", "gem.png"), b"image/png\n")


class Loupe(Windows, DesktopTest):
    command = ("loupe",)


class DoubleClick(DesktopTest):
    """With programs of the viewers' names that come and go."""

    def offers(self, desktop, programs, kind="image/x-cz"):
        """The default, and all that are offered."""
        shutil.rmtree("bin", ignore_errors=True)
        os.mkdir("bin")
        for program in programs.split():
            os.symlink(shutil.which("true"), f"bin/{program}")
        env = {"PATH": str(Path("bin").absolute()), "XDG_CURRENT_DESKTOP": desktop}
        words = self.succeed(shutil.which("gio"), "mime", kind, env=env).decode().split()
        names = [word.removesuffix(".desktop") for word in words if word.endswith(".desktop")]
        return names[:1], set(names)

    def test_each_desktop_opens_its_own_viewer(self):
        for desktop, programs, entry in (
            ("GNOME", "eog gwenview loupe", "lazuli-Loupe"),
            ("GNOME", "eog gwenview", "lazuli-eog"),
            ("GNOME", "gwenview", "lazuli-gwenview"),
            ("KDE", "eog gwenview loupe", "lazuli-gwenview"),
            ("KDE", "eog", "lazuli-eog"),
        ):
            for kind in ("image/x-cz", "image/x-lazpaint"):
                default, offered = self.offers(desktop, programs, kind)
                self.assertEqual(default, [entry], (desktop, programs))
                self.assertEqual(len(offered), len(programs.split()))
        self.assertEqual(self.offers("GNOME", ""), ([], set()))

    def test_gimp_is_offered_and_is_not_the_default(self):
        self.need(gimp.PROGRAM)
        for desktop in ("GNOME", "KDE"):
            for viewer in ("eog", "gwenview", "loupe"):
                for kind in ("image/x-cz", "image/x-lazpaint"):
                    default, offered = self.offers(desktop, f"gimp {viewer}", kind)
                    self.assertEqual(offered - set(default), {"lazuli-with-gimp"})

    def test_lazpaint_and_then_the_user_come_first(self):
        self.need("lazpaint")
        everything = "eog gimp gwenview loupe lazpaint"
        for desktop in ("GNOME", "KDE"):
            self.assertEqual(self.offers(desktop, everything, "image/x-lazpaint")[0], ["lazpaint"])
        self.addCleanup(os.remove, Path.home() / ".config/mimeapps.list")
        self.succeed("gio", "mime", "image/x-cz", "lazuli-eog.desktop")
        for desktop in ("GNOME", "KDE"):
            self.assertEqual(self.offers(desktop, everything)[0], ["lazuli-eog"])


if __name__ == "__main__":
    main()
