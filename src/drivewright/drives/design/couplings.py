"""The coupling between two shafts: a standard pin-and-bush one, or beyond its table a gear
coupling.
"""

from drivewright.drives.design.brief import Brief
from drivewright.drives.design.stages import Ladder, Outline, Sized
from drivewright.elements.gears.standard import PREFERRED_MODULES
from drivewright.sheet import Refusal, Value, message, option

_TEETH = 48
GAP = 4.0  # mm between the two shaft ends


def design_coupling(
    brief: Brief, number: int, torque: Value, speed: Value, larger_end: float
) -> Sized:
    factor = brief.service_factors["coupling_service_factor"]
    own = {"torque": torque, "speed": speed, "service_factor": factor, "shaft_diameter": larger_end}
    ladder = Ladder(brief, number, own)
    if ladder.pins.get("type") != "gear":
        try:
            return ladder.attempt(type="pin-bush")
        except Refusal as refusal:
            if set(ladder.pins) - {"service_factor", "radial_force_factor"}:
                raise
            ladder.no_size([option("pin-bush")], refusal, message("gear_coupling"))
    ladder.own = {**own, "speed": None, "allowable_bearing_stress": 15}
    teeth = float(ladder.pins.get("teeth", _TEETH))
    modules = [module for module in PREFERRED_MODULES.numbers if module * teeth >= 1.7 * larger_end]
    for module in [ladder.pins["module"].to("mm")] if "module" in ladder.pins else modules or [25]:
        stage = ladder.attempt(
            type="gear", module=module, teeth=teeth, face_width=round(0.2 * module * teeth, 6)
        )
        if stage.sheet.ok:
            break
    return stage


def coupling_outline(coupling: Sized, larger_end: float) -> Outline:
    """Both halves' flanges together, as one plain disc."""
    mm, sheet = coupling.mm, coupling.sheet
    if "bush_length" in sheet and "outer_diameter" in sheet:
        outer, width = mm("outer_diameter"), 1.2 * mm("bush_length")
    else:
        circle = mm("pitch_diameter") if "pitch_diameter" in sheet else 1.7 * larger_end
        outer, width = 1.5 * circle, 0.4 * circle
    return Outline("coupling", outer, outer, outer, width)
