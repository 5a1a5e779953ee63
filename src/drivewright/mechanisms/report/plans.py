"""Velocities and accelerations at the studied position, as their plans are built."""

import cmath
import math
from dataclasses import dataclass

from drivewright.mechanisms.analysis import Analysis, cleaned
from drivewright.mechanisms.figures.plans import ROOM, Plan
from drivewright.mechanisms.linkage import FRAME
from drivewright.mechanisms.poses import cross, dot, travel
from drivewright.mechanisms.relations import Relation, relations
from drivewright.mechanisms.report.structure import group_name
from drivewright.mechanisms.structure import Group
from drivewright.sheet import Column, Named, Sheet, Value, constant, hypot, message, pi


@dataclass(frozen=True)
class Order:
    """The names, symbols and units of the first or the second derivative."""

    derivative: int
    word: str
    letter: str
    unit: str
    rate: str
    rate_letter: str
    rate_unit: str
    across: str
    across_letter: str
    sliding_letter: str


VELOCITY = Order(1, "velocity", "v", "m/s", "speed", "ω", "rad/s", "relative_velocity", "v", "v")
ACCELERATION = Order(
    2,
    "acceleration",
    "a",
    "m/s^2",
    "angular_acceleration",
    "ε",
    "rad/s^2",
    "tangential_acceleration",
    "aᵗ",
    "aʳ",
)


def vector_symbol(symbol: str) -> Named:
    """A symbol with a bar, for a vector equation."""
    return constant(0, "", f"{symbol[0]}\u0304{symbol[1:]}")


class PlanWriter:
    def __init__(self, sheet: Sheet, analysis: Analysis, order: Order) -> None:
        self.sheet = sheet
        self.analysis = analysis
        self.order = order
        self.relations = relations(analysis)
        self.size = analysis.linkage.size
        crank = analysis.now[analysis.linkage.crank]
        self.typical_rate = (
            analysis.speed if order is VELOCITY else analysis.speed**2 + abs(crank.acceleration)
        )
        self.translating = analysis.linkage.translating()
        self.rates: dict[str, Value] = {}

    def write(self) -> None:
        sheet = self.sheet
        analysis = self.analysis
        order = self.order
        given: Value
        if order is VELOCITY:
            given = sheet.step("angular_velocity", "ω", 2 * pi * analysis.task.speed, "rad/s")
        else:
            given = analysis.task.crank_acceleration
        self._set_rate(analysis.linkage.crank, given if analysis.sense > 0 else -given)
        for relation in self.relations[0]:
            self._known_parts(relation)
            self._found_parts(relation)
            if order is ACCELERATION and not self._is_rigid(relation):
                parts = (
                    sheet[f"{relation.name}.{part}_acceleration"]
                    for part in ("normal", "tangential")
                )
                sheet.step(
                    f"point.{relation.point}.acceleration",
                    f"a_{relation.point}",
                    hypot(*parts),
                    "m/s^2",
                )
        for group, some in zip(analysis.structure.groups, self.relations[1:], strict=True):
            self._group(group, some)
        self._report()
        self._plan()

    def _value(self, number: float) -> Named:
        return constant(cleaned(number, self.typical_rate * self.size), self.order.unit)

    def _set_rate(self, link: str, rate: Value) -> None:
        order = self.order
        self.rates[link] = self.sheet.step(
            f"link.{link}.{order.rate}", f"{order.rate_letter}_{link}", rate, order.rate_unit
        )

    def _share_rates(self, group: Group) -> None:
        """A slider and its guide turn together."""
        for _ in group.links:
            for pair in group.pairs:
                for one, other in (pair.bodies, pair.bodies[::-1]):
                    if pair.slider and one in self.rates and other not in self.rates:
                        self._set_rate(other, self.rates[one])

    def _translates(self, body: str) -> bool:
        return body in self.translating

    def _is_rigid(self, relation: Relation) -> bool:
        """Whether the point simply moves as its base does."""
        return not relation.slider and (
            self._translates(relation.body) or abs(relation.arm) < 1e-7 * self.size
        )

    def _group(self, group: Group, some: list[Relation]) -> None:
        sheet, order = self.sheet, self.order
        sheet.say("group_equations", name=group_name(group))
        for relation in some:
            self._equation(relation)
        for relation in some:
            self._known_parts(relation)
        self._share_rates(group)
        for relation in some:
            self._found_parts(relation)
            self._share_rates(group)
        for link in group.links:
            if link not in self.rates and not self._translates(link):
                symbol = f"{order.rate_letter}_{link}"
                rate = self._rate(link)
                self.rates[link] = sheet.solved(
                    f"link.{link}.{order.rate}", symbol, rate, order.rate_unit, message("by_plan")
                )
                self._share_rates(group)

    def _rate(self, link: str) -> Named:
        pose = self.analysis.now[link]
        rate = pose.speed if self.order is VELOCITY else pose.acceleration
        return constant(cleaned(rate, self.typical_rate), self.order.rate_unit)

    def _equation(self, relation: Relation) -> None:
        letter = self.order.letter
        subscript = relation.subscript
        say = self.sheet.say
        whole = vector_symbol(f"{letter}_{relation.point}")
        base = vector_symbol(f"{letter}_{relation.base}")
        parts = {
            mark: vector_symbol(f"{letter}{mark}_{subscript}") for mark in ("", "ⁿ", "ᵗ", "ᵏ", "ʳ")
        }
        if relation.slider and relation.body == FRAME:
            say("along_fixed_guide", whole=whole, pair=relation.slider.name)
        elif self._is_rigid(relation):
            say("moves_alike", whole=whole, base=base)
        elif relation.slider and (self.order is VELOCITY or self._translates(relation.body)):
            sliding = parts["" if self.order is VELOCITY else "ʳ"]
            say(
                "sliding_equation",
                whole=whole,
                base=base,
                sliding=sliding,
                guide=relation.body,
                twin=relation.base,
            )
        elif relation.slider:
            say(
                "coriolis_equation",
                whole=whole,
                base=base,
                coriolis=parts["ᵏ"],
                sliding=parts["ʳ"],
                guide=relation.body,
            )
        elif self.order is VELOCITY:
            say("turning_equation", whole=whole, base=base, relative=parts[""], line=subscript)
        else:
            points = {"point": relation.point, "center": relation.base, "line": subscript}
            say(
                "normal_equation",
                whole=whole,
                base=base,
                normal=parts["ⁿ"],
                tangential=parts["ᵗ"],
                **points,
            )

    def _length(self, relation: Relation) -> Named:
        return constant(abs(relation.arm), "m", f"l_{relation.point}{relation.base}")

    def _known_parts(self, relation: Relation) -> None:
        """The accelerations that follow from the velocities."""
        if self.order is VELOCITY or self._is_rigid(relation) or self._translates(relation.body):
            return
        sheet = self.sheet
        name = relation.name
        subscript = relation.subscript
        speed = sheet[f"link.{relation.body}.speed"]
        if relation.slider:
            coriolis = 2 * abs(speed * sheet[f"{name}.sliding_velocity"])
            sheet.step(f"{name}.coriolis_acceleration", f"aᵏ_{subscript}", coriolis, "m/s^2")
        else:
            sheet.step(
                f"{name}.normal_acceleration",
                f"aⁿ_{subscript}",
                speed**2 * self._length(relation),
                "m/s^2",
            )

    def _found_parts(self, relation: Relation) -> None:
        sheet = self.sheet
        order = self.order
        how = message("by_plan")
        part = relation.velocity if order is VELOCITY else relation.remainder
        if relation.slider:
            fixed = relation.body == FRAME
            symbol = (
                f"{order.letter}_{relation.point}"
                if fixed
                else f"{order.sliding_letter}_{relation.subscript}"
            )
            along = self._value(dot(self.analysis.now[relation.slider.link].axis, part))
            sheet.solved(f"{relation.name}.sliding_{order.word}", symbol, along, order.unit, how)
        elif not self._is_rigid(relation):
            name = f"{relation.name}.{order.across}"
            symbol = f"{order.across_letter}_{relation.subscript}"
            length = self._length(relation)
            if relation.body in self.rates:
                rate = self.rates[relation.body]
                sheet.step(name, symbol, (abs(rate) if rate < 0 else rate) * length, order.unit)
            else:
                across = sheet.solved(name, symbol, self._value(abs(part)), order.unit, how)
                clockwise = across > 0 and cross(relation.arm, part) < 0
                self._set_rate(relation.body, -(across / length) if clockwise else across / length)

    def _put(self, name: str, value: Value, symbol: str = "", unit: str | None = None) -> None:
        """A result that has had no line of its own."""
        if name not in self.sheet.results:
            self.sheet.report(name, value, unit, symbol)

    def _report(self) -> None:
        linkage = self.analysis.linkage
        now = self.analysis.now
        order = self.order
        for point, (holder, *_) in linkage.holders().items():
            motion = now[holder].point(linkage.bodies[holder].points[point])
            place, vector = motion.r, motion[order.derivative]
            for axis, at, part in (("x", place.real, vector.real), ("y", place.imag, vector.imag)):
                self._put(f"point.{point}.{axis}", constant(cleaned(at, self.size), "m"), unit="mm")
                self._put(f"point.{point}.{order.word}_{axis}", self._value(part))
            self._put(
                f"point.{point}.{order.word}", self._value(abs(vector)), f"{order.letter}_{point}"
            )
        for link in linkage.links:
            body = linkage.bodies[link]
            pose = now[link]
            name = f"link.{link}"
            angle = round(math.degrees(cmath.phase(pose.axis)), 10)
            self._put(f"{name}.angle", constant(180.0 if angle == -180 else angle + 0.0, "deg"))
            self._put(f"{name}.{order.rate}", self._rate(link), f"{order.rate_letter}_{link}")
            center = self._value(abs(pose.point(body.center)[order.derivative]))
            self._put(f"{name}.center_{order.word}", center, f"{order.letter}_S{link}")
            if len(body.ends) == 2:
                length = abs(body.points[body.ends[1]])
                self._put(f"{name}.{order.across}", self._value(abs(self._rate(link).si) * length))
                if order is ACCELERATION:
                    self._put(f"{name}.normal_acceleration", self._value(pose.speed**2 * length))
        for name, slider in linkage.sliders.items():
            self._put(
                f"pair.{name}.travel",
                constant(cleaned(travel(slider, now).r, self.size), "m"),
                unit="mm",
            )
            if order is VELOCITY:
                carried = now[slider.guide].under(now[slider.link].place(0j))
                self._put(f"pair.{name}.transport_velocity", self._value(abs(carried.v)))
            else:
                self._put(f"pair.{name}.coriolis_acceleration", self._value(0))

    def _plan(self) -> None:
        sheet = self.sheet
        analysis = self.analysis
        order = self.order
        plan = Plan(
            analysis, [relation for some in self.relations for relation in some], order.derivative
        )
        unit, word = f"({order.unit})/mm", order.word
        extent = constant(plan.span, order.unit, "L")
        room = constant(ROOM, "mm", "l_paper")
        sheet.step(f"required_{word}_scale", f"μ_{order.letter}.min", extent / room, unit)
        sheet.report(f"{word}_scale", scale := constant(plan.scale, unit, f"μ_{order.letter}"))
        sheet.say("scale_taken", scale=scale)
        name = "velocities" if order is VELOCITY else "accelerations"
        if plan.span:
            analysis.show(sheet, name, message(f"{word}_figure", scale=scale), plan.draw)

        columns = [Column(message("point_heading")), Column(message("segment_heading"), "", "mm")]
        columns += [Column("", order.letter + axis, order.unit) for axis in ("", "_x", "_y")]
        rows = [
            [
                point,
                self._value(abs(image)).si / plan.scale,
                *map(self._value, (abs(image), image.real, image.imag)),
            ]
            for point, image in plan.images.items()
            if self._value(abs(image)) > 0
        ]
        if rows:
            sheet.table(f"{word}_table", columns, rows)


def write_links_table(sheet: Sheet, analysis: Analysis) -> None:
    shown = {
        "angle": ("φ", "deg"),
        "speed": ("ω", "rad/s"),
        "angular_acceleration": ("ε", "rad/s^2"),
        "center_velocity": ("v_S", "m/s"),
        "center_acceleration": ("a_S", "m/s^2"),
    }
    columns = [
        Column(message("link_heading")),
        *(Column("", *heading) for heading in shown.values()),
    ]
    rows = [
        [link, *(sheet[f"link.{link}.{name}"] for name in shown)] for link in analysis.linkage.links
    ]
    sheet.table("links_table", columns, rows)
