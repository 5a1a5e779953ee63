"""The bladed disc that stirs the tub of an activator washing machine."""

from drivewright.appliances.advice import warn_outside
from drivewright.appliances.rotation import angular_velocity, blade_drag
from drivewright.appliances.sketches.tools import paddle_sketch
from drivewright.sheet import Inputs, Sheet, Value, count, kind, quantity
from drivewright.sheet.rules import keep_below


class Activator(Inputs):
    diameter: Value = quantity("mm", "D")
    hub_diameter: Value = quantity("mm", "d", default=0, low=0)
    blade_count: Value = count("z")
    blade_height: Value = quantity("mm", "h")
    speed: Value = quantity("rpm", "n")
    drag_coefficient: Value = quantity("", "ξ")
    density: Value = quantity("kg/m^3", "ρ", default=1000)
    efficiency: Value = quantity("", "η", default=1, high=1)
    start_factor: Value = quantity("", "k_start", default=2)


@kind(
    "washing-machine.activator",
    Activator,
    example={
        "diameter": "155 mm",
        "hub_diameter": "30 mm",
        "blade_count": 6,
        "blade_height": "14 mm",
        "speed": "700 rpm",
        "drag_coefficient": 1.1,
        "efficiency": 0.9,
    },
    headline=("torque", "steady_power", "start_power"),
)
def activator(sheet: Sheet, disc: Activator) -> None:
    """
    Method: the drag of the blades in the liquid; a factor on that power gives the start.
    Source: a university textbook on the design of household appliances.
    Range: a bladed disc. Its drag coefficient must be measured.
    """
    sheet.leave_unchecked("tool_strength", "jamming")
    keep_below("hub_diameter", disc.hub_diameter, disc.diameter)
    warn_outside(sheet, disc.speed, 500, 800)
    warn_outside(sheet, disc.start_factor, 2)
    omega = angular_velocity(sheet, disc.speed)
    outer = sheet.step("radius", "R", disc.diameter / 2, "mm")
    inner = sheet.step("hub_radius", "r", disc.hub_diameter / 2, "mm")
    sheet.figure("activator_figure", lambda: paddle_sketch(disc.blade_count, outer, inner))
    sheet.step("tip_velocity", "v", omega * outer, "m/s")
    sheet.say("drag_along_blades")
    span = outer**4 - inner**4
    torque = blade_drag(
        disc.blade_count, disc.drag_coefficient, disc.density, disc.blade_height, omega, span
    )
    torque = sheet.step("torque", "T", torque, "N*m")
    steady = sheet.step("steady_power", "P_steady", torque * omega / disc.efficiency, "W")
    sheet.step("start_power", "P_start", disc.start_factor * steady, "W")
