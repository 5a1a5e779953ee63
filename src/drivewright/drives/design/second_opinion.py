"""A cylindrical stage, sized by GOST 21354, rated once more by ISO 6336."""

from drivewright.catalogs import table
from drivewright.drives.design.brief import Brief
from drivewright.drives.design.stages import Sized
from drivewright.drives.inputs import ISO_ONLY
from drivewright.elements.gears.cylindrical import cylindrical_gear
from drivewright.elements.gears.steels import SOFT
from drivewright.sheet import Column, Refusal, Sheet, Value, label, message

_PAIR = (
    "module",
    "pinion_teeth",
    "wheel_teeth",
    "face_width",
    "center_distance",
    "accuracy_grade",
    "pinion_shift",
)
_SERVICE = ("type", "power", "pinion_speed", "required_life", "reversing")


def rate_by_iso(sheet: Sheet, brief: Brief, stage: Sized) -> None:
    """Attach the second rating, and set the two verdicts side by side."""
    gost, name = stage.sheet, f"stage.{stage.number}"
    own = {size: gost[size] for size in _PAIR} | {given: stage.own[given] for given in _SERVICE}
    own |= {
        "method": "iso6336",
        "center_distance_adjustment": "helix" if stage.element == "helical" else "shift",
    }
    if stage.element == "helical":
        own["wheel_shift"] = gost["wheel_shift"]
    for gear in ("pinion", "wheel"):
        treatment, hardness = gost.word(f"{gear}_treatment"), gost[f"{gear}_hardness"]
        own[f"{gear}_treatment"] = steel = treatment
        if treatment in SOFT:
            own |= {
                f"{gear}_hardness": hardness,
                f"{gear}_yield_strength": gost[f"{gear}_yield_strength"],
            }
            if treatment != "normalized":
                steel = (
                    "improved-carbon"
                    if gost.word(f"{gear}_material").isdigit()
                    else "improved-alloy"
                )
        limits = table("drives/iso-limits").row(steel=steel)
        for stress in ("contact", "bending"):
            own[f"{gear}_{stress}_limit"] = (
                limits[f"{stress}_slope"] * hardness + limits[f"{stress}_base"]
            )
    pins = {pin: value for pin, value in brief.pins(stage.number).items() if pin in ISO_ONLY}
    try:
        iso = brief.workshop.run(cylindrical_gear, own, pins)
    except Refusal as refusal:
        raise Refusal(
            f"{name}.{refusal.field if refusal.field in pins else 'method'}",
            "no_iso_rating",
            reason=refusal.message,
        ) from None

    sheet.attach(f"{name}.iso6336", iso, message("iso_title", number=stage.number))
    with sheet.section("two_verdicts", number=stage.number):
        sheet.say("iso_limits")

        def use(rating: Sheet, stress: str) -> Value | float:
            checks = [check for _, part in rating.walk() for check in part.checks]
            return max(
                check.utilization
                for check in checks
                if stress in check.name and "peak" not in check.name
            )

        rows = [
            [
                message(method),
                use(rating, "contact_s"),
                use(rating, "bending_s"),
                message("holds" if rating.ok else "fails"),
            ]
            for method, rating in (("by_gost", gost), ("by_iso", iso))
        ]
        titles = (
            label("method"),
            message("contact_use"),
            message("bending_use"),
            message("verdict_column"),
        )
        sheet.table("verdicts_table", [Column(title) for title in titles], rows)
