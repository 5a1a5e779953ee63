"""The sizes of a reducer's wheels and housing, as tables of the rule and its value."""

from collections.abc import Iterator, Sequence

from drivewright.drives.model import DriveDesign, Stage
from drivewright.drives.model.housing import Housing
from drivewright.drives.model.mounting import BoltSize, Cap
from drivewright.elements.gears.bevel.wheel import BevelWheel
from drivewright.elements.gears.cylindrical_wheels import CylindricalWheel
from drivewright.elements.gears.worm.wheel import WormWheel
from drivewright.elements.wheels.part import WheelPart
from drivewright.sheet import Column, Message, Plain, Sheet, Value, constant, in_mm, message

_SMALLEST_USUAL_MODULE = 1.5
# The key of a size's name, that of its rule, and its value.
_Size = tuple[str, str, Value | Plain]


def _mm(size: float) -> Value:
    return constant(round(size, 1), "mm")


def _size(size: float) -> Value:
    """For a table whose caption has the unit."""
    return constant(round(size, 1))


def _thread(bolt: BoltSize, count: int = 0) -> Plain:
    return Plain(f"{count} × " * bool(count) + f"M{bolt.thread:g}")


def _sizes_table(sheet: Sheet, caption: Message, sizes: Sequence[_Size]) -> None:
    columns = [
        Column(message("what_size_column")),
        Column(message("rule_column")),
        Column(message("value_column"), unit="mm"),
    ]
    rows = [
        [message(f"size_{name}"), message(f"rule_{rule}"), value] for name, rule, value in sizes
    ]
    sheet.table(caption, columns, rows)


def _wheel_sizes(part: WheelPart) -> Iterator[_Size]:
    body, is_worm = part.body, isinstance(part, WormWheel)
    yield "bore", "by_shaft", _size(body.bore.diameter)
    yield "hub_diameter", "worm_hub" if is_worm else "hub", _size(body.hub_diameter)
    is_bevel = isinstance(part, BevelWheel)
    yield "hub_length", "bevel_hub_length" if is_bevel else "hub_length", _size(body.bore.length)
    if isinstance(part, BevelWheel):
        yield "disc", "by_cone", _size(part.front[0] - part.back[0])
    if isinstance(part, WormWheel) and part.seat:
        yield "ring_seat", "ring_seat", _size(part.seat.diameter)
        yield "ring_rib", "ring_rib", _size(part.seat.rib_width)
        yield (
            "ring_screws",
            "ring_screws",
            Plain(f"M{part.seat.thread:g}×{part.seat.screw_length:g}"),
        )
    if body.web:
        yield "rim_bore", "worm_rim" if is_worm else "rim", _size(body.rim_inner_diameter)
        yield "disc", "worm_web" if is_worm else "web", _size(body.web)
    if body.holes:
        yield "hole_circle", "hole_circle", _size(body.holes.circle)
        yield "holes", "holes", Plain(f"{body.holes.count} × Ø{body.holes.diameter:g}")
    if isinstance(part, CylindricalWheel):
        yield "tooth_chamfer", "tooth_chamfer", _size(part.chamfer)
    yield "bore_chamfer", "by_bore", _size(body.chamfer)


def _meshing_row(title: Message, stage: Stage) -> list[object]:
    meshing = stage.meshing
    assert meshing is not None
    thinning = (one and Plain(f"−{-one[0]} / −{-one[1]}") for one in meshing.thinning)
    height, length = meshing.contact
    return [title, constant(meshing.backlash, "um"), *thinning, Plain(f"{height} × {length}")]


def _wheels_table(sheet: Sheet, design: DriveDesign) -> None:
    """A column for each wheel. Wheels of unlike kinds may have a rule each for one size."""
    layout = design.layout
    values: dict[tuple[str, str], dict[int, Plain | Value]] = {}
    for number in layout.closed:
        part = design.stages[number].driven.part
        assert part is not None
        for name, rule, value in _wheel_sizes(part):
            values.setdefault((name, rule), {})[number] = value
    names = list(dict.fromkeys(name for name, _ in values))
    rows = [
        [message(f"size_{name}"), message(f"rule_{rule}"), *map(sizes.get, layout.closed)]
        for (name, rule), sizes in sorted(values.items(), key=lambda row: names.index(row[0][0]))
    ]
    columns = [
        Column(message("what_size_column")),
        Column(message("rule_column")),
        *(Column(layout.title(number)) for number in layout.closed),
    ]
    sheet.table("wheel_sizes_table", columns, rows)


def write_wheels(sheet: Sheet, design: DriveDesign) -> None:
    layout = design.layout
    sheet.say("worm_wheels_lead" if layout.worms else "wheels_lead")
    _wheels_table(sheet, design)
    parts = [design.stages[number].driven.part for number in layout.closed]
    for number, part in zip(layout.closed, parts, strict=True):
        if isinstance(part, CylindricalWheel | BevelWheel):
            module = part.pair.module
            if in_mm(module) < _SMALLEST_USUAL_MODULE:
                sheet.say("fine_teeth", element=layout.of_element(number), module=module)
    on_span = [isinstance(part, CylindricalWheel) for part in parts]
    measure = "span" if all(on_span) else "both" if any(on_span) else "chord"
    sheet.say("backlash_lead", measure=message(f"thinning_on_{measure}"))
    columns = [
        Column(message("mesh_column")),
        Column(message("backlash_column"), unit="um"),
        Column(message("driver_thinning_column"), unit="um"),
        Column(message("wheel_thinning_column"), unit="um"),
        Column(message("contact_column")),
    ]
    rows = [_meshing_row(layout.title(number), design.stages[number]) for number in layout.closed]
    sheet.table("backlash_table", columns, rows)


def _housing_sizes(housing: Housing) -> Iterator[_Size]:
    form = "welded_" if housing.welded else ""
    yield "wall", "as_found", _mm(housing.wall)
    yield "gap", f"{form}gap", _mm(housing.gap)
    yield "flange", f"{form}flange", _mm(housing.flange_thickness)
    yield "foot", f"{form}foot", _mm(housing.foot_thickness)
    yield "rib", f"{form}rib", _mm(housing.rib_thickness)
    yield (
        "foundation",
        "by_distance",
        _thread(housing.foundation_bolt, housing.foundation_bolt_count),
    )
    yield "foot_width", "by_bolt", _mm(housing.foundation_bolt.flange_width)
    for joint in housing.joints:
        which = (
            "" if len(housing.joints) == 1 else "lower_" if joint is housing.joints[0] else "upper_"
        )
        yield f"{which}bearing_bolts", "by_distance", _thread(joint.bearing_bolt)
        yield f"{which}flange_bolts", "by_distance", _thread(joint.flange_bolt)
    top = housing.joints[-1]
    yield "flange_width", "by_bolt", _mm(top.flange_bolt.flange_width)
    yield "dowel", "by_distance", _mm(top.dowel)
    for axis, size in zip("xyz", housing.inside.size.xyz, strict=True):
        yield f"cavity_{axis}", "by_layout", _mm(round(size))


def _cap_row(shaft: Message, bore: float, boss: float, cap: Cap) -> list[object]:
    sizes = (bore, boss, cap.flange, cap.circle)
    return [shaft, *map(_mm, sizes), _thread(cap.screw, cap.count)]


def write_housing(sheet: Sheet, design: DriveDesign, steps: Sheet) -> None:
    assert design.reducer is not None
    housing, layout = design.reducer.housing, design.layout
    sheet.say("welded_housing" if housing.welded else "cast_housing")
    sheet.say(
        "upright_joint"
        if design.vertical_output
        else "two_joints"
        if len(housing.joints) > 1
        else "one_joint"
    )
    if housing.pedestal:
        sheet.say("has_pedestal")
    sheet.accept(steps)
    _sizes_table(sheet, message("housing_sizes_table"), list(_housing_sizes(housing)))

    sheet.say("caps_lead")
    rows = []
    for number in layout.reducer_shafts:
        capped = {one.bore: one for one in design.shafts[number].supports if one.cap}
        rows += [
            _cap_row(layout.shaft_title(number), one.bore, one.boss_diameter, one.cap)
            for one in capped.values()
            if one.cap
        ]
    titles = ("bore_column", "boss_column", "cap_flange_column", "screw_circle_column")
    columns = [
        Column(message("shaft_column")),
        *(Column(message(title), unit="mm") for title in titles),
        Column(message("screws_column")),
    ]
    sheet.table("caps_table", columns, rows)
