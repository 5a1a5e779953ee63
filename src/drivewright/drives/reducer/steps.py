"""A shaft's three diameters and its bearing: their first values, and how each grows when something
fails.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from drivewright.catalogs import series
from drivewright.drives.design.brief import Brief
from drivewright.drives.design.stages import Sized
from drivewright.drives.design.workshop import Cause, Remedy, cause_of, in_full, write_remedies
from drivewright.drives.reducer.grips import Grip, keyed, splined
from drivewright.drives.reducer.supports import Candidate, candidates, pinned_bearing
from drivewright.elements.shafts.beam import diameter_for_torsion
from drivewright.sheet import (
    Message,
    Plain,
    Reading,
    Refusal,
    Series,
    Sheet,
    Value,
    constant,
    maximum,
    message,
    mm,
    rounded_up,
)

LARGEST_SEAT = 120.0
_HOPELESS = 0.6  # within a type, the factors of the equivalent load never differ by this much
_SIZES = series("normal-sizes")
_SEATS = Series(range(20, 125, 5), "mm")


@dataclass(frozen=True)
class Stepped:
    """A shaft as it stands now. A member that is cut on the shaft has no grip."""

    end: float | None
    seat: float
    body: float
    bearing: Candidate
    driven: Grip | None
    driver: Grip | None

    @property
    def driven_hub(self) -> float:
        return self.driven.length if self.driven else 0.0

    @property
    def driver_hub(self) -> float:
        return self.driver.length if self.driver else 0.0


def _size(number: float, symbol: str = "") -> Value:
    return constant(number, "mm", symbol)


def _mm(size: Value) -> float:
    return round(float(size.to("mm")), 6)


def _least_seat(end: Value) -> Value:
    return maximum(end + 4 * mm, 20 * mm)


def _least_body(seat: Value) -> Value:
    return 1.1 * seat + 2 * mm


def _worth_trying(sizes: Sequence[float], failed: float, cause: Cause) -> list[float]:
    """The larger sizes, without those that cannot mend so gross a failure; the largest is always
    worth a try.

    A safety factor grows no faster than the cube of a diameter, and a life no faster than its
    eighth power.
    """
    power = 3 if cause.check and cause.check.name.endswith("safety_factor") else 8
    least = 0.85 * failed * (cause.check.utilization if cause.check else 1) ** (1 / power)
    return [size for size in sizes if size > failed and (size >= least or size == sizes[-1])]


class Steps:
    """The sizes of shaft `number`. They only grow, and a pinned one stays."""

    def __init__(
        self,
        brief: Brief,
        number: int,
        torque: Value,
        stages: Mapping[int, Sized],
        motor_shaft: Value,
    ) -> None:
        self.brief, self.number, self.torque, self.stages = brief, number, torque, stages
        self.remedies: list[Remedy] = []
        self.pins = self._pins()
        self._bearings: dict[float, list[Candidate]] = {}
        closed, inside = brief.layout.closed, number in brief.reducer_shafts
        self.driven_on_end = number - 1 not in closed
        self.driver_on_end = number not in closed and (inside or brief.layout[number] != "machine")
        self.has_end = self.driven_on_end or self.driver_on_end
        if "end_diameter" in self.pins and not self.has_end:
            raise Refusal(f"shaft.{number}.end_diameter", "no_end")
        stress = 20 if not self.has_end else 15 if inside and self.driven_on_end else 30
        self.first_steps, allowable = Sheet(), constant(stress, "MPa", "[τ]")
        self.first_steps.say("low_shear_stress", stress=allowable)
        by_torsion = diameter_for_torsion(torque, allowable)
        self.by_torsion = self.first_steps.step(
            f"shaft.{number}.torsion_diameter", "d_τ", by_torsion, "mm"
        )
        floors = (
            [0.8 * motor_shaft.named("d_mot")]
            if number == 2 and brief.layout[1] == "coupling"
            else []
        )
        self.least_end = maximum(self.by_torsion, 16 * mm, *floors)

        body = self.pins.get("body_diameter")
        below_body = max((seat for seat in _SEATS.numbers if not body or seat < body), default=0)
        self.top_seat = self.pins.get("seat_diameter") or below_body
        self.bounded = bool(body) or "seat_diameter" in self.pins
        if not self.top_seat or (body and self.top_seat >= body):
            raise Refusal(f"shaft.{number}.body_diameter", "diameters_must_rise")
        self.end = self._first_end() if self.has_end else None
        self._stand_on(self.pins.get("seat_diameter") or self._first_seat())
        self.now = self._fit_hubs()

    def _pins(self) -> dict[str, float]:
        given = self.brief.shaft_pins(self.number).given
        pins = {name: _mm(size) for name, size in given.items() if name.endswith("_diameter")}
        bearing = pinned_bearing(self.brief, self.number)
        if bearing and abs(pins.setdefault("seat_diameter", bearing.bore) - bearing.bore) > 1e-6:
            raise Refusal(
                f"shaft.{self.number}.seat_diameter", "other_bore", bore=_size(bearing.bore)
            )
        return pins

    def _first_end(self) -> float:
        if end := self.pins.get("end_diameter"):
            if end >= self.top_seat:
                raise Refusal(f"shaft.{self.number}.end_diameter", "diameters_must_rise")
            return end
        if self.bounded:
            return min(
                _mm(_SIZES.at_least(self.least_end, True).value),
                _mm(_SIZES.at_most(_size(self.top_seat - 2)).value),
            )
        if self.least_end > (LARGEST_SEAT - 4) * mm:
            raise self._too_thick()
        return _mm(_SIZES.at_least(self.least_end).value)

    def _first_seat(self) -> float:
        if self.end:
            seat = _mm(rounded_up(_least_seat(_size(self.end)), "mm", 5).value)
        else:
            required = self.by_torsion.to("mm")
            seat = next(
                (seat for seat in _SEATS.numbers if self._body(seat) >= required), LARGEST_SEAT + 5
            )
        if seat > LARGEST_SEAT and not self.pins:
            raise self._too_thick()
        return min(seat, self.top_seat)

    def _body(self, seat: float) -> float:
        return self.pins.get("body_diameter") or _mm(
            _SIZES.at_least(_least_body(_size(seat))).value
        )

    def _too_thick(self, cause: Cause | None = None) -> Refusal:
        why = message("to_pass", check=cause.what) if cause else ""
        largest = _size(LARGEST_SEAT)
        return self.brief.too_much(
            "seat_too_large", number=self.number, torque=self.torque, largest=largest, why=why
        )

    def _bearings_for(self, seat: float) -> list[Candidate]:
        if seat not in self._bearings:
            self._bearings[seat] = candidates(self.brief, self.number, seat)
        return self._bearings[seat]

    def _stand_on(self, seat: float) -> None:
        """Take the first seat from this one for which the catalogue has a bearing."""
        while not (found := self._bearings_for(seat)):
            if (seat := seat + 5) > self.top_seat:
                pins = self.brief.shaft_pins(self.number)
                names = [
                    f"bearings.{name}"
                    for name in ("series", "type", "arrangement")
                    if name in pins.bearings.given
                ]
                if field := next(
                    iter(names + [name for name in self.pins if name != "end_diameter"]), None
                ):
                    raise Refusal(
                        f"shaft.{self.number}.{field}",
                        "no_bearing",
                        seat=_size(min(seat, self.top_seat)),
                    )
                raise self._too_thick()
        self.seat, self.body, self.candidates, self.tried = seat, self._body(seat), found, 0
        self.out_of_bearings, self.first_remedy = False, len(self.remedies)

    def _fit_hubs(self) -> Stepped:
        """A key that fails at its longest asks for a thicker shaft; if a pin forbids that, for a
        spline.
        """
        grips: dict[bool, Grip | None] = {}
        for driven, on_end in ((True, self.driven_on_end), (False, self.driver_on_end)):
            if not driven and self.number in self.brief.layout.closed:
                grips[driven] = None
                continue
            diameter = self.end if on_end and self.end else self.body
            stage = self.number - driven
            element = self.brief.layout[stage]
            grip = keyed(
                self.brief, element, self.stages.get(stage), driven, self.torque, diameter, on_end
            )
            if cause := cause_of(grip.joint):
                if (
                    self._thicken_end(cause)
                    if on_end
                    else "body_diameter" not in self.pins and self._thicken_seat(cause)
                ):
                    return self._fit_hubs()
                grip = splined(self.brief, grip, self.torque, self.seat if on_end else None)
            grips[driven] = grip
        return Stepped(
            self.end, self.seat, self.body, self.candidates[self.tried], grips[True], grips[False]
        )

    def _note(self, tried: list[Any], cause: Cause, action: Message) -> None:
        self.remedies.append(Remedy(tried, cause, action))

    def _thicken_end(self, cause: Cause) -> bool:
        assert self.end
        ends = [
            end
            for end in _SIZES.numbers
            if end <= (self.top_seat - 2 if self.bounded else LARGEST_SEAT)
        ]
        if "end_diameter" in self.pins or not (ends := _worth_trying(ends, self.end, cause)):
            return False
        end = ends[0]
        self._note(
            in_full(_size(self.end, "d_end")), cause, message("thicker_end", size=_size(end))
        )
        self.end = end
        if "seat_diameter" not in self.pins and (seat := self._first_seat()) > self.seat:
            self._stand_on(seat)
        return True

    def _thicken_seat(self, cause: Cause, tried: list[Any] | None = None) -> bool:
        before = self.seat
        seats = [seat for seat in _SEATS.numbers if before < seat <= self.top_seat]
        # The catalogue may end below the sizes that are worth trying; its largest bearing is tried
        # then.
        larger = (
            s for s in (*_worth_trying(seats, before, cause), *seats[::-1]) if self._bearings_for(s)
        )
        if (seat := next(larger, None)) is None:
            if self.brief.shaft_pins(self.number).given:
                return False
            raise self._too_thick(cause)
        self._stand_on(seat)
        self._note(
            tried or in_full(_size(before, "d_seat")),
            cause,
            message("thicker_seat", size=_size(seat)),
        )
        return True

    def grow_end(self, cause: Cause) -> bool:
        return self._changed(self._thicken_end(cause))

    def grow_seat(self, cause: Cause) -> bool:
        return self._changed(self._thicken_seat(cause))

    def next_bearing(self, cause: Cause, may_grow: bool, rating: float) -> bool:
        """The next series, then the next seat. When neither is left, the strongest bearing stays.

        This bearing needed a load `rating`; others of its type that fall far short of that are not
        worth rating.
        """
        if self.out_of_bearings:
            return False
        tried = [Plain(self.now.bearing.designation)]
        later = enumerate(self.candidates[self.tried + 1 :], self.tried + 1)
        worth = (
            n
            for n, other in later
            if other.type != self.now.bearing.type or other.rating >= _HOPELESS * rating
        )
        if following := next(worth, None):
            self.tried, self.now = following, replace(self.now, bearing=self.candidates[following])
            self._note(tried, cause, message("next_bearing", name=self.now.bearing.designation))
            return True
        if not (may_grow and self._give_up_seat(cause)):
            self.out_of_bearings = True
            self.tried = max(range(len(self.candidates)), key=lambda n: self.candidates[n].rating)
        return self._changed(True)

    def _give_up_seat(self, cause: Cause) -> bool:
        """One line for all the bearings of this seat, with the figures of the one that came
        nearest.
        """
        first, names = self.first_remedy, [Plain(found.designation) for found in self.candidates]
        causes = [
            *(
                remedy.cause
                for remedy in self.remedies[first:]
                if remedy.action.key == "next_bearing"
            ),
            cause,
        ]
        nearest = min(
            causes, key=lambda found: found.check.utilization if found.check else math.inf
        )
        if not self._thicken_seat(nearest, names):
            return False
        self.remedies[first:-1] = [
            remedy for remedy in self.remedies[first:-1] if remedy.action.key != "next_bearing"
        ]
        self.first_remedy = len(self.remedies)
        return True

    def _changed(self, changed: bool) -> bool:
        if changed:
            self.now = self._fit_hubs()
        return changed

    def write(self, sheet: Sheet) -> None:
        """The diameters as they ended, each beside its first value."""
        name = f"shaft.{self.number}"
        with sheet.section("diameters_title"):
            steps = Sheet()
            steps.pins = {f"{name}.{pin}": _size(size) for pin, size in self.pins.items()}
            steps.say("three_diameters" if self.end else "two_diameters")
            steps.accept(self.first_steps)
            write_remedies(steps, self.remedies)
            if self.end:
                least = steps.step(
                    f"{name}.required_end_diameter", "d_end.req", self.least_end, "mm"
                )
                end = _choose(
                    steps, f"{name}.end_diameter", "d_end", self.end, _SIZES.at_least(least, True)
                )
                least = steps.step(
                    f"{name}.required_seat_diameter", "d_seat.req", _least_seat(end), "mm"
                )
                seat = _choose(
                    steps, f"{name}.seat_diameter", "d_seat", self.seat, rounded_up(least, "mm", 5)
                )
            else:
                why = message("after_remedies" if self.remedies else "seat_for_body")
                seat = steps.choose(f"{name}.seat_diameter", "d_seat", _size(self.seat), why)
            steps.choose(f"{name}.body_diameter", "d_body", _SIZES.at_least(_least_body(seat)))
            sheet.accept(steps)


def _choose(sheet: Sheet, name: str, symbol: str, size: float, first: Reading) -> Value:
    if first.value == _size(size):
        return sheet.choose(name, symbol, first)
    return sheet.choose(name, symbol, _size(size), message("after_remedies"))
