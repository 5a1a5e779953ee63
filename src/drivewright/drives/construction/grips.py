"""How a hub grips its shaft: one key, a longer key, two keys, or a spline."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from drivewright.drives.brief import Brief
from drivewright.drives.remedies import Remedy, in_full, worst_of
from drivewright.drives.stages.base import HubStyle
from drivewright.elements.joints.hubs import Joint
from drivewright.elements.joints.key import HUB_MATERIALS, KeyJoint, key
from drivewright.elements.joints.key_sizes import key_lengths, parallel_key
from drivewright.elements.joints.shaft_ends import standard_end
from drivewright.elements.joints.spline import SPLINES, spline
from drivewright.geometry.tolerance import exceeds, whole_down, whole_up
from drivewright.sheet import (
    Calculated,
    Kind,
    Message,
    Refusal,
    Sheet,
    Value,
    constant,
    in_mm,
    message,
)
from drivewright.sheet.kind import Design, Model

MACHINE_HUB = HubStyle("machine")
OVERHANG = 2  # mm; a clamped hub is so much longer than its step, so that the clamp bears on it
KEY_INSET = 5  # mm, from each end of its step
_THICKEST_K6_END = 50
_SPLINE_FIT = "H7/f7"
_LONGEST_BETWEEN_BEARINGS = 1.6  # a hub, over its bore
_REVERSING_SHARE = 0.75


@dataclass(frozen=True)
class HubPlace:
    """Hub `number` of a `shaft`, before its joint is chosen.

    It has its `usual_length` unless the joint needs more, and is `overhang` longer than its step.
    """

    shaft: int
    number: int
    style: HubStyle
    on_end: bool
    bore: float
    usual_length: float
    overhang: float

    @property
    def longest(self) -> float:
        if self.on_end:
            return standard_end(self.bore).long + self.overhang
        return max(self.usual_length, whole_down(_LONGEST_BETWEEN_BEARINGS * self.bore))

    @property
    def past_key(self) -> float:
        return self.overhang + 2 * KEY_INSET

    def length_for(self, key_length: float) -> float:
        """Of the shortest hub that holds this key. An end has only two standard lengths."""
        needed = whole_up(key_length + self.past_key)
        if needed <= self.usual_length:
            return self.usual_length
        return max(needed, self.longest) if self.on_end else needed

    @property
    def fit(self) -> str:
        if not self.on_end:
            return self.style.fit
        return "H7/m6" if exceeds(self.bore, _THICKEST_K6_END) else "H7/k6"


@dataclass(frozen=True, kw_only=True)
class Grip:
    """A hub with its joint, which is worked out on `sheet`.

    `chosen` names what the drive picked for it, and `last_keys` were the last tried.
    """

    place: HubPlace
    bore: float
    length: float
    fit: str
    joint: Joint
    sheet: Sheet
    chosen: tuple[str, ...]
    remedies: tuple[Remedy, ...] = ()
    last_keys: tuple[Message, ...] = ()

    @property
    def step_length(self) -> float:
        return self.length - self.place.overhang


def stress_share(brief: Brief) -> Value:
    """The share of the steady allowable bearing stresses that shocks and reversals leave."""
    share = brief.service_factors["key_stress_share"]
    return _REVERSING_SHARE * share if brief.drive.reversing else share


def key_pins(brief: Brief, place: HubPlace) -> Mapping[str, Any]:
    pins = brief.shaft_pins(place.shaft).key.get(place.number)
    return pins.given if pins else {}


def spline_pins(brief: Brief, place: HubPlace) -> Mapping[str, Any]:
    pins = brief.shaft_pins(place.shaft).spline.get(place.number)
    return pins.given if pins else {}


def _run(
    brief: Brief,
    place: HubPlace,
    kind: Kind[Model, Design],
    own: Mapping[str, object],
    pins: Mapping[str, Any],
) -> Calculated[Design]:
    try:
        return brief.run(kind, own, pins)
    except Refusal as refusal:
        if not pins:
            raise
        table = kind.name.removeprefix("joint.")
        raise refusal.within(f"shaft.{place.shaft}.{table}.{place.number}", kind.name) from None


def _key_inputs(brief: Brief, place: HubPlace, torque: Value, material: str) -> dict[str, object]:
    def steady_stress(material: str) -> Value:
        return HUB_MATERIALS.row(hub_material=material)["allowable_bearing_stress"]

    own: dict[str, object] = {
        "shaft_diameter": constant(place.bore, "mm"),
        "torque": torque,
        "hub_material": material,
    }
    if (share := stress_share(brief)) < 1:
        own["allowable_bearing_stress"] = share * steady_stress(material)
        own["allowable_shaft_bearing_stress"] = share * steady_stress("steel")
    return own


def _tried(keys: KeyJoint) -> list[Message]:
    return in_full(keys.count, keys.length)


def _key_lengths(place: HubPlace, pins: Mapping[str, Any]) -> list[float]:
    """From the longest that the usual hub holds to the longest that any does."""
    if "key_length" in pins:
        return [in_mm(pins["key_length"])]
    standard = key_lengths(parallel_key(constant(place.bore, "mm"))).numbers

    def longest_in(hub: float) -> float:
        return max((size for size in standard if size <= hub - place.past_key), default=standard[0])

    if "hub_length" in pins:
        return [longest_in(in_mm(pins["hub_length"]))]
    usual, longest = longest_in(place.usual_length), longest_in(place.longest)
    if place.on_end:
        return sorted({usual, longest})
    return [size for size in standard if usual <= size <= longest]


def keyed(brief: Brief, place: HubPlace, torque: Value) -> Grip:
    """The first keys that hold; or the strongest, which fail."""
    pins = key_pins(brief, place)
    own = _key_inputs(brief, place, torque, pins.get("hub_material", place.style.material))
    usual, *longer = _key_lengths(place, pins)

    def hub_for(length: float) -> float:
        return in_mm(pins["hub_length"]) if "hub_length" in pins else place.length_for(length)

    def rate(count: int, length: float) -> Calculated[KeyJoint]:
        sizes = {"key_count": count, "key_length": length, "hub_length": hub_for(length)}
        return _run(brief, place, key, own | sizes, pins)

    remedies = []
    counts = (int(pins["key_count"]),) if "key_count" in pins else (1, 2)
    for count in counts:
        keys = rate(count, length := usual)
        if longer and (cause := worst_of(keys.sheet.faults())):
            assert keys.design.required_length is not None
            needed = keys.design.required_length.to("mm")
            length = next((size for size in longer if not exceeds(needed, size)), longer[-1])
            remedies.append(Remedy(_tried(keys.design), cause, message("longer_key")))
            keys = rate(count, length)
        if (cause := worst_of(keys.sheet.faults())) is None or count == counts[-1]:
            break
        remedies.append(Remedy(_tried(keys.design), cause, message("two_keys_remedy")))
    return Grip(
        place=place,
        bore=place.bore,
        length=hub_for(length),
        fit=place.fit,
        joint=replace(keys.design.keyway, rounded=pins.get("ends") != "flat"),
        sheet=keys.sheet,
        chosen=tuple(
            name for name in ("hub_length", "key_length", "key_count") if name not in pins
        ),
        remedies=tuple(remedies),
        last_keys=tuple(_tried(keys.design)),
    )


def _spline_for(bore: float, seat: float | None) -> str | None:
    """The lightest that leaves the shaft its diameter; or the largest that a
    bearing passes over.
    """
    name = None
    for row in SPLINES.where(series="light"):
        if seat is not None and exceeds(row["outer_diameter"].number, seat):
            break
        name = row.text("spline")
        if not exceeds(bore, row["inner_diameter"].number):
            break
    return name


def splined(brief: Brief, place: HubPlace, torque: Value, seat: float) -> Grip | None:
    """A light straight spline, if one fits."""
    pins = spline_pins(brief, place)
    name = pins.get("spline") or _spline_for(place.bore, seat if place.on_end else None)
    if not name:
        return None
    own: dict[str, object] = {"torque": torque, "spline": name}
    if (share := stress_share(brief)) < 1:
        steady = spline.model.fields["allowable_bearing_stress"].default
        own["allowable_bearing_stress"] = share * constant(steady, "MPa")
    length = in_mm(_run(brief, place, spline, own, pins).design.length)
    if "length" not in pins:
        is_short = place.on_end and length + place.overhang <= place.usual_length
        hub = place.longest if place.on_end and not is_short else length + place.overhang
        length = min(max(hub, place.usual_length), place.longest) - place.overhang
    joint = _run(brief, place, spline, {**own, "length": length}, pins)
    assert joint.design.straight is not None
    return Grip(
        place=place,
        bore=round(joint.design.straight.inner),
        length=length + place.overhang,
        fit=_SPLINE_FIT,
        joint=joint.design.straight,
        sheet=joint.sheet,
        chosen=tuple(name for name in ("spline", "length") if name not in pins),
    )


def in_place_of(spline_grip: Grip, keys: Grip) -> Grip:
    """The spline, with the story of the keys that failed."""
    cause = worst_of(keys.sheet.faults())
    assert cause is not None
    remedy = Remedy(keys.last_keys, cause, message("spline_remedy"))
    return replace(spline_grip, remedies=(*keys.remedies, remedy))
