"""The coupling of two shafts: a standard pin-and-bush one, or beyond its table a gear coupling."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

from drivewright.catalogs import table
from drivewright.drives.model import Envelope
from drivewright.drives.remedies import Cause, Remedy
from drivewright.drives.stages.attempts import Attempts
from drivewright.drives.stages.base import Element, HubStyle, Link
from drivewright.drives.stages.order import StageOrder
from drivewright.elements.couplings.coupling import CouplingDesign, coupling
from drivewright.elements.couplings.pin_bush import SIZES
from drivewright.elements.gears.standard import PREFERRED_MODULES
from drivewright.elements.masses import STEEL_DENSITY, mass_of
from drivewright.geometry.outlines import ring_volume
from drivewright.geometry.tolerance import tidy
from drivewright.geometry.vectors import Vector
from drivewright.sheet import Refusal, Sheet, Value, message, option

GAP = 4.0  # mm between the two shaft ends
_HUB_DIAMETER = 1.7  # over the bore
# A gear coupling: its teeth, their width over the pitch diameter, and their stress in MPa.
_TEETH = 48
_TOOTH_WIDTH = 0.2
_TOOTH_STRESS = 15
_PINS_OF_ANY_TYPE = {"service_factor", "radial_force_factor"}


@dataclass(frozen=True)
class CouplingElement(Element[CouplingDesign]):
    kind = coupling
    hub = HubStyle("coupling")
    set_by_drive = ("shaft_diameter",)

    @classmethod
    def designed(
        cls,
        order: StageOrder,
        torque: Value,
        speed: Value,
        larger_end: float,
        holds: Callable[[float], bool],
    ) -> Self:
        """`holds` tells whether both ends can be as thick as a standard size's least bore."""
        factors = table("drives/service").row(service_class=order.service.service_class)
        own = {
            "torque": torque,
            "speed": speed,
            "service_factor": factors["coupling_service_factor"],
            "shaft_diameter": larger_end,
        }
        attempts = Attempts(cls, order, own)
        if attempts.pins.get("type") != "gear":
            try:
                standard = attempts.attempt(type="pin-bush")
            except Refusal as refusal:
                if set(attempts.pins) - _PINS_OF_ANY_TYPE:
                    raise
                attempts.refused([option("pin-bush")], refusal, message("gear_coupling"))
            else:
                if holds(standard.least_bore) or set(attempts.pins) - _PINS_OF_ANY_TYPE:
                    return standard
                cause = Cause(message("below_coupling_bores"))
                remedy = Remedy([option("pin-bush")], cause, message("gear_coupling"))
                attempts.remedies.append(remedy)
        attempts.own = {**own, "speed": None, "allowable_bearing_stress": _TOOTH_STRESS}
        return cls._with_teeth(attempts, larger_end)

    @classmethod
    def _with_teeth(cls, attempts: Attempts[Self], larger_end: float) -> Self:
        teeth = float(attempts.pins.get("teeth", _TEETH))
        if "module" in attempts.pins:
            modules = [attempts.pins["module"].to("mm")]
        else:
            standard = PREFERRED_MODULES.numbers
            modules = [m for m in standard if m * teeth >= _HUB_DIAMETER * larger_end] or [25]
        for module in modules:
            width = tidy(_TOOTH_WIDTH * module * teeth)
            element = attempts.attempt(type="gear", module=module, teeth=teeth, face_width=width)
            if element.sheet.ok:
                break
        return element

    @property
    def least_bore(self) -> float:
        """In mm. Any coupling but a standard one is made to its two ends."""
        if size := self.design.standard_size:
            return float(SIZES.row(rated_torque=size.rated_torque)["min_bore"].to("mm"))
        return 0.0

    @property
    def envelopes(self) -> tuple[Envelope, Envelope]:
        """Each half's flange, as a plain disc."""
        if size := self.design.standard_size:
            outer = size.outer_diameter.to("mm")
            width = 0.6 * size.bush_length.to("mm")
        else:
            hub = (
                _HUB_DIAMETER * self.design.shaft_diameter.to("mm")
                if self.design.shaft_diameter
                else 0
            )
            circle = self.design.pitch_diameter.to("mm") if self.design.pitch_diameter else hub
            outer, width = 1.5 * circle, 0.2 * circle
        flange = Envelope(diameter=outer, outer_diameter=outer, root_diameter=outer, width=width)
        return flange, flange

    @property
    def radial_force(self) -> float:
        """In N, from the shafts' misalignment; its direction is not known."""
        return float(self.design.radial_force.to("N")) if self.design.radial_force else 0.0

    def half_mass(self, bore: float, length: float) -> float:
        """In kg: an estimate, since the coupling is bought."""
        flange, hub = self.envelopes[0], _HUB_DIAMETER * bore
        volume = ring_volume(hub, bore, length) + max(
            0, ring_volume(flange.diameter, hub, flange.width)
        )
        return mass_of(volume, STEEL_DENSITY)

    def remarks(self, sheet: Sheet, link: Link, up: Vector) -> None:
        pins = self.order.pins
        sheet.results |= {name: pins[name] for name in ("module", "teeth") if name in pins}
