"""The order of a drive's elements from the motor onward. Element N joins shafts N and N + 1."""

from collections.abc import Iterator, Sequence
from enum import Enum, auto
from functools import cached_property

from drivewright.catalogs import Row
from drivewright.elements.efficiencies import ELEMENTS, REDUCERS
from drivewright.sheet import Message, option

_LETTERS = {"spur": "C", "helical": "C", "bevel": "B", "worm": "W"}


class Machine(Enum):
    """What the last shaft turns."""

    DRUM = auto()
    SPROCKET = auto()
    OTHER = auto()

    @staticmethod
    def of(drum: bool, sprocket: bool) -> "Machine":
        return Machine.DRUM if drum else Machine.SPROCKET if sprocket else Machine.OTHER


class Layout:
    """Each tuple lists the numbers of the elements of one sort.

    `closed` stages are those in the reducer, and `open` ones all the rest but the couplings.
    """

    def __init__(self, elements: Sequence[str]) -> None:
        self.elements = tuple(elements)
        self.couplings = self._numbers("coupling")
        self.belts = self._numbers("v-belt", "ribbed-belt", "flat-belt", "timing-belt")
        self.chains = self._numbers("chain")
        self.open_spurs = self._numbers("open-spur")
        self.open_bevels = self._numbers("open-bevel")
        self.cylindrical = self._numbers("spur", "helical")
        self.helical = self._numbers("helical")
        self.bevels = self._numbers("bevel")
        self.worms = self._numbers("worm")
        self.closed = self._numbers(*_LETTERS)
        self.open = tuple(sorted(self.belts + self.chains + self.open_spurs + self.open_bevels))
        self.stages = tuple(sorted(self.closed + self.open))
        self.machine_shaft = len(self.elements) + 1
        self.reducer_shafts = (*self.closed, self.closed[-1] + 1) if self.closed else ()

    def _numbers(self, *names: str) -> tuple[int, ...]:
        return tuple(number for number, element in self if element in names)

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
        letters = "".join(_LETTERS[self[number]] for number in self.closed)
        together = bool(letters) and self.closed[-1] - self.closed[0] == len(letters) - 1
        return letters if together and letters in REDUCERS.words("type") else ""

    @property
    def has_two_worms(self) -> bool:
        return len(self.worms) == 2

    def has_bracket(self, shaft: int) -> bool:
        """A worm before a cylindrical stage ends over it, inside the housing."""
        return shaft in self.worms and shaft + 1 in self.cylindrical

    @property
    def output_side(self) -> int:
        """Along its axis, the side on which the output leaves: the one farther from its wheel.

        After two worms it is parallel to the input, and leaves away from the motor.
        """
        is_last_of_row = len(self.closed) > 1 and self.closed[-1] in self.cylindrical
        return -1 if is_last_of_row or self.has_two_worms else 1

    @property
    def can_stand_upright(self) -> bool:
        """Only a first stage that turns the axis lets the output be vertical."""
        return bool(self.closed) and self.closed[0] in self.bevels + self.worms

    def ratio_range(self, number: int) -> Row:
        """The recommended ratios and the limits of a stage."""
        if number in self.closed:
            return REDUCERS.row(type=_LETTERS[self[number]])
        return ELEMENTS.row(element=self[number])

    def word(self, number: int) -> Message:
        return option(self[number])

    def title(self, number: int) -> Message:
        """The element's name, as a heading has it."""
        return self._name(number, "")

    def of_element(self, number: int) -> Message:
        """Its name in the genitive, to follow a noun."""
        return self._name(number, "of_")

    def _name(self, number: int, case: str) -> Message:
        for train in (self.cylindrical, self.worms):
            if number in train and len(train) > 1:
                ends = {train[0]: "fast_stage", train[-1]: "slow_stage"}
                return _named(case + ends.get(number, "middle_stage"))
        like = self._numbers(self[number])
        if len(like) == 1:
            return _named(f"{case}the_{self[number]}")
        one = _named(f"{case}the_{self[number]}")
        return _named("one_of_several", element=one, number=like.index(number) + 1)

    def shaft_title(self, number: int) -> Message:
        return self._shaft_name(number, "")

    def of_shaft(self, number: int) -> Message:
        return self._shaft_name(number, "of_")

    def _shaft_name(self, number: int, case: str) -> Message:
        inside = self.reducer_shafts
        names = {1: "motor_shaft", self.machine_shaft: "machine_shaft"}
        if inside:
            names |= {inside[0]: "input_shaft", inside[-1]: "output_shaft"}
        if number in names:
            return _named(case + names[number])
        is_inside = number in inside
        like = [
            n for n in range(2, self.machine_shaft) if n not in names and (n in inside) == is_inside
        ]
        one = _named(case + ("middle_shaft" if is_inside else "outside_shaft"))
        if len(like) == 1:
            return one
        return _named("one_of_several", element=one, number=like.index(number) + 1)


def _named(key: str, **arguments: object) -> Message:
    return Message(key, arguments, vocabulary="drive-names")
