"""What the tests on a real desktop share. Screenshots are left in the build directory."""

import subprocess
import time
from pathlib import Path
from typing import Callable

from harness import BUILD, MAGICK, HostTest


def comes_true(condition: Callable[[], bool], seconds: float) -> bool:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(0.3)
    return True


class DesktopTest(HostTest):
    def wait_until(self, condition: Callable[[], bool], what: str) -> None:
        self.assertTrue(comes_true(condition, seconds=60), f"no sign of {what}")

    def open_window(self, title: str, *command: str | Path) -> str:
        process = self.enterContext(subprocess.Popen(command, stderr=subprocess.DEVNULL))
        self.addCleanup(process.terminate)
        found = self.attempt("xdotool", "search", "--sync", "--onlyvisible", "--name", title)
        return found.stdout.split()[0].decode()

    def screenshot(self, window: str, name: str) -> bytes:
        self.attempt(MAGICK, f"x:{window}", BUILD / name)
        return self.rgba(BUILD / name)

    def assert_viewer_shows(self, name: str, source: str, *viewer: str) -> None:
        pixels = self.rgba(source)
        stride = 4 * int(self.info("%w", source))
        rows = [pixels[at : at + stride] for at in range(0, len(pixels), stride)]
        window = self.open_window(name, *viewer, Path(name).absolute())

        def shows_every_row() -> bool:
            screen = self.screenshot(window, f"{viewer[0]}-{name}.png")
            return all(row in screen for row in rows)

        self.wait_until(shows_every_row, name)
