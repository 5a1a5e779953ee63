"""A calculation's inputs, flattened for printing."""

from collections.abc import Iterator, Mapping
from typing import Any

from drivewright.sheet import Inputs, Message, Sheet
from drivewright.sheet import inputs as declared
from drivewright.words import Span, Words
from drivewright.words.wording import lowered


def given_items(
    sheet: Sheet,
    words: Words,
    table: Inputs | None = None,
    path: str = "",
    lead: tuple[Span, ...] = (),
) -> Iterator[tuple[str, list[Span], object, bool]]:
    """(dotted name, label, value to show, whether it is a default) for each input that was given or
    used.
    """
    inputs = table or sheet.inputs
    assert inputs is not None
    words = words.within(type(inputs))
    for name, value in sheet.used(inputs).items():
        field, dotted = inputs.fields[name], f"{path}{name}"
        if value in ((), {}) or getattr(field, "from_file", False) or name == "lines":
            continue
        if (
            not path
            and name not in inputs.given
            and not field.applies(lambda other: getattr(inputs, other))
        ):
            continue
        label = words.spans(Message(dotted, group="names"))
        label = [*lead, *(lowered(label) if lead else label)]
        members = dict(enumerate(value, 1)) if isinstance(value, tuple) else value
        if isinstance(value, Inputs):
            yield from given_items(sheet, words, value, f"{dotted}.", (*label, ": "))
        elif isinstance(members, Mapping) and (members is value or isinstance(members[1], Inputs)):
            for key, member in members.items():
                title = [*label, f" {key}"]
                if not isinstance(member, Inputs):
                    yield (
                        f"{dotted}.{key}",
                        title,
                        _worded(getattr(field, "item", field), member, words),
                        False,
                    )
                elif items := list(given_items(sheet, words, member, f"{dotted}.{key}.")):
                    yield f"{dotted}.{key}", title, _Told(told(items, words)), False
        else:
            yield dotted, label, _worded(field, value, words), name not in inputs.given


def main_items(sheet: Sheet, words: Words) -> list[tuple[str, list[Span], object, bool]]:
    """What is worth a sentence: no flag that is off, and no list of tables, which the part's own
    tables show.
    """
    listed = {
        name for name, value in sheet.pins.items() if isinstance(value, tuple) and len(value) > 1
    }
    return [
        (name, label, value, by_default)
        for name, label, value, by_default in given_items(sheet, words)
        if value is not False
        and not (value is True and by_default)
        and not (isinstance(value, _Told) and name.partition(".")[0] in listed)
    ]


class _Told(list[Span]):
    """A member's inputs, already in words."""


def told(items: list[tuple[str, list[Span], object, bool]], words: Words) -> list[Span]:
    """`label symbol = value; ...`"""
    spans: list[Span] = []
    for _, label, value, _ in items:
        joint = " " if getattr(value, "symbol", "") else " — "
        spans += ["; ", *lowered(label), joint, *shown(value, words, "full")]
    return spans[1:]


def shown(value: Any, words: Words, style: str = "") -> list[Span]:
    if isinstance(value, _Told):
        return list(value)
    if isinstance(value, list) and any(isinstance(item, list) for item in value):
        return [span for item in value for span in ("; ", "(", *shown(item, words), ")")][1:]
    return words.show(value, "" if isinstance(value, list) else style)


def _worded(field: declared.Field, value: Any, words: Words) -> Any:
    if isinstance(value, list | tuple):
        forms = (
            field.items
            if isinstance(field, declared.Row)
            else [getattr(field, "item", field)] * len(value)
        )
        return [_worded(form, item, words) for form, item in zip(forms, value, strict=True)]
    forms = field.forms if isinstance(field, declared.Either) else (field,)
    translated = any(
        isinstance(f, declared.Word) and f.translated and value in f.options for f in forms
    )
    if translated:
        return Message(value, {}, "options", words.vocabulary)
    return (
        words.word(value) if isinstance(value, str) and field.name.endswith("material") else value
    )
