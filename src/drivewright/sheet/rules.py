"""Rules between inputs: which go together, which exclude one another, and which have no effect."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from drivewright.sheet.inputs import Inputs
from drivewright.sheet.messages import Refusal
from drivewright.sheet.sheet import Sheet
from drivewright.sheet.value import Value

Model = TypeVar("Model", bound=type[Inputs])


def only_when(condition: Mapping[str, Any], *names: str) -> Callable[[Model], Model]:
    """Tie inherited inputs to a word, as `when` does for a model's own."""

    def restrict(model: Model) -> Model:
        model.fields |= {name: replace(model.fields[name], when=condition) for name in names}
        return model

    return restrict


def needed(inputs: Inputs, name: str) -> Value:
    """An input that is optional in general, but not in this case."""
    if name not in inputs.given:
        raise Refusal(name, "is_missing")
    value: Value = inputs.given[name]
    return value


def only_with(inputs: Inputs, key: str, *names: str) -> None:
    """Refuse inputs that would have no effect without `key`."""
    if key not in inputs.given and (idle := [name for name in names if name in inputs.given]):
        raise Refusal(key, "needed_with", inputs=idle)


def together(inputs: Inputs, *names: str) -> None:
    """All of these, or none."""
    for name in names:
        only_with(inputs, name, *names)


def at_most_one(inputs: Inputs, *names: str) -> None:
    given = [name for name in names if name in inputs.given]
    if len(given) > 1:
        raise Refusal(given[1], "not_with", inputs=given[:1])


def exactly_one(inputs: Inputs, *names: str) -> None:
    if sum(name in inputs.given for name in names) != 1:
        raise Refusal(names[0], "give_one_of", inputs=list(names))


def keep_below(field: str, value: Value, limit: Value) -> None:
    if value >= limit:
        raise Refusal(field, "must_be_below", other=limit)


def warn_unused(sheet: Sheet, inputs: Inputs, *names: str) -> None:
    """For inputs that describe the part truly, but that this branch of the method does not read."""
    if idle := [name for name in names if name in inputs.given]:
        sheet.warn("not_used", inputs=idle)
