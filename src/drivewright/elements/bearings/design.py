"""Rated bearings: what a machine may know of them."""

from collections.abc import Iterable
from dataclasses import dataclass

from drivewright.elements.bearings.rating import Endurance
from drivewright.elements.bearings.selection import Bearing
from drivewright.sheet import Value


@dataclass(frozen=True, slots=True, kw_only=True)
class RatedBearing:
    """The user's own bearing may lack its name and sizes, and a catalogue may lack its mass."""

    designation: str
    type: str
    bore: Value | None
    outer_diameter: Value | None
    width: Value | None
    mass: Value | None
    dynamic_load_rating: Value
    endurance: Endurance


def rated_bearing(bearing: Bearing, endurance: Endurance) -> RatedBearing:
    known = bearing.sheet.results
    return RatedBearing(
        designation=known.get("designation", ""),
        type=bearing.type,
        bore=known.get("bore"),
        outer_diameter=known.get("outer_diameter"),
        width=known.get("width"),
        mass=known.get("mass"),
        dynamic_load_rating=known["dynamic_load_rating"],
        endurance=endurance,
    )


@dataclass(frozen=True, slots=True)
class RatedBearings:
    """The two bearings of a shaft, and both again if the opposite sense was rated too."""

    first: RatedBearing
    second: RatedBearing
    opposite: "RatedBearings | None" = None

    @property
    def life(self) -> Value | None:
        return _least(endurance.life for endurance in self._endurances)

    @property
    def static_safety_factor(self) -> Value | None:
        return _least(endurance.static_safety_factor for endurance in self._endurances)

    @property
    def required_rating(self) -> Value | None:
        ratings = filter(None, (endurance.required_rating for endurance in self._endurances))
        return max(ratings, key=lambda rating: rating.si, default=None)

    @property
    def _endurances(self) -> list[Endurance]:
        own = [self.first.endurance, self.second.endurance]
        return own + self.opposite._endurances if self.opposite else own


def _least(values: Iterable[Value | None]) -> Value | None:
    return min(filter(None, values), key=lambda value: value.si, default=None)
