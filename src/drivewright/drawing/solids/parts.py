"""The solids of shafts and wheels, from the outlines of their drawings.

Z is the drawing's x; a keyway faces X.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import filterfalse, pairwise

from build123d import Axis, Compound, Face, Plane, Solid, Wire
from OCP.BRepCheck import BRepCheck_Analyzer

from drivewright.drawing.page import Subject
from drivewright.drawing.solids.kernel import (
    KERNEL_TOLERANCE,
    Involute,
    Shape,
    cylinder,
    flat_cut,
    joined,
    lies_at,
    prism,
    revolved,
    sewn,
    toothed,
    without,
)
from drivewright.elements.belts.designs import PulleyPart
from drivewright.elements.gears.cylindrical_wheels import CylindricalWheel
from drivewright.elements.joints.hubs import Keyway, Splines, splined
from drivewright.elements.shafts.cut_teeth import CutTeeth
from drivewright.elements.shafts.turned import TurnedShaft
from drivewright.elements.wheels.body import WheelBody
from drivewright.elements.wheels.part import WheelPart
from drivewright.geometry.outlines import Loop
from drivewright.geometry.plane import Point, corners, shifted
from drivewright.sheet.messages import Refusal


def part_solid(subject: Subject) -> Shape:
    """One solid; or two, the centre and then the ring, of a worm wheel."""
    part = subject.part
    assert part is not None
    solid = _shaft(part) if isinstance(part, TurnedShaft) else _wheel(part)
    if not solid.solids() or not BRepCheck_Analyzer(solid.wrapped).IsValid():
        raise Refusal("", "solid_failed", title=subject.title)
    solid.label = subject.name
    return solid


def _half_depth(tooth: Sequence[Point]) -> Loop:
    """The surface of a blank: halfway up the teeth, so that it weighs as the gear does and clears
    its mate.
    """
    if len(tooth) == 4:
        return [((a[0] + b[0]) / 2, (a[1] + b[1]) / 2) for a, b in (tooth[:2], tooth[2:])]
    turn = max(range(len(tooth)), key=lambda n: tooth[n][0]) + 1
    tips, roots = tooth[:turn], tooth[: turn - 1 : -1]

    def tip(x: float) -> float:
        (x0, y0), (x1, y1) = next(edge for edge in pairwise(tips) if edge[0][0] < edge[1][0] >= x)
        return y0 + (y1 - y0) * (x - x0) / (x1 - x0)

    return [(x, (y + tip(x)) / 2) for x, y in roots]


def _shaft(part: TurnedShaft) -> Shape:
    teeth, contour = part.teeth, part.outline()
    if teeth and teeth.cone:
        heel, toe = _half_depth(teeth.cone.tooth)
        solid = revolved([*contour[: contour.index(teeth.cone.heel_tip)], heel, toe, (toe[0], 0)])
    elif teeth and teeth.form:
        return _pinion_shaft(part, teeth, Involute(teeth.form, teeth.hand))
    elif teeth:
        blank = (teeth.tip + teeth.root) / 2
        steps = [
            replace(step, diameter=blank) if part.is_toothed(step) else step for step in part.steps
        ]
        solid = revolved(replace(part, steps=steps, teeth=None).outline())
    else:
        solid = revolved(contour)
    bores = [cylinder(step.bore, step.start, step.end) for step in part.steps if step.bore]
    return without(solid, *bores, *_shaft_cuts(part))


def _pinion_shaft(part: TurnedShaft, teeth: CutTeeth, gear: Involute) -> Shape:
    """The teeth between two turned lengths, which may be thicker than their roots."""
    disc = list(toothed(gear, teeth.middle, teeth.width).faces())
    cuts, hair = list(_shaft_cuts(part)), 0.05 * gear.form.module
    faces = []
    for side in (-1, 1):
        level = teeth.middle + side * teeth.width / 2
        contour = part.outline()[::-side]
        count = next(n for n, (x, _) in enumerate(contour) if side * (x - level) < KERNEL_TOLERANCE)
        radius = contour[count][1]
        # It would graze the teeth.
        if min(abs(radius - size / 2) for size in (teeth.root, teeth.tip)) < hair / 2:
            radius -= hair
        turned = without(revolved([*contour[:count], (level, radius), (level, 0)]), *cuts).faces()
        face, shoulder = (
            next(face for face in found if lies_at(face, level)) for found in (disc, turned)
        )
        disc.remove(face)
        faces += [other for other in turned if other is not shoulder]
        if radius < teeth.root / 2:
            faces.append(Face(face.outer_wire(), [shoulder.outer_wire()]))
        else:
            faces += [*flat_cut(face, shoulder), *flat_cut(shoulder, face)]
    return sewn([*disc, *faces])


def _gear(body: WheelBody, gear: Involute) -> Shape:
    """The body up to its roots, with the teeth in place of its rim's outer face."""
    root, levels = body.teeth[0][1], (-body.width / 2, body.width / 2)
    rim, under = [(level, root) for level in levels], root - 0.05 * gear.form.module
    loop = [(x, y) if (x, y) in rim else (x, min(y, under)) for x, y in body.loops()[0]]
    turned = without(revolved(loop), *_wheel_cuts(body)).faces()
    outermost = [
        face
        for face in turned
        if any(root - KERNEL_TOLERANCE < vertex.X for vertex in face.vertices())
    ]
    disc = list(toothed(gear, 0, body.width).faces())
    for level in levels:
        face, side = (
            next(face for face in found if lies_at(face, level)) for found in (disc, outermost)
        )
        disc[disc.index(face)] = Face(face.outer_wire(), side.inner_wires())
    return sewn([*disc, *(face for face in turned if face not in outermost)])


def _shaft_cuts(part: TurnedShaft) -> Iterator[Shape]:
    for station, joint in part.joints:
        step = part.step_at(station)
        if isinstance(joint, Splines):
            # Grown a little, so that the tool does not graze the tops of the splines.
            ribs = prism(
                splined(replace(joint, outer=joint.outer + 0.2)), step.start - 1, step.end + 1
            )
            yield without(cylinder(joint.outer + 2, step.start, step.end), ribs)
            continue
        floor, half = step.diameter / 2 - joint.shaft_depth, joint.width / 2
        reach = joint.length / 2 - half * joint.rounded
        slot = prism(corners((floor, -half, step.diameter, half)), station - reach, station + reach)
        if joint.rounded:
            ends = (Plane((floor, 0, station + side * reach), z_dir=(1, 0, 0)) for side in (-1, 1))
            slot = joined(
                slot, *(Solid.make_cylinder(half, step.diameter - floor, end) for end in ends)
            )
        yield from (slot.rotate(Axis.Z, 180 * n) for n in range(joint.count))


def _wheel(part: WheelPart) -> Shape:
    body = part.body
    gear = Involute(part.gear.form, part.hand) if isinstance(part, CylindricalWheel) else None
    half = body.bore.length / 2
    if gear and gear.form.ring:
        return without(cylinder(body.outer_diameter, -half, half), toothed(gear, 0, body.width))
    loops = body.loops()
    if body.teeth and not gear:
        # The last loop carries the roots, from the tooth's first point on the left to its last on
        # the right.
        ends = sorted(
            (body.teeth[0], body.teeth[-1]) if len(body.teeth) == 4 else _root_ends(body.teeth)
        )
        first, last = (loops[-1].index(end) for end in ends)
        loops[-1][first + 1 : last] = _half_depth(body.teeth)
    if gear:
        return _gear(body, gear)
    if body.web and isinstance(part, PulleyPart) and not body.spokes:
        return _grooved(body, loops[0])
    if body.spokes:
        solid = joined(*map(revolved, body.cut_loops(body.bore.diameter / 2)), *_spokes(body))
    else:
        solid = revolved(loops[0])
    solid = without(solid, *_wheel_cuts(body))
    return Compound([solid, revolved(loops[1])]) if body.ring else solid


def _grooved(body: WheelBody, loop: Loop) -> Shape:
    """The holes are cut under a plain rim, and the grooves sewn on after: each of their faces would
    slow the cut.
    """
    limit = body.rim_inner_diameter / 2 + 10 * KERNEL_TOLERANCE
    first, *_, last = (n for n, (_, y) in enumerate(loop) if y > limit)

    def on_rim(face: Shape) -> bool:
        return all(limit < vertex.X for vertex in face.vertices())

    plain = without(revolved([*loop[: first + 1], *loop[last:]]), *_wheel_cuts(body))
    return sewn([*filterfalse(on_rim, plain.faces()), *filter(on_rim, revolved(loop).faces())])


def _root_ends(tooth: Sequence[Point]) -> tuple[Point, Point]:
    """Of a worm wheel's tooth, which runs to the right over the tips and back along the roots."""
    return tooth[-1], min(tooth, key=lambda point: (-point[0], point[1]))


def _spokes(body: WheelBody) -> Iterator[Shape]:
    assert body.spokes
    width, count = body.spokes.width, body.spokes.count
    start = max(body.bore.diameter / 2 + 0.1, (body.hub_diameter**2 - width**2) ** 0.5 / 2 - 0.1)
    section = Face(
        Wire.make_ellipse(width / 2, body.web / 2, Plane((start, 0, 0), (0, 1, 0), (1, 0, 0)))
    )
    spoke = Solid.extrude(section, (body.rim_inner_diameter / 2 + 0.1 - start, 0, 0))
    yield from (spoke.rotate(Axis.Z, 360 * n / count) for n in range(count))


def _wheel_cuts(body: WheelBody) -> Iterator[Shape]:
    joint, far = body.bore.joint, body.bore.length + body.width
    if isinstance(joint, Keyway):
        slot = prism(corners((0, -joint.width / 2, body.bore.reach, joint.width / 2)), -far, far)
        yield from (slot.rotate(Axis.Z, 180 * n) for n in range(joint.count))
    elif joint:
        yield prism(splined(joint), -far, far)
    if holes := body.holes:
        for n in range(holes.count):
            yield cylinder(
                holes.diameter,
                -far,
                far,
                shifted((0, 0), 45 + 360 * n / holes.count, holes.circle / 2),
            )
