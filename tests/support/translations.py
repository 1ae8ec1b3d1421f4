"""What the tests of a translator's work share."""

import json
from typing import Any

from games import archive, dot, png, put
from harness import HostTest

LFS_POINTER = b"version https://git-lfs.github.com/spec/v1\noid sha256:" + b"0" * 64 + b"\nsize 9\n"


def dot_png(level: int) -> bytes:
    return png(1, bytes([level, 0, 0, 255]))


class Translation(HostTest):
    def make_game(self, folder: str, **entries: int | bytes) -> None:
        """A number stands for a picture of that colour."""
        listed = ((name, dot(n) if isinstance(n, int) else n) for name, n in entries.items())
        put(f"{folder}/A.PAK", archive(list(listed), block=4))
        put(f"{folder}/game.exe", b"MZ")

    def export(self, **entries: int | bytes) -> None:
        self.make_game("old", **entries)
        self.said("lazuli", "export", "old", "png")

    def diff(self, *arguments: str) -> dict[str, Any]:
        result = self.attempt("lazuli", "diff", "--json", *arguments)
        self.assertEqual(result.returncode, 0, result.stderr)
        return {line.pop("file"): line for line in map(json.loads, result.stdout.splitlines())}

    def changes(self, *arguments: str) -> dict[str, str]:
        return {name: line["change"] for name, line in self.diff(*arguments).items()}

    def patch(self, *options: str, output: str = "out") -> str:
        return self.said("lazuli", "patch", "-f", *options, "old", "png", output)

    def fail_with(self, cause: str, *arguments: str) -> str:
        """Unlike refuse(), this lets lazuli do the rest of its work."""
        result = self.attempt("lazuli", *arguments)
        said = result.stderr.decode()
        self.assertEqual(result.returncode, 1, said)
        self.assertIn(cause, said)
        return said
