"""What the user says about a shaft, and what is refused before any calculation."""

from drivewright.elements.shafts.beam import NEAR
from drivewright.elements.shafts.materials import SteelInputs
from drivewright.sheet import (
    Inputs,
    Refusal,
    Value,
    constant,
    count,
    flag,
    list_of,
    optional,
    quantity,
    row,
    subtable,
    word,
)

_LONGEST = 100_000  # mm


class PointLoad(Inputs):
    position: Value = quantity("mm", "a", low=0, high=_LONGEST)
    force_x: Value | None = optional("N", "F_x", signed=True)
    force_y: Value | None = optional("N", "F_y", signed=True)
    force_z: Value | None = optional("N", "F_z", signed=True)
    offset_y: Value | None = optional("mm", "e_y", signed=True)
    offset_z: Value | None = optional("mm", "e_z", signed=True)
    torque: Value | None = optional("N*m", "m_x", signed=True)
    power: Value | None = optional("kW", "P", signed=True)
    moment_y: Value | None = optional("N*m", "m_y", signed=True)
    moment_z: Value | None = optional("N*m", "m_z", signed=True)
    balances_torque: bool | None = flag(default=None)
    undirected_force: Value | None = optional("N", "F_any", low=0)
    mass: Value | None = optional("kg", "m", low=0)


class DistributedLoad(Inputs):
    start: Value = quantity("mm", "b", low=0, high=_LONGEST)
    end: Value = quantity("mm", "c", high=_LONGEST)
    intensity_y: Value | None = optional("N/mm", "q_y", signed=True)
    intensity_z: Value | None = optional("N/mm", "q_z", signed=True)


class Segment(Inputs):
    length: Value = quantity("mm", "l", low=0.001, high=_LONGEST)
    diameter: Value = quantity("mm", "d", low=0.1, high=5000)
    bore: Value | None = optional("mm", "d_0", low=0)


class Section(Inputs):
    position: Value = quantity("mm", "x", low=0, high=_LONGEST)
    diameter: Value | None = optional("mm", "d")
    keyway: str | None = word("end-mill", "disc", default=None)
    keyway_width: Value | None = optional("mm", "b")
    keyway_depth: Value | None = optional("mm", "t_1")
    fillet_radius: Value | None = optional("mm", "r")
    press_fit: bool | None = flag(default=None)
    bearing_seat: bool | None = flag(default=None)
    roughness_ra: Value | None = optional("um", "Ra", high=25)
    hardening_factor: Value | None = optional("", "K_v", high=3)
    bending_concentration_factor: Value | None = optional("", "K_σ", low=1, high=10)
    torsion_concentration_factor: Value | None = optional("", "K_τ", low=1, high=10)
    bending_size_factor: Value | None = optional("", "K_dσ", high=1)
    torsion_size_factor: Value | None = optional("", "K_dτ", high=1)
    bending_fit_factor: Value | None = optional("", "K_σd", low=1, high=10)
    torsion_fit_factor: Value | None = optional("", "K_τd", low=1, high=10)
    roughness_factor: Value | None = optional("", "K_F", low=1, high=5)
    allowable_deflection: Value | None = optional("mm", "[f]")


class Scheme(Inputs):
    supports: tuple[Value, Value] = row(
        quantity("mm", "x_A", low=0, high=_LONGEST), quantity("mm", "x_B", low=0, high=_LONGEST)
    )
    axial_support: Value = count("", low=1, high=2, default=1)
    loads: tuple[PointLoad, ...] = list_of(subtable(PointLoad), most=50, default=())
    distributed_loads: tuple[DistributedLoad, ...] = list_of(
        subtable(DistributedLoad), most=20, default=()
    )
    segments: tuple[Segment, ...] = list_of(subtable(Segment), most=100, default=())
    sections: tuple[Section, ...] = list_of(subtable(Section), most=100, default=())


class Shaft(SteelInputs, Scheme):
    allowable_bending_stress: Value | None = optional("MPa", "[σ]", high=2000)
    strength_theory: str = word("tresca", "von-mises", default="tresca")
    bore_ratio: Value | None = optional("", "c", low=0, high=0.9)
    torque_cycle: str = word("pulsating", "reversed", "steady", default="pulsating")
    overload_factor: Value = quantity("", "K_peak", low=1, high=20, default=2.2)
    required_fatigue_safety_factor: Value = quantity("", "[S]", low=1, default=1.5)
    required_static_safety_factor: Value = quantity("", "[S_yield]", low=1, default=1.5)
    elastic_modulus: Value = quantity("MPa", "E", low=100, high=1e6, default=210_000)
    shear_modulus: Value = quantity("MPa", "G", low=10, high=1e6, default=80_000)
    density: Value = quantity("kg/m^3", "ρ", low=100, high=25_000, default=7850)
    allowable_deflection: Value | None = optional("mm", "[f]")
    allowable_slope: Value | None = optional("rad", "[θ]")
    allowable_twist_angle: Value | None = optional("deg", "[φ]")
    speed: Value | None = optional("rpm", "n", low=0)
    teeth_mass: Value | None = optional("kg", "m_z", low=0)
    include_shaft_mass: bool = flag(default=True)
    opposite_loads: tuple[PointLoad, ...] = list_of(subtable(PointLoad), most=50, default=())
    opposite_axial_support: Value | None = count("", low=1, high=2, default=None)
    show_all_sections: bool | None = flag(default=None)

    @property
    def has_steel(self) -> bool:
        return any(name in self.given for name in _STEEL)

    @property
    def rates_fatigue(self) -> bool:
        return bool(self.segments) and self.has_steel

    @property
    def shows_equivalent_moment(self) -> bool:
        """Safety factors come from the stresses, and have no use for it."""
        return bool(self.allowable_bending_stress) or not self.rates_fatigue

    @property
    def yield_theory(self) -> str:
        """The handbooks rate an overload by the distortion energy."""
        return self.strength_theory if "strength_theory" in self.given else "von-mises"


_STEEL = ("material", "hardness", "ultimate_strength", "yield_strength")
_STIFFNESS_LIMITS = ("allowable_deflection", "allowable_slope", "allowable_twist_angle")
_OF_STIFFNESS = (
    "elastic_modulus",
    "shear_modulus",
    "density",
    "teeth_mass",
    "speed",
    "include_shaft_mass",
)
_OF_FATIGUE = (
    *SteelInputs.fields,
    "torque_cycle",
    "overload_factor",
    "required_fatigue_safety_factor",
    "required_static_safety_factor",
)
_NOTCH = tuple(
    name
    for name in Section.fields
    if name.endswith("_factor") or name in ("roughness_ra", "fillet_radius")
)


def unused_inputs(shaft: Shaft) -> list[str]:
    """What was given for a part of the calculation that cannot run."""
    if shaft.rates_fatigue:
        return []
    unused = [
        name
        for name in (*_OF_FATIGUE, *(() if shaft.segments else _OF_STIFFNESS))
        if name in shaft.given
    ]
    if any(load.power for load in shaft.loads):
        unused = [name for name in unused if name != "speed"]
    if not shaft.segments:
        unused += [f"loads.{n}.mass" for n, load in enumerate(shaft.loads, 1) if load.mass]
    for n, section in enumerate(shaft.sections, 1):
        unused += [f"sections.{n}.{name}" for name in _NOTCH if name in section.given]
    return unused


def refuse_impossible(shaft: Shaft) -> None:
    first, second = shaft.supports
    if second.si < first.si + 1e-6:
        raise Refusal("supports", "supports_must_rise")
    for n, spread in enumerate(shaft.distributed_loads, 1):
        if spread.end.si < spread.start.si + 1e-6:
            raise Refusal(f"distributed_loads.{n}.end", "must_exceed", other=spread.start)
    for n, section in enumerate(shaft.sections, 1):
        _refuse_section(shaft, section, f"sections.{n}")
    if not shaft.segments:
        if limits := [name for name in _STIFFNESS_LIMITS if name in shaft.given]:
            raise Refusal("segments", "needed_with", inputs=limits)
        return
    if shaft.bore_ratio and shaft.bore_ratio > 0:
        raise Refusal("bore_ratio", "not_with", inputs=["segments"])
    for n, segment in enumerate(shaft.segments, 1):
        if segment.bore and segment.bore >= segment.diameter:
            raise Refusal(f"segments.{n}.bore", "must_be_below", other=segment.diameter)
    length = sum(segment.length.si for segment in shaft.segments)
    places = [
        ("supports", second),
        *((f"loads.{n}.position", load.position) for n, load in enumerate(shaft.loads, 1)),
        *(
            (f"distributed_loads.{n}.end", spread.end)
            for n, spread in enumerate(shaft.distributed_loads, 1)
        ),
        *(
            (f"sections.{n}.position", section.position)
            for n, section in enumerate(shaft.sections, 1)
        ),
    ]
    for field, place in places:
        if place.si > length + NEAR:
            raise Refusal(field, "beyond_shaft", place=place, length=constant(1000 * length, "mm"))


def _refuse_section(shaft: Shaft, section: Section, path: str) -> None:
    given = section.given
    pair = ("bending_concentration_factor", "torsion_concentration_factor")
    for name, needed in (pair, pair[::-1], ("keyway_width", "keyway"), ("keyway_depth", "keyway")):
        if name in given and needed not in given:
            raise Refusal(f"{path}.{needed}", "needed_with", inputs=[name])
    for name in ("bending_fit_factor", "torsion_fit_factor"):
        if name in given and pair[0] in given:
            raise Refusal(f"{path}.{name}", "not_with", inputs=list(pair))
        if name in given and not (section.press_fit or section.bearing_seat):
            raise Refusal(f"{path}.press_fit", "needed_with", inputs=[name])
    if shaft.segments and section.diameter:
        raise Refusal(f"{path}.diameter", "not_with", inputs=["segments"])
    if not shaft.segments and section.allowable_deflection:
        raise Refusal("segments", "needed_with", inputs=[f"{path}.allowable_deflection"])
