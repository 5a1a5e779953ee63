"""One rolling bearing: its rating life by ISO 281 with the handbooks' factors, and its static
safety by ISO 76.
"""

from drivewright.elements.bearings.design import RatedBearing, rated_bearing
from drivewright.elements.bearings.inputs import BearingInputs, ScaledStep
from drivewright.elements.bearings.loads import Duty, write_equivalent_load, write_static_factor
from drivewright.elements.bearings.rating import speed_of, write_rating
from drivewright.elements.bearings.selection import Bearing, with_bearing
from drivewright.elements.bearings.sketches import add_section_figure
from drivewright.sheet import (
    Inputs,
    Refusal,
    Sheet,
    Value,
    constant,
    kind,
    list_of,
    option,
    optional,
    quantity,
    subtable,
)


class LoadStep(ScaledStep):
    radial_force: Value | None = optional("N", "F_r", low=0)
    axial_force: Value | None = optional("N", "F_a", low=0)


class Forces(Inputs):
    radial_force: Value = quantity("N", "F_r", low=0, default=0)
    axial_force: Value = quantity("N", "F_a", low=0, default=0)


class BearingLife(BearingInputs, Forces):
    load_steps: tuple[LoadStep, ...] = list_of(subtable(LoadStep), most=20, default=())


@kind(
    "bearing.life",
    BearingLife,
    example={
        "type": "deep-groove",
        "bore": "40 mm",
        "radial_force": "2200 N",
        "axial_force": "800 N",
        "speed": "730 rpm",
        "service_factor": 1.3,
        "required_life": "10000 h",
    },
    headline=(
        "designation",
        "dynamic_load_rating",
        "equivalent_load",
        "life",
        "static_safety_factor",
    ),
)
def bearing_life(sheet: Sheet, given: BearingLife) -> RatedBearing:
    """
    Method: the rating life from the equivalent load, with factors for service and reliability; the
    static and speed limits.
    Source: ISO 281 and ISO 76; the handbooks' factors; makers' catalogues.
    Range: one rolling bearing under a steady or stepped load.
    """
    return with_bearing(sheet, given, lambda draft, bearing: _rate(draft, given, bearing))


def _rate(sheet: Sheet, given: BearingLife, bearing: Bearing) -> RatedBearing:
    write_static_factor(bearing)
    add_section_figure(sheet, bearing)
    if given.load_steps:
        duties = [
            _duty(sheet.draft(), given, bearing, step, n)
            for n, step in enumerate(given.load_steps, 1)
        ]
    else:
        duties = [_duty(sheet, given, bearing, None, 0)]
    if not any(duty.equivalent_load.si for duty in duties):
        raise Refusal("axial_force" if bearing.type == "thrust-ball" else "radial_force", "no_load")
    return rated_bearing(bearing, write_rating(sheet, bearing, duties, bool(given.load_steps)))


def _duty(
    sheet: Sheet, given: BearingLife, bearing: Bearing, step: LoadStep | None, number: int
) -> Duty:
    forces = []
    for name, symbol, barred in (
        ("radial_force", "F_r", "thrust-ball"),
        ("axial_force", "F_a", "cylindrical-roller"),
    ):
        own = step.given.get(name) if step else None
        force = own or getattr(given, name)
        if force.si and bearing.type == barred:
            raise Refusal(
                f"load_steps.{number}.{name}" if own else name, "cannot_carry", type=option(barred)
            )
        if step and step.load_fraction and force.si and not own:
            force = sheet.step(name, symbol, step.load_fraction * force.named(f"{symbol}.nom"), "N")
        forces.append(force)
    if (
        step
        and step.load_fraction
        and all(name in step.given or not getattr(given, name).si for name in Forces.fields)
    ):
        raise Refusal(f"load_steps.{number}.load_fraction", "nothing_to_scale")
    fr, fa = forces
    load = write_equivalent_load(sheet, bearing, fr, fa)
    return Duty(
        sheet, fr, fa, speed_of(given, step), step.time_share if step else constant(1), load
    )
