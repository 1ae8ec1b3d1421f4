"""What the harness itself promises."""

import sys
from pathlib import Path

from harness import HostTest, main

FAILING = """
from harness import HostTest, main

class Failing(HostTest):
    def test_loop(self):
        for name, number in (("first", 1), ("second", 2), ("third", 1)):
            self.assertEqual(number, 1)

main()
"""


class Harness(HostTest):
    def test_failure_in_a_loop_names_its_case(self):
        Path("failing_test.py").write_text(FAILING)
        self.refuse("name = 'second', number = 2", sys.executable, "failing_test.py")


if __name__ == "__main__":
    main()
