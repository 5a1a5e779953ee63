"""A shaft once the assembly has settled: its final calculations, and what the note must add."""

from drivewright.drives.brief import Brief
from drivewright.drives.construction.assembly import LONGEST_HELD_WORM, Assembly
from drivewright.drives.construction.loading import OPPOSITE
from drivewright.drives.construction.modelling import model_shaft
from drivewright.drives.construction.stations import Stations
from drivewright.drives.construction.steels import other_pinion_steel
from drivewright.geometry.tolerance import tidy
from drivewright.sheet import Sheet, Value, constant
from drivewright.sheet.records import Check


def _span_steps(brief: Brief, number: int, at: Stations) -> Sheet:
    """A pinned span that leaves the parts no room fails; the shaft is rated on the least."""
    sheet = brief.sheet.child()
    own = sheet.member(f"shaft.{number}")
    first, second = at.bearings
    own.report("bearing_span", constant(tidy(second - first), "mm", "l"))
    if pinned := brief.shaft_pins(number).bearing_span:
        own.check("span_room", pinned >= constant(tidy(at.least_span), "mm", "l_min"))
    return sheet


class FinishedShaft:
    def __init__(self, assembly: Assembly, number: int, oil_temperature: Value | None) -> None:
        brief = assembly.brief
        loading = assembly.loadings[number]
        strength = assembly.strengths[number]
        self.number = number
        self.model = model_shaft(assembly, number)
        self.diameter_steps = assembly.sizings[number].final_steps()
        self.span_steps = _span_steps(brief, number, loading.at)
        self.strength = strength.in_both_senses()
        is_warm = self.model.in_reducer
        self.bearings = loading.bearings_in_both_senses(oil_temperature if is_warm else None)
        self.floating = loading.sizes.floating
        self.is_second_fixed = loading.is_second_fixed
        self.grips = [placed.grip for placed in loading.grips() if placed.carries_torque]

        self.senses_differ = strength.senses_differ
        self.is_worse_in_reverse = strength.worse_sense == OPPOSITE
        opposite = self.bearings.design.opposite
        self.bearings_in_other_sense = bool(
            opposite and opposite.life and loading.bearing_sense != strength.worse_sense
        )

        assert self.strength.design.steel is not None
        self.grade = self.strength.design.steel.grade
        self.unlisted_grade = strength.steel.unlisted
        self.other_pinion_grade = other_pinion_steel(
            brief, number, assembly.stages.get(number), self.grade
        )

        span, is_held = loading.at.span, loading.arrangement != "fixed-floating"
        is_long_worm = number in brief.layout.worms and is_held and span > LONGEST_HELD_WORM
        self.long_worm_span: Value | None = constant(span, "mm") if is_long_worm else None
        self.is_tapered_outside = not self.model.in_reducer and loading.sizes.bearing.is_tapered

    @property
    def faults(self) -> list[Check]:
        """Of the shaft, its bearings and its keys."""
        sheets = (self.strength.sheet, self.bearings.sheet, *(grip.sheet for grip in self.grips))
        return [check for sheet in sheets for check in sheet.faults()]
