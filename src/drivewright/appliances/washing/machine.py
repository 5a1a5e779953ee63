"""A whole washing machine: drum, power, belt, shaft, bearings, end wall and suspension in one
design.
"""

from dataclasses import dataclass
from typing import Any

from drivewright.appliances.washing.belt import add_belt
from drivewright.appliances.washing.drum import drum
from drivewright.appliances.washing.duty import WashingMachine, run_part
from drivewright.appliances.washing.power import power
from drivewright.appliances.washing.remedies import add_shaft_and_bearings, add_suspension, add_wall
from drivewright.appliances.washing.scheme import machine_sketch
from drivewright.elements.bearings.design import RatedBearings
from drivewright.elements.belts.designs import BeltDrive
from drivewright.elements.belts.duty import TOP_RATIO
from drivewright.elements.belts.rims import VRim
from drivewright.sheet import (
    Refusal,
    Sheet,
    Value,
    kind,
    maximum,
    message,
    rounded,
    rounded_up,
)

MOST_PASSES = 12
LOAD_PINS = ("moisture", "eccentricity")  # pinned in the drum, they hold for the other parts too


@dataclass(frozen=True)
class LaterSizes:
    """What earlier parts need from later ones, in mm, N and kW.

    The design is repeated until these settle.
    """

    driven_diameter: float
    driver_diameter: float = 80
    belt_shaft_load: float = 500
    belt_power: float = 0
    shaft_diameter: float = 30
    wall_thickness: float | None = None


@kind(
    "washing-machine",
    WashingMachine,
    example={"load_mass": "4 kg", "spin_speed": "800 rpm", "loading": "front"},
    headline=(
        "drum.drum_diameter",
        "drum.drum_length",
        "drum.thickness",
        "motor_power",
        "motor_torque",
        "motor_spin_speed",
        "belt.designation",
        "belt.belt_count",
        "shaft.diameter",
        "bearings.designation",
        "wall.thickness",
        "spring_count",
        "suspension.wire_diameter",
    ),
)
def washing_machine(sheet: Sheet, machine: WashingMachine) -> None:
    """
    Method: each part by its own kind, repeated until masses and friction agree.
    Source: a university textbook on the design of household appliances.
    Range: drum machines; with the defaults, 3 to 10 kg at 600 to 1400 rpm.
    """
    ratio = float(machine.motor_speed / machine.spin_speed)
    if not 1 <= ratio <= TOP_RATIO:
        field = "motor_speed" if "motor_speed" in machine.given else "spin_speed"
        raise Refusal(field, "ratio_out_of_reach", motor=machine.motor_speed, top=TOP_RATIO)
    assumed = LaterSizes(driven_diameter=80 * ratio)
    history: list[LaterSizes] = []
    cycle: list[LaterSizes] = []
    for _ in range(MOST_PASSES):
        draft = sheet.draft()
        found = _design(draft, machine, assumed, cycle)
        if settled := found == assumed:
            break
        # A larger part can ease its own load and ask for the smaller one again.
        if found in history:
            cycle += history[history.index(found) :]
        history.append(assumed := found)
    sheet.accept(draft)
    if not settled:
        sheet.require("sizes_settle", False)


def _design(
    sheet: Sheet, machine: WashingMachine, later: LaterSizes, cycle: list[LaterSizes]
) -> LaterSizes:
    """One pass.

    Where earlier passes went round a `cycle`, its largest belt power and wall are kept.
    """
    shell, body, lengths = _drum(sheet, machine, later)
    load = {"load_mass": machine.load_mass, **_given(machine.drum.given, *LOAD_PINS)}
    wash, spin = _power(sheet, machine, later, shell, {**body, **lengths}, load)
    torque, belt = add_belt(sheet, machine, max((sizes.belt_power for sizes in cycle), default=0))
    duty = {**load, "speed": machine.spin_speed}
    on_shaft = {
        **duty,
        **body,
        **lengths,
        **_given(machine.given, "driven_pulley_mass"),
        "torque": torque,
    }
    on_shaft |= {"driven_diameter": belt.driven.diameter, "belt_shaft_load": belt.shaft_load}
    shaft, bearings = add_shaft_and_bearings(sheet, machine, on_shaft)
    wall = add_wall(
        sheet, machine, shell, shaft, max((sizes.wall_thickness or 0 for sizes in cycle), default=0)
    )
    add_suspension(sheet, machine, shell, duty)
    _check_room(sheet, machine, shell, belt, bearings)
    _motor(sheet, machine, wash, spin)
    assert belt.shaft_load is not None
    return LaterSizes(
        driven_diameter=belt.driven.diameter.to("mm"),
        driver_diameter=belt.driver.diameter.to("mm"),
        belt_shaft_load=belt.shaft_load.to("N"),
        belt_power=sheet["belt_power"].to("kW"),
        shaft_diameter=shaft["diameter"].to("mm"),
        wall_thickness=wall["thickness"].to("mm") if "thickness" in wall else None,
    )


def _given(given: dict[str, Any], *names: str) -> dict[str, Any]:
    return {name: given[name] for name in names if name in given}


def _drum(
    sheet: Sheet, machine: WashingMachine, later: LaterSizes
) -> tuple[Sheet, dict[str, Any], dict[str, Any]]:
    """The drum's sheet; then its body and the lengths along its shaft, as inputs of the other
    parts.
    """
    front = machine.loading == "front"
    duty = _given(machine.given, "load_mass", "spin_speed") | {"loading": machine.loading}
    bare = run_part(sheet, machine, "drum", drum, **duty).sheet
    diameter, length = bare["drum_diameter"], bare["drum_length"]
    body: dict[str, Any] = {"rear_wall_thickness": later.wall_thickness}
    lengths: dict[str, Any] = {"loading": machine.loading}
    with sheet.section("machine_layout"):
        sheet.say("front_layout" if front else "top_layout")
        sheet.figure("machine_figure", lambda: machine_sketch(front))
        sheet.say("parts_agree")
        sheet.say("own_proportions", diameter=diameter, length=length)
        gap = sheet.choose("bearing_gap", "l_0", rounded_up(0.07 * diameter, "mm", 5))
        lengths["pulley_overhang"] = sheet.choose(
            "pulley_overhang", "c", rounded_up(0.12 * diameter, "mm", 5)
        )
        if front:
            lengths["bearing_span"] = sheet.choose(
                "bearing_span", "s", rounded_up(0.6 * length, "mm", 10)
            )
            lengths["load_overhang"] = sheet.step("load_overhang", "l", length / 2 + gap, "mm")
            body["opening_diameter"] = sheet.choose(
                "opening_diameter", "D_0", rounded(0.6 * diameter, "mm", 10)
            )
        else:
            lengths["bearing_gap"] = gap
            body["front_wall_thickness"] = later.wall_thickness
    shell = sheet.attach(
        "drum", run_part(sheet, machine, "drum", drum, **duty, **body).sheet, message("drum_part")
    )
    found = ("drum_diameter", "drum_length", "thickness", "drum_mass", "drum_inertia")
    return shell, {name: shell[name] for name in found}, lengths


def _power(
    sheet: Sheet,
    machine: WashingMachine,
    later: LaterSizes,
    shell: Sheet,
    build: dict[str, Any],
    load: dict[str, Any],
) -> tuple[Sheet, Sheet]:
    shared = {
        **build,
        **_given(
            machine.given,
            "motor_inertia",
            "seal_torque",
            "driver_pulley_mass",
            "driven_pulley_mass",
        ),
        "efficiency": machine.efficiency,
        "driver_diameter": later.driver_diameter,
        "driven_diameter": later.driven_diameter,
        "belt_shaft_load": later.belt_shaft_load,
        "drum_journal_diameter": later.shaft_diameter,
        "pulley_journal_diameter": later.shaft_diameter,
    }
    wash = run_part(
        sheet,
        machine,
        "wash",
        power,
        mode="wash",
        speed=shell["wash_speed"],
        load_mass=machine.load_mass,
        **shared,
    ).sheet
    spin = run_part(
        sheet, machine, "spin", power, mode="spin", speed=machine.spin_speed, **load, **shared
    ).sheet
    return sheet.attach("wash", wash, message("wash_part")), sheet.attach(
        "spin", spin, message("spin_part")
    )


def _check_room(
    sheet: Sheet, machine: WashingMachine, shell: Sheet, belt: BeltDrive, bearings: RatedBearings
) -> None:
    with sheet.section("room"):
        sheet.check("pulley_size", belt.driven.diameter <= shell["drum_diameter"])
        if not (width := bearings.first.width):
            sheet.warn("width_unknown")
            sheet.leave_unchecked("bearing_room")
            return
        assert isinstance(belt.driver, VRim)
        sheet.check("bearing_gap", sheet["bearing_gap"] >= width / 2)
        sheet.check("pulley_overhang", sheet["pulley_overhang"] >= (width + belt.driver.width) / 2)
        if machine.loading == "front":
            sheet.check("bearing_span", sheet["bearing_span"] >= width)


def _motor(sheet: Sheet, machine: WashingMachine, wash: Sheet, spin: Sheet) -> None:
    def greater(name: str, symbol: str) -> Value:
        return maximum(wash[name].named(f"{symbol}.wash"), spin[name].named(f"{symbol}.spin"))

    with sheet.section("motor"):
        u = sheet["belt.ratio"]
        sheet.say("motor_is_stated")
        sheet.step("motor_wash_speed", "n_mot.wash", u * sheet["drum.wash_speed"], "rpm")
        sheet.step("motor_spin_speed", "n_mot.spin", u * machine.spin_speed, "rpm")
        sheet.step("motor_power", "P_mot", greater("required_power", "P_req"), "W")
        sheet.step("motor_peak_power", "P_max", greater("start_power", "P_start"), "W")
        sheet.step("motor_torque", "T_mot", greater("start_torque", "T_start"), "N*m")
        sheet.say("longer_run_up", time=spin["start_time"])
