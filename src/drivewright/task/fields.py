"""Reading a task's values by the fields of a model, collecting every fault."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from drivewright.sheet import Inputs, Message, constant
from drivewright.sheet import inputs as declared
from drivewright.sheet.value import SLACK
from drivewright.task.errors import Fault, Unreadable
from drivewright.task.quantities import LARGEST, native, read_quantity
from drivewright.task.repeats import without_repeats
from drivewright.task.spelling import folded, match, nearest
from drivewright.words import Words
from drivewright.words.vocabulary import find

_TRUE = {folded(word) for word in ("true", "yes", "1", "так", "да", "істина", "истина")}
_FALSE = {folded(word) for word in ("false", "no", "0", "ні", "нет", "хибність", "ложь")}
_MOST_FAULTS = 50


class _Faulty(Exception):
    """Something inside was refused, and its fault is already listed."""


def _within(path: str, name: object) -> str:
    return f"{path}.{name}" if path else str(name)


def allowed_range(field: declared.Quantity) -> Message | None:
    low, high = (
        None if end is None else constant(end, field.unit) for end in (field.low, field.high)
    )
    if low is None and field.whole and high is not None and not field.signed:
        low = constant(1)
    if low is not None:
        key = "range_from" if high is None else "range_between"
    elif field.signed:
        key = "" if high is None else "range_to"
    else:
        key = "range_positive" if high is None else "range_positive_to"
    return Message(key, {"low": low, "high": high}, vocabulary="reading") if key else None


def nested(table: Mapping[Any, Any]) -> list[tuple[str, Any]]:
    """A table's entries, with `"stage.2.ratio" = 3` gathered under `stage`."""
    entries: list[tuple[str, Any]] = []
    groups: dict[str, dict[str, Any]] = {}
    for key, value in table.items():
        first, dot, rest = str(key).partition(".")
        if not dot and not isinstance(value, Mapping):
            entries.append((first, value))
            continue
        if (group := groups.get(folded(first))) is None:
            group = groups[folded(first)] = {}
            entries.append((first, group))
        for inner, item in ({rest: value} if dot else value).items():
            group[inner if inner not in group else f" {inner}"] = item
    return entries


class Reader:
    """`folder` is where catalogue files are looked for; with None, no file is ever opened."""

    def __init__(self, vocabulary: str, folder: Path | None) -> None:
        self.vocabulary = vocabulary
        self.folder = folder
        self.faults: list[Fault] = []
        self.typed: dict[str, Any] = {}
        self.files: list[Path] = []
        self.warnings: list[Message] = []

    def read(self, model: type[Inputs], table: Mapping[Any, Any], path: str = "") -> Inputs | None:
        """The inputs, or None if `faults` has grown."""
        try:
            return self._model(model, table, path)
        except _Faulty:
            return None

    def _fault(self, path: str, typed: object, error: Unreadable) -> None:
        if len(self.faults) < _MOST_FAULTS:
            self.faults.append(Fault(path, error.message, typed))

    def _model(self, model: type[Inputs], table: Mapping[object, object], path: str) -> Inputs:
        outer = self.vocabulary
        self.vocabulary = Words("en", self.vocabulary).within(model).vocabulary
        try:
            return self._fields(model, table, path)
        finally:
            self.vocabulary = outer

    def _fields(self, model: type[Inputs], table: Mapping[Any, Any], path: str) -> Inputs:
        typed, sound = self._by_name(model, table, path)
        values: dict[str, Any] = {}
        for name, field in model.fields.items():
            if name in typed:
                try:
                    values[name] = self._value(field, typed[name], _within(path, name), values)
                except _Faulty:
                    sound = False

        def is_unknown(name: str) -> bool:
            """A word that is missing or at fault rules nothing in or out."""
            is_wanted = name in typed or model.fields[name].default is declared.REQUIRED
            return is_wanted and name not in values

        for field in model.misfits({**typed, **values}):
            if any(map(is_unknown, field.when)):
                continue
            name = _within(path, field.name)
            if field.name in typed:
                error = Unreadable("only_with", condition=condition_text(field))
            else:
                error = Unreadable("missing", label=Message(name, {}, "names", self.vocabulary))
            self._fault(name, typed.get(field.name), error)
            sound = False
        if not sound:
            raise _Faulty
        return model(**values)

    def _by_name(
        self, model: type[Inputs], table: Mapping[object, object], path: str
    ) -> tuple[dict[str, object], bool]:
        typed: dict[str, Any] = {}
        sound = True
        for key, value in nested(table):
            name = match(key, model.fields)
            if name is not None and name not in typed:
                if value is not None:
                    typed[name] = value
                continue
            if len(self.faults) >= _MOST_FAULTS:
                raise _Faulty
            sound = False
            error = (
                Unreadable("given_twice")
                if name
                else unknown("unknown_input", key, list(model.fields))
            )
            self._fault(_within(path, key.strip()[:80]), value, error)
        return typed, sound

    def _value(
        self, field: declared.Field, typed: Any, path: str, earlier: Mapping[str, Any]
    ) -> Any:
        self.typed[path] = typed = native(typed)
        try:
            return self._convert(field, typed, path, earlier)
        except Unreadable as error:
            self._fault(path, typed, error)
            raise _Faulty from None

    def _each(
        self, items: list[tuple[declared.Field, object, str]], earlier: Mapping[str, object]
    ) -> list[object]:
        values, sound = [], True
        for field, typed, path in items:
            try:
                values.append(self._value(field, typed, path, earlier))
            except _Faulty:
                sound = False
                if len(self.faults) >= _MOST_FAULTS:
                    break
        if not sound:
            raise _Faulty
        return values

    def _convert(
        self, field: declared.Field, typed: object, path: str, earlier: Mapping[str, object]
    ) -> object:
        match field:
            case declared.Quantity():
                return _number(field, typed)
            case declared.Word():
                return self._word(field, typed)
            case declared.Flag():
                return _flag(typed)
            case declared.Text():
                return _text(os.fspath(typed) if isinstance(typed, Path) else typed, field.longest)
            case declared.Subtable():
                return self._model(field.model, _table(typed), path)
            case declared.ListOf():
                return self._listed(field, typed, path, earlier)
            case declared.Row():
                cells = zip(
                    field.items, _list(typed, len(field.items), len(field.items)), strict=True
                )
                return self._each(
                    [(form, cell, f"{path}.{n}") for n, (form, cell) in enumerate(cells, 1)],
                    earlier,
                )
            case declared.Keyed():
                return self._keyed(field, typed, path, earlier)
            case declared.Numbered():
                return self._numbered(field, typed, path, earlier)
            case declared.Either():
                return self._either(field, typed, path, earlier)
        raise TypeError(field)

    def _listed(
        self, field: declared.ListOf, typed: object, path: str, earlier: Mapping[str, object]
    ) -> list[object]:
        if field.from_file and isinstance(typed, str | Path):
            typed = self._catalog_rows(field, str(typed))
        items = _list(typed, field.fewest, field.most)
        values = self._each(
            [(field.item, item, f"{path}.{n}") for n, item in enumerate(items, 1)], earlier
        )
        if field.from_file:
            values, warnings = without_repeats(path, items, values)
            self.warnings += warnings
        return values

    def _keyed(
        self, field: declared.Keyed, typed: Any, path: str, earlier: Mapping[str, Any]
    ) -> dict[str, Any]:
        names = [_text(key, 200) for key in _list(list(_table(typed)), 0, field.most)]
        if twice := next((name for name in names if names.count(name) > 1), None):
            raise Unreadable("key_twice", key=twice)
        items = [
            (field.item, item, f"{path}.{name}")
            for name, item in zip(names, typed.values(), strict=True)
        ]
        return dict(zip(names, self._each(items, earlier), strict=True))

    def _word(self, field: declared.Word, typed: object) -> str:
        text = _text(typed, 200)
        if found := match(field.spelling(text) if field.spelling else text, field.options):
            return found
        for option in field.options if field.translated else ():
            if match(text, find(self.vocabulary, "options", option) or ()):
                return option
        raise unknown("unknown_word", text, list(field.options))

    def _numbered(
        self, field: declared.Numbered, typed: object, path: str, earlier: Mapping[str, object]
    ) -> object:
        entries = (
            list(enumerate(typed, 1)) if isinstance(typed, list | tuple) else nested(_table(typed))
        )
        members: dict[int, tuple[declared.Field, Any, str]] = {}
        for key, table in entries:
            digits = str(key).strip()
            number = int(digits) if digits.isascii() and digits.isdigit() and len(digits) < 6 else 0
            if not 1 <= number <= field.most or number in members:
                raise Unreadable("bad_member", key=digits, most=field.most)
            members[number] = (
                declared.Subtable(model=member_model(field, earlier, number, table)),
                table,
                f"{path}.{number}",
            )
        numbers = sorted(members)
        return dict(
            zip(numbers, self._each([members[number] for number in numbers], earlier), strict=True)
        )

    def _either(
        self, field: declared.Either, typed: object, path: str, earlier: Mapping[str, object]
    ) -> object:
        """Report the faults of the form whose shape is that of the value."""
        start, best = len(self.faults), None
        for form in field.forms:
            try:
                return form.adopt(self._value(form, typed, path, earlier), field.name)
            except _Faulty:
                faults, self.faults[start:] = self.faults[start:], []
            if best is None or (faults and faults[0].field != path):
                best = faults
        self.faults += best or []
        raise _Faulty

    def _catalog_rows(self, field: declared.ListOf, name: str) -> list[dict[str, object]]:
        if self.folder is None:
            raise Unreadable("no_files_here")
        from drivewright.task.catalog_files import read_catalog

        assert isinstance(field.item, declared.Subtable)
        self.files.append(path := self.folder / name.replace("\\", "/"))
        model = field.item.model
        return read_catalog(
            path, model, Words("en", self.vocabulary).within(model).vocabulary, field.name
        )


def member_model(
    field: declared.Numbered, earlier: Mapping[str, object], number: int, typed: object
) -> type[Inputs]:
    if isinstance(field.model, type):
        return field.model
    return field.model(
        earlier, number, {folded(key): value for key, value in nested(_table(typed))}
    )


def condition_text(field: declared.Field) -> str:
    """The `when` of a field as it would be typed: `method = useful-stress`."""
    return ", ".join(
        f"{name} = {' | '.join(map(_as_typed, words))}"
        for name, either in field.when.items()
        for words in [either if isinstance(either, tuple) else (either,)]
    )


def unknown(key: str, typed: str, names: list[str], **arguments: object) -> Unreadable:
    """A name that is not among `names`, with the nearest one."""
    guess = nearest(typed, names)
    hint = Message("did_you_mean", {"name": guess}, vocabulary="reading") if guess else ""
    return Unreadable(
        key, hint=hint, allowed=names if len(names) <= 40 else [*names[:40], "…"], **arguments
    )


def _flag(typed: object) -> bool:
    if folded(str(typed)) not in _TRUE | _FALSE:
        raise Unreadable("not_a_flag")
    return folded(str(typed)) in _TRUE


def _number(field: declared.Quantity, typed: Any) -> float:
    number = read_quantity(typed, field.unit, field.suffixes)
    if field.whole and number != round(number):
        raise Unreadable("not_whole")
    too_low = (
        number <= 0 and not field.signed
        if field.low is None
        else number < field.low - SLACK * abs(field.low)
    )
    if too_low or (field.high is not None and number > field.high + SLACK * abs(field.high)):
        raise Unreadable("out_of_range", allowed=allowed_range(field))
    return number


def _text(typed: object, longest: int) -> str:
    if isinstance(typed, bool) or not isinstance(typed, str | int | float):
        raise Unreadable("not_text")
    if isinstance(typed, int) and abs(typed) > LARGEST:
        raise Unreadable("too_extreme")
    text = (f"{typed:.15g}" if isinstance(typed, float) else str(typed)).strip()
    if len(text) > longest:
        raise Unreadable("too_long", most=longest)
    # No document format can hold control characters or lone surrogates.
    if any(
        (letter < " " and letter not in "\t\r\n")
        or "\ud800" <= letter <= "\udfff"
        or letter in "\ufffe\uffff"
        for letter in text
    ):
        raise Unreadable("control_character")
    return text


def _table(typed: object) -> Mapping[object, object]:
    if not isinstance(typed, Mapping):
        raise Unreadable("not_a_table")
    return typed


def _list(typed: Any, fewest: int, most: int) -> list[Any]:
    if getattr(typed, "ndim", 0):
        typed = list(typed)
    if not isinstance(typed, list | tuple):
        raise Unreadable("not_a_list")
    if not fewest <= len(typed) <= most:
        raise Unreadable(
            "list_exactly" if fewest == most else "list_length", fewest=fewest, most=most
        )
    return list(typed)


def _as_typed(word: object) -> str:
    return str(word).lower() if isinstance(word, bool) else str(word)
