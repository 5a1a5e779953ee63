"""The drawing that suits a part."""

from drivewright.drawing.page import Subject
from drivewright.drawing.parts.bevels import bevel_subject
from drivewright.drawing.parts.gear_data import Thinning
from drivewright.drawing.parts.gears import gear_subject, ring_gear_subject
from drivewright.drawing.parts.pulleys import pulley_subject
from drivewright.drawing.parts.shaft_views import shaft_subject
from drivewright.drawing.parts.sprockets import sprocket_subject
from drivewright.drawing.parts.worm_wheels import worm_wheel_subject
from drivewright.elements.belts.designs import PulleyPart
from drivewright.elements.chains.sprockets import SprocketPart
from drivewright.elements.gears.bevel.wheel import BevelWheel
from drivewright.elements.gears.cylindrical_wheels import CylindricalWheel, RingGear
from drivewright.elements.gears.worm.wheel import WormWheel
from drivewright.elements.shafts.turned import TurnedShaft
from drivewright.elements.wheels.part import WheelPart
from drivewright.words import Words


def part_subject(
    name: str, part: WheelPart | TurnedShaft, words: Words, thinning: Thinning = None
) -> Subject:
    match part:
        case TurnedShaft():
            return shaft_subject(name, part, words, thinning)
        case RingGear():
            return ring_gear_subject(name, part, words)
        case CylindricalWheel():
            return gear_subject(name, part, words, thinning)
        case BevelWheel():
            return bevel_subject(name, part, words, thinning)
        case WormWheel():
            return worm_wheel_subject(name, part, words)
        case PulleyPart():
            return pulley_subject(name, part, words)
        case SprocketPart():
            return sprocket_subject(name, part, words)
    raise TypeError(f"no drawing for {type(part).__name__}")
