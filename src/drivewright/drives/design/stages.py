"""Designing one stage: its kind is called, and its remedies are tried in order until it passes."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from drivewright.drives.design.brief import OPEN_PINION_TEETH, Brief
from drivewright.drives.design.workshop import Cause, Remedy, cause_of, in_full
from drivewright.drives.model import Form
from drivewright.elements.belts.layout import PULLEY_DIAMETERS
from drivewright.elements.gears.standard import CENTER_DISTANCES, PREFERRED_MODULES
from drivewright.elements.gears.worm import larger_center_distance
from drivewright.sheet import Message, Named, Refusal, Sheet, Value, message, option

# Pinion and wheel: each rung hardens through a larger blank, or makes the pair smaller.
STEEL_RUNGS = (
    (("40Kh", "improved-hard"), ("40Kh", "improved")),
    (("40KhN", "improved-hard"), ("40KhN", "improved")),
    (("40KhN", "induction"), ("40KhN", "induction")),
    (("20Kh", "carburized"), ("20Kh", "carburized")),
)
_SIZE_PINS = {
    "bevel": ("pinion_teeth", "wheel_teeth"),
    "worm": ("center_distance", "module"),
    "open-spur": ("module",),
}
_HEAT = ("oil_temperature", "fan_speed")


@dataclass(frozen=True, slots=True)
class Outline:
    """A wheel's sizes in mm: working, outer and root diameters.

    A bevel gear's first and last are the mean ones.
    """

    form: Form
    diameter: float
    outer: float
    root: float
    width: float


@dataclass(frozen=True)
class Sized:
    """A designed stage.

    `own` holds the inputs that follow from the drive, and `chosen` those of its remedies.
    """

    number: int
    element: str
    sheet: Sheet
    own: Mapping[str, Any]
    chosen: Mapping[str, Any] = field(default_factory=dict)
    remedies: tuple[Remedy, ...] = ()

    def mm(self, *names: str) -> float:
        """The first of these sizes that the stage has."""
        return float(next(self.sheet[name] for name in names if name in self.sheet).to("mm"))

    @property
    def size(self) -> float:
        """What grows when the stage is enlarged."""
        return self.mm(
            {"bevel": "pinion_diameter", "open-spur": "module"}.get(self.element, "center_distance")
        )

    @property
    def pitch_velocity(self) -> float:
        speed = self.own.get("pinion_speed") or self.own["worm_speed"]
        return math.pi * self.wheels[0].diameter / 1000 * float(speed.si)

    @cached_property
    def wheels(self) -> tuple[Outline, Outline]:
        """The driver and the driven wheel."""
        mm = self.mm
        if self.element == "worm":
            worm = (
                mm(f"worm_{size}")
                for size in ("working_diameter", "tip_diameter", "root_diameter", "length")
            )
            wheel = map(
                mm, ("wheel_diameter", "wheel_outer_diameter", "wheel_root_diameter", "face_width")
            )
            return Outline("worm", *worm), Outline("worm-wheel", *wheel)
        if "pinion_teeth" in self.sheet:
            return self._gear("pinion"), self._gear("wheel")
        return self._pulley("driver"), self._pulley("driven")

    def _gear(self, gear: str) -> Outline:
        mm = self.mm
        return Outline(
            "bevel" if self.element == "bevel" else "cylindrical",
            mm(f"{gear}_mean_diameter", f"{gear}_working_diameter", f"{gear}_diameter"),
            mm(f"{gear}_tip_diameter"),
            mm(f"{gear}_mean_root_diameter", f"{gear}_root_diameter"),
            mm(f"{gear}_face_width", "face_width"),
        )

    def _pulley(self, wheel: str) -> Outline:
        mm, diameter = self.mm, self.mm(f"{wheel}_diameter")
        if "row_count" in self.sheet:
            width = 0.6 * mm("pitch") * float(self.sheet["row_count"])
        else:
            width = mm("rim_width", "width")
        outer, root = (
            mm(f"{wheel}_{size}_diameter", f"{wheel}_diameter") for size in ("outer", "root")
        )
        if "groove_pitch" in self.sheet:
            root = diameter - 2 * mm("height")
        return Outline(
            "sprocket" if self.element == "chain" else "pulley", diameter, outer, root, width
        )

    def sizes(self) -> list[Message]:
        """The sizes that tell this attempt from another."""
        names = {
            "bevel": ("module", "pinion_teeth"),
            "open-spur": ("module",),
            "chain": ("pitch",),
            "worm": ("center_distance", "module", "start_count"),
            "spur": ("center_distance", "face_width"),
            "helical": ("center_distance", "face_width"),
        }.get(self.element, ("driver_diameter",))
        words = [
            self.sheet.word(name)
            for name in ("section", "pinion_material", "wheel_material")
            if name in self.sheet
        ]
        return [*map(option, dict.fromkeys(words)), *in_full(*(self.sheet[name] for name in names))]


class Ladder:
    """The attempts at one stage."""

    def __init__(self, brief: Brief, number: int, own: Mapping[str, Any]) -> None:
        self.brief, self.number, self.own = brief, number, own
        self.pins = brief.element_pins(number)
        self.remedies: list[Remedy] = []
        self.attempts: list[Sized] = []

    def attempt(self, **chosen: Any) -> Sized:
        chosen = {name: value for name, value in chosen.items() if name not in self.pins}
        sheet = self.brief.run_element(self.number, {**self.own, **chosen})
        return Sized(
            self.number,
            self.brief.layout[self.number],
            sheet,
            self.own,
            chosen,
            tuple(self.remedies),
        )

    def give_up(self, stage: Sized, action: Message, *among: str) -> None:
        cause = cause_of(stage.sheet, *among) or cause_of(stage.sheet)
        assert cause is not None
        self.attempts.append(stage)
        self.remedies.append(Remedy(stage.sizes(), cause, action))

    def no_size(self, tried: list[Message], refusal: Refusal, action: Message) -> None:
        self.remedies.append(Remedy(tried, Cause(refusal.message), action))

    def best(self) -> Sized:
        """Nothing passed: the attempt that fails fewest checks."""
        return min(self.attempts, key=lambda stage: len(stage.sheet.failed()))


def design_stage(
    brief: Brief, number: int, load: Value, speed: Value, ratio: Named | None, least: float
) -> Sized:
    """`load` is the driver's power; for a worm, the wheel's torque.

    `least` is the least `Sized.size`.
    """
    element, drive = brief.layout[number], brief.drive
    if element == "worm":
        own = {"wheel_torque": load, "worm_speed": speed, "ratio": ratio, **brief.service}
        return _worm(
            Ladder(
                brief,
                number,
                own | {"standard_center_distance": "module" not in brief.pins(number)},
            ),
            least,
        )
    if element in ("spur", "helical", "bevel"):
        own = {"power": load, "pinion_speed": speed, "ratio": ratio, **brief.service}
        own["gear_steel_catalog"] = drive.gear_steel_catalog or None
        if element != "bevel":
            own |= {"type": element, **_seating(brief, number)}
        return _steel_pair(Ladder(brief, number, own), least)
    if element == "open-spur":
        return _open_pair(
            brief, number, {"power": load, "pinion_speed": speed, "ratio": ratio}, least
        )
    own = {"power": load, "driver_speed": speed, "ratio": ratio}
    own |= {"service_class": drive.service_class, "shifts_per_day": brief.shifts}
    if element != "chain" and ratio:
        own["allowable_ratio_error"] = 0.038 if number == brief.absorbing else 0.08
    return _flexible(Ladder(brief, number, own))


def _seating(brief: Brief, number: int) -> dict[str, Any]:
    closed = brief.layout.closed
    if len(closed) == 1:
        mounting = "symmetric"
    elif brief.drive.coaxial:
        mounting = "asymmetric"
    else:
        mounting = {closed[0]: "asymmetric-flexible", closed[-1]: "asymmetric-stiff"}.get(
            number, "asymmetric"
        )
    return {"width_ratio": 0.4 if number == closed[-1] else 0.315, "mounting": mounting}


def next_size(brief: Brief, stage: Sized) -> float | None:
    """The size of the stage once enlarged; None if a pin or the end of its series forbids that."""
    pins = brief.pins(stage.number)
    if any(
        name in pins
        for name in _SIZE_PINS.get(
            stage.element, ("center_distance", "pinion_teeth", "wheel_teeth")
        )
    ):
        return None
    if stage.element == "bevel":
        teeth = math.ceil(1.1 * float(stage.sheet["pinion_teeth"]) - 1e-9)
        return teeth * stage.mm("module") if teeth <= 100 else None
    if stage.element == "worm":
        larger = larger_center_distance(stage.sheet)
    elif stage.element == "open-spur":
        larger = next(iter(PREFERRED_MODULES.above(stage.sheet["module"])), None)
    else:
        larger = next(iter(CENTER_DISTANCES.above(stage.sheet["center_distance"])), None)
    return None if larger is None else round(float(larger.to("mm")), 6)


def _steel_pair(ladder: Ladder, least: float) -> Sized:
    refusal = None
    for steels in steel_rungs(ladder.pins):
        try:
            first = stage = ladder.attempt(**steels)
            if first.size < least - 1e-6 and next_size(ladder.brief, first):
                stage = _enlarged(ladder, first, least)
            for _ in range(2):
                if (
                    stage.sheet.ok
                    or cause_of(stage.sheet, "blank")
                    or not (size := next_size(ladder.brief, stage))
                ):
                    break
                ladder.give_up(stage, message("enlarge_stage"))
                stage = _enlarged(ladder, first, size)
        except Refusal as error:
            refusal = refusal or error
            ladder.no_size(
                [option(word) for word in dict.fromkeys(steels.values())],
                error,
                message("next_steel"),
            )
            continue
        if stage.sheet.ok:
            return stage
        ladder.give_up(stage, message("next_steel"), "blank")
    if refusal and not ladder.attempts:
        raise refusal
    return ladder.best()


def steel_rungs(pins: Mapping[str, Any]) -> Iterator[dict[str, str]]:
    traits = ("material", "treatment", "hardness")
    free = [
        gear
        for gear in ("pinion", "wheel")
        if not any(f"{gear}_{trait}" in pins for trait in traits)
    ]
    # Beside a pinned gear its mate only changes its grade: hardening one gear of a pair is the
    # user's decision.
    for rung in STEEL_RUNGS[: (1, 2, 4)[len(free)]]:
        steels = dict(zip(("pinion", "wheel"), rung, strict=True))
        yield {
            f"{gear}_{trait}": word
            for gear in free
            for trait, word in zip(traits, steels[gear], strict=False)
        }


def _enlarged(ladder: Ladder, first: Sized, size: float) -> Sized:
    if first.element == "bevel":
        module = first.mm("module")
        return ladder.attempt(
            **first.chosen, module=round(module, 6), pinion_teeth=math.ceil(size / module - 1e-6)
        )
    if "width_ratio" in ladder.pins:
        return ladder.attempt(**first.chosen, center_distance=size)
    # A larger pair carries the same load on a narrower face.
    narrowest, usual = 0.2 * size, first.mm("face_width")
    for width in (usual * (first.size / size) ** 2, usual):
        face = math.ceil(max(width, narrowest) - 1e-6)
        stage = ladder.attempt(**first.chosen, center_distance=size, face_width=face)
        if stage.sheet.ok:
            break
    return stage


def _worm(ladder: Ladder, least: float) -> Sized:
    refusal = None
    for rim in _rim_rungs(ladder):
        try:
            stage = ladder.attempt(**rim, cooling="natural")
            while stage.size < least - 1e-6 and (size := next_size(ladder.brief, stage)):
                stage = ladder.attempt(**rim, cooling="natural", center_distance=size)
        except Refusal as error:
            refusal = refusal or error
            ladder.no_size(
                [option(rim.get("wheel_material", "usual-rim"))], error, message("next_rim")
            )
            continue
        # Deflection waits for the real span, and heat never changes the pair.
        failed = [name for name in stage.sheet.failed() if name not in ("worm_deflection", *_HEAT)]
        too_fast = "dynamic_factor" in rim and stage.sheet["sliding_speed"].si > 18
        if not failed and not too_fast:
            return _cooled(ladder, stage)
        if failed:
            ladder.give_up(stage, message("next_rim"), *failed)
    if refusal and not ladder.attempts:
        raise refusal
    best = ladder.best()
    ladder.remedies = list(best.remedies)
    return _cooled(ladder, best)


def _rim_rungs(ladder: Ladder) -> Iterator[dict[str, Any]]:
    pins, ratio = ladder.pins, ladder.own["ratio"]
    rims: list[dict[str, Any]] = [{}]
    if "wheel_material" not in pins:
        rims += [{"wheel_material": "BrO10F1"}, {"wheel_material": "BrO10N1F1"}]
    yield from rims
    if ratio and ratio > 14 and not {"start_count", "wheel_teeth"} & set(pins):
        starts = 4 if ratio <= 30 else 2
        if starts * ratio < 80.5:
            yield from (rim | {"start_count": starts} for rim in rims)
    if not {"accuracy_grade", "dynamic_factor"} & set(pins):
        yield rims[-1] | {"accuracy_grade": 6, "dynamic_factor": 1.3}


def _cooled(ladder: Ladder, stage: Sized) -> Sized:
    for cooling in () if "cooling" in ladder.pins else ("fins", "fan", "cooler"):
        if not cause_of(stage.sheet, *_HEAT):
            break
        if cooling != "fan" or ladder.own["worm_speed"].to("rpm") >= 700:
            ladder.give_up(stage, message("cool_with", cooling=option(cooling)), *_HEAT)
            stage = ladder.attempt(**{**stage.chosen, "cooling": cooling})
    return replace(stage, remedies=tuple(ladder.remedies))


def over_span(brief: Brief, worm: Sized, span: float) -> Sized:
    """The worm stage rated again between its real supports."""
    own = {**worm.own, "bearing_span": span}
    return replace(worm, own=own, sheet=brief.run_element(worm.number, {**own, **worm.chosen}))


def _open_pair(brief: Brief, number: int, own: dict[str, Any], least: float) -> Sized:
    pins = brief.pins(number)
    own["reversing"] = brief.drive.reversing or None
    for gear, strength in (("pinion", 800), ("wheel", 600)):
        own[f"{gear}_material"] = material = pins.get(f"{gear}_material", "carbon-steel")
        if material == "polymer":
            own["required_life"] = brief.life
        else:
            own[f"{gear}_ultimate_strength"] = strength
    ladder = Ladder(brief, number, own)
    teeth = OPEN_PINION_TEETH
    if "wheel_teeth" in pins and "ratio" in pins:
        teeth = max(1, round(float(pins["wheel_teeth"] / pins["ratio"])))
    stage = ladder.attempt(pinion_teeth=teeth)
    return ladder.attempt(pinion_teeth=teeth, module=least) if stage.size < least - 1e-6 else stage


def _flexible(ladder: Ladder) -> Sized:
    element, pins = ladder.brief.layout[ladder.number], ladder.pins
    stage = ladder.attempt(**({"lubrication": "drip"} if element == "chain" else {}))
    for _ in range(3 if element == "flat-belt" else 1):
        change: dict[str, Any]
        if stage.sheet.ok:
            return stage
        if element == "chain" and "lubrication" not in pins:
            change, action = {"lubrication": "continuous"}, message("oil_the_chain")
        elif (
            element == "v-belt"
            and not {"type", "section"} & set(pins)
            and pins.get("method") != "useful-stress"
        ):
            change, action = {"type": "narrow"}, message("narrow_belts")
        elif element == "flat-belt" and "driver_diameter" not in pins:
            larger = next(iter(PULLEY_DIAMETERS.above(stage.sheet["driver_diameter"])), None)
            change, action = {"driver_diameter": larger}, message("larger_pulley")
        else:
            break
        ladder.give_up(stage, action)
        try:
            stage = ladder.attempt(**change)
        except Refusal:
            break
    ladder.attempts.append(stage)
    return ladder.best()
