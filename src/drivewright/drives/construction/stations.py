"""Places along one shaft, in millimetres."""

from dataclasses import dataclass, field

from drivewright.drives.model import Role, Segment
from drivewright.drives.model.mounting import Ring
from drivewright.geometry.tolerance import exceeds, tidy
from drivewright.geometry.vectors import ZERO, Vector


@dataclass
class Stations:
    """They are measured from `datum`. `driver` holds the driver's centre, or the machine's hubs.

    `walls` are the inner faces of its two bosses. Its wheel comes on from the `sleeve_side`.
    """

    walls: tuple[float, float] = (0.0, 0.0)
    bearings: tuple[float, float] = (0.0, 0.0)  # their middles
    widths: tuple[float, float] = (0.0, 0.0)  # of the bearing, or the pair, at each
    least_span: float = 0.0  # between the middles, that leaves room for all else
    driven: float = 0.0
    driver: tuple[float, ...] = ()
    sleeve_side: int = -1
    end_side: int = 0
    segments: list[Segment] = field(default_factory=list)
    rings: list[Ring] = field(default_factory=list)
    datum: Vector = ZERO
    flow: int = 1  # along the axis, the way in which the power passes the shaft's end

    @property
    def span(self) -> float:
        return tidy(self.bearings[1] - self.bearings[0])

    def tip(self, side: int) -> float:
        """Where the shaft ends so far."""
        return self.segments[-1].end if side > 0 else self.segments[0].start

    def face(self, which: int, side: int) -> float:
        """On this `side` of the bearings that stand at the side `which`."""
        return self.bearings[which > 0] + side * self.widths[which > 0] / 2

    def begin(self, role: Role, start: float, end: float, diameter: float) -> None:
        self.segments = [Segment(role, tidy(min(start, end)), tidy(max(start, end)), diameter)]

    def extend(self, side: int, role: Role, to: float, diameter: float) -> None:
        """Add a step on this side, if the shaft does not yet reach `to`."""
        tip, to = self.tip(side), tidy(to)
        if exceeds(side * to, side * tip):
            last = self.segments[-1 if side > 0 else 0]
            if (last.role, last.diameter) == (role, diameter):
                self.segments.remove(last)
                tip = last.start if side > 0 else last.end
            segment = Segment(role, min(tip, to), max(tip, to), diameter)
            self.segments.insert(len(self.segments) if side > 0 else 0, segment)
