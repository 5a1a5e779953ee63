"""The same solids made exact by OpenCascade, and written as STEP. It needs the extra `cad`."""

import math
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeAlias, assert_never

from OCP import collections, gp
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common, BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeEdge,
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakeSolid,
    BRepBuilderAPI_MakeWire,
    BRepBuilderAPI_Sewing,
)
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepFilletAPI import BRepFilletAPI_MakeFillet
from OCP.BRepGProp import BRepGProp
from OCP.BRepLib import BRepLib
from OCP.BRepOffsetAPI import BRepOffsetAPI_ThruSections
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism, BRepPrimAPI_MakeRevol
from OCP.GC import GC_MakeArcOfCircle
from OCP.GeomAPI import GeomAPI_Interpolate
from OCP.GProp import GProp_GProps
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.ShapeUpgrade import ShapeUpgrade_UnifySameDomain
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_ShapeEnum
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Compound
from OCP.XCAFDoc import XCAFDoc_DocumentTool

from drivewright.geometry.plane import Point, direction, shifted
from drivewright.geometry.profiles import Profile, edges
from drivewright.geometry.solids import (
    Common,
    Cut,
    Extruded,
    Frame,
    Part,
    Placed,
    Solid,
    Toothed,
    Turned,
    Union,
    rod,
    tube,
)
from drivewright.geometry.tolerance import TOLERANCE

Shape: TypeAlias = Any  # OpenCascade is optional, so its types are not checked
_FUZZ = 10 * TOLERANCE
_UNDER_ROOTS = 0.05  # of the teeth's depth; so the rim that they are sewn to does not graze them
_TWIST_STEP = 4  # degrees between the sections of helical teeth


def _found(shape: Shape, kind: Shape) -> Iterator[Shape]:
    explorer = TopExp_Explorer(shape, kind)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def _curve(points: Sequence[tuple[float, float, float]]) -> Shape:
    """A line through two points, an arc through three, or a spline."""
    places = [gp.gp_Pnt(*point) for point in points]
    if len(places) == 2:
        return BRepBuilderAPI_MakeEdge(*places).Edge()
    if len(places) == 3:
        return BRepBuilderAPI_MakeEdge(GC_MakeArcOfCircle(*places).Value()).Edge()
    array = collections.HArray1_gp_Pnt(1, len(places))
    for number, place in enumerate(places, 1):
        array.SetValue(number, place)
    spline = GeomAPI_Interpolate(array, False, TOLERANCE)
    spline.Perform()
    return BRepBuilderAPI_MakeEdge(spline.Curve()).Edge()


def _wire(curves: Iterable[Sequence[tuple[float, float, float]]]) -> Shape:
    wire = BRepBuilderAPI_MakeWire()
    for curve in curves:
        wire.Add(_curve(curve))
    return wire.Wire()


def _curves(profile: Profile) -> Iterator[Sequence[Point]]:
    for start, end, bend in edges(profile):
        yield (start, bend.at(bend.start + bend.sweep / 2), end) if bend else (start, end)


def _face(wire: Shape) -> Shape:
    return BRepBuilderAPI_MakeFace(wire, True).Face()


def _extruded(solid: Extruded) -> Shape:
    face = _face(_wire([(*at, solid.low) for at in curve] for curve in _curves(solid.profile)))
    prism = BRepPrimAPI_MakePrism(face, gp.gp_Vec(0, 0, solid.high - solid.low))
    if not solid.rounding:
        return prism.Shape()
    fillet = BRepFilletAPI_MakeFillet(prism.Shape())
    for end in (prism.FirstShape(), prism.LastShape()):
        for edge in _found(end, TopAbs_ShapeEnum.TopAbs_EDGE):
            fillet.Add(solid.rounding, TopoDS.Edge(edge))
    return fillet.Shape()


def _location(frame: Frame) -> Shape:
    axes = gp.gp_Ax3(
        gp.gp_Pnt(*frame.origin.xyz), gp.gp_Dir(*frame.axis.xyz), gp.gp_Dir(*frame.across.xyz)
    )
    move = gp.gp_Trsf()
    move.SetDisplacement(gp.gp_Ax3(), axes)
    return TopLoc_Location(move)


def _boolean(operation: Shape, first: Shape, others: Iterable[Shape], unify: bool = True) -> Shape:
    arguments, tools = collections.List_TopoDS_Shape(), collections.List_TopoDS_Shape()
    arguments.Append(first)
    for other in others:
        tools.Append(other)
    operation.SetArguments(arguments)
    operation.SetTools(tools)
    operation.SetNonDestructive(True)
    operation.SetFuzzyValue(_FUZZ)
    operation.Build()
    if not unify:
        return operation.Shape()
    merged = ShapeUpgrade_UnifySameDomain(operation.Shape())
    merged.Build()
    # Merging faces now and then spoils a sound solid.
    return merged.Shape() if is_valid(merged.Shape()) else operation.Shape()


def _tooth_faces(teeth: Toothed, plain_radius: float) -> tuple[Shape, list[Shape]]:
    """The flanks, and the two end faces, which reach to the plain radius."""

    def section(share: float) -> Shape:
        level = teeth.low + share * (teeth.high - teeth.low)
        turns = (teeth.twist * (share - 0.5) + 360 * n / teeth.count for n in range(teeth.count))
        return _wire(
            [
                (*shifted((0, 0), turn + direction((0, 0), at), math.hypot(*at)), level)
                for at in curve
            ]
            for turn in turns
            for curve in teeth.curves
        )

    steps = math.ceil(abs(teeth.twist) / _TWIST_STEP) + 1
    sections = [section(n / steps) for n in range(steps + 1)]
    loft = BRepOffsetAPI_ThruSections(False, steps == 1)
    loft.CheckCompatibility(False)
    for wire in sections:
        loft.AddWire(wire)
    ends = []
    for wire, level in ((sections[0], teeth.low), (sections[-1], teeth.high)):
        axis = gp.gp_Ax2(gp.gp_Pnt(0, 0, level), gp.gp_Dir(0, 0, 1), gp.gp_Dir(1, 0, 0))
        circle = BRepBuilderAPI_MakeEdge(gp.gp_Circ(axis, plain_radius)).Edge()
        rim = BRepBuilderAPI_MakeWire(circle).Wire()
        outer, inner = (rim, wire) if teeth.inside else (wire, rim)
        face = BRepBuilderAPI_MakeFace(gp.gp_Pln(gp.gp_Ax3(axis)), outer)
        face.Add(TopoDS.Wire(inner.Reversed()))
        ends.append(face.Face())
    return loft.Shape(), ends


def _corners(face: Shape) -> list[Point]:
    """Each as (station, radius)."""
    vertices = _found(face, TopAbs_ShapeEnum.TopAbs_VERTEX)
    points = (BRep_Tool.Pnt_s(TopoDS.Vertex(vertex)) for vertex in vertices)
    return [(point.Z(), math.hypot(point.X(), point.Y())) for point in points]


def _with_teeth(core: Shape, teeth: Toothed, plain_radius: float) -> Shape:
    """Sewn from faces, which takes a tenth of the time that a union does."""
    flanks, ends = _tooth_faces(teeth, plain_radius)
    sewing = BRepBuilderAPI_Sewing(100 * _FUZZ)
    sewing.Add(flanks)
    for face in _found(core, TopAbs_ShapeEnum.TopAbs_FACE):
        stations, radii = zip(*_corners(face), strict=True)
        within = teeth.low - _FUZZ < min(stations) and max(stations) < teeth.high + _FUZZ
        if within and all(abs(radius - plain_radius) < _FUZZ for radius in radii):
            continue
        if within and not teeth.inside and min(radii) > plain_radius - _FUZZ:
            # A shoulder that the teeth end on: each keeps what the other does not cover.
            end = int(stations[0] > (teeth.low + teeth.high) / 2)
            face, ends[end] = (
                _boolean(BRepAlgoAPI_Cut(), one, [other], unify=False)
                for one, other in ((face, ends[end]), (ends[end], face))
            )
        sewing.Add(face)
    for end_face in ends:
        sewing.Add(end_face)
    sewing.Perform()
    shell = next(_found(sewing.SewedShape(), TopAbs_ShapeEnum.TopAbs_SHELL))
    solid = BRepBuilderAPI_MakeSolid(TopoDS.Shell(shell)).Solid()
    BRepLib.OrientClosedSolid_s(solid)
    return solid


class Exact:
    """Builds each distinct solid of one machine once."""

    def __init__(self) -> None:
        self._shapes: dict[Solid | Toothed, Shape] = {}

    def shape(self, solid: Solid | Toothed) -> Shape:
        if solid not in self._shapes:
            self._shapes[solid] = self._build(solid)
        return self._shapes[solid]

    def _build(self, solid: Solid | Toothed) -> Shape:
        match solid:
            case Turned():
                wire = _wire([(r, 0, z) for z, r in curve] for curve in _curves(solid.profile))
                return BRepPrimAPI_MakeRevol(_face(wire), gp.gp.OZ_s()).Shape()
            case Extruded():
                return _extruded(solid)
            case Placed():
                return self.shape(solid.solid).Moved(_location(solid.frame))
            case Union():
                first, *others = map(self.shape, solid.solids)
                return _boolean(BRepAlgoAPI_Fuse(), first, others)
            case Common():
                common, *others = map(self.shape, solid.solids)
                for other in others:
                    common = _boolean(BRepAlgoAPI_Common(), common, [other])
                return common
            case Cut():
                tools = map(self.shape, solid.tools)
                return _boolean(BRepAlgoAPI_Cut(), self.shape(solid.solid), tools)
            case Toothed():
                return self._toothed(solid)
        assert_never(solid)

    def _toothed(self, teeth: Toothed) -> Shape:
        radii = [math.hypot(*at) for curve in teeth.curves for at in curve]
        hair = _UNDER_ROOTS * (max(radii) - min(radii))
        plain = max(radii) + hair if teeth.inside else min(radii) - hair
        room = (
            rod(2 * plain, teeth.low, teeth.high)
            if teeth.inside
            else tube(4 * max(radii), 2 * plain, teeth.low, teeth.high)
        )
        return _with_teeth(self.shape(Cut(teeth.core, (room,))), teeth, plain)

    def part(self, part: Part) -> Shape:
        """In its own frame."""
        solids = [
            solid
            for body in part.exact or (part.body,)
            for solid in _found(self.shape(body), TopAbs_ShapeEnum.TopAbs_SOLID)
        ]
        if len(solids) == 1:
            return solids[0]
        builder, group = BRep_Builder(), TopoDS_Compound()
        builder.MakeCompound(group)
        for solid in solids:
            builder.Add(group, solid)
        return group


def is_valid(shape: Shape) -> bool:
    return solid_count(shape) > 0 and bool(BRepCheck_Analyzer(shape).IsValid())


def solid_count(shape: Shape) -> int:
    return sum(1 for _ in _found(shape, TopAbs_ShapeEnum.TopAbs_SOLID))


def volume(shape: Shape) -> float:
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape, properties)
    return float(properties.Mass())


def step_file(name: str, members: Sequence[tuple[str, Shape, Sequence[Frame]]]) -> bytes:
    """An assembly of named shapes, each in all its places; or one shape with no place."""
    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    tool = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())

    def named(label: Shape, text: str) -> Shape:
        TDataStd_Name.Set_s(label, TCollection_ExtendedString(text, True))
        return label

    assembly = named(tool.NewShape(), name) if members[0][2] else None
    for title, shape, frames in members:
        # A shape that has a location of its own would be taken for an assembly.
        own, shape = shape.Location(), shape.Located(TopLoc_Location()) if frames else shape
        label = named(tool.AddShape(shape, False), title)
        for frame in frames:
            named(tool.AddComponent(assembly, label, _location(frame).Multiplied(own)), title)
    tool.UpdateAssemblies()
    for printer in Message.DefaultMessenger_s().Printers():  # its banner would spoil our output
        printer.SetTraceLevel(Message_Gravity.Message_Fail)
    writer = STEPCAFControl_Writer()
    Interface_Static.SetIVal_s("write.surfacecurve.mode", 0)
    writer.Transfer(document)
    with TemporaryDirectory() as folder:
        writer.Write(str(path := Path(folder) / "part.step"))
        return path.read_bytes()
