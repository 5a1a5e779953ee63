"""A shaft from end to end: its diameters, and the moments and the elastic line between the
sections.
"""

import math
from collections.abc import Sequence
from itertools import accumulate

from drivewright.elements.shafts.beam import NEAR
from drivewright.elements.shafts.curves import Bending, Grid
from drivewright.elements.shafts.inputs import Segment, Shaft
from drivewright.elements.shafts.statics import Statics


def bore_of(segment: Segment) -> float:
    return segment.bore.si if segment.bore else 0.0


def area_of(segment: Segment) -> float:
    return float(math.pi * (segment.diameter.si**2 - bore_of(segment) ** 2) / 4)


def inertia_of(segment: Segment) -> float:
    return float(math.pi * (segment.diameter.si**4 - bore_of(segment) ** 4) / 64)


class Profile:
    """Its functions take a piece of `grid` and a distance along it, and return SI floats."""

    def __init__(self, shaft: Shaft, statics: Statics, places: Sequence[float]) -> None:
        self.shaft, self.statics = shaft, statics
        self.ends = list(accumulate((segment.length.si for segment in shaft.segments), initial=0.0))
        spread_ends = [
            at.si for spread in shaft.distributed_loads for at in (spread.start, spread.end)
        ]
        loaded = [
            at.si for at in (*shaft.supports, *(load.position for load in shaft.loads))
        ] + spread_ends
        self.grid = grid = Grid([*loaded, *(self.ends if shaft.segments else places)])
        firsts = [grid.knot(end) for end in self.ends]
        self.segments = [
            segment
            for n, segment in enumerate(shaft.segments)
            for _ in range(firsts[n], firsts[n + 1])
        ]  # one for each piece
        if shaft.segments:  # a place within rounding of the far end may add a sliver
            self.segments += [shaft.segments[-1]] * (len(grid.lengths) - len(self.segments))
        self.rigidities = [
            shaft.elastic_modulus.si * inertia_of(segment) for segment in self.segments
        ]
        self.xy = Bending(statics.xy, grid, self.rigidities)
        self.xz = Bending(statics.xz, grid, self.rigidities)
        self.undirected = [
            Bending(beam, grid, self.rigidities) for beam in statics.undirected.values()
        ]
        self.torques = grid.running_sum((torque.si, at.si) for torque, at in statics.torques)
        # Every moment diagram is made of straight lines.
        self.straight = not shaft.distributed_loads
        self._torque_weight = 1.0 if shaft.strength_theory == "tresca" else math.sqrt(0.75)

    def segments_at(self, x: float) -> list[Segment]:
        """The segment at `x`, or at a step both, the thinner first."""
        spans = zip(self.shaft.segments, self.ends, self.ends[1:], strict=False)
        found = [
            segment for segment, start, end in spans if start - 2 * NEAR <= x <= end + 2 * NEAR
        ]
        return sorted(found, key=lambda segment: (segment.diameter.si, -bore_of(segment)))

    def moment(self, piece: int, t: float) -> float:
        moment = math.hypot(self.xy.moment(piece, t), self.xz.moment(piece, t))
        for plane in self.undirected:
            moment += abs(plane.moment(piece, t))
        return moment

    def torque(self, piece: int, t: float) -> float:
        return abs(self.torques[piece])

    def equivalent_moment(self, piece: int, t: float) -> float:
        return self.combined(self.moment(piece, t), self.torques[piece])

    def combined(self, moment: float, torque: float) -> float:
        return math.hypot(moment, self._torque_weight * torque)

    def deflection(self, piece: int, t: float) -> float:
        deflection = math.hypot(self.xy.deflection(piece, t), self.xz.deflection(piece, t))
        for plane in self.undirected:
            deflection += abs(plane.deflection(piece, t))
        return deflection

    def slope(self, piece: int, t: float) -> float:
        slope = math.hypot(self.xy.slope(piece, t), self.xz.slope(piece, t))
        for plane in self.undirected:
            slope += abs(plane.slope(piece, t))
        return slope

    def deflection_at(self, x: float) -> float:
        return self.deflection(*self.grid.locate(x))

    def slope_at(self, x: float) -> float:
        return self.slope(*self.grid.locate(x))
