"""Handbook proportions of gear blanks, in millimetres. None of them is a strength check."""

from dataclasses import dataclass

from drivewright.elements.gears.pairs import BevelPair, GearPair, WormPair
from drivewright.elements.wheels.body import HOLE_COUNT, LEAST_HOLE, LEAST_WEB_SPAN, Holes
from drivewright.geometry.tolerance import exceeds, whole_down, whole_up
from drivewright.sheet import in_mm

HUB_LENGTH = 1.2  # the least, over the bore
_LARGEST_PLAIN_DISC = 150


@dataclass(frozen=True, slots=True)
class Web:
    """What joins a hub to its rim. A plain disc has no `thickness`, and no hollow under its rim."""

    rim_inner_diameter: float
    thickness: float = 0
    holes: Holes | None = None


def hub_diameter(pair: GearPair, bore: float) -> int:
    """A worm wheel's is thicker, for the press fit of its ring and its thrust."""
    return whole_up((1.7 if isinstance(pair, WormPair) else 1.6) * bore)


def hub_length(pair: GearPair, bore: float, face_width: float) -> int:
    if isinstance(pair, BevelPair):
        return whole_up(HUB_LENGTH * bore)
    return whole_up(max(HUB_LENGTH * bore, face_width))


def web_between(hub: float, rim_inner: float, tip: float, thickness: float) -> Web:
    """The first three are diameters. A small wheel stays a plain disc."""
    span = rim_inner - hub
    if not exceeds(tip, _LARGEST_PLAIN_DISC) or exceeds(LEAST_WEB_SPAN, span):
        return Web(hub)
    holes = None
    if not exceeds(LEAST_HOLE, span / 4):
        holes = Holes(HOLE_COUNT, whole_up(span / 4), whole_up((rim_inner + hub) / 2))
    return Web(whole_down(rim_inner), whole_up(thickness), holes)


def tooth_chamfer(pair: GearPair, width: float) -> float:
    return round(min(0.5 * in_mm(pair.module), width / 5), 1)


def is_cut_on_shaft(pair: GearPair, root_diameter: float, keyway_radius: float) -> bool:
    """Whether too little metal would remain between a pinion's roots and its keyway."""
    least = (1.6 if isinstance(pair, BevelPair) else 2.5) * in_mm(pair.module)
    return exceeds(least, root_diameter / 2 - keyway_radius)
