"""The rotor of a spin dryer or juicer on one support: shape, wall, shaft and power."""

from itertools import accumulate

from drivewright.appliances.advice import warn_outside
from drivewright.appliances.load import unbalance, wet_load
from drivewright.appliances.rotation import angular_velocity
from drivewright.appliances.sheet_metal import sheet_thickness
from drivewright.appliances.sketches.drums import rotor_sketch
from drivewright.elements.shafts.beam import (
    diameter_for_bending,
    diameter_for_torsion,
    equivalent_moment,
)
from drivewright.sheet import (
    Axis,
    Inputs,
    Plot,
    Refusal,
    Sheet,
    Value,
    atan,
    atan2,
    cbrt,
    constant,
    cos,
    deg,
    gravity,
    kind,
    label,
    list_of,
    message,
    optional,
    pi,
    quantity,
    root,
    rounded_up,
    rpm,
    sqrt,
    tan,
    total,
    word,
)
from drivewright.sheet.rules import only_with


class Centrifuge(Inputs):
    load_mass: Value = quantity("kg", "m")
    moisture: Value = quantity("", "W", default=2.05, low=0)
    speed: Value = quantity("rpm", "n")
    small_diameter: Value = quantity("mm", "D_1")
    allowable_stress: Value = quantity("MPa", "[σ]")
    specific_volume: Value = quantity("L/kg", "v_0", default=6)
    friction_coefficient: Value = quantity("", "f", default=0.2)
    wide_end: str = word("down", "up", default="down")
    density: Value = quantity("kg/m^3", "ρ", default=7800)
    elastic_modulus: Value = quantity("GPa", "E", default=200)
    poisson_ratio: Value = quantity("", "ν", default=0.3, low=0, high=0.5)
    perforation_factor: Value = quantity("", "k_0", default=1, high=1)
    drive_inertia: Value = quantity("kg*m^2", "J_mot", default=0, low=0)
    drive_mass: Value = quantity("kg", "m_mot", default=0, low=0)
    start_time: Value = quantity("s", "t", default=15)
    bearing_friction_coefficient: Value = quantity("", "f_b", default=0.002, low=0)
    allowable_bending_stress: Value = quantity("MPa", "[σ]_bend", default=50)
    allowable_shear_stress: Value = quantity("MPa", "[τ]", default=20)
    reserve_factor: Value = quantity("", "k", default=1.2)
    required_separation_factor: Value = quantity("", "Φ_req", default=600, low=0)
    ejector_friction_coefficient: Value | None = optional("", "f_e")
    allowable_edge_stress: Value | None = optional("MPa", "[σ]_edge")
    accelerating_torques: tuple[Value, ...] | None = list_of(
        quantity("N*m", "M"), fewest=1, most=50, default=None
    )
    allowable_run_up_time: Value = quantity("s", "[t_start]", default=20)
    brake_torque: Value | None = optional("N*m", "T_brake")
    allowable_braking_time: Value = quantity("s", "[t_brake]", default=15)
    cone_angle: Value | None = optional("deg", "α", low=0, high=89)
    large_diameter: Value | None = optional("mm", "D_2")
    height: Value | None = optional("mm", "H")
    thickness: Value | None = optional("mm", "δ")
    bottom_thickness: Value | None = optional("mm", "δ_0")
    load_inertia: Value | None = optional("kg*m^2", "J_load")
    eccentricity: Value | None = optional("mm", "e", low=0)
    load_overhang: Value | None = optional("mm", "l")
    shaft_diameter: Value | None = optional("mm", "d")


@kind(
    "appliance.centrifuge",
    Centrifuge,
    example={
        "load_mass": "1.5 kg",
        "speed": "2800 rpm",
        "small_diameter": "200 mm",
        "allowable_stress": "100 MPa",
        "allowable_edge_stress": "200 MPa",
        "accelerating_torques": ["1.5 N*m", "1.7 N*m", "2.1 N*m", "1.1 N*m"],
        "brake_torque": "2 N*m",
    },
    headline=("large_diameter", "height", "thickness", "shaft_diameter", "required_power"),
)
def centrifuge(sheet: Sheet, rotor: Centrifuge) -> None:
    """
    Method: the wall as a spinning shell; the shaft in bending and torsion; the power for inertia
    and friction.
    Source: a university textbook on the design of household appliances.
    Range: a thin cylindrical or conical rotor.
    """
    sheet.leave_unchecked("critical_speed", "shaft_fatigue", "bearing_life")
    only_with(rotor, "accelerating_torques", "allowable_run_up_time")
    only_with(rotor, "brake_torque", "allowable_braking_time")
    with sheet.section("rotor_shape"):
        _shape(sheet, rotor)
    with sheet.section("separation"):
        omega = angular_velocity(sheet, rotor.speed)
        _separation(sheet, rotor, omega)
    with sheet.section("rotor_wall"):
        free_stress = _wall(sheet, rotor, omega)
    with sheet.section("edge_effect"):
        _edge_effect(sheet, rotor, free_stress)
    with sheet.section("rotor_inertia"):
        inertia = _inertia(sheet, rotor)
    with sheet.section("rotor_shaft"):
        warn_outside(sheet, rotor.start_time, 10, 20)
        torque = sheet.step("dynamic_torque", "T", inertia * omega / rotor.start_time, "N*m")
        d = _shaft(sheet, rotor, omega, torque)
    with sheet.section("rotor_power"):
        weight = (sheet["rotor_mass"] + sheet["wet_mass"] + rotor.drive_mass) * gravity
        steady = sheet.step(
            "steady_power",
            "P_steady",
            weight * rotor.bearing_friction_coefficient * omega * d / 2,
            "W",
        )
        sheet.step(
            "mean_start_power", "P_mean", inertia * omega**2 / (2 * rotor.start_time) + steady, "W"
        )
        peak = sheet.step("start_power", "P_start", torque * omega + steady, "W")
        warn_outside(sheet, rotor.reserve_factor, 1.1, 1.3)
        sheet.step("required_power", "P_req", rotor.reserve_factor * peak, "W")
        _start_and_stop(sheet, rotor, inertia, omega)


def _shape(sheet: Sheet, rotor: Centrifuge) -> None:
    small = rotor.small_diameter
    large = rotor.large_diameter
    height = rotor.height
    warn_outside(sheet, rotor.specific_volume, 5, 6)
    warn_outside(sheet, rotor.friction_coefficient, 0.2, 0.3)
    wanted = sheet.step("required_volume", "V_req", rotor.load_mass * rotor.specific_volume, "L")
    alpha = _cone_angle(sheet, rotor)
    if alpha == 0:
        large = sheet.estimate("large_diameter", "D_2", small, "mm")
        needed = 4 * wanted / (pi * small**2)
    else:
        widened = (
            small + 2 * height * tan(alpha)
            if height
            else cbrt(24 * wanted * tan(alpha) / pi + small**3)
        )
        large = sheet.estimate("large_diameter", "D_2", widened, "mm")
        needed = (large - small) / (2 * tan(alpha))
    height = sheet.choose(
        "height", "H", height or sheet.step("required_height", "H_req", needed, "mm")
    )
    r1 = sheet.step("small_radius", "R_1", small / 2, "mm")
    r2 = sheet.step("large_radius", "R_2", large / 2, "mm")
    volume = sheet.step("volume", "V", pi * height * (r1**2 + r1 * r2 + r2**2) / 3, "L")
    if volume < 0.99 * wanted:
        sheet.warn("volume_short", required=wanted)
    sheet.step("mean_radius", "R_mean", (r1 + r2) / 2, "mm")
    sheet.figure("rotor_figure", lambda: rotor_sketch(sheet, small, rotor.wide_end == "down"))


def _cone_angle(sheet: Sheet, rotor: Centrifuge) -> Value:
    small = rotor.small_diameter
    large = rotor.large_diameter
    angle = rotor.cone_angle
    if large and rotor.height:
        if large < small:
            raise Refusal("large_diameter", "must_exceed", other=small)
        slope = atan((large - small) / (2 * rotor.height))
        if not angle:
            return sheet.step("cone_angle", "α", slope, "deg")
        if abs(angle - slope) > 0.05 * deg or (angle == 0 and large > small):
            raise Refusal("cone_angle", "not_with", inputs=["large_diameter", "height"])
        return sheet.choose("cone_angle", "α", angle)
    alpha = sheet.choose("cone_angle", "α", rounded_up(atan(rotor.friction_coefficient), "deg"))
    if large and alpha == 0 and (large < small or large > small):
        raise Refusal("large_diameter", "cylinder_diameters", small=small)
    if large and alpha > 0 and large <= small:
        raise Refusal("large_diameter", "must_exceed", other=small)
    return alpha


def _separation(sheet: Sheet, rotor: Centrifuge, omega: Value) -> None:
    f, down = rotor.friction_coefficient, rotor.wide_end == "down"
    factor = sheet.step("separation_factor", "Φ", omega**2 * sheet["mean_radius"] / gravity)
    sheet.check("separation_factor", factor >= rotor.required_separation_factor)
    if down and rotor.speed > 3000 * rpm:
        sheet.warn("laundry_creases")
    rise, run = (factor * f - 1, factor + f) if down else (factor * f + 1, factor - f)
    least = sheet.step(
        "min_cone_angle", "α_min", atan(rise / run) if run > 0 else atan2(rise, run), "deg"
    )
    if sheet["cone_angle"] > 0:
        sheet.check("cone_angle", sheet["cone_angle"] >= least)
    if rotor.ejector_friction_coefficient:
        sheet.step("max_ejector_angle", "γ_max", atan(rotor.ejector_friction_coefficient), "deg")


def _wall(sheet: Sheet, rotor: Centrifuge, omega: Value) -> Value:
    """Returns the hoop stress of the unperforated wall, far from the bottom."""
    radius = sheet["large_radius"]
    alpha = sheet["cone_angle"]
    k0 = rotor.perforation_factor
    sheet.say("wall_departure")
    wet, filled = wet_load(sheet, rotor.load_mass, rotor.moisture)
    if filled >= sheet["volume"]:
        raise Refusal("load_mass", "overfilled", volume=filled)
    density = sheet.step("load_density", "ρ_load", wet / filled, "kg/m^3")
    inner = sheet.step(
        "ring_inner_radius", "r", sqrt((sheet["volume"] - filled) / (pi * sheet["height"])), "mm"
    )
    p = sheet.step("load_pressure", "p", density * omega**2 * (radius**2 - inner**2) / 2, "kPa")
    own = sheet.step("shell_stress", "σ_0", rotor.density * omega**2 * radius**2, "MPa")
    if own >= rotor.allowable_stress * k0:
        raise Refusal(
            "speed",
            "shell_bursts",
            stress=own,
            limit=(rotor.allowable_stress * k0).named("", "MPa"),
        )
    required = p * radius / (cos(alpha) * (rotor.allowable_stress * k0 - own))
    required = sheet.step("required_thickness", "δ_req", required, "mm")
    thickness = sheet.choose("thickness", "δ", sheet_thickness(required))
    sheet.check("thickness", thickness >= required)
    if thickness > 0.1 * radius:
        sheet.warn("wall_not_thin")
    free = sheet.step("membrane_stress", "σ_f", own + p * radius / (thickness * cos(alpha)), "MPa")
    sheet.step("hoop_stress", "σ", free / k0, "MPa")
    return free


def _edge_effect(sheet: Sheet, rotor: Centrifuge, free_stress: Value) -> None:
    radius = sheet["large_radius"]
    thickness = sheet["thickness"]
    nu = rotor.poisson_ratio
    modulus = rotor.elastic_modulus
    sheet.say("rigid_bottom")
    growth = sheet.step("radial_growth", "Δ", free_stress * radius / modulus, "mm")
    beta = sheet.step(
        "decay_coefficient", "β", root(3 * (1 - nu**2) / (radius * thickness) ** 2, 4), "1/m"
    )
    rigidity = sheet.step(
        "flexural_rigidity", "C", modulus * thickness**3 / (12 * (1 - nu**2)), "N*m"
    )
    moment = sheet.step("edge_moment", "M_0", 2 * beta**2 * rigidity * growth, "N*m/m")
    force = sheet.step("edge_force", "Q_0", 4 * beta**3 * rigidity * growth, "N/m")
    sheet.step("edge_shear_stress", "τ_edge", force / thickness, "MPa")
    stress = sheet.step("edge_stress", "σ_edge", 6 * moment / thickness**2, "MPa")
    if rotor.allowable_edge_stress:
        sheet.check("edge_stress", stress <= rotor.allowable_edge_stress)
    elif stress > rotor.allowable_stress:
        sheet.warn("edge_unchecked")
        sheet.leave_unchecked("edge_strength")


def _frustum(height: Value, a: Value, b: Value) -> Value:
    """The polar moment of the volume of a solid frustum with these end radii."""
    return 0.1 * pi * height * (a**4 + a**3 * b + a**2 * b**2 + a * b**3 + b**4)


def _inertia(sheet: Sheet, rotor: Centrifuge) -> Value:
    r1, r2, height, wall = (
        sheet[name] for name in ("small_radius", "large_radius", "height", "thickness")
    )
    rho = rotor.density
    sheet.say("inertia_departure")
    outer1 = sheet.step("small_outer_radius", "R_e1", r1 + wall, "mm")
    outer2 = sheet.step("large_outer_radius", "R_e2", r2 + wall, "mm")
    inside = sheet.step("inner_volume_moment", "I_i", _frustum(height, r1, r2), "m^5")
    outside = sheet.step("outer_volume_moment", "I_e", _frustum(height, outer1, outer2), "m^5")
    shell = sheet.step("shell_inertia", "J_shell", rho * (outside - inside), "kg*m^2")
    plate = sheet.estimate("bottom_thickness", "δ_0", wall, "mm")
    disc = outer2 if rotor.wide_end == "down" else outer1
    bottom = sheet.step("bottom_inertia", "J_0", rho * plate * pi * disc**4 / 2, "kg*m^2")
    load = sheet["load_density"] * (inside - pi * height * sheet["ring_inner_radius"] ** 4 / 2)
    load = sheet.estimate("load_inertia", "J_load", load, "kg*m^2")
    sheet.step(
        "rotor_mass",
        "m_0",
        rho * (pi * height * wall * (r1 + r2 + wall) + pi * disc**2 * plate),
        "kg",
    )
    return sheet.step("inertia", "J", shell + bottom + load + rotor.drive_inertia, "kg*m^2")


def _shaft(sheet: Sheet, rotor: Centrifuge, omega: Value, torque: Value) -> Value:
    sheet.say("rounded_moduli")
    trial = diameter_for_torsion(torque, rotor.allowable_shear_stress, rounded=True)
    sheet.step("preliminary_diameter", "d_pre", trial, "mm")
    sheet.say("shaft_departure")
    force = unbalance(
        sheet, sheet["wet_mass"], sheet["mean_radius"], sheet["ring_inner_radius"], omega
    )
    overhang = sheet.estimate("load_overhang", "l", sheet["height"] / 2, "mm")
    moment = sheet.step("bending_moment", "M", force * overhang, "N*m")
    required = diameter_for_bending(
        equivalent_moment(moment, torque), rotor.allowable_bending_stress, rounded=True
    )
    required = sheet.step("required_shaft_diameter", "d_req", required, "mm")
    d = sheet.choose("shaft_diameter", "d", rounded_up(required, "mm"))
    sheet.check("shaft_diameter", d >= required)
    if "allowable_shear_stress" in rotor.given:
        sheet.check("preliminary_diameter", sheet["preliminary_diameter"] <= d)
    return d


def _start_and_stop(sheet: Sheet, rotor: Centrifuge, inertia: Value, omega: Value) -> None:
    if torques := rotor.accelerating_torques:
        steps = constant(len(torques), "", "N")
        sheet.say("run_up_steps", steps=steps)
        time = sheet.step(
            "run_up_time", "t_start", inertia * omega / steps * total(1 / m for m in torques), "s"
        )
        sheet.check("run_up_time", time <= rotor.allowable_run_up_time)
    sheet.figure("run_up_figure", lambda: _run_up_plot(sheet, rotor))
    if rotor.brake_torque:
        time = sheet.step("braking_time", "t_brake", inertia * omega / rotor.brake_torque, "s")
        sheet.check("braking_time", time <= rotor.allowable_braking_time)


def _run_up_plot(sheet: Sheet, rotor: Centrifuge) -> Plot:
    top = rotor.speed.to("rpm")
    plot = Plot(
        Axis((label("time"), " ", "t"), "s", low=0),
        Axis("n", "rpm", low=0, high=1.1 * top),
        height=50,
    )
    if torques := rotor.accelerating_torques:
        # Each step of speed takes a share of the whole time that is inverse to its torque.
        shares = [0, *accumulate(1 / torque.si for torque in torques)]
        times = [sheet["run_up_time"].to("s") * share / shares[-1] for share in shares]
        plot.curve(
            times, [top * n / len(torques) for n in range(len(times))], message("by_torques")
        )
    plot.curve((0, rotor.start_time.to("s")), (0, top), message("even_run_up"), "dashed")
    return plot
