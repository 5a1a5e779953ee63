"""Inputs of a closed spur or helical stage."""

from dataclasses import replace
from typing import Any

from drivewright.elements.gears.duty import PairLoad
from drivewright.elements.gears.involute import PairShape
from drivewright.elements.gears.load_factors import RatedPair
from drivewright.sheet import Inputs, Value, count, flag, optional, quantity, word

GOST, ISO = {"method": "gost"}, {"method": "iso6336"}


class _Method(Inputs):
    method: str = word("gost", "iso6336", default="gost")
    type: str = word("spur", "helical", default="helical")


def _gost_only(name: str) -> Any:
    return replace(RatedPair.fields[name], when=GOST)


# The last base comes first in forms and notes.
class Cylindrical(PairShape, RatedPair, PairLoad, _Method):
    ratio: Value | None = optional("", "u", low=1, high=12.5)
    accuracy_grade: Value | None = count("Q", default=None, low=3, high=11)
    center_distance_adjustment: Any = word("shift", "helix", default=None)

    width_ratio: Value = quantity("", "ψ_ba", default=0.315, low=0.1, high=0.8, when=GOST)
    optimize: str | None = word("none", "mass", "strength", default=None, when=GOST)
    run_in_factor: Value | None = optional("", "K_w", high=1, when=GOST)
    rules = _gost_only("rules")
    overload_factor = _gost_only("overload_factor")
    pinion_material = _gost_only("pinion_material")
    wheel_material = _gost_only("wheel_material")
    gear_steel_catalog = _gost_only("gear_steel_catalog")
    allowable_contact_stress = _gost_only("allowable_contact_stress")
    pinion_allowable_bending_stress = _gost_only("pinion_allowable_bending_stress")
    wheel_allowable_bending_stress = _gost_only("wheel_allowable_bending_stress")
    mounting = _gost_only("mounting")
    contact_dynamic_factor = _gost_only("contact_dynamic_factor")
    bending_dynamic_factor = _gost_only("bending_dynamic_factor")
    initial_face_factor = _gost_only("initial_face_factor")
    contact_load_factor = _gost_only("contact_load_factor")
    bending_load_factor = _gost_only("bending_load_factor")

    tooth_depth: Value | None = optional("mm", "h", low=0.2, high=250, when=ISO)
    width_diameter_ratio: Value | None = optional("", "ψ_bd", low=0.01, high=5, when=ISO)
    pinion_contact_limit: Value = quantity("MPa", "σ_Hlim1", low=200, high=2000, when=ISO)
    wheel_contact_limit: Value = quantity("MPa", "σ_Hlim2", low=200, high=2000, when=ISO)
    pinion_bending_limit: Value = quantity("MPa", "σ_Flim1", low=50, high=800, when=ISO)
    wheel_bending_limit: Value = quantity("MPa", "σ_Flim2", low=50, high=800, when=ISO)
    pinion_yield_strength: Value = quantity(
        "MPa", "σ_yield1", default=600, low=200, high=2000, when=ISO
    )
    wheel_yield_strength: Value = quantity(
        "MPa", "σ_yield2", default=600, low=200, high=2000, when=ISO
    )
    application_factor: Value = quantity("", "K_A", default=1, low=1, high=2.5, when=ISO)
    oil_viscosity: Value = quantity("mm^2/s", "ν_40", default=220, low=5, high=3200, when=ISO)
    pinion_roughness_rz: Value = quantity("um", "Rz_1", default=4.8, low=0.1, high=80, when=ISO)
    wheel_roughness_rz: Value = quantity("um", "Rz_2", default=4.8, low=0.1, high=80, when=ISO)
    root_roughness_rz: Value = quantity("um", "Rz_F", default=20, low=1, high=40, when=ISO)
    tip_relief: Value | None = optional("um", "C_a", low=0, high=1000, when=ISO)
    blank_factor: Value = quantity("", "C_R", default=1, low=0.7, high=1, when=ISO)
    pinion_inner_diameter: Value | None = optional("mm", "d_i1", low=0, when=ISO)
    wheel_inner_diameter: Value | None = optional("mm", "d_i2", low=0, when=ISO)
    helix_modification: str = word(
        "none", "adjusted", "end-relief", "crowning", default="none", when=ISO
    )
    pitting_permitted: bool = flag(when=ISO)
    mesh_misalignment: Value | None = optional("um", "f_ma", low=0, high=1000, when=ISO)
    pinion_offset: Value | None = optional("mm", "s", low=0, when=ISO)
    bearing_span: Value | None = optional("mm", "l", when=ISO)
    shaft_diameter: Value | None = optional("mm", "d_shaft", when=ISO)
    offset_constant: Value | None = optional("", "K′", low=-1, high=1.33, when=ISO)
    required_contact_safety_factor: Value = quantity(
        "", "S_Hmin", default=1, low=0.5, high=10, when=ISO
    )
    required_bending_safety_factor: Value = quantity(
        "", "S_Fmin", default=1.4, low=0.5, high=10, when=ISO
    )
    dynamic_factor: Value | None = optional("", "K_v", low=1, high=10, when=ISO)
    contact_face_factor: Value | None = optional("", "K_Hβ", low=1, high=10, when=ISO)
