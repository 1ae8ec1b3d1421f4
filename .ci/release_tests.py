"""Usage: release_tests.py VERSION SOURCE

Runs a release's own tests of the command against the one on PATH.
"""

import sys
import unittest

# For each release, the tests that expect a wrong result, and what the right one is. These must
# fail, and all others pass.
CORRECTED: dict[str, dict[str, str]] = {}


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
