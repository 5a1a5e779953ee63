"""One shaft in its place: its loads, its bearings' verdict, and its strength and stiffness."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any

from drivewright.drives.design.stages import Sized
from drivewright.drives.design.workshop import Cause, cause_of
from drivewright.drives.model import Load, Segment
from drivewright.drives.reducer.grips import Grip
from drivewright.drives.reducer.stack import Stack
from drivewright.drives.reducer.supports import arrangement_of, rate_pair, shaft_steel
from drivewright.elements.shafts.shaft import shaft
from drivewright.elements.shafts.statics import reactions
from drivewright.geometry.vectors import ZERO
from drivewright.sheet import Kind, Refusal, Sheet, Value, message

# Recalled from the course handbooks: slopes in radians, and concentration factors in bending and
# torsion.
_SLOPES = {"tapered-roller": 0.0016, "self-aligning": 0.05}
_OTHER_SLOPE = 0.005
_DEFLECTION_PER_MODULE = 0.03
_GEARS = ("spur", "helical", "bevel", "worm", "open-spur")
_NOTCHES = {"teeth": (1.7, 1.55), "worm": (2.3, 1.9), "spline": (1.7, 2.65)}
_REACTIONS = replace(shaft, function=lambda sheet, scheme: sheet.accept(reactions(scheme)))


def _tidy(number: float) -> float:
    return round(number, 8) + 0.0


def _notch(name: str) -> dict[str, float]:
    return dict(
        zip(
            ("bending_concentration_factor", "torsion_concentration_factor"),
            _NOTCHES[name],
            strict=True,
        )
    )


def _keyways(grip: Grip) -> dict[str, Any]:
    """Two opposite keyways take as much from the section's moduli as one of twice the width."""
    if grip.key_count == 1:
        return {"keyway": "end-mill"}
    width, depth = (
        _tidy(grip.joint[size].to("mm")) for size in ("key_width", "shaft_keyway_depth")
    )
    return {"keyway": "end-mill", "keyway_width": grip.key_count * width, "keyway_depth": depth}


@dataclass(frozen=True)
class Strength:
    """The shaft rated in each sense of rotation.

    `places` says what lies at each of its sections.
    """

    senses: Sequence[Sheet]
    places: Sequence[str]
    inputs: Mapping[str, Any]  # all but the loads

    @property
    def worse_sense(self) -> int:
        return int(
            bool(self.senses[-1]["fatigue_safety_factor"] < self.senses[0]["fatigue_safety_factor"])
        )

    def fault(self, place: str) -> Cause | None:
        """A section of this sort that is too weak."""
        numbers = [n for n, found in enumerate(self.places, 1) if found == place]
        names = [
            f"section.{n}.{kind}_safety_factor" for n in numbers for kind in ("fatigue", "static")
        ]
        return self._first_fault(names) if names else None

    def stiffness_fault(self) -> Cause | None:
        return self._first_fault(["slope", "deflection"])

    def _first_fault(self, names: Sequence[str]) -> Cause | None:
        return next(filter(None, (cause_of(sheet, *names) for sheet in self.senses)), None)


class Loading:
    """Positions given to the elements run from the shaft's own origin, which is at station `start`
    of the stack.
    """

    def __init__(
        self,
        stack: Stack,
        number: int,
        couplings: Mapping[int, Sized],
        speed: Value,
        torque: Value,
        machine_force: Value,
    ) -> None:
        self.stack, self.brief, self.number, self.speed, self.torque = (
            stack,
            stack.brief,
            number,
            speed,
            torque,
        )
        self.now, self.at = stack.shafts[number], stack.stations[number]
        self.couplings, self.machine_force = dict(couplings), machine_force
        self.senses = (0, 1) if self.brief.drive.reversing else (0,)
        self.arrangement = arrangement_of(self.brief, number, self.now.bearing)
        inward = self.now.bearing.support_shift * (-1 if self.arrangement == "back-to-back" else 1)
        first, second = self.at.bearings[0] + inward, self.at.bearings[1] - inward
        self.segments = segments = [self._under_spline(segment) for segment in self.at.segments]
        # Back to back, a reaction may lie beyond the bearing; the shaft goes on to it, for its nut.
        segments[0] = replace(segments[0], start=min(first, segments[0].start))
        segments[-1] = replace(segments[-1], end=max(second, segments[-1].end))
        self.start = segments[0].start
        self.supports = (self._x(first), self._x(second))
        self._supports_cross = second - first < self.now.bearing.width

    def same_as(self, earlier: "Loading") -> bool:
        """Whether a new layout has left this shaft, and all that acts on it, as they were."""
        stages = (self.number - 1, self.number)
        return (
            self.now is earlier.now
            and self.stack.axes is earlier.stack.axes
            and replace(self.at, datum=earlier.at.datum) == earlier.at
            and all(self._misalignment(stage) == earlier._misalignment(stage) for stage in stages)
        )

    def take_ratings(self, earlier: "Loading") -> None:
        self._bearing_loads, self.pairs = earlier._bearing_loads, earlier.pairs

    def _x(self, station: float) -> float:
        return _tidy(station - self.start)

    def _under_spline(self, segment: Segment) -> Segment:
        grips = (grip for grip, station, _ in self.grips() if segment.start < station < segment.end)
        if (grip := next(grips, None)) and grip.on_end:
            return replace(segment, diameter=min(segment.diameter, grip.bore))
        return segment

    def grips(self) -> Iterator[tuple[Grip, float, bool]]:
        """Each hub with its station and whether it carries the torque, in the order in which the
        power flows.
        """
        if self.now.driven:
            grip, shift = (
                self.now.driven,
                self.now.driven.length / 2 if self.now.driven.form == "bevel" else 0,
            )
            yield grip, self.at.driven - shift, True
        if self.now.driver:
            yield from (
                (self.now.driver, station, n == 0) for n, station in enumerate(self.at.driver)
            )

    def loads(self, sense: int) -> list[Load]:
        """The driven member's load, then the driver's or the machine's."""
        stack, number, links = self.stack, self.number, self.stack.axes.links
        axis, element = stack.axes.directions[number], self.brief.layout[number]
        leaving = (2 * sense - 1) * stack.axes.spins[number] * float(self.torque.to("N*m"))
        if element == "machine":
            share = float(self.machine_force.to("N")) / len(self.at.driver)
            places = enumerate(stack.point(number, station) for station in self.at.driver)
            after = [Load(point, ZERO, 0 if n else leaving, share) for n, point in places]
        else:
            link = links[number]
            point, meshing = stack.driver_center(number) + link.driver_arm, abs(link.driver_arm) > 0
            after = [
                Load(
                    point, link.forces[sense], 0 if meshing else leaving, self._misalignment(number)
                )
            ]
            leaving = (
                link.driver_arm.cross(link.forces[sense]).dot(axis) / 1000 if meshing else leaving
            )
        link = links[number - 1]
        balance = -leaving - link.driven_arm.cross(-link.forces[sense]).dot(axis) / 1000
        point = stack.center(number) + link.driven_arm
        return [Load(point, -link.forces[sense], balance, self._misalignment(number - 1)), *after]

    def _misalignment(self, stage: int) -> float:
        coupling = self.couplings.get(stage)
        return (
            float(coupling.sheet["radial_force"].to("N"))
            if coupling and "radial_force" in coupling.sheet
            else 0.0
        )

    def _scheme(self, sense: int) -> dict[str, Any]:
        x, y = self.stack.axes.directions[self.number], self.stack.axes.up
        z, origin = x.cross(y), self.stack.point(self.number, self.start)
        loads = []
        for n, load in enumerate(self.loads(sense)):
            arm, force = load.point - origin, load.force
            figures = {"force_x": force.dot(x), "force_y": force.dot(y), "force_z": force.dot(z)}
            figures |= {
                "offset_y": arm.dot(y),
                "offset_z": arm.dot(z),
                "undirected_force": load.undirected,
            }
            # Mesh forces ignore losses, so the driven member takes whatever torque balances the
            # shaft.
            figures |= {"torque": load.torque} if n else {}
            given = {name: tidy for name, figure in figures.items() if (tidy := _tidy(figure))}
            loads.append(
                {"position": _tidy(arm.dot(x)), **given, "balances_torque": None if n else True}
            )
        # Of two bearings that hold the shaft between them, the one that takes the thrust depends on
        # its sense.
        thrust = sum(load.get("force_x") or 0 for load in loads)
        held_by_second = {"face-to-face": thrust > 0, "back-to-back": thrust < 0}.get(
            self.arrangement
        )
        return {
            "supports": self.supports,
            "axial_support": 2 if held_by_second else None,
            "loads": loads,
        }

    @cached_property
    def _bearing_loads(self) -> list[dict[str, Any]]:
        loads = []
        for sense in self.senses:
            beam = self._run(self._scheme(sense), _REACTIONS)
            radial = [_tidy(beam[f"support.{n}.radial_force"].to("N")) for n in (1, 2)]
            loads.append(
                {
                    "radial_forces": radial,
                    "axial_force": -_tidy(beam["axial_reaction"].to("N")) or None,
                }
            )
        return loads

    def _rate_pair(self, loads: Mapping[str, Any]) -> Sheet:
        span = _tidy(self.at.bearings[1] - self.at.bearings[0])
        return rate_pair(
            self.brief, self.number, self.now.bearing, {**loads, "speed": self.speed}, span
        )

    @cached_property
    def pairs(self) -> list[Sheet]:
        """The bearings, rated in each sense."""
        return [self._rate_pair(loads) for loads in self._bearing_loads]

    @property
    def bearing_sense(self) -> int:
        """The sense in which the bearings last less."""
        lives = [pair.get("life") or pair["static_safety_factor"] for pair in self.pairs]
        return int(bool(lives[-1] < lives[0]))

    def bearing_sheet(self) -> Sheet:
        """The bearings in both senses on one sheet, with the worse sense worked out."""
        worse, other = (
            self._bearing_loads[self.bearing_sense],
            self._bearing_loads[self.bearing_sense - 1],
        )
        if other == worse:
            return self.pairs[0]
        thrust = other["axial_force"] or (0 if worse["axial_force"] else None)
        return self._rate_pair(
            {
                **worse,
                "opposite_radial_forces": other["radial_forces"],
                "opposite_axial_force": thrust,
            }
        )

    def required_rating(self) -> float:
        """The dynamic load rating that this bearing would need; zero where no life is found."""
        if self._supports_cross:
            return 0.0
        found = (
            pair.get(f"bearing.{n}.required_dynamic_load_rating")
            for pair in self.pairs
            for n in (1, 2)
        )
        return max((float(rating.si) for rating in found if rating), default=0.0)

    def bearing_fault(self) -> Cause | None:
        if self._supports_cross:
            return Cause(message("supports_cross"))
        return next(filter(None, map(cause_of, self.pairs)), None)

    def strength(self) -> Strength:
        drive, places = (
            self.brief.drive,
            sorted(self._sections(), key=lambda place: place[1]["position"]),
        )
        own = {
            "segments": [
                {"length": _tidy(s.end - s.start), "diameter": s.diameter} for s in self.segments
            ],
            "sections": [section for _, section in places],
            **shaft_steel(self.brief, self.number, self.stack.stages),
            "shaft_steel_catalog": drive.shaft_steel_catalog or None,
            "torque_cycle": "reversed" if drive.reversing else None,
            "overload_factor": drive.overload_factor,
            "required_fatigue_safety_factor": drive.required_fatigue_safety_factor,
            "required_static_safety_factor": drive.required_static_safety_factor,
            "allowable_slope": _SLOPES.get(self.now.bearing.type, _OTHER_SLOPE),
        }
        senses = [self._run({**self._scheme(sense), **own}) for sense in self.senses]
        return Strength(senses, [place for place, _ in places], own)

    def shaft_sheet(self, strength: Strength) -> Sheet:
        """The shaft in both senses on one sheet, with the worse sense worked out."""
        first, last = strength.senses[0], strength.senses[-1]
        moments = [f"section.{n}.equivalent_moment" for n in range(1, len(strength.places) + 1)]
        mirrored = not first["axial_reaction"].si and all(
            first[name] == last[name] for name in moments
        )
        if first is last or mirrored:
            return first
        other = self._scheme(1 - strength.worse_sense)
        opposite = {
            "opposite_loads": other["loads"],
            "opposite_axial_support": other["axial_support"] or 1,
        }
        return self._run({**self._scheme(strength.worse_sense), **strength.inputs, **opposite})

    def _run(self, inputs: Mapping[str, Any], kind: Kind[Any] = shaft) -> Sheet:
        try:
            return self.brief.workshop.run(kind, inputs)
        except Refusal as refusal:
            if refusal.field in ("material", "hardness"):
                raise refusal.within(f"shaft.{self.number}") from None
            if refusal.field.startswith("shaft_steel_catalog"):
                raise
            raise self.brief.too_much(
                "no_shaft", number=self.number, reason=refusal.message
            ) from None

    def _sections(self) -> Iterator[tuple[str, dict[str, Any]]]:
        x, number, half = self._x, self.number, self.now.bearing.width / 2
        for n, (grip, station, carries) in enumerate(self.grips()):
            section: dict[str, Any] = {
                "position": x(station),
                "allowable_deflection": self._sag(number - (n == 0)),
            }
            if carries:
                section |= _keyways(grip) if grip.key_count else _notch("spline")
            if grip.on_end:
                end = next(
                    segment for segment in self.segments if segment.start < station < segment.end
                )
                shoulder = end.end if end is self.segments[0] else end.start
                yield "end", {"position": x(shoulder), "fillet_radius": _tidy(0.03 * end.diameter)}
            elif grip.key_count or not carries:
                section["press_fit"] = True
            yield "end" if grip.on_end else "hub", section
        overhung = self.brief.layout[number] == "bevel"
        first, second = self.at.bearings
        for station in (first, first + half, second + half if overhung else second - half, second):
            yield "seat", {"position": x(station), "bearing_seat": True}
        if number in self.brief.layout.closed:
            notch = _notch("worm" if self.brief.layout[number] == "worm" else "teeth")
            yield (
                "teeth",
                {
                    "position": x(self.at.driver[0]),
                    **notch,
                    "allowable_deflection": self._sag(number),
                },
            )
            # Where the teeth end, the thinner of the core and the body takes nearly the same
            # moment.
            for left, right in pairwise(self.segments):
                if {left.role, right.role} in ({"body", "teeth"}, {"body", "neck"}):
                    body, core = (left, right) if left.role == "body" else (right, left)
                    if core.diameter > body.diameter + 1e-6:
                        yield (
                            "hub",
                            {"position": x(left.end), "fillet_radius": _tidy(0.03 * body.diameter)},
                        )
                    else:
                        yield "teeth", {"position": x(left.end), **notch}

    def _sag(self, stage: int) -> float | None:
        """The deflection allowed at a gear of this stage. A worm has its own kind's limit."""
        sized = self.stack.stages.get(stage)
        if (
            not sized
            or sized.element not in _GEARS
            or (sized.element == "worm" and stage == self.number)
        ):
            return None
        return _tidy(_DEFLECTION_PER_MODULE * sized.mm("module"))
