"""Which class designs each element of a layout."""

from collections.abc import Mapping
from functools import cache

from drivewright.drives.planning.duty import StageRatio
from drivewright.drives.stages.base import AnyElement
from drivewright.drives.stages.belts import (
    FlatBeltStage,
    RibbedBeltStage,
    TimingBeltStage,
    VBeltStage,
)
from drivewright.drives.stages.bevel import BevelStage
from drivewright.drives.stages.chain import ChainStage
from drivewright.drives.stages.coupling import CouplingElement
from drivewright.drives.stages.cylindrical import HelicalStage, SpurStage
from drivewright.drives.stages.open_gear import OpenGearStage
from drivewright.drives.stages.worm import WormStage
from drivewright.sheet import Inputs

_CLASSES: dict[str, type[AnyElement]] = {
    "v-belt": VBeltStage,
    "ribbed-belt": RibbedBeltStage,
    "flat-belt": FlatBeltStage,
    "timing-belt": TimingBeltStage,
    "chain": ChainStage,
    "coupling": CouplingElement,
    "spur": SpurStage,
    "helical": HelicalStage,
    "bevel": BevelStage,
    "worm": WormStage,
    "open-spur": OpenGearStage,
}


def element_class(element: str, pins: Mapping[str, object]) -> type[AnyElement]:
    return _CLASSES[element].variety(pins)


def pin_model(element: str, pins: Mapping[str, object]) -> type[Inputs]:
    """What `[stage.N]` may hold. An element that cannot be designed still has a ratio."""
    return _pin_model(element_class(element, pins)) if element in _CLASSES else StageRatio


@cache
def _pin_model(element: type[AnyElement]) -> type[Inputs]:
    return element.pin_model()
