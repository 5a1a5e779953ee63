"""Welded joints: a butt weld, a lap joint, any group of fillets, and a flange on a pipe."""

from drivewright.elements.joints.weld.fillet_group import fillet_group
from drivewright.elements.joints.weld.inputs import Weld, WeldSizes
from drivewright.elements.joints.weld.plates import butt, flange, lap
from drivewright.sheet import Sheet, kind

_BRACKET = ((0, -80, 0, 80), (0, 80, 100, 80), (0, -80, 100, -80))


@kind(
    "joint.weld",
    Weld,
    example={
        "type": "group",
        "welds": [
            {name: f"{size} mm" for name, size in zip(("x1", "y1", "x2", "y2"), line, strict=True)}
            for line in _BRACKET
        ],
        "force_y": "-20 kN",
        "load_x": "280 mm",
    },
    headline=(
        "leg",
        "thickness",
        "heel_length",
        "toe_length",
        "tensile_stress",
        "shear_stress",
        "load_margin",
    ),
)
def weld(sheet: Sheet, joint: Weld) -> WeldSizes:
    """
    Method: nominal stresses in a butt weld, or in the throat of fillets, which is 0.7 of the leg.
    Source: a university problem book on applied mechanics.
    Range: arc welds in structural steel. A varying load lowers the limits; no fatigue life is
    found.
    """
    methods = {"butt": butt, "lap": lap, "group": fillet_group, "flange": flange}
    sizes = methods[joint.type](sheet, joint)
    if joint.type != "butt" and "allowable_member_force" not in sheet:
        sheet.leave_unchecked("joined_parts")
    sheet.leave_unchecked("fatigue")
    return sizes
