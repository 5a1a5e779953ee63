"""A drive's task, checked and put into the form that its design reads."""

from collections.abc import Mapping

from drivewright.catalogs import table
from drivewright.drives.figures.scheme import Scheme
from drivewright.drives.inputs import Drive, ShaftPins
from drivewright.drives.layout import Layout
from drivewright.drives.planning.duty import machine_duty, need_sound_layout, stage_pins
from drivewright.drives.planning.variants import Demand
from drivewright.drives.running import ElementRunner
from drivewright.drives.stages.base import AnyElement
from drivewright.drives.stages.index import element_class
from drivewright.drives.stages.order import Service, StageOrder
from drivewright.elements.gears.duty import REGIMES
from drivewright.sheet import (
    Calculated,
    Kind,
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
from drivewright.sheet.kind import Design, Model
from drivewright.sheet.rules import warn_unused

_PLANNED_SPEED_ERROR = constant(0.1)  # real teeth will mend the rounding of standard ratios


def scheme_of(drive: Drive) -> Scheme:
    return Scheme(Layout(drive.layout), drive.driven_machine, drive.coaxial, drive.vertical_output)


class Brief:
    """Writes the duty, life and load spectrum on `sheet`, and refuses what no design could meet.

    Every later sheet of the design is a child of that one.
    """

    def __init__(self, sheet: Sheet, drive: Drive, runner: ElementRunner) -> None:
        self.sheet = sheet
        self.drive = drive
        self.runner = runner
        self._effort_before = runner.effort
        self.layout = layout = Layout(drive.layout)
        ratios = stage_pins(layout, drive.stage, "ratio")
        _need_buildable_layout(drive, layout)
        self._pins = {n: dict(drive.stage[n].given) if n in drive.stage else {} for n, _ in layout}
        for number, _ in layout:
            self.element_class(number).refuse_misfit_pins(number, self._pins[number])
        need_sound_layout(drive, layout, ratios)
        self._share_coaxial_distance()

        self.geared: set[int] = set()  # stages whose pinned wheels set their ratio
        for number in layout.stages:
            ratio = self.element_class(number).ratio_of_wheels(self._pins[number])
            if ratio and number not in ratios:
                ratios[number] = ratio
                self.geared.add(number)
        self.absorbing = max((n for n in layout.stages if n not in ratios), default=None)

        if len(layout.closed) == len(layout.worms):
            warn_unused(sheet, drive, "rules")

        power, speed = machine_duty(sheet, drive)
        life, shifts = _life(sheet, drive)
        rms_factor, self.bearing_steps = _spectrum(sheet, drive)
        self.service_factors = table("drives/service").row(service_class=drive.service_class)
        self.service = Service(
            life=life,
            shifts=shifts,
            service_class=drive.service_class,
            load_regime=drive.given.get("load_regime"),
            load_steps=drive.load_steps,
            reversing=drive.reversing,
            rules=drive.given.get("rules"),
            overload_factor=drive.overload_factor,
        )
        self.demand = Demand(
            scope=sheet,
            duty=drive,
            layout=layout,
            power=power,
            speed=speed,
            ratios=ratios,
            efficiencies=stage_pins(layout, drive.stage, "efficiency"),
            allowable_speed_error=maximum(_PLANNED_SPEED_ERROR, drive.allowable_speed_error),
            provisional=True,
            is_load_steady=self.bearing_steps is None,
            is_sized_by_rms=drive.motor_sizing == "rms",
            rms_factor=rms_factor,
            starting_factor=drive.starting_factor,
        )

    @property
    def scheme(self) -> Scheme:
        return scheme_of(self.drive)

    @property
    def effort(self) -> int:
        """How many figures this design has worked out so far."""
        return self.runner.effort - self._effort_before

    def element_class(self, number: int) -> type[AnyElement]:
        return element_class(self.layout[number], self._pins[number])

    def order(self, number: int) -> StageOrder:
        return StageOrder(
            number=number,
            layout=self.layout,
            pins=self._pins[number],
            service=self.service,
            steel_catalog=self.drive.gear_steel_catalog,
            coaxial=self.drive.coaxial,
            absorbs_error=number == self.absorbing,
            load_field=self.drive.load_field,
            runner=self.runner,
            overrides=self.sheet.overrides,
        )

    def shaft_pins(self, shaft: int) -> ShaftPins:
        return self.drive.shaft.get(shaft) or ShaftPins()

    def pins_shaft(self, shaft: int) -> bool:
        """Whether the user has a say in this shaft, or in a coupling on it."""
        couplings = (number for number in (shaft - 1, shaft) if number in self.layout.couplings)
        return bool(self.shaft_pins(shaft).given) or any(self._pins[n] for n in couplings)

    def pinned_span(self, shaft: int) -> float:
        """In mm, between the middles of its bearings; zero if it is free."""
        of_machine = self.drive.machine.bearing_span if shaft == self.layout.machine_shaft else None
        span = self.shaft_pins(shaft).bearing_span or of_machine
        return float(span.to("mm")) if span else 0.0

    def run(
        self,
        kind: Kind[Model, Design],
        own: Mapping[str, object],
        pins: Mapping[str, object] | None = None,
    ) -> Calculated[Design]:
        return self.runner.run(kind, own, pins or {}, self.sheet.overrides)

    def too_much(self, key: str, **arguments: object) -> Refusal:
        """A refusal of the load, under the name by which the user gave it."""
        return Refusal(self.drive.load_field, key, **arguments).within(vocabulary="drive")

    def _share_coaxial_distance(self) -> None:
        """A centre distance pinned in one coaxial stage is the other's too."""
        if self.drive.coaxial:
            first, second = (self._pins[number] for number in self.layout.closed)
            if distance := first.get("center_distance") or second.get("center_distance"):
                for pins in (first, second):
                    pins.setdefault("center_distance", distance)


def _need_buildable_layout(drive: Drive, layout: Layout) -> None:
    if 1 in layout.closed:
        raise Refusal("layout", "starts_closed")
    if layout.open_bevels:
        raise Refusal("layout", "no_open_bevel")
    if layout.closed and not layout.reducer:
        raise Refusal("layout", "no_reducer")
    for name, pins in (("reducer", drive.reducer), ("housing", drive.housing)):
        if not layout.closed and pins.given:
            raise Refusal(f"{name}.{next(iter(pins.given))}", "has_no_reducer")
    if drive.vertical_output and not layout.can_stand_upright:
        raise Refusal("vertical_output", "not_vertical")
    for number in drive.shaft:
        if not 2 <= number <= layout.machine_shaft:
            raise Refusal(f"shaft.{number}", "no_such_shaft", last=layout.machine_shaft)
    if drive.machine.bearing_span and layout.machine_shaft in layout.reducer_shafts:
        raise Refusal("machine.bearing_span", "machine_on_reducer")
    last = drive.shaft.get(layout.machine_shaft)
    if drive.machine.bearing_span and last and last.bearing_span:
        field = f"shaft.{layout.machine_shaft}.bearing_span"
        raise Refusal(field, "not_with", inputs=["machine.bearing_span"])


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
    lines = sheet.child()
    mu = lines.look_up("regime_factor", "μ_H", reading)
    sheet.accept(lines.without_pins())
    k = sheet.step("rms_factor", "k_eq", cbrt(mu))
    return k if by_rms else None, [{"time_share": constant(1), "load_fraction": k}]
