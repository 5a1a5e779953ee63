"""The five dyads in closed form. `sign` chooses between a dyad's two assemblies."""

from abc import ABC, abstractmethod

import numpy as np

from drivewright.mechanisms.linkage import Linkage
from drivewright.mechanisms.poses import Motion, Pose, Poses, cross, dot
from drivewright.mechanisms.structure import Group, Pair
from drivewright.sheet import Refusal
from drivewright.sheet.value import Numeric


class _Basis:
    """Solves x·p + y·q = b for the real x and y."""

    def __init__(self, p: Numeric, q: Numeric) -> None:
        self._p, self._q = p.conjugate(), q.conjugate()
        self._inverse = np.divide(1.0, (self._p * q).imag)

    def __call__(self, b: Numeric) -> tuple[Numeric, Numeric]:
        return -(self._q * b).imag * self._inverse, (self._p * b).imag * self._inverse


class _Rail:
    """A slider as either of its bodies sees it: the mover's point p is at `base + turn·p + t·along`
    in the holder.
    """

    def __init__(self, pair: Pair, mover: str) -> None:
        assert pair.slider is not None
        origin, direction = pair.slider.origin, pair.slider.direction
        self.holder = pair.other(mover)
        if mover == pair.slider.link:
            self.base = origin
            self.turn = direction
            self.along = direction
        else:
            self.base = -origin / direction
            self.turn = 1 / direction
            self.along = 1 + 0j

    def held(self, local: complex) -> complex:
        return self.base + self.turn * local

    def line(self, poses: Poses, local: complex) -> tuple[Numeric, Numeric]:
        """A point and the direction of the line on which the mover's point runs."""
        holder = poses[self.holder]
        return holder.place(self.held(local)), holder.axis * self.along

    def mover(self, holder: Pose, anchor: complex, motion: Motion) -> Pose:
        return Pose(anchor, motion, holder.axis * self.turn, holder.speed, holder.acceleration)


def _coriolis(guide: Pose, sliding: Numeric) -> Numeric:
    return 0j if guide.translates else 2j * guide.speed * sliding


def _sliding(
    guide: Pose, place: Numeric, u: Numeric, rate: Numeric, acceleration: Numeric
) -> Motion:
    carried = guide.under(place)
    return Motion(
        place, carried.v + rate * u, carried.a + acceleration * u + _coriolis(guide, rate * u)
    )


def _square(z: Numeric) -> Numeric:
    return z.real**2 + z.imag**2


def _acute(a: Numeric, b: Numeric) -> Numeric:
    """The angle between two lines."""
    return np.arctan2(abs(cross(a, b)), abs(dot(a, b)))


class Dyad(ABC):
    two_ways = True

    def __init__(self, linkage: Linkage, group: Group) -> None:
        self.linkage, self.group = linkage, group
        self.start, self.middle, self.end = group.pairs
        self.one = group.own(self.start)
        self.two = group.own(self.end)
        self._prepare()

    def _local(self, link: str, pair: Pair) -> complex:
        return self.linkage.bodies[link].points[pair.point]

    def _span(self, poses: Poses) -> Numeric:
        return self._pin(poses, self.end).r - self._pin(poses, self.start).r

    def _pin(self, poses: Poses, pair: Pair) -> Motion:
        return poses[pair.first].point(self._local(pair.first, pair))

    def _rod(self, link: str, outer: Pair) -> complex:
        """From the outer hinge to the inner one, in the link's axes."""
        rod = self._local(link, self.middle) - self._local(link, outer)
        if abs(rod) < 1e-9 * self.linkage.size:
            raise Refusal(
                f"links.{link}", "hinges_coincide", points=[outer.point, self.middle.point]
            )
        return rod

    @abstractmethod
    def _prepare(self) -> None: ...

    @abstractmethod
    def margin(self, poses: Poses) -> Numeric:
        """A pure number, zero where the dyad is singular.

        With two assemblies it is negative where there is none.
        """

    def gap(self, poses: Poses) -> float:
        """By how much the links fail to meet."""
        return 0.0

    @abstractmethod
    def solve(self, poses: Poses, sign: Numeric) -> Poses: ...

    @abstractmethod
    def pressure_angle(self, poses: Poses) -> Numeric: ...


class RRR(Dyad):
    def _prepare(self) -> None:
        self.rods = self._rod(self.one, self.start), self._rod(self.two, self.end)
        self.l1, self.l2 = map(abs, self.rods)

    def _discriminant(self, span_squared: Numeric) -> Numeric:
        return (span_squared - (self.l1 - self.l2) ** 2) * ((self.l1 + self.l2) ** 2 - span_squared)

    def margin(self, poses: Poses) -> Numeric:
        return self._discriminant(_square(self._span(poses))) / (2 * self.l1 * self.l2) ** 2

    def gap(self, poses: Poses) -> float:
        span = abs(self._span(poses))
        return float(max(span - self.l1 - self.l2, abs(self.l1 - self.l2) - span))

    def solve(self, poses: Poses, sign: Numeric) -> Poses:
        a = self._pin(poses, self.start)
        c = self._pin(poses, self.end)
        d = c.r - a.r
        d2 = _square(d)
        r1 = (
            d
            * (0.5 / d2)
            * (self.l1**2 - self.l2**2 + d2 + 1j * sign * np.sqrt(self._discriminant(d2)))
        )
        r2 = r1 - d
        resolve = _Basis(1j * r1, -1j * r2)
        w1, w2 = resolve(c.v - a.v)
        e1, e2 = resolve(c.a - a.a + w1**2 * r1 - w2**2 * r2)
        return {
            self.one: Pose(self._local(self.one, self.start), a, r1 * (1 / self.rods[0]), w1, e1),
            self.two: Pose(self._local(self.two, self.end), c, r2 * (1 / self.rods[1]), w2, e2),
        }

    def pressure_angle(self, poses: Poses) -> Numeric:
        return _acute(poses[self.one].axis * self.rods[0], 1j * poses[self.two].axis * self.rods[1])


class RRP(Dyad):
    def _prepare(self) -> None:
        self.rod = self._rod(self.one, self.start)
        self.rail = _Rail(self.end, self.two)
        self.hinge = self._local(self.two, self.middle)

    def _height(self, poses: Poses) -> Numeric:
        q, u = self.rail.line(poses, self.hinge)
        return cross(u, self._pin(poses, self.start).r - q)

    def margin(self, poses: Poses) -> Numeric:
        return 1 - (self._height(poses) / abs(self.rod)) ** 2

    def gap(self, poses: Poses) -> float:
        return float(abs(self._height(poses)) - abs(self.rod))

    def solve(self, poses: Poses, sign: Numeric) -> Poses:
        a = self._pin(poses, self.start)
        guide = poses[self.rail.holder]
        height, u = self._height(poses), guide.axis * self.rail.along
        r1 = (sign * np.sqrt(abs(self.rod) ** 2 - height**2) - 1j * height) * u
        carried, resolve = guide.under(a.r + r1), _Basis(1j * r1, -u)
        w1, rate = resolve(carried.v - a.v)
        sliding = rate * u
        transport = carried.a + _coriolis(guide, sliding)
        e1, acceleration = resolve(transport - a.a + w1**2 * r1)
        b = Motion(carried.r, carried.v + sliding, transport + acceleration * u)
        return {
            self.one: Pose(self._local(self.one, self.middle), b, r1 * (1 / self.rod), w1, e1),
            self.two: self.rail.mover(guide, self.hinge, b),
        }

    def pressure_angle(self, poses: Poses) -> Numeric:
        return _acute(
            poses[self.one].axis * self.rod, poses[self.rail.holder].axis * self.rail.along
        )


class RPR(Dyad):
    def _prepare(self) -> None:
        self.rail = _Rail(self.middle, self.two)
        self.hinges = self._local(self.one, self.start), self._local(self.two, self.end)
        self.offset = cross(self.rail.along, self.rail.held(self.hinges[1]) - self.hinges[0])

    def margin(self, poses: Poses) -> Numeric:
        return (_square(self._span(poses)) - self.offset**2) / self.linkage.size**2

    def gap(self, poses: Poses) -> float:
        return float(abs(self.offset) - abs(self._span(poses)))

    def solve(self, poses: Poses, sign: Numeric) -> Poses:
        a = self._pin(poses, self.start)
        c = self._pin(poses, self.end)
        d = c.r - a.r
        u = d / (sign * np.sqrt(_square(d) - self.offset**2) + 1j * self.offset)
        resolve = _Basis(1j * d, u)
        w, rate = resolve(c.v - a.v)
        e, _ = resolve(c.a - a.a + w**2 * d - 2j * (w * rate) * u)
        one = Pose(self.hinges[0], a, u * (1 / self.rail.along), w, e)
        return {self.one: one, self.two: self.rail.mover(one, self.hinges[1], c)}

    def pressure_angle(self, poses: Poses) -> Numeric:
        return (
            _acute(self._span(poses), poses[self.one].axis * self.rail.along)
            if self.offset
            else 0.0
        )


class _TwoSliders(Dyad):
    two_ways = False

    @abstractmethod
    def _directions(self, poses: Poses) -> tuple[Numeric, Numeric]: ...

    def margin(self, poses: Poses) -> Numeric:
        return cross(*self._directions(poses))

    def pressure_angle(self, poses: Poses) -> Numeric:
        u1, u2 = self._directions(poses)
        return _acute(u1, 1j * u2)


class PRP(_TwoSliders):
    def _prepare(self) -> None:
        self.rails = _Rail(self.start, self.one), _Rail(self.end, self.two)
        self.hinges = self._local(self.one, self.middle), self._local(self.two, self.middle)

    def _directions(self, poses: Poses) -> tuple[Numeric, Numeric]:
        u1, u2 = (poses[rail.holder].axis * rail.along for rail in self.rails)
        return u1, u2

    def solve(self, poses: Poses, sign: Numeric) -> Poses:
        (q1, u1), (q2, u2) = (
            rail.line(poses, hinge) for rail, hinge in zip(self.rails, self.hinges, strict=True)
        )
        g, h = (poses[rail.holder] for rail in self.rails)
        resolve = _Basis(u1, -u2)
        place = q1 + resolve(q2 - q1)[0] * u1
        on_g, on_h = g.under(place), h.under(place)
        rate1, rate2 = resolve(on_h.v - on_g.v)
        acceleration, _ = resolve(
            on_h.a - on_g.a + _coriolis(h, rate2 * u2) - _coriolis(g, rate1 * u1)
        )
        b = _sliding(g, place, u1, rate1, acceleration)
        return {
            self.one: self.rails[0].mover(g, self.hinges[0], b),
            self.two: self.rails[1].mover(h, self.hinges[1], b),
        }


class RPP(_TwoSliders):
    def _prepare(self) -> None:
        self.slot = _Rail(self.middle, self.one)
        self.rail = _Rail(self.end, self.two)
        self.hinge = self._local(self.one, self.start)

    def _directions(self, poses: Poses) -> tuple[Numeric, Numeric]:
        axis = poses[self.rail.holder].axis
        return axis * self.rail.turn * self.slot.along, axis * self.rail.along

    def solve(self, poses: Poses, sign: Numeric) -> Poses:
        a = self._pin(poses, self.start)
        guide = poses[self.rail.holder]
        anchor = self.slot.held(self.hinge)
        (u1, u2) = self._directions(poses)
        q = self.rail.line(poses, anchor)[0]
        resolve, carried = _Basis(u1, u2), guide.under(a.r)
        _, t = resolve(a.r - q)
        _, rate = resolve(a.v - carried.v)
        _, acceleration = resolve(a.a - carried.a - _coriolis(guide, a.v - carried.v))
        yoke = self.rail.mover(guide, anchor, _sliding(guide, q + t * u2, u2, rate, acceleration))
        return {self.one: self.slot.mover(yoke, self.hinge, a), self.two: yoke}


DYADS: dict[str, type[Dyad]] = {"RRR": RRR, "RRP": RRP, "RPR": RPR, "PRP": PRP, "RPP": RPP}
