"""A kind's inputs in words: what `describe`, `new` and the reference pages print."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from drivewright.sheet import AnyKind, Inputs
from drivewright.sheet import inputs as declared
from drivewright.task.fields import allowed_range, condition_text
from drivewright.task.writing import typed_value
from drivewright.words import Words

_NESTING = (declared.ListOf, declared.Keyed)


@dataclass(frozen=True)
class InputLine:
    """`form` says what may be typed; `default` is as it would be typed, and empty where there is
    none.
    """

    name: str
    field: declared.Field
    label: str
    symbol: str
    form: str
    default: str
    required: bool
    help: str


def toml_value(value: object) -> str:
    """A value on one line."""
    if isinstance(value, Mapping):
        return (
            "{ "
            + ", ".join(f"{_toml_key(key)} = {toml_value(item)}" for key, item in value.items())
            + " }"
        )
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(toml_value, value)) + "]"
    return json.dumps(value, ensure_ascii=False)


def _toml_key(key: object) -> str:
    return (
        str(key)
        if str(key).isascii() and str(key).replace("_", "").isalnum()
        else toml_value(str(key))
    )


def input_lines(model: type[Inputs], words: Words, path: str = "") -> Iterator[InputLine]:
    """Every input, nested ones under dotted names with N for a member's number or name.

    Required ones come first.
    """
    own, words = words.of("describing"), words.within(model)
    for name, field in sorted(
        model.fields.items(), key=lambda item: item[1].default is not declared.REQUIRED
    ):
        dotted = path + name
        has_default = field.default not in (declared.REQUIRED, None, (), {})
        notes = [words.find("help", dotted) or ""]
        if field.when:
            notes.append(own.text("only_with", condition=condition_text(field)))
        yield InputLine(
            dotted,
            field,
            words.label(dotted),
            words.symbol(getattr(field, "symbol", "")),
            _form(field, own),
            toml_value(typed_value(field.adopt(field.default, name))) if has_default else "",
            field.default is declared.REQUIRED,
            " ".join(filter(None, notes)).replace("$", ""),
        )
        inner = field.item if isinstance(field, _NESTING) else field
        if isinstance(nested := getattr(inner, "model", None), type):
            yield from input_lines(
                nested, words, dotted + ("." if isinstance(field, declared.Subtable) else ".N.")
            )


def _form(field: declared.Field, words: Words) -> str:
    match field:
        case declared.Quantity():
            allowed = allowed_range(field)
            limited = allowed and (field.low is not None or field.high is not None)
            parts = [field.unit or words.text("whole_number" if field.whole else "number")]
            return ", ".join([*parts, words.text(allowed)] if allowed and limited else parts)
        case declared.Word():
            return " | ".join(field.options)
        case declared.Flag():
            return "true | false"
        case declared.ListOf() if field.from_file:
            return words.text("catalog")
        case declared.ListOf():
            return words.text("list", item=_form(field.item, words))
        case declared.Keyed():
            return words.text("keyed", item=_form(field.item, words))
        case declared.Row():
            return "[" + "; ".join(_form(item, words) for item in field.items) + "]"
        case declared.Either():
            return words.text("or").join(_form(form, words) for form in field.forms)
        case declared.Numbered():
            return words.text("numbered", name=field.name)
    return words.text("table" if isinstance(field, declared.Subtable) else "text")


def template(kind: AnyKind, language: str, with_optional: bool = True) -> str:
    """A commented task that runs as it is: the kind's example, then its other inputs behind `#`."""
    words = Words(language, kind.name)
    own = words.of("describing")
    lines = {line.name: line for line in input_lines(kind.model, words)}
    text = [
        f"# {words.get('kind', 'title')}. {words.get('kind', 'summary')}".replace("$", ""),
        f'kind = "{kind.name}"',
    ]
    tables = {name: value for name, value in kind.example.items() if isinstance(value, Mapping)}
    for name, value in kind.example.items():
        if name not in tables:
            text.append(_assignment(name, value, lines[name].label if name in lines else ""))
    if with_optional:
        text += ["", f"# {own.text('optional_inputs')}"]
        for name, line in lines.items():
            if "." not in name and name not in kind.example:
                text.append(
                    f"# {name} = {line.default or '…'}  "
                    f"# {line.label}: {line.form}. {line.help}".rstrip()
                )
    for name, table in tables.items():
        text += ["", f"[{name}]  # {lines[name].label}"]
        for key, value in table.items():
            known = lines.get(f"{name}.{key}")
            text.append(_assignment(_toml_key(key), value, known.label if known else ""))
    if with_optional:
        settings = words.of("document")
        text += [
            "",
            "# [document]",
            f'# language = "{language}"  # {settings.label("language")}: en | uk | ru',
        ]
        text += [
            f'# {name} = ""  # {settings.label(name)}'
            for name in ("title", "author", "checker", "organization")
        ]
    return "\n".join(text) + "\n"


def _assignment(key: str, value: object, label: str) -> str:
    comment = f"  # {label}" if label else ""
    if isinstance(value, list | tuple) and len(toml_value(value)) > 80:
        return "\n".join(
            [f"{key} = [{comment}", *(f"    {toml_value(item)}," for item in value), "]"]
        )
    return f"{key} = {toml_value(value)}{comment}"
