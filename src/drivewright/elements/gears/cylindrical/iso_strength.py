"""Pitting by ISO 6336-2:2006 and tooth-root strength by ISO 6336-3:2006, both by method B."""

import math

from drivewright.catalogs import Row, table
from drivewright.elements.gears.cylindrical.inputs import Cylindrical
from drivewright.elements.gears.cylindrical.iso_loads import LoadFactors, um
from drivewright.elements.gears.involute import Gear, Mesh
from drivewright.elements.gears.pairs import SOFT
from drivewright.sheet import (
    Guard,
    MPa,
    Refusal,
    Sheet,
    Value,
    acos,
    cbrt,
    clamp,
    constant,
    cos,
    deg,
    involute,
    log10,
    m_per_s,
    maximum,
    message,
    minimum,
    mm,
    pi,
    sin,
    sqrt,
    tan,
    unit,
)

_LONGEST_LIFE = 1e10  # cycles; by then the strength has fallen to 0.85 of the reference one


def check_pitting(sheet: Sheet, stage: Cylindrical, mesh: Mesh, loads: LoadFactors) -> None:
    sheet.say("some_pitting" if stage.pitting_permitted else "no_pitting")
    helix = mesh.helix
    alpha_w = mesh.working_angle
    u = mesh.ratio
    lean = 2 * cos(alpha_w) if helix.straight else 2 * cos(helix.base_angle) * cos(alpha_w)
    zone = sheet.step(
        "zone_factor", "Z_H", sqrt(lean / (cos(helix.pressure_angle) ** 2 * sin(alpha_w)))
    )
    sheet.say("steel_elasticity", factor=(elasticity := constant(189.81, "", "Z_E")))
    factors = zone * elasticity * loads.contact_ratio
    if not helix.straight:
        factors *= sheet.step("contact_helix_factor", "Z_β", 1 / sqrt(cos(helix.angle)))
    load = sheet["tangential_force"] * (u + 1) / (mesh.pinion.diameter * sheet["face_width"] * u)
    nominal = sheet.step("nominal_contact_stress", "σ_H0", factors * sqrt(load / MPa) * MPa, "MPa")
    film, radius = _film_factors(sheet, stage, mesh)
    hardening = sheet.step(
        "work_hardening_factor", "Z_W", _work_hardening(sheet, stage, mesh, radius)
    )
    for gear, mate in (mesh.gears, mesh.gears[::-1]):
        i, name = gear.index, gear.name
        single = sheet.step(
            f"{name}_single_contact_factor",
            "Z_B" if i == 1 else "Z_D",
            _single_contact(sheet, mesh, gear, mate),
        )
        stress = sheet.step(
            f"{name}_contact_stress", f"σ_H{i}", single * nominal * sqrt(loads.contact), "MPa"
        )
        limit = getattr(stage, f"{name}_contact_limit")
        reference = limit * film if i == 1 else limit * film * hardening
        reference = sheet.step(
            f"{name}_reference_contact_strength", f"σ_H.ref{i}", reference, "MPa"
        )
        is_nitrided = getattr(stage, f"{name}_treatment") == "nitrided"
        gain, knee = (1.3, 2e6) if is_nitrided else (1.6, 5e7)
        if stage.pitting_permitted and is_nitrided:
            sheet.warn("nitrided_may_not_pit", gear=message(name))
        if stage.pitting_permitted and not is_nitrided:
            strength = _pitted_strength(_cycles(sheet, gear, "contact"), gain * limit, reference)
        else:
            strength = _fatigue_curve(sheet, gear, "contact", 1e5, gain * limit, knee, reference)
        strength = sheet.step(f"{name}_contact_strength", f"σ_HG{i}", strength, "MPa")
        safety = sheet.step(f"{name}_contact_safety_factor", f"S_H{i}", strength / stress)
        sheet.check(
            f"{name}_contact_safety_factor",
            safety >= stage.required_contact_safety_factor,
            guards=Guard.PITTING,
        )


def _single_contact(sheet: Sheet, mesh: Mesh, gear: Gear, mate: Gear) -> Value:
    """From the pitch point to the inner point of single contact."""
    overlap, transverse = sheet["overlap_ratio"], sheet["transverse_contact_ratio"]
    if overlap >= 1:
        return constant(1)
    own, other = (2 * sheet[f"{g.name}_tip_curvature"] / g.base_diameter for g in (gear, mate))
    curvature = (own - 2 * pi / gear.teeth) * (other - 2 * pi * (transverse - 1) / mate.teeth)
    if curvature <= 0:
        raise Refusal("pinion_teeth", "contact_off_involute")
    ratio = sheet.step(
        f"{gear.name}_curvature_ratio", f"M_{gear.index}", tan(mesh.working_angle) / sqrt(curvature)
    )
    return maximum(ratio if mesh.helix.straight else ratio - overlap * (ratio - 1), 1)


def _viscosity(stage: Cylindrical) -> Value:
    return stage.oil_viscosity / unit("mm^2/s")


def _film_factors(sheet: Sheet, stage: Cylindrical, mesh: Mesh) -> tuple[Value, Value]:
    """Z_L·Z_v·Z_R, and the relative radius of curvature."""
    limit = minimum(stage.pinion_contact_limit, stage.wheel_contact_limit) / MPa
    v = sheet["pitch_velocity"] / m_per_s
    c = sheet.step(
        "lubricant_constant",
        "C_ZL",
        0.83 if limit < 850 else 0.91 if limit > 1200 else limit / 4375 + 0.6357,
    )
    z_l = sheet.step(
        "lubricant_factor", "Z_L", c + 4 * (1 - c) / (1.2 + 134 / _viscosity(stage)) ** 2
    )
    z_v = sheet.step("velocity_factor", "Z_v", c + 0.02 + 2 * (0.98 - c) / sqrt(0.8 + 32 / v))
    b1, b2 = mesh.pinion.base_diameter, mesh.wheel.base_diameter
    radius = sheet.step(
        "relative_curvature", "ρ_reduced", b1 * b2 * tan(mesh.working_angle) / (2 * (b1 + b2)), "mm"
    )
    roughness = (
        (stage.pinion_roughness_rz + stage.wheel_roughness_rz) / 2 * cbrt(10 / (radius / mm))
    )
    roughness = sheet.step("relative_roughness", "Rz_10", roughness, "um")
    power = sheet.step("roughness_exponent", "C_ZR", clamp(0.32 - 0.0002 * limit, 0.08, 0.15))
    return z_l * z_v * sheet.step(
        "roughness_factor", "Z_R", (3 / (roughness / um)) ** power
    ), radius


def _work_hardening(sheet: Sheet, stage: Cylindrical, mesh: Mesh, radius: Value) -> Value:
    """What a soft wheel gains from a harder pinion."""
    if stage.wheel_treatment not in SOFT:
        return constant(1)
    wheel = stage.given["wheel_hardness"]
    if stage.pinion_treatment in SOFT:
        harder = stage.given["pinion_hardness"] / wheel
        if harder < 1.2:
            return constant(1)
        return 1 + (0.00898 * minimum(harder, 1.7) - 0.00829) * (minimum(mesh.ratio, 20) - 1)
    rz1 = stage.pinion_roughness_rz
    rz2 = stage.wheel_roughness_rz
    v = sheet["pitch_velocity"] / m_per_s
    roughness = (
        rz1
        * (10 / (radius / mm)) ** 0.33
        * (rz1 / rz2) ** 0.66
        / (_viscosity(stage) * v / 1500) ** 0.33
    )
    roughness = sheet.step("equivalent_roughness", "Rz_H", clamp(roughness, 3 * um, 16 * um), "um")
    return maximum(
        (1.2 - (clamp(wheel, 130, 470) - 130) / 1700) * (3 / (roughness / um)) ** 0.15, 1
    )


def _cycles(sheet: Sheet, gear: Gear, stress: str) -> Value:
    """Under a load spectrum, the equivalent number."""
    equivalent = f"{gear.name}_{stress}_cycle_count"
    return sheet[equivalent if equivalent in sheet else f"{gear.name}_cycle_count"]


def _pitted_strength(cycles: Value, static: Value, reference: Value) -> Value:
    """The curve of DIN 3990-11 on which some pitting is permitted; level from 1e9 cycles."""
    if cycles <= 6e5:
        return static
    if cycles >= 1e9:
        return reference
    end, slope = (3e8, 0.3705) if cycles <= 1e7 else (1e9, 0.2791)
    return reference * (end / cycles) ** (slope * log10(static / reference))


def _fatigue_curve(
    sheet: Sheet,
    gear: Gear,
    stress: str,
    first: float,
    static: Value,
    knee: float,
    reference: Value,
) -> Value:
    """Straight in log-log axes from the static strength to the knee and on to the longest life;
    level beyond.
    """
    cycles = _cycles(sheet, gear, stress)
    if cycles <= first:
        return static
    if cycles >= _LONGEST_LIFE:
        return 0.85 * reference
    end, fall = (first, static / reference) if cycles <= knee else (_LONGEST_LIFE, constant(0.85))
    symbol = f"e_{'H' if stress == 'contact' else 'F'}{gear.index}"
    way = sheet.step(
        f"{gear.name}_{stress}_life_exponent",
        symbol,
        log10(cycles / knee) / log10(end / constant(knee)),
    )
    return reference * fall**way


def check_roots(sheet: Sheet, stage: Cylindrical, mesh: Mesh, loads: LoadFactors) -> None:
    alpha = stage.pressure_angle
    helix = mesh.helix
    rho = stage.root_radius_coefficient
    sheet.say("root_in_modules")
    land = pi / 4 - stage.dedendum_coefficient * tan(alpha) - (1 - sin(alpha)) * rho / cos(alpha)
    land = sheet.step("tool_land", "E", land)
    overlap = sheet["transverse_contact_ratio"]
    y_beta = None
    if not helix.straight:
        overlap = sheet.step("virtual_contact_ratio", "ε_αn", overlap / cos(helix.base_angle) ** 2)
        relief = minimum(sheet["overlap_ratio"], 1) * minimum(helix.angle / deg, 30) / 120
        y_beta = sheet.step("bending_helix_factor", "Y_β", 1 - relief)
    for gear in mesh.gears:
        i, name = gear.index, gear.name
        y_f, y_s, notch = _tooth_form(sheet, stage, mesh, gear, land, overlap)
        load = sheet["tangential_force"] * y_f * y_s
        nominal = (load * y_beta if y_beta else load) / (sheet["face_width"] * mesh.module)
        nominal = sheet.step(f"{name}_nominal_bending_stress", f"σ_F0{i}", nominal, "MPa")
        stress = sheet.step(f"{name}_bending_stress", f"σ_F{i}", nominal * loads.bending, "MPa")
        strength = sheet.step(
            f"{name}_bending_strength",
            f"σ_FG{i}",
            _root_strength(sheet, stage, mesh, gear, y_s, notch),
            "MPa",
        )
        safety = sheet.step(f"{name}_bending_safety_factor", f"S_F{i}", strength / stress)
        sheet.check(
            f"{name}_bending_safety_factor",
            safety >= stage.required_bending_safety_factor,
            guards=Guard.TOOTH_BREAKAGE,
        )


def _tooth_form(
    sheet: Sheet, stage: Cylindrical, mesh: Mesh, gear: Gear, land: Value, overlap: Value
) -> tuple[Value, Value, Value]:
    """Y_F, Y_S and the notch parameter, for the load at the outer point of single contact."""

    def own(name: str, symbol: str, formula: Value, unit: str = "") -> Value:
        return sheet.step(f"{gear.name}_{name}", f"{symbol}{gear.index}", formula, unit)

    alpha = stage.pressure_angle
    rho = stage.root_radius_coefficient
    x = gear.shift
    z = sheet[f"{gear.name}_virtual_teeth"]
    g = own("fillet_height", "G_", rho - stage.dedendum_coefficient + x)
    h = own("fillet_turn", "H_", 2 / z * (pi / 2 - land) - pi / 3)
    theta = _tangent_angle(gear, float(g), float(h), float(z))
    theta = sheet.solved(
        f"{gear.name}_tangent_angle", f"θ_{gear.index}", theta, "deg", message("tangent_equation")
    )
    chord = own("root_chord", "s_F", z * sin(60 * deg - theta) + sqrt(3) * (g / cos(theta) - rho))
    fillet = own(
        "fillet_radius", "ρ_F", rho + 2 * g**2 / (cos(theta) * (z * cos(theta) ** 2 - 2 * g))
    )
    base = own("virtual_base_diameter", "d_bn", z * cos(alpha))
    tip = own("virtual_tip_diameter", "d_an", z + (gear.tip_diameter - gear.diameter) / mesh.module)
    reach = sqrt(tip**2 - base**2) - 2 * pi * cos(alpha) * (overlap - 1)
    loaded = own("loaded_diameter", "d_en", sqrt(reach**2 + base**2))
    alpha_e = own("loaded_pressure_angle", "α_en", acos(base / loaded), "deg")
    gamma = own(
        "loaded_half_angle",
        "γ_e",
        (pi / 2 + 2 * x * tan(alpha)) / z + involute(alpha) - involute(alpha_e),
        "deg",
    )
    alpha_f = own("load_angle", "α_Fen", alpha_e - gamma, "deg")
    arm = (
        (cos(gamma) - sin(gamma) * tan(alpha_f)) * loaded
        - z * cos(60 * deg - theta)
        - g / cos(theta)
        + rho
    )
    arm = own("bending_arm", "h_Fe", arm / 2)
    if minimum(chord, fillet, arm) <= 0:
        raise Refusal(f"{gear.name}_shift", "no_root_section")
    y_f = own("form_factor", "Y_F", 6 * arm * cos(alpha_f) / (chord**2 * cos(alpha)))
    notch = own("notch_parameter", "q_s", chord / (2 * fillet))
    if not 1 <= notch < 8:
        sheet.warn("notch_out_of_range", notch=notch)
    y_s = (1.2 + 0.13 * chord / arm) * notch ** (1 / (1.21 + 2.3 * arm / chord))
    return y_f, own("stress_correction_factor", "Y_S", y_s), notch


def _tangent_angle(gear: Gear, g: float, h: float, z: float) -> Value:
    """Where the 30° tangent touches the fillet."""
    theta = math.pi / 6
    for _ in range(500):
        last, theta = theta, 2 * g / z * math.tan(theta) - h
        if abs(theta - last) < 1e-12 and 0 < theta < math.pi / 2:
            return constant(theta, "rad")
    raise Refusal(f"{gear.name}_shift", "no_root_section")


def _root_strength(
    sheet: Sheet, stage: Cylindrical, mesh: Mesh, gear: Gear, y_s: Value, notch: Value
) -> Value:
    i = gear.index
    name = gear.name
    m = mesh.module / mm
    rz = stage.root_roughness_rz / um
    treatment = getattr(stage, f"{name}_treatment")
    limit = getattr(stage, f"{name}_bending_limit")
    surface = 1.674 - 0.529 * (rz + 1) ** 0.1
    size = clamp(1.05 - 0.01 * m, 0.8, 1)
    first = 1e3
    layers = table("gears/iso-slip-layer")
    if treatment in SOFT:
        strength = getattr(stage, f"{name}_yield_strength")
        layer = layers.curve("yield_strength", "thickness").at(strength).value
        size, first = clamp(1.03 - 0.006 * m, 0.85, 1), 1e4
        c = 0.82 * (300 / (strength / MPa)) ** 0.25
        static = 2.5 * (1 + c * (y_s - 1)) / (1 + c)
    elif treatment == "nitrided":
        layer = constant(0.1005, "mm")
        static = 1.6 * (0.2 * y_s + 0.6)
        surface = 4.299 - 3.259 * (rz + 1) ** 0.0058
    else:
        layer = constant(0.003, "mm")
        static = 2.5 * (0.44 * y_s + 0.12)
    (layer,) = sheet.take(
        Row({"layer": layer.named(f"ρ′_{i}")}, layers.source), **{f"{name}_slip_layer": "layer"}
    )
    sensitivity = (1 + sqrt(layer / mm * (1 + 2 * notch) / 5)) / (1 + sqrt(1.2 * (layer / mm)))
    reference = 2 * limit * sheet.step(f"{name}_notch_factor", f"Y_δ{i}", sensitivity)
    reference *= sheet.step(f"{name}_root_surface_factor", f"Y_R{i}", surface)
    reference *= sheet.step(f"{name}_size_factor", f"Y_X{i}", size)
    reference = sheet.step(
        f"{name}_reference_bending_strength",
        f"σ_F.ref{i}",
        reference * 0.7 if stage.reversing else reference,
        "MPa",
    )
    cycles, knee = _cycles(sheet, gear, "bending"), 3e6
    static = 2 * limit * static
    if cycles <= knee:
        static = sheet.step(f"{name}_static_bending_strength", f"σ_F.st{i}", static, "MPa")
    return _fatigue_curve(sheet, gear, "bending", first, static, knee, reference)
