"""A cylindrical stage, sized by GOST 21354, rated once more by ISO 6336."""

from drivewright.catalogs import table
from drivewright.drives.stages.cylindrical import ISO_ONLY, CylindricalStage, HelicalStage
from drivewright.elements.gears.cylindrical import cylindrical_gear
from drivewright.elements.gears.pairs import GearMaterial
from drivewright.sheet import Refusal, Sheet, constant, minimum

_SERVICE = (
    "type",
    "power",
    "pinion_speed",
    "required_life",
    "load_regime",
    "load_steps",
    "reversing",
)
_FLANK_ROUGHNESS = constant(10, "um")  # Rz, for the Ra 1.6 of the drawings
_VICKERS_PER_BRINELL = 1.05


def second_opinion(stage: CylindricalStage) -> Sheet | None:
    """None unless the task asks for it."""
    order = stage.order
    if order.pins.get("method") != "iso6336":
        return None
    pins = {name: pin for name, pin in order.pins.items() if name in ISO_ONLY}
    try:
        return order.runner.run(cylindrical_gear, _iso_inputs(stage), pins, order.overrides).sheet
    except Refusal as refusal:
        field = refusal.field if refusal.field in pins else "method"
        raise Refusal(
            f"stage.{stage.number}.{field}", "no_iso_rating", reason=refusal.message
        ) from None


def _iso_inputs(stage: CylindricalStage) -> dict[str, object]:
    pair, is_helical = stage.design, isinstance(stage, HelicalStage)
    pinion, wheel = pair.gears
    return {
        "module": pair.module,
        "pinion_teeth": pinion.teeth,
        "wheel_teeth": wheel.teeth,
        "face_width": pair.face_width,
        "center_distance": pair.center_distance,
        "accuracy_grade": pair.accuracy_grade,
        "pinion_shift": pinion.shift,
        **{name: stage.own[name] for name in _SERVICE},
        "method": "iso6336",
        "pinion_roughness_rz": _FLANK_ROUGHNESS,
        "wheel_roughness_rz": _FLANK_ROUGHNESS,
        "center_distance_adjustment": "helix" if is_helical else "shift",
        "wheel_shift": wheel.shift if is_helical else None,
        **_steel_inputs("pinion", pinion.material),
        **_steel_inputs("wheel", wheel.material),
    }


def _steel_inputs(gear: str, steel: GearMaterial) -> dict[str, object]:
    """With the typical endurance limits of its treatment."""
    assert steel.hardness is not None
    inputs: dict[str, object] = {f"{gear}_treatment": steel.treatment}
    row = steel.treatment
    if steel.is_soft:
        inputs |= {
            f"{gear}_hardness": steel.hardness,
            f"{gear}_yield_strength": steel.yield_strength,
        }
        if steel.treatment != "normalized":
            row = "improved-carbon" if steel.grade.isdigit() else "improved-alloy"
    limits = table("drives/iso-limits").row(steel=row)
    vickers = _VICKERS_PER_BRINELL * steel.hardness  # a hard steel's limits do not depend on it
    if "top_hardness" in limits:
        vickers = minimum(vickers, limits["top_hardness"])
    for stress in ("contact", "bending"):
        limit = limits[f"{stress}_slope"] * vickers + limits[f"{stress}_base"]
        inputs[f"{gear}_{stress}_limit"] = limit
    return inputs
