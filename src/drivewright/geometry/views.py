"""Views and sections of parts. All the work is in the eye's frame, with Z toward the viewer."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from drivewright.geometry import kernel
from drivewright.geometry.conventions import Conventions
from drivewright.geometry.curves import arcs_among, lines_among
from drivewright.geometry.hiding import Screen, visible
from drivewright.geometry.kernel import Body, Flags, Floats, Region
from drivewright.geometry.meshes import Mesher, moved_circles, primitive
from drivewright.geometry.pictures import Pen, Picture, Section, TrueArc
from drivewright.geometry.plane import Point, corners
from drivewright.geometry.profiles import polygon
from drivewright.geometry.solids import Extruded, Frame, Part

_FAR = 20_000.0
_BEHIND = 0.001  # a cut passes this far behind its plane, and so through no vertex
_TOUCH = 0.01
_EDGE_ON = 1e-6  # of a normal's z
_LEAST_CREASE = 0.01  # radians
_ANCHORS = 16  # for each body
_PROBE = np.array([(-0.002, 0, 0.01), (0.002, 0, 0.01)])
_FLOOR, _WALL = 0, 1  # the facets of a cut, after the part's own


@dataclass(frozen=True)
class _Prism:
    section: Section
    depth: float
    outline: Sequence[Point]

    def tool(self, first_facet: int) -> Body:
        made = primitive(Extruded(polygon(self.outline), self.depth - _BEHIND, _FAR))
        is_floor = made.owners == len(made.facets) - 2
        facets = first_facet + np.where(is_floor, _FLOOR, _WALL)
        return kernel.body_of(made.vertices, made.triangles, facets)

    def reaches(self, box: Floats) -> bool:
        outline = np.array(self.outline)
        beside = (outline.max(0) < box[0, :2]).any() or (outline.min(0) > box[1, :2]).any()
        return bool(box[1, 2] > self.depth + _TOUCH and not beside)


@dataclass(frozen=True)
class _Shape:
    """What one body gives a view."""

    part: int
    edges: Floats
    thin: Flags
    screen: Screen
    probes: Floats  # points on it for item numbers


def _shape(part: int, body: Body, facets: Floats) -> _Shape:
    vertices, triangles, owners = kernel.mesh_of(body)
    normals, slacks = facets[owners, :3], facets[owners, 3]
    front = normals[:, 2] > _EDGE_ON
    starts, ends = triangles.ravel(), np.roll(triangles, -1, 1).ravel()
    keys = np.minimum(starts, ends) * len(vertices) + np.maximum(starts, ends)
    halves = np.argsort(keys, kind="stable").reshape(-1, 2)
    left, right = halves[:, 0] // 3, halves[:, 1] // 3
    between = np.arccos(np.clip((normals[left] * normals[right]).sum(1), -1, 1))
    crease = between > slacks[left] + slacks[right] + _LEAST_CREASE
    drawn = (front[left] != front[right]) | (front[left] & crease)
    edges = vertices[np.stack([starts[halves[drawn, 0]], ends[halves[drawn, 0]]], 1)]
    on_wall = owners == len(facets) - 2 + _WALL
    thin = (on_wall[left] | on_wall[right])[drawn]
    long = np.abs(edges[:, 1, :2] - edges[:, 0, :2]).max(1) > _BEHIND

    screen = Screen(vertices[triangles[front]])
    is_cut = owners == len(facets) - 2 + _FLOOR
    marked = Screen(vertices[triangles[is_cut]]) if is_cut.any() else screen
    largest = np.argsort(-marked.areas)[: 4 * _ANCHORS]
    probes = marked.triangles[largest].mean(1)
    return _Shape(part, edges[long], thin[long], screen, probes)


class _Scene:
    """The parts in the eye's frame, each cut as the sections ask."""

    def __init__(self, mesher: Mesher, eye: Frame, sections: Sequence[Section]) -> None:
        self._mesher, self._eye = mesher, eye
        everywhere = corners((-_FAR, -_FAR, _FAR, _FAR))
        self.prisms = [
            _Prism(section, eye.local(section.through).z, section.outline or everywhere)
            for section in sections
        ]
        self.shapes: list[_Shape] = []
        self.circles: list[Floats] = []
        self.frames: dict[int, Frame] = {}
        self._faces: list[tuple[int, _Prism, Region]] = []
        self._uncut: list[tuple[_Prism, Body]] = []

    def add(self, number: int, part: Part) -> None:
        eye = self._eye
        frame = Frame(*map(eye.local, (part.frame.origin, part.frame.axis, part.frame.across)))
        by = kernel.matrix(frame)
        mesh, solid, blank = self._mesher.meshes(part.solid, part.blank)
        whole = kernel.moved(mesh.body, by)
        box = kernel.box_of(whole)
        cutting = list(self._cutting(number, part, frame, whole, box))
        if any(not prism.section.outline and box[0, 2] > prism.depth - _TOUCH for prism in cutting):
            return
        turned = np.hstack([mesh.facets[:, :3] @ by[:, :3].T, mesh.facets[:, 3:]])
        facets = np.vstack([turned, (0, 0, 1, 0), (1, 0, 0, 0)])
        tools = [prism.tool(len(turned)) for prism in cutting]
        left = kernel.without(whole, tools) if tools else whole
        if left.is_empty():
            return
        self.shapes.append(_shape(number, left, facets))
        self.frames[number] = frame
        circles = moved_circles(mesh.circles, by)
        self.circles.append(circles[np.abs(circles[:, 5]) > 1 - _EDGE_ON][:, [0, 1, 6, 7]])
        for prism in cutting:
            face = kernel.moved(solid, by).slice(prism.depth - _BEHIND)
            self._faces.append((number, prism, face ^ kernel.region_of(prism.outline)))
        if cutting and blank is not None:
            self._part_blank(number, kernel.moved(solid, by), kernel.moved(blank, by), cutting)

    def _cutting(
        self, number: int, part: Part, frame: Frame, body: Body, box: Floats
    ) -> Iterator[_Prism]:
        for prism in self.prisms:
            only = prism.section.only
            if not prism.reaches(box):
                continue
            nearest = min(box[0, 2], frame.origin.z)  # a key goes with its shaft's axis
            lies_in_plane = abs(frame.axis.z) < _TOUCH and nearest < prism.depth + _TOUCH
            if only is None and part.whole and lies_in_plane:
                self._uncut.append((prism, body))
            elif only is None or number in only:
                yield prism

    def _part_blank(self, number: int, solid: Body, blank: Body, prisms: list[_Prism]) -> None:
        """The line between what is hatched and what is not."""
        for prism in prisms:
            level = prism.depth - _BEHIND
            bare = (blank.slice(level) - solid.slice(level)) ^ kernel.region_of(prism.outline)
            for loop in () if prism.section.outline else bare.to_polygons():
                points = np.hstack([loop, np.full((len(loop), 1), level)])
                edges = np.stack([points, np.roll(points, -1, 0)], 1)
                nothing = np.zeros((0, 3, 3))
                thin = np.zeros(len(edges), bool)
                self.shapes.append(_Shape(number, edges, thin, Screen(nothing), nothing[:, 0]))

    def faces(self) -> dict[int, list[list[Point]]]:
        """Less what uncut parts have in front of them."""
        shadows = [
            (prism, body.trim_by_plane((0, 0, 1), prism.depth - _BEHIND).project())
            for prism, body in self._uncut
        ]
        found: dict[int, list[list[Point]]] = {}
        for number, prism, face in self._faces:
            left, bottom, right, top = face.bounds()
            for owner, shadow in shadows:
                x0, y0, x1, y1 = shadow.bounds()
                if owner is prism and x0 < right and left < x1 and y0 < top and bottom < y1:
                    face -= shadow
            for other in self.prisms:
                if other.depth < prism.depth - _TOUCH and other.section.only is None:
                    face -= kernel.region_of(other.outline)
            if loops := kernel.loops_of(face):
                found.setdefault(number, []).extend(loops)
        return found


def view(
    mesher: Mesher, parts: Sequence[Part], eye: Frame, sections: Sequence[Section] = ()
) -> Picture:
    """It is in the parts' millimetres, so it serves every scale."""
    scene = _Scene(mesher, eye, sections)
    for number, part in enumerate(parts):
        scene.add(number, part)
    shapes = scene.shapes
    screens = [shape.screen for shape in shapes]
    edges = np.concatenate([shape.edges for shape in shapes])
    probes = np.concatenate([shape.probes for shape in shapes])
    owners = np.concatenate([np.full(len(shape.probes), shape.part) for shape in shapes])
    conventions = Conventions(
        [(prism.depth, prism.outline) for prism in scene.prisms],
        any(not section.outline for section in sections),
    )
    for number, frame in scene.frames.items():
        conventions.add(number, parts[number].marks, frame)
    threads, mouths = conventions.threads(), conventions.mouths()

    batches = [edges, threads, probes[:, None] + _PROBE, mouths[:, None] + _PROBE]
    pieces, sources = visible(np.concatenate(batches), screens)
    _, first_probe, first_mouth = np.cumsum([len(batch) for batch in batches[:3]])
    anchors: dict[int, list[Point]] = {}
    for probe in (
        np.unique(sources[(first_probe <= sources) & (sources < first_mouth)]) - first_probe
    ):
        places = anchors.setdefault(int(owners[probe]), [])
        places += [(float(probes[probe, 0]), float(probes[probe, 1]))][: _ANCHORS - len(places)]

    is_thin = np.concatenate([*(shape.thin for shape in shapes), np.ones(len(threads), bool)])
    pieces, thin = pieces[sources < first_probe, :, :2], is_thin[sources[sources < first_probe]]
    lines: list[tuple[Sequence[Point], Pen]] = []
    arcs: list[tuple[TrueArc, Pen]] = []
    pens: tuple[tuple[Pen, Floats, Floats], ...] = (
        ("outline", pieces[~thin], np.vstack(scene.circles)),
        ("thin", pieces[thin], conventions.thread_circles()),
    )
    for pen, segments, circles in pens:
        round_, straight = arcs_among(segments, circles)
        arcs += [(arc, pen) for arc in round_]
        lines += [(line, pen) for line in lines_among(straight)]
    faces = scene.faces()
    seen_mouths = set((sources[sources >= first_mouth] - first_mouth).tolist())
    axes, pitch_circles = conventions.centre_lines(set(anchors), seen_mouths)
    arcs += [(arc, "axis") for arc in pitch_circles]
    (left, bottom), (right, top) = pieces.min((0, 1)).tolist(), pieces.max((0, 1)).tolist()
    return Picture(eye, lines, arcs, axes, faces, anchors, (left, bottom, right, top))
