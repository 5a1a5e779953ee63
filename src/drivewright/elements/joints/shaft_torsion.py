"""The rough check of a shaft whose torque and diameter a joint or a coupling knows."""

from drivewright.sheet import Inputs, Sheet, Value, constant, pi, quantity

_USUAL_STRESS = constant(40, "MPa")  # the handbooks size a shaft for less; it needs no line


class ShaftLimit(Inputs):
    # A plain carbon steel yields in shear at about this stress.
    allowable_shaft_shear_stress: Value = quantity("MPa", "[τ]_shaft", default=160)


def check_shaft_torsion(
    sheet: Sheet,
    inputs: ShaftLimit,
    torque: Value | None,
    diameter: Value | None,
    bore: Value | None = None,
) -> None:
    """So that a joint does not pass on a shaft that twists off."""
    if not (torque and diameter):
        return
    stress = 16 * torque / (pi * diameter**3)
    if bore and bore > 0:
        stress = 16 * torque * diameter / (pi * (diameter**4 - bore**4))
    if stress > _USUAL_STRESS or "allowable_shaft_shear_stress" in inputs.given:
        stress = sheet.step("shaft_shear_stress", "τ_shaft", stress, "MPa")
        sheet.check("shaft_shear_stress", stress <= inputs.allowable_shaft_shear_stress)
