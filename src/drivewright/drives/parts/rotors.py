"""A shaft with all that sits on it: keys, its wheel, rings and bearings."""

import math
from collections.abc import Iterator
from dataclasses import replace

from drivewright.drives.model import DriveDesign, Shaft
from drivewright.drives.model.designations import (
    bearing_designation,
    key_designation,
    ring_designation,
)
from drivewright.drives.model.mounting import Bearing, Ring
from drivewright.drives.parts.items import Item, Piece, Turning, made_piece, placed
from drivewright.drives.parts.shafts import key_part, shaft_part
from drivewright.drives.parts.shell import Shell
from drivewright.drives.parts.teeth import meshing_turn
from drivewright.drives.parts.wheels import wheel_parts
from drivewright.elements.bearings.section import bearing_section
from drivewright.elements.joints.hubs import Keyway
from drivewright.geometry.extents import Room
from drivewright.geometry.outlines import Loop
from drivewright.geometry.profiles import rectangle
from drivewright.geometry.solids import (
    Extruded,
    Frame,
    Part,
    Solid,
    around,
    cut,
    tube,
    turned,
    union,
)
from drivewright.geometry.tolerance import tidy

_BORE_FIT = "F8"
_GROOVE = 1.5  # the depth of a grease ring's two V-grooves
_CHAMFERS = ((50, 0.6), (100, 1), (math.inf, 1.6))  # of a ring's bore, up to each diameter
_NUT_SLOTS, _FAN_BLADES = 4, 8
_SLOT_WIDTH, _SLOT_DEPTH = 0.14, 0.06  # of a slotted nut's bore


def bearing_part(bearing: Bearing) -> Part:
    """Its rolling bodies are one turned ring."""
    rings, rolling = ([*map(turned, loops)] for loops in bearing_section(bearing))
    return Part(solid=union(*rings), blank=union(*rolling), exact=(*rings, *rolling))


def _grooved(outline: Loop, ring: Ring) -> Loop:
    """The disc of a grease ring throws the oil off its two grooves."""
    assert ring.rim
    start, end, radius = ring.rim[0], ring.rim[1], ring.rim[2] / 2
    teeth = [
        (end - (end - start) * share + way * _GROOVE * 0.6, radius - _GROOVE * (way == 0))
        for share in (0.3, 0.7)
        for way in (1, 0, -1)
    ]
    after = outline.index((end, radius)) + 1
    return [*outline[:after], *teeth, *outline[after:]]


def _chamfered(outline: Loop, chamfer: float) -> Loop:
    """At both ends of its bore, which the outline starts with: they clear the shaft's reliefs."""
    (start, bore), (end, _), *rest = outline
    inside = [(start + chamfer, bore), (end - chamfer, bore)]
    return [(start, bore + chamfer), *inside, (end, bore + chamfer), *rest]


def _impeller(ring: Ring, length: float) -> Part:
    """A hub and a back disc with radial blades. The blades stand at the hub's far end."""
    assert ring.rim
    start, radius = length - (ring.rim[1] - ring.rim[0]), ring.rim[2] / 2
    blade = Extruded(rectangle(ring.outer / 2 - 1, -1, radius - 1, 1), start + 1, length)
    disc = tube(2 * radius, ring.outer - 2, start, start + 2)
    hub = tube(ring.outer, ring.bore, 0, length)
    return Part(solid=union(hub, disc), blank=union(*around(blade, _FAN_BLADES)))


def _ring(shell: Shell, shaft: Shaft, ring: Ring) -> Piece:
    """With any rim toward its far end, so that a ring and its mirror image are one item."""
    is_turned_round = bool(ring.rim and ring.rim[0] + ring.rim[1] < ring.start + ring.end)
    side, base = (-1, ring.end) if is_turned_round else (1, ring.start)
    loop = _grooved(ring.outline, ring) if ring.kind == "grease_ring" else ring.outline
    chamfer = 0.0
    if ring.kind in ("sleeve", "grease_ring", "flinger"):
        chamfer = next(size for largest, size in _CHAMFERS if ring.bore <= largest)
        loop = _chamfered(loop, chamfer)
    outline = [(tidy(side * (station - base)), radius) for station, radius in loop][::side]
    first = outline.index(min(outline))
    outline = outline[first:] + outline[:first]
    frame, length = shell.along(shaft, base, side), tidy(ring.end - ring.start)
    if ring.kind in ("sleeve", "spacer", "grease_ring", "flinger"):
        made = Turning(
            tuple(outline), ((ring.bore, _BORE_FIT),), parallel=(0, length), chamfer=chamfer
        )
        return made_piece(ring.kind, "steel_45", made, frame, shaft.number)
    if ring.kind == "fan" and ring.rim:
        item = Item("bought", "fan", (ring.rim[2], ring.bore))
        return placed(item, _impeller(ring, length), frame, shaft.number)
    solid: Solid = turned(outline)
    seat = shaft.part.step_at((ring.start + ring.end) / 2).diameter
    if ring.kind == "nut":
        half, floor = _SLOT_WIDTH * ring.bore / 2, ring.outer / 2 - _SLOT_DEPTH * ring.bore
        slot = Extruded(rectangle(floor, -half, ring.outer, half), -1, length + 1)
        solid = cut(solid, *around(slot, _NUT_SLOTS, 45))
    kind = "slotted_nut" if ring.kind == "nut" else ring.kind
    item = Item("standard", kind, (seat,), designation=ring_designation(ring, seat))
    return placed(item, Part(solid=solid), frame, shaft.number)


def _wheel(design: DriveDesign, shell: Shell, shaft: Shaft) -> Iterator[Piece]:
    stage = design.stages[shaft.number - 1]
    wheel, driver = stage.driven, design.shafts[stage.number]
    assert wheel.hub and wheel.part
    side = 1 if wheel.axis.points_along(shaft.axis) else -1
    frame: Frame = shell.along(shaft, wheel.hub.middle, side)
    turn = meshing_turn(stage, *map(shell.frame.holding, (shell.along(driver), frame)))
    first, *ring = wheel_parts(wheel.part, turn)
    item = Item("units" if ring else "parts", "wheel", drawing=f"stage.{stage.number}.wheel")
    yield placed(item, first, frame, shaft.number)
    yield from (replace(placed(item, part, frame, shaft.number), counted=False) for part in ring)


def swept_rooms(design: DriveDesign, shell: Shell) -> Iterator[Room]:
    """Of all that turns."""
    for shaft in shell.shafts:
        frame = shell.along(shaft)
        yield from (
            Room.round(frame, step.diameter, step.start, step.end) for step in shaft.part.steps
        )
    for number in design.layout.closed:
        for gear in (design.stages[number].driver, design.stages[number].driven):
            frame = Frame.along(shell.point(gear.center), shell.direction(gear.axis))
            yield Room.round(frame, gear.outer_diameter, -gear.width / 2, gear.width / 2)


def rotor(design: DriveDesign, shell: Shell, shaft: Shaft) -> Iterator[Piece]:
    frame, number = shell.along(shaft), shaft.number
    item = Item("parts", "shaft", drawing=f"shaft.{number}")
    yield placed(item, shaft_part(shaft.part), frame, number)
    for station, key in shaft.part.joints:
        if isinstance(key, Keyway):
            item = Item(
                "standard",
                "key",
                (key.width, key.height, key.length),
                designation=key_designation(key),
            )
            floor = shaft.part.step_at(station).diameter / 2 - key.shaft_depth
            for turn in (0, 180)[: key.count]:
                yield placed(
                    item, key_part(key, floor), frame.turned(turn).moved(z=station), number
                )
    if number - 1 in design.layout.closed:
        yield from _wheel(design, shell, shaft)
    # An end washer holds a pulley or a sprocket, and belongs to the drive.
    yield from (_ring(shell, shaft, ring) for ring in shaft.rings if ring.kind != "end_washer")
    for bearing in (bearing for support in shaft.supports for bearing in support.bearings):
        item = Item(
            "standard", "bearing", (bearing.designation,), designation=bearing_designation(bearing)
        )
        frame = shell.along(shaft, bearing.middle, bearing.back)
        yield Piece(item, bearing_part(bearing).at(frame), mass=bearing.mass)
