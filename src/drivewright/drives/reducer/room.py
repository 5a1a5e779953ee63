"""Room: bearings, wheels and shafts must not run into each other."""

import math
from collections.abc import Mapping

from drivewright.drives.design.brief import Brief
from drivewright.drives.design.stages import Sized
from drivewright.drives.reducer.stack import Walls
from drivewright.drives.reducer.steps import Stepped
from drivewright.elements.gears import housings
from drivewright.elements.gears.housings import Housing, HousingForm
from drivewright.sheet import Named, Reading, Sheet, constant, message

SUNK_TEETH = 0.8  # the least root diameter of a pinion, over its shaft's seat


def thickest_wall(brief: Brief, stages: Mapping[int, Sized]) -> tuple[Reading, Housing, Walls]:
    """The wall of the stage that asks most, and the proportions that go with it."""
    closed, sizes = brief.layout.closed, []
    for number in closed:
        element = brief.layout[number]
        form: HousingForm = "multi-stage" if len(closed) > 1 else "cylindrical"
        form = "bevel" if element == "bevel" else "worm" if element == "worm" else form
        size = stages[number].sheet["cone_distance" if form == "bevel" else "center_distance"]
        sizes.append((housings.wall_thickness(form, size), form, size))
    reading, form, size = max(sizes, key=lambda found: (found[0].value.si, found[2].si))
    wall = reading.value.named("δ")
    housing = housings.housing(form, size, wall)
    gaps = (
        math.ceil(gap(wall).to("mm") - 1e-9)
        for gap in (housings.face_clearance, housings.wheel_clearance)
    )
    return (
        reading,
        housing,
        Walls(
            round(wall.number),
            next(gaps),
            next(gaps),
            round(housing.flange_bolt.flange_width.to("mm")),
        ),
    )


def _mm(size: float, symbol: str) -> Named:
    return constant(size, "mm", symbol)


def check_room(
    sheet: Sheet,
    brief: Brief,
    stages: Mapping[int, Sized],
    shafts: Mapping[int, Stepped],
    walls: Walls | None,
) -> None:
    """Each check is named after the stage that is enlarged when it fails."""
    layout, wall = brief.layout, _mm(walls.thickness if walls else 0, "δ")
    for n, element in layout:
        if n not in layout.closed and element != "open-spur":
            continue
        part = sheet.member(f"stage.{n}", message("room_title", number=n))
        (pinion, wheel), driven = stages[n].wheels, shafts[n + 1]
        assert driven.driven
        bore = _mm(driven.driven.bore, f"d_{n + 1}")
        part.check("hub_room", _mm(wheel.root, "d_f2") >= 1.6 * bore)
        if element == "open-spur":
            if n in shafts and (grip := shafts[n].driver):
                part.check(
                    "pinion_hub_room", _mm(pinion.root, "d_f1") >= 1.6 * _mm(grip.bore, f"d_{n}")
                )
            continue
        part.check(
            "pinion_room",
            _mm(pinion.root, "d_f1") >= SUNK_TEETH * _mm(shafts[n].seat, f"d_seat{n}"),
        )
        if element in ("spur", "helical"):
            a = stages[n].sheet["center_distance"]
            first, second = (
                _mm(shafts[shaft].bearing.outer_diameter, f"D_{shaft}") for shaft in (n, n + 1)
            )
            part.check("bearing_room", a >= (first + second) / 2 + wall)
            if n - 1 in layout.closed and not brief.drive.coaxial:
                tips, body = (
                    _mm(stages[n - 1].wheels[1].outer, "d_a2"),
                    _mm(driven.body, f"d_{n + 1}"),
                )
                part.check("tip_room", a >= (tips + body) / 2 + housings.wheel_clearance(wall))
