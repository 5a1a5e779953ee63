"""The thickness of sheet metal."""

from drivewright.catalogs import series
from drivewright.sheet import Reading, Value, rounded_up

SHEET_METAL = series("appliances/sheet-metal")


def sheet_thickness(required: Value) -> Reading:
    """The next thin sheet, or the next whole millimetre above those."""
    thin = SHEET_METAL.at_least(required, or_largest=True)
    return rounded_up(required, "mm") if thin.beyond else thin
