"""What the belt drive puts on the drum's shaft: the belt's pull and the pulleys' inertia."""

from drivewright.elements.belts.layout import shaft_load, wrap_angle
from drivewright.sheet import Inputs, Refusal, Sheet, Value, constant, optional, quantity
from drivewright.sheet.rules import needed, only_with, warn_unused


class Pulleys(Inputs):
    driver_diameter: Value | None = optional("mm", "D_1")
    driven_diameter: Value | None = optional("mm", "D_2")
    belt_shaft_load: Value | None = optional("N", "Q")
    belt_area: Value | None = optional("mm^2", "A")
    center_distance: Value | None = optional("mm", "C")
    belt_initial_stress: Value = quantity("MPa", "σ_0", default=1.6)
    driver_pulley_mass: Value = quantity("kg", "m_p1", default=0, low=0)
    driven_pulley_mass: Value = quantity("kg", "m_p2", default=0, low=0)
    driver_pulley_inertia: Value | None = optional("kg*m^2", "J_p1", low=0)
    driven_pulley_inertia: Value | None = optional("kg*m^2", "J_p2", low=0)


def pulley_inertia(sheet: Sheet, pulleys: Pulleys, which: str) -> list[Value]:
    """Of the `driver` or `driven` pulley, as terms of a sum: none if it is taken as weightless."""
    name = f"{which}_pulley_inertia"
    symbol = "J_p1" if which == "driver" else "J_p2"
    if name in pulleys.given:
        warn_unused(sheet, pulleys, f"{which}_pulley_mass")
        return [sheet.choose(name, symbol, pulleys.given[name])]
    if (mass := getattr(pulleys, f"{which}_pulley_mass")) == 0:
        sheet.report(name, constant(0, "kg*m^2", symbol))
        return []
    return [
        sheet.estimate(
            name, symbol, 0.15 * mass * needed(pulleys, f"{which}_diameter") ** 2, "kg*m^2"
        )
    ]


def belt_pull(sheet: Sheet, pulleys: Pulleys, torque: Value) -> Value:
    """As given; else from the belt's initial tension; else roughly, from the torque."""
    if pulleys.belt_shaft_load:
        warn_unused(sheet, pulleys, "belt_area", "center_distance", "belt_initial_stress")
        return sheet.choose("belt_shaft_load", "Q", pulleys.belt_shaft_load)
    only_with(pulleys, "center_distance", "belt_area")
    d2 = needed(pulleys, "driven_diameter")
    if not (pulleys.belt_area and pulleys.center_distance):
        warn_unused(sheet, pulleys, "center_distance", "belt_initial_stress")
        sheet.say("rough_belt_pull")
        return sheet.estimate("belt_shaft_load", "Q", 2.5 * (2 * torque / d2), "N")
    d1 = needed(pulleys, "driver_diameter")
    if pulleys.center_distance <= (d1 + d2) / 2:
        raise Refusal("center_distance", "must_exceed", other=((d1 + d2) / 2).named("", "mm"))
    wrap = sheet.step("wrap_angle", "α_1", wrap_angle(pulleys.center_distance, d1, d2), "deg")
    return sheet.estimate(
        "belt_shaft_load",
        "Q",
        shaft_load(pulleys.belt_initial_stress * pulleys.belt_area, wrap),
        "N",
    )
