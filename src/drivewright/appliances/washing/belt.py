"""The one belt drive of a washing machine, rated in each mode at that mode's own speed."""

from drivewright.appliances.washing.duty import WashingMachine, run_part
from drivewright.elements.belts.designs import BeltDrive
from drivewright.elements.belts.v_belt import VBelt, v_belt
from drivewright.sheet import (
    Calculated,
    Refusal,
    Sheet,
    Value,
    constant,
    maximum,
    message,
    pi,
    rounded_up,
)

_OF_ONE_SPEED = ("rated_power", "speed_factor", "required_life")  # pinned for spinning
_SIZES = ("section", "driver_diameter", "driven_diameter", "belt_length", "belt_count")


def add_belt(sheet: Sheet, machine: WashingMachine, least_power: float) -> tuple[Value, BeltDrive]:
    """The greatest torque on the drum's shaft, and the belt drive that carries it."""
    with sheet.section("belt_duty"):
        sheet.say("belt_carries_both")
        wash, spin = (
            sheet.step(
                f"{name}_torque",
                f"T_{name}",
                sheet[f"{name}.drum_torque"] + sheet[f"{name}.friction_torque"],
                "N*m",
            )
            for name in ("wash", "spin")
        )
        torque = sheet.step("design_torque", "T_max", maximum(wash, spin), "N*m")
        spinning = {
            "power": _spin_power(sheet, machine, spin, least_power),
            "driver_speed": machine.motor_speed,
            "driven_speed": machine.spin_speed,
        }
        if "initial_center_distance" not in machine.belt.given:
            spinning["initial_center_distance"] = sheet.step(
                "initial_center_distance", "a_0", 0.9 * sheet["drum.drum_diameter"], "mm"
            )
    slow = sheet["drum.wash_speed"]
    wash_power = 2 * pi * slow * wash / machine.efficiency
    washing = spinning | {
        "power": wash_power,
        "driver_speed": machine.motor_speed * slow / machine.spin_speed,
        "driven_speed": slow,
    }
    belt, allowable = _for_both_modes(sheet, machine, spinning, washing)
    sheet.attach("belt", belt.sheet, message("belt_part"))
    with sheet.section("belt_in_washing"):
        carried = sheet.step("wash_belt_power", "P_wash", wash_power, "kW")
        how = message("rated_at_wash_speed", speed=slow)
        allowable = sheet.solved("allowable_wash_power", "[P]_wash", allowable, "kW", how)
        sheet.check("wash_belt_power", carried <= allowable)
    return torque, belt.design


def _spin_power(sheet: Sheet, machine: WashingMachine, torque: Value, least_power: float) -> Value:
    needed = 2 * pi * machine.spin_speed * torque / machine.efficiency
    if (enough := rounded_up(needed, "kW", 0.1)).value >= (kept := constant(least_power, "kW")):
        carried = sheet.choose("belt_power", "P_belt", enough)
    else:
        carried = sheet.choose("belt_power", "P_belt", kept, message("power_kept"))
    if machine.belt_power:
        sheet.check("belt_power", carried >= needed, "kW")
    return carried


def _for_both_modes(
    sheet: Sheet, machine: WashingMachine, spinning: dict[str, Value], washing: dict[str, Value]
) -> tuple[Calculated[BeltDrive], Value]:
    """The drive that the harder mode needs, and the power that it allows in washing."""

    def in_washing(**sizes: object) -> Sheet:
        pins = {name: pin for name, pin in machine.belt.given.items() if name not in _OF_ONE_SPEED}
        try:
            return v_belt(VBelt(**{**washing, **pins, **sizes}), sheet.overrides).sheet
        except Refusal as refusal:
            raise refusal.within("belt") from None

    def allowable(belt: Calculated[BeltDrive]) -> Value:
        return in_washing(**{name: belt.sheet[name] for name in _SIZES})["allowable_power"]

    belt = run_part(sheet, machine, "belt", v_belt, **spinning)
    if (allowed := allowable(belt)) >= washing["power"]:
        return belt, allowed
    strong = in_washing()
    sizes = {name: strong[name] for name in ("section", "driver_diameter")}
    fewest = run_part(sheet, machine, "belt", v_belt, sizes, **spinning).sheet["belt_count"]
    sizes["belt_count"] = max(fewest, strong["belt_count"], key=float)
    belt = run_part(sheet, machine, "belt", v_belt, sizes, **spinning)
    sheet.say("sized_by_washing")
    return belt, allowable(belt)
