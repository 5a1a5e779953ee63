"""The masses of a drive's parts. A turned part weighs what its drawing says."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from drivewright.drives.construction.assembly import Assembly
from drivewright.drives.construction.finished_shaft import FinishedShaft
from drivewright.drives.construction.modelling import bore_of
from drivewright.drives.layout import Layout
from drivewright.drives.model import Stage
from drivewright.sheet import Column, Message, Named, Sheet, Value, constant, message, total

_WITH_HOUSING = 3  # a bearing outside the reducer, with its block, over the bearing alone


@dataclass(frozen=True)
class Weighed:
    title: Message
    mass: Value


def shaft_masses(shaft: FinishedShaft, layout: Layout) -> Iterator[Weighed]:
    """The shaft with any teeth on it; then its bearings, outside the reducer in their blocks."""
    assert shaft.strength.design.mass is not None
    yield Weighed(layout.shaft_title(shaft.number), shaft.strength.design.mass)
    model, name = shaft.model, layout.of_shaft(shaft.number)
    mass = constant(sum(bearing.mass for bearing in model.every_bearing), "kg")
    if model.in_reducer:
        yield Weighed(message("bearings_item", shaft=name), mass)
    else:
        yield Weighed(message("housed_bearings_item", shaft=name), _WITH_HOUSING * mass)


def wheels_mass(stage: Stage) -> float:
    """In kg, of those wheels that are parts of their own."""
    return sum(wheel.part.mass for wheel in (stage.driver, stage.driven) if wheel.part)


def _open_element_mass(assembly: Assembly, stage: Stage) -> float:
    if coupling := assembly.couplings.get(stage.number):
        bores = (bore_of(assembly, wheel.hub) for wheel in (stage.driver, stage.driven))
        return sum(coupling.half_mass(bore.diameter, bore.length) for bore in bores)
    return wheels_mass(stage) + assembly.stages[stage.number].strand_mass


def add_up(sheet: Sheet, caption: str, items: Sequence[Weighed], name: str, symbol: str) -> Named:
    masses = [item.mass.named("", "kg") for item in items]
    columns = [Column(message("part_column")), Column(message("mass_column"), unit="kg")]
    sheet.table(
        caption, columns, [[item.title, mass] for item, mass in zip(items, masses, strict=True)]
    )
    return sheet.step(name, symbol, total(masses), "kg")


def total_mass(
    sheet: Sheet,
    assembly: Assembly,
    stages: Mapping[int, Stage],
    shafts: Mapping[int, FinishedShaft],
    reducer: Value | None,
) -> Named:
    layout = assembly.brief.layout
    sheet.say("total_mass_holds")
    items = [Weighed(message("motor_item"), assembly.motor.mass)]
    if reducer:
        items.append(Weighed(message("reducer_item"), reducer))
    for number, stage in stages.items():
        if number not in layout.closed:
            title = layout.title(number)
            items.append(Weighed(title, constant(_open_element_mass(assembly, stage), "kg")))
    for shaft in shafts.values():
        if not shaft.model.in_reducer:
            items += shaft_masses(shaft, layout)
    return add_up(sheet, "drive_masses", items, "total_mass", "m_tot")
