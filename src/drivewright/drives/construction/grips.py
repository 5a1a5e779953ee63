"""How a hub grips its shaft: one key, a longer key, two keys, or a spline."""

from dataclasses import dataclass, replace

from drivewright.drives.brief import Brief
from drivewright.drives.remedies import Remedy, in_full, worst_of
from drivewright.drives.stages.base import HubStyle
from drivewright.elements.joints.hubs import KEY_MARGIN, Joint
from drivewright.elements.joints.key import HUB_MATERIALS, KeyJoint, key
from drivewright.elements.joints.key_sizes import key_lengths, parallel_key
from drivewright.elements.joints.spline import SPLINES, spline
from drivewright.geometry.tolerance import exceeds, whole_down
from drivewright.sheet import Message, Sheet, Value, constant, message

MACHINE_HUB = HubStyle("machine")
_END_FIT = "H7/k6"
_SPLINE_FIT = "H7/f7"
# The longest hub, over its bore.
_LONGEST_ON_END = 2.2
_LONGEST_BETWEEN_BEARINGS = 1.6
_REVERSING_SHARE = 0.75


@dataclass(frozen=True)
class HubPlace:
    """A hub before its joint is chosen. It has its `usual_length` unless the joint needs more."""

    style: HubStyle
    on_end: bool
    bore: float
    usual_length: int

    @property
    def longest(self) -> int:
        share = _LONGEST_ON_END if self.on_end else _LONGEST_BETWEEN_BEARINGS
        return max(self.usual_length, whole_down(share * self.bore))


@dataclass(frozen=True, kw_only=True)
class Grip:
    """A hub with its joint, which is worked out on `sheet`. `last_keys` were the last tried."""

    place: HubPlace
    bore: float
    length: float
    fit: str
    joint: Joint
    sheet: Sheet
    remedies: tuple[Remedy, ...]
    last_keys: list[Message]


def stress_share(brief: Brief) -> Value:
    """The share of the steady allowable bearing stresses that shocks and reversals leave."""
    share = brief.service_factors["key_stress_share"]
    return _REVERSING_SHARE * share if brief.drive.reversing else share


def _key_inputs(brief: Brief, place: HubPlace, torque: Value) -> dict[str, object]:
    def steady_stress(material: str) -> Value:
        return HUB_MATERIALS.row(hub_material=material)["allowable_bearing_stress"]

    own: dict[str, object] = {
        "shaft_diameter": constant(place.bore, "mm"),
        "torque": torque,
        "hub_material": place.style.material,
    }
    if (share := stress_share(brief)) < 1:
        own["allowable_bearing_stress"] = share * steady_stress(place.style.material)
        own["allowable_shaft_bearing_stress"] = share * steady_stress("steel")
    return own


def _tried(keys: KeyJoint) -> list[Message]:
    return in_full(keys.count, keys.length)


def keyed(brief: Brief, place: HubPlace, torque: Value) -> Grip:
    """The first keys that hold; or the strongest, which fail."""
    own = _key_inputs(brief, place, torque)
    standard = key_lengths(parallel_key(constant(place.bore, "mm"))).numbers
    hubs = (size + KEY_MARGIN for size in standard)
    longer = [hub for hub in hubs if place.usual_length < hub <= place.longest]

    remedies = []
    for count in (1, 2):
        length: float = place.usual_length
        keys = brief.run(key, {**own, "hub_length": length, "key_count": count})
        if longer and (cause := worst_of(keys.sheet.faults())):
            assert keys.design.required_length is not None
            needed = keys.design.required_length.to("mm") + KEY_MARGIN
            length = next((hub for hub in longer if not exceeds(needed, hub)), longer[-1])
            remedies.append(Remedy(_tried(keys.design), cause, message("longer_key")))
            keys = brief.run(key, {**own, "hub_length": length, "key_count": count})
        if (cause := worst_of(keys.sheet.faults())) is None or count == 2:
            break
        remedies.append(Remedy(_tried(keys.design), cause, message("two_keys_remedy")))
    return Grip(
        place=place,
        bore=place.bore,
        length=length,
        fit=_END_FIT if place.on_end else place.style.fit,
        joint=keys.design.keyway,
        sheet=keys.sheet,
        remedies=tuple(remedies),
        last_keys=_tried(keys.design),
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


def splined(brief: Brief, grip: Grip, torque: Value, seat: float) -> Grip:
    """A light straight spline in place of keys that fail, if one fits."""
    name = _spline_for(grip.bore, seat if grip.place.on_end else None)
    if not name or not (cause := worst_of(grip.sheet.faults())):
        return grip
    own: dict[str, object] = {"torque": torque, "spline": name}
    if (share := stress_share(brief)) < 1:
        steady = spline.model.fields["allowable_bearing_stress"].default
        own["allowable_bearing_stress"] = share * constant(steady, "MPa")
    needed = round(brief.run(spline, own).design.length.to("mm"))
    length = min(max(needed, grip.length), grip.place.longest)
    joint = brief.run(spline, {**own, "length": length})
    assert joint.design.straight is not None
    return replace(
        grip,
        bore=round(joint.design.straight.inner),
        length=length,
        fit=_SPLINE_FIT,
        joint=joint.design.straight,
        sheet=joint.sheet,
        remedies=(*grip.remedies, Remedy(grip.last_keys, cause, message("spline_remedy"))),
    )
