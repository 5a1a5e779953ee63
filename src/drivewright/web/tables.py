"""A task's text and the table that the form edits, kept in step.

The form's table spells every name and word the one declared way. The text keeps the user's
spellings and comments.
"""

import math
from collections.abc import Mapping, MutableMapping
from contextlib import suppress
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from drivewright.sheet import AnyKind, Inputs, list_of, subtable, text
from drivewright.sheet import inputs as declared
from drivewright.task.description import toml_value
from drivewright.task.document import DocumentSettings
from drivewright.task.errors import Unreadable
from drivewright.task.fields import Reader, member_model, nested
from drivewright.task.files import parse_table
from drivewright.task.kinds import KINDS, load_kind
from drivewright.task.spelling import match

_EXACT_IN_JAVASCRIPT = 2**53
_LINE_WIDTH = 80


class Extras(Inputs):
    """What every task may hold beside the inputs of its kind."""

    lines: tuple[str, ...] = list_of(text(), most=2000, default=())
    document: Inputs = subtable(DocumentSettings, default={})


def kind_of(table: Mapping[str, Any]) -> AnyKind | None:
    typed = table.get(match("kind", table) or "")
    name = match(typed, KINDS) if isinstance(typed, str) else None
    return load_kind(name) if name else None


def form_table(table: Mapping[str, Any]) -> dict[str, Any]:
    """What cannot be recognised stays as it was typed, for the form to show with its fault."""
    plain: dict[str, Any] = _plain(table)
    if (kind := kind_of(plain)) is None:
        return plain
    del plain[match("kind", plain) or ""]
    return {
        "kind": kind.name,
        **_respelled_table(Extras.fields | kind.model.fields, plain, kind.name),
    }


def _plain(value: Any) -> Any:
    """A value that survives JSON and TOML alike."""
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items() if item is not None}
    if isinstance(value, list | tuple):
        return ["" if item is None else _plain(item) for item in value]
    if isinstance(value, int):
        return value if abs(value) < _EXACT_IN_JAVASCRIPT else str(value)
    return value if isinstance(value, float) and math.isfinite(value) else str(value)


def _respelled_table(
    fields: Mapping[str, declared.Field], table: Mapping[str, Any], vocabulary: str
) -> dict[str, Any]:
    typed: dict[str, Any] = {}
    for key, value in nested(table):
        name = match(key, fields)
        typed[name if name and name not in typed else key + " " * (key in typed)] = value
    for name, field in fields.items():
        if name in typed:
            typed[name] = _respelled(
                field, typed[name], typed, "document" if name == "document" else vocabulary
            )
    return typed


def _respelled(
    field: declared.Field, value: object, siblings: Mapping[str, object], vocabulary: str
) -> object:
    match field, value:
        case declared.Word() | declared.Flag(), _:
            alone = type("Alone", (Inputs,), {"value": _unconditional(field)})
            read = Reader(vocabulary, None).read(alone, {"value": value})
            return read.given["value"] if read else value
        case declared.Subtable(), dict():
            return _respelled_table(field.model.fields, value, vocabulary)
        case declared.ListOf(), list():
            return [_respelled(field.item, item, siblings, vocabulary) for item in value]
        case declared.Keyed(), dict():
            return {
                key: _respelled(field.item, item, siblings, vocabulary)
                for key, item in value.items()
            }
        case declared.Numbered(), dict() | list():
            members = (
                {str(n): one for n, one in enumerate(value, 1)}
                if isinstance(value, list)
                else dict(nested(value))
            )
            return {
                key: _respelled_table(
                    model_of_member(field, siblings, int(key), member).fields, member, vocabulary
                )
                if key in map(str, range(1, field.most + 1)) and isinstance(member, dict)
                else member
                for key, member in members.items()
            }
    return value


def _unconditional(field: declared.Word | declared.Flag) -> declared.Field:
    if isinstance(field, declared.Flag):
        return declared.Flag()
    return declared.Word(
        options=field.options, spelling=field.spelling, translated=field.translated
    )


def layout_of(table: Mapping[str, object]) -> list[str]:
    layout = table.get("layout")
    return list(map(str, layout)) if isinstance(layout, list) else []


def document_setting(table: Mapping[str, Any], name: str) -> str:
    document = table.get("document")
    setting = document.get(name) if isinstance(document, dict) else None
    return setting if isinstance(setting, str) else ""


def model_of_member(
    field: declared.Numbered, siblings: Mapping[str, object], number: int, typed: object
) -> type[Inputs]:
    earlier = {**siblings, "layout": layout_of(siblings)}
    return member_model(field, earlier, number, typed if isinstance(typed, dict) else {})


def rewritten(task_text: str, table: Mapping[str, Any]) -> str:
    """The text of `table`, made from an earlier text with the fewest changes."""
    wanted = form_table(table)
    with suppress(Unreadable, TOMLKitError, KeyError, TypeError, ValueError):
        before = form_table(parse_table(task_text))
        wanted = _in_order_of(before, wanted)
        document = tomlkit.parse(task_text)
        _change_table(document, before, wanted)
        if _same(form_table(parse_table(changed := tomlkit.dumps(document))), wanted):
            return changed
    # JSON, or a shape that cannot be edited in place: the values matter more than the comments.
    return tomlkit.dumps(wanted)


def _same(one: Any, other: Any) -> bool:
    if isinstance(one, dict) and isinstance(other, dict):
        return one.keys() == other.keys() and all(_same(one[key], other[key]) for key in one)
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(_same, one, other))
    return bool(one == other) and isinstance(one, bool) == isinstance(other, bool)


def _in_order_of(before: Any, after: Any) -> Any:
    """JavaScript sorts keys that are numbers, but the first link is the crank.

    A renamed member keeps its place.
    """
    if not (isinstance(before, dict) and isinstance(after, dict)):
        return after
    gone = before.keys() - after.keys()
    new = after.keys() - before.keys()
    renamed = dict(zip(gone, new, strict=True)) if len(gone) == len(new) == 1 else {}
    order = [*(renamed.get(key, key) for key in before), *after]
    return {
        key: _in_order_of(before.get(key), after[key])
        for key in dict.fromkeys(order)
        if key in after
    }


def _change_table(
    target: MutableMapping[str, object], before: dict[str, object], after: dict[str, object]
) -> None:
    for key in before.keys() - after.keys():
        del target[match(key, target) or key]
    for key, value in after.items():
        if key in before:
            _change(target, match(key, target) or key, before[key], value)
        else:
            target[key] = _item(value)


def _only_appends(before: dict[str, object], after: dict[str, object]) -> bool:
    is_new = [key not in before for key in after]
    return is_new == sorted(is_new)


def _change(target: Any, key: str | int, before: Any, after: Any) -> None:
    if _same(before, after):
        return
    if (
        isinstance(before, dict)
        and isinstance(after, dict)
        and isinstance(target[key], MutableMapping)
        and _only_appends(before, after)
    ):
        _change_table(target[key], before, after)
    elif isinstance(before, list) and isinstance(after, list) and len(before) == len(after):
        for place, (old, new) in enumerate(zip(before, after, strict=True)):
            _change(target[key], place, old, new)
    else:
        target[key] = _item(after)


def _item(value: object) -> object:
    if not isinstance(value, list):
        return value
    line = toml_value(value)
    return tomlkit.array(line).multiline(len(line) > _LINE_WIDTH)
