"""Putting a wheel on its bore."""

import math
from collections.abc import Callable
from dataclasses import replace

from drivewright.drawing.parts.joints import Bore
from drivewright.drawing.parts.wheels import WheelPart
from drivewright.words import Words


def bored(build: Callable[[Bore], WheelPart], bore: Bore, words: Words) -> WheelPart:
    """A wheel too small for its bore gets a pilot hole, and a warning."""
    part = build(bore)
    body = part.body
    if body.hub_diameter / 2 >= bore.reach + min(1, 0.1 * bore.reach):
        return part
    pilot = Bore(
        math.floor(min(body.hub_diameter, bore.diameter) / 2) or body.outer_diameter / 8,
        bore.length,
        None,
    )
    return replace(build(pilot), warning=words.text("bore_too_large", bore=bore.diameter))
