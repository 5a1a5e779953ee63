"""The drum of a tumble dryer: size, speed and power."""

from drivewright.appliances.advice import warn_outside
from drivewright.appliances.load import fill_ratio, segment
from drivewright.appliances.rotation import angular_velocity
from drivewright.appliances.sketches.drums import segment_sketch
from drivewright.sheet import (
    Inputs,
    Sheet,
    Value,
    cbrt,
    gravity,
    kind,
    optional,
    pi,
    quantity,
    rounded_up,
    sin,
    sqrt,
)
from drivewright.sheet.rules import at_most_one


class Dryer(Inputs):
    load_mass: Value = quantity("kg", "m")
    specific_volume: Value = quantity("L/kg", "v_0", default=20)
    rib_factor: Value = quantity("", "k_r", default=1.04)
    moisture: Value = quantity("", "W", default=0.4, low=0)
    separation_factor: Value = quantity("", "Φ", default=1.06)
    speed: Value | None = optional("rpm", "n")
    load_angle: Value = quantity("deg", "β", default=36, high=90)
    air_factor: Value = quantity("", "k_a", default=1.2)
    length_ratio: Value = quantity("", "k_L", default=0.8)
    bulk_volume: Value = quantity("L/kg", "v_load", default=10)
    drum_mass: Value = quantity("kg", "m_drum", default=0, low=0)
    journal_diameter: Value = quantity("mm", "d", default=0, low=0)
    friction_coefficient: Value = quantity("", "f", default=0.002, low=0)
    efficiency: Value = quantity("", "η", default=1, high=1)
    drum_diameter: Value | None = optional("mm", "D")
    drum_length: Value | None = optional("mm", "L")


@kind(
    "appliance.dryer",
    Dryer,
    example={
        "load_mass": "5 kg",
        "drum_mass": "6 kg",
        "journal_diameter": "20 mm",
        "friction_coefficient": 0.1,
        "efficiency": 0.85,
    },
    headline=("drum_diameter", "drum_length", "speed", "power"),
)
def dryer(sheet: Sheet, drum: Dryer) -> None:
    """
    Method: the volume from the load; the speed from the separation factor; the power that lifts the
    load.
    Source: a university textbook on the design of household appliances.
    Range: a tumbling drum. Heat and air are not calculated.
    """
    sheet.leave_unchecked("strength", "heating")
    at_most_one(drum, "speed", "separation_factor")
    m = drum.load_mass
    with sheet.section("drum_size"):
        warn_outside(sheet, drum.specific_volume, 16, 25)
        warn_outside(sheet, drum.rib_factor, 1.02, 1.06)
        volume = sheet.step(
            "required_volume", "V_req", m * drum.specific_volume * drum.rib_factor, "L"
        )
        wanted = cbrt(4 * volume / (pi * drum.length_ratio))
        diameter = sheet.choose("drum_diameter", "D", rounded_up(wanted, "mm", 10))
        length = sheet.choose(
            "drum_length", "L", rounded_up(4 * volume / (pi * diameter**2), "mm", 10)
        )
        radius = sheet.step("drum_radius", "R", diameter / 2, "mm")
        if pi * radius**2 * length < volume:
            sheet.warn("volume_short", required=volume)

    with sheet.section("drum_speed"):
        share = fill_ratio(sheet, m * drum.bulk_volume, radius, length)
        mean = sheet.step("mean_radius", "R_mean", radius * (1 + sqrt(1 - share)) / 2, "mm")
        if drum.speed:
            sheet.report("speed", drum.speed)
            omega = angular_velocity(sheet, drum.speed)
            sheet.step("separation_factor", "Φ", omega**2 * mean / gravity)
        else:
            sheet.report("separation_factor", drum.separation_factor)
            omega = sheet.step(
                "angular_velocity", "ω", sqrt(drum.separation_factor * gravity / mean), "rad/s"
            )
            sheet.step("speed", "n", omega / (2 * pi), "rpm")
        if sheet["separation_factor"] >= 1:
            sheet.warn("load_clings")
        sheet.step("rim_velocity", "v", omega * radius, "m/s")
        sheet.say("rim_velocity_unchecked")

    with sheet.section("torque_and_power"):
        sheet.say("dryer_start")
        _, arm = segment(sheet, share, radius)
        sheet.figure("segment_figure", lambda: segment_sketch(sheet, drum.load_angle))
        wet = sheet.step("wet_mass", "m_wet", m * (1 + drum.moisture), "kg")
        useful = sheet.step(
            "useful_torque", "T_use", wet * gravity * arm * sin(drum.load_angle), "N*m"
        )
        friction = (
            drum.friction_coefficient * (wet + drum.drum_mass) * gravity * drum.journal_diameter / 2
        )
        friction = sheet.step("friction_torque", "T_fr", friction, "N*m")
        sheet.step(
            "power", "P", drum.air_factor * (useful + friction) * omega / drum.efficiency, "W"
        )
