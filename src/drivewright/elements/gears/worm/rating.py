"""Efficiency, forces, stresses, stiffness and heat of a worm pair of given sizes."""

from drivewright.catalogs import table
from drivewright.elements.gears.forces import tangential_force
from drivewright.elements.gears.pairs import MeshForces, WormLoads, WormSizes
from drivewright.elements.gears.steels import CONTACT_OVERLOAD
from drivewright.elements.gears.worm.inputs import WormGear
from drivewright.elements.gears.worm.rim import (
    Rim,
    allowable_contact_stress,
    friction_angle,
    friction_angle_at_rest,
)
from drivewright.elements.gears.worm.sketches import forces_sketch
from drivewright.elements.joints import screw
from drivewright.sheet import (
    Guard,
    MPa,
    Nm,
    Reading,
    Refusal,
    Sheet,
    Value,
    constant,
    cos,
    deg,
    hypot,
    m_per_s,
    maximum,
    message,
    mm,
    pi,
    rpm,
    sqrt,
    tan,
    unit,
)

LEAST_FAN_SPEED = 700  # rpm; a slower fan moves too little air
TOP_TABULATED_SPEED = table("gears/worm-dynamic-factors").rows[-1]["top_speed"]


def deformation_factor(z1: Value, q: Value) -> Reading:
    return table("gears/worm-deformation").curve("diameter_factor", f"starts_{int(z1)}").at(q, z1)


def face_load_factor(z2: Value, deformation: Value, mean_load: Value) -> Value:
    return 1 + (z2 / deformation) ** 3 * (1 - mean_load)


def _dynamic_factor(grade: Value, sliding_speed: Value) -> Reading:
    rows = table("gears/worm-dynamic-factors").rows
    row = next((row for row in rows if sliding_speed <= row["top_speed"]), None)
    if row is None:
        raise Refusal(
            "dynamic_factor", "beyond_dynamic_table", speed=sliding_speed, top=TOP_TABULATED_SPEED
        )
    if (column := f"grade_{int(grade)}") not in row:
        raise Refusal("accuracy_grade", "grade_too_coarse", speed=sliding_speed)
    return row.read(column, grade, sliding_speed)


def load_mesh(sheet: Sheet, worm: WormGear, pair: WormSizes, rim: Rim, u: Value) -> WormLoads:
    """The efficiency, the torque that was not given, and the forces."""
    lead = pair.working_lead_angle
    vs = sheet.step(
        "sliding_speed", "v_s", pi * pair.worm_working_diameter * worm.worm_speed / cos(lead), "m/s"
    )
    friction = sheet.look_up("friction_angle", "φ", friction_angle(rim, vs))
    eta = sheet.step("efficiency", "η", worm.churning_efficiency * screw.efficiency(lead, friction))
    dry_friction = maximum(worm.starting_friction_angle, friction)
    starting = sheet.step("starting_efficiency", "η_start", screw.efficiency(lead, dry_friction))
    if worm.starting_friction_angle < (least := friction_angle_at_rest(rim)):
        sheet.warn("starts_too_easily", given=worm.starting_friction_angle, least=least)
    sheet.step("reverse_efficiency", "η_rev", screw.reverse_efficiency(lead, friction))
    at_rest = maximum(friction_angle_at_rest(rim), friction).named("φ_0", "deg")
    locks, locks_at_rest = (bool(screw.self_locking(lead, angle)) for angle in (friction, at_rest))
    sheet.report("self_locking", locks)
    sheet.report("self_locking_at_rest", locks_at_rest)
    sheet.say(
        "locks" if locks else "locks_at_rest" if locks_at_rest else "does_not_lock", angle=at_rest
    )

    if t2 := worm.wheel_torque:
        t1 = sheet.step("worm_torque", "T_1", t2 / (u * eta), "N*m")
        power = sheet.step("power", "P_1", 2 * pi * worm.worm_speed * t1, "kW")
    else:
        t1 = sheet.earlier("worm_torque")
        power = sheet.earlier("power")
        t2 = sheet.step("wheel_torque", "T_2", t1 * u * eta, "N*m")
    ft2 = sheet.step(
        "wheel_tangential_force", "F_t2", tangential_force(t2, pair.wheel_diameter), "N"
    )
    ft1 = sheet.step(
        "worm_tangential_force", "F_t1", tangential_force(t1, pair.worm_working_diameter), "N"
    )
    fr = sheet.step("radial_force", "F_r", ft2 * tan(constant(20, "deg", "α")), "N")
    sheet.say("forces_hold_friction")
    sheet.figure("forces_figure", lambda: forces_sketch(sheet))
    return WormLoads(
        sliding_speed=vs,
        efficiency=eta,
        starting_efficiency=starting,
        power=power,
        worm_torque=t1,
        wheel_torque=t2,
        forces=MeshForces(ft1, fr, ft2),
    )


def check_teeth(
    sheet: Sheet, worm: WormGear, pair: WormSizes, rim: Rim, loads: WormLoads, mean_load: Value
) -> Value:
    """The four stress checks of the wheel's teeth. Returns the accuracy grade that they assume."""
    vs, ft2 = loads.sliding_speed, loads.forces.axial
    z2, b2 = pair.wheel_teeth, pair.face_width
    grade = sheet.choose(
        "accuracy_grade", "n_gr", 8 if vs <= 3 * m_per_s else 7, message("worm_grade_rule")
    )
    kv = sheet.look_up("dynamic_factor", "K_v", lambda: _dynamic_factor(grade, vs))
    if worm.face_load_factor:
        if worm.deformation_factor:
            raise Refusal("deformation_factor", "not_with", inputs=["face_load_factor"])
        concentration = worm.face_load_factor
    else:
        theta = sheet.look_up(
            "deformation_factor", "θ", deformation_factor(pair.start_count, pair.diameter_factor)
        )
        concentration = face_load_factor(z2, theta, mean_load)
    kb = sheet.estimate("face_load_factor", "K_β", concentration)
    w = sheet.step("unit_load", "w", ft2 * kb * kv / b2, "N/mm")

    allowable = allowable_contact_stress(sheet, worm, rim, vs)
    d2 = pair.wheel_diameter / mm
    if worm.method == "unit-load":
        elasticity = constant(215 if rim.group == "cast-iron" else 210, "", "Z_E")
        zone = constant(1.8, "", "Z_H")
        overlap = constant(0.75, "", "Z_ε")
        sheet.warn("unit_load_reads_low")
        contact = elasticity * zone * overlap * sqrt(w / unit("N/mm") / d2)
    else:
        load = kb * kv * (loads.wheel_torque / Nm) / (pair.worm_working_diameter / mm)
        if b2 < pair.usual_face_width:
            sheet.say("narrow_rim", usual=pair.usual_face_width)
            load = load * (pair.usual_face_width / b2)
        sheet.say("handbook_contact")
        contact = 15200 / d2 * sqrt(load)
    contact = sheet.step("contact_stress", "σ_H", contact * MPa, "MPa")
    sheet.check("contact_stress", contact <= CONTACT_OVERLOAD * allowable, guards=Guard.PITTING)

    lead = pair.lead_angle
    virtual = sheet.step("wheel_virtual_teeth", "z_v2", z2 / cos(lead) ** 3)
    form = sheet.look_up(
        "form_factor",
        "Y_F",
        table("gears/worm-form-factors").curve("virtual_teeth", "factor").at(virtual),
    )
    slope = sheet.step("lead_factor", "Y_β", (1 - lead / deg / 140) / cos(lead))
    bending = sheet.step("bending_stress", "σ_F", 0.75 * form * slope * w / pair.module, "MPa")
    sheet.check("bending_stress", bending <= rim.bending_stress, guards=Guard.TOOTH_BREAKAGE)

    peak = sheet.step("peak_contact_stress", "σ_Hmax", contact * sqrt(worm.overload_factor), "MPa")
    sheet.check("peak_contact_stress", peak <= rim.peak_contact_stress, guards=Guard.PEAK_CONTACT)
    peak = sheet.step("peak_bending_stress", "σ_Fmax", bending * worm.overload_factor, "MPa")
    sheet.check("peak_bending_stress", peak <= rim.peak_bending_stress, guards=Guard.PEAK_BENDING)
    return grade


def check_stiffness(sheet: Sheet, pair: WormSizes, forces: MeshForces) -> Value:
    """Returns the span between the worm's bearings."""
    span = sheet.estimate("bearing_span", "l", pair.wheel_outer_diameter, "mm")
    root, tip = pair.worm_root_diameter, pair.worm_tip_diameter
    inertia = sheet.step(
        "worm_second_moment", "J", pi * root**4 / 64 * (0.375 + 0.625 * tip / root), "mm^4"
    )
    force = hypot(forces.tangential, forces.radial)
    sag = sheet.step(
        "worm_deflection",
        "f",
        span**3 * force / (48 * constant(210000, "MPa", "E") * inertia),
        "mm",
    )
    allowable = sheet.step("allowable_worm_deflection", "[f]", 0.008 * pair.module, "mm")
    sheet.check("worm_deflection", sag <= allowable, guards=Guard.DEFLECTION)
    return span


def check_heat(sheet: Sheet, worm: WormGear, pair: WormSizes, loads: WormLoads) -> None:
    air = worm.ambient_temperature
    top = worm.allowable_oil_temperature
    cooling = worm.cooling
    if top <= air:
        field = (
            "allowable_oil_temperature"
            if "allowable_oil_temperature" in worm.given
            else "ambient_temperature"
        )
        raise Refusal(field, "air_too_hot", air=air, top=top)
    sheet.report("cooling", cooling)
    sheet.say(f"cooling_{cooling}")
    loss: Value = sheet.step("power_loss", "P_loss", loads.power * (1 - loads.efficiency), "W")
    size = (pair.center_distance / unit("m")) ** 1.71
    area = 12 * size if cooling == "natural" else 1.5 * (12 * size)
    area = sheet.estimate("housing_area", "A", area * unit("m^2"), "m^2")
    usual = constant(25 if cooling == "fan" else 15, "W/m^2/K")
    transfer = sheet.estimate("heat_transfer_coefficient", "K_T", usual, "W/m^2/K")
    if cooling == "fan" and not worm.heat_transfer_coefficient:
        sheet.check("fan_speed", worm.worm_speed >= LEAST_FAN_SPEED * rpm, guards=Guard.OVERHEATING)
    share = 1 + worm.base_heat_share
    sheet.step("required_housing_area", "A_req", loss / (transfer * (top - air) * share), "m^2")
    if cooling == "cooler":
        removed = maximum(loss - transfer * area * share * (top - air), 0)
        loss = loss - sheet.step("cooler_power", "P_cool", removed, "W")
    else:
        sheet.report("cooler_power", constant(0, "W", "P_cool"))
    oil = sheet.step("oil_temperature", "t", air + loss / (transfer * area * share), "degC")
    sheet.check("oil_temperature", oil <= top, guards=Guard.OVERHEATING)
