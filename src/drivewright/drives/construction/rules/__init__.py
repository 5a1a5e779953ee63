"""Those rules of a buildable reducer that are arithmetic on its design.

They change no design and fail no check. The rest need solids, and share this numbering.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from drivewright.drives.construction.rules import location, machining, surroundings
from drivewright.drives.model import DriveDesign, Shaft
from drivewright.sheet import Message

RULES: Mapping[int, Callable[[DriveDesign, Shaft], bool]] = {
    4: machining.steps_rise,
    5: surroundings.goes_in,
    6: location.is_held_both_ways,
    7: location.rests_on_one_face,
    8: location.faces_overlap,
    9: location.rings_are_met_squarely,
    10: location.play_can_be_set,
    11: machining.keyways_are_clear,
    12: machining.hob_spares_faces,
    13: machining.sizes_are_standard,
    14: machining.seals_run_on_lands,
    16: surroundings.caps_lie_on_bosses,
    19: surroundings.ends_are_clear,
    20: surroundings.gets_oil,
    21: surroundings.oil_stays_in,
}


@dataclass(frozen=True, slots=True)
class BrokenRule:
    """It may be the user's own doing, `by_pin`, where sizes of that shaft are pinned."""

    number: int
    shaft: int
    what: Message
    by_pin: bool


def broken_rules(design: DriveDesign) -> list[BrokenRule]:
    return [
        BrokenRule(rule, number, _telling(design, rule, number), shaft.has_pins)
        for number, shaft in design.shafts.items()
        if shaft.in_reducer
        for rule, holds in RULES.items()
        if not holds(design, shaft)
    ]


def _telling(design: DriveDesign, rule: int, shaft: int) -> Message:
    arguments = {"shaft": design.layout.shaft_title(shaft)}
    return Message(f"broken_rule_{rule}", arguments, vocabulary="reducer-rules")
