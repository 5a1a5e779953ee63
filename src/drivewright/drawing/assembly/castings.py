"""The drawings of the housing's castings: a front, a plan, and a section through the bores."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import groupby, pairwise

from drivewright.drawing import dimensions, symbols
from drivewright.drawing.assembly.scenes import FRONT, SIDE, TOP, local_sections
from drivewright.drawing.assembly.sizes import center_spans
from drivewright.drawing.assembly.unit import Unit
from drivewright.drawing.dimensions import FIRST, fit_deviations
from drivewright.drawing.model import bounds
from drivewright.drawing.page import Subject
from drivewright.drawing.painting import Hatching, paint, with_clear_figures
from drivewright.drawing.parts.wording import general_requirements, letter
from drivewright.drawing.spans import Span, add_spans
from drivewright.drawing.traces import trace
from drivewright.drawing.view import View, scale_within
from drivewright.drives.parts.feet import FIN_HEIGHT, FIN_PITCH, FIN_THICKNESS
from drivewright.drives.parts.mould import Casting, Hole
from drivewright.drives.parts.roof import LUG_RADIUS, LUG_THICKNESS
from drivewright.geometry.extents import extent
from drivewright.geometry.pictures import Picture, Section
from drivewright.geometry.plane import shifted
from drivewright.geometry.profiles import hull_turns
from drivewright.geometry.solids import Frame
from drivewright.geometry.tolerance import same, whole_up
from drivewright.geometry.vectors import Box, Vector, X, Y, Z

_MACHINED = 1.6  # Ra of the bores and the joint
_CYLINDRICITY = ((50, 0.007), (80, 0.008), (120, 0.01), (180, 0.012), (1e4, 0.014))  # up to a bore
_OFF_AXIS = 0.01
_Cut = tuple[Frame, Vector]


def _bores(casting: Casting) -> list[Hole]:
    return [hole for hole in casting.holes if hole.kind == "bore"]


def _cuts(casting: Casting) -> list[_Cut]:
    """Across the largest bore; and along the housing, if bores or a roof call for it."""
    bores = sorted(_bores(casting), key=lambda bore: -bore.diameter)
    across = next((bore for bore in bores if not bore.frame.axis.is_parallel_to(X)), None)
    cuts = [(SIDE, across.frame.origin if across else Vector())]
    lengthwise = [bore for bore in bores if not bore.frame.axis.is_parallel_to(Y)]
    return cuts + [(FRONT, bore.frame.origin) for bore in lengthwise[:1]]


def _pictures(unit: Unit, casting: Casting) -> list[Picture]:
    from drivewright.geometry.views import view

    parts = [casting.piece.part]
    pads = [hole for hole in casting.holes if hole.use in ("drain", "gauge", "foundation")]
    local = local_sections(unit.built, pads, FRONT, casting.name == "cover")
    return [
        view(unit.mesher, parts, FRONT, local),
        view(unit.mesher, parts, TOP),
        *(view(unit.mesher, parts, eye, [Section(through)]) for eye, through in _cuts(casting)),
    ]


def _chain(name: str, points: Sequence[Vector], along: Vector, edge: bool = False) -> list[Span]:
    """From each point to the next."""
    levels = {round(at.dot(along), 2): at for at in points}
    ordered = [levels[level] for level in sorted(levels)]
    return [Span(name, start, end, along, edge=edge) for start, end in pairwise(ordered)]


def _own_height(casting: Casting, level: float) -> bool:
    return casting.low - 1 < level < casting.high + 1


def _on_axis(at: Vector, hole: Hole) -> bool:
    return abs((at - hole.frame.origin).cross(hole.frame.axis)) < _OFF_AXIS


def _bored_spans(unit: Unit, casting: Casting) -> Iterator[Span]:
    """The centre distances whose two axes are both bored in this casting."""
    bores = _bores(casting)
    for span in center_spans(unit):
        if all(any(_on_axis(at, bore) for bore in bores) for at in (span.start, span.end)):
            yield span


def _crosswise_spans(unit: Unit, casting: Casting) -> list[Span]:
    """The centre distances that the front cannot show."""
    return [span for span in _bored_spans(unit, casting) if span.along.is_parallel_to(Y)]


def _front_spans(unit: Unit, casting: Casting, box: Box) -> Iterator[Span]:
    shell, housing = unit.shell, unit.shell.housing
    yield Span("height", box.low, box.high, Z, exact=same(box.size.z, round(box.size.z, 1)))
    yield from (span for span in _bored_spans(unit, casting) if not span.along.is_parallel_to(Y))
    if casting.name == "pedestal_cap":
        seat = next(hole.frame.origin for hole in casting.holes if hole.use == "pedestal_screw")
        yield Span("pad", box.low, seat, Z)
        return
    for flange in unit.built.flanges:
        level = flange.joint.height
        if _own_height(casting, level):
            way = 1 if same(level, casting.low) else -1
            corner = Vector(flange.box.low.x, 0, level)
            yield Span("flange", corner, corner + way * flange.thickness * Z, Z, edge=False)
            if flange.pad_height > flange.thickness:
                yield Span("pad", corner, corner + way * flange.pad_height * Z, Z)
    datum = Vector(shell.outside.low.x, 0, box.low.z)
    if casting.name == "base":
        yield Span("foot", datum, datum + housing.foot_thickness * Z, Z, edge=False)
        yield Span("length_of_walls", shell.outside.low, shell.outside.high, X)
        start, end = (Vector(x, 0, box.low.z) for x in unit.built.mould.foot_ends)
        yield Span("foot_end", start, datum, X)
        yield Span("foot_end", end, replace(datum, x=shell.outside.high.x), X)
        yield Span("end_wall", datum, Vector(0, 0, box.high.z), X, edge=False)
    levels = {
        round(hole.frame.origin.z, 2): hole
        for hole in casting.holes
        if hole.use in ("drain", "gauge", "lug", "nozzle") or hole.kind == "bore"
        if not hole.frame.axis.is_parallel_to(Z)
    }
    for level, hole in levels.items():
        if not any(same(level, round(end, 2)) for end in (casting.low, casting.high)):
            exact = hole.kind == "bore"
            yield Span(f"{hole.use}.height", datum, hole.frame.origin, Z, exact=exact, edge=False)


def _plan_spans(unit: Unit, casting: Casting, box: Box) -> tuple[list[Span], list[Span]]:
    """Those of the near side, and those of the far one."""
    upright = [hole for hole in casting.holes if hole.frame.axis.is_parallel_to(Z)]
    uses = (
        "bearing_bolt",
        "flange_bolt",
        "dowel",
        "jack",
        "pedestal_screw",
        "pedestal_dowel",
        "filler",
        "gauge",
    )
    middle = 0.5 * (box.low + box.high)
    axes = [bore.frame.origin for bore in _bores(casting) if not bore.frame.axis.is_parallel_to(X)]
    datum = min(axes, key=lambda at: abs(at.x), default=Vector(0, box.low.y, 0))
    places = [hole.frame.origin for hole in upright if hole.use in uses]
    near = [at for at in places if at.y <= middle.y]
    near_xs = {at.x for at in near}
    far = [at for at in places if at.x not in near_xs]
    hatch = unit.built.hatch if casting.name == "cover" else None
    far += [replace(hatch.frame.origin, x=round(hatch.frame.origin.x))] if hatch else []
    feet = [hole.frame.origin for hole in upright if hole.use == "foundation"]
    far += [
        hole.frame.origin
        for hole in casting.holes
        if hole.use == "lug"
        or (hole.use in ("drain", "gauge", "nozzle") and hole.frame.axis.is_parallel_to(Y))
    ]
    far_datum = Vector(datum.x, box.high.y, 0)
    center_line = Vector(box.low.x, 0 if casting.name != "pedestal_cap" else middle.y, 0)
    # A bore that its centre distance places stays out of the chain, which would place it twice.
    placed = [span.start for span in _crosswise_spans(unit, casting)]
    ends = [
        hole.frame.origin
        for hole in casting.holes
        if hole.frame.axis.is_parallel_to(X)
        and (hole.use in ("drain", "gauge") or hole.kind == "bore")
        and not any(_on_axis(at, hole) for at in placed)
    ]
    faces = [bore.frame.origin for bore in _bores(casting) if bore.frame.axis.is_parallel_to(X)]
    ends += [hatch.frame.origin] if hatch else []
    for bore in (bore for bore in _bores(casting) if bore.use == "pedestal"):
        ends += [bore.frame.origin, bore.frame.origin - bore.depth * bore.frame.axis]
    # Each level is taken from the hole that is nearest to its end of the plan.
    left = sorted((at for at in (*places, *ends) if at.x <= middle.x), key=lambda at: -at.x)
    left_ys = {round(at.y, 2) for at in left}
    right = sorted(
        (at for at in (*places, *ends) if round(at.y, 2) not in left_ys), key=lambda at: at.x
    )
    near_side = [
        *_chain("holes.x", [*near, datum], X),
        *_chain("holes.y", [*left, center_line], Y),
        Span("length", box.low, box.high, X, exact=False),
    ]
    far_side = [
        *_chain("holes.x", [*far, *faces, *feet, far_datum], X),
        *_chain("holes.y", [*right, Vector(box.high.x, center_line.y, 0)], Y),
    ]
    if feet:
        far_side.append(Span("foundation.y", feet[-2], feet[-1], Y, edge=False))
    return near_side, far_side


def _side_spans(unit: Unit, casting: Casting, box: Box) -> Iterator[Span]:
    shell = unit.shell
    yield Span("width", box.low, box.high, Y, exact=False)
    if casting.name == "pedestal_cap":
        return
    yield from _crosswise_spans(unit, casting)
    level = box.low.z * Z
    for name, walls in (("inside", shell.inside), ("outside", shell.outside)):
        start, end = (at.y * Y + level for at in (walls.low, walls.high))
        if casting.name == "base":
            start, end = (Vector(0, at.y, shell.inside.low.z + shell.wall) for at in (start, end))
        yield Span(name, start, end, Y, edge=False)
    faces = [bore.frame.origin for bore in _bores(casting) if bore.frame.axis.is_parallel_to(Y)]
    if (
        faces
        and not same(span := max(at.y for at in faces) - min(at.y for at in faces), box.size.y)
        and span
    ):
        yield Span("bosses", min(faces, key=lambda at: at.y), max(faces, key=lambda at: at.y), Y)
    if casting.name == "base":
        yield Span("floor", level, shell.inside.low, Z, "<>*", exact=False, edge=False)
    for bore in _bores(casting):
        if bore.frame.axis.is_parallel_to(Z):
            joint = casting.high if casting.name == "base" else casting.low
            yield Span("boss_face", joint * Z, bore.frame.origin, Z)
            return


def _inner_faces(casting: Casting) -> list[Span]:
    """Of the bosses that reach into the cavity along its length, from the output's axis."""
    bores = [bore for bore in _bores(casting) if bore.frame.axis.is_parallel_to(X)]
    faces = [bore.frame.origin - bore.depth * bore.frame.axis for bore in bores]
    return _chain("boss_ends", [*faces, Vector(0, 0, faces[0].z)], X) if faces else []


def _callout(view: View, unit: Unit, holes: Sequence[Hole]) -> tuple[str, str]:
    """Over and under the shelf."""
    hole, words, number = holes[0], unit.words, view.number
    size, under = f"Ø{number(hole.diameter)}", ""
    if hole.kind in ("blind", "tapped"):
        size = f"M{number(hole.diameter)}{f'×{number(hole.pitch)}' * bool(hole.pitch)}-7H"
    if hole.kind == "blind":
        under = words.text("depths", thread=hole.thread_depth, hole=hole.depth)
    elif hole.kind == "taper":
        under = words.text("taper_hole")
    elif hole.spot_face:
        under = words.text("spot_face", size=hole.spot_face)
    elif hole.kind == "bore":
        upper, _ = fit_deviations(hole.diameter, "H7") or (0, 0)
        size += f"H7(+{number(upper, 3)})" if upper else "H7"
        bosses = (bore for bore in unit.shell.bores if bore.frame == hole.frame)
        under = next((words.text("boss", size=2 * bore.radius) for bore in bosses), "")
    if hole.use == "lug":
        wall = unit.shell.wall
        under = words.text("lug_sizes", radius=LUG_RADIUS * wall, thickness=LUG_THICKNESS * wall)
    if pad := unit.built.mould.pads.get(hole.frame):
        under = words.text("pad", size=pad)
    if hole.circle:
        size += words.text("on_circle", size=hole.circle)
    return words.text("holes", count=len(holes), size=size) if len(holes) > 1 else size, under


def _add_callouts(
    unit: Unit, casting: Casting, views: Sequence[View], pictures: Sequence[Picture]
) -> None:
    """Like holes get one leader, in a view that looks into them or else in the front."""

    def likeness(hole: Hole) -> tuple[str, str, float, float]:
        return hole.use, hole.kind, hole.diameter, hole.circle

    for _, group in groupby(sorted(casting.holes, key=likeness), likeness):
        holes = list(group)
        choices = [
            (
                abs(hole.frame.axis.dot(picture.eye.axis)) > 0.5,
                hole.frame.origin.dot(picture.eye.axis),
                -n,
                place,
            )
            for n, picture in enumerate(pictures[:2])
            for place, hole in enumerate(holes)
        ]
        faces = [choice for choice in choices if choice[0]]
        end_on, _, n, place = max(faces or [choice for choice in choices if not choice[2]])
        hole, view, picture = holes[place], views[-n], pictures[-n]
        center = picture.at(hole.frame.origin)
        left, bottom, right, top = picture.box
        up = center[1] > (bottom + top) / 2
        if (
            hole.kind == "bore"
            and end_on
            and picture.eye == FRONT
            and same(abs(center[1] - (top if up else bottom)), 0)
        ):
            tip = shifted(center, 240 if up else 60, hole.diameter / 2)
        else:
            tip = shifted(center, 60 if up else 300, hole.diameter / 2 * end_on)
        if not end_on and picture.eye == FRONT and hole.kind == "bore":
            tip = (center[0], center[1] + hole.diameter / 2 * (-1 if up else 1))
        lean = (
            (60, 120, 75, 105, 45, 135)
            if center[0] > (left + right) / 2
            else (120, 60, 105, 75, 135, 45)
        )
        text, under = _callout(view, unit, holes)
        symbols.leader(
            view,
            tip,
            text,
            [way * angle for way in ((1, -1) if up else (-1, 1)) for angle in lean],
            under,
            distant=True,
        )


def _add_shape(view: View, unit: Unit, casting: Casting, box: Box) -> None:
    """On the front: the radii of the cover's outline, and the finish of each joint."""
    if casting.name == "cover" and not unit.shell.housing.welded:
        for (center, radius), start, end in hull_turns(unit.shell.discs):
            low, high = max(start, 12), min(end, 168)
            if high - low > 10 and radius > 2 * unit.shell.wall + 2:
                dimensions.radius(view, center, radius, low + 0.3 * (high - low), "outline_radius")
    left, right = box.low.x + 2, box.low.x + 40
    if same(casting.high, round(box.high.z, 3)):
        symbols.roughness(view, (left, casting.high), (right, casting.high), _MACHINED)
    if same(casting.low, round(box.low.z, 3)) or casting.name == "base":
        microns = 6.3 if casting.name == "base" else _MACHINED
        start = box.high.x - 0.25 * box.size.x if casting.name == "base" else box.high.x - 2
        symbols.roughness(view, (start, box.low.z), (start - 30, box.low.z), microns)


def _views(unit: Unit, casting: Casting, pictures: Sequence[Picture], scale: float) -> list[View]:
    box = unit.mesher.box(casting.piece.part)
    views = [View(scale, unit.words.language) for _ in pictures]
    for view, picture in zip(views, pictures, strict=True):
        paint(view, picture, lambda _: Hatching())
    if casting.name != "pedestal_cap":
        views[1].axis((box.low.x, 0), (box.high.x, 0))
        views[2].axis((0, box.low.z), (0, box.high.z))
    edges = [bounds(view.marks) for view in views]
    near, far = _plan_spans(unit, casting, box)
    heights, middle = list(_front_spans(unit, casting, box)), (box.low.x + box.high.x) / 2
    right = [span for span in heights if span.name.endswith(".height") and span.end.x > middle]
    left = [span for span in heights if span not in right]
    right = [
        replace(span, start=replace(span.start, x=unit.shell.outside.high.x)) for span in right
    ]
    add_spans(views[0], pictures[0], left, edges[0], FIRST)
    add_spans(views[0], pictures[0], right, edges[0], FIRST, far_side=True)
    add_spans(views[1], pictures[1], near, edges[1], FIRST)
    add_spans(views[1], pictures[1], far, edges[1], FIRST, far_side=True)
    add_spans(views[2], pictures[2], _side_spans(unit, casting, box), edges[2], FIRST)
    for view, picture, box_on_paper in zip(views[3:], pictures[3:], edges[3:], strict=True):
        add_spans(view, picture, _inner_faces(casting), box_on_paper, FIRST)
    _add_shape(views[0], unit, casting, box)
    _add_callouts(unit, casting, views, pictures)
    for number, (eye, through) in enumerate(_cuts(casting)):
        name = letter(unit.words, number)
        trace(views[1], views[1].paper(pictures[1].at(through)), pictures[1].at(-eye.axis), name)
        views[2 + number].caption(f"{name}–{name}")
    front, plan, side, *more = map(with_clear_figures, views)
    front.beside(side, 8)
    front.below(plan, 6)
    return [front, *more]


def _proportions(unit: Unit, casting: Casting) -> Iterator[str]:
    words, housing, wall = unit.words, unit.shell.housing, unit.shell.wall
    yield words.text("wall_and_ribs", wall=wall, rib=housing.rib_thickness)
    joint = [one for one in housing.joints if _own_height(casting, one.height)][-1]
    margin = joint.bearing_bolt.flange_width - joint.bearing_bolt.distance
    yield words.text("pads_reach", margin=margin)
    if not housing.welded:
        yield words.text(
            "outer_radii", edges=unit.shell.rounding, flange=joint.flange_bolt.flange_width
        )
    if unit.reducer.oil.cooling != "natural":
        thickness, height = whole_up(FIN_THICKNESS * wall), FIN_HEIGHT * wall
        yield words.text("fins", thickness=thickness, height=height, pitch=FIN_PITCH * wall)


def _requirements(unit: Unit, casting: Casting) -> Iterator[str]:
    words, housing, bores = unit.words, unit.shell.housing, _bores(casting)
    if casting.name == "base":
        yield words.text("reference_sizes")
    if housing.welded and casting.name != "pedestal_cap":
        yield words.text("welds", leg=round(0.7 * housing.wall))
        yield words.text("relieve_stress")
    else:
        yield words.text("age_the_casting")
        yield words.text("cast_radii")
    if casting.name != "pedestal_cap":
        yield from _proportions(unit, casting)
    if casting.name == "base" and unit.shell.fall:
        yield words.text("floor_falls", fall=unit.shell.fall)
    if casting.name == "cover" and (hatch := unit.built.hatch):
        lid = next(piece for piece in unit.pieces if piece.item.kind == "lid")
        yield words.text(
            "hatch_opening",
            length=hatch.length,
            width=hatch.width,
            height=hatch.height,
            lid=unit.title(lid.item),
        )
    if (pedestal := housing.pedestal) and casting.name in ("base", "pedestal_cap"):
        start, end, diameter = pedestal.groove
        yield words.text(
            "pedestal_groove", size=diameter, width=end - start, place=start - pedestal.start
        )
    yield words.text("bore_with_the_mate")
    if casting.name == "pedestal_cap":
        yield from general_requirements(words)
        return
    if bores:
        largest = max(bore.diameter for bore in bores)
        cylindricity = min(
            next(size for up_to, size in _CYLINDRICITY if bore.diameter <= up_to) for bore in bores
        )
        coaxial, _ = fit_deviations(min(largest, 500), "H7") or (0, 0)
        yield words.text("bores_finish", cylindricity=cylindricity, coaxial=coaxial)
        layout = unit.design.layout
        for key, stages in (
            ("parallel", layout.cylindrical),
            ("meeting", layout.bevels),
            ("square", layout.worms),
        ):
            yield from [words.text(f"axes_{key}")] * bool(stages)
    yield words.text("faces_finish")
    yield words.text("hole_places")
    yield words.text("no_leaks")
    yield from general_requirements(words)[1:]


def casting_subject(unit: Unit, casting: Casting) -> Subject:
    piece = casting.piece
    size = extent(piece.part.solid).size

    @cache
    def pictures() -> list[Picture]:
        return _pictures(unit, casting)

    scale = min(1, scale_within(size.x + size.y, 620), scale_within(size.y + size.z, 400))
    return Subject(
        piece.item.drawing,
        unit.title(piece.item),
        lambda scale: _views(unit, casting, pictures(), scale),
        scale,
        unit.material(piece.item.material),
        lambda: unit.mass_of(piece),
        requirements=list(_requirements(unit, casting)),
        code=unit.codes[piece.item],
        largest="A1",
        solids=lambda: [(piece.item.drawing, piece.part)],
    )
