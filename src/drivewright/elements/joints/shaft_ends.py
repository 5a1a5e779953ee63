"""Standard cylindrical shaft ends, and the shoulders and chamfers that go with a diameter."""

from dataclasses import dataclass
from functools import cache

from drivewright.catalogs import table
from drivewright.geometry.tolerance import exceeds

_END_ROWS = table("drives/shaft-ends")
ENDS = _END_ROWS.series("diameter")


@dataclass(frozen=True, slots=True)
class StandardEnd:
    """In mm. The `fillet` is also the shaft's chamfer; `shoulder` is a height above the end."""

    short: float
    long: float
    fillet: float
    hub_chamfer: float
    shoulder: float
    thread: float


@cache
def standard_end(diameter: float) -> StandardEnd:
    """A diameter that the table lacks takes the next larger row."""
    fitting = (row for row in _END_ROWS if not exceeds(diameter, row["diameter"].number))
    row = next(fitting, _END_ROWS.rows[-1])
    return StandardEnd(*(row[column].number for column in StandardEnd.__slots__))
