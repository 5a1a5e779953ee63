"""The inputs of a whole drive, and what may be pinned in each of its parts."""

from collections.abc import Mapping
from typing import Any

from drivewright.catalogs.bearings import BearingRow
from drivewright.drives.planning.duty import MOST_ELEMENTS, Duty, MotorChoice
from drivewright.drives.stages.index import pin_model
from drivewright.elements.bearings.pair import bearing_pair
from drivewright.elements.belts.duty import SERVICE_CLASSES
from drivewright.elements.gears.duty import REGIMES, LoadStep
from drivewright.elements.gears.steels import RULES, OwnSteel
from drivewright.elements.joints.key import key
from drivewright.elements.joints.spline import spline
from drivewright.elements.shafts.materials import ShaftSteelRow
from drivewright.sheet import (
    Inputs,
    Value,
    catalog,
    count,
    flag,
    list_of,
    numbered,
    optional,
    pins_of,
    quantity,
    subtable,
    text,
    word,
)

COOLINGS = ("natural", "fins", "fan", "cooler")
_SEARCHING = {"optimize": ("total-mass", "reducer-mass")}
_BEARING_PINS = (
    "designation",
    "type",
    "series",
    "arrangement",
    "contact_angle",
    "ratings",
    "service_factor",
    "temperature",
    "temperature_factor",
    "reliability",
    "reliability_factor",
    "life_adjustment_factor",
    "lubrication",
    "dynamic_load_rating",
    "static_load_rating",
    "allowable_speed",
    "required_static_safety_factor",
    "geometry_factor",
    "limit_ratio",
    "radial_factor",
    "axial_factor",
    "low_axial_factor",
    "static_axial_factor",
    "induced_force_factor",
)


def _model_of_stage(
    earlier: Mapping[str, Any], number: int, typed: Mapping[str, Any]
) -> type[Inputs]:
    layout = earlier.get("layout", ())
    element = layout[number - 1] if number <= len(layout) else ""
    return pin_model(element, typed)


class FloatingBearing(Inputs):
    designation: str | None = text(default=None)


class FloatingPins(Inputs):
    second: FloatingBearing | None = subtable(FloatingBearing, default=None)


BearingPins = pins_of(
    bearing_pair.model, FloatingPins, without=set(bearing_pair.model.fields) - set(_BEARING_PINS)
)
_FROM_THE_SHAFT = ("type", "shaft_diameter", "torque", "power", "speed")
KeyPins = pins_of(key.model, without=(*_FROM_THE_SHAFT, "friction_coefficient"))
SplinePins = pins_of(
    spline.model, without=(*_FROM_THE_SHAFT, "series", "outer_diameter", "module", "teeth")
)


class ShaftPins(Inputs):
    material: str | None = text(default=None)
    hardness: Value | None = optional("", "HB", high=700, suffixes=("HB",))
    end_diameter: Value | None = optional("mm", "d_end", low=10, high=116)
    seat_diameter: Value | None = optional("mm", "d_seat", low=15, high=120)
    body_diameter: Value | None = optional("mm", "d_body", low=17, high=230)
    bearing_span: Value | None = optional("mm", "l", low=10, high=20_000)
    bearings: Inputs = subtable(BearingPins, default={})
    key: dict[int, Inputs] = numbered(KeyPins, most=2)
    spline: dict[int, Inputs] = numbered(SplinePins, most=2)


class DriveMotor(MotorChoice):
    starting_torque_ratio: Value | None = optional("", "λ", low=0.3, high=5)
    shaft_diameter: Value | None = optional("mm", "d_1", low=6, high=200)
    mass: Value | None = optional("kg", "m_mot")


class MachineLoad(Inputs):
    radial_force: Value | None = optional("N", "F_mach", low=0)
    bearing_span: Value | None = optional("mm", "l", high=20_000)


class HousingChoice(Inputs):
    type: str = word("cast", "welded", default="cast")


class ReducerPins(Inputs):
    cooling: str | None = word(*COOLINGS, default=None)
    axis_height: Value | None = optional("mm", "h", low=30, high=3000)


class Drive(Duty):
    required_life: Value | None = optional("h", "L_h", low=100, high=200_000)
    service_years: Value | None = optional("", "L_years")
    year_factor: Value = quantity("", "K_year", default=0.8, high=1)
    day_factor: Value | None = optional("", "K_day", high=1)
    shifts_per_day: Value = count("n_sh", default=1, high=3)
    load_regime: str = word(*REGIMES.words("regime"), default="constant")
    load_steps: tuple[LoadStep, ...] = list_of(subtable(LoadStep), most=20, default=())
    service_class: str = word(*SERVICE_CLASSES, default="light")
    reversing: bool = flag()
    rules: str = word(*RULES, default="course")
    overload_factor: Value = quantity("", "K_peak", default=2.2, low=1, high=20)
    motor: DriveMotor = subtable(DriveMotor, default={})
    motor_sizing: str = word("peak", "rms", default="peak")
    starting_factor: Value = quantity("", "K_start", default=1, low=0.1, high=3)
    rotation: str = word("forward", "backward", default="forward")
    vertical_output: bool = flag()
    housing: HousingChoice = subtable(HousingChoice, default={})
    reducer: ReducerPins = subtable(ReducerPins, default={})
    machine: MachineLoad = subtable(MachineLoad, default={})
    required_fatigue_safety_factor: Value = quantity("", "[S]", default=1.5, low=1, high=20)
    required_static_safety_factor: Value = quantity("", "[S_yield]", default=1.5, low=1, high=20)
    optimize: str | None = word("none", "total-mass", "reducer-mass", default=None)
    optimize_sizes: str = word("standard", "free", default="standard", when=_SEARCHING)
    optimize_materials: bool = flag(when=_SEARCHING)
    stage: dict[int, Inputs] = numbered(_model_of_stage, most=MOST_ELEMENTS)
    shaft: dict[int, ShaftPins] = numbered(ShaftPins, most=MOST_ELEMENTS + 1)
    bearing_catalog: tuple[BearingRow, ...] = catalog(BearingRow)
    gear_steel_catalog: tuple[OwnSteel, ...] = catalog(OwnSteel)
    shaft_steel_catalog: tuple[ShaftSteelRow, ...] = catalog(ShaftSteelRow)

    def with_stage_pins(self, pins: Mapping[int, Mapping[str, Any]]) -> "Drive":
        """The same task with more pins in its stages. The user's own pins stay as they are."""
        stages = dict(self.stage)
        for number, more in pins.items():
            own = stages.get(number) or _model_of_stage(self.given, number, more)()
            stages[number] = type(own)(**{**more, **own.given})
        return self.with_(stage=stages)
