"""Usage: release_tests.py VERSION SOURCE

Runs a release's own tests of the command against the `lazuli` on PATH.
"""

import sys
import unittest
from collections.abc import Iterator
from pathlib import Path

# Each list is kept under the version that made the change, and applies to all earlier releases.

# The words of a message are not promised. A release's tests look for the new words instead.
REWORDED = {
    "0.5.0": {
        "expected convert, extract or info": "expected convert, export, diff, patch, update",
        "expected convert, diff, extract or info": "expected convert, export, diff, patch, update",
        'if "--update-from" in line': 'if "lazuli update" in line',
    },
    "0.4.0": {
        "it has no original": "it has no template",
        "expected convert, extract or info": "expected convert, diff, extract or info",
        "the art may move in the game: give it that size": (
            "the picture may move in the game: give it the template's size"
        ),
        "png/BG.psd: warning: it is newer than": "png/BG.psd: warning: it is skipped, since",
    },
}

# Tests whose expectation no longer holds, and why that breaks no promise. These tests must fail,
# and all others must pass.
OUTDATED = {
    "0.5.0": {
        "translation_test.Update.test_old_game_that_holds_the_patch": (
            "It follows the advice to run an update backwards. The old files are now kept instead."
        ),
        **{
            f"advice_test.Advice.test_{name}": (
                "It pastes a command from a warning, which now recommends --true-color instead."
            )
            for name in (
                "full_palette_in_a_folder",
                "full_palette_in_a_stream",
                "full_palette_in_an_archive",
                "lost_alpha",
                "next_edit_after_a_full_palette",
            )
        },
        "insides_test.Help.test_completion_and_man_page_know_every_option": (
            "It wants that release's options and no more."
        ),
        "insides_test.Help.test_help_ends_with_examples_that_work": (
            "It wants an unchanged picture in the patch, but the examples now use lazuli patch."
        ),
        **{
            f"{module}.Names.test_longest_tail_of_the_path": (
                "It wants no warning where a guess is in doubt. The files are the same as before."
            )
            for module in ("way_back_test", "templates_test")
        },
    },
    "0.4.0": {
        "folders_test.Folders.test_interruption_leaves_only_whole_files": (
            "It waits to see a temporary file, and temporary files now have no name."
        ),
    },
}


def numbers_of(version: str) -> list[int]:
    return [int(number) for number in version.split(".")]


def changes_since(release: str, lists: dict[str, dict[str, str]]) -> dict[str, str]:
    later = [version for version in lists if numbers_of(version) > numbers_of(release)]
    return {key: value for version in later for key, value in lists[version].items()}


def names_of(suite: unittest.TestSuite) -> Iterator[str]:
    for test in suite:
        yield from names_of(test) if isinstance(test, unittest.TestSuite) else [test.id()]


def main(version: str, source: str) -> None:
    folder = Path(source, "tests/command")
    for path in folder.glob("*_test.py"):
        text = path.read_text()
        for old, new in changes_since(version, REWORDED).items():
            text = text.replace(old, new)
        path.write_text(text)
    sys.path.insert(0, f"{source}/tests/support")
    suite = unittest.defaultTestLoader.discover(str(folder), "*_test.py")
    names = set(names_of(suite))
    result = unittest.TextTestRunner().run(suite)
    failed = {test.id() for test, _ in result.failures + result.errors}
    outdated = {name for name in changes_since(version, OUTDATED) if name in names}
    if failed != outdated or result.testsRun == 0:
        sys.exit(f"Release {version}: these are not as expected: {failed ^ outdated}")


if __name__ == "__main__":
    main(*sys.argv[1:])
