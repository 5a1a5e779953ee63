"""A stepped shaft as plain sizes, and its outline. x runs from its left end."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from drivewright.drawing.parts import gear_data
from drivewright.drawing.parts.bevels import Cone, bevel_cone
from drivewright.drawing.parts.bodies import STEEL
from drivewright.drawing.parts.gears import tooth_chamfer, tooth_requirements
from drivewright.drawing.parts.joints import Joint, chamfer_for, size
from drivewright.drawing.tables import DataRow
from drivewright.geometry.outlines import Loop, distinct, swept_volume
from drivewright.geometry.plane import arc_points
from drivewright.sheet import Sheet
from drivewright.words import Words


@dataclass(frozen=True, slots=True)
class Step:
    """A cylinder.

    `seat` marks one that carries a bearing; `core` is the root diameter under teeth or splines.
    """

    start: float
    end: float
    diameter: float
    fit: str = ""
    roughness: float | None = None
    seat: bool = False
    bore: float = 0
    core: float = 0


@dataclass(frozen=True, slots=True)
class Teeth:
    """Cut on the shaft, about the station `middle`."""

    form: Literal["cylindrical", "bevel", "worm"]
    middle: float
    width: float
    pitch: float
    root: float
    tip: float
    chamfer: float
    cone: Cone | None
    title: str
    material: str
    table: Sequence[DataRow]
    requirements: Sequence[str]
    involute: gear_data.Involute | None = None


@dataclass(frozen=True)
class ShaftPart:
    """`joints` are (station of the middle, keyway or splines), and `fillets` the calculated
    (station, radius).
    """

    name: str
    title: str
    material: str
    steps: Sequence[Step]
    joints: Sequence[tuple[float, Joint]] = ()
    fillets: Sequence[tuple[float, float]] = ()
    teeth: Teeth | None = None
    requirements: Sequence[str] = ()
    remark: str = ""  # what was assumed
    density: float = STEEL

    @property
    def mass(self) -> float:
        """In kg; teeth fill half of their ring."""
        cut = [step for step in self.steps if step.core]
        hollow = sum(step.bore**2 * (step.end - step.start) for step in self.steps)
        hollow += (
            sum((step.diameter**2 - step.core**2) * (step.end - step.start) for step in cut) / 2
        )
        gaps = swept_volume(self.teeth.cone.tooth) / 2 if self.teeth and self.teeth.cone else 0
        return self.density * (swept_volume(outline(self)) - math.pi / 4 * hollow - gaps)

    @property
    def usual_fillet(self) -> float:
        """Small enough for a bearing's ring to reach its shoulder."""
        least = min(step.diameter for step in self.steps)
        return 0.2 if least < 10 else 0.4 if least < 25 else 0.6 if least < 45 else 1

    def step_at(self, station: float) -> Step:
        return min(
            self.steps,
            key=lambda step: (
                max(step.start - station, station - step.end, 0) > 1e-6,
                step.diameter,
            ),
        )

    def is_toothed(self, step: Step) -> bool:
        return self.teeth is not None and step.start < self.teeth.middle < step.end

    def fillet_at(self, station: float) -> float | None:
        return next((radius for at, radius in self.fillets if abs(at - station) < 1e-6), None)

    def chamfers(self, step: Step) -> tuple[float, float]:
        """At a step's left and right ends: on the shaft's ends, and on teeth that stand proud."""
        n, sizes = self.steps.index(step), []
        for neighbour in (n - 1, n + 1):
            if not 0 <= neighbour < len(self.steps):
                free = neighbour < 0 or not (self.teeth and self.teeth.cone)
                wanted = chamfer_for(min(self.steps[0].diameter, self.steps[-1].diameter)) * free
                sizes.append(
                    min(
                        wanted,
                        round(min(step.end - step.start, (step.diameter - step.bore) / 2) / 3, 2),
                    )
                )
            else:
                proud = (
                    self.teeth
                    and self.is_toothed(step)
                    and step.diameter > self.steps[neighbour].diameter + 2 * self.teeth.chamfer
                )
                sizes.append(self.teeth.chamfer if self.teeth and proud else 0)
        return sizes[0], sizes[1]


def _fillet(shaft: ShaftPart, thin: Step, thick: Step, station: float) -> Loop:
    """From the thin step up to the shoulder.

    A radius larger than the shoulder is high runs out on its edge.
    """
    radius = min(shaft.fillet_at(station) or shaft.usual_fillet, 0.9 * (thin.end - thin.start))
    rise, toward = (
        min(radius, (thick.diameter - thin.diameter) / 2),
        1 if thick.start > thin.start else -1,
    )
    sweep = math.acos(1 - rise / radius)
    center = (station - toward * radius * math.sin(sweep), thin.diameter / 2 + radius)
    return arc_points(center, radius, 270, 270 + toward * math.degrees(sweep), 15)


def outline(shaft: ShaftPart) -> Loop:
    """From the axis at the left end to the axis at the right, with chamfers and fillets, over the
    tips of any teeth.
    """
    points: Loop = [(shaft.steps[0].start, 0)]
    for before, step, after in zip(
        (None, *shaft.steps), shaft.steps, (*shaft.steps[1:], None), strict=False
    ):
        r, (left, right) = step.diameter / 2, shaft.chamfers(step)
        if before and before.diameter > step.diameter:
            points += reversed(_fillet(shaft, step, before, step.start))
        else:
            points += [(step.start, r - left), (step.start + left, r)]
        if after and after.diameter > step.diameter:
            points += _fillet(shaft, step, after, step.end)
        else:
            points += [(step.end - right, r), (step.end, r - right)]
    if shaft.teeth and shaft.teeth.cone:
        points += shaft.teeth.cone.tooth[:3]  # the toe is faced flat
    return distinct([*points, (points[-1][0], 0)])


def shoulders(shaft: ShaftPart) -> list[tuple[float, float]]:
    """Each station between steps, with the larger radius there."""
    return [
        (left.end, max(left.diameter, right.diameter) / 2) for left, right in pairwise(shaft.steps)
    ]


def cut_teeth(pair: Sheet, middle: float, hand: str, words: Words) -> Teeth:
    """The pinion or the worm of a calculated pair."""
    if "worm_length" in pair:
        width, pitch, root, tip = (
            size(pair, f"worm_{name}")
            for name in ("length", "diameter", "root_diameter", "tip_diameter")
        )
        rows = gear_data.data_rows(words, gear_data.worm_rows(pair, hand, words))
        hardened = getattr(pair.inputs, "hardened_worm", True)
        needs = [
            *[words.text("worm_hardened")] * hardened,
            words.text("thread_ends"),
            words.text("nominal_thickness"),
        ]
        steel = words.text("steel", grade=words.of("gears").word("40Kh"))
        return Teeth(
            "worm",
            middle,
            width,
            pitch,
            root,
            tip,
            round(4 * tooth_chamfer(pair, width)) / 2,
            None,
            words.text("worm"),
            steel,
            rows,
            needs,
        )
    width = size(pair, "pinion_face_width", "face_width")
    pitch, root, tip = (size(pair, f"pinion_{which}diameter") for which in ("", "root_", "tip_"))
    cone = bevel_cone(pair, "pinion", middle) if "cone_distance" in pair else None
    listed = (
        gear_data.bevel_rows(pair, "pinion", words)
        if cone
        else gear_data.cylindrical_rows(pair, "pinion", hand, words)
    )
    return Teeth(
        "bevel" if cone else "cylindrical",
        middle,
        width,
        pitch,
        root,
        tip,
        tooth_chamfer(pair, width),
        cone,
        words.text("pinion_shaft"),
        gear_data.gear_material(pair, "pinion", words),
        gear_data.data_rows(words, listed),
        tooth_requirements(pair, "pinion", words),
        None if cone else gear_data.involute(pair, "pinion", hand),
    )


def with_teeth(steps: Sequence[Step], teeth: Teeth) -> list[Step]:
    """The steps, with the one under the teeth brought up to their tips.

    A cone takes its place, from its heel on.
    """
    under = next(n for n, step in enumerate(steps) if step.start < teeth.middle < step.end)
    if not teeth.cone:
        toothed = Step(steps[under].start, steps[under].end, teeth.tip, "h9", core=teeth.root)
        return [*steps[:under], toothed, *steps[under + 1 :]]
    heel = teeth.cone.heel_root[0]
    *kept, last = (step for step in steps[:under] if step.start < heel - 0.1)
    return [*kept, Step(last.start, heel, last.diameter, last.fit, last.roughness, last.seat)]
