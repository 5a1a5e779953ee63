"""A kind's inputs as data from which the page builds its form."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from drivewright.sheet import AnyKind, Inputs
from drivewright.sheet import inputs as declared
from drivewright.sheet.units import DimensionError, parse_unit
from drivewright.task.fields import allowed_range
from drivewright.web.tables import Extras, layout_of, model_of_member
from drivewright.words import Words

Description = dict[str, Any]


def form_of(kind: AnyKind, table: Mapping[str, Any], language: str) -> list[Description]:
    """A `main` input is always in sight; the others are shown when they are given or asked for."""
    fields = []
    for described in _fields(kind.model, "", language, kind.name):
        name = described["name"]
        fields.append({**described, "main": described["required"] or name in kind.example})
        if isinstance(field := kind.model.fields[name], declared.Numbered):
            fields[-1] |= _members(kind, field, table, language)
    lines, document = _fields(Extras, "", language, "web")
    document = {
        **document,
        "fields": [field for field in document["fields"] if field["name"] != "template"],
    }
    own_lines = [] if "lines" in kind.model.fields else [lines]
    return [*fields, *own_lines, document]


def _members(
    kind: AnyKind, field: declared.Numbered, table: Mapping[str, Any], language: str
) -> Description:
    """A drive has a stage for each element of its layout, and a shaft after each."""
    if "layout" not in kind.model.fields or field.name not in ("stage", "shaft"):
        return {}
    words, given = Words(language, kind.name), table.get(field.name)
    members = {}
    for place, element in enumerate(layout_of(table)[: field.most], 1):
        number = place + (field.name == "shaft")
        typed = given.get(str(number)) if isinstance(given, dict) else None
        model = model_of_member(field, table, number, typed)
        title = (
            f"{words.label('shaft')} {number}"
            if field.name == "shaft"
            else f"{number}. {words.word(element)}"
        )
        members[number] = {
            "label": title,
            "fields": _fields(model, f"{field.name}.1.", language, kind.name),
        }
    return {"members": members, "label": words.of("web").text(f"pins_of_{field.name}")}


def _fields(model: type[Inputs], path: str, language: str, vocabulary: str) -> list[Description]:
    words = Words(language, vocabulary).within(model)
    return [
        {
            "name": name,
            "label": _sentence("names", path + name, words) or name,
            "help": _sentence("help", path + name, words),
            "required": field.default is declared.REQUIRED,
            "when": {
                other: [*either] if isinstance(either, tuple) else [either]
                for other, either in field.when.items()
            },
            **_shape(field, path + name, words),
        }
        for name, field in model.fields.items()
    ]


def _sentence(group: str, key: str, words: Words) -> str:
    """The `$` marks stay round its symbols, for the page to set them."""
    return re.sub(
        r"\$([^$]+)\$", lambda symbol: f"${words.symbol(symbol[1])}$", words.find(group, key) or ""
    )


def _shape(field: declared.Field, path: str, words: Words) -> Description:
    default = None if field.default is declared.REQUIRED else field.default
    match field:
        case declared.Quantity():
            allowed = allowed_range(field)
            return {
                "type": "quantity",
                "symbol": words.symbol(field.symbol),
                "unit": words.unit(field.unit),
                "latinUnit": field.unit,
                "range": words.text(allowed) if allowed else "",
                "whole": field.whole,
                "default": words.digits(f"{default:.10g}")
                if isinstance(default, int | float)
                else None,
            }
        case declared.Word():
            names = [words.word(word) if field.translated else word for word in field.options]
            return {
                "type": "word",
                "options": list(zip(field.options, names, strict=True)),
                "default": default,
            }
        case declared.Flag():
            return {"type": "flag", "default": default}
        case declared.Subtable():
            return {
                "type": "table",
                "fields": _fields(field.model, f"{path}.", words.language, words.vocabulary),
            }
        case declared.ListOf():
            item = _shape(field.item, f"{path}.1", words)
            return {"type": "list", "item": item, "most": field.most, "catalog": field.from_file}
        case declared.Keyed():
            return {
                "type": "keyed",
                "item": _shape(field.item, f"{path}.1", words),
                "most": field.most,
            }
        case declared.Row():
            return {"type": "row", "items": [_shape(item, path, words) for item in field.items]}
        case declared.Either():
            return {"type": "either", "forms": [_shape(form, path, words) for form in field.forms]}
        case declared.Numbered():
            model = field.model if isinstance(field.model, type) else Inputs
            fields = _fields(model, f"{path}.1.", words.language, words.vocabulary)
            return {"type": "numbered", "fields": fields, "most": field.most}
    return {"type": "text", "default": default and words.word(str(default))}


def unit_names(table: Mapping[str, Any], language: str) -> dict[str, str]:
    """How this language writes the units that the task spells as our examples and pins do."""
    words, names = Words(language), {}
    for unit in {
        found[1]
        for text in _texts(table)
        if (found := re.fullmatch(r"[-+\d.,e]+ (\S{1,30})", text))
    }:
        with suppress(DimensionError, KeyError, ValueError):
            parse_unit(unit)
            names[unit] = words.unit(unit)
    return names


def _texts(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, Mapping | list):
        for item in value.values() if isinstance(value, Mapping) else value:
            yield from _texts(item)
