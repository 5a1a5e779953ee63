"""The ranges and the usual values that the textbook advises."""

from drivewright.sheet import Named, Sheet, Value, constant, label, message


def warn_outside(sheet: Sheet, value: Value, low: float, high: float | None = None) -> None:
    """Warn of an input or result outside the advised range, which is in that value's own unit."""
    assert isinstance(value, Named)
    least = constant(low, value.unit.name)
    most = constant(high or low, value.unit.name)
    if high is None and value < least:
        sheet.warn("below_advice", name=label(value.name), value=value, low=least)
    elif high is not None and not least <= value <= most:
        sheet.warn("outside_advice", name=label(value.name), value=value, low=least, high=most)


def usual(sheet: Sheet, name: str, symbol: str, number: float, unit: str = "") -> Named:
    """A default that depends on another input, and so is stated in the note."""
    return sheet.choose(name, symbol, constant(number, unit), message("usual_value"))
