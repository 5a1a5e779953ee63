"""The springs and dampers that the tub hangs on, and how well they isolate the unbalance."""

from drivewright.appliances.advice import warn_outside
from drivewright.appliances.rotation import angular_velocity
from drivewright.appliances.sketches.shafts import suspension_sketch
from drivewright.appliances.washing.body import Laundry, drum_radius, spinning_load
from drivewright.elements.springs.spring import Coil, design_spring
from drivewright.sheet import (
    Axis,
    Plot,
    Refusal,
    Sheet,
    Stack,
    Value,
    constant,
    cos,
    count,
    gravity,
    kind,
    label,
    message,
    optional,
    pi,
    quantity,
    sqrt,
    word,
)
from drivewright.sheet.rules import at_most_one, keep_below, only_with, together

OIL_DAMPER = ("viscosity", "channel_length", "piston_diameter", "channel_diameter")
DAMPING_WAYS = ("damping_coefficient", "damping_ratio", "decay_rate", "viscosity")
CURVE_POINTS = 240


class Tub(Laundry):
    speed: Value = quantity("rpm", "n_drum")
    drum_diameter: Value = quantity("mm", "D_drum")
    drum_length: Value = quantity("mm", "L_drum")
    suspended_mass: Value = quantity("kg", "m_0")
    spring_count: Value = count("z", default=2)
    spring_angle: Value = quantity("deg", "γ", default=0, low=0)
    isolation_ratio: Value = quantity("", "i", default=15)
    natural_speed: Value | None = optional("rpm", "n_0")
    allowable_amplitude: Value | None = optional("mm", "[A]")
    damping_coefficient: Value | None = optional("N*s/m", "b")
    damping_ratio: Value = quantity("", "ζ", default=0.1)
    decay_rate: Value | None = optional("1/s", "c_0")
    damper_count: Value = count("z_d", default=1)
    viscosity: Value | None = optional("Pa*s", "μ")
    channel_length: Value | None = optional("mm", "l_c")
    piston_diameter: Value | None = optional("mm", "D_p")
    channel_diameter: Value | None = optional("mm", "D_c")


class Suspension(Coil, Tub):
    type: str = word("extension", "compression", default="extension")


@kind(
    "washing-machine.suspension",
    Suspension,
    example={
        "load_mass": "4 kg",
        "speed": "900 rpm",
        "drum_diameter": "520 mm",
        "drum_length": "290 mm",
        "suspended_mass": "32 kg",
        "spring_angle": "15 deg",
        "allowable_amplitude": "20 mm",
    },
    headline=(
        "wire_diameter",
        "active_coil_count",
        "damping_coefficient",
        "amplitude",
        "transmitted_force",
    ),
)
def suspension(sheet: Sheet, tub: Suspension) -> None:
    """
    Method: one mass on springs and a damper, forced by the unbalance; the springs are sized as in
    `spring`.
    Source: a university textbook on the design of household appliances.
    Range: vertical motion only.
    """
    sheet.leave_unchecked("rocking")
    _check_inputs(tub)
    z, slant = tub.spring_count, cos(tub.spring_angle)
    with sheet.section("spinning_load"):
        omega = angular_velocity(sheet, tub.speed)
        radius = drum_radius(sheet, tub.drum_diameter)
        wet, _, unbalance = spinning_load(
            sheet, tub.load_mass, tub.moisture, radius, tub.drum_length, omega
        )

    with sheet.section("suspension_stiffness"):
        sheet.say("vertical_only")
        sheet.figure(
            "suspension_figure",
            lambda: suspension_sketch(tub.spring_angle, tub.type == "extension"),
        )
        mass = sheet.step("total_mass", "M", tub.suspended_mass + wet, "kg")
        if not tub.natural_speed:
            warn_outside(sheet, tub.isolation_ratio, 15, 40)
        natural = (
            2 * pi * tub.natural_speed
            if tub.natural_speed
            else omega / sqrt(1 + tub.isolation_ratio)
        )
        natural = sheet.step("required_natural_speed", "ω_0", natural, "rad/s")
        k = sheet.step("vertical_stiffness", "k_Σ", mass * natural**2, "N/mm")
        sheet.step("static_deflection", "y_st", mass * gravity / k, "mm")
        wanted = sheet.step("required_stiffness", "k", k / (z * slant**2), "N/mm")
        least = sheet.step("min_spring_force", "F_1", mass * gravity / (z * slant), "N")
        most = sheet.step(
            "max_spring_force", "F_2", (mass * gravity + unbalance) / (z * slant), "N"
        )

    stiffness = design_spring(sheet, tub, least, most, wanted).stiffness

    with sheet.section("damping"):
        zeta = _damping(sheet, tub, mass, natural)

    with sheet.section("isolation"):
        actual = sheet.step("natural_speed", "ω′_0", sqrt(z * stiffness * slant**2 / mass), "rad/s")
        sheet.say("isolation_begins")
        sheet.check("actual_speed_ratio", omega / actual >= sqrt(2))
        q = sheet.step("speed_ratio", "q", omega / natural)
        sheet.check("speed_ratio", q >= sqrt(2))
        gain = sheet.step("magnification", "K_dyn", magnification(q, zeta))
        sheet.step("amplitude", "A", gain * unbalance / k, "mm")
        passed = sheet.step("transmissibility", "K_T", transmissibility(gain, q, zeta))
        sheet.step("transmitted_force", "F_T", passed * unbalance, "N")

    with sheet.section("resonance"):
        sheet.say("slow_passage")
        swing = sheet.step(
            "resonance_amplitude", "A_res", wet * sheet["eccentricity"] / (2 * zeta * mass), "mm"
        )
        if tub.allowable_amplitude:
            sheet.check("resonance_amplitude", swing <= tub.allowable_amplitude)
        force = sheet.step(
            "resonance_spring_force", "F_res", (mass * gravity + k * swing) / (z * slant), "N"
        )
        sheet.check("resonance_spring_force", force <= most)
        if swing > sheet["static_deflection"]:
            sheet.warn("springs_unload")
        sheet.figure("response_figure", lambda: _response(sheet, tub.speed))


def magnification(q: Value, zeta: Value) -> Value:
    return 1 / sqrt((1 - q**2) ** 2 + (2 * zeta * q) ** 2)


def transmissibility(gain: Value, q: Value, zeta: Value) -> Value:
    return gain * sqrt(1 + (2 * zeta * q) ** 2)


def _check_inputs(tub: Suspension) -> None:
    keep_below("spring_angle", tub.spring_angle, constant(90, "deg"))
    at_most_one(tub, "natural_speed", "isolation_ratio")
    together(tub, *OIL_DAMPER)
    only_with(tub, "viscosity", "damper_count")
    if len(ways := [name for name in DAMPING_WAYS if name in tub.given]) > 1:
        raise Refusal(ways[1], "not_with", inputs=ways[:1])


def _damping(sheet: Sheet, tub: Suspension, mass: Value, natural: Value) -> Value:
    """Records the damping coefficient, whichever way it was given. Returns the damping ratio."""
    if tub.viscosity:
        viscosity, length, piston, channel = (tub.given[name] for name in OIL_DAMPER)
        keep_below("channel_diameter", channel, piston)
        sheet.say("poiseuille")
        b = tub.damper_count * 8 * pi * viscosity * length * (piston / channel) ** 4
    elif tub.decay_rate:
        b = 2 * mass * tub.decay_rate
    elif tub.damping_coefficient:
        b = tub.damping_coefficient
    else:
        sheet.report("damping_ratio", tub.damping_ratio)
        sheet.step("damping_coefficient", "b", 2 * tub.damping_ratio * mass * natural, "N*s/m")
        return tub.damping_ratio
    b = sheet.estimate("damping_coefficient", "b", b, "N*s/m")
    return sheet.step("damping_ratio", "ζ", b / (2 * mass * natural))


def _response(sheet: Sheet, speed: Value) -> Stack:
    """Amplitude and transmitted force against speed; the unbalance force grows as the speed
    squared.
    """
    working = float(sheet["speed_ratio"])
    zeta = sheet["damping_ratio"]
    rpm = speed.to("rpm")
    last = 1.15 * max(working, 2)
    near_resonance = (1 + n / 100 for n in range(-30, 31))
    ratios = sorted({*(last * n / CURVE_POINTS for n in range(CURVE_POINTS + 1)), *near_resonance})
    amplitudes, forces = [], []
    for q in map(constant, ratios):
        gain = magnification(q, zeta)
        force = sheet["unbalance_force"] * (q / working) ** 2
        amplitudes.append((gain * force / sheet["vertical_stiffness"]).to("mm"))
        forces.append((transmissibility(gain, q, zeta) * force).to("N"))
    resonance = rpm / working
    axis = Axis((label("speed"), " ", "n"), "rpm", low=0)
    plots: list[Plot] = []
    for values, name, unit in ((amplitudes, "amplitude", "mm"), (forces, "transmitted_force", "N")):
        plot = Plot(axis, Axis(label(name), unit, low=0, high=1.25 * max(values)), height=45)
        plot.curve([q * resonance for q in ratios], values)
        plot.rule("x", resonance, message("resonance") if plots else None)
        plot.mark((rpm, sheet[name].to(unit)), sheet[name], "n")
        plots.append(plot)
    plots[0].mark((resonance, sheet["resonance_amplitude"].to("mm")), sheet["resonance_amplitude"])
    return Stack(plots, shared_x=True)
