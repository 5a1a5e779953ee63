"""The few operations of build123d that the parts need.

Everything is built about the Z axis, in millimetres.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeAlias

from build123d import Axis, Compound, Edge, Face, GeomType, Solid, Wire, export_step
from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing

from drivewright.elements.gears.outline import ToothForm, flank
from drivewright.geometry.outlines import distinct
from drivewright.geometry.plane import Point
from drivewright.geometry.tolerance import TOLERANCE

Shape: TypeAlias = Any  # build123d is optional, so its types are not checked


KERNEL_TOLERANCE = 100 * TOLERANCE  # its splines only approach our points


@dataclass(frozen=True, slots=True)
class Involute:
    """The teeth of a cylindrical gear. `hand` matters only with a helix."""

    form: ToothForm
    hand: str


def revolved(loop: Sequence[Point]) -> Shape:
    """From (distance along the axis, radius)."""
    points = distinct([*loop, loop[0]])[:-1]
    return Solid.revolve(Face(Wire.make_polygon([(r, 0, z) for z, r in points])), 360, Axis.Z)


def cylinder(diameter: float, start: float, end: float, center: Point = (0, 0)) -> Shape:
    return Solid.make_cylinder(diameter / 2, end - start).translate((*center, start))


def prism(loop: Sequence[Point], start: float, end: float) -> Shape:
    points = distinct([*loop, loop[0]])[:-1]
    return Solid.extrude(
        Face(Wire.make_polygon([(x, y, start) for x, y in points])), (0, 0, end - start)
    )


def toothed(gear: Involute, middle: float, width: float) -> Shape:
    """A disc with involute teeth; for a ring, the space inside it.

    In the plane `middle`, a tooth points along X.
    """
    form, start = gear.form, middle - width / 2
    helix = math.radians(form.helix_angle)
    twist = (
        {"right": 1, "left": -1, "": 0}[gear.hand]
        * 2
        * width
        * math.sin(helix)
        / (form.module * form.teeth)
    )
    fillet, involute = flank(form)
    side, pitch = [*fillet[:-1], *involute], math.tau / form.teeth

    def at(radius: float, angle: float) -> tuple[float, float, float]:
        return radius * math.cos(angle - twist / 2), radius * math.sin(angle - twist / 2), start

    (root, foot), (tip, land) = side[0], side[-1]
    edges = []
    for turn in (n * pitch for n in range(form.teeth)):
        if land * tip > KERNEL_TOLERANCE:
            edges.append(
                Edge.make_three_point_arc(*(at(tip, turn + way * land) for way in (-1, 0, 1)))
            )
        down = [at(radius, turn + angle) for radius, angle in reversed(side)]
        up = [at(radius, turn + pitch - angle) for radius, angle in side]
        floor = [at(root, turn + pitch / 2)]
        if form.ring:  # it has no fillets, and so has corners
            edges += [
                Edge.make_spline(down),
                Edge.make_three_point_arc(down[-1], *floor, up[0]),
                Edge.make_spline(up),
            ]
        elif (pitch - 2 * foot) * root > 0.05 * form.module:
            edges.append(Edge.make_spline([*down, *floor, *up]))
        else:
            edges.append(Edge.make_spline([*down[:-1], *floor, *up[1:]]))
    face = Face(Wire(edges))
    if not twist:
        return Solid.extrude(face, (0, 0, width))
    return Solid.extrude_linear_with_rotation(
        face, (0, 0, start), (0, 0, width), math.degrees(twist)
    )


def whole(shapes: Shape) -> Shape:
    """An operation's result as one shape, whether it gave one or a list."""
    solids = [
        solid
        for shape in (shapes if isinstance(shapes, list) else [shapes])
        for solid in shape.solids()
    ]
    return solids[0] if len(solids) == 1 else Compound(solids)


def joined(first: Shape, *others: Shape) -> Shape:
    return whole(first.fuse(*others)) if others else first


def without(shape: Shape, *tools: Shape) -> Shape:
    return whole(shape.cut(*tools)) if tools else shape


def lies_at(face: Shape, level: float) -> bool:
    """Whether it is a flat face square to the axis, at this height."""
    return face.geom_type == GeomType.PLANE and all(
        abs(vertex.Z - level) < KERNEL_TOLERANCE for vertex in face.vertices()
    )


def flat_cut(face: Shape, tool: Shape) -> list[Shape]:
    """What is left of a face, in however many pieces."""
    left = face.cut(tool)
    return [
        piece
        for shape in (left if isinstance(left, list) else [left])
        if shape
        for piece in shape.faces()
    ]


def sewn(faces: Sequence[Shape]) -> Shape:
    """A solid from its faces.

    Joining helical teeth so takes a small part of the time that a union does.
    """
    sewing = BRepBuilderAPI_Sewing(10 * KERNEL_TOLERANCE)
    for face in faces:
        sewing.Add(face.wrapped)
    sewing.Perform()
    shells = Compound([Compound.cast(sewing.SewedShape())]).shells()
    return Solid(shells[0]) if len(shells) == 1 and not sewing.NbFreeEdges() else Compound([])


def step_bytes(shape: Shape) -> bytes:
    with TemporaryDirectory() as folder:
        export_step(shape, path := Path(folder) / "part.step", write_pcurves=False)
        return path.read_bytes()
