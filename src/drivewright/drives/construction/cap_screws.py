"""The screws of the caps, against the thrust of their shafts."""

from collections.abc import Iterable

from drivewright.drives.brief import Brief
from drivewright.drives.construction.finished_shaft import FinishedShaft
from drivewright.drives.model.mounting import Cap
from drivewright.elements.joints.bolt import bolt
from drivewright.sheet import Plain, Sheet, message

_SCREWS = {"type": "preloaded", "material": "35", "tightening": "controlled"}


def _strength(cap: Cap) -> float:
    return cap.count * cap.screw.thread**2


def check_cap_screws(brief: Brief, shafts: Iterable[FinishedShaft]) -> Sheet:
    """Only the hardest loaded are written out. A floating bearing's cap takes no thrust."""
    sheet = brief.sheet.child()
    loaded = [
        (abs(shaft.strength.design.axial_reaction), support.cap, shaft.number)
        for shaft in shafts
        for support in shaft.model.supports
        if support.cap and not support.floats
    ]
    thrust, cap, number = max(loaded, key=lambda one: one[0].si / _strength(one[1]))
    if not thrust.si:
        return sheet
    thread = f"M{cap.screw.thread:g}"
    screws = brief.run(
        bolt, {**_SCREWS, "thread": thread, "force": thrust, "bolt_count": cap.count}
    ).design
    shaft = brief.layout.of_shaft(number)
    sheet.say("cap_screws_lead", shaft=shaft, screws=Plain(f"{cap.count} × {thread}"))
    force = sheet.choose(
        "reducer.cap_thrust", "F_a", thrust.named("", "N"), message("by_reactions")
    )
    how = message("as_preloaded_bolts")
    allowable = sheet.choose("reducer.allowable_cap_thrust", "[F_a]", screws.allowable_force, how)
    sheet.check("reducer.cap_thrust", force <= allowable)
    return sheet.without_pins()
