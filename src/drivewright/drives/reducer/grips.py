"""How a hub grips its shaft: one key, a longer key, two keys, or a spline."""

import math
from dataclasses import dataclass, replace

from drivewright.drives.design.brief import Brief
from drivewright.drives.design.stages import Sized
from drivewright.drives.design.workshop import Remedy, cause_of, in_full
from drivewright.drives.model import Form
from drivewright.elements.gears.blanks import WheelForm, hub_length
from drivewright.elements.joints.key import HUB_MATERIALS, key
from drivewright.elements.joints.key_sizes import key_lengths, parallel_key
from drivewright.elements.joints.spline import SPLINES, spline
from drivewright.sheet import Sheet, Value, constant, message

BLANK_FORMS: dict[str, WheelForm] = {
    "cylindrical": "cylindrical",
    "bevel": "bevel",
    "worm-wheel": "worm",
}
_KEY_MARGIN = 5  # mm by which a hub is longer than its key
# A wheel that takes an axial force is held tighter. Recalled from the course handbooks.
_WHEEL_FITS = {
    "spur": "H7/p6",
    "helical": "H7/r6",
    "worm": "H7/r6",
    "bevel": "H7/s6",
    "machine": "H7/p6",
}
_END_FIT = "H7/k6"


@dataclass(frozen=True)
class Grip:
    """A hub of `length` on a shaft of `bore`, which could be made `longest`.

    With a spline there are no keys.
    """

    form: Form
    on_end: bool
    bore: float
    length: float
    longest: float
    fit: str
    joint: Sheet
    key_count: int
    remedies: tuple[Remedy, ...]


def stress_share(brief: Brief) -> Value:
    """The share of the steady allowable bearing stresses that shocks and reversals leave."""
    share = brief.service_factors["key_stress_share"]
    return 0.75 * share if brief.drive.reversing else share


def keyed(
    brief: Brief,
    element: str,
    stage: Sized | None,
    side: int,
    torque: Value,
    bore: float,
    on_end: bool,
) -> Grip:
    """The first key that holds wheel `side` of this element; or the strongest, which fails."""
    form: Form = (
        stage.wheels[side].form if stage else "coupling" if element == "coupling" else "machine"
    )
    d = constant(bore, "mm")
    if on_end:
        usual = math.ceil(1.5 * bore - 1e-9)
    elif stage:
        usual = round(hub_length(BLANK_FORMS[form], d, stage.sheet["face_width"]).value.to("mm"))
    else:
        usual = math.ceil(1.2 * bore - 1e-9)
    longest = max(usual, math.floor((2.2 if on_end else 1.6) * bore + 1e-9))
    material, share = "cast-iron" if form == "pulley" else "steel", stress_share(brief)
    own = {"shaft_diameter": d, "torque": torque, "hub_material": material}
    if share < 1:
        for name, of in (
            ("allowable_bearing_stress", material),
            ("allowable_shaft_bearing_stress", "steel"),
        ):
            own[name] = share * HUB_MATERIALS.row(hub_material=of)["allowable_bearing_stress"]
    lengths = key_lengths(parallel_key(d)).numbers
    remedies = []
    for count in (1, 2):
        length: float = usual
        joint = brief.workshop.run(key, {**own, "hub_length": length, "key_count": count})
        needed = joint["required_key_length"].to("mm") - 1e-9
        longer = [size + _KEY_MARGIN for size in lengths if usual < size + _KEY_MARGIN <= longest]
        if longer and (cause := cause_of(joint)):
            length = next((hub for hub in longer if hub - _KEY_MARGIN >= needed), longer[-1])
            remedies.append(Remedy(_tried(joint), cause, message("longer_key")))
            joint = brief.workshop.run(key, {**own, "hub_length": length, "key_count": count})
        if (cause := cause_of(joint)) is None or count == 2:
            break
        remedies.append(Remedy(_tried(joint), cause, message("two_keys_remedy")))
    fit = _END_FIT if on_end else _WHEEL_FITS[element]
    return Grip(form, on_end, bore, length, longest, fit, joint, count, tuple(remedies))


def _tried(joint: Sheet) -> list[object]:
    return [*in_full(joint["key_count"], joint["key_length"])]


def splined(brief: Brief, grip: Grip, torque: Value, seat: float | None) -> Grip:
    """A light straight spline in place of keys that fail.

    On an end, the bearing must pass over it to its `seat`.
    """
    rows = SPLINES.where(series="light").rows
    enough = next(
        (n for n, row in enumerate(rows) if row["inner_diameter"].number >= grip.bore - 1e-9), None
    )
    rows = rows if enough is None else rows[: enough + 1]
    rows = [row for row in rows if seat is None or row["outer_diameter"].number <= seat + 1e-9]
    if not rows or not (cause := cause_of(grip.joint)):
        return grip
    own = {"torque": torque, "spline": rows[-1].text("spline")}
    if (share := stress_share(brief)) < 1:
        own["allowable_bearing_stress"] = share * constant(
            spline.model.fields["allowable_bearing_stress"].default, "MPa"
        )
    needed = round(brief.workshop.run(spline, own)["length"].to("mm"))
    length = min(max(needed, grip.length), grip.longest)
    joint = brief.workshop.run(spline, {**own, "length": length})
    remedies = (*grip.remedies, Remedy(_tried(grip.joint), cause, message("spline_remedy")))
    bore = round(joint["inner_diameter"].to("mm"))
    return replace(
        grip, bore=bore, length=length, fit="H7/f7", joint=joint, key_count=0, remedies=remedies
    )
