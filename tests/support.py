"""Helpers that the tests of every family share."""

import math
import os
import shutil
import tomllib
from pathlib import Path

import pytest

import drivewright
from drivewright.note.compose import compose
from drivewright.sheet import Calculated
from drivewright.task.kinds import load_kind
from drivewright.task.task import open_task, read_task

ROOT = Path(__file__).parent.parent
CASES = {
    f"{path.parent.name}/{path.stem}": tomllib.loads(path.read_text(encoding="utf-8"))
    for path in sorted((ROOT / "tests" / "cases").rglob("*.toml"))
}
_CALCULATOR = {
    **vars(math),
    "min": min,
    "max": max,
    "abs": abs,
    "deg": math.pi / 180,
    "__builtins__": {},
}


def example(kind, **changes):
    """A kind's example task; a change to None drops that input."""
    task = {"kind": kind, **load_kind(kind).example, **changes}
    return {name: value for name, value in task.items() if value is not None}


def run(kind, **inputs):
    return drivewright.run({"kind": kind, **inputs})


class Readable(Calculated):
    """A finished calculation that a test may read as its sheet, too."""

    def __getattr__(self, name):
        return getattr(self.sheet, name)

    def __getitem__(self, name):
        return self.sheet[name]

    def __contains__(self, name):
        return name in self.sheet

    def part(self, prefix):
        """The sheet of the whole kind under this prefix."""
        return next(part for own, part in self.sheet.walk() if own == f"{prefix}." and part.kind)


def readable(calculated):
    return Readable(calculated.sheet, calculated.design)


def calculate(task):
    """The validated task, and what it gives."""
    validated = read_task(open_task(task))
    return validated, readable(validated.calculate())


def note(task, language="en"):
    return compose(*calculate(task), language)


def retyped(substitution):
    """What Python, not our own evaluator, makes of a printed substitution."""
    return eval(substitution, _CALCULATOR)


def program(*names):
    """The path of an outside program.

    Without it a test is skipped on a user's machine, and fails in CI.
    """
    found = next(filter(None, map(shutil.which, names)), None)
    if not found:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{names[0]} is not installed")
    return found
