"""Inputs and results as a task again."""

import os
from collections.abc import Iterator, Mapping, MutableMapping
from pathlib import Path
from typing import Any

from drivewright.sheet import Inputs, Named, Sheet
from drivewright.sheet import inputs as declared
from drivewright.sheet.digits import bare_number
from drivewright.sheet.records import Step, steps_of
from drivewright.task.errors import Unreadable
from drivewright.task.fields import member_model
from drivewright.task.spelling import match
from drivewright.task.task import Task

_SEARCH_INPUTS = ("optimize", "optimize_sizes", "optimize_materials")


def typed_value(value: Any) -> Any:
    """A value as a task file holds it."""
    if isinstance(value, Named):
        number = bare_number(value.number, value.unit.name)
        return f"{number:.14g} {value.unit.name}" if value.unit.name else number
    if isinstance(value, Inputs):
        return {name: typed_value(item) for name, item in value.given.items()}
    if isinstance(value, Mapping):
        return {str(key): typed_value(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [typed_value(item) for item in value]
    return value


def standalone_task(sheet: Sheet) -> dict[str, Any]:
    """The task that gives this whole kind's sheet."""
    assert sheet.kind is not None
    return {"kind": sheet.kind.name, **typed_value(sheet.inputs)}


def set_input(table: MutableMapping[str, Any], name: str, value: Any) -> None:
    """Put a value at a dotted name, in place of whatever spelling of it is there.

    Lists count from 1.
    """
    first, _, rest = name.partition(".")
    if rest and (dotted := match(name, map(str, table))):
        table[dotted] = value
        return
    key = match(first, map(str, table)) or first
    if not rest:
        table[key] = value
        return
    if not isinstance(table.get(key), MutableMapping | list):
        table[key] = {}
    inner = table[key]
    if isinstance(inner, list):
        place, _, rest = rest.partition(".")
        if place not in map(str, range(1, len(inner) + 1)):
            raise Unreadable("bad_member", key=place, most=len(inner))
        member = {"item": inner[int(place) - 1]}
        set_input(member, f"item.{rest}" if rest else "item", value)
        inner[int(place) - 1] = member["item"]
    else:
        set_input(inner, rest, value)


def pin_name(inputs: Inputs, result: str) -> str | None:
    """The dotted input that pins a result, if there is one: `section.2.diameter` is
    `sections.2.diameter`.
    """
    first, _, rest = result.partition(".")
    name = first if first in inputs.fields else f"{first}s"
    field = inputs.fields.get(name)
    if not rest:
        return (
            first
            if name == first
            and isinstance(field, declared.Quantity | declared.Word | declared.Text)
            else None
        )
    member, _, tail = rest.partition(".")
    given = inputs.given.get(name)
    inner: Any = None
    if isinstance(field, declared.Subtable):
        inner = given or field.model()
        member = ""
        tail = rest
    elif isinstance(field, declared.Numbered) and member.isdigit():
        inner = (given or {}).get(int(member)) or member_model(
            field, inputs.given, int(member), {}
        )()
    elif (
        isinstance(field, declared.ListOf) and member.isdigit() and int(member) <= len(given or ())
    ):
        inner = (given or ())[int(member) - 1]
    elif isinstance(field, declared.Keyed):
        inner = (given or {}).get(member)
    found = pin_name(inner, tail) if isinstance(inner, Inputs) and tail else None
    return ".".join(filter(None, (name, member, found))) if found else None


def choices(task: Task, sheet: Sheet) -> dict[str, Step]:
    """Every choice that an input can pin, by that input's name.

    Table factors follow from these, and stay free.
    """
    pins = {}
    for name, _, step in steps_of(sheet):
        if step.how == "choice" and (pin := pin_name(task.inputs, name)):
            pins[pin] = step
    return pins


def _added(before: Mapping[str, Any], after: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    """The inputs that only `after` has, by their dotted names."""
    for name, value in after.items():
        if isinstance(value, Mapping):
            yield from (
                (f"{name}.{inner}", item) for inner, item in _added(before.get(name, {}), value)
            )
        elif name not in before:
            yield name, value


def _named_files(task: Task, folder: Path) -> Iterator[tuple[str, str]]:
    """Each file that the task names, by its input, as a task in `folder` must name it."""
    named = {
        name: task.typed.get(name)
        for name, f in task.inputs.fields.items()
        if getattr(f, "from_file", False)
    }
    for name, typed in (named | {"document.template": task.document.template}).items():
        if isinstance(typed, str | Path) and (path := task.source.named_file(str(typed))):
            try:
                seen = (
                    path
                    if Path(typed).is_absolute()
                    else Path(os.path.relpath(path.resolve(), folder.resolve()))
                )
            except ValueError:  # on another drive
                seen = path.resolve()
            yield name, seen.as_posix()


def pinned_task(task: Task, sheet: Sheet, folder: Path | None = None) -> str:
    """The task's TOML, comments kept, with every choice pinned.

    `folder` is where it will be kept.
    """
    import tomlkit

    text = task.source.text
    if (
        text
        and not text.lstrip().startswith("{")
        and tomlkit.parse(text).unwrap() == task.source.table
    ):
        document = tomlkit.parse(text)
    else:
        document = tomlkit.parse(
            tomlkit.dumps({"kind": task.kind.name, **typed_value(task.inputs)})
        )
        if task.lines:
            document["lines"] = list(task.lines)
        if task.document.given:
            document["document"] = typed_value(task.document)
    if sheet.winning_inputs:
        for key in [key for key in document if match(key, _SEARCH_INPUTS)]:
            del document[key]
        for name, value in _added(typed_value(task.inputs), typed_value(sheet.winning_inputs)):
            set_input(document, name, value)
    for name, value in sheet.implied_inputs.items():
        set_input(document, name, typed_value(value))
    for name, step in choices(task, sheet).items():
        set_input(document, name, typed_value(step.value))
    for name, file in _named_files(task, folder) if folder else ():
        set_input(document, name, file)
    return tomlkit.dumps(document)
