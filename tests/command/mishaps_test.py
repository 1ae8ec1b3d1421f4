"""The command in surroundings that misbehave."""

import itertools
import os
import shutil
from pathlib import Path

from games import archive, cz0, dot, entries_of, png, put
from harness import HostTest, contents_of, main, on_a_faulty_drive, posix_only

CONVERT = ("lazuli", "convert")
PATCH = ("lazuli", "patch")


def redirected(redirection, *command):
    return ("sh", "-c", f'exec "$@" {redirection}', "sh", *command)


@posix_only  # Wine itself hangs without its descriptors.
class ClosedStreams(HostTest):
    def assert_same_result(self, *command):
        self.attempt(*command, "expected")
        for redirection in ("2>&-", ">&- 2>&-", "<&- >&- 2>&-"):
            with self.subTest(redirection):
                self.attempt(*redirected(redirection, *command, "out"))
                self.assertTrue(contents_of("out") == contents_of("expected"))
                shutil.rmtree("out")

    def test_no_warning_goes_into_an_archive(self):
        put("game/A.PAK", archive([(name, dot(1)) for name in "ABC"]))
        for name in "ABC":
            put(f"png/A.PAK/{name}.png", png(2, dot(2)[-4:] * 2))
        self.assertIn("warning", self.said(*PATCH, "game", "png", "patch"))
        wider = cz0((2, 1), 32, dot(2)[-4:] * 2)
        self.assertEqual([entry.data for entry in entries_of("patch/A.PAK")], [wider] * 3)
        self.assert_same_result(*PATCH, "-j1", "game", "png")

    def test_no_error_goes_into_another_threads_picture(self):
        for number in range(300):
            put(f"game/{number}-sound", dot(1))
            put(f"game/{number}-cut", dot(1)[:-1])
        self.assert_same_result(*CONVERT, "-j8", "game")

    def test_closed_stream_is_an_error_and_no_other_file(self):
        before = Path("gem.lzp").read_bytes()
        for output in ("-", "/dev/stdout"):
            self.refuse(
                "lazuli: ", *redirected(">&-", *CONVERT, "-f", "--to=png", "gem.lzp", output)
            )
        self.refuse("lazuli: ", *redirected(">&-", "lazuli", "info", "gem.lzp"))
        self.refuse("lazuli: ", *redirected("<&-", *PATCH, "DAWN", "-", "out"))
        self.assertEqual(Path("gem.lzp").read_bytes(), before)


class WithUntrueIds:
    ids = ""

    def setUp(self):
        super().setUp()
        self.drive = on_a_faulty_drive(ids=self.ids)
        # They are made at once, so that their sizes and their times are equal too.
        for top, level in (("game", 1), ("edits", 2)):
            for name in ("en/TITLE", "ja/TITLE", "ja/deep/TITLE"):
                put(f"{top}/{name}", dot(level))
        put("game/files/A.PAK", archive([("A", dot(1))]))
        put("edits/files/A.PAK/A", dot(2))

    def test_every_edit_arrives_and_a_patch_can_be_replaced(self):
        for level in (2, 3):
            for name in contents_of("edits"):
                put(f"edits/{name}", dot(level))
            for path in (*Path("game").rglob("*"), *Path("edits").rglob("*")):
                os.utime(path, (1_700_000_000,) * 2)  # As if both came from one ZIP file.
            said = self.said(*PATCH, "-f", "game", "edits", "out", env=self.drive)
            self.assertIn("4 pictures changed, in 1 archive; 0 unchanged, 0 skipped", said)
            self.assertEqual(entries_of("out/files/A.PAK")[0].data, dot(level))
            self.assertEqual(list(contents_of("out").values()).count(dot(level)), 3)

    def test_folders_that_look_the_same_are_all_entered(self):
        for number in range(100):
            put(f"many/{number}/in/TITLE", dot(number))
        for _ in range(2):  # The second time, the output is among them.
            said = self.said(*CONVERT, "-f", "many", "many/out", env=self.drive)
            self.assertIn("100 converted, 0 skipped, 0 failed", said)

    def test_input_is_protected_under_its_other_names(self):
        os.mkdir("linked")
        os.link("gem.lzp", "linked/gem.lzp")
        for output in ("linked/gem.lzp", "edits/../gem.lzp"):
            self.refuse("is an input", *CONVERT, "-f", "gem.lzp", output, env=self.drive)
        shutil.copytree("game", "twin", copy_function=os.link)
        before = contents_of("game")
        for output, refusals in (("twin", 4), ("./game/", 1)):
            # One thread, because the imitation of reused IDs is true only for one.
            patch = (*PATCH, "-f", "-j1", "game", "edits", output)
            said = self.refuse("", *patch, env=self.drive)
            self.assertEqual(said.count("is an input"), refusals)
            self.assertEqual(contents_of(output), before)


class ReusedIds(WithUntrueIds, HostTest):
    ids = "reused"


class EqualIds(WithUntrueIds, HostTest):
    ids = "equal"


class FleetingIds(WithUntrueIds, HostTest):
    ids = "fleeting"


class InputThatChanges(HostTest):
    """Another program changes a file just before one of our reads. Each read gets its turn."""

    CHANGES = {
        "replaced": "mv new {0}",
        "overwritten": "cat new >{0}",
        # As `rsync --inplace --times` does. The pause is longer than a tick of the file's clock.
        "overwritten with its old time": "sleep 0.02; touch -r {0} new; cp -p new {0}",
    }

    def assert_never_mixed(self, path, old, new, command, changes=tuple(CHANGES)):
        def run(content, **options):
            shutil.rmtree("out", ignore_errors=True)
            put(path, content)
            os.utime(path, (1_700_000_000,) * 2)
            put("new", new)
            return self.attempt(*command, **options), contents_of("out")

        whole = [run(content)[1] for content in (old, new)]
        self.assertNotEqual(*whole)
        for change in changes:
            refusals = 0
            for read in itertools.count(1):
                script = self.CHANGES[change].format(path)
                drive = on_a_faulty_drive(file=Path(path).name, read=read, command=script)
                result, written = run(old, env=drive)
                if Path(path).read_bytes() == old:
                    break
                with self.subTest(change=change, read=read):
                    if result.returncode == 0:
                        self.assertIn(written, whole)
                        continue
                    refusals += 1
                    self.assertEqual(result.stderr.count(b"has changed while"), 1, result.stderr)
                    self.assertLessEqual(written.items(), whole[0].items())
            self.assertGreater(refusals, 0, change)
        # The message says to run the command again.
        self.assertEqual(run(new)[0].returncode, 0)

    def check_archive(self, *command):
        old, new = (archive([("A", dot(level)), ("B", dot(level + 1))]) for level in (1, 3))
        self.assert_never_mixed("game/A.PAK", old, new, command)

    def test_extract(self):
        self.check_archive("lazuli", "extract", "game/A.PAK", "out")

    def test_export(self):
        self.check_archive(*CONVERT, "-j1", "game", "out")

    def test_patch(self):
        put("edits/A.PAK/A.png", png(1, dot(9)[-4:]))
        self.check_archive(*PATCH, "-j1", "game", "edits", "out")

    def test_script_that_is_saved_again(self):
        put("game/A.PAK", archive([("SEEN", b"hello")]))
        command = (*PATCH, "-j1", "game", "edits", "out")
        old, new = b"a" * 300_000, b"b" * 300_000
        self.assert_never_mixed("edits/A.PAK/SEEN", old, new, command, ("replaced", "overwritten"))

    @posix_only
    def test_many_archives_need_few_descriptors(self):
        for number in range(300):
            put(f"game/{number}.PAK", archive([("A", dot(1))]))
            put(f"edits/{number}.PAK/A", dot(2))
        few = ("prlimit", "--nofile=20")
        self.assertIn("300 converted", self.said(*few, *CONVERT, "-j4", "game", "png"))
        self.assertIn("in 300 archives", self.said(*few, *PATCH, "-j4", "game", "edits", "out"))


if __name__ == "__main__":
    main()
