"""One assembly of a linkage: chosen at the studied crank angle, then followed as far as the crank
can turn.
"""

import math
from dataclasses import dataclass, field

import numpy as np

from drivewright.mechanisms.dyads import DYADS, RRR, Dyad
from drivewright.mechanisms.higher_groups import HigherGroup, Track
from drivewright.mechanisms.linkage import FRAME, Linkage
from drivewright.mechanisms.poses import (
    Motion,
    Pose,
    Poses,
    at_rest,
    mapped,
    picked,
    spread,
    travel,
)
from drivewright.mechanisms.search import boundary, lowest
from drivewright.mechanisms.structure import Group, Structure
from drivewright.sheet import Message, Named, Refusal, constant, message
from drivewright.sheet.value import Numeric, is_array

TURN = 2 * math.pi
STEPS = 3600  # to a turn
MOST_TURNS = 8  # of a cycle: each group with an odd number of change points doubles it
_FLAT = 1e-9  # a dyad's margin that counts as zero
_NEARLY_FLAT = 1e-4
_INSIDE = 1e-6  # rad; how near to a limit position the linkage is still solved
_BLOCK = 4096  # positions solved at once, so that the arrays stay in the processor's cache

# At a change point the closed forms give 0/0, so the motion there is interpolated from both sides.
_BRIDGE = 0.01  # rad
_NODES = np.array([-3.0, -2.0, -1.0, 1.0, 2.0, 3.0])
_LAGRANGE = np.linalg.inv(np.vander(_NODES))


def degrees(angle: float) -> Named:
    return constant(round(math.degrees(angle), 6) + 0.0, "deg")


@dataclass
class Branch:
    """A dyad's assembly sign.

    It changes only at `flips`, the change points, where that keeps velocities continuous.
    """

    dyad: Dyad
    sign: float
    start: float
    flips: list[float] = field(default_factory=list)

    def solve(self, known: Poses, angles: Numeric) -> Poses:
        if not self.flips:
            return self.dyad.solve(known, self.sign)
        passed = np.searchsorted(self.flips, angles) - np.searchsorted(self.flips, self.start)
        return self.dyad.solve(known, np.where(passed % 2, -self.sign, self.sign))


class Assembly:
    """Poses hold derivatives by the crank angle.

    Without `explore` only the studied position may be asked for.

    `flat` is the singular crank angle that the hints describe, if the linkage is assembled beside
    it instead.
    """

    def __init__(
        self,
        linkage: Linkage,
        structure: Structure,
        angle: float,
        explore: bool = True,
        flat: float | None = None,
    ) -> None:
        self.linkage = linkage
        self.structure = structure
        self.angle = angle
        self.flat = flat
        self.low, self.high = -math.inf, math.inf
        self.jammed: dict[str, Group] = {}  # the group that stops the crank at "low" and at "high"
        self.period = TURN
        self.change_points: list[float] = []
        self.nearly_flat: list[float] = []
        self.branches: dict[Group, Branch | Track] = {}
        with np.errstate(all="ignore"):
            for group in structure.groups:
                known = self.position(angle)
                if group.is_dyad:
                    branch = self._assemble_dyad(DYADS[group.pattern](linkage, group), known)
                    if explore:
                        self._explore_dyad(branch)
                    self.branches[group] = branch
                else:
                    track = self._assemble_higher(HigherGroup(linkage, group), known)
                    if explore:
                        self._explore_higher(track)
                    self.branches[group] = track
                if self.period > MOST_TURNS * TURN:
                    raise Refusal("links", "cycle_too_long", most=MOST_TURNS)

    @property
    def full_rotation(self) -> bool:
        return not self.jammed

    def reach(self) -> tuple[float, float]:
        """The crank angles of one cycle, or those just short of the limits."""
        if self.full_rotation:
            return self.angle, self.angle + self.period
        return min(self.low + _INSIDE, self.angle), max(self.high - _INSIDE, self.angle)

    # Solving

    def position(self, angle: float) -> Poses:
        return picked(self.poses(np.array([angle])), 0)

    def poses(self, angles: Numeric) -> Poses:
        with np.errstate(all="ignore"):
            return self._bridged(angles) if self.change_points else self._solve(angles)

    def points(self, angles: Numeric, speed: float = 1.0) -> dict[str, Motion]:
        """The motion of every moving point at a constant crank speed, in time and memory linear in
        the angles.
        """
        bodies, owners = self.linkage.bodies, dict[str, str]()
        for body in self.structure.order:
            owners |= {point: body for point in bodies[body].points if point not in owners}
        owners = {point: body for point, body in owners.items() if body != FRAME}
        table = np.empty((len(owners), 3, len(angles)), complex)
        for start in range(0, len(angles), _BLOCK):
            poses = self.poses(angles[start : start + _BLOCK])
            for rows, (point, body) in zip(table, owners.items(), strict=True):
                for order, numbers in enumerate(poses[body].point(bodies[body].points[point])):
                    np.multiply(numbers, speed**order, out=rows[order, start : start + _BLOCK])
        return {point: Motion(*rows) for point, rows in zip(owners, table, strict=True)}

    def _solve(self, angles: Numeric) -> Poses:
        axis = np.empty(len(angles), complex)
        axis.real, axis.imag = np.cos(angles), np.sin(angles)
        pivot = self.linkage.bodies[FRAME].points[self.structure.pivot.point]
        poses = at_rest() | {self.linkage.crank: Pose(0j, Motion(pivot, 0j, 0j), axis, 1.0, 0.0)}
        for branch in self.branches.values():
            poses |= branch.solve(poses, angles)
        return poses

    def _bridged(self, angles: Numeric) -> Poses:
        if self.full_rotation:
            angles = self.angle + (angles - self.angle) % self.period
        centers = np.array(self.change_points)
        centers = centers[np.searchsorted((centers[1:] + centers[:-1]) / 2, angles)]
        width = np.minimum(_BRIDGE, np.minimum(centers - self.low, self.high - centers) / 8)
        near = abs(angles - centers) < width
        if not near.any():
            return self._solve(angles)
        centers, width = centers[near, None], width[near, None]
        weights = np.vander((angles[near] - centers[:, 0]) / width[:, 0], len(_NODES)) @ _LAGRANGE
        far = angles[~near]

        def joined(numbers: Numeric) -> Numeric:
            whole = np.empty(len(angles), numbers.dtype)
            whole[~near] = numbers[: len(far)]
            whole[near] = (numbers[len(far) :].reshape(weights.shape) * weights).sum(axis=1)
            return whole

        return mapped(
            self._solve(np.concatenate([far, (centers + width * _NODES).ravel()])), joined
        )

    # Choosing the assembly

    def _distance_from_hints(self, known: Poses, poses: Poses) -> Numeric:
        bodies, hints = self.linkage.bodies, self.linkage.hints
        fixed = {point for body in known for point in bodies[body].points}
        places = {
            p: pose.place(local)
            for link, pose in poses.items()
            for p, local in bodies[link].points.items()
        }
        return sum(
            abs(place - hints[p]) ** 2
            for p, place in places.items()
            if p in hints and p not in fixed
        )

    def _assemble_dyad(self, dyad: Dyad, known: Poses) -> Branch:
        margin, links = dyad.margin(known), list(dyad.group.links)
        if abs(margin) <= _FLAT or (dyad.two_ways and margin < 0):
            angles = np.linspace(*self.reach(), STEPS + 1)
            margins = spread(dyad.margin(self.poses(angles)), angles)
            if margin < -_FLAT:
                raise self._apart(dyad.group, dyad.gap(known), angles, margins > 0)
            if (abs(margins) > _FLAT).any():
                raise Refusal("crank_angle", "singular", links=links)
            if dyad.two_ways:
                raise Refusal("links", "always_singular", links=links)
            raise Refusal("sliders", "parallel_guides", links=links)
        if not dyad.two_ways:
            return Branch(dyad, math.copysign(1, margin), self.angle)
        ways = [dyad.solve(known, sign) for sign in (1.0, -1.0)]
        one, other = (self._distance_from_hints(known, way) for way in ways)
        if parallelogram := self._parallelogram(dyad, ways, min(one, other)):
            return parallelogram
        if abs(one - other) <= 1e-9 * self.linkage.size**2:
            if (slot := dyad.middle.slider) is None:
                local = self.linkage.bodies[dyad.one].points[dyad.middle.point]
                first, second = (_coordinates(way[dyad.one].place(local)) for way in ways)
                raise Refusal(
                    "near",
                    "two_assemblies",
                    links=links,
                    point=dyad.middle.point,
                    one=first,
                    other=second,
                )
            one, other = (-travel(slot, way).r for way in ways)
        return Branch(dyad, 1.0 if one < other else -1.0, self.angle)

    def _parallelogram(self, dyad: Dyad, ways: list[Poses], nearest: float) -> Branch | None:
        """The way in which a link does not turn, unless the hints fit some way better than the flat
        position.
        """
        if self.flat is None or not isinstance(dyad, RRR):
            return None
        for sign, way in zip((1.0, -1.0), ways, strict=True):
            if any(abs(pose.speed) + abs(pose.acceleration) < 1e-6 for pose in way.values()):
                known = self.position(self.flat + math.copysign(_BRIDGE, self.angle - self.flat))
                if self._distance_from_hints(known, dyad.solve(known, sign)) <= nearest:
                    return Branch(dyad, sign, self.angle)
        return None

    def _assemble_higher(self, solver: HigherGroup, known: Poses) -> Track:
        group, size = solver.group, self.linkage.size
        unhinted = [
            pair.point
            for pair in group.inner
            if not pair.slider and pair.point not in self.linkage.hints
        ]
        moving = [point for link in group.links for point in self.linkage.bodies[link].points]
        if not self.linkage.hints.keys() & moving:
            unhinted = unhinted or moving
        if unhinted:
            raise Refusal(
                "near",
                "hints_needed",
                links=list(group.links),
                points=list(dict.fromkeys(unhinted)),
            )
        guesses = solver.guesses(known, 64)
        states, gaps = solver.settle(known, guesses)
        if not (closed := gaps < 1e-9 * size).any():
            angles = np.linspace(*self.reach(), 181)
            _, left = solver.settle(
                self.poses(np.repeat(angles, 4)), np.tile(guesses[::16], (len(angles), 1))
            )
            raise self._apart(
                group,
                float(np.nanmin(gaps)),
                angles,
                (left < 1e-9 * size).reshape(-1, 4).any(axis=1),
            )
        states = states[closed]
        state = states[np.argmin(self._distance_from_hints(known, solver.poses(states)))]
        if (
            solver.is_singular(known, state)
            or (knot := solver.knot(known, self.angle, state)) is None
        ):
            raise Refusal("crank_angle", "singular", links=list(group.links))
        return Track(solver, [knot])

    def _apart(self, group: Group, gap: float, angles: Numeric, closes: Numeric) -> Refusal:
        edges = np.flatnonzero(np.diff(np.concatenate([[0], closes, [0]]))).reshape(-1, 2)
        spans = []
        for first, after in edges[:6]:
            shift = TURN * math.floor((angles[first] + angles[after - 1]) / 2 / TURN + 0.25)
            low, high = (
                constant(round(math.degrees(angles[k] - shift), 1), "deg")
                for k in (first, after - 1)
            )
            spans.append(message("span", low=low, high=high))
        key = "apart_here" if spans else "apart_everywhere"
        return Refusal(
            "links", key, links=list(group.links), gap=constant(1000 * gap, "mm"), spans=spans
        )

    # Following it round

    def _stop(self, group: Group, side: str, angle: float) -> None:
        self.jammed[side] = group
        self.low, self.high = (angle, self.high) if side == "low" else (self.low, angle)

    def _repeated(self, angles: list[float], period: float | None) -> list[float]:
        if period is None:
            return sorted(angles)
        count = math.ceil(2 * MOST_TURNS * TURN / period)
        return sorted(angle + k * period for angle in angles for k in range(-count, count + 1))

    def _explore_dyad(self, branch: Branch) -> None:
        dyad = branch.dyad
        period = self.period if self.full_rotation else None

        def margin(angles: Numeric) -> Numeric:
            value = dyad.margin(self.poses(angles)) * (1 if dyad.two_ways else branch.sign)
            return value if is_array(value) else spread(value, angles)

        low, high = self.reach()
        count = STEPS * max(1, round((high - low) / TURN))
        step = (high - low) / count
        angles = low + step * np.arange(-1 if period else 0, count + 1)
        values = margin(angles)
        blocked, flips = list(angles[~(values >= -_FLAT)]), []
        # A margin may dip to zero between two angles of the grid, so each dip that could is looked
        # into.
        before = values[:-2]
        middle = values[1:-1]
        after = values[2:]
        dips = (middle <= before) & (middle < after) & (middle >= -_FLAT)
        for k in np.flatnonzero(dips & (middle <= before + after - 2 * middle + _NEARLY_FLAT))[:64]:
            angle, least = lowest(margin, angles[k], angles[k + 2])
            if least > _FLAT:
                self.nearly_flat += [angle] * (least < _NEARLY_FLAT and dyad.two_ways)
            elif least >= -_FLAT and dyad.two_ways:
                flips.append(angle)
            else:
                blocked.append(angle)
        if period and blocked:
            blocked = [angle + shift for angle in blocked for shift in (-period, 0)]
        if above := [angle for angle in blocked if angle > self.angle]:
            self._stop(
                dyad.group,
                "high",
                boundary(margin, max(min(above) - 2 * step, self.angle), min(above)),
            )
        if below := [angle for angle in blocked if angle < self.angle]:
            self._stop(
                dyad.group,
                "low",
                boundary(margin, min(max(below) + 2 * step, self.angle), max(below)),
            )
        branch.flips = self._repeated(flips, period)
        self.change_points = sorted(self.change_points + branch.flips)
        if self.full_rotation and len(flips) % 2:
            self.period *= 2

    def _explore_higher(self, track: Track) -> None:
        solver, start = track.solver, track.knots[0]
        low, high = self.reach()
        if self.full_rotation:
            low = self.angle - MOST_TURNS * TURN
            for turns in range(1, MOST_TURNS + 2):
                high = self.angle + turns * self.period
                track.knots += solver.follow(self.position, track.knots[-1], high)[1:]
                if track.knots[-1].angle != high:
                    break
                if solver.same(track.knots[-1].state, start.state) or turns > MOST_TURNS:
                    track.period = self.period = turns * self.period
                    break
        else:
            track.knots = solver.follow(self.position, start, high)
        if track.period is None:
            track.knots[:1] = solver.follow(self.position, start, low)[::-1]
            for side, end, wanted in (
                ("low", track.knots[0], low),
                ("high", track.knots[-1], high),
            ):
                if end.angle != wanted or math.isinf(getattr(self, side)):
                    self._stop(solver.group, side, end.angle)
        self.change_points = sorted(
            self.change_points + self._repeated(track.change_points(), track.period)
        )


def _coordinates(place: complex) -> Message:
    x, y = (constant(round(1000 * part, 1) + 0.0, "mm") for part in (place.real, place.imag))
    return message("coordinates", x=x, y=y)
