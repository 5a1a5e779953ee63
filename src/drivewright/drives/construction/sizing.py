"""A shaft's diameters, bearing and hubs: their first values, and how each grows on a failure."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from drivewright.drives.brief import Brief
from drivewright.drives.construction.diameters import (
    LEAST_SHOULDER,
    SEAT_STEP,
    SEATS,
    THINNEST_SEAT,
    body_for,
    collar_for,
    least_seat,
    seat_for,
    worth_trying,
)
from drivewright.drives.construction.grips import (
    MACHINE_HUB,
    OVERHANG,
    Grip,
    HubPlace,
    in_place_of,
    key_pins,
    keyed,
    spline_pins,
    splined,
)
from drivewright.drives.construction.proportions import abutment, shoulder_of
from drivewright.drives.construction.supports import (
    LARGEST_SEAT,
    Candidate,
    arrangement_of,
    candidates,
    floating_candidates,
    pinned_bearing,
    pinned_floating,
    worm_floats,
)
from drivewright.drives.remedies import Cause, Remedy, in_full, worst_of, write_remedies
from drivewright.drives.stages.base import AnyStage
from drivewright.drives.stages.gearing import ClosedStage
from drivewright.elements.gears.blanks import HUB_LENGTH
from drivewright.elements.joints.hubs import Splines
from drivewright.elements.joints.shaft_ends import ENDS, standard_end
from drivewright.elements.shafts.beam import diameter_for_torsion
from drivewright.geometry.tolerance import exceeds, same, tidy, whole_up
from drivewright.sheet import (
    Message,
    Plain,
    Reading,
    Refusal,
    Sheet,
    Value,
    constant,
    maximum,
    message,
    mm,
    rounded_up,
)

_HOPELESS = 0.6  # within a type, the factors of the equivalent load never differ by this much
# Shear stresses in MPa for the first diameter: low, since the bending is not yet known.
_INPUT_END_STRESS = 15
_BODY_STRESS = 20
END_STRESS = 30
_THINNEST_HELD_SEAT = 25  # in a plummer block, or with a nut
_SHARE_OF_MOTOR_SHAFT = 0.8  # the least, so that one coupling fits both


@dataclass(frozen=True, kw_only=True)
class ShaftSizes:
    """A shaft as it stands now. A member that is cut on the shaft has no grip.

    With a `floating` bearing at one support, two of `bearing` stand at the other. On a shaft with
    no hub between its bearings, the `body` is their shoulder.
    """

    end: float | None
    seat: float
    body: float
    bearing: Candidate
    floating: Candidate | None
    arrangement: str
    driven: Grip | None
    driver: Grip | None

    @property
    def bearings(self) -> tuple[Candidate, ...]:
        return (self.bearing, self.floating) if self.floating else (self.bearing,)

    def shoulder(self, bearing: Candidate) -> float:
        if bearing is self.bearing and all(
            not grip or grip.place.on_end for grip in (self.driven, self.driver)
        ):
            return self.body
        return self.seat + abutment(bearing)

    @property
    def collar(self) -> float:
        return collar_for(self.body, max(map(self.shoulder, self.bearings)))

    @property
    def driven_hub(self) -> float:
        return self.driven.length if self.driven else 0.0

    @property
    def driver_hub(self) -> float:
        return self.driver.length if self.driver else 0.0


def _size(number: float, symbol: str = "") -> Value:
    return constant(number, "mm", symbol)


def _mm(size: Reading | Value) -> float:
    return tidy((size.value if isinstance(size, Reading) else size).to("mm"))


class ShaftSizing:
    """The sizes of shaft `number`. They only grow, and a pinned one stays."""

    def __init__(
        self,
        brief: Brief,
        number: int,
        torque: Value,
        stages: Mapping[int, AnyStage],
        motor_shaft: Value,
    ) -> None:
        self.brief = brief
        self.number = number
        self.torque = torque
        self.stages = stages
        self.remedies: list[Remedy] = []
        self.pins = self._pinned_diameters()
        self._bearings: dict[float, list[Candidate]] = {}
        self._passed_over: list[Remedy] = []  # the bearings of this seat that have failed

        layout = brief.layout
        has_own_supports = number == layout.machine_shaft and number not in layout.reducer_shafts
        self.driven_on_end = number - 1 not in layout.closed
        self.driver_on_end = number not in layout.closed and not has_own_supports
        self.has_end = self.driven_on_end or self.driver_on_end
        if "end_diameter" in self.pins and not self.has_end:
            raise self._refuse("end_diameter", "no_end")

        self._refuse_idle_joint_pins()
        floats = worm_floats(brief, number)
        self.floats, self.may_float = bool(floats), floats is None
        self.has_hub_on_body = not self.driven_on_end or has_own_supports

        self._torsion_steps = brief.sheet.child()
        self.by_torsion = self._diameter_by_torsion(self._torsion_steps)
        floors = [self.by_torsion, ENDS.numbers[0] * mm]
        if number == 2 and 1 in layout.couplings:
            floors.append(_SHARE_OF_MOTOR_SHAFT * motor_shaft.named("d_mot"))
        self.least_end = maximum(*floors)

        self.is_bounded = "body_diameter" in self.pins or "seat_diameter" in self.pins
        self.top_seat = self._top_seat()
        self.end = self._first_end() if self.has_end else None
        self._stand_on(self.pins.get("seat_diameter") or self._first_seat())
        self.now = self._fit_hubs()

    # First values

    def _refuse(self, pin: str, key: str, **arguments: object) -> Refusal:
        return Refusal(f"shaft.{self.number}.{pin}", key, **arguments)

    def _pinned_diameters(self) -> dict[str, float]:
        given = self.brief.shaft_pins(self.number).given
        pins = {name: _mm(size) for name, size in given.items() if name.endswith("_diameter")}
        bearing = pinned_bearing(self.brief, self.number)
        if not bearing and self.number in self.brief.layout.worms:
            bearing = pinned_floating(self.brief, self.number)
        if bearing and not same(pins.setdefault("seat_diameter", bearing.bore), bearing.bore):
            raise self._refuse("seat_diameter", "other_bore", bore=_size(bearing.bore))
        return pins

    def _refuse_idle_joint_pins(self) -> None:
        pins = self.brief.shaft_pins(self.number)
        hubs = 1 if self.number in self.brief.layout.closed else 2
        for table, joints in (("key", pins.key), ("spline", pins.spline)):
            for number in joints:
                if number > hubs:
                    raise self._refuse(f"{table}.{number}", "no_such_hub")
        for number in pins.key.keys() & pins.spline.keys():
            raise self._refuse(f"spline.{number}", "not_with", inputs=[f"key.{number}"])

    def _least_seat(self, end: Value) -> Value:
        layout = self.brief.layout
        passes_nut = self.number in layout.bevels or (
            self.floats and layout.has_bracket(self.number)
        )
        pinned = self.brief.shaft_pins(self.number).bearings.given.get("arrangement")
        passes_nut |= pinned == "back-to-back" and self.number in layout.reducer_shafts
        return least_seat(end, self._thinnest, passes_nut)

    @property
    def _thinnest(self) -> float:
        layout = self.brief.layout
        is_plain = self.number in layout.reducer_shafts and self.number not in layout.bevels
        return THINNEST_SEAT if is_plain and not self.floats else _THINNEST_HELD_SEAT

    def _diameter_by_torsion(self, sheet: Sheet) -> Value:
        stress = END_STRESS if self.has_end else _BODY_STRESS
        if self.driven_on_end and self.number in self.brief.layout.reducer_shafts:
            stress = _INPUT_END_STRESS
        allowable = constant(stress, "MPa", "[τ]")
        sheet.say("low_shear_stress", stress=allowable)
        diameter = diameter_for_torsion(self.torque, allowable)
        return sheet.step(f"shaft.{self.number}.torsion_diameter", "d_τ", diameter, "mm")

    def _top_seat(self) -> float:
        body = self.pins.get("body_diameter", math.inf)
        below_body = max((seat for seat in SEATS.numbers if seat < body), default=0)
        top = self.pins.get("seat_diameter", below_body)
        if not 0 < top < body:
            raise self._refuse("body_diameter", "diameters_must_rise")
        return top

    def _first_end(self) -> float:
        if end := self.pins.get("end_diameter"):
            if end >= self.top_seat:
                raise self._refuse("end_diameter", "diameters_must_rise")
            return end
        if self.is_bounded:
            wanted = _mm(ENDS.at_least(self.least_end, or_largest=True))
            room = self.top_seat - LEAST_SHOULDER
            return min(wanted, max((end for end in ENDS.numbers if end <= room), default=room))
        if self.least_end > ENDS.numbers[-1] * mm:
            raise self._too_thick()
        return _mm(ENDS.at_least(self.least_end))

    def _first_seat(self) -> float:
        if self.end:
            seat = _mm(seat_for(self._least_seat(_size(self.end))))
        else:
            required = self.by_torsion.to("mm")
            seats = (seat for seat in SEATS.numbers if seat >= self._thinnest)
            seat = next((seat for seat in seats if self._body(seat) >= required), math.inf)
        if seat > LARGEST_SEAT and not self.pins:
            raise self._too_thick()
        return min(seat, self.top_seat)

    def _body(self, seat: float) -> float:
        return self.pins.get("body_diameter") or _mm(body_for(_size(seat)))

    def _too_thick(self, cause: Cause | None = None) -> Refusal:
        return self.brief.too_much(
            "seat_too_large",
            number=self.number,
            torque=self.torque,
            largest=_size(LARGEST_SEAT),
            why=message("to_pass", check=cause.what) if cause else "",
        )

    def _bearings_for(self, seat: float) -> list[Candidate]:
        if seat not in self._bearings:
            found = candidates(self.brief, self.number, seat, self.floats)
            is_unmatched = self.floats and not floating_candidates(self.brief, self.number, seat)
            self._bearings[seat] = [] if is_unmatched else found
        return self._bearings[seat]

    def _stand_on(self, seat: float) -> None:
        """Take the first seat from this one for which the catalogue has a bearing."""
        while not (found := self._bearings_for(seat)):
            seat += SEAT_STEP
            if seat > self.top_seat:
                raise self._no_bearing()
        self.seat = seat
        self.body = self._body(seat)
        self._candidates = found
        self._floating = floating_candidates(self.brief, self.number, seat) if self.floats else []
        self._tried = 0
        self._out_of_bearings = False
        self._passed_over = []

    def _no_bearing(self) -> Refusal:
        pins = self.brief.shaft_pins(self.number).bearings.given
        blamed = [
            f"bearings.{name}"
            for name in ("second", "series", "type", "arrangement")
            if name in pins
        ]
        blamed += [name for name in self.pins if name != "end_diameter"]
        if not blamed:
            return self._too_thick()
        return self._refuse(blamed[0], "no_bearing", seat=_size(self.top_seat))

    # Hubs

    def _hub_place(self, element: int, on_end: bool) -> HubPlace:
        bore = self.end if on_end and self.end else self.body
        stage = self.stages.get(element)
        # A half coupling is held by its fit and a set screw; any other hub is clamped.
        overhang = 0 if element in self.brief.layout.couplings else OVERHANG
        length: float
        if on_end:
            length = standard_end(bore).short + overhang
        elif isinstance(stage, ClosedStage):
            length = stage.hub_length(bore)
        else:
            length = whole_up(HUB_LENGTH * bore)
        is_machine = element == self.brief.layout.machine_shaft
        style = MACHINE_HUB if is_machine else self.brief.element_class(element).hub
        number = 2 if element == self.number else 1
        return HubPlace(self.number, number, style, on_end, bore, length, overhang)

    def _pinned_spline(self, place: HubPlace) -> Grip:
        """A bearing must pass over one on an end; one under a wheel must not thin the shaft."""
        grip = splined(self.brief, place, self.torque, self.seat)
        if grip and isinstance(grip.joint, Splines):
            outer = grip.joint.outer
            if outer <= self.seat if place.on_end else outer >= place.bore:
                return grip
        sizes = {"bore": _size(place.bore), "seat": _size(self.seat)}
        raise self._refuse(f"spline.{place.number}", "spline_does_not_fit", **sizes)

    def _grip(self, place: HubPlace) -> Grip | None:
        """Keys that fail at their longest ask for a thicker shaft, or failing that for a spline.

        None once the shaft has been thickened.
        """
        brief = self.brief
        if spline_pins(brief, place):
            return self._pinned_spline(place)
        keys = keyed(brief, place, self.torque)
        if not (cause := worst_of(keys.sheet.faults())):
            return keys
        pins = key_pins(brief, place)
        if not (cause.check and cause.check.name in pins) and self._thicken_under(place, cause):
            return None
        grip = None if pins else splined(brief, place, self.torque, self.seat)
        return in_place_of(grip, keys) if grip else keys

    def _fit_hubs(self) -> ShaftSizes:
        places = [self._hub_place(self.number - 1, self.driven_on_end)]
        if self.number not in self.brief.layout.closed:
            places.append(self._hub_place(self.number, self.driver_on_end))
        grips = []
        for place in places:
            if (grip := self._grip(place)) is None:
                return self._fit_hubs()
            grips.append(grip)
        return self._sizes(grips[0], grips[1] if len(grips) > 1 else None)

    def _sizes(self, driven: Grip | None, driver: Grip | None) -> ShaftSizes:
        bearing = self._candidates[self._tried]
        is_shoulder = not self.has_hub_on_body and "body_diameter" not in self.pins
        return ShaftSizes(
            end=self.end,
            seat=self.seat,
            body=self.seat + abutment(bearing) if is_shoulder else self.body,
            bearing=bearing,
            floating=self._floating[0] if self.floats and bearing.is_one_way else None,
            arrangement=arrangement_of(self.brief, self.number, bearing, self.floats),
            driven=driven,
            driver=driver,
        )

    # Growth. Each of these returns whether the shaft has changed.

    def _thicken_under(self, hub: HubPlace, cause: Cause) -> bool:
        if hub.on_end:
            return self._thicken_end(cause)
        return "body_diameter" not in self.pins and self._thicken_seat(cause)

    def _thicken_end(self, cause: Cause) -> bool:
        assert self.end
        largest = self.top_seat - LEAST_SHOULDER if self.is_bounded else LARGEST_SEAT
        ends = worth_trying([end for end in ENDS.numbers if end <= largest], self.end, cause)
        if "end_diameter" in self.pins or not ends:
            return False
        self._take_end(ends[0], cause)
        return True

    def _take_end(self, end: float, cause: Cause) -> None:
        assert self.end
        tried = in_full(_size(self.end, "d_end"))
        self.end = end
        self.remedies.append(Remedy(tried, cause, message("thicker_end", size=_size(end))))
        if "seat_diameter" not in self.pins and (seat := self._first_seat()) > self.seat:
            self._stand_on(seat)

    def end_reaching(self, bore: float) -> float | None:
        """The first end that this shaft can have, of those no thinner than a coupling's bore."""
        assert self.end
        if not exceeds(bore, self.end):
            return self.end
        end = next((end for end in ENDS.numbers if end >= bore), None)
        if end is None or "end_diameter" in self.pins:
            return None
        return None if end + 2 * standard_end(end).shoulder > self.top_seat else end

    def fit_coupling(self, end: float) -> None:
        if end != self.end:
            self._take_end(end, Cause(message("below_coupling_bores")))
            self._refit(True)

    def _thicken_seat(self, cause: Cause, tried: Sequence[Message | Plain] = ()) -> bool:
        before = self.seat
        seats = [seat for seat in SEATS.numbers if before < seat <= self.top_seat]
        # The catalogue may end below the sizes that are worth trying; its largest is tried then.
        in_order = (*worth_trying(seats, before, cause), *reversed(seats))
        if (seat := next(filter(self._bearings_for, in_order), None)) is None:
            if self.brief.shaft_pins(self.number).given:
                return False
            raise self._too_thick(cause)
        self._stand_on(seat)
        action = message("thicker_seat", size=_size(seat))
        self.remedies.append(Remedy(tried or in_full(_size(before, "d_seat")), cause, action))
        return True

    def _refit(self, changed: bool) -> bool:
        if changed:
            self.now = self._fit_hubs()
        return changed

    def grow_end(self, cause: Cause) -> bool:
        return self._refit(self._thicken_end(cause))

    def grow_seat(self, cause: Cause) -> bool:
        return self._refit(self._thicken_seat(cause))

    def next_bearing(self, cause: Cause, may_grow: bool, needed_rating: float) -> bool:
        """The next series, then the next seat. When neither is left, the strongest bearing stays.

        Others of this bearing's type that fall far short of the `needed_rating` are passed over.
        """
        if self._out_of_bearings:
            return False
        failed = self.now.bearing
        for place in range(self._tried + 1, len(self._candidates)):
            other = self._candidates[place]
            if other.type != failed.type or other.rating >= _HOPELESS * needed_rating:
                self._take_bearing(place, cause)
                return True
        if not (may_grow and self._give_up_seat(cause)):
            self._out_of_bearings = True
            ratings = [bearing.rating for bearing in self._candidates]
            self._tried = ratings.index(max(ratings))
        return self._refit(True)

    def smaller_bearing(self, cause: Cause) -> bool:
        """The next series with a smaller outer diameter, and no less a load rating."""
        now = self.now.bearing
        for place in range(self._tried + 1, len(self._candidates)):
            other = self._candidates[place]
            if other.outer_diameter < now.outer_diameter and other.rating >= now.rating:
                self._take_bearing(place, cause)
                return True
        return False

    def _take_bearing(self, place: int, cause: Cause) -> None:
        given_up, self._tried = self.now.bearing, place
        self.now = self._sizes(self.now.driven, self.now.driver)
        action = message("next_bearing", name=self.now.bearing.designation)
        self._passed_over.append(Remedy([Plain(given_up.designation)], cause, action))
        self.remedies.append(self._passed_over[-1])

    def next_floating(self, cause: Cause, may_grow: bool) -> bool:
        """The next series for a worm's free end, then the next seat."""
        failed, *others = self._floating
        if not others:
            return self._refit(may_grow and self._thicken_seat(cause, [Plain(failed.designation)]))
        self._floating = others
        action = message("next_bearing", name=others[0].designation)
        self.remedies.append(Remedy([Plain(failed.designation)], cause, action))
        self.now = self._sizes(self.now.driven, self.now.driver)
        return True

    def let_float(self) -> None:
        """Fix a worm at one support, and free the other. Its bearings start afresh."""
        self.floats, self.may_float = True, False
        self._bearings = {}
        self.remedies = [one for one in self.remedies if one not in self._passed_over]
        self._stand_on(min(max(self.seat, self._thinnest), self.top_seat))
        self._refit(True)

    def _give_up_seat(self, cause: Cause) -> bool:
        """One line for all the bearings of this seat, with the figures of the
        nearest to passing.
        """
        told = self._passed_over
        names = [Plain(bearing.designation) for bearing in self._candidates]
        causes = [*(remedy.cause for remedy in told), cause]
        nearest = min(causes, key=lambda found: found.utilization or math.inf)
        if not self._thicken_seat(nearest, names):
            return False
        self.remedies = [
            remedy for remedy in self.remedies if not any(remedy is old for old in told)
        ]
        return True

    def final_steps(self) -> Sheet:
        """The diameters as they ended, each beside its first value."""
        name = f"shaft.{self.number}"
        sheet = self.brief.sheet.child(
            pins={f"{name}.{pin}": _size(size) for pin, size in self.pins.items()}
        )

        def choose(diameter: str, symbol: str, size: float, first: Reading) -> Value:
            if first.value == _size(size):
                return sheet.choose(f"{name}.{diameter}", symbol, first)
            return sheet.choose(
                f"{name}.{diameter}", symbol, _size(size), message("after_remedies")
            )

        sheet.say("three_diameters" if self.end else "two_diameters")
        sheet.accept(self._torsion_steps)
        write_remedies(sheet, self.remedies)
        if self.end:
            least = sheet.step(f"{name}.required_end_diameter", "d_end.req", self.least_end, "mm")
            end = choose("end_diameter", "d_end", self.end, ENDS.at_least(least, or_largest=True))
            least = sheet.step(
                f"{name}.required_seat_diameter", "d_seat.req", self._least_seat(end), "mm"
            )
            seat = choose("seat_diameter", "d_seat", self.seat, seat_for(least))
        else:
            why = message("after_remedies" if self.remedies else "seat_for_body")
            seat = sheet.choose(f"{name}.seat_diameter", "d_seat", _size(self.seat), why)
        bearing = self.now.bearing
        shoulder = shoulder_of(seat, _size(bearing.outer_diameter, "D"))
        least = sheet.step(f"{name}.required_shoulder_diameter", "d_sh.req", shoulder, "mm")
        body = body_for(seat) if self.has_hub_on_body else rounded_up(least, "mm")
        sheet.choose(f"{name}.body_diameter", "d_body", body)
        if not self.driven_on_end:
            sheet.say("collar_taken", collar=_size(self.now.collar))
        return sheet
