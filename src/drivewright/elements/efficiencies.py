"""The usual efficiencies and ratios of the elements of a drive."""

from drivewright.catalogs import table
from drivewright.sheet import Reading, Value, option

ELEMENTS = table("drives/elements")
REDUCERS = table("drives/reducers")


def usual_efficiency(element: str, ratio: Value) -> Reading:
    """A worm's efficiency falls as its ratio grows."""
    rows = ELEMENTS.where(element=element).rows
    row = next(row for row in rows if "top_ratio" not in row or ratio <= row["top_ratio"])
    return row.read("efficiency", option(element), *([ratio] if len(rows) > 1 else []))
