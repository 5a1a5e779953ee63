"""A stepped shaft as it is made: the one description that the note weighs and the drawing shows.

Plain numbers are millimetres, and a station is measured from the shaft's left end.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from drivewright.elements.gears.pairs import GearMaterial
from drivewright.elements.joints.hubs import Joint, chamfer_for
from drivewright.elements.masses import STEEL_DENSITY, mass_of
from drivewright.elements.shafts.cut_teeth import CutTeeth
from drivewright.geometry.outlines import Loop, distinct, ring_volume, swept_volume
from drivewright.geometry.plane import arc_points
from drivewright.geometry.tolerance import TOLERANCE, same
from drivewright.sheet import Value

SEAT_FIT = "k6"
SEAT_ROUGHNESS = 0.8  # Ra, µm
USUAL_ROUGHNESS = 1.6  # what the fatigue check assumes
# The radius of a fillet that no check has asked for, under each least diameter of a shaft.
_USUAL_FILLETS = ((10, 0.2), (25, 0.4), (45, 0.6), (math.inf, 1))


@dataclass(frozen=True, slots=True)
class ShaftStep:
    """A cylinder.

    `seat` marks one that carries a bearing; `core` is the root diameter under teeth or splines.
    A `thread` has this pitch. A seal's land has its least `hardness`, in HRC.
    """

    start: float
    end: float
    diameter: float
    fit: str = ""
    roughness: float | None = None
    seat: bool = False
    bore: float = 0
    core: float = 0
    thread: float = 0
    hardness: float = 0

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def volume(self) -> float:
        """Teeth and splines fill half of their ring."""
        gaps = ring_volume(self.diameter, self.core, self.length) / 2 if self.core else 0
        return ring_volume(self.diameter, self.bore, self.length) - gaps

    def holds(self, station: float) -> bool:
        return self.start < station < self.end

    def reaches(self, station: float) -> bool:
        """Whether a station lies on it, or at one of its ends."""
        return self.start - TOLERANCE <= station <= self.end + TOLERANCE

    def as_seat(self) -> "ShaftStep":
        return replace(self, fit=SEAT_FIT, roughness=SEAT_ROUGHNESS, seat=True)


@dataclass(frozen=True, slots=True)
class Groove:
    """Round the shaft: a grinding relief with this `radius`, or with none a retaining ring's."""

    start: float
    end: float
    depth: float
    radius: float = 0


@dataclass(frozen=True, slots=True)
class CenterHole:
    """Of form B with this `size`, or else of form F with a `thread` two diameters deep.

    `cone` is its diameter at the shaft's face.
    """

    size: float
    cone: float
    thread: float = 0


@dataclass(frozen=True, slots=True)
class TabSlot:
    """Along a thread, for the tab of a lock washer."""

    start: float
    end: float
    width: float
    depth: float


@dataclass(frozen=True, slots=True)
class ShaftSteel:
    """What the strength check relied on. Each of these may be unknown."""

    grade: str = ""
    least_hardness: float = 0  # HB
    least_strength: float = 0  # MPa


@dataclass(frozen=True, kw_only=True)
class TurnedShaft:
    """`joints` are (station of the middle, keyway or splines), and `fillets` (station, radius).

    It is made of the `teeth_material` if it has one, and else of the `steel` that it was checked
    as. `hardened` lists (station, factor); `partly_fitted` the steps whose fit is needed only under
    their hubs, with the (start, end) of each. `lead_ins` are the (station, size) of the chamfers
    over which a hub comes onto an inner step, and `run_outs` the (start, end) of each hob's cut.
    """

    steps: Sequence[ShaftStep]
    joints: Sequence[tuple[float, Joint]] = ()
    fillets: Sequence[tuple[float, float]] = ()
    teeth: CutTeeth | None = None
    steel: ShaftSteel | None = None
    teeth_material: GearMaterial | None = None
    density: Value = STEEL_DENSITY
    hob_runs_out: bool = False  # into the shaft beside the teeth
    hardened: Sequence[tuple[float, float]] = ()
    partly_fitted: Sequence[tuple[ShaftStep, Sequence[tuple[float, float]]]] = ()
    grooves: Sequence[Groove] = ()
    lead_ins: Sequence[tuple[float, float]] = ()
    run_outs: Sequence[tuple[float, float]] = ()
    center_holes: tuple[CenterHole, CenterHole] | None = None  # at the left and the right end
    tab_slots: Sequence[TabSlot] = ()
    added_mass: float = 0  # kg, of teeth that are known only by their mass

    @property
    def mass(self) -> float:
        """In kg. Chamfers, fillets and keyways are left out."""
        volume = sum(step.volume for step in self.steps)
        if self.teeth and (cone := self.teeth.cone):
            blank = [(cone.heel_root[0], 0), *cone.tooth[:3], (cone.toe_tip[0], 0)]
            volume += swept_volume(blank) - swept_volume(cone.tooth) / 2
        return mass_of(volume, self.density) + self.added_mass

    @property
    def usual_fillet(self) -> float:
        """Small enough for a bearing's ring to reach its shoulder."""
        least = min(step.diameter for step in self.steps)
        return next(radius for below, radius in _USUAL_FILLETS if least < below)

    @property
    def shoulders(self) -> list[tuple[float, float]]:
        """Each station between steps, with the larger radius there."""
        neighbours = pairwise(self.steps)
        return [(left.end, max(left.diameter, right.diameter) / 2) for left, right in neighbours]

    def step_at(self, station: float) -> ShaftStep:
        return self.steps[step_number_at(self.steps, station)]

    def is_toothed(self, step: ShaftStep) -> bool:
        return self.teeth is not None and step.holds(self.teeth.middle)

    def chamfers(self, step: ShaftStep) -> tuple[float, float]:
        """At a step's left and right ends: on the shaft's ends, and on teeth that stand proud."""
        number = self.steps.index(step)
        return self._chamfer(step, number - 1), self._chamfer(step, number + 1)

    def _chamfer(self, step: ShaftStep, neighbour: int) -> float:
        teeth = self.teeth
        if 0 <= neighbour < len(self.steps):
            if not teeth or not self.is_toothed(step):
                if self.steps[neighbour].diameter >= step.diameter:
                    return 0
                face = step.start if self.steps[neighbour].start < step.start else step.end
                return next((size for at, size in self.lead_ins if same(at, face)), 0)
            stands_proud = step.diameter > self.steps[neighbour].diameter + 2 * teeth.chamfer
            return teeth.chamfer if stands_proud else 0
        if neighbour > 0 and teeth and teeth.cone:
            return 0
        usual = chamfer_for(min(self.steps[0].diameter, self.steps[-1].diameter))
        wall = (step.diameter - step.bore) / 2
        return min(usual, round(min(step.length, wall) / 3, 2))

    def outline(self) -> Loop:
        """From the axis at the left end to the axis at the right, over the tips of any teeth."""
        points: Loop = [(self.steps[0].start, 0)]
        befores, afters = (None, *self.steps[:-1]), (*self.steps[1:], None)
        for before, step, after in zip(befores, self.steps, afters, strict=True):
            radius = step.diameter / 2
            left, right = self.chamfers(step)
            grooves = [cut for cut in self.grooves if step.holds((cut.start + cut.end) / 2)]
            opening = [(step.start, radius - left), (step.start + left, radius)]
            closing = [(step.end - right, radius), (step.end, radius - right)]
            if before and before.diameter > step.diameter:
                opening = self._fillet(step, before, step.start)[::-1]
            if after and after.diameter > step.diameter:
                closing = self._fillet(step, after, step.end)
            if not any(same(cut.start, step.start) for cut in grooves):
                points += opening
            for cut in grooves:
                points += _groove(cut, step)
            if not any(same(cut.end, step.end) for cut in grooves):
                points += closing
        if self.teeth and self.teeth.cone:
            points += self.teeth.cone.tooth[:3]  # the toe is faced flat
        return distinct([*points, (points[-1][0], 0)])

    def _fillet(self, thin: ShaftStep, thick: ShaftStep, station: float) -> Loop:
        """From the thin step up to the shoulder. Too large a radius runs out on its edge."""
        calculated = (radius for at, radius in self.fillets if same(at, station))
        radius = min(next(calculated, self.usual_fillet), 0.9 * thin.length)
        rise = min(radius, (thick.diameter - thin.diameter) / 2)
        toward = 1 if thick.start > thin.start else -1
        sweep = math.acos(1 - rise / radius)
        center = (station - toward * radius * math.sin(sweep), thin.diameter / 2 + radius)
        return arc_points(center, radius, 270, 270 + toward * math.degrees(sweep), 15)


def _groove(cut: Groove, step: ShaftStep) -> Loop:
    """A relief rises at 45° to its step, and takes the place of the fillet at its shoulder."""
    top, bottom = step.diameter / 2, step.diameter / 2 - cut.depth
    if not cut.radius:
        return [(cut.start, top), (cut.start, bottom), (cut.end, bottom), (cut.end, top)]
    if same(cut.start, step.start):
        corner = arc_points((cut.start + cut.radius, bottom + cut.radius), cut.radius, 180, 270, 15)
        return [*corner, (cut.end - cut.depth, bottom), (cut.end, top)]
    corner = arc_points((cut.end - cut.radius, bottom + cut.radius), cut.radius, 270, 360, 15)
    return [(cut.start, top), (cut.start + cut.depth, bottom), *corner]


def step_number_at(steps: Sequence[ShaftStep], station: float) -> int:
    """From 0. At a shoulder it is the thinner step."""
    return min(range(len(steps)), key=lambda n: (not steps[n].reaches(station), steps[n].diameter))


def merged(steps: Sequence[ShaftStep]) -> list[ShaftStep]:
    """Neighbours that are alike become one."""
    kept = [steps[0]]
    for step in steps[1:]:
        if replace(step, start=0, end=0) == replace(kept[-1], start=0, end=0):
            kept[-1] = replace(kept[-1], end=step.end)
        else:
            kept.append(step)
    return kept


def with_teeth(steps: Sequence[ShaftStep], teeth: CutTeeth) -> list[ShaftStep]:
    """The steps, with the one under the teeth brought up to their tips.

    A cone takes its place, from its heel on.
    """
    under = next(n for n, step in enumerate(steps) if step.holds(teeth.middle))
    if not teeth.cone:
        toothed = ShaftStep(steps[under].start, steps[under].end, teeth.tip, "h9", core=teeth.root)
        return [*steps[:under], toothed, *steps[under + 1 :]]
    heel = teeth.cone.heel_root[0]
    *kept, last = (step for step in steps[:under] if step.start < heel - 0.1)
    return [*kept, ShaftStep(last.start, heel, last.diameter, last.fit, last.roughness, last.seat)]
