"""What a closed gear stage is asked to do: its load, speed, life and load spectrum."""

from drivewright.catalogs import Row, table
from drivewright.sheet import (
    Inputs,
    Named,
    Refusal,
    Sheet,
    Value,
    flag,
    label,
    list_of,
    maximum,
    optional,
    pi,
    quantity,
    subtable,
    total,
    word,
)

REGIMES = table("gears/load-regimes")
# Each column of the table is the mean of this power of the load.
_POWERS = {
    "contact": 3,
    "bending_6": 6,
    "bending_9": 9,
    "worm_contact": 4,
    "worm_bending": 9,
    "worm_mean": 1,
}


class LoadStep(Inputs):
    time_share: Value = quantity("", "t")
    load_fraction: Value = quantity("", "f", high=1)


class Service(Inputs):
    """How long and how evenly any closed stage works."""

    required_life: Value = quantity("h", "L_h")
    load_regime: str = word(*REGIMES.words("regime"), default="constant")
    load_steps: tuple[LoadStep, ...] = list_of(subtable(LoadStep), most=50, default=())
    reversing: bool = flag()
    overload_factor: Value = quantity("", "K_peak", default=2.2, low=1)


class PairLoad(Inputs):
    """The load of a cylindrical or bevel pair."""

    power: Value | None = optional("kW", "P_1")
    pinion_torque: Value | None = optional("N*m", "T_1")
    wheel_torque: Value | None = optional("N*m", "T_2")
    pinion_speed: Value = quantity("rpm", "n_1")
    ratio: Value | None = optional("", "u", low=1, high=12.5)
    efficiency: Value | None = optional("", "η", high=1)
    allowable_ratio_error: Value = quantity("", "[Δu]", default=0.04, high=1)


def given_load(inputs: Inputs, *names: str) -> str:
    """Which one of these loads was given; none or several are refused."""
    given = [name for name in names if name in inputs.given]
    if len(given) != 1:
        raise Refusal(given[-1] if given else names[0], "give_one_of", inputs=list(names))
    return given[0]


def pinion_torque(sheet: Sheet, load: PairLoad, u: Value, element: str) -> Value:
    """The torque on the pinion. `element` names the row of the default efficiency."""
    given_load(load, "power", "pinion_torque", "wheel_torque")
    if load.wheel_torque:
        eta = sheet.look_up(
            "efficiency", "η", table("drives/elements").row(element=element).read("efficiency")
        )
        return sheet.step("pinion_torque", "T_1", load.wheel_torque / (u * eta), "N*m")
    if load.power:
        torque: Value = sheet.step(
            "pinion_torque", "T_1", load.power / (2 * pi * load.pinion_speed), "N*m"
        )
    else:
        sheet.report("pinion_torque", torque := load.given["pinion_torque"])
    if load.efficiency:
        sheet.step("wheel_torque", "T_2", torque * u * load.efficiency, "N*m")
    return torque


def check_ratio(sheet: Sheet, actual: Value, wanted: Value | None, allowable: Value) -> None:
    """With no wanted ratio the teeth set it, and there is nothing to check."""
    if wanted is None:
        sheet.report("ratio_error", 0.0)
    else:
        sheet.check(
            "ratio_error", abs(sheet.step("ratio_error", "Δu", actual / wanted - 1)) <= allowable
        )


def warn_if_teeth_miss(sheet: Sheet, driver: Value, driven: Value, wanted: Value) -> None:
    """Given teeth win over a given ratio. A miss that rounding explains is passed over."""
    if abs(driven - wanted * driver) > maximum(wanted / 2, 1):
        sheet.warn("teeth_miss_ratio", wanted=wanted, actual=(driven / driver).named(""))


def warn_if_overridden(sheet: Sheet, pins: tuple[str, ...], *parts: str) -> None:
    """Once all of `pins` are given, the inputs that they would be worked out
    from change nothing.
    """
    if all(pin in sheet.pins for pin in pins) and (
        idle := [label(name) for name in parts if name in sheet.pins]
    ):
        sheet.warn("overridden", pins=[label(pin) for pin in pins], inputs=idle)


def spectrum_factor(sheet: Sheet, service: Service, name: str, symbol: str, column: str) -> Named:
    """A factor of equivalence, from `load_steps` or else from this column of
    the typical regimes.
    """
    if not service.load_steps:
        cell = REGIMES.row(regime=service.load_regime)[column].named(symbol)
        return sheet.take(Row({name: cell}, REGIMES.source), name)[0]
    if "load_regime" in service.given:
        raise Refusal("load_steps", "not_with", inputs=["load_regime"])
    shares = [step.time_share.named(f"t_{n}") for n, step in enumerate(service.load_steps, 1)]
    loads = [step.load_fraction.named(f"f_{n}") for n, step in enumerate(service.load_steps, 1)]
    if maximum(*loads) < 1:
        raise Refusal("load_steps", "largest_step")
    power = _POWERS[column]
    weighted = total(t * (f**power if power > 1 else f) for t, f in zip(shares, loads, strict=True))
    return sheet.step(name, symbol, weighted / total(shares))
