"""Places along one shaft, in millimetres, and the walls that they keep clear of."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from drivewright.drives.model import Role, Segment
from drivewright.geometry.tolerance import exceeds
from drivewright.geometry.vectors import ZERO, Vector

SETBACK = 5.0  # from a wall's inner face to a bearing's
BOSS_PAST_BEARING = 15.0  # its cap, one wall thick, lies beyond that


@dataclass(frozen=True, kw_only=True)
class Walls:
    """The wall's thickness, the gaps that follow from it, and how far the joint flange stands out
    of it.
    """

    thickness: float
    face_gap: float
    wheel_gap: float
    flange: float


@dataclass
class Stations:
    """They are measured from `datum`. `driver` holds the driver's centre, or the machine's hubs."""

    bearings: tuple[float, float] = (0.0, 0.0)  # their middles
    least_span: float = 0.0  # between those, that leaves room for all else
    driven: float = 0.0
    driver: tuple[float, ...] = ()
    segments: list[Segment] = field(default_factory=list)
    datum: Vector = ZERO
    flow: int = 1  # along the axis, the way in which the power passes the shaft's end

    def turn(self, start: float, cuts: Iterable[tuple[Role, float, float]]) -> None:
        """Lay the segments from `start`. Each cut gives a role, where it ends, and its diameter."""
        self.segments = []
        for role, end, diameter in cuts:
            if exceeds(end, start):
                self.segments.append(Segment(role, start, end, diameter))
                start = end

    def add_end(self, side: int, run: float, length: float, diameter: float) -> float:
        """Lengthen the seat on this side by `run`, and add an end. Returns its shoulder."""
        if side > 0:
            seat = self.segments.pop()
            shoulder = seat.end + run
            end = Segment("end", shoulder, shoulder + length, diameter)
            self.segments += [replace(seat, end=shoulder), end]
        else:
            seat = self.segments.pop(0)
            shoulder = seat.start - run
            end = Segment("end", shoulder - length, shoulder, diameter)
            self.segments[:0] = [end, replace(seat, start=shoulder)]
        return shoulder
