"""A beam on two simple supports, in one plane, and the strength formulas of a round section.

Everything here returns a formula for `sheet.step`. Forces and reactions are positive along the same
axis, and a moment is positive where it bends the beam concave toward that axis.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from drivewright.catalogs import series
from drivewright.sheet import Series, Value, cbrt, constant, hypot, pi, sqrt

NEAR = 1e-9  # metres: places closer than this are one place

Term: TypeAlias = tuple[int, Value]  # a sign and a formula


def signed_sum(terms: Sequence[Term], unit: str) -> Value:
    """`a − b + c`, written out; with no terms, zero in `unit`."""
    if not terms:
        return constant(0.0, unit)
    result = terms[0][1] if terms[0][0] > 0 else -terms[0][1]
    for sign, term in terms[1:]:
        result = result + term if sign > 0 else result - term
    return result


@dataclass(slots=True)
class Beam:
    """`forces` are (force, position) and `spreads` (force per length, start, end).

    `couples` are (sign, moment, position): going right, the bending moment jumps there by sign ·
    moment.
    """

    first_support: Value
    second_support: Value
    forces: Sequence[tuple[Value, Value]] = ()
    couples: Sequence[tuple[int, Value, Value]] = ()
    spreads: Sequence[tuple[Value, Value, Value]] = ()

    @property
    def loaded(self) -> bool:
        return bool(self.forces or self.couples or self.spreads)

    def reaction(self, support: int) -> Value:
        """The reaction of support 1 or 2, from the moments about the other one."""
        if not self.loaded:
            return constant(0.0, "N")
        a, b = self.first_support, self.second_support
        resultants = [
            *self.forces,
            *((q * (end - start), (start + end) / 2) for q, start, end in self.spreads),
        ]
        levers = [(1, force * (at - b if support == 1 else a - at)) for force, at in resultants]
        terms = [(1, signed_sum(levers, "N*m") / (b - a))] if levers else []
        terms += [
            (-sign if support == 1 else sign, moment / (b - a)) for sign, moment, _ in self.couples
        ]
        return signed_sum(terms, "N")

    def held_by(self, first: Value, second: Value) -> Beam:
        """The free body: this beam with its two reactions among the forces."""
        forces = [(first, self.first_support), (second, self.second_support), *self.forces]
        return Beam(self.first_support, self.second_support, forces, self.couples, self.spreads)

    def moment(self, x: Value, past: bool = False) -> Value:
        """The bending moment of a free body just left of `x`, or with `past` just right.

        It is summed over the side that has fewer loads.
        """
        cut = x.si
        before, after = cut - NEAR, cut + NEAR
        jump = after if past else before
        left = [load for load in self.forces if load[1].si < before]
        right = [load for load in self.forces if load[1].si > after]
        left_couples = [(sign, moment) for sign, moment, at in self.couples if at.si < jump]
        right_couples = [(-sign, moment) for sign, moment, at in self.couples if at.si >= jump]
        begun = [spread for spread in self.spreads if spread[1].si < before]
        unfinished = [spread for spread in self.spreads if spread[2].si > after]
        if len(left) + len(left_couples) + len(begun) <= len(right) + len(right_couples) + len(
            unfinished
        ):
            terms = [(1, force * (x - at)) for force, at in left] + left_couples
            for q, start, end in begun:
                whole = end.si < after
                terms.append(
                    (
                        1,
                        q * (end - start) * (x - (start + end) / 2)
                        if whole
                        else q * (x - start) ** 2 / 2,
                    )
                )
        else:
            terms = [(1, force * (at - x)) for force, at in right] + right_couples
            for q, start, end in unfinished:
                whole = start.si > before
                terms.append(
                    (
                        1,
                        q * (end - start) * ((start + end) / 2 - x)
                        if whole
                        else q * (end - x) ** 2 / 2,
                    )
                )
        return signed_sum(terms, "N*m")


def bearing_seats() -> Series:
    """10, 12, 15, 17 and 20 mm, then multiples of 5."""
    return series("shafts/bearing-seats")


def solid_share(bore_ratio: Value | None, whole: Value) -> Value:
    """`whole` · (1 − c⁴); a solid shaft's formula has no such factor."""
    return whole if bore_ratio is None or bore_ratio.si == 0 else whole * (1 - bore_ratio**4)


def equivalent_moment(bending: Value, torque: Value, theory: str = "tresca") -> Value:
    return hypot(bending, torque) if theory == "tresca" else sqrt(bending**2 + 0.75 * torque**2)


def section_modulus(
    diameter: Value, bore_ratio: Value | None = None, rounded: bool = False
) -> Value:
    """W in bending. `rounded` gives the 0.1·d³ of many textbooks."""
    if rounded:
        return solid_share(bore_ratio, 0.1 * diameter**3)
    return solid_share(bore_ratio, pi * diameter**3) / 32


def diameter_for_bending(
    moment: Value, allowable_stress: Value, bore_ratio: Value | None = None, rounded: bool = False
) -> Value:
    if rounded:
        return cbrt(moment / solid_share(bore_ratio, 0.1 * allowable_stress))
    return cbrt(32 * moment / solid_share(bore_ratio, pi * allowable_stress))


def diameter_for_torsion(
    torque: Value, allowable_stress: Value, bore_ratio: Value | None = None, rounded: bool = False
) -> Value:
    """`rounded` takes the polar modulus as 0.2·d³."""
    if rounded:
        return cbrt(torque / solid_share(bore_ratio, 0.2 * allowable_stress))
    return cbrt(16 * torque / solid_share(bore_ratio, pi * allowable_stress))


def fatigue_factor(
    limit: Value, reduction: Value, amplitude: Value, mean_factor: Value, mean: Value
) -> Value:
    """The safety factor against fatigue under one kind of stress: Sσ or Sτ."""
    return limit / (reduction * amplitude + mean_factor * mean)
