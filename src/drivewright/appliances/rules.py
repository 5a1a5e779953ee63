"""What every appliance asks of its inputs: which go together, and the ranges that the textbook advises."""

from drivewright.sheet import Inputs, Named, Refusal, Sheet, Value, constant, label, message


def warn_outside(sheet: Sheet, value: Value, low: float, high: float | None = None) -> None:
    """Warn of an input or result outside the advised range, which is in that value's own unit."""
    assert isinstance(value, Named)
    least, most = constant(low, value.unit.name), constant(high or low, value.unit.name)
    if high is None and value < least:
        sheet.warn("below_advice", name=label(value.name), value=value, low=least)
    elif high is not None and not least <= value <= most:
        sheet.warn("outside_advice", name=label(value.name), value=value, low=least, high=most)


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


def not_with(inputs: Inputs, key: str, *names: str) -> None:
    """Refuse inputs that `key` would override."""
    for name in names:
        if key in inputs.given and name in inputs.given:
            raise Refusal(name, "not_with", inputs=[key])


def exactly_one(inputs: Inputs, *names: str) -> None:
    if sum(name in inputs.given for name in names) != 1:
        raise Refusal(names[0], "give_one_of", inputs=list(names))


def keep_below(field: str, value: Value, limit: Value) -> None:
    if value >= limit:
        raise Refusal(field, "must_be_below", other=limit)


def usual(sheet: Sheet, name: str, symbol: str, number: float, unit: str = "") -> Named:
    """A default that depends on another input, and so is stated in the note."""
    return sheet.choose(name, symbol, constant(number, unit), message("usual_value"))


def warn_unused(sheet: Sheet, inputs: Inputs, *names: str) -> None:
    """For inputs that describe the machine truly, but that this branch of the method does not read."""
    if idle := [name for name in names if name in inputs.given]:
        sheet.warn("not_used", inputs=idle)
