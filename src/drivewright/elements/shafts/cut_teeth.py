"""A pinion or a worm that is cut on its shaft. Plain numbers are millimetres."""

from dataclasses import dataclass

from drivewright.elements.gears.bevel.wheel import Cone, bevel_cone
from drivewright.elements.gears.blanks import tooth_chamfer
from drivewright.elements.gears.cylindrical_wheels import face_width
from drivewright.elements.gears.outline import ToothForm
from drivewright.elements.gears.pairs import (
    BevelPair,
    CylindricalPair,
    GearMaterial,
    GearPair,
    WormPair,
)
from drivewright.sheet import in_mm


@dataclass(frozen=True, slots=True, kw_only=True)
class CutTeeth:
    """They stand about the station `middle`. A bevel pinion has a `cone`."""

    pair: GearPair
    hand: str
    middle: float
    width: float
    pitch: float
    root: float
    tip: float
    chamfer: float
    material: GearMaterial
    cone: Cone | None = None

    @property
    def is_worm(self) -> bool:
        return isinstance(self.pair, WormPair)

    @property
    def form(self) -> ToothForm | None:
        """Of spur or helical teeth."""
        return self.pair.pinion.form if isinstance(self.pair, CylindricalPair) else None


def cut_teeth(pair: GearPair, middle: float, hand: str) -> CutTeeth:
    if isinstance(pair, WormPair):
        length = in_mm(pair.worm_length)
        return CutTeeth(
            pair=pair,
            hand=hand,
            middle=middle,
            width=length,
            pitch=in_mm(pair.worm_diameter),
            root=in_mm(pair.worm_root_diameter),
            tip=in_mm(pair.worm_tip_diameter),
            chamfer=round(4 * tooth_chamfer(pair, length)) / 2,
            material=GearMaterial(grade=pair.worm_steel),
        )
    if isinstance(pair, BevelPair):
        width = in_mm(pair.face_width)
        cone = bevel_cone(pair, pair.pinion, middle)
    else:
        width, cone = face_width(pair.pinion), None
    return CutTeeth(
        pair=pair,
        hand=hand,
        middle=middle,
        width=width,
        pitch=in_mm(pair.pinion.diameter),
        root=in_mm(pair.pinion.root_diameter),
        tip=in_mm(pair.pinion.tip_diameter),
        chamfer=tooth_chamfer(pair, width),
        material=pair.pinion.material,
        cone=cone,
    )
