"""Choosing and checking one bolt: in tension by its thread, or fitted, in shear.

Words are in `bolt-sizing.toml`.
"""

from collections.abc import Callable, Sequence

from drivewright.catalogs import table
from drivewright.catalogs.steels import steel_name
from drivewright.elements.joints.duty import BELOW_ONE, warn_overridden
from drivewright.elements.joints.stresses import Stresses, smallest_passing
from drivewright.elements.joints.thread_sizes import (
    METRIC_THREADS,
    Thread,
    coarse_threads,
    read_thread,
)
from drivewright.sheet import (
    Inputs,
    Reading,
    Refusal,
    Sheet,
    Value,
    code,
    constant,
    flag,
    message,
    option,
    optional,
    pi,
    quantity,
    sqrt,
    text,
    word,
)
from drivewright.sheet.rules import warn_unused

STEELS = table("joints/bolt-steels")
TWIST_FACTOR = 1.3  # allows for the torsion of a bolt that is tightened


class BoltSizing(Inputs):
    material: str = code(*STEELS.words("material"), spelling=steel_name, default="St3")
    yield_strength: Value | None = optional("MPa", "σ_yield")
    alloy_steel: bool | None = flag(default=None)
    tightening: str = word("uncontrolled", "controlled", default="uncontrolled")
    preload_factor: Value = quantity("", "K", default=2, low=1)
    external_load_share: Value = quantity("", "χ", default=0.25, low=0, high=BELOW_ONE)
    required_safety_factor: Value | None = optional("", "[S]", low=1)
    allowable_tensile_stress: Value | None = optional("MPa", "[σ]")
    thread: str | None = text(default=None)
    preferred_sizes_only: bool = flag()
    minor_diameter: Value | None = optional("mm", "d_1")


def yield_strength(sheet: Sheet, bolt: BoltSizing) -> Value:
    def reading() -> Reading:
        return STEELS.row(material=bolt.material).read("yield_strength", option(bolt.material))

    return sheet.look_up("yield_strength", "σ_yield", reading)


def _given_yield_strength(bolt: BoltSizing) -> Value | None:
    if bolt.yield_strength or "material" not in bolt.given:
        return bolt.yield_strength
    return STEELS.row(material=bolt.material)["yield_strength"]


def threads_to_try(sheet: Sheet, preferred_only: bool, smallest: float = 3) -> list[Thread]:
    """The pinned `thread`; or the one nearest to a pinned `minor_diameter`; or else the coarse
    series.
    """
    if "thread" in sheet.pins:
        return [read_thread(sheet.pins["thread"])]
    threads = coarse_threads(preferred_only, smallest)
    if d1 := sheet.pins.get("minor_diameter"):
        larger = [thread for thread in threads if thread.diameter > d1] or threads[-1:]
        return [min(larger, key=lambda thread: abs(thread.minor_diameter - d1).si)]
    return threads


def write_thread(sheet: Sheet, thread: Thread) -> Value:
    """The thread and its minor diameter. Returns the area of its core."""
    sheet.choose_word("thread", thread.name, message("thread_rule"))
    sheet.report("thread", thread.name)
    sheet.report("nominal_diameter", thread.diameter)
    sheet.report("pitch", thread.pitch)
    sheet.say("thread_sizes", diameter=thread.diameter, pitch=thread.pitch)
    d1 = sheet.estimate("minor_diameter", "d_1", thread.minor_diameter, "mm")
    if d1 >= thread.diameter:
        raise Refusal("minor_diameter", "must_be_below", other=thread.diameter)
    return sheet.step("core_area", "A_1", pi * d1**2 / 4, "mm^2")


def check_core(sheet: Sheet, design_force: Value, area: Value, allowable: Value) -> None:
    sheet.step("required_minor_diameter", "d_1req", sqrt(4 * design_force / (pi * allowable)), "mm")
    Stresses(sheet).check("design_stress", "σ", design_force / area, allowable)
    if (strength := sheet.results.get("yield_strength")) and strength < allowable:
        sheet.check("bolt_yield", sheet["design_stress"] <= strength)


def choose_thread(
    sheet: Sheet,
    threads: Sequence[Thread],
    design_force: Value,
    allowable: Callable[[Sheet, Thread], Value],
) -> None:
    """The first thread that passes, or else the last. `allowable` gives the limit for each size."""

    def rate(draft: Sheet, thread: Thread) -> None:
        check_core(draft, design_force, write_thread(draft, thread), allowable(draft, thread))

    smallest_passing(sheet, threads, rate, "thread")


def allowable_tension(
    sheet: Sheet, bolt: BoltSizing, thread: Thread, tightened: bool = True
) -> Value:
    """A small bolt is easily overtightened by hand, so its safety factor is larger."""
    if bolt.allowable_tensile_stress:
        causes = (
            "material",
            "yield_strength",
            "alloy_steel",
            "tightening",
            "required_safety_factor",
        )
        warn_overridden(sheet, "allowable_tensile_stress", *causes)
        if (strength := _given_yield_strength(bolt)) and strength < bolt.allowable_tensile_stress:
            yield_strength(sheet, bolt)  # for `check_core`, since this limit guards nothing
        return sheet.choose("allowable_tensile_stress", "[σ]", bolt.allowable_tensile_stress)
    strength = yield_strength(sheet, bolt)
    if bolt.required_safety_factor:
        warn_overridden(sheet, "required_safety_factor", "alloy_steel", "tightening")
    elif not tightened or bolt.tightening == "controlled":
        warn_unused(sheet, bolt, "alloy_steel")
    if not tightened:
        safety = sheet.estimate("required_safety_factor", "[S]", 1 / constant(0.6))
    elif bolt.tightening == "controlled":
        safety = sheet.choose("required_safety_factor", "[S]", 1.5, option("controlled"))
    else:
        if bolt.alloy_steel is None:
            group = STEELS.row(material=bolt.material).text("group")
        else:
            group = "alloy" if bolt.alloy_steel else "carbon"
        factors = table("joints/bolt-safety-factors").curve("nominal_diameter", group)
        safety = sheet.look_up(
            "required_safety_factor", "[S]", factors.at(thread.diameter, option(group))
        )
    return sheet.estimate("allowable_tensile_stress", "[σ]", strength / safety, "MPa")


def choose_shank(sheet: Sheet, required: Value | None, preferred_only: bool) -> Value:
    """The thread and shank of a fitted bolt, from M6.

    A `shank_diameter` pinned alone needs no thread.
    """
    pinned = sheet.pins.get("shank_diameter")
    if "thread" in sheet.pins:
        thread = read_thread(sheet.pins["thread"])
    elif pinned:
        return sheet.choose("shank_diameter", "d_0", pinned)
    else:
        threads = coarse_threads(preferred_only, smallest=6)
        enough = (
            t
            for t in threads
            if required and METRIC_THREADS.row(thread=t.name)["shank_diameter"] >= required
        )
        thread = next(enough, threads[-1])
    sheet.choose_word("thread", thread.name, message("shank_rule"))
    sheet.report("thread", thread.name)
    if pinned:
        if pinned < thread.diameter:
            raise Refusal("shank_diameter", "shank_below_thread", diameter=thread.diameter)
        return sheet.choose("shank_diameter", "d_0", pinned)
    if (row := thread.coarse_row) is None or "shank_diameter" not in row:
        raise Refusal("thread", "no_fitted_bolt")
    return sheet.look_up("shank_diameter", "d_0", row.read("shank_diameter", thread.diameter))
