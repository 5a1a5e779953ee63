"""A drive's task, checked and put into the form that its design reads."""

from collections.abc import Mapping
from typing import Any

from drivewright.catalogs import table
from drivewright.drives.design.workshop import Workshop, settled
from drivewright.drives.inputs import ISO_ONLY, Drive, ShaftPins, element_kind
from drivewright.drives.layout import Layout
from drivewright.drives.planning.duty import machine_duty, need_sound_layout, stage_pins
from drivewright.drives.planning.variants import Demand
from drivewright.elements.gears.duty import REGIMES
from drivewright.sheet import (
    Named,
    Refusal,
    Sheet,
    Value,
    cbrt,
    ceil,
    constant,
    hour,
    maximum,
    option,
    sqrt,
    total,
)

OPEN_PINION_TEETH = 20
_PLANNED_SPEED_ERROR = constant(0.1)  # real teeth will mend the rounding of standard ratios
_WHEELS = (
    ("pinion_teeth", "wheel_teeth"),
    ("start_count", "wheel_teeth"),
    ("driver_teeth", "driven_teeth"),
    ("driver_diameter", "driven_diameter"),
)
_LOADS = ("power", "wheel_torque", "torque", "speed", "pinion_speed", "worm_speed", "driver_speed")


class Brief:
    """Writes the duty, the life and the load spectrum on `sheet`, and refuses what no design could
    meet.
    """

    def __init__(self, sheet: Sheet, drive: Drive, workshop: Workshop) -> None:
        self.drive, self.workshop, self._effort_before = drive, workshop, workshop.effort
        self.layout = layout = Layout(drive.layout)
        self.reducer_shafts = (*layout.closed, layout.closed[-1] + 1) if layout.closed else ()
        ratios, efficiencies = (
            stage_pins(layout, drive.stage, name) for name in ("ratio", "efficiency")
        )
        self._need_buildable_layout()
        need_sound_layout(drive, layout, ratios)
        self._pins = {n: dict(drive.stage[n].given) if n in drive.stage else {} for n, _ in layout}
        self._share_coaxial_distance()
        by_wheels = {
            n: ratio for n, _ in layout if n not in ratios and (ratio := self._ratio_of_wheels(n))
        }
        self.geared = set(by_wheels)  # stages whose pinned wheels set their ratio
        ratios |= by_wheels
        self.absorbing = max(
            (n for n in layout.closed + layout.open if n not in ratios), default=None
        )

        power, speed = machine_duty(sheet, drive)
        self.life, self.shifts = _life(sheet, drive)
        rms, self.bearing_steps = _spectrum(sheet, drive)
        self.service_factors = table("drives/service").row(service_class=drive.service_class)
        self.service = {
            "required_life": self.life,
            "load_regime": drive.given.get("load_regime"),
            "load_steps": drive.load_steps or None,
            "reversing": drive.reversing or None,
            "overload_factor": drive.overload_factor,
        }
        error = maximum(_PLANNED_SPEED_ERROR, drive.allowable_speed_error)
        self.demand = Demand(
            drive, layout, power, speed, ratios, efficiencies, error, rms, drive.starting_factor
        )

    @property
    def effort(self) -> int:
        """How many figures this design has worked out so far."""
        return self.workshop.effort - self._effort_before

    def pins(self, stage: int) -> Mapping[str, Any]:
        return self._pins[stage]

    def element_pins(self, stage: int) -> dict[str, Any]:
        """The pins that go to the element's own kind.

        A stage rated by ISO 6336 is still sized by GOST.
        """
        pins, fields = (
            self._pins[stage],
            element_kind(self.layout[stage], self._pins[stage]).model.fields,
        )
        kept_back = (
            ("ratio", "method", *ISO_ONLY)
            if self.layout[stage] in ("spur", "helical")
            else ("ratio",)
        )
        return {name: pin for name, pin in pins.items() if name in fields and name not in kept_back}

    def shaft_pins(self, shaft: int) -> ShaftPins:
        return self.drive.shaft.get(shaft) or ShaftPins()

    def inclination(self, stage: int) -> float:
        pin = self._pins[stage].get("inclination")
        return float(pin.to("deg")) if pin else 0.0

    def run_element(self, stage: int, own: Mapping[str, Any]) -> Sheet:
        kind, pins = element_kind(self.layout[stage], self._pins[stage]), self.element_pins(stage)
        try:
            return self.workshop.run(kind, own, pins)
        except Refusal as refusal:
            if refusal.field.startswith("gear_steel_catalog"):
                raise
            by_pin = refusal.field in self._pins[stage] or (pins and refusal.field not in _LOADS)
            if by_pin:
                raise refusal.within(f"stage.{stage}") from None
            element = option(self.layout[stage])
            raise self.too_much(
                "no_stage_size", number=stage, element=element, reason=refusal.message
            ) from None

    def too_much(self, key: str, **arguments: Any) -> Refusal:
        """A refusal of the load, under the name by which the user gave it."""
        return Refusal(self.drive.load_field, key, **arguments).within(vocabulary="drive")

    def _need_buildable_layout(self) -> None:
        layout, drive = self.layout, self.drive
        if 1 in layout.closed:
            raise Refusal("layout", "starts_closed")
        if "open-bevel" in layout.elements:
            raise Refusal("layout", "no_open_bevel")
        if layout.closed and not layout.reducer:
            raise Refusal("layout", "no_reducer")
        if drive.vertical_output and not layout.reducer.startswith(("B", "W")):
            raise Refusal("vertical_output", "not_vertical")
        for number in drive.shaft:
            if not 2 <= number <= len(layout) + 1:
                raise Refusal(f"shaft.{number}", "no_such_shaft", last=len(layout) + 1)
        if drive.machine.bearing_span and len(layout) in layout.closed:
            raise Refusal("machine.bearing_span", "machine_on_reducer")
        for number, pins in drive.stage.items():
            iso = [
                name
                for name in pins.given
                if name in ISO_ONLY and layout[number] in ("spur", "helical")
            ]
            if iso and pins.given.get("method") != "iso6336":
                raise Refusal(f"stage.{number}.{iso[0]}", "only_with_iso")

    def _share_coaxial_distance(self) -> None:
        """A centre distance pinned in one coaxial stage is the other's too."""
        if self.drive.coaxial:
            first, second = (self._pins[number] for number in self.layout.closed)
            if distance := first.get("center_distance") or second.get("center_distance"):
                for pins in (first, second):
                    pins.setdefault("center_distance", distance)

    def _ratio_of_wheels(self, stage: int) -> Named | None:
        pins = (
            {"pinion_teeth": constant(OPEN_PINION_TEETH)}
            if self.layout[stage] == "open-spur"
            else {}
        )
        pins |= self._pins[stage]
        pair = next((names for names in _WHEELS if names[0] in pins and names[1] in pins), None)
        return (pins[pair[1]] / pins[pair[0]]).named("u") if pair else None


def _life(sheet: Sheet, drive: Drive) -> tuple[Value, Value]:
    """The life in hours, and the shifts a day."""
    if bool(drive.required_life) == bool(drive.service_years):
        raise Refusal("required_life", "give_one_of", inputs=["required_life", "service_years"])
    if drive.day_factor and "shifts_per_day" in drive.given:
        raise Refusal("day_factor", "not_with", inputs=["shifts_per_day"])
    shifts = (
        drive.shifts_per_day
        if not drive.day_factor
        else maximum(1, ceil(3 * drive.day_factor)).named("n_sh")
    )
    if drive.required_life:
        if "year_factor" in drive.given:
            raise Refusal("year_factor", "not_with", inputs=["required_life"])
        sheet.report("required_life", drive.required_life)
        return drive.required_life, shifts
    assert drive.service_years
    day = drive.day_factor or sheet.step("day_factor", "K_day", shifts / 3)
    life = sheet.step(
        "required_life", "L_h", drive.service_years * 365 * drive.year_factor * 24 * day * hour, "h"
    )
    if not 100 * hour <= life <= 200_000 * hour:
        raise Refusal("service_years", "life_out_of_range", life=life)
    return life, shifts


def _spectrum(sheet: Sheet, drive: Drive) -> tuple[Value | None, list[dict[str, Named]] | None]:
    """The factor of the load by which the motor is sized, and the load steps of the bearings."""
    by_rms = drive.motor_sizing == "rms"
    if drive.load_steps:
        if "load_regime" in drive.given:
            raise Refusal("load_steps", "not_with", inputs=["load_regime"])
        shares = [step.time_share.named(f"t_{n}") for n, step in enumerate(drive.load_steps, 1)]
        loads = [step.load_fraction.named(f"f_{n}") for n, step in enumerate(drive.load_steps, 1)]
        if maximum(*loads) < 1:
            raise Refusal("load_steps", "largest_step")
        sheet.say("spectrum_use")
        mean_square = total(t * f**2 for t, f in zip(shares, loads, strict=True)) / total(shares)
        steps = [{"time_share": t, "load_fraction": f} for t, f in zip(shares, loads, strict=True)]
        return sheet.step("rms_factor", "k_eq", sqrt(mean_square)) if by_rms else None, steps
    if drive.load_regime == "constant":
        return None, None
    sheet.say("spectrum_use")
    reading = REGIMES.row(regime=drive.load_regime).read("contact", option(drive.load_regime))
    lines = Sheet()
    mu = lines.look_up("regime_factor", "μ_H", reading)
    sheet.accept(settled(lines))
    k = sheet.step("rms_factor", "k_eq", cbrt(mu))
    return k if by_rms else None, [{"time_share": constant(1), "load_fraction": k}]
