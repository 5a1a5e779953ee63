"""A coupling of any type: its design torque, its strength, and the load it puts on the shafts."""

from dataclasses import dataclass, replace

from drivewright.elements.couplings import clutches, compensating, rigid
from drivewright.elements.couplings.inputs import Coupling
from drivewright.elements.couplings.pin_bush import pin_bush
from drivewright.elements.couplings.sketches import coupling_sketch
from drivewright.elements.couplings.strength import PinBushSize
from drivewright.elements.joints.shaft_torsion import check_shaft_torsion
from drivewright.sheet import N, Nm, Refusal, Sheet, Value, kind, message, pi, sqrt
from drivewright.sheet.rules import warn_unused

__all__ = ["Coupling", "coupling"]

_RATINGS = {
    "split-muff": rigid.split_muff,
    "sleeve-pin": rigid.sleeve_pin,
    "sleeve-key": rigid.sleeve_key,
    "flange": rigid.flange,
    "oldham": compensating.oldham,
    "spider": compensating.spider,
    "gear": compensating.gear,
    "pin-bush": pin_bush,
    "jaw": clutches.jaw,
    "friction-disc": clutches.friction_disc,
    "shear-pin": clutches.shear_pin,
}
_UNCHECKED = {
    "split-muff": ("hub_strength",),
    "sleeve-pin": ("drilled_parts",),
    "sleeve-key": ("hub_strength",),
    "flange": ("hub_joints",),
    "oldham": ("misalignment", "wear"),
    "spider": ("misalignment",),
    "gear": ("misalignment",),
    "pin-bush": ("misalignment",),
    "jaw": ("engaging_shock",),
    "friction-disc": ("heating",),
    "shear-pin": ("fatigue",),
}


@dataclass(frozen=True, slots=True)
class CouplingDesign:
    """`pitch_diameter` is a gear coupling's. With no capacity found, its load is not known."""

    type: str
    shaft_diameter: Value | None
    standard_size: PinBushSize | None
    pitch_diameter: Value | None
    allowable_torque: Value | None = None
    radial_force: Value | None = None


@kind(
    "coupling",
    Coupling,
    example={
        "type": "pin-bush",
        "power": "5.5 kW",
        "speed": "960 rpm",
        "service_factor": 1.5,
        "shaft_diameter": "38 mm",
    },
    headline=(
        "type",
        "rated_torque",
        "outer_diameter",
        "pitch_diameter",
        "face_width",
        "pin_diameter",
        "thread",
        "shank_diameter",
        "working_length",
        "contact_height",
        "surface_count",
        "allowable_torque",
        "radial_force",
    ),
)
def coupling(sheet: Sheet, coupling: Coupling) -> CouplingDesign:
    """
    Method: the torque times a service factor picks the size; the parts that carry it are checked,
    and the force on the shafts is estimated.
    Source: a university problem book on applied mechanics; GOST 21424 for pin-and-bush couplings.
    Range: the types that `type` lists, with a service factor of 1 to 6.
    """
    sheet.report("type", coupling.type)
    with sheet.section("size_and_strength"):
        sheet.say(f"about_{coupling.type}")
        sheet.figure("coupling_figure", lambda: coupling_sketch(sheet, coupling.type))
        torque = _nominal_torque(sheet, coupling)
        k = coupling.service_factor
        design_torque = torque and sheet.step("design_torque", "T_design", k * torque, "N*m")
        rating = _RATINGS[coupling.type](sheet, coupling, design_torque)
        check_shaft_torsion(sheet, coupling, design_torque, coupling.shaft_diameter)
        sheet.leave_unchecked(*_UNCHECKED[coupling.type])
        if coupling.speed and "allowable_speed" not in sheet:
            sheet.leave_unchecked("coupling_speed")
            if not coupling.power:
                warn_unused(sheet, coupling, "speed")
        pitch_diameter = rating.circle if coupling.type == "gear" else None
        design = CouplingDesign(
            coupling.type, coupling.shaft_diameter, rating.standard_size, pitch_diameter
        )
        if rating.capacity is None:
            return design
        allowable = sheet.step("allowable_torque", "[T]", rating.capacity / k, "N*m")
        if torque:
            sheet.check("torque", torque <= allowable)

    with sheet.section("load_on_shafts"):
        sheet.say("misalignment")
        if rating.circle:
            usual = 0.2 if coupling.type == "gear" else 0.3
            share = sheet.choose("radial_force_factor", "k_r", usual, message("usual"))
            force = share * (2 * (torque or allowable) / rating.circle)
        else:
            force = 50 * sqrt((torque or allowable) / Nm) * N
        force = sheet.step("radial_force", "F_r", force, "N")
    return replace(design, allowable_torque=allowable, radial_force=force)


def _nominal_torque(sheet: Sheet, coupling: Coupling) -> Value | None:
    if not coupling.power:
        if coupling.torque:
            sheet.report("torque", coupling.torque)
        return coupling.torque
    if coupling.torque:
        raise Refusal("power", "not_with", inputs=["torque"])
    if not coupling.speed:
        raise Refusal("speed", "needed_with", inputs=["power"])
    return sheet.step("torque", "T", coupling.power / (2 * pi * coupling.speed), "N*m")
