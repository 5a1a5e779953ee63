"""The masses of a drive's parts. A turned part weighs what its drawing says."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from drivewright.drives.construction.assembly import Assembly
from drivewright.drives.construction.finished_shaft import FinishedShaft
from drivewright.drives.construction.modelling import bore_of
from drivewright.drives.model import Stage
from drivewright.elements.masses import STEEL_DENSITY, mass_of
from drivewright.geometry.outlines import ring_volume
from drivewright.sheet import Column, Message, Named, Sheet, Value, constant, message, total

_BEARING_FILL = 0.55  # of a solid ring, where the catalogue gives no mass
_WITH_HOUSING = 3  # a bearing outside the reducer, with its block, over the bearing alone


@dataclass(frozen=True)
class Weighed:
    title: Message
    mass: Value


def shaft_masses(shaft: FinishedShaft) -> Iterator[Weighed]:
    """The shaft with any teeth on it; then its bearings, outside the reducer in their blocks."""
    assert shaft.strength.design.mass is not None
    yield Weighed(message("shaft_item", number=shaft.number), shaft.strength.design.mass)
    bearing = shaft.model.bearings[0]
    solid = mass_of(ring_volume(bearing.outer_diameter, bearing.bore, bearing.width), STEEL_DENSITY)
    one = shaft.bearings.design.first.mass or constant(_BEARING_FILL * solid, "kg")
    if shaft.model.in_reducer:
        yield Weighed(message("bearings_item", number=shaft.number), 2 * one)
    else:
        yield Weighed(message("housed_bearings_item", number=shaft.number), 2 * _WITH_HOUSING * one)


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
            title = message("element_item", number=number, element=layout.word(number))
            items.append(Weighed(title, constant(_open_element_mass(assembly, stage), "kg")))
    for shaft in shafts.values():
        if not shaft.model.in_reducer:
            items += shaft_masses(shaft)
    return add_up(sheet, "drive_masses", items, "total_mass", "m_tot")
