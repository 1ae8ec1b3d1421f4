"""Makes a failure inside a `for` loop of a test name the case that it failed in."""

import ast
import reprlib
import traceback
import unittest
from collections.abc import Iterator
from pathlib import Path
from types import FrameType
from typing import Any

SHORT = reprlib.Repr()
SHORT.maxstring = SHORT.maxother = 200


def loop_variables(frame: FrameType, line: int) -> Iterator[str]:
    """The variables of the loops around that line, with their values."""
    for node in ast.walk(ast.parse(Path(frame.f_code.co_filename).read_bytes())):
        if isinstance(node, ast.For) and node.lineno < line <= (node.end_lineno or 0):
            for name in ast.walk(node.target):
                if isinstance(name, ast.Name) and name.id in frame.f_locals:
                    yield f"{name.id} = {SHORT.repr(frame.f_locals[name.id])}"


def name_the_case(error: BaseException) -> None:
    tests = Path(__file__).resolve().parents[1]
    for frame, line in traceback.walk_tb(error.__traceback__):
        path = Path(frame.f_code.co_filename).resolve()
        if path.is_relative_to(tests) or path.name.endswith("_test.py"):
            if variables := ", ".join(loop_variables(frame, line)):
                error.add_note(f"The case in {frame.f_code.co_name}(): {variables}")


class Result(unittest.TextTestResult):
    def addFailure(self, test: unittest.TestCase, err: Any) -> None:
        name_the_case(err[1])
        super().addFailure(test, err)

    def addError(self, test: unittest.TestCase, err: Any) -> None:
        name_the_case(err[1])
        super().addError(test, err)


class Runner(unittest.TextTestRunner):
    resultclass = Result
