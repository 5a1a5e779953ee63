"""Open gears wear before they pit, so only bending is checked.

The teeth are unshifted, with a 20° profile.
"""

from drivewright.catalogs import table
from drivewright.elements.gears.duty import given_load, warn_if_teeth_miss
from drivewright.elements.gears.forces import tangential_force
from drivewright.elements.gears.open.sketch import pair_sketch
from drivewright.elements.gears.outline import ToothForm
from drivewright.elements.gears.pairs import (
    CylindricalGear,
    CylindricalPair,
    GearMaterial,
    MeshForces,
)
from drivewright.elements.gears.standard import PREFERRED_MODULES
from drivewright.elements.gears.steels import MEMBERS
from drivewright.elements.masses import POLYAMIDE_DENSITY, STEEL_DENSITY
from drivewright.elements.own_method import rate_by_own_method
from drivewright.elements.shafts.materials import endurance_limit
from drivewright.sheet import (
    Guard,
    Inputs,
    Refusal,
    Sheet,
    Value,
    cbrt,
    constant,
    count,
    flag,
    kind,
    label,
    minimum,
    optional,
    pi,
    quantity,
    root,
    rounded,
    rpm,
    sqrt,
    tan,
    word,
)

STEELS = ("carbon-steel", "alloy-steel")
LOADS = ("power", "pinion_torque", "wheel_torque")
_RATINGS = (
    "load_factor",
    "bending_concentration_factor",
    "pinion_form_factor",
    "wheel_form_factor",
    "temperature_factor",
    "process_factor",
    "notch_factor",
)
_MARGINS = ("wear_factor", "required_safety_factor")  # a designer may truly need less
# Of spur teeth, by the table of speed limits: the load factor allows for the first grade, and the
# second is the finest that serves without an oil bath.
_USUAL_GRADE, _FINEST_GRADE = 8, 7
_STEEL_INPUTS = ("required_safety_factor", "bending_concentration_factor")
_POLYMER_INPUTS = (
    "required_life",
    "temperature_factor",
    "frequency_factor",
    "process_factor",
    "notch_factor",
)


class OpenGear(Inputs):
    power: Value | None = optional("kW", "P_1")
    pinion_torque: Value | None = optional("N*m", "T_1")
    wheel_torque: Value | None = optional("N*m", "T_2")
    pinion_speed: Value | None = optional("rpm", "n_1")
    wheel_speed: Value | None = optional("rpm", "n_2")
    ratio: Value | None = optional("", "u", low=1, high=50)
    pinion_teeth: Value = count("z_1", low=17, high=1000)
    wheel_teeth: Value | None = count("z_2", default=None, low=17, high=50_000)
    module: Value | None = optional("mm", "m", low=0.1, high=100)
    face_width: Value | None = optional("mm", "b", low=0.1, high=5000)
    width_module_ratio: Value = quantity("", "ψ_m", default=10, low=6, high=15)
    load_factor: Value = quantity("", "K", default=1.5, low=1, high=5)
    wear_factor: Value = quantity("", "γ", default=1.5, low=1, high=3)

    pinion_material: str | None = word(*STEELS, "polymer", default=None)
    pinion_ultimate_strength: Value | None = optional(
        "MPa", "σ_ult1", high=3000, when={"pinion_material": STEELS}
    )
    pinion_yield_strength: Value | None = optional(
        "MPa", "σ_yield1", high=1000, when={"pinion_material": "polymer"}
    )
    pinion_form_factor: Value | None = optional("", "y_1", high=1)
    wheel_material: str | None = word(*STEELS, "polymer", default=None)
    wheel_ultimate_strength: Value | None = optional(
        "MPa", "σ_ult2", high=3000, when={"wheel_material": STEELS}
    )
    wheel_yield_strength: Value | None = optional(
        "MPa", "σ_yield2", high=1000, when={"wheel_material": "polymer"}
    )
    wheel_form_factor: Value | None = optional("", "y_2", high=1)

    reversing: bool = flag()
    required_safety_factor: Value = quantity("", "[S]", default=1.4, low=1, high=10)
    bending_concentration_factor: Value = quantity("", "K_σ", default=1.6, low=1, high=5)
    required_life: Value | None = optional("h", "L_h")
    temperature_factor: Value = quantity("", "k_t", default=1, high=2)
    frequency_factor: Value = quantity("", "k_n", default=1, high=2)
    process_factor: Value = quantity("", "k_p", default=0.9, high=2)
    notch_factor: Value = quantity("", "k_r", default=0.9, high=1)


@kind(
    "gear.open",
    OpenGear,
    example={
        "power": "2.2 kW",
        "pinion_speed": "120 rpm",
        "ratio": 4,
        "pinion_teeth": 20,
        "pinion_material": "carbon-steel",
        "pinion_ultimate_strength": "800 MPa",
        "wheel_material": "carbon-steel",
        "wheel_ultimate_strength": "600 MPa",
    },
    headline=("module", "wheel_teeth", "face_width", "center_distance", "allowable_pinion_torque"),
)
def open_gear(sheet: Sheet, pair: OpenGear) -> CylindricalPair:
    """
    Method: the module from the bending of a worn tooth, since open gears wear before they pit.
    Source: a university problem book on applied mechanics.
    Range: spur gears of steel or polymer, from 17 teeth, with a ratio of 1 to 50.
    """
    rated = [(i, member) for i, member in MEMBERS if getattr(pair, f"{member}_material")]
    if not rated:
        raise Refusal(
            "pinion_material", "give_any_of", inputs=["pinion_material", "wheel_material"]
        )
    with sheet.section("open_teeth_and_load"):
        sheet.say("bending_only")
        z1, z2 = pair.pinion_teeth, _wheel_teeth(sheet, pair)
        _speeds(sheet, pair)
        torque = _pinion_torque(sheet, pair)

    with sheet.section("open_allowables"):
        _warn_of_unused(sheet, pair)
        if z2 and len(rated) == 1:
            sheet.warn("wheel_unrated" if pair.pinion_material else "pinion_unrated")
        forms, limits = {}, {}
        for i, member in rated:
            limits[member] = _allowable_stress(sheet, pair, i, member)
            form = (
                table("gears/open-form-factors")
                .curve("teeth", "factor")
                .at(sheet[f"{member}_teeth"])
            )
            forms[member] = sheet.look_up(f"{member}_form_factor", f"y_{i}", form)
        sheet.say("form_factor_meaning")
        weakest = sheet.step(
            "tooth_strength", "p", minimum(*(forms[gear] * limits[gear] for gear in forms)), "MPa"
        )

    k, wear = pair.load_factor, pair.wear_factor
    with sheet.section("open_sizes"):
        m, b = _module_and_width(sheet, pair, torque, weakest)
        pinion = _gear(
            sheet, 1, "pinion", m, z1, b, pair.pinion_material, pair.pinion_ultimate_strength
        )
        wheel = a = None
        if z2:
            wheel = _gear(
                sheet, 2, "wheel", m, z2, b, pair.wheel_material, pair.wheel_ultimate_strength
            )
            a = sheet.step("center_distance", "a_w", m * (z1 + z2) / 2, "mm")

    with sheet.section("open_strength"):
        forces = None
        if torque:
            ft = sheet.step(
                "tangential_force", "F_t", tangential_force(torque, pinion.diameter), "N"
            )
            fr = sheet.step("radial_force", "F_r", ft * tan(constant(20, "deg", "α")), "N")
            forces = MeshForces(ft, fr, constant(0.0, "N", "F_a"))
            for i, member in rated:
                stress = ft * k * wear / (forms[member] * b * m)
                stress = sheet.step(f"{member}_bending_stress", f"σ_F{i}", stress, "MPa")
                sheet.check(
                    f"{member}_bending_stress",
                    stress <= limits[member],
                    guards=Guard.TOOTH_BREAKAGE,
                )
        sheet.step(
            "allowable_pinion_torque", "[T_1]", weakest * m**2 * z1 * b / (2 * k * wear), "N*m"
        )
        _check_velocity(sheet, pinion.diameter)
        if z2:
            sheet.figure("pair_figure", lambda: pair_sketch(sheet))
    sizes = {"face_width": b, "width_module_ratio": None}
    rate_by_own_method(sheet, _RATINGS, makers=_MARGINS, sizes=sizes)
    if not torque:
        sheet.leave_unchecked("tooth_strength")
    elif z2 and len(rated) == 1:
        sheet.leave_unchecked("wheel_strength" if pair.pinion_material else "pinion_strength")
    sheet.leave_unchecked("tooth_overload")
    return CylindricalPair(
        module=m,
        helix_angle=constant(0.0, "deg", "β"),
        has_standard_rack=True,
        pinion=pinion,
        wheel=wheel,
        center_distance=a,
        ratio=sheet["ratio"] if z2 else None,
        face_width=b,
        pinion_torque=torque,
        forces=forces,
    )


def _check_velocity(sheet: Sheet, diameter: Value) -> None:
    if "pinion_speed" not in sheet:
        sheet.leave_unchecked("pitch_velocity")
        return
    limits = table("gears/speed-limits")
    usual, top = (limits.row(grade=grade)["spur"] for grade in (_USUAL_GRADE, _FINEST_GRADE))
    v = sheet.step("pitch_velocity", "v", pi * diameter * sheet["pinion_speed"], "m/s")
    if sheet.check("pitch_velocity", v <= top.named("[v]")) and v > usual:
        sheet.warn("fast_open_gear", velocity=v, usual=usual)


def _gear(
    sheet: Sheet,
    i: int,
    member: str,
    m: Value,
    z: Value,
    b: Value,
    material: str | None,
    strength: Value | None,
) -> CylindricalGear:
    d = sheet.step(f"{member}_diameter", f"d_{i}", m * z, "mm")
    tip = sheet.step(f"{member}_tip_diameter", f"d_a{i}", d + 2 * m, "mm")
    root_diameter = sheet.step(f"{member}_root_diameter", f"d_f{i}", d - 2.5 * m, "mm")
    return CylindricalGear(
        teeth=z,
        shift=constant(0.0, "", f"x_{i}"),
        diameter=d,
        working_diameter=d,
        tip_diameter=tip,
        root_diameter=root_diameter,
        face_width=b,
        span=None,
        find_form=lambda: ToothForm(int(z), m.to("mm"), tip.to("mm")),
        material=GearMaterial(
            material_class=material or "",
            ultimate_strength=strength,
            density=POLYAMIDE_DENSITY if material == "polymer" else STEEL_DENSITY,
        ),
    )


def _wheel_teeth(sheet: Sheet, pair: OpenGear) -> Value | None:
    z1 = pair.pinion_teeth
    sheet.report("pinion_teeth", z1)
    if not (teeth := rounded(pair.ratio * z1) if pair.ratio else pair.wheel_teeth):
        if needing := [name for name in pair.given if name.startswith("wheel_")]:
            raise Refusal("wheel_teeth", "give_wheel_teeth", inputs=needing)
        return None
    z2 = sheet.choose("wheel_teeth", "z_2", teeth)
    if z2 < z1:
        raise Refusal("wheel_teeth", "wheel_is_smaller")
    u = sheet.step("ratio", "u_act", z2 / z1)
    if pair.ratio:
        sheet.step("ratio_error", "Δu", u / pair.ratio - 1)
        warn_if_teeth_miss(sheet, z1, z2, pair.ratio)
    else:
        sheet.report("ratio_error", 0.0)
    return z2


def _speeds(sheet: Sheet, pair: OpenGear) -> None:
    if pair.pinion_speed and pair.wheel_speed:
        raise Refusal("wheel_speed", "not_with", inputs=["pinion_speed"])
    if pair.wheel_speed:
        sheet.report("wheel_speed", pair.wheel_speed)
        sheet.step("pinion_speed", "n_1", pair.wheel_speed * sheet["ratio"], "rpm")
    elif pair.pinion_speed:
        sheet.report("pinion_speed", pair.pinion_speed)
        if "ratio" in sheet:
            sheet.step("wheel_speed", "n_2", pair.pinion_speed / sheet["ratio"], "rpm")


def _speed(sheet: Sheet, member: str, needed_by: str) -> Value:
    if f"{member}_speed" not in sheet:
        raise Refusal("pinion_speed", "needed_with", inputs=[needed_by])
    return sheet[f"{member}_speed"]


def _pinion_torque(sheet: Sheet, pair: OpenGear) -> Value | None:
    if pair.module and not any(name in pair.given for name in LOADS):
        return None
    given_load(pair, *LOADS)
    if pair.power:
        return sheet.step(
            "pinion_torque", "T_1", pair.power / (2 * pi * _speed(sheet, "pinion", "power")), "N*m"
        )
    if pair.wheel_torque:
        sheet.say("friction_ignored")
        return sheet.step("pinion_torque", "T_1", pair.wheel_torque / sheet["ratio"], "N*m")
    sheet.report("pinion_torque", pair.pinion_torque)
    return pair.pinion_torque


def _warn_of_unused(sheet: Sheet, pair: OpenGear) -> None:
    materials = {pair.pinion_material, pair.wheel_material}
    idle = [
        f"{member}_form_factor" for _, member in MEMBERS if not getattr(pair, f"{member}_material")
    ]
    idle += () if "polymer" in materials else _POLYMER_INPUTS
    idle += () if materials.intersection(STEELS) else _STEEL_INPUTS
    if unused := [label(name) for name in idle if name in pair.given]:
        sheet.warn("inputs_unused", inputs=unused)
    if pair.reversing and "polymer" in materials:
        sheet.warn("polymer_reversing")


def _allowable_stress(sheet: Sheet, pair: OpenGear, i: int, member: str) -> Value:
    material = getattr(pair, f"{member}_material")
    sheet.report(f"{member}_material", material)
    field = f"{member}_yield_strength" if material == "polymer" else f"{member}_ultimate_strength"
    if not (strength := getattr(pair, field)):
        raise Refusal(field, "needed_with", inputs=[f"{member}_material"])
    if material == "polymer":
        speed = _speed(sheet, member, f"{member}_material")
        if not pair.required_life:
            raise Refusal("required_life", "needed_with", inputs=[f"{member}_material"])
        if speed > 300 * rpm and "frequency_factor" not in pair.given:
            raise Refusal("frequency_factor", "polymer_too_fast", speed=speed)
        cycles = sheet.step(f"{member}_cycle_count", f"N_{i}", speed * pair.required_life)
        life = sheet.step(f"{member}_life_factor", f"k_N{i}", root(1e7 / cycles, 6))
        factors = (
            life
            * pair.temperature_factor
            * pair.frequency_factor
            * pair.process_factor
            * pair.notch_factor
        )
        stress = strength * minimum(factors, 1)
    else:
        limit = endurance_limit(strength, alloy=material == "alloy-steel")
        limit = sheet.step(f"{member}_bending_endurance_limit", f"σ_−1({i})", limit, "MPa")
        margin = pair.required_safety_factor * pair.bending_concentration_factor
        stress = (limit if pair.reversing else 1.5 * limit) / margin
    return sheet.step(f"{member}_allowable_bending_stress", f"[σ]_F{i}", stress, "MPa")


def _module_and_width(
    sheet: Sheet, pair: OpenGear, torque: Value | None, weakest: Value
) -> tuple[Value, Value]:
    b = pair.face_width
    if (
        b
        and "width_module_ratio" in pair.given
        and not (pair.module and b == pair.width_module_ratio * pair.module)
    ):
        raise Refusal("face_width", "not_with", inputs=["width_module_ratio"])
    if torque:
        load, z1 = 2 * torque * pair.load_factor * pair.wear_factor, pair.pinion_teeth
        required = (
            sqrt(load / (z1 * b * weakest))
            if b
            else cbrt(load / (z1 * pair.width_module_ratio * weakest))
        )
        required = sheet.step("required_module", "m_req", required, "mm")
        if not pair.module and required > max(PREFERRED_MODULES):
            raise Refusal(given_load(pair, *LOADS), "no_open_module", module=required)
    m = sheet.choose("module", "m", lambda: PREFERRED_MODULES.at_least(sheet["required_module"]))
    b = sheet.estimate("face_width", "b", b or pair.width_module_ratio * m, "mm")
    if b > 15 * m:
        sheet.warn("wide_open_gear")
    return m, b
