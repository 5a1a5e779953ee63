"""A rated shaft, and the part that its inputs describe."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise

from drivewright.elements.joints.hubs import (
    END_HUB_LENGTH,
    KEY_MARGIN,
    Joint,
    Keyway,
    standard_keyway,
)
from drivewright.elements.shafts.inputs import Section, Shaft
from drivewright.elements.shafts.profile import Profile
from drivewright.elements.shafts.turned import (
    SEAT_FIT,
    USUAL_ROUGHNESS,
    ShaftSteel,
    ShaftStep,
    TurnedShaft,
    merged,
    step_number_at,
)
from drivewright.geometry.tolerance import tidy
from drivewright.sheet import Refusal, Value, in_mm
from drivewright.sheet.records import Check

_PRESS_FIT = "p6"


@dataclass(frozen=True, slots=True)
class RatedSection:
    """`keyway` is its width and depth. A section that carries no stress has no safety factor."""

    given: Section
    equivalent_moment: Value
    keyway: tuple[Value, Value] | None = None
    fatigue_safety_factor: Value | None = None
    checks: Sequence[Check] = ()


@dataclass(frozen=True, slots=True, kw_only=True)
class ShaftDesign:
    """In the stated sense of rotation. A first sizing, with no segments, has no mass.

    `sections` are the listed ones. `further_sections` are not listed, but weaker or failing.
    """

    given: Shaft
    profile: Profile
    steel: ShaftSteel | None
    sections: Sequence[RatedSection]
    further_sections: Sequence[RatedSection]
    axial_reaction: Value
    mass: Value | None

    @property
    def fatigue_safety_factor(self) -> Value | None:
        """Of the weakest section."""
        rated = (*self.sections, *self.further_sections)
        factors = filter(None, (section.fatigue_safety_factor for section in rated))
        return min(factors, key=lambda factor: factor.si, default=None)

    def fillets(self, steps: Sequence[ShaftStep]) -> list[tuple[float, float]]:
        """The (station, radius) of each shoulder of these steps whose fillet was rated."""
        radii = {
            tidy(in_mm(section.position)): tidy(in_mm(section.fillet_radius))
            for section in (*self.given.sections, *(rated.given for rated in self.further_sections))
            if section.fillet_radius
        }
        shoulders = [
            tidy(left.end) for left, right in pairwise(steps) if left.diameter != right.diameter
        ]
        return [(station, radii[station]) for station in shoulders if station in radii]


def plain_part(shaft: Shaft) -> TurnedShaft:
    """The segments as they are given."""
    lengths = (segment.length.to("mm") for segment in shaft.segments)
    ends = [tidy(end) for end in accumulate(lengths, initial=0.0)]
    steps = [
        ShaftStep(
            start, end, in_mm(segment.diameter), bore=in_mm(segment.bore) if segment.bore else 0
        )
        for segment, (start, end) in zip(shaft.segments, pairwise(ends), strict=True)
    ]
    added = shaft.teeth_mass.to("kg") if shaft.teeth_mass else 0
    return TurnedShaft(steps=steps, density=shaft.density, added_mass=added)


def finished_part(design: ShaftDesign) -> TurnedShaft:
    """A task gives no keyway's length, and no fit: these are the usual ones."""
    if not design.given.segments:
        raise Refusal("segments", "needed_to_draw")
    part = plain_part(design.given)
    steps = list(part.steps)
    for support in design.given.supports:
        n = step_number_at(steps, support.to("mm"))
        steps[n] = steps[n].as_seat()

    joints: list[tuple[float, Joint]] = []
    hardened = []
    for rated in design.sections if design.given.sections else ():
        section = rated.given
        station = section.position.to("mm")
        n = step_number_at(steps, station)
        steps[n] = _finished_for(section, steps[n])
        if section.hardening_factor and section.hardening_factor > 1:
            hardened.append((station, float(section.hardening_factor)))
        if rated.keyway:
            middle, keyway = _keyway(section, steps[n], *map(in_mm, rated.keyway))
            if all(abs(middle - other) > keyway.length for other, _ in joints):
                joints.append((middle, keyway))

    steps = merged(steps)
    return replace(
        part,
        steps=steps,
        joints=sorted(joints, key=lambda joint: joint[0]),
        fillets=design.fillets(steps),
        steel=design.steel,
        hardened=hardened,
    )


def _finished_for(section: Section, step: ShaftStep) -> ShaftStep:
    fit = SEAT_FIT if section.keyway or section.bearing_seat else ""
    asked = section.roughness_ra.to("um") if section.roughness_ra else USUAL_ROUGHNESS
    return replace(
        step,
        fit=step.fit or (_PRESS_FIT if section.press_fit else fit),
        roughness=min(asked, step.roughness or asked),
    )


def _keyway(section: Section, step: ShaftStep, width: float, depth: float) -> tuple[float, Keyway]:
    """The station of its middle, as near to the section as its step allows, and its sizes."""
    room = min(step.length, END_HUB_LENGTH * step.diameter + KEY_MARGIN)
    usual = standard_keyway(step.diameter, room) or Keyway(width, width, depth, depth, 0.8 * room)
    rounded = section.keyway == "end-mill" and usual.length > width
    middle = min(max(section.position.to("mm"), step.start + room / 2), step.end - room / 2)
    return middle, replace(usual, width=width, shaft_depth=depth, rounded=rounded)
