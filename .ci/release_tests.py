"""Usage: release_tests.py VERSION SOURCE

Runs a release's own tests of the command against the one on PATH.
"""

import sys
import unittest

# For each release, the tests whose expectation no longer holds, and why that breaks no promise.
# These must fail, and all others pass.
CORRECTED = {
    "0.2.0": {
        "insides_test.Help.test_completion_and_man_page_know_every_option": (
            "It wants that release's options and no more, and --skip-existing is new."
        ),
    },
}


def main(version: str, source: str) -> None:
    sys.path.insert(0, f"{source}/tests/support")
    suite = unittest.defaultTestLoader.discover(f"{source}/tests/command", "*_test.py")
    result = unittest.TextTestRunner().run(suite)
    failed = {test.id() for test, _ in result.failures + result.errors}
    corrected = set(CORRECTED.get(version, {}))
    if failed != corrected or result.testsRun == 0:
        sys.exit(
            f"Broken: {failed - corrected or 'none'}. Passing: {corrected - failed or 'none'}."
        )


if __name__ == "__main__":
    main(*sys.argv[1:])
