"""The public names.

Run this to add the new ones to `tests/public-names.txt`; none is ever removed.
"""

import inspect
import tomllib
from pathlib import Path

import drivewright
from drivewright.cli.app import COMMANDS, application
from drivewright.note.reference import general_name
from drivewright.sheet.records import results_of
from drivewright.task.description import input_lines
from drivewright.task.document import DocumentSettings
from drivewright.task.kinds import load_kind
from drivewright.task.task import open_task, read_task
from drivewright.web.app import create_app
from drivewright.words import Words

TESTS = Path(__file__).parent.parent / "tests"
SNAPSHOT = TESTS / "public-names.txt"


def _inputs(model, name):
    for line in input_lines(model, Words("en", name)):
        yield line.name
        yield from (f"{line.name}={option}" for option in getattr(line.field, "options", ()))


def current():
    """Names by the heading under which they are public."""
    names = {
        "python": set(drivewright.__all__),
        "document": set(_inputs(DocumentSettings, "document")),
    }
    for function in (drivewright.run, drivewright.Result.save, drivewright.Result.to_dict):
        names["python"] |= {
            f"{function.__qualname__}({name})" for name in inspect.signature(function).parameters
        }
    for command in COMMANDS:
        arguments = application()[command].assemble_argument_collection()
        names[f"command {command}"] = {name for argument in arguments for name in argument.names}
    names["routes"] = {
        route.path for route in create_app().routes if route.path in ("/", "/api/run")
    }
    cases = [
        tomllib.loads(path.read_text(encoding="utf-8"))
        for path in (TESTS / "cases").rglob("*.toml")
    ]
    for kind in map(load_kind, drivewright.kinds()):
        names[f"{kind.name} inputs"] = set(_inputs(kind.model, kind.name))
        names[f"{kind.name} results"] = set()
        tasks = [
            case["task"] for case in cases if "expect" in case and case["task"]["kind"] == kind.name
        ]
        for task in [{"kind": kind.name, **kind.example}, *tasks]:
            results = results_of(read_task(open_task(task)).calculate().sheet)
            names[f"{kind.name} results"] |= {
                general_name(name).replace(" ", "_") for name in results
            }
    return names


def recorded():
    lines = SNAPSHOT.read_text(encoding="utf-8").splitlines() if SNAPSHOT.exists() else []
    return {
        heading: set(names.split())
        for heading, _, names in (line.partition(": ") for line in lines)
    }


if __name__ == "__main__":
    old, new = recorded(), current()
    merged = (
        f"{heading}: {' '.join(sorted(old.get(heading, set()) | new.get(heading, set())))}\n"
        for heading in old | new
    )
    SNAPSHOT.write_text("".join(merged), encoding="utf-8", newline="\n")
