"""Solids as triangle meshes, in which each triangle knows the facet that it came from.

A normal is never taken from a triangle, since booleans leave slivers. Each facet has its normal and
its *slack*: how far the true surface turns away within it.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import assert_never

import numpy as np

from drivewright.geometry import kernel
from drivewright.geometry.kernel import Body, Floats, Numbers
from drivewright.geometry.profiles import Bend, Profile, edges
from drivewright.geometry.solids import (
    Common,
    Cut,
    Extruded,
    Frame,
    Part,
    Placed,
    Solid,
    Turned,
    Union,
)
from drivewright.geometry.tolerance import TOLERANCE
from drivewright.geometry.vectors import Box, Vector

FINE, COARSE = 5.0, 15.0  # degrees between the sides of a mesh
_PLACES = 9


@dataclass(frozen=True)
class Primitive:
    """`facets` has a row for each: its normal, and its slack in radians.

    `circles` has a row for each true circle among its edges: centre, normal, radius and step.
    """

    vertices: Floats
    triangles: Numbers
    owners: Numbers  # the facet of each triangle
    facets: Floats
    circles: Floats


@dataclass(frozen=True)
class Mesh:
    """`body` numbers its triangles by the rows of `facets`."""

    body: Body
    facets: Floats
    circles: Floats


def _chords(profile: Profile, step: float) -> tuple[Floats, Floats, Floats, list[Bend]]:
    """The points; the outward normal and the slack of the chord after each; and the arcs."""
    points, slacks, bends = [], [], []
    for start, _, bend in edges(profile):
        points.append(start)
        if bend is None:
            slacks.append(0.0)
            continue
        angles = bend.angles(step)
        points += map(bend.at, angles[1:-1])
        slacks += [math.radians(abs(last - first)) / 2 for first, last in pairwise(angles)]
        bends.append(bend)
    array = np.array(points, float)
    along = np.roll(array, -1, 0) - array
    along /= np.linalg.norm(along, axis=1)[:, None]
    return array, along[:, ::-1] * (1, -1), np.array(slacks), bends


def _quads(grid: Numbers) -> tuple[Numbers, Numbers]:
    """Two triangles between each row of vertices and the next, and the quad that each is of."""
    here, above = grid[:-1], grid[1:]
    after, above_after = np.roll(here, -1, 1), np.roll(above, -1, 1)
    triangles = np.stack([here, after, above_after, here, above_after, above], -1).reshape(-1, 3)
    return triangles, np.arange(len(triangles)) // 2


def _turned(solid: Turned) -> Primitive:
    step = COARSE if solid.coarse else FINE
    points, normals, slacks, bends = _chords(solid.profile, COARSE)
    stations, radii = points[:, :1], points[:, 1:]
    angles = np.radians(np.arange(0, 360, step))
    vertices = np.stack(
        [radii * np.cos(angles), radii * np.sin(angles), stations + 0 * angles], -1
    ).reshape(-1, 3)
    grid = np.arange(len(vertices)).reshape(len(points), -1)
    grid = np.where(radii < TOLERANCE, grid[:, :1], grid)
    triangles, owners = _quads(np.vstack([grid, grid[:1]]))
    triangles = triangles[:, ::-1]
    proper = (triangles != np.roll(triangles, 1, 1)).all(1)
    half = math.radians(step / 2)
    axial, radial = normals[:, :1], normals[:, 1:]
    slack = np.hypot(slacks[:, None], half * radial)
    facets = np.stack(
        [
            radial * np.cos(angles + half),
            radial * np.sin(angles + half),
            axial + 0 * angles,
            slack + 0 * angles,
        ],
        -1,
    ).reshape(-1, 4)
    flat = np.abs(radial[:, 0]) < TOLERANCE  # a flat ring is one facet, so booleans can merge it
    owners = np.where(flat[owners // len(angles)], owners - owners % len(angles), owners)
    circles: list[tuple[float, ...]]
    circles = [(0, 0, x, 0, 0, 1, y, step) for x, y, _ in solid.profile if y > TOLERANCE]
    circles += [
        (
            cos * bend.center[1],
            sin * bend.center[1],
            bend.center[0],
            -sin,
            cos,
            0,
            bend.radius,
            COARSE,
        )
        for bend in bends
        for cos, sin in ((1, 0), (0, 1), (-1, 0), (0, -1))
    ]
    return Primitive(vertices, triangles[proper], owners[proper], facets, np.array(circles, float))


def _extruded(solid: Extruded) -> Primitive:
    points, normals, slacks, bends = _chords(solid.profile, FINE)
    rounding, count = solid.rounding, len(points)
    before = np.roll(normals, 1, 0)
    mitres = (normals + before) / np.maximum(1 + (normals * before).sum(1), TOLERANCE)[:, None]
    quarter = np.radians(np.arange(0, 91, COARSE)) if rounding else np.zeros(1)
    leans = np.concatenate([-quarter[::-1], quarter])
    levels = np.repeat([solid.low + rounding, solid.high - rounding], len(quarter))
    insets = rounding * (1 - np.cos(leans))
    rings = points - insets[:, None, None] * mitres
    heights = np.broadcast_to(
        (levels + rounding * np.sin(leans))[:, None, None], (len(leans), count, 1)
    )
    vertices = np.concatenate([rings, heights], -1).reshape(-1, 3)
    grid = np.arange(len(vertices)).reshape(-1, count)
    sides, owners = _quads(grid)
    middles = (leans[1:, None] + leans[:-1, None]) / 2
    facets = np.stack(
        [
            np.cos(middles) * normals[:, 0],
            np.cos(middles) * normals[:, 1],
            np.sin(middles) + 0 * slacks,
            np.hypot(slacks, np.diff(leans)[:, None] / 2),
        ],
        -1,
    ).reshape(-1, 4)
    end = kernel.triangulated(rings[0])
    circles = [(*bend.center, solid.low, 0, 0, 1, bend.radius, FINE) for bend in bends]
    return Primitive(
        vertices,
        np.vstack([sides, end[:, ::-1], end + grid[-1, 0]]),
        np.concatenate([owners, np.repeat([len(facets), len(facets) + 1], len(end))]),
        np.vstack([facets, (0, 0, -1, 0), (0, 0, 1, 0)]),
        np.array([*circles, *_rounding_circles(solid, points, normals)], float).reshape(-1, 8),
    )


def _rounding_circles(
    solid: Extruded, points: Floats, normals: Floats
) -> Iterator[tuple[float, ...]]:
    """Where a rounding runs along X or Y."""
    size = solid.rounding
    for n in np.flatnonzero(np.abs(normals).min(1) < TOLERANCE) if size else ():
        x, y = points[n] - size * normals[n]
        for z in (solid.low + size, solid.high - size):
            yield x, y, z, -normals[n, 1], normals[n, 0], 0, size, COARSE


def primitive(solid: Turned | Extruded) -> Primitive:
    return _turned(solid) if isinstance(solid, Turned) else _extruded(solid)


def moved_circles(circles: Floats, by: Floats) -> Floats:
    turn = by[:, :3].T
    return np.hstack([circles[:, :3] @ turn + by[:, 3], circles[:, 3:6] @ turn, circles[:, 6:]])


@dataclass
class _Tables:
    facets: list[Floats] = field(default_factory=list)
    circles: list[Floats] = field(default_factory=list)
    count: int = 0


class Mesher:
    """Meshes each distinct solid of one machine once."""

    def __init__(self) -> None:
        self._primitives: dict[Turned | Extruded, Primitive] = {}
        self._meshes: dict[tuple[Solid, Solid | None], tuple[Mesh, Body, Body | None]] = {}

    def _build(self, solid: Solid, frame: Frame, sign: int, tables: _Tables) -> Body:
        """Frames are pushed down to the primitives. `sign` is −1 inside the tools of a cut."""
        match solid:
            case Turned() | Extruded():
                if (made := self._primitives.get(solid)) is None:
                    made = self._primitives[solid] = primitive(solid)
                by = kernel.matrix(frame)
                turn = by[:, :3].T
                vertices = np.round(made.vertices @ turn + by[:, 3], _PLACES)
                body = kernel.body_of(vertices, made.triangles, made.owners + tables.count)
                tables.facets.append(
                    np.hstack([sign * made.facets[:, :3] @ turn, made.facets[:, 3:]])
                )
                tables.circles.append(moved_circles(made.circles, by))
                tables.count += len(made.facets)
                return body
            case Placed():
                return self._build(solid.solid, frame.holding(solid.frame), sign, tables)
            case Union():
                return kernel.united(
                    [self._build(one, frame, sign, tables) for one in solid.solids]
                )
            case Common():
                return kernel.shared(
                    [self._build(one, frame, sign, tables) for one in solid.solids]
                )
            case Cut():
                tools = [self._build(tool, frame, -sign, tables) for tool in solid.tools]
                return kernel.without(self._build(solid.solid, frame, sign, tables), tools)
        assert_never(solid)

    def meshes(self, solid: Solid, blank: Solid | None = None) -> tuple[Mesh, Body, Body | None]:
        """The mesh of both together; then each alone, numbered by the same facets."""
        if (found := self._meshes.get((solid, blank))) is None:
            tables = _Tables()
            first = self._build(solid, Frame(), 1, tables)
            second = self._build(blank, Frame(), 1, tables) if blank else None
            body = first if second is None else kernel.united([first, second])
            mesh = Mesh(body, np.vstack(tables.facets), np.vstack(tables.circles))
            found = self._meshes[solid, blank] = mesh, first, second
        return found

    def body(self, solid: Solid, frame: Frame | None = None) -> Body:
        body = self.meshes(solid)[0].body
        return kernel.moved(body, kernel.matrix(frame)) if frame else body

    def placed(self, part: Part) -> Body:
        return kernel.moved(self.meshes(part.solid, part.blank)[0].body, kernel.matrix(part.frame))

    def volume(self, part: Part) -> float:
        return float(self.meshes(part.solid, part.blank)[0].body.volume())

    def box(self, part: Part) -> Box:
        low, high = kernel.box_of(self.placed(part)).tolist()
        return Box(Vector(*low), Vector(*high))
