"""The inputs of every type of coupling."""

from drivewright.elements.joints.shaft_torsion import ShaftLimit
from drivewright.sheet import Inputs, Refusal, Value, count, flag, optional, quantity, text, word

RIGID = ("split-muff", "sleeve-pin", "sleeve-key", "flange")
COMPENSATING = ("oldham", "spider", "gear", "pin-bush")
CLUTCHES = ("jaw", "friction-disc", "shear-pin")


def _of(*types: str) -> dict[str, tuple[str, ...]]:
    return {"type": types}


_BOLTED = _of("split-muff", "flange")
_RINGS = _of("oldham", "spider", "friction-disc")


class CouplingParts(Inputs):
    type: str = word(*RIGID, *COMPENSATING, *CLUTCHES)
    torque: Value | None = optional("N*m", "T")
    power: Value | None = optional("kW", "P")
    speed: Value | None = optional("rpm", "n")
    service_factor: Value = quantity("", "K", default=1, low=1, high=6)
    shaft_diameter: Value | None = optional("mm", "d_shaft")

    rated_torque: Value | None = optional("N*m", "T_nom", when=_of("pin-bush"))
    pin_circle_diameter: Value | None = optional("mm", "D_0", when=_of("pin-bush", "shear-pin"))
    pin_count: Value | None = count(
        "z", default=None, high=100, when=_of("sleeve-pin", "pin-bush", "shear-pin")
    )
    pin_diameter: Value | None = optional(
        "mm", "d_p", when=_of("sleeve-pin", "pin-bush", "shear-pin")
    )
    bush_length: Value | None = optional("mm", "l", when=_of("pin-bush"))
    gap: Value = quantity("mm", "c", default=0, low=0, when=_of("pin-bush"))
    shear_strength: Value = quantity("MPa", "τ_ult", when=_of("shear-pin"))
    allowable_breaking_torque: Value | None = optional("N*m", "[T]_B", when=_of("shear-pin"))

    module: Value = quantity("mm", "m", when=_of("gear"))
    teeth: Value = count("z", low=6, high=500, when=_of("gear"))
    face_width: Value | None = optional("mm", "b", when=_of("gear"))

    outer_diameter: Value | None = optional("mm", "D", when=_RINGS)
    inner_diameter: Value | None = optional("mm", "d", when=_RINGS)
    contact_height: Value | None = optional("mm", "h", when=_of("oldham", "spider"))
    leg_count: Value = count("z", low=2, high=24, when=_of("spider"))
    surface_count: Value | None = count("z", default=None, when=_of("friction-disc"))
    axial_force: Value | None = optional("N", "Q", when=_of("friction-disc"))
    allowable_pressure: Value | None = optional("MPa", "[p]", when=_of("friction-disc"))

    mean_diameter: Value = quantity("mm", "D_1", when=_of("jaw"))
    jaw_count: Value = count("z", high=100, when=_of("jaw"))
    jaw_width: Value = quantity("mm", "b", when=_of("jaw"))
    jaw_height: Value | None = optional("mm", "h", when=_of("jaw"))
    jaw_thickness: Value | None = optional("mm", "s", when=_of("jaw"))
    distribution_factor: Value = quantity("", "k", default=1, low=0.5, high=1, when=_of("jaw"))

    key_count: Value = count("z", default=1, high=2, when=_of("sleeve-key"))
    key_width: Value | None = optional("mm", "b", when=_of("sleeve-key"))
    key_height: Value | None = optional("mm", "h", when=_of("sleeve-key"))
    shaft_keyway_depth: Value | None = optional("mm", "t_1", when=_of("sleeve-key"))
    working_length: Value | None = optional("mm", "l", when=_of("sleeve-key"))

    bolt_fit: str = word("fitted", "clearance", when=_of("flange"))
    bolt_circle_diameter: Value = quantity("mm", "D_0", when=_of("flange"))
    bolt_count: Value = count("z", high=100, when=_BOLTED)
    thread: str | None = text(default=None, when=_BOLTED)
    minor_diameter: Value | None = optional("mm", "d_1", when=_BOLTED)
    shank_diameter: Value | None = optional("mm", "d_0", when=_of("flange"))
    preferred_sizes_only: bool = flag(default=True, when=_BOLTED)
    friction_coefficient: Value | None = optional(
        "", "f", high=1, when=_of("split-muff", "flange", "friction-disc")
    )

    allowable_tensile_stress: Value | None = optional("MPa", "[σ]", when=_BOLTED)
    allowable_shear_stress: Value | None = optional(
        "MPa", "[τ]", when=_of("sleeve-pin", "sleeve-key", "flange")
    )
    allowable_bearing_stress: Value | None = optional(
        "MPa", "[σ]_crush", when=_of("sleeve-key", *COMPENSATING, "jaw")
    )
    allowable_bending_stress: Value | None = optional(
        "MPa", "[σ]_bend", when=_of("pin-bush", "jaw")
    )
    radial_force_factor: Value | None = optional("", "k_r", low=0, high=1, when=_of(*COMPENSATING))


class Coupling(ShaftLimit, CouplingParts):
    def needed(self, name: str) -> Value:
        """An input that other types may leave out, but this one may not."""
        if name not in self.given:
            raise Refusal(name, "is_missing")
        value: Value = self.given[name]
        return value
