"""The command in surroundings that misbehave."""

import shutil
from pathlib import Path

from games import LINEAR_GAMMA, archive, dot, entries_of, png, put
from harness import HostTest, contents_of, main, posix_only

CONVERT = ("lazuli", "convert")


def redirected(redirection, *command):
    return ("sh", "-c", f'exec "$@" {redirection}', "sh", *command)


@posix_only  # Wine itself hangs without its descriptors. windows_test.py has the same for handles.
class ClosedStreams(HostTest):
    def assert_same_result(self, *arguments):
        self.attempt(*CONVERT, *arguments, "expected")
        for redirection in ("2>&-", ">&- 2>&-", "<&- >&- 2>&-"):
            with self.subTest(redirection):
                self.attempt(*redirected(redirection, *CONVERT, *arguments, "out"))
                self.assertTrue(contents_of("out") == contents_of("expected"))
                shutil.rmtree("out")

    def test_no_warning_goes_into_an_archive(self):
        put("game/A.PAK", archive([(name, dot(1)) for name in "ABC"]))
        for name in "ABC":
            put(f"png/A.PAK/{name}.png", png(1, dot(2)[-4:], LINEAR_GAMMA))
        self.assertIn("warning", self.said(*CONVERT, "--template=game", "png", "patch"))
        self.assertEqual([entry.data for entry in entries_of("patch/A.PAK")], [dot(2)] * 3)
        self.assert_same_result("-j1", "--template=game", "png")

    def test_no_error_goes_into_another_threads_picture(self):
        for number in range(300):
            put(f"game/{number}-sound", dot(1))
            put(f"game/{number}-cut", dot(1)[:-1])
        self.assert_same_result("-j8", "game")

    def test_closed_stream_is_an_error_and_no_other_file(self):
        before = Path("gem.lzp").read_bytes()
        for output in ("-", "/dev/stdout"):
            self.refuse(
                "lazuli: ", *redirected(">&-", *CONVERT, "-f", "--to=png", "gem.lzp", output)
            )
        self.refuse("lazuli: ", *redirected(">&-", "lazuli", "info", "gem.lzp"))
        self.refuse("lazuli: ", *redirected("<&-", *CONVERT, "--template=DAWN", "-", "out"))
        self.assertEqual(Path("gem.lzp").read_bytes(), before)


if __name__ == "__main__":
    main()
