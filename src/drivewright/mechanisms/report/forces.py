"""The force analysis at the studied position: group by group, the crank, and the check by virtual
power.
"""

import cmath
import math
from collections.abc import Sequence

from drivewright.mechanisms.analysis import Analysis, cleaned
from drivewright.mechanisms.crank_drive import balance_crank, mesh_force, reactions_over
from drivewright.mechanisms.figures.diagrams import over_cycle
from drivewright.mechanisms.figures.forces import Couple, Force, Polygon, loaded
from drivewright.mechanisms.figures.paper import xy
from drivewright.mechanisms.figures.scheme import Scheme
from drivewright.mechanisms.linkage import printed
from drivewright.mechanisms.poses import cross, dot
from drivewright.mechanisms.report.structure import group_name
from drivewright.mechanisms.search import peaks
from drivewright.mechanisms.statics import AppliedLoad, Loading, all_reactions
from drivewright.mechanisms.structure import Group, Pair
from drivewright.sheet import Column, Named, Sheet, Sketch, Value, constant, message, total

_MOST_TERMS = 12


def summed(terms: Sequence[Value], symbol: str, unit: str) -> Value:
    """A sum written out, or under one symbol where it has too many terms or none."""
    if 0 < len(terms) <= _MOST_TERMS:
        return total(terms)
    return constant(math.fsum(term.to(unit) for term in terms), unit, symbol)


def _between(source: str, target: str) -> str:
    source, target = printed(source), printed(target)
    return source + "," * (len(source + target) > 2) + target


def _of_inertia(link: str) -> str:
    return "inr" + "." * (not link.isdigit()) + link


class ForceWriter:
    def __init__(self, sheet: Sheet, analysis: Analysis, loading: Loading, scheme: Scheme) -> None:
        self.sheet = sheet
        self.analysis = analysis
        self.scheme = scheme
        linkage = analysis.linkage
        structure = analysis.structure
        now = analysis.now
        self.effort = float(
            analysis.effort(analysis.angle, analysis.assembly.poses(analysis.angle))[0]
        )
        self.loads = loading.applied(now, self.effort) + loading.inertial(now)
        self.reactions, on_crank = all_reactions(linkage, structure.groups, now, self.loads, ())
        self.drive, self.reactions[structure.pivot] = balance_crank(analysis, on_crank)
        self.pairs = {pair.name: pair for pair in structure.pairs}
        self.size = linkage.size
        inertia = sum(
            body.mass * self.size + body.inertia / self.size for body in linkage.bodies.values()
        )
        # A force beside which others are only rounding.
        self.typical = inertia * analysis.speed**2 + sum(
            abs(l.force) + abs(l.moment) / self.size for l in self.loads
        )

    def write(self) -> list[Value]:
        """Returns the powers of the applied loads."""
        sheet, groups = self.sheet, self.analysis.structure.groups
        with sheet.section("loads"):
            self._loads()
        for number, group in reversed(list(enumerate(groups, 1))):
            with sheet.section("group_forces", name=group_name(group)):
                self._group(number, group)
        with sheet.section("crank_forces"):
            self._crank()
        with sheet.section("lever"):
            powers = self._lever()
        with sheet.section("reactions"):
            self._reactions()
        return powers

    # Loads and their symbols

    def _force(self, number: float, symbol: str = "") -> Named:
        return constant(cleaned(number, self.typical), "N", symbol)

    def _moment(self, number: float, symbol: str = "") -> Named:
        return constant(cleaned(number, self.typical * self.size), "N*m", symbol)

    def _symbols(self, load: AppliedLoad) -> tuple[str, str]:
        """Of its force and of its moment."""
        if load.cause == "reaction":
            subscript = _between(self.pairs[load.name].other(load.body), load.body)
            return f"R_{subscript}", f"M_{subscript}"
        subscript = {"inertia": _of_inertia(load.body), "resistance": "res", "mesh": "bal"}.get(
            load.cause, load.name
        )
        return f"G_{load.body}" if load.cause == "weight" else f"F_{subscript}", f"M_{subscript}"

    def _split(self, loads: Sequence[AppliedLoad]) -> tuple[list[Force], list[Couple]]:
        """The forces and the moments that are not zero."""
        forces = [
            Force(self._symbols(l)[0], l.place, l.force)
            for l in loads
            if self._force(abs(l.force)) > 0
        ]
        return forces, [
            Couple(self._symbols(l)[1], l.place, l.moment)
            for l in loads
            if self._moment(l.moment).si
        ]

    def _acting(self, link: str, unknown: Sequence[Pair]) -> list[AppliedLoad]:
        """What is known to act on a link when its turn comes: its loads, and the reactions of later
        groups.
        """
        known = [
            load.on(link)
            for pair, load in self.reactions.items()
            if link in pair.bodies and pair not in unknown
        ]
        return known + [load for load in self.loads if load.body == link]

    def _loads(self) -> None:
        sheet, analysis = self.sheet, self.analysis
        sheet.say("inertia_lead")
        for link in analysis.linkage.links:
            body, name = analysis.linkage.bodies[link], f"link.{link}"
            if body.mass:
                mass = constant(body.mass, "kg", f"m_{link}")
                sheet.step(f"{name}.weight", f"G_{link}", mass * analysis.task.gravity, "N")
                sheet.step(
                    f"{name}.inertia_force",
                    f"F_{_of_inertia(link)}",
                    mass * sheet[f"{name}.center_acceleration"],
                    "N",
                )
            else:
                sheet.report(f"{name}.inertia_force", self._force(0))
            if body.inertia:
                moment = -(
                    constant(body.inertia, "kg*m^2", f"J_S{link}")
                    * sheet[f"{name}.angular_acceleration"]
                )
                sheet.step(f"{name}.inertia_moment", f"M_{_of_inertia(link)}", moment, "N*m")
            else:
                sheet.report(f"{name}.inertia_moment", self._moment(0))
        if analysis.output and analysis.task.resistance:
            effort = (
                self._force(self.effort, "F_res")
                if analysis.output.slides
                else self._moment(self.effort, "M_res")
            )
            sheet.say("resistance_now", effort=effort, link=analysis.output.link)

    def _moments_about(
        self, point: complex, name: str, loads: Sequence[AppliedLoad], sign: int
    ) -> Value:
        """The sum of moments times `sign`, written out after a sentence that gives the arms."""
        forces, couples = self._split(loads)
        terms: list[Value] = []
        arms: list[Named] = []
        for force in forces:
            if signed := cleaned(
                cross(force.place - point, force.vector) / abs(force.vector), self.size
            ):
                arms.append(constant(abs(signed), "m", f"h_{len(arms) + 1}"))
                term = self._force(abs(force.vector), force.symbol) * arms[-1]
                terms.append(term if sign * signed > 0 else -term)
        if 0 < len(arms) <= _MOST_TERMS:
            self.sheet.say("arms", point=name, arms=arms)
        moments = [self._moment(couple.moment, couple.symbol) for couple in couples]
        return summed(
            terms + [moment if sign > 0 else -moment for moment in moments], f"ΣM_{name}", "N*m"
        )

    # Groups

    def _outer_forces(self, group: Group, pair: Pair) -> list[Force]:
        """An outer reaction; that of a dyad's rod in its parts along and across the rod, the latter
        by moments.
        """
        link, inner = group.own(pair), group.inner[0]
        load = self.reactions[pair].on(link)
        symbol = self._symbols(load)[0]
        whole = [Force(symbol, load.place, load.force, True)]
        if not group.is_dyad or pair.slider or inner.slider:
            return whole
        hinge = self.reactions[inner].place
        rod = load.place - hinge
        across = self._force(cross(rod, load.force) / abs(rod))
        if across == 0:
            self.sheet.say(
                "along_rod", link=link, force=self._force(0, symbol), line=pair.point + inner.point
            )
            return whole
        self.sheet.say("moments_of_rod", link=link, point=inner.point)
        moments = self._moments_about(hinge, inner.point, self._acting(link, group.pairs), -1)
        length = constant(abs(rod), "m", f"l_{pair.point}{inner.point}")
        self.sheet.step(
            f"pair.{pair.name}.tangential_force", f"Rᵗ{symbol[1:]}", moments / length, "N"
        )
        tangential = across.si * 1j * rod / abs(rod)
        parts = (("ⁿ", load.force - tangential), ("ᵗ", tangential))
        return [Force(f"R{mark}{symbol[1:]}", load.place, part, True) for mark, part in parts]

    def _group(self, number: int, group: Group) -> None:
        first = group.own(group.outer[0])
        links = sorted(group.links, key=lambda link: link != first)
        outer = [self._outer_forces(group, pair) for pair in group.outer]
        known = [self._split(self._acting(link, group.pairs)) for link in links]
        forces = [
            *outer[0],
            *(force for some, _ in known for force in some),
            *(f for some in outer[1:] for f in some[::-1]),
        ]
        forces = [force for force in forces if self._force(abs(force.vector)) > 0]
        couples = [couple for _, some in known for couple in some]
        couples += self._split([self.reactions[pair].on(group.own(pair)) for pair in group.outer])[
            1
        ]
        inner = self._symbols(self.reactions[group.inner[0]].on(first))[0] if group.is_dyad else ""
        polygon = Polygon(
            forces, inner, sum(force in outer[0] or force in known[0][0] for force in forces)
        )

        near = self.scheme.close_up(
            group.links, self.analysis.now, [force.place for force in forces]
        )
        caption = message("loads_figure", name=group_name(group), scale=near.stated_scale)
        self.analysis.show(
            self.sheet,
            f"loads.{number}",
            caption,
            lambda: loaded(near, near.blank(), group.links, forces, couples),
        )
        self._polygon(number, forces, polygon)
        for pair in group.pairs:
            self._reaction(pair)

    def _polygon(self, number: int, forces: list[Force], polygon: Polygon) -> None:
        if len(forces) < 2:
            return
        sheet = self.sheet
        scale = constant(polygon.scale, "N/mm", "μ_F")
        terms = [constant(0, "", f"{force.symbol[0]}\u0304{force.symbol[1:]}") for force in forces]
        equation = (
            message("term", term=terms[-1]) if len(terms) <= _MOST_TERMS else message("all_forces")
        )
        for term in reversed(terms[:-1]) if len(terms) <= _MOST_TERMS else ():
            equation = message("plus", term=term, rest=equation)
        sheet.say("polygon_equation", sum=equation, scale=scale)
        self.analysis.show(
            sheet, f"polygon.{number}", message("polygon_figure", scale=scale), polygon.draw
        )
        columns = [Column(message("force_heading")), Column(message("size_heading"), "", "N")]
        columns += [
            Column(message("segment_heading"), "", "mm"),
            Column(message("direction_heading"), "", "deg"),
        ]
        rows = [
            [
                message("term", term=constant(0, "", force.symbol)),
                abs(force.vector),
                round(abs(force.vector) / polygon.scale, 1),
                round(math.degrees(cmath.phase(force.vector)), 1) % 360,
            ]
            for force in forces
        ]
        sheet.table("polygon_table", columns, rows)

    def _reaction(self, pair: Pair) -> None:
        sheet = self.sheet
        load = self.reactions[pair]
        name = f"pair.{pair.name}"
        force, moment = self._symbols(load)
        sheet.solved(
            f"{name}.force",
            force,
            self._force(abs(load.force)),
            "N",
            message("by_balance", pair=pair.name),
        )
        sheet.report(f"{name}.force_x", self._force(load.force.real))
        sheet.report(f"{name}.force_y", self._force(load.force.imag))
        if pair.slider:
            sheet.report(f"{name}.moment", self._moment(load.moment, moment))

    # The crank

    def _crank(self) -> None:
        sheet = self.sheet
        analysis = self.analysis
        pivot = self.analysis.structure.pivot
        loads = self._acting(pivot.second, [pivot])
        center = self.reactions[pivot].place
        sheet.say("crank_lead", point=pivot.point)
        moments = self._moments_about(center, pivot.point, loads, -analysis.sense)
        balancing = sheet.step("balancing_moment", "M_bal", moments, "N*m")
        if analysis.task.gear:
            sheet.step("balancing_force", "F_bal", mesh_force(analysis.task.gear, balancing), "N")
        forces, couples = self._split([*loads, self.drive])
        forces += [
            Force(f.symbol, f.place, f.vector, True)
            for f in self._split([self.reactions[pivot]])[0]
        ]

        radius = abs(self.drive.place - center)
        near = self.scheme.close_up(
            [pivot.second],
            analysis.now,
            [center - radius, center + radius, *(f.place for f in forces)],
        )

        def draw() -> Sketch:
            sketch = near.blank()
            if radius:
                sketch.circle(xy(center), radius, "axis")
            return loaded(near, sketch, [pivot.second], forces, couples)

        analysis.show(sheet, "loads.0", message("crank_figure", scale=near.stated_scale), draw)
        if len(forces) > 2:
            self._polygon(0, forces, Polygon(forces))
        self._reaction(pivot)

    def _lever(self) -> list[Value]:
        sheet = self.sheet
        now = self.analysis.now
        speed = self.sheet["angular_velocity"]
        sheet.say("lever_lead")
        terms: list[tuple[AppliedLoad, Value]] = []
        for load in self.loads:
            (forces, couples) = self._split([load])
            pose = now[load.body]
            products: list[Value] = []
            for force in forces:
                along = dot(force.vector, pose.under(force.place).v) / abs(force.vector)
                if along := cleaned(along, speed.si * self.size):
                    velocity = constant(along, "m/s", f"v_F{len(terms) + 1}")
                    products.append(self._force(abs(force.vector), force.symbol) * velocity)
            if (turning := sheet[f"link.{load.body}.speed"]).si:
                products += [
                    self._moment(couple.moment, couple.symbol) * turning for couple in couples
                ]
            if products:
                number = len(terms) + 1
                terms.append(
                    (load, sheet.step(f"load.{number}.power", f"P_{number}", total(products), "W"))
                )
        powers = [power for _, power in terms]
        lever = sheet.step("lever_moment", "M_lev", -(summed(powers, "ΣP", "W") / speed), "N*m")
        difference = self._moment(abs(lever.si - sheet["balancing_moment"].si), "ΔM")
        tolerance = 1e-6 * sum(abs(power.si) for power in powers) / speed.si
        sheet.say("lever_difference")
        sheet.check("lever_moment", difference <= constant(tolerance, "N*m"))
        return [power for load, power in terms if load.cause != "inertia"]

    def _reactions(self) -> None:
        sheet = self.sheet
        analysis = self.analysis
        cycle = self.analysis.cycle
        shown = {"force": ("R", "N"), "force_x": ("R_x", "N"), "force_y": ("R_y", "N")}
        if analysis.linkage.sliders:
            shown["moment"] = ("M", "N*m")
        if cycle and cycle.change_points:
            sheet.warn("reactions_unbounded")
        elif cycle:
            poses = analysis.assembly.poses
            greatest = peaks(
                lambda angles: list(reactions_over(analysis, angles, poses(angles)).values()),
                cycle.angles,
            )
            for name, force in zip(self.pairs, greatest, strict=True):
                sheet.report(f"pair.{name}.max_force", self._force(force))
            shown["max_force"] = ("R_max", "N")
        columns = [Column(message("pair_heading")), Column(message("acts_heading"))]
        rows = [
            [
                name,
                f"{printed(pair.first)} → {pair.second}",
                *(sheet.get(f"pair.{name}.{part}") for part in shown),
            ]
            for name, pair in self.pairs.items()
        ]
        sheet.table(
            "reactions_table", columns + [Column("", *heading) for heading in shown.values()], rows
        )
        if cycle:
            (peak,) = peaks(
                lambda angles: [abs(analysis.moments(angles, analysis.assembly.poses(angles))[1])],
                cycle.angles,
            )
            sheet.solved(
                "max_balancing_moment",
                "M_bal.max",
                self._moment(peak),
                "N*m",
                message("over_the_cycle"),
            )
            analysis.show(
                sheet,
                "moments",
                message("moments_figure"),
                lambda: over_cycle(analysis, ["balancing"]),
            )
