"""The inputs of a welded joint, and the stresses that its welds may take."""

from dataclasses import dataclass

from drivewright.catalogs import table
from drivewright.elements.joints.duty import BELOW_ONE, warn_overridden
from drivewright.elements.joints.group import Loads
from drivewright.sheet import (
    Inputs,
    Refusal,
    Sheet,
    Value,
    list_of,
    minimum,
    optional,
    quantity,
    subtable,
    word,
)
from drivewright.sheet.rules import only_when

THROAT = 0.7  # of a fillet, over its leg
FACTORS = table("joints/weld-factors")
BUTT, LAP, GROUP, FLANGE = ({"type": name} for name in ("butt", "lap", "group", "flange"))


class Seam(Inputs):
    """A straight fillet by its two ends, or a ring by its diameter and centre."""

    x1: Value | None = optional("mm", "x_1", signed=True)
    y1: Value | None = optional("mm", "y_1", signed=True)
    x2: Value | None = optional("mm", "x_2", signed=True)
    y2: Value | None = optional("mm", "y_2", signed=True)
    diameter: Value | None = optional("mm", "d")
    x: Value | None = optional("mm", "x", signed=True)
    y: Value | None = optional("mm", "y", signed=True)


class WeldType(Inputs):
    type: str = word("butt", "lap", "group", "flange")
    electrode: str = word(*FACTORS.words("electrode"), default="E42")


@only_when(GROUP, *(name for name in Loads.fields if name != "force"))
class Weld(Loads, WeldType):
    bending_moment: Value | None = optional("N*m", "M", signed=True, when=BUTT)
    load_ratio: Value = quantity("", "R", default=1, low=-1, high=1)
    welds: tuple[Seam, ...] = list_of(subtable(Seam), fewest=1, most=100, when=GROUP)
    working_fraction: Value = quantity("", "w", default=1, high=1, when=GROUP)
    leg: Value | None = optional("mm", "k", when={"type": ("lap", "group", "flange")})
    length: Value = quantity("mm", "l", when=BUTT)
    thickness: Value | None = optional("mm", "δ", when={"type": ("butt", "lap")})
    end_length: Value | None = optional("mm", "l_end", low=0, when=LAP)
    slot_length: Value | None = optional("mm", "l_slot", low=0, when=LAP)
    slot_width: Value | None = optional("mm", "b_slot", when=LAP)
    side_length: Value | None = optional("mm", "l", when=LAP)
    heel_length: Value | None = optional("mm", "l_1", when=LAP)
    toe_length: Value | None = optional("mm", "l_2", when=LAP)
    heel_share: Value = quantity("", "s", default=0.5, low=0.5, high=BELOW_ONE, when=LAP)
    section_area: Value | None = optional("mm^2", "A_0", when=LAP)
    diameter: Value = quantity("mm", "D", when=FLANGE)
    lever: Value = quantity("mm", "l", when=FLANGE)
    height: Value = quantity("mm", "H", when=FLANGE)
    allowable_tensile_stress: Value = quantity("MPa", "[σ]_ten", default=160)
    allowable_weld_stress: Value | None = optional("MPa", "[σ′]")
    allowable_weld_compressive_stress: Value | None = optional("MPa", "[σ′]_comp", when=BUTT)
    allowable_member_stress: Value | None = optional("MPa", "[σ]_R", when=LAP)


@dataclass(frozen=True)
class WeldSizes:
    """A butt weld has the `thickness` of its plates, and fillets have a `leg`."""

    leg: Value | None = None
    thickness: Value | None = None
    heel_length: Value | None = None
    toe_length: Value | None = None


def write_reduction(sheet: Sheet, joint: Weld) -> None:
    ratio = joint.load_ratio
    sheet.report("allowable_tensile_stress", joint.allowable_tensile_stress)
    if ratio == 1:
        sheet.report("reduction_factor", 1, "", "γ")
    elif joint.type == "butt":
        sheet.step("reduction_factor", "γ", minimum(1, 1 / (1 - ratio / 3)))
    else:
        sheet.step("reduction_factor", "γ", 3 / (4 - ratio))


def weld_limit(sheet: Sheet, joint: Weld, name: str, symbol: str, action: str) -> Value:
    """The allowable stress of the weld in `tension`, `compression` or `shear`; a pin is used as it
    is.
    """
    if name in sheet.pins:
        if sheet["reduction_factor"] < 1:
            warn_overridden(sheet, name, "load_ratio")
        return sheet.choose(name, symbol, sheet.pins[name])
    (share,) = sheet.take(FACTORS.row(electrode=joint.electrode), **{f"{action}_factor": action})
    factor = share if joint.load_ratio == 1 else sheet["reduction_factor"] * share
    return sheet.estimate(name, symbol, factor * joint.allowable_tensile_stress, "MPa")


def fillet_limit(sheet: Sheet, joint: Weld) -> Value:
    write_reduction(sheet, joint)
    allowable = weld_limit(sheet, joint, "allowable_weld_stress", "[τ′]", "shear")
    sheet.say("fillet_throat")
    return allowable


def given_leg(sheet: Sheet, joint: Weld) -> Value:
    if not joint.leg:
        raise Refusal("leg", "is_missing")
    sheet.report("leg", joint.leg)
    return joint.leg
