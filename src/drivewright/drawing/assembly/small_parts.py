"""The drawings of a reducer's small parts: caps, cartridges, sleeves, rings, shims and the lid."""

import math
from collections.abc import Iterator
from functools import cache
from itertools import pairwise

from drivewright.drawing import dimensions, symbols
from drivewright.drawing.assembly.unit import Unit
from drivewright.drawing.page import Subject
from drivewright.drawing.painting import Hatching, paint, with_clear_figures
from drivewright.drawing.parts.margins import Margins
from drivewright.drawing.parts.wording import general_requirements, letter
from drivewright.drawing.view import View, scale_within
from drivewright.drives.parts.items import Drilling, Item, Piece, Plate, Turning
from drivewright.geometry.pictures import Picture, Section, eye
from drivewright.geometry.plane import Point, direction, shifted
from drivewright.geometry.solids import HOME, Frame, Part
from drivewright.geometry.tolerance import same
from drivewright.geometry.vectors import ZERO, Vector, X, Y, Z

_PARALLEL_WITHIN, _COAXIAL_WITHIN = 0.02, 0.05
_FITTED_ROUGHNESS, _FACE_ROUGHNESS, _OTHER_ROUGHNESS = 1.6, 3.2, 12.5
_SMALL = 60  # a part no larger is drawn at twice its size
_USUAL_ROOM = 220  # on paper
_PAPER_ROOM = dict.fromkeys(("shims", "lid", "gasket", "sleeve", "spacer", "grease_ring"), 125)
_NARROWEST_STEP = 2  # a shorter cylinder is the land between two grooves


def _picture(unit: Unit, part: Part, seen: Frame, cut: bool = False) -> Picture:
    from drivewright.geometry.views import view

    return view(unit.mesher, [part], seen, [Section(ZERO)] * cut)


def _cylinders(made: Turning) -> dict[float, tuple[float, float, bool]]:
    """By its radius: the stations of each, and whether it is a hole."""
    loop = (*made.outline, made.outline[0])
    turning = sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in pairwise(loop))
    found: dict[float, tuple[float, float, bool]] = {}
    for (x0, y0), (x1, y1) in pairwise(loop):
        if same(y0, y1) and y0 and not same(x0, x1):
            low, high, _ = found.get(y0, (x0, x0, False))
            found[y0] = min(low, x0, x1), max(high, x0, x1), (x1 - x0) * turning > 0
    return found


def _is_bored_from_both_ends(made: Turning, radius: float) -> bool:
    """Whether a narrower hole parts the hole of this radius into two."""
    cylinders = _cylinders(made)
    low, high, is_hole = cylinders.get(radius, (0, 0, False))
    return is_hole and any(
        other < radius and low < start and end < high
        for other, (start, end, _) in cylinders.items()
    )


def _diameters(view: View, made: Turning, margins: Margins, middle: float) -> dict[float, float]:
    """Returns where each is written, by its radius."""
    fits, places = dict(made.fits), {}
    counts = {"left": 0, "right": 0}
    cylinders = _cylinders(made)
    if made.holes and not made.flats:  # it has no end view
        circle = round(math.hypot(*made.holes.places[0]), 3)
        cylinders[circle] = (*made.flange, False)
    for radius, (low, high, _) in sorted(cylinders.items()):
        off_middle = low + high - 2 * middle
        either = abs(off_middle) < _NARROWEST_STEP
        side = min(counts, key=counts.__getitem__) if either else ("left", "right")[off_middle > 0]
        counts[side] += 1
        places[radius] = margins.next(side, 1.5 * (2 * radius in fits))
        station, fit = (low if side == "left" else high), fits.get(2 * radius, "")
        if fit.startswith("M"):
            symbols.leader(view, (station, radius), f"{fit}-7H", (30, 150, 45, 135))
        else:
            dimensions.diameter(view, 2 * radius, station, places[radius], "diameter", fit)
    return places


def _lengths(view: View, made: Turning, margins: Margins) -> None:
    """Each face from the nearer end: outer ones above, and inner ones below."""
    loop = (*made.outline, made.outline[0])
    faces = {x0: max(y0, y1) for (x0, y0), (x1, y1) in pairwise(loop) if same(x0, x1) and y0 != y1}
    first, last = min(faces), max(faces)
    holes = {radius for radius, (*_, is_hole) in _cylinders(made).items() if is_hole}
    inner = sorted(set(faces) - {first, last}, key=lambda x: min(x - first, last - x))
    for station in inner:
        end = first if station - first < last - station else last
        way, side = (-1, "bottom") if faces[station] in holes else (1, "top")
        if made.parallel and station in made.parallel and {first, last} & set(made.parallel):
            end = next(x for x in made.parallel if x != station)
        ends = (end, way * faces[end]), (station, way * faces[station])
        dimensions.horizontal(view, *ends, margins.next(side), "length", shift=end - station)
    ends = (first, -faces[first]), (last, -faces[last])
    dimensions.horizontal(view, *ends, margins.next("bottom"), "length")


def _signs(view: View, unit: Unit, made: Turning, places: dict[float, float]) -> None:
    cylinders = _cylinders(made)
    fitted = [size / 2 for size, fit in made.fits if size / 2 in cylinders and fit[0] != "M"]
    for radius in fitted:
        low, high, is_hole = cylinders[radius]
        level = -radius if is_hole else radius
        symbols.roughness(view, (low, level), (high, level), _FITTED_ROUGHNESS)
    if size := made.chamfer:
        x, y = max(at for at in made.outline if at[1] == min(cylinders))
        text, under = f"{view.number(size)}×45°", unit.words.text("two_chamfers")
        symbols.leader(view, (x + size / 2, y + size / 2), text, (315, 300, 330), under)
    base, face = letter(unit.words, 0), letter(unit.words, len(fitted) > 1)
    if len(fitted) > 1:
        symbols.datum(view, (places[fitted[0]], -fitted[0]), 270, base)
        at = (places[fitted[1]], fitted[1])
        symbols.tolerance(view, at, 90, ("coaxiality", _COAXIAL_WITHIN, base))
    if made.parallel:
        (first, first_way), (second, second_way) = (_on_face(made, x) for x in made.parallel)
        symbols.datum(view, (first[0], -first[1]), first_way, face)
        symbols.tolerance(view, second, second_way, ("parallelism", _PARALLEL_WITHIN, face))


def _on_face(made: Turning, station: float) -> tuple[Point, float]:
    """A point of the widest face at a station, and the direction that it looks in."""
    loop = (*made.outline, made.outline[0])
    turning = sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in pairwise(loop))
    y0, y1 = max(
        ((a[1], b[1]) for a, b in pairwise(loop) if same(a[0], station) and same(b[0], station)),
        key=max,
    )
    level = max(y0, y1) - min(1.5, abs(y1 - y0) / 2)
    return (station, level), 0 if (y1 - y0) * turning > 0 else 180


def _holes_text(view: View, unit: Unit, holes: Drilling) -> str:
    return unit.words.text("holes", count=len(holes.places), size=f"Ø{view.number(holes.diameter)}")


def _end_view(unit: Unit, made: Turning, picture: Picture, scale: float) -> View:
    assert made.holes
    view = View(scale, unit.words.language)
    paint(view, picture, lambda _: Hatching())
    places = [picture.at(Vector(*place)) for place in made.holes.places]
    radius, pen = math.hypot(*places[0]), 1 / scale
    view.arc((0, 0), radius, layer="axis")
    ends = (-radius, 0.0), (radius, 0.0)
    dimensions.horizontal(view, *ends, -made.radius - 19 * pen, "hole_circle", "Ø<>")
    place = max(places, key=lambda at: at[0] + 0.9 * at[1])
    edge = shifted(place, direction((0, 0), place), made.holes.diameter / 2)
    symbols.leader(view, edge, _holes_text(view, unit, made.holes), (60, 75, 45))
    first = min((at for at in places if at[0] < 0 < at[1]), key=lambda at: at[1])
    dimensions.angular(view, (0, 0), first, (-radius, 0), made.radius + 8 * pen, "hole_angle")
    for angle, distance in made.flats:
        x, y = picture.at(Vector(*shifted((0, 0), angle, distance)))
        if abs(x) > abs(y):
            dimensions.horizontal(view, (0, 0), (x, 0), -made.radius - 10 * pen, "flat")
        else:
            dimensions.vertical(view, (0, 0), (0, y), made.radius + 10 * pen, "flat")
    return with_clear_figures(view)


def _turning_views(unit: Unit, item: Item, made: Turning, scale: float) -> list[View]:
    part, views = made.part(), []
    if item.kind != "shims":
        up = X
        if made.holes:  # the section passes through a hole that no flat has cut into
            place = max(made.holes.places, key=lambda at: (round(at[0]), at[1]))
            up = 1 / math.hypot(*place) * Vector(*place)
        view = View(scale, unit.words.language)
        paint(view, _picture(unit, part, eye(Z.cross(up), up), cut=True), lambda _: Hatching(45, 2))
        stations = [station for station, _ in made.outline]
        margins = Margins(view, min(stations), max(stations), made.radius)
        places = _diameters(view, made, margins, (min(stations) + max(stations)) / 2)
        _lengths(view, made, margins)
        if made.holes and not made.flats:
            edge = math.hypot(*made.holes.places[0]) + made.holes.diameter / 2
            under = unit.words.text("evenly")
            text = _holes_text(view, unit, made.holes)
            symbols.leader(view, (made.flange[1], edge), text, (45, 60, 30, 120), under)
        _signs(view, unit, made, places)
        views.append(with_clear_figures(view))
    if made.flats or not views:
        views.append(end := _end_view(unit, made, _picture(unit, part, eye(-Z, X)), scale))
        for row, radius in enumerate(sorted(_cylinders(made))) if item.kind == "shims" else ():
            x = made.radius + (20 + 9 * row) / scale
            dimensions.vertical(end, (0, -radius), (0, radius), x, "diameter", "Ø<>")
    for view in views[1:]:
        views[0].beside(view)
    return views[:1]


def _plate_views(unit: Unit, made: Plate, scale: float) -> list[View]:
    view = View(scale, unit.words.language)
    paint(view, _picture(unit, made.part(), eye(Z, Y)), lambda _: Hatching())
    x, y = made.length / 2, made.width / 2
    view.axis((-x, 0), (x, 0))
    view.axis((0, -y), (0, y))
    margins = Margins(view, -x, x, y)
    hole = max(made.holes.places)
    sizes = [(made.opening[0] / 2, made.opening[1] / 2)] if made.opening else []
    for right, top in (*sizes, hole, (x, y)):
        dimensions.horizontal(view, (-right, -top), (right, -top), margins.next("bottom"), "length")
        dimensions.vertical(view, (-right, -top), (-right, top), margins.next("left"), "width")
    symbols.leader(
        view,
        shifted(hole, 60, made.holes.diameter / 2),
        _holes_text(view, unit, made.holes),
        (60, 75),
    )
    if made.hole:
        symbols.leader(
            view, shifted((0, 0), 50, made.hole / 2), f"Ø{view.number(made.hole)}", (50, 70)
        )
    dimensions.radius(view, (made.corner - x, y - made.corner), made.corner, 135, "corner")
    symbols.leader(view, (x / 2, y - 3), f"s{view.number(made.thickness)}", (110, 120), dot=True)
    return [with_clear_figures(view)]


def _requirements(unit: Unit, item: Item) -> Iterator[str]:
    words = unit.words
    if item.kind in ("shims", "grease_ring"):
        yield words.text(f"of_{item.kind}")
    if item.material == "cast_iron":
        yield words.text("radii_of_small_casting")
    if item.made and item.made.holes:
        yield words.text("hole_places")
    if isinstance(item.made, Turning) and item.made.parallel:
        yield words.text("faces_roughness", microns=_FACE_ROUGHNESS)
    if isinstance(item.made, Turning):
        for size, fit in item.made.fits:
            if _is_bored_from_both_ends(item.made, size / 2):
                yield words.text("both_bores", size=size, fit=fit, microns=_FITTED_ROUGHNESS)
    yield from general_requirements(words)[item.material == "paronite" :]


def small_subject(unit: Unit, piece: Piece) -> Subject:
    item, made = piece.item, piece.item.made
    assert made
    size = 2 * made.radius if isinstance(made, Turning) else made.length

    @cache
    def draw(scale: float) -> list[View]:
        if isinstance(made, Plate):
            return _plate_views(unit, made, scale)
        return _turning_views(unit, item, made, scale)

    name = unit.drawings[item]
    return Subject(
        name,
        unit.title(item),
        draw,
        2
        if size <= _SMALL
        else min(1, scale_within(size, _PAPER_ROOM.get(item.kind, _USUAL_ROOM))),
        unit.material(item.material),
        lambda: unit.mass_of(piece),
        requirements=list(_requirements(unit, item)),
        roughness=_OTHER_ROUGHNESS if item.kind not in ("gasket", "shims") else None,
        code=unit.codes[item],
        solids=lambda: [(name, made.part().at(HOME))],
    )
