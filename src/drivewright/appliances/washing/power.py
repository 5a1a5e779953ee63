"""The power that turns the drum in washing or in spinning, and that starts it."""

from drivewright.appliances.advice import usual, warn_outside
from drivewright.appliances.load import (
    FIBRE,
    WATER,
    fill_ratio,
    ring,
    ring_inertia,
    segment,
    segment_inertia,
)
from drivewright.appliances.rotation import angular_velocity
from drivewright.appliances.sketches.drums import segment_sketch
from drivewright.appliances.sketches.shafts import shaft_scheme
from drivewright.appliances.washing.body import DrumBody, given_drum, spinning_load
from drivewright.appliances.washing.pulleys import Pulleys, belt_pull, pulley_inertia
from drivewright.appliances.washing.supports import (
    FRONT,
    TOP,
    Supports,
    load_shaft,
    place_front,
    place_top,
)
from drivewright.sheet import (
    Axis,
    Inputs,
    Plot,
    Refusal,
    Sheet,
    Value,
    constant,
    gravity,
    kind,
    label,
    optional,
    quantity,
    sin,
    total,
    word,
)

WASH, SPIN = {"mode": "wash"}, {"mode": "spin"}


class Run(Inputs):
    mode: str = word("wash", "spin")
    load_mass: Value = quantity("kg", "m")
    speed: Value = quantity("rpm", "n")
    start_time: Value | None = optional("s", "t")
    efficiency: Value = quantity("", "η", default=0.95, high=1)
    motor_inertia: Value = quantity("kg*m^2", "J_mot", default=0, low=0)
    drum_journal_diameter: Value = quantity("mm", "d_B")
    pulley_journal_diameter: Value = quantity("mm", "d_A")
    friction_coefficient: Value = quantity("", "f", default=0.002, low=0)
    seal_torque: Value = quantity("N*m", "T_seal", default=0, low=0)
    reversing_factor: Value | None = optional("", "k_r")
    moisture: Value | None = optional("", "W", low=0)
    load_inertia: Value | None = optional("kg*m^2", "J_load")
    liquor_ratio: Value = quantity("L/kg", "v", default=6, when=WASH)
    carried_fraction: Value = quantity("", "k_c", default=0.15, low=0, high=1, when=WASH)
    impact_factor: Value = quantity("", "k_i", default=1.2, when=WASH)
    load_angle: Value = quantity("deg", "β", default=60, high=90, when=WASH)
    steady_moisture: Value = quantity("", "W_steady", default=1.375, low=0, when=SPIN)
    eccentricity: Value | None = optional("mm", "e", low=0, when=SPIN)


class Power(Supports, Pulleys, DrumBody, Run):
    # The shaft is not designed here, so its lengths and pulleys must be given.
    driver_diameter: Value = quantity("mm", "D_1")
    driven_diameter: Value = quantity("mm", "D_2")
    pulley_overhang: Value = quantity("mm", "c")
    bearing_span: Value = quantity("mm", "s", when=FRONT)
    load_overhang: Value = quantity("mm", "l", when=FRONT)
    bearing_gap: Value = quantity("mm", "l_0", when=TOP)


@kind(
    "washing-machine.power",
    Power,
    example={
        "mode": "wash",
        "load_mass": "4 kg",
        "speed": "52 rpm",
        "drum_diameter": "520 mm",
        "drum_length": "290 mm",
        "thickness": "0.6 mm",
        "opening_diameter": "300 mm",
        "driver_diameter": "63 mm",
        "driven_diameter": "315 mm",
        "pulley_overhang": "30 mm",
        "bearing_span": "80 mm",
        "load_overhang": "175 mm",
        "drum_journal_diameter": "35 mm",
        "pulley_journal_diameter": "30 mm",
    },
    headline=("steady_power", "start_power", "required_power", "start_torque"),
)
def power(sheet: Sheet, run: Power) -> None:
    """
    Method: the sum of what lifts the load and what friction takes; the start adds the inertia.
    Source: a university textbook on the design of household appliances.
    Range: washing or spinning, with an even run-up.
    """
    sheet.leave_unchecked("motor_heating")
    washing = run.mode == "wash"
    with sheet.section("drum_body"):
        radius, body_mass, body_inertia = given_drum(sheet, run)
        omega = angular_velocity(sheet, run.speed)
    load_mass, unbalance = (
        _washing(sheet, run, radius, omega) if washing else _spinning(sheet, run, radius, omega)
    )
    useful = [sheet["useful_torque"]] if washing else []

    with sheet.section("bearing_forces"):
        time = usual(sheet, "start_time", "t", 0.75 if washing else 10, "s")
        warn_outside(sheet, time, *((0.5, 1) if washing else (8, 12)))
        parts = [body_inertia, sheet["load_inertia"], *pulley_inertia(sheet, run, "driven")]
        inertia = sheet.step("inertia", "J_Σ", total(parts), "kg*m^2")
        torque = sheet.step("drum_torque", "T", total([*useful, inertia * omega / time]), "N*m")
        pull = belt_pull(sheet, run, torque)
        weight = sheet.step("weight", "G", (body_mass + load_mass) * gravity, "N")
        _bearing_forces(sheet, run, weight, pull, unbalance)

    with sheet.section("steady_running"):
        warn_outside(sheet, run.friction_coefficient, 0.001, 0.004)
        rubbing = sheet["pulley_bearing_force"] * run.pulley_journal_diameter
        rubbing += sheet["drum_bearing_force"] * run.drum_journal_diameter
        sheet.say("seal_is_input")
        friction = sheet.step(
            "friction_torque",
            "T_fr",
            run.friction_coefficient * rubbing / 2 + run.seal_torque,
            "N*m",
        )
        steady = sheet.step(
            "steady_power", "P_steady", total([*useful, friction]) * omega / run.efficiency, "W"
        )

    with sheet.section("starting"):
        _start(sheet, run, inertia, omega, time, steady)


def _washing(sheet: Sheet, run: Power, radius: Value, omega: Value) -> tuple[Value, None]:
    """The mass that the drum lifts; there is no unbalance."""
    m = run.load_mass
    with sheet.section("lifted_load"):
        if omega**2 * radius >= gravity:
            sheet.warn("too_fast_to_wash")
        moisture = usual(sheet, "moisture", "W", 2.25)
        if WATER * run.liquor_ratio < moisture:
            raise Refusal("liquor_ratio", "must_exceed", other=(moisture / WATER).named("", "L/kg"))
        sheet.say("load_densities", fibre=FIBRE, water=WATER)
        share = fill_ratio(sheet, m / FIBRE + run.liquor_ratio * m, radius, run.drum_length)
        alpha, arm = segment(sheet, share, radius)
        sheet.figure("segment_figure", lambda: segment_sketch(sheet, run.load_angle))
        lifted = m * (1 + moisture) + run.carried_fraction * (
            WATER * run.liquor_ratio * m - m * moisture
        )
        lifted = sheet.step("lifted_mass", "m_load", lifted, "kg")
        warn_outside(sheet, run.impact_factor, 1.1, 1.2)
        sheet.step(
            "useful_torque",
            "T_use",
            run.impact_factor * lifted * gravity * arm * sin(run.load_angle),
            "N*m",
        )
        sheet.say("segment_departure")
        sheet.estimate("load_inertia", "J_load", segment_inertia(lifted, radius, alpha), "kg*m^2")
    return lifted, None


def _spinning(sheet: Sheet, run: Power, radius: Value, omega: Value) -> tuple[Value, Value]:
    """The mass and the unbalance force at full speed.

    The inertia is that of the wetter load at the start.
    """
    with sheet.section("load_at_start"):
        moisture = usual(sheet, "moisture", "W", 2.05)
        wet, inner = ring(sheet.member("start"), run.load_mass, moisture, radius, run.drum_length)
        ring_inertia(sheet, wet, radius, inner)
    with sheet.section("load_at_speed"):
        wet, _, force = spinning_load(
            sheet, run.load_mass, run.steady_moisture, radius, run.drum_length, omega
        )
        sheet.report("useful_torque", constant(0, "N*m", "T_use"))
    return wet, force


def _bearing_forces(
    sheet: Sheet, run: Power, weight: Value, pull: Value, unbalance: Value | None
) -> None:
    if run.loading == "front":
        stations = place_front(
            sheet, run.drum_length, run.pulley_overhang, run.bearing_span, run.load_overhang
        )
    else:
        stations = place_top(sheet, run.drum_length, run.pulley_overhang, run.bearing_gap)
    sheet.figure(
        "scheme_figure", lambda: shaft_scheme(stations, run.drum_length, unbalance is not None)
    )
    shaft = load_shaft(sheet, stations, weight, pull, unbalance)
    for name, x in stations.sections.items():
        moments = (abs(beam.moment(x)) for beam in (shaft.fixed, shaft.rotating) if beam)
        sheet.report(f"{name}_moment", total(moments), "N*m", "M")


def _start(
    sheet: Sheet, run: Power, drum_inertia: Value, omega: Value, time: Value, steady: Value
) -> None:
    washing = run.mode == "wash"
    u = sheet.step("ratio", "u", run.driven_diameter / run.driver_diameter)
    motor = sheet.step("motor_angular_velocity", "ω_mot", u * omega, "rad/s")
    parts = [drum_inertia / u**2, *pulley_inertia(sheet, run, "driver"), run.motor_inertia]
    inertia = sheet.step("reduced_inertia", "J", total(parts), "kg*m^2")
    dynamic = sheet.step("dynamic_torque", "T_dyn", inertia * motor / time, "N*m")
    torque = sheet.step("start_torque", "T_start", dynamic + steady / motor, "N*m")
    sheet.say("peak_and_mean")
    peak = sheet.step("start_power", "P_start", torque * motor, "W")
    mean = sheet.step("mean_start_power", "P_mean", inertia * motor**2 / (2 * time) + steady, "W")
    sheet.figure("power_figure", lambda: _run_up_plot(time, peak, mean, steady))
    reversing = usual(sheet, "reversing_factor", "k_r", 1.4 if washing else 1)
    warn_outside(sheet, reversing, *((1.3, 1.5) if washing else (1, None)))
    sheet.step("required_power", "P_req", reversing * mean, "W")
    sheet.say("motor_must_start", torque=torque)


def _run_up_plot(time: Value, peak: Value, mean: Value, steady: Value) -> Plot:
    end = time.to("s")
    top = peak.to("W")
    level = steady.to("W")
    plot = Plot(
        Axis((label("time"), " ", "t"), "s", low=0),
        Axis("P", "W", low=0, high=1.15 * top),
        height=45,
    )
    plot.curve((0, end, end, 1.6 * end), (0, top, level, level))
    plot.mark((end, top), peak, "e")
    plot.mark((1.3 * end, level), steady, "n" if level < 0.25 * top else "s")
    plot.rule("y", mean.to("W"), mean)
    return plot
