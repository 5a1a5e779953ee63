"""The standard designation of each bought part, as both the note and the parts list print it."""

from drivewright.drives.model.mounting import Bearing, Ring, Seal
from drivewright.elements.joints.hubs import Keyway
from drivewright.elements.joints.shaft_ends import standard_end
from drivewright.sheet.messages import Message

_THICKEST_INDUSTRIAL_OIL = 68


def _named(key: str, **sizes: float | str) -> Message:
    texts = {name: size if isinstance(size, str) else f"{size:g}" for name, size in sizes.items()}
    return Message(key, dict(texts), vocabulary="bought-parts")


def bearing_designation(bearing: Bearing) -> Message:
    """A row of the user's own catalogue may have no name by GOST."""
    if not bearing.gost_designation:
        return _named("any_bearing", name=bearing.designation)
    return _named(f"bearing_{bearing.type}", name=bearing.gost_designation.removesuffix("A"))


def bearing_name(bearing: Bearing) -> Message:
    """Its designation's number alone."""
    is_tapered = bearing.gost_designation and bearing.type == "tapered-roller"
    number = bearing_designation(bearing).arguments["name"]
    return _named("tapered_number" if is_tapered else "bearing_number", name=str(number))


def key_designation(key: Keyway) -> Message:
    form = "rounded_key" if key.rounded else "flat_key"
    return _named(form, width=key.width, height=key.height, length=key.length)


def seal_designation(seal: Seal) -> Message:
    return _named("lip_seal", shaft=seal.shaft, outer=seal.outer)


def ring_designation(ring: Ring, seat: float) -> Message | None:
    """Of one that is bought, for this `seat` of its shaft."""
    if ring.kind in ("nut", "tab_washer"):
        return _named(f"lock_{ring.kind}", size=round(seat / 5))
    return _named("retaining_ring", seat=seat) if ring.kind == "retaining_ring" else None


def coupling_designation(rated_torque: float, *ends: tuple[float, float]) -> Message:
    """Of a pin-and-bush coupling, from the diameter and length of each end.

    A half for a long end is of form 1, and one for a short end of form 2.
    """
    halves = (f"{d:g}-{1 if length > standard_end(d).short else 2}" for d, length in ends)
    return _named("pin_bush_coupling", torque=rated_torque, halves="-".join(dict.fromkeys(halves)))


def oil_designation(grade: int) -> Message:
    return _named("light_oil" if grade <= _THICKEST_INDUSTRIAL_OIL else "heavy_oil", grade=grade)


GREASE = _named("grease")
