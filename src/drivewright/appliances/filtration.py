"""Filtration through a growing cake, at constant pressure or at a constant rate."""

from drivewright.sheet import (
    Axis,
    Inputs,
    Plot,
    Sheet,
    Stack,
    Value,
    kind,
    label,
    optional,
    quantity,
    sqrt,
    word,
)
from drivewright.sheet.rules import exactly_one, only_with

CURVE_POINTS = 60


class Filter(Inputs):
    type: str = word("constant-pressure", "constant-rate")
    area: Value = quantity("cm^2", "S")
    viscosity: Value = quantity("Pa*s", "μ")
    medium_resistance: Value = quantity("1/m", "R_f")
    cake_resistance: Value = quantity("1/m^2", "r_0")
    cake_ratio: Value = quantity("", "x_0")
    pressure: Value = quantity("kPa", "Δp", when={"type": "constant-pressure"})
    velocity: Value = quantity("mm/s", "v", when={"type": "constant-rate"})
    time: Value | None = optional("s", "t")
    filtrate_volume: Value | None = optional("L", "Q")
    product_mass: Value | None = optional("kg", "m")
    density: Value = quantity("kg/m^3", "ρ", default=1000)


@kind(
    "appliance.filtration",
    Filter,
    example={
        "type": "constant-pressure",
        "area": "500 cm^2",
        "viscosity": "2 mPa*s",
        "medium_resistance": "2e10 1/m",
        "cake_resistance": "4e13 1/m^2",
        "cake_ratio": 0.3,
        "pressure": "150 kPa",
        "time": "90 s",
        "product_mass": "3 kg",
    },
    headline=("time", "filtrate_volume", "cake_thickness", "final_pressure", "extraction_ratio"),
)
def filtration(sheet: Sheet, given: Filter) -> None:
    """
    Method: Darcy's law for a cake that grows with the filtrate.
    Source: a university textbook on the design of household appliances.
    Range: an incompressible cake whose resistance was measured.
    """
    sheet.leave_unchecked("strength")
    exactly_one(given, "time", "filtrate_volume")
    only_with(given, "product_mass", "density")
    sheet.say("darcy")
    if given.filtrate_volume:
        sheet.report("filtrate_volume", given.filtrate_volume)
        q = sheet.step("specific_filtrate", "q", given.filtrate_volume / given.area, "mm")
        sheet.step("time", "t", _time(given, q), "s")
    elif given.time:
        sheet.report("time", given.time)
        q = sheet.step("specific_filtrate", "q", _filtrate(given, given.time), "mm")
        sheet.step("filtrate_volume", "Q", q * given.area, "L")
    q, mu = sheet["specific_filtrate"], given.viscosity
    sheet.step("cake_thickness", "h", given.cake_ratio * q, "mm")
    if given.type == "constant-pressure":
        sheet.step(
            "initial_velocity", "v_0", given.pressure / (mu * given.medium_resistance), "mm/s"
        )
        sheet.step("final_velocity", "v_1", given.pressure / (mu * _resistance(given, q)), "mm/s")
    else:
        sheet.step("initial_pressure", "Δp_0", mu * given.medium_resistance * given.velocity, "kPa")
        sheet.step("final_pressure", "Δp_1", _pressure(given, q), "kPa")
    sheet.figure("filtration_figure", lambda: _curves(given, q))
    if given.product_mass:
        ratio = sheet.step(
            "extraction_ratio", "ε", given.density * sheet["filtrate_volume"] / given.product_mass
        )
        if ratio > 1:
            sheet.warn("more_than_product")


def _resistance(given: Filter, q: Value) -> Value:
    return given.medium_resistance + given.cake_resistance * given.cake_ratio * q


def _pressure(given: Filter, q: Value) -> Value:
    return given.viscosity * given.velocity * _resistance(given, q)


def _time(given: Filter, q: Value) -> Value:
    if given.type == "constant-rate":
        return q / given.velocity
    cake = given.cake_resistance * given.cake_ratio * q**2 / 2
    return given.viscosity * (given.medium_resistance * q + cake) / given.pressure


def _filtrate(given: Filter, time: Value) -> Value:
    """The inverse of `_time`."""
    if given.type == "constant-rate":
        return given.velocity * time
    medium = given.medium_resistance
    cake = given.cake_resistance * given.cake_ratio
    mu = given.viscosity
    # This form of the root stays exact when the cake is thin.
    return (
        2
        * given.pressure
        * time
        / (mu * (medium + sqrt(medium**2 + 2 * cake * given.pressure * time / mu)))
    )


def _curves(given: Filter, last: Value) -> Plot | Stack:
    depths = [last * (n / CURVE_POINTS) for n in range(CURVE_POINTS + 1)]
    times = [_time(given, q).to("s") for q in depths]
    time = Axis((label("time"), " ", "t"), "s", low=0)
    volume = Plot(time, Axis("Q", "L", low=0), height=50)
    volume.curve(times, [(q * given.area).to("L") for q in depths])
    if given.type == "constant-pressure":
        return volume
    pressure = Plot(time, Axis("Δp", "kPa", low=0), height=50)
    pressure.curve(times, [_pressure(given, q).to("kPa") for q in depths])
    return Stack([volume, pressure], shared_x=True)
