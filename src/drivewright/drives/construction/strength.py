"""The strength and stiffness of a loaded shaft: which sections are checked, and which fail."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from itertools import groupby, pairwise

from drivewright.drives.construction.loading import (
    OPPOSITE,
    STATED,
    PlacedGrip,
    ShaftLoading,
    as_input,
)
from drivewright.drives.construction.shaft_parts import shaped_shaft
from drivewright.drives.construction.steels import shaft_steel
from drivewright.drives.remedies import Cause, worst_of
from drivewright.drives.stages.base import DRIVEN, DRIVER
from drivewright.drives.stages.gearing import AnyClosedStage, GearStage, Notch
from drivewright.elements.joints.hubs import Keyway
from drivewright.elements.joints.shaft_ends import standard_end
from drivewright.elements.masses import mass_of
from drivewright.elements.shafts.design import RatedSection, ShaftDesign
from drivewright.elements.shafts.shaft import shaft
from drivewright.geometry.outlines import ring_volume
from drivewright.geometry.tolerance import same
from drivewright.sheet import Calculated, Guard

# Recalled from the course handbooks. Slopes are in radians.
_SLOPES = {"tapered-roller": 0.0016, "self-aligning": 0.05, "double-row-roller": 0.018}
_OTHER_SLOPE = 0.005
_SPLINE_NOTCH = Notch(1.7, 2.65)


class Spot(Enum):
    """What lies at a section, and so what must grow if it fails."""

    END = auto()
    HUB = auto()
    SEAT = auto()
    TEETH = auto()


@dataclass(frozen=True)
class _Section:
    spot: Spot
    position: float
    features: dict[str, object]


def _notched(notch: Notch) -> dict[str, object]:
    return {
        "bending_concentration_factor": notch.bending,
        "torsion_concentration_factor": notch.torsion,
    }


def _keyed(keyway: Keyway) -> dict[str, object]:
    """Two opposite keyways take as much from the section's moduli as one of twice the width."""
    if keyway.count == 1:
        return {"keyway": "end-mill"}
    return {
        "keyway": "end-mill",
        "keyway_width": keyway.count * keyway.width,
        "keyway_depth": keyway.shaft_depth,
    }


def _filleted(diameter: float) -> dict[str, object]:
    return {"fillet_radius": standard_end(diameter).fillet}


def _deflection_limit(loading: ShaftLoading, side: int) -> dict[str, object]:
    """Under the `DRIVEN` or the `DRIVER` member of this shaft."""
    stage = loading.stack.stages.get(loading.number - side)
    limit = stage.allowable_deflection(side) if isinstance(stage, GearStage) else None
    return {"allowable_deflection": limit and as_input(limit)}


def _hub_sections(loading: ShaftLoading, placed: PlacedGrip, side: int) -> Iterator[_Section]:
    grip, features = placed.grip, _deflection_limit(loading, side)
    if placed.carries_torque:
        features |= (
            _keyed(grip.joint) if isinstance(grip.joint, Keyway) else _notched(_SPLINE_NOTCH)
        )
    if grip.place.on_end:
        end = next(segment for segment in loading.segments if segment.holds(placed.station))
        shoulder = end.end if end is loading.segments[0] else end.start
        behind = loading.segments[1 if end is loading.segments[0] else -2]
        fillet = {} if same(behind.diameter, end.diameter) else _filleted(end.diameter)
        yield _Section(Spot.END, loading.position(shoulder), fillet)
    elif isinstance(grip.joint, Keyway) or not placed.carries_torque:
        features["press_fit"] = True
    yield _Section(
        Spot.END if grip.place.on_end else Spot.HUB, loading.position(placed.station), features
    )


def _seat_sections(loading: ShaftLoading) -> Iterator[_Section]:
    """Each bearing's middle, and its edge on the side of the gears."""
    at, is_overhung = loading.at, loading.number in loading.brief.layout.bevels
    for station in (*at.bearings, at.face(-1, 1), at.face(1, 1 if is_overhung else -1)):
        yield _Section(Spot.SEAT, loading.position(station), {"bearing_seat": True})


def _teeth_sections(loading: ShaftLoading, stage: AnyClosedStage) -> Iterator[_Section]:
    notch = _notched(stage.notch)
    middle = loading.position(loading.at.driver[0])
    yield _Section(Spot.TEETH, middle, notch | _deflection_limit(loading, DRIVER))
    beside = {"teeth", "neck"} if loading.number in loading.brief.layout.bevels else {"teeth"}
    # Where the teeth end, the thinner of the core and the step takes nearly the same moment.
    for left, right in pairwise(loading.segments):
        roles, place = {left.role, right.role}, loading.position(left.end)
        if roles & beside and not same(left.diameter, right.diameter):
            thinner = min(left, right, key=lambda segment: segment.diameter)
            if thinner.role == "teeth":
                yield _Section(Spot.TEETH, place, notch)
            else:
                spot = Spot.TEETH if thinner.role == "neck" else Spot.SEAT
                yield _Section(spot, place, _filleted(thinner.diameter))


def _sections(loading: ShaftLoading) -> list[_Section]:
    sections: list[_Section] = []
    for n, placed in enumerate(loading.grips()):
        sections += _hub_sections(loading, placed, DRIVEN if n == 0 else DRIVER)
    sections += _seat_sections(loading)
    if stage := loading.stack.gears.get(loading.number):
        sections += _teeth_sections(loading, stage)
    return sorted(sections, key=lambda section: section.position)


class Strength:
    """The shaft rated in each sense of rotation."""

    def __init__(self, loading: ShaftLoading) -> None:
        drive, number = loading.brief.drive, loading.number
        self._loading = loading
        self._sections = _sections(loading)
        self.steel = shaft_steel(loading.brief, number, loading.stack.stages.get(number))
        self.shaped = shaped_shaft(loading)
        cylinders = (ring_volume(part.diameter, 0, part.length) for part in loading.segments)
        plain_mass = mass_of(sum(cylinders), self.shaped.density)
        is_plain = not self.shaped.teeth and not any(step.core for step in self.shaped.steps)
        self._inputs: dict[str, object] = {
            "segments": [
                {"length": as_input(sum(one.length for one in like)), "diameter": diameter}
                for diameter, like in groupby(loading.segments, lambda segment: segment.diameter)
            ],
            "sections": [
                {"position": section.position, **section.features} for section in self._sections
            ],
            "material": self.steel.material,
            "hardness": self.steel.hardness,
            "shaft_steel_catalog": drive.shaft_steel_catalog or None,
            "torque_cycle": "reversed" if drive.reversing else None,
            "overload_factor": drive.overload_factor,
            "required_fatigue_safety_factor": drive.required_fatigue_safety_factor,
            "required_static_safety_factor": drive.required_static_safety_factor,
            "allowable_slope": _SLOPES.get(loading.sizes.bearing.type, _OTHER_SLOPE),
            "teeth_mass": None if is_plain else as_input(max(0, self.shaped.mass - plain_mass)),
        }
        self.senses = [self._rate(sense) for sense in loading.senses]

    def _rate(self, sense: int, **opposite: object) -> Calculated[ShaftDesign]:
        return self._loading.run(
            shaft, {**self._loading.scheme_inputs(sense), **self._inputs, **opposite}
        )

    @property
    def worse_sense(self) -> int:
        factors = [rated.design.fatigue_safety_factor for rated in self.senses]
        return OPPOSITE if factors[0] and factors[-1] and factors[-1] < factors[0] else STATED

    def weakness(self, spot: Spot) -> Cause | None:
        """A section of this sort that is too weak."""
        for rated in self.senses:
            pairs = zip(self._sections, rated.design.sections, strict=True)
            checks = (check for own, found in pairs if own.spot is spot for check in found.checks)
            further = (one for one in rated.design.further_sections if self._spot(one) is spot)
            if cause := worst_of([*checks, *(check for one in further for check in one.checks)]):
                return cause
        return None

    def _spot(self, section: RatedSection) -> Spot:
        """Of a place that was not listed: by the thinner step there."""
        station = self._loading.start + section.given.position.to("mm")
        there = (
            one for one in self._loading.segments if one.start - 0.01 < station < one.end + 0.01
        )
        role = min(there, key=lambda segment: segment.diameter).role
        return {"end": Spot.END, "teeth": Spot.TEETH, "neck": Spot.TEETH}.get(role, Spot.SEAT)

    def stiffness_fault(self) -> Cause | None:
        causes = (worst_of(rated.sheet.faults(Guard.DEFLECTION)) for rated in self.senses)
        return next(filter(None, causes), None)

    @property
    def senses_differ(self) -> bool:
        """They do not if one is only the mirror of the other."""
        first, last = self.senses[0].design, self.senses[-1].design
        if first is last:
            return False
        pairs = zip(first.sections, last.sections, strict=True)
        same_moments = all(one.equivalent_moment == other.equivalent_moment for one, other in pairs)
        return bool(first.axial_reaction.si) or not same_moments

    def in_both_senses(self) -> Calculated[ShaftDesign]:
        """On one sheet, with the worse sense worked out."""
        if not self.senses_differ:
            return self.senses[0]
        other = self._loading.scheme(STATED if self.worse_sense == OPPOSITE else OPPOSITE)
        return self._rate(
            self.worse_sense,
            opposite_loads=other.loads,
            opposite_axial_support=other.axial_support or 1,
        )
