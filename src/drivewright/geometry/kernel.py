"""The few calls of manifold3d that are used. No other module imports it."""

from collections.abc import Iterable, Sequence
from typing import TypeAlias

import numpy as np
from manifold3d import CrossSection, Manifold, Mesh64, OpType, triangulate
from numpy.typing import NDArray

from drivewright.geometry.plane import Point
from drivewright.geometry.solids import Frame

Floats: TypeAlias = NDArray[np.float64]
Numbers: TypeAlias = NDArray[np.int64]
Flags: TypeAlias = NDArray[np.bool_]
Body: TypeAlias = Manifold
Region: TypeAlias = CrossSection


def matrix(frame: Frame) -> Floats:
    """Three rows of four: the turn, then the shift."""
    columns = (frame.across, frame.aside, frame.axis, frame.origin)
    return np.array([column.xyz for column in columns], dtype=float).T


def body_of(vertices: Floats, triangles: Numbers, facets: Numbers) -> Body:
    """`facets` gives each triangle a number, which survives booleans."""
    mesh = Mesh64(
        np.ascontiguousarray(vertices),
        np.ascontiguousarray(triangles, np.uint64),
        face_id=np.ascontiguousarray(facets, np.uint64),
    )
    return Manifold(mesh)


def mesh_of(body: Body) -> tuple[Floats, Numbers, Numbers]:
    mesh = body.to_mesh64()
    return (
        np.array(mesh.vert_properties, float)[:, :3],
        np.array(mesh.tri_verts, np.int64),
        np.array(mesh.face_id, np.int64),
    )


def moved(body: Body, by: Floats) -> Body:
    return body.transform(np.ascontiguousarray(by))


def united(bodies: Sequence[Body]) -> Body:
    return Manifold.batch_boolean(list(bodies), OpType.Add)


def without(body: Body, tools: Sequence[Body]) -> Body:
    return Manifold.batch_boolean([body, *tools], OpType.Subtract)


def shared(bodies: Sequence[Body]) -> Body:
    return Manifold.batch_boolean(list(bodies), OpType.Intersect)


def box_of(body: Body) -> Floats:
    """The least corner, then the greatest."""
    return np.array(body.bounding_box(), float).reshape(2, 3)


def triangulated(points: Floats) -> Numbers:
    return np.array(triangulate([np.ascontiguousarray(points)]), np.int64)


def region_of(points: Iterable[Point]) -> Region:
    return CrossSection([np.array(list(points), float)])


def loops_without(
    loops: Iterable[Sequence[Point]], covers: Iterable[Sequence[Point]]
) -> list[list[Point]]:
    """Holes among the `loops` run clockwise."""
    regions = (CrossSection([np.array(loop, float) for loop in group]) for group in (loops, covers))
    return loops_of(next(regions) - next(regions))


def loops_of(region: Region) -> list[list[Point]]:
    simple = region.simplify(0.01)
    return [[(x, y) for x, y in np.asarray(loop).tolist()] for loop in simple.to_polygons()]
