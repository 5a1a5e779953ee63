"""What a whole washing machine is asked to do, and what may be pinned in its parts."""

from collections.abc import Mapping
from typing import Any

from drivewright.appliances.washing.body import Laundry
from drivewright.appliances.washing.drum import Drum
from drivewright.appliances.washing.power import Run
from drivewright.appliances.washing.shaft import ShaftDuty
from drivewright.appliances.washing.supports import FRONT
from drivewright.appliances.washing.suspension import Suspension
from drivewright.appliances.washing.wall import Wall
from drivewright.elements.bearings.pair import BearingPair
from drivewright.elements.belts.v_belt import VBelt
from drivewright.sheet import (
    Calculated,
    Inputs,
    Kind,
    Named,
    Reading,
    Refusal,
    Sheet,
    Value,
    optional,
    pins_of,
    quantity,
    subtable,
    word,
)
from drivewright.sheet.kind import Design, Model
from drivewright.sheet.records import steps_of

# What the machine works out and hands to a part cannot be pinned in that part.
_FED_TO_DRUM = (
    "load_mass",
    "spin_speed",
    "loading",
    "opening_diameter",
    "front_wall_thickness",
    "rear_wall_thickness",
    "load_inertia",
)
_FED_TO_POWER = (
    "mode",
    "load_mass",
    "speed",
    "efficiency",
    "motor_inertia",
    "seal_torque",
    "drum_journal_diameter",
    "pulley_journal_diameter",
    "eccentricity",
)
_OF_WASHING = ("liquor_ratio", "carried_fraction", "impact_factor", "load_angle")
_FED_TO_SHAFT = (
    *Laundry.fields,
    "speed",
    "start_time",
    "torque",
    "load_inertia",
    "layout_diameter",
)
_FED_TO_BEARINGS = ("radial_forces", "speed", "bore", "required_life", "bearing_span", "second")
_FED_TO_WALL = (
    "bending_moment",
    "torque",
    "drum_diameter",
    "flange_diameter",
    "bolt_circle_diameter",
)
_FED_TO_SUSPENSION = (*Laundry.fields, "speed", "drum_diameter", "drum_length", "suspended_mass")


def _pins(model: type[Inputs], *without: str) -> Any:
    return subtable(pins_of(model, without=without), default={})


class WashingMachine(Inputs):
    load_mass: Value = quantity("kg", "m")
    spin_speed: Value = quantity("rpm", "n_spin")
    loading: str = word("front", "top", default="front")
    motor_speed: Value = quantity("rpm", "n_mot", default=2800)
    required_life: Value = quantity("h", "L_h.req", default=500)
    efficiency: Value = quantity("", "η", default=0.95, high=1)
    motor_inertia: Value | None = optional("kg*m^2", "J_mot", low=0)
    seal_torque: Value | None = optional("N*m", "T_seal", low=0)
    driver_pulley_mass: Value | None = optional("kg", "m_p1", low=0)
    driven_pulley_mass: Value | None = optional("kg", "m_p2", low=0)
    opening_diameter: Value | None = optional("mm", "D_0", when=FRONT)
    bearing_span: Value | None = optional("mm", "s", when=FRONT)
    bearing_gap: Value | None = optional("mm", "l_0")
    pulley_overhang: Value | None = optional("mm", "c")
    belt_power: Value | None = optional("kW", "P_belt")
    flange_diameter: Value | None = optional("mm", "D_f")
    bolt_circle_diameter: Value | None = optional("mm", "D_b")
    suspended_mass: Value | None = optional("kg", "m_0")
    drum: Inputs = _pins(Drum, *_FED_TO_DRUM)
    wash: Inputs = _pins(Run, *_FED_TO_POWER, "steady_moisture")
    spin: Inputs = _pins(Run, *_FED_TO_POWER, *_OF_WASHING, "moisture")
    belt: Inputs = _pins(VBelt, "power", "driver_speed", "ratio", "driven_speed")
    shaft: Inputs = _pins(ShaftDuty, *_FED_TO_SHAFT)
    bearings: Inputs = _pins(BearingPair, *_FED_TO_BEARINGS)
    wall: Inputs = _pins(Wall, *_FED_TO_WALL)
    suspension: Inputs = _pins(Suspension, *_FED_TO_SUSPENSION)


def run_part(
    sheet: Sheet,
    machine: WashingMachine,
    prefix: str,
    kind: Kind[Model, Design],
    chosen: Mapping[str, object] | None = None,
    /,
    **values: object,
) -> Calculated[Design]:
    """A part, from these inputs and the user's pins over them.

    `chosen` are sizes that the machine has chosen for it; a pinned task holds them. A refusal names
    an input that the user has.
    """
    pins: Inputs = getattr(machine, prefix)
    inputs = kind.model(**{**values, **(chosen or {}), **pins.given})
    for field in inputs.misfits(inputs.given):
        if field.name in pins.given:
            wanted = [
                f"{prefix}.{key} = {words if isinstance(words, str) else '/'.join(words)}"
                for key, words in field.when.items()
            ]
            raise Refusal(f"{prefix}.{field.name}", "pin_only_with", words=wanted)
    try:
        part = kind(inputs, sheet.overrides)
    except Refusal as refusal:
        name = refusal.field.partition(".")[0]
        if name in pins.fields and pins.given:
            raise refusal.within(prefix) from None
        if name not in machine.fields:
            refusal.field = _BLAMED.get(name, "load_mass")
        raise
    for name, _, step in steps_of(part.sheet):
        if name in (chosen or {}) and name not in pins.given:
            step.how = "choice"
            step.reading = Reading(step.value) if isinstance(step.value, Named) else None
    return part


_BLAMED = {
    "speed": "spin_speed",
    "driver_speed": "motor_speed",
    "load_overhang": "bearing_gap",
    "power": "belt_power",
}
