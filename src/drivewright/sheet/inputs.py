"""Declaring a calculation's inputs.

The reader, `describe`, `new`, the web form and the reference derive from it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, ClassVar, Self, TypeAlias, TypedDict, Unpack

from drivewright.sheet.units import parse_unit
from drivewright.sheet.value import Named, Value
from drivewright.sheet.watching import WatchedGiven

REQUIRED: Any = type("Required", (), {"__repr__": lambda _: "REQUIRED"})()

# Picks the model of member N from the inputs declared before it, and from what the user wrote in
# that member.
ModelChooser: TypeAlias = "Callable[[Mapping[str, Any], int, Mapping[str, Any]], type[Inputs]]"


class Common(TypedDict, total=False):
    default: Any  # in the field's unit; None makes the input optional
    # The input exists only with these words (one, or a tuple) of earlier inputs.
    when: Mapping[str, Any]


class Limits(Common, total=False):
    low: float  # included; without it a number must be above zero
    high: float
    signed: bool  # any sign, and zero
    suffixes: tuple[str, ...]  # tags that may follow a pure number, such as HB


@dataclass(kw_only=True)
class Field:
    default: Any = REQUIRED
    when: Mapping[str, Any] = field(default_factory=dict)
    name: str = ""

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, inputs: Inputs | None, owner: type) -> Any:
        """Reached at the first reading of a default, or of a watched input. The value is kept."""
        if inputs is None:
            return self
        if self.name in inputs.given:
            given = inputs.__dict__[self.name] = inputs.given[self.name]
            return given
        if self.default is REQUIRED:
            raise AttributeError(f"{owner.__name__}.{self.name} is required")
        value = inputs.__dict__[self.name] = (
            None if self.default is None else self.adopt(self.default, self.name)
        )
        return value

    def adopt(self, value: Any, name: str) -> Any:
        """Bring a value that a program passes into the form that a calculation reads."""
        return value

    @cached_property
    def is_flat(self) -> bool:
        """Whether it holds no table whose defaults a note would list. A catalogue's are not."""
        if isinstance(self, ListOf):
            return self.from_file or self.item.is_flat
        return isinstance(self, Quantity | Word | Flag | Text)

    def applies(self, word_of: Callable[[str], Any]) -> bool:
        return all(
            word_of(name) in (words if isinstance(words, tuple) else (words,))
            for name, words in self.when.items()
        )


@dataclass(kw_only=True)
class Quantity(Field):
    unit: str = ""
    symbol: str = ""
    low: float | None = None
    high: float | None = None
    signed: bool = False
    whole: bool = False
    suffixes: tuple[str, ...] = ()

    def adopt(self, value: Any, name: str) -> Named:
        unit = parse_unit(self.unit)
        if isinstance(value, Value):
            return Named(value.si, value._accepting(unit), self.symbol, name, value)
        return Named(value * unit.scale, unit, self.symbol, name)


@dataclass(kw_only=True)
class Word(Field):
    options: tuple[str, ...]
    spelling: Callable[[str], str] | None = None
    translated: bool = True


@dataclass(kw_only=True)
class Flag(Field):
    pass


@dataclass(kw_only=True)
class Text(Field):
    longest: int = 2000


@dataclass(kw_only=True)
class ListOf(Field):
    item: Field
    fewest: int = 0
    most: int = 1000
    from_file: bool = False

    def adopt(self, value: Any, name: str) -> tuple[Any, ...]:
        items = tuple(self.item.adopt(item, f"{name}.{n}") for n, item in enumerate(value, 1))
        if isinstance(self.item, Quantity) and (symbol := self.item.symbol):
            for n, item in enumerate(items, 1):
                item.symbol = f"{symbol}{n}" if "_" in symbol else f"{symbol}_{n}"
        return items


@dataclass(kw_only=True)
class Row(Field):
    items: tuple[Field, ...]

    def adopt(self, value: Any, name: str) -> tuple[Any, ...]:
        return tuple(item.adopt(cell, name) for item, cell in zip(self.items, value, strict=True))


@dataclass(kw_only=True)
class Either(Field):
    forms: tuple[Field, ...]


@dataclass(kw_only=True)
class Subtable(Field):
    model: type[Inputs]

    def adopt(self, value: Any, name: str) -> Inputs:
        return value if isinstance(value, Inputs) else self.model(**value)


@dataclass(kw_only=True)
class Keyed(Field):
    item: Field
    most: int = 1000

    def adopt(self, value: Any, name: str) -> dict[str, Any]:
        return {key: self.item.adopt(item, f"{name}.{key}") for key, item in value.items()}


@dataclass(kw_only=True)
class Numbered(Field):
    model: type[Inputs] | ModelChooser
    most: int = 100

    def adopt(self, value: Any, name: str) -> dict[int, Any]:
        return dict(value)


class Inputs:
    """Subclass it with one field per input. Programs pass values by name; None means not given."""

    fields: ClassVar[dict[str, Field]] = {}
    vocabulary: ClassVar[str] = ""  # whose words label these inputs when another kind nests them

    def __init_subclass__(cls) -> None:
        cls.fields = {
            name: declared
            for base in reversed(cls.__mro__)
            for name, declared in vars(base).items()
            if isinstance(declared, Field)
        }

    def __init__(self, **values: Any) -> None:
        fields = self.fields
        self.given: dict[str, Any] = {
            name: fields[name].adopt(value, name)
            for name, value in values.items()
            if value is not None
        }
        self.__dict__.update(self.given)

    def with_(self, **changes: Any) -> Self:
        """A copy with some inputs changed."""
        return type(self)(**{**self.given, **changes})

    def unread(self) -> Self:
        """A copy for one run to read, so that runs never see each other's use of defaults."""
        copy = object.__new__(type(self))
        copy.given = {
            name: value if self.fields[name].is_flat else _unread(value)
            for name, value in self.given.items()
        }
        copy.__dict__.update(copy.given)
        return copy

    def tables(self, prefix: str = "") -> Iterator[tuple[str, Inputs]]:
        """These inputs and each table given in them, with the prefix of its dotted names."""
        yield prefix, self
        for name, value in dict.items(self.given):
            if not self.fields[name].is_flat:
                for place, table in _placed_tables(value, f"{prefix}{name}."):
                    yield from table.tables(place)

    def start_watching(self) -> None:
        """Keep track of which given inputs are read. Only for a copy from `unread`."""
        for _, table in list(self.tables()):
            table.__dict__ = {"given": WatchedGiven(table.given)}

    def stop_watching(self) -> list[str]:
        """The dotted names of the given inputs that were never read."""
        unread: list[str] = []
        for prefix, table in list(self.tables()):
            watched = table.given
            assert isinstance(watched, WatchedGiven)
            table.given = watched.plain()
            table.__dict__.update(table.given)
            if not any(prefix.startswith(f"{outer}.") for outer in unread):
                unread += [prefix + name for name in table.given if name in watched.unread]
        return unread

    def read_so_far(self) -> Iterator[tuple[Inputs, dict[str, Any]]]:
        """These inputs and each table in them, with what was given and the defaults read."""
        known = self.__dict__
        values = {name: known[name] for name in self.fields if known.get(name) is not None}
        yield self, values
        for name, value in values.items():
            if not self.fields[name].is_flat:
                for _, table in _placed_tables(value, ""):
                    yield from table.read_so_far()

    @classmethod
    def misfits(cls, given: Mapping[str, Any]) -> Iterator[Field]:
        """The inputs that are given though a word rules them out, or are required and missing."""

        def word_of(name: str) -> Any:
            return given.get(name, cls.fields[name].default)

        for name, declared in cls.fields.items():
            if name in given:
                if declared.when and not declared.applies(word_of):
                    yield declared
            elif declared.default is REQUIRED and declared.applies(word_of):
                yield declared


def _unread(value: Any) -> Any:
    if isinstance(value, Inputs):
        return value.unread()
    if isinstance(value, dict):
        return {key: _unread(member) for key, member in value.items()}
    return tuple(map(_unread, value)) if isinstance(value, tuple) else value


def _placed_tables(value: object, prefix: str) -> Iterator[tuple[str, Inputs]]:
    if isinstance(value, Inputs):
        yield prefix, value
    elif isinstance(value, dict | tuple):
        for key, member in value.items() if isinstance(value, dict) else enumerate(value, 1):
            yield from _placed_tables(member, f"{prefix}{key}.")


def pins_of(model: type[Inputs], *extra: type[Inputs], without: Iterable[str] = ()) -> type[Inputs]:
    """A model in which every input of `model` is optional: what a whole machine lets the user pin
    in a part.
    """
    left_out = set(without)
    fields = {
        name: replace(f, default=None, when={})
        for name, f in model.fields.items()
        if name not in left_out
    }
    for other in extra:
        fields |= {name: replace(declared) for name, declared in other.fields.items()}
    return type(f"{model.__name__}Pins", (Inputs,), {**fields, "vocabulary": model.vocabulary})


def quantity(unit: str, symbol: str, **limits: Unpack[Limits]) -> Any:
    """A number in `unit` (`""` for a pure one), printed in that unit under `symbol`."""
    return Quantity(unit=unit, symbol=symbol, **limits)


def count(symbol: str, **limits: Unpack[Limits]) -> Any:
    """A whole number."""
    return Quantity(symbol=symbol, whole=True, **limits)


def optional(unit: str, symbol: str, **limits: Unpack[Limits]) -> Any:
    """A quantity that may be left out. Named like a look-up or a choice, it pins that step."""
    limits["default"] = None
    return quantity(unit, symbol, **limits)


def word(*options: str, **common: Unpack[Common]) -> Any:
    """One of some words, each with an entry in `[options]`."""
    return Word(options=options, **common)


def code(
    *options: str, spelling: Callable[[str], str] | None = None, **common: Unpack[Common]
) -> Any:
    """One of some designations, such as belt sections.

    `spelling` maps what was typed to an option.
    """
    return Word(options=options, spelling=spelling, translated=False, **common)


def flag(**common: Unpack[Common]) -> Any:
    common.setdefault("default", False)
    return Flag(**common)


def text(**common: Unpack[Common]) -> Any:
    """Free text, kept as typed."""
    return Text(**common)


def list_of(item: Field, fewest: int = 0, most: int = 1000, **common: Unpack[Common]) -> Any:
    """A list, read as a tuple."""
    return ListOf(item=item, fewest=fewest, most=most, **common)


def row(*items: Field, **common: Unpack[Common]) -> Any:
    """A short list with a field per place, such as a point's x and y."""
    return Row(items=items, **common)


def either(*forms: Field, **common: Unpack[Common]) -> Any:
    """The first of these forms that reads."""
    return Either(forms=forms, **common)


def subtable(model: type[Inputs], **common: Unpack[Common]) -> Any:
    """A nested table. With `default={}` it reads as a model with nothing given."""
    return Subtable(model=model, **common)


def keyed(item: Field, most: int = 1000, **common: Unpack[Common]) -> Any:
    """A table whose keys are the user's own names, read as a dict."""
    return Keyed(item=item, most=most, **common)


def numbered(model: type[Inputs] | ModelChooser, most: int = 100) -> Any:
    """Tables `name.1`, `name.2`, ..., read as a dict by number."""
    return Numbered(model=model, most=most, default={})


def catalog(model: type[Inputs]) -> Any:
    """The user's own catalogue rows: the name of a CSV or XLSX file, or a list of tables."""
    return ListOf(item=Subtable(model=model), most=100_000, from_file=True, default=())
