"""The rules of a buildable reducer that need its solids. The others are arithmetic, and are in
`construction/rules.py`.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace

from drivewright.drives.construction.heat import FINS
from drivewright.drives.construction.rules import BrokenRule
from drivewright.drives.parts.flanges import Flange
from drivewright.drives.parts.items import Item
from drivewright.drives.parts.mould import LEAST_METAL, SPOT_DEPTH, WRENCH_ROOM, Hole
from drivewright.drives.parts.reducer import Built
from drivewright.geometry.checks import Assembled
from drivewright.geometry.meshes import Mesher
from drivewright.geometry.solids import Frame, rod, tube, union
from drivewright.geometry.vectors import Z
from drivewright.sheet.messages import Message

_SLACK = 0.3  # mm: meshes have flat sides
_WHOLE = 0.985  # of a probe that lies in metal
_BOLT_REACH = 1.5  # threads, beyond the cap's flange
_COOLING_SHARE = 0.9
_CLEARANCE = 0.5  # walls, between the parts of two shafts
Fault = tuple[int, Message]


def _said(rule: int, key: str, **arguments: object) -> Fault:
    return rule, Message(key, arguments, vocabulary="assembly")


class Inspection:
    """Each method tries one rule, and gives the faults that it finds."""

    def __init__(self, built: Built, mesher: Mesher, title: Callable[[Item], str]) -> None:
        self._built, self._mesher, self._title = built, mesher, title
        self._pieces = built.pieces
        self._solids = Assembled(mesher, [piece.part for piece in built.pieces])
        self._castings = range(len(built.castings))

    def _name(self, number: int) -> str:
        return self._title(self._pieces[number].item)

    def _in_mesh(self, first: int, second: int) -> bool:
        """A pinion's shaft, and a piece of its wheel."""
        one, other = sorted(
            (self._pieces[first], self._pieces[second]), key=lambda piece: piece.shaft or 0
        )
        kinds = one.item.kind, other.item.kind
        return bool(one.shaft and other.shaft == one.shaft + 1 and kinds == ("shaft", "wheel"))

    def overlaps(self) -> Iterator[Fault]:
        """Only the teeth of one stage may overlap."""
        for found in self._solids.overlaps(lambda *_: False):
            pair = found.first, found.second
            if self._in_mesh(*pair):
                cores = [replace(self._pieces[n].part, blank=None) for n in pair]
                whole = [self._pieces[n].part for n in pair]
                tried = ([cores[0], whole[1]], [whole[0], cores[1]])
                if not any(
                    any(Assembled(self._mesher, parts).overlaps(lambda *_: False))
                    for parts in tried
                ):
                    continue
            yield _said(1, "rule_overlap", first=self._name(pair[0]), second=self._name(pair[1]))

    def loose_parts(self) -> Iterator[Fault]:
        """Costly."""
        for number in range(len(self._pieces)):
            if not any(self._solids.nearer_than(number, _SLACK, lambda _: True)):
                yield _said(1, "rule_loose", part=self._name(number))

    def clearances(self) -> Iterator[Fault]:
        """Of each wheel: from the castings, and from what turns with another shaft."""
        wall = self._built.shell.wall
        for number, piece in enumerate(self._pieces):
            if piece.item.kind != "wheel":
                continue

            def is_other(other: int, number: int = number, shaft: int | None = piece.shaft) -> bool:
                turns = self._pieces[other].shaft
                return turns not in (None, shaft) and not self._in_mesh(number, other)

            for least, among in (
                (wall, self._castings.__contains__),
                (_CLEARANCE * wall, is_other),
            ):
                for other, gap in self._solids.nearer_than(number, least - _SLACK, among):
                    names = {"first": self._name(number), "second": self._name(other)}
                    yield _said(2, "rule_clearance", gap=round(gap, 1), least=least, **names)

    def paths(self) -> Iterator[Fault]:
        """Costly. Each casting comes down onto all that lies in the joint under it."""
        for number, casting in enumerate(self._built.castings[1:], 1):
            if self._built.shell.upright or casting.name == "pedestal_cap":
                continue

            def is_laid(other: int, level: float = casting.low) -> bool:
                piece = self._pieces[other]
                return bool(piece.shaft) and piece.part.frame.origin.z < level + _SLACK

            for lift in (10, 30, 60, 100):
                for other in self._solids.met_by(
                    self._pieces[number].part.solid, Frame(lift * Z), is_laid
                ):
                    yield _said(3, "rule_path", first=self._name(number), second=self._name(other))

    def joints(self) -> Iterator[Fault]:
        for flange in self._built.flanges:
            yield from self._joint(flange)

    def _joint(self, flange: Flange) -> Iterator[Fault]:
        layout, size = self._built.design.layout, flange.joint.bearing_bolt
        for bore in flange.bores:
            assert bore.support.cap
            reach = bore.support.cap.flange / 2 + _BOLT_REACH * size.thread + 1
            places = [bore.frame.local(at) for at in flange.bolts]
            beside = [at.y for at in places if -bore.depth < at.z < 0 and abs(at.y) <= reach]
            if not beside or min(beside) * max(beside) > 0:
                yield _said(15, "rule_unbolted", shaft=layout.of_shaft(bore.shaft.number))
        for first, second in flange.wide_gaps():
            yield _said(15, "rule_bolt_pitch", pitch=round(abs(first - second)))
        dowels = [
            piece
            for piece in self._pieces
            if piece.item.kind == "dowel" and piece.part.frame.origin.z == flange.joint.height
        ]
        if len(dowels) < 2:
            yield _said(15, "rule_dowels")

    def _metal_round(self, hole: Hole) -> bool:
        wider = hole.diameter + 2 * (LEAST_METAL - _SLACK)
        if hole.kind == "blind":
            probe = tube(wider, hole.diameter, -hole.depth - LEAST_METAL + _SLACK, -1, coarse=True)
        else:
            skipped = SPOT_DEPTH + 1 if hole.kind != "taper" else hole.depth / 2 - 5
            probe = tube(wider, hole.diameter + 1, skipped - hole.depth, -skipped, coarse=True)
        return self._solids.share_within(probe, hole.frame, self._castings) > _WHOLE

    def holes(self) -> Iterator[Fault]:
        """Round every hole of a bolt, a screw or a dowel."""
        for hole in self._built.mould.holes:
            if (
                hole.kind != "bore"
                and not hole.pitch
                and hole.use != "gauge"
                and not self._metal_round(hole)
            ):
                use = Message(f"use_{hole.use.split('.')[0]}", vocabulary="assembly")
                yield _said(17, "rule_metal", use=use, size=hole.diameter)

    def wrench_rooms(self) -> Iterator[Fault]:
        def is_fixed(number: int) -> bool:
            return self._pieces[number].item.kind not in (
                "bolt",
                "nut",
                "fan",
            )  # a fan goes on last

        for frame, size in self._built.mould.wrench_rooms:
            probe = rod(size.spot_face - _SLACK, 0, WRENCH_ROOM * size.thread, coarse=True)
            for other in self._solids.met_by(probe, frame, is_fixed):
                yield _said(18, "rule_wrench", thread=size.thread, part=self._name(other))

    def openings(self) -> Iterator[Fault]:
        """Something other than the housing stands in the mouth of each."""
        mouths = [
            (hole.frame, hole.diameter)
            for hole in self._built.mould.holes
            if hole.use in ("drain", "gauge", "nozzle", "filler")
        ]
        mouths += [
            (bore.frame, bore.support.bore) for bore in self._built.shell.bores if bore.in_wall
        ]
        if hatch := self._built.hatch:
            mouths.append((hatch.frame, hatch.width))
        closers = (
            "blind_cap",
            "open_cap",
            "plug",
            "gauge",
            "glass",
            "level_plug",
            "dipstick",
            "nozzle",
            "lid",
            "breather",
        )
        for frame, size in mouths:
            probe = tube(size + 4, size - 4, -1, 30, coarse=True)
            if not self._solids.met_by(
                probe, frame, lambda n: self._pieces[n].item.kind in closers
            ):
                yield _said(22, "rule_open", size=size)

    def castings(self) -> Iterator[Fault]:
        for number in self._castings:
            if self._solids.pieces(number) != 1:
                yield _said(23, "rule_pieces", part=self._name(number))
        shell, mould, oil = self._built.shell, self._built.mould, self._built.reducer.oil
        skin = self._mesher.body(union(shell.body(), *mould.outer, *mould.ribs)).surface_area()
        underside = shell.outside.size.x * shell.outside.size.y
        outside, area = (
            (skin - underside) / 1e6,
            oil.area * (1 if oil.cooling == "natural" else FINS),
        )
        if outside < _COOLING_SHARE * area:
            yield _said(24, "rule_area", drawn=round(outside, 2), calculated=round(area, 2))

    def faults(self, costly: bool = False) -> Iterator[Fault]:
        rules = [self.overlaps, self.clearances, self.joints, self.holes]
        rules += [self.wrench_rooms, self.openings, self.castings]
        for rule in rules + [self.loose_parts, self.paths] * costly:
            yield from rule()


def broken_by_solids(
    built: Built, mesher: Mesher, title: Callable[[Item], str], costly: bool = False
) -> list[BrokenRule]:
    """`title` names an item. Each fault is told once, and is of no one shaft."""
    found = {repr(fault): fault for fault in Inspection(built, mesher, title).faults(costly)}
    by_pin = built.design.pinned
    return [BrokenRule(number, 0, what, by_pin) for number, what in found.values()]
