"""A kneading tool in stiff dough."""

from drivewright.appliances.advice import warn_outside
from drivewright.appliances.rotation import angular_velocity, blade_drag, drive_power
from drivewright.appliances.sketches.tools import paddle_sketch
from drivewright.sheet import Inputs, Sheet, Value, count, kind, optional, quantity, unit
from drivewright.sheet.rules import keep_below, only_with


class Kneader(Inputs):
    speed: Value = quantity("rpm", "n")
    outer_radius: Value = quantity("mm", "R")
    inner_radius: Value = quantity("mm", "r", default=0, low=0)
    thickness: Value = quantity("mm", "δ")
    density: Value = quantity("kg/m^3", "ρ")
    drag_coefficient: Value = quantity("", "ξ", default=37.5)
    blade_count: Value = count("z", default=1)
    efficiency: Value = quantity("", "η", default=1, high=1)
    gap: Value | None = optional("mm", "h")
    time: Value | None = optional("s", "t")
    viscosity: Value | None = optional("Pa*s", "μ")
    flow_index: Value = quantity("", "m", default=1)


@kind(
    "appliance.kneader",
    Kneader,
    example={
        "speed": "400 rpm",
        "outer_radius": "75 mm",
        "inner_radius": "10 mm",
        "thickness": "6 mm",
        "density": "1200 kg/m^3",
        "efficiency": 0.75,
        "gap": "5 mm",
        "time": "120 s",
    },
    headline=("torque", "power", "shear_rate"),
)
def kneader(sheet: Sheet, tool: Kneader) -> None:
    """
    Method: the tool's drag, summed along its radius, gives the torque; the gap gives the shear.
    Source: a university textbook on the design of household appliances.
    Range: stiff dough, with a drag coefficient of 25 to 50.
    """
    sheet.leave_unchecked("tool_strength", "motor_heating")
    outer, inner = tool.outer_radius, tool.inner_radius
    keep_below("inner_radius", inner, outer)
    only_with(tool, "gap", "time", "viscosity")
    only_with(tool, "viscosity", "flow_index")
    with sheet.section("torque_and_power"):
        sheet.say("drag_along_tool")
        sheet.figure("tool_figure", lambda: paddle_sketch(tool.blade_count, outer, inner))
        warn_outside(sheet, tool.drag_coefficient, 25, 50)
        omega = angular_velocity(sheet, tool.speed)
        span = outer**4 - inner**4
        torque = blade_drag(
            tool.blade_count, tool.drag_coefficient, tool.density, tool.thickness, omega, span
        )
        drive_power(sheet, sheet.step("torque", "T", torque, "N*m"), omega, tool.efficiency)
    if tool.gap:
        with sheet.section("shear_in_gap"):
            rate = sheet.step("shear_rate", "γ′", omega * outer / tool.gap, "1/s")
            if tool.time:
                sheet.step("shear_strain", "γ", rate * tool.time)
            if tool.viscosity:
                second = unit("s")
                sheet.step(
                    "shear_stress",
                    "τ",
                    tool.viscosity / second * (rate * second) ** tool.flow_index,
                    "kPa",
                )
