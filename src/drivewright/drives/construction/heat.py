"""The heat balance of the whole reducer, and the cooling that it needs. Heat enlarges no stage."""

from collections.abc import Mapping
from dataclasses import dataclass

from drivewright.drives.construction.assembly import Assembly
from drivewright.drives.construction.bath import Bath
from drivewright.drives.inputs import COOLINGS
from drivewright.drives.stages.worm import WormStage
from drivewright.elements.gears.worm import WormGear
from drivewright.elements.gears.worm.rating import LEAST_FAN_SPEED
from drivewright.sheet import (
    Guard,
    Named,
    Refusal,
    Sheet,
    Value,
    constant,
    maximum,
    message,
    rpm,
    total,
)

_OUTSTANDING = 1.3  # flanges, bosses and ribs add this to the area of the plain walls
FINS = 1.5
_STILL_AIR, _BLOWN_AIR = (constant(figure, "W/m^2/K") for figure in (15, 25))


@dataclass(frozen=True, kw_only=True)
class Heat:
    """`area` is in m², without fins. Each of the `worms` has been rated again in this housing."""

    cooling: str
    temperature: Named
    area: float
    worms: Mapping[int, WormStage]
    steps: Sheet


def _area(sheet: Sheet, assembly: Assembly, bath: Bath) -> Named:
    """The underside gives its heat to the frame, and does not count."""
    outline = assembly.stack.outline
    assert outline is not None
    side, around = outline.figure(bath.inside.low.z - outline.wall)
    sides = 1 if outline.is_plan else 2
    if not outline.is_plan:
        around -= bath.inside.size.dot(outline.across) + 2 * outline.wall
    walls = sides * side + around * (outline.end - outline.start + 2 * outline.wall)
    area = constant(_OUTSTANDING * walls, "mm^2")
    return sheet.choose(
        "reducer.housing_area", "A", area.named("A", "m^2"), message("area_from_outline")
    )


def _setting(worms: Mapping[int, WormStage], name: str) -> Value:
    """The first worm's pin serves the whole reducer."""
    field, first = WormGear.fields[name], next(iter(worms.values()), None)
    pinned: Value | None = first.order.pins.get(name) if first else None
    return pinned or constant(field.default, field.unit, field.symbol)  # type: ignore[attr-defined]


def _pinned_cooling(assembly: Assembly, worms: Mapping[int, WormStage]) -> str | None:
    own = assembly.brief.drive.reducer.cooling
    for number, worm in worms.items():
        pinned = worm.order.pins.get("cooling")
        if own and pinned and pinned != own:
            raise Refusal(f"stage.{number}.cooling", "not_with", inputs=["reducer.cooling"])
    return own or next(
        filter(None, (one.order.pins.get("cooling") for one in worms.values())), None
    )


def balance_heat(assembly: Assembly, bath: Bath) -> Heat:
    """With the first cooling that passes."""
    brief, duties = assembly.brief, assembly.transmission.shafts
    entry, *_, output = brief.layout.reducer_shafts
    worms = {n: stage for n, stage in assembly.stages.items() if isinstance(stage, WormStage)}
    losses = {
        n: one.design.loads.power * (1 - one.design.loads.efficiency) for n, one in worms.items()
    }

    sheet = brief.sheet.child()
    lost: Value = duties[entry].power - duties[output].power
    if losses and (in_worms := total(losses.values())) > lost:  # an efficiency is pinned too high
        lost = in_worms
    loss = sheet.step("reducer.power_loss", "P_loss", lost, "W")
    area = _area(sheet, assembly, bath)

    pinned = _pinned_cooling(assembly, worms)
    coolings = ("fan",) if assembly.has_fan else COOLINGS
    takes_fan = duties[entry].speed >= LEAST_FAN_SPEED * rpm and entry not in brief.layout.bevels
    for cooling in [pinned] if pinned else (one for one in coolings if one != "fan" or takes_fan):
        draft = sheet.child(pins={"reducer.cooling": pinned} if pinned else {})
        temperature, cooled = _rate(draft, worms, cooling, loss, area)
        if cooling == "fan" and pinned and entry not in worms:
            draft.check("reducer.fan_speed", duties[entry].speed >= LEAST_FAN_SPEED * rpm)
        if not draft.ok and not pinned and cooling != coolings[-1]:
            continue
        rated = {
            number: _in_housing(
                worm, cooling, cooled * losses[number] / loss, number == entry, worms
            )
            for number, worm in worms.items()
        }
        if not any(worm.sheet.faults(Guard.OVERHEATING) for worm in rated.values()):
            break
    sheet.without_pins().accept(draft)
    return Heat(
        cooling=cooling, temperature=temperature, area=area.number, worms=rated, steps=sheet
    )


def _transfer(worms: Mapping[int, WormStage], cooling: str) -> Value:
    pins = next((worm.order.pins for worm in worms.values()), {})
    usual = _BLOWN_AIR if cooling == "fan" else _STILL_AIR
    transfer: Value = pins.get("heat_transfer_coefficient", usual)
    return transfer.named("K_T", "W/m^2/K")


def _in_housing(
    worm: WormStage, cooling: str, area: Value, turns_fan: bool, worms: Mapping[int, WormStage]
) -> WormStage:
    """It has its share of the `area`. A fan on another shaft does not depend on its speed."""
    names = ("ambient_temperature", "allowable_oil_temperature", "base_heat_share")
    pins = next(iter(worms.values())).order.pins
    shared = {name: pins[name] for name in (*names, "heat_transfer_coefficient") if name in pins}
    if cooling == "fan" and not turns_fan:
        shared["heat_transfer_coefficient"] = _transfer(worms, cooling)
    return worm.rated_with(cooling=cooling, housing_area=area.named("A", "m^2"), **shared)


def _rate(
    sheet: Sheet, worms: Mapping[int, WormStage], cooling: str, loss: Value, area: Value
) -> tuple[Named, Value]:
    """The oil's temperature, and the area with any fins."""
    air, top = _setting(worms, "ambient_temperature"), _setting(worms, "allowable_oil_temperature")
    share = 1 + _setting(worms, "base_heat_share")
    sheet.choose_word("reducer.cooling", cooling, message("first_cooling"))
    if cooling != "natural":
        area = sheet.step("reducer.finned_area", "A_fin", FINS * area, "m^2")
    transfer = sheet.restate("reducer.heat_transfer_coefficient", _transfer(worms, cooling))
    if cooling == "cooler":
        removed = maximum(loss - transfer * area * share * (top - air), 0)
        loss = loss - sheet.step("reducer.cooler_power", "P_cool", removed, "W")
    else:
        sheet.report("reducer.cooler_power", constant(0, "W", "P_cool"))
    oil = sheet.step("reducer.oil_temperature", "t", air + loss / (transfer * area * share), "degC")
    sheet.check("reducer.oil_temperature", oil <= top, guards=Guard.OVERHEATING)
    return oil, area
