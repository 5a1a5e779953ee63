"""The order of a drive's elements, from the motor onward.

Element N lies between shafts N and N + 1.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property

from drivewright.catalogs import Row, table
from drivewright.sheet import Message, Reading, Value, message, option

ELEMENTS = table("drives/elements")
REDUCERS = table("drives/reducers")
LETTERS = {"spur": "C", "helical": "C", "bevel": "B", "worm": "W"}
BELTS = ("v-belt", "ribbed-belt", "flat-belt", "timing-belt")


class Layout:
    def __init__(self, elements: Sequence[str]) -> None:
        self.elements = tuple(elements)
        self.closed = tuple(number for number, element in self if element in LETTERS)
        self.open = tuple(
            number for number, element in self if element not in LETTERS and element != "coupling"
        )

    def __iter__(self) -> Iterator[tuple[int, str]]:
        return enumerate(self.elements, 1)

    def __len__(self) -> int:
        return len(self.elements)

    def __getitem__(self, number: int) -> str:
        """Element `number`; before the first stands the motor, and after the last the machine."""
        return ("motor", *self.elements, "machine")[number]

    @cached_property
    def reducer(self) -> str:
        """The reducer's type, such as `BC`; empty if the closed stages form none."""
        letters = "".join(LETTERS[self[number]] for number in self.closed)
        together = bool(letters) and self.closed[-1] - self.closed[0] == len(letters) - 1
        return letters if together and letters in REDUCERS.words("type") else ""

    def ratio_range(self, number: int) -> Row:
        """The recommended ratios and the limits of a stage."""
        element = self[number]
        return (
            REDUCERS.row(type=LETTERS[element])
            if element in LETTERS
            else ELEMENTS.row(element=element)
        )

    def title(self, number: int) -> Message:
        return message("stage_title", number=number, element=option(self[number]))


def usual_efficiency(element: str, ratio: Value) -> Reading:
    """A worm's efficiency falls as its ratio grows."""
    rows = ELEMENTS.where(element=element).rows
    row = next(row for row in rows if "top_ratio" not in row or ratio <= row["top_ratio"])
    return row.read("efficiency", option(element), *([ratio] if len(rows) > 1 else []))
