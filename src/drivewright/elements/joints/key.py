"""Parallel, Woodruff and taper keys."""

from dataclasses import dataclass

from drivewright.catalogs import Row, table
from drivewright.elements.joints.duty import BELOW_ONE, Torque, restate, torque_of
from drivewright.elements.joints.hubs import KEY_MARGIN, Keyway
from drivewright.elements.joints.key_sizes import PARALLEL_KEYS, key_lengths, parallel_key
from drivewright.elements.joints.shaft_torsion import ShaftLimit, check_shaft_torsion
from drivewright.elements.joints.sketches.hubs import key_sketch
from drivewright.elements.joints.stresses import Stresses, smallest_passing
from drivewright.sheet import (
    Inputs,
    MPa,
    Reading,
    Refusal,
    Sheet,
    Value,
    constant,
    count,
    in_mm,
    kind,
    maximum,
    message,
    minimum,
    mm,
    option,
    optional,
    quantity,
    sqrt,
    word,
)
from drivewright.sheet.rules import together

HUB_MATERIALS = table("joints/hub-materials")
WOODRUFF_KEYS = table("joints/woodruff-keys")
PAIR_OF_KEYS = 1.5  # two keys round a shaft never share the load evenly
_LONGEST_EVEN = 2.5  # diameters; along a longer key the shaft twists too far for an even load
UNWEDGED = {"type": ("parallel", "woodruff")}


class KeyedShaft(Inputs):
    type: str = word("parallel", "woodruff", "taper", default="parallel")
    shaft_diameter: Value = quantity("mm", "d", low=6, high=230)


class Key(ShaftLimit, Torque, KeyedShaft):
    hub_length: Value | None = optional("mm", "l_hub")
    hub_material: str = word(*HUB_MATERIALS.words("hub_material"), default="steel")
    key_width: Value | None = optional("mm", "b")
    key_height: Value | None = optional("mm", "h")
    key_length: Value | None = optional("mm", "l")
    ends: str | None = word(
        "rounded", "one-rounded", "flat", default=None, when={"type": ("parallel", "taper")}
    )
    contact_height: Value | None = optional("mm", "K", when=UNWEDGED)
    key_count: Value | None = count("z", default=None, high=2)
    allowable_bearing_stress: Value | None = optional("MPa", "[σ]_crush")
    allowable_shaft_bearing_stress: Value | None = optional("MPa", "[σ]_crush.shaft", when=UNWEDGED)
    allowable_shear_stress: Value = quantity("MPa", "[τ]_shear", default=90, when=UNWEDGED)
    friction_coefficient: Value = quantity(
        "", "f", default=0.15, high=BELOW_ONE, when={"type": "taper"}
    )


@dataclass(frozen=True, slots=True, kw_only=True)
class KeyJoint:
    """Only a parallel key has a `hub_keyway_depth`, and only a torque gives a `required_length`."""

    width: Value
    height: Value
    length: Value
    count: Value
    shaft_keyway_depth: Value
    hub_keyway_depth: Value | None
    required_length: Value | None

    @property
    def keyway(self) -> Keyway:
        assert self.hub_keyway_depth is not None
        return Keyway(
            width=in_mm(self.width),
            height=in_mm(self.height),
            shaft_depth=in_mm(self.shaft_keyway_depth),
            hub_depth=in_mm(self.hub_keyway_depth),
            length=in_mm(self.length),
            count=int(self.count),
        )


@kind(
    "joint.key",
    Key,
    example={"shaft_diameter": "45 mm", "torque": "420 N*m", "hub_length": "70 mm"},
    headline=(
        "key_width",
        "key_height",
        "key_length",
        "key_count",
        "bearing_stress",
        "allowable_torque",
    ),
)
def key(sheet: Sheet, joint: Key) -> KeyJoint:
    """
    Method: the section from the shaft's diameter, and the length from the crushing of the sides;
    shear is checked, and roughly the shaft's torsion.
    Source: a university problem book on applied mechanics; GOST 23360 and GOST 24071 for the sizes.
    Range: shafts of 6 to 230 mm with one or two keys. The keyway's notch is left to `shaft`.
    """
    together(joint, "key_width", "key_height")
    with sheet.section("key_section"):
        torque = torque_of(sheet, joint)
        if joint.type == "woodruff":
            _woodruff_size(sheet, joint)
        else:
            row = _straight_size(sheet, joint)
        _check_keyway(sheet, joint)
        sheet.figure("key_figure", lambda: key_sketch(sheet, joint.type, joint.shaft_diameter))
    with sheet.section("key_capacity"):
        line_load = _allowable_line_load(sheet, joint)
        if joint.type != "woodruff":
            n = _sharing(sheet, joint, 1)
            length = _choose_length(sheet, joint, row, torque, n * line_load if n else line_load)
    with sheet.section("strength"):
        if joint.type == "woodruff":
            counts = [1] if joint.key_count else [1, 2]
            smallest_passing(
                sheet,
                counts,
                lambda draft, z: _rate(draft, sheet, joint, torque, _sharing(draft, joint, z)),
                "key_count",
            )
            length = sheet["key_count"] * sheet["key_length"]
        else:
            _rate(sheet, sheet, joint, torque, n)
        if joint.hub_length:
            sheet.report("hub_length", joint.hub_length)
            sheet.check("key_length", length <= joint.hub_length)
        check_shaft_torsion(sheet, joint, torque, joint.shaft_diameter)
    sheet.leave_unchecked("hub_strength")
    if length > _LONGEST_EVEN * joint.shaft_diameter:
        sheet.warn("long_key")
        sheet.leave_unchecked("uneven_key_load")
    is_straight = joint.type != "woodruff"
    return KeyJoint(
        width=sheet["key_width"],
        height=sheet["key_height"],
        length=sheet["key_length"],
        count=sheet["key_count"],
        shaft_keyway_depth=sheet["shaft_keyway_depth"],
        hub_keyway_depth=sheet["hub_keyway_depth"] if joint.type == "parallel" else None,
        required_length=sheet["required_key_length"] if torque and is_straight else None,
    )


def _pinned_row(rows: list[Row], joint: Key) -> Row | None:
    return next(
        (
            r
            for r in rows
            if r["key_width"] == joint.key_width and r["key_height"] == joint.key_height
        ),
        None,
    )


def _straight_size(sheet: Sheet, joint: Key) -> Row:
    usual = parallel_key(joint.shaft_diameter)
    row = _pinned_row(PARALLEL_KEYS.rows, joint) if joint.key_width else usual
    if row is None and joint.contact_height:
        _own_section(sheet, joint, usual, joint.contact_height)
        return usual
    if row is None:
        sections = [f"{r['key_width'].number:g}×{r['key_height'].number:g}" for r in PARALLEL_KEYS]
        known_width = any(r["key_width"] == joint.key_width for r in PARALLEL_KEYS)
        reason = "not_listed" if joint.type == "taper" else "own_section"
        raise Refusal("key_height" if known_width else "key_width", reason, listed=sections)
    depths = (
        ("shaft_keyway_depth",)
        if joint.type == "taper"
        else ("shaft_keyway_depth", "hub_keyway_depth")
    )
    sheet.take(row, "key_width", "key_height", *depths)
    if row is not usual:
        sheet.say("other_section", width=usual["key_width"], height=usual["key_height"])
    return row


def _own_section(sheet: Sheet, joint: Key, usual: Row, contact_height: Value) -> None:
    """Such as an inch key. It keeps the clearance that the usual key has above it."""
    restate(sheet, joint, "key_width", "key_height")
    sheet.step("shaft_keyway_depth", "t_1", sheet["key_height"] - contact_height, "mm")
    clearance = usual["shaft_keyway_depth"] + usual["hub_keyway_depth"] - usual["key_height"]
    sheet.step("hub_keyway_depth", "t_2", contact_height + clearance.named("", "mm"), "mm")


def _woodruff_size(sheet: Sheet, joint: Key) -> None:
    d = joint.shaft_diameter
    b = joint.key_width
    h = joint.key_height
    length = joint.key_length
    low = constant(8, "mm")
    high = WOODRUFF_KEYS.rows[-1]["to_diameter"]
    if b:
        row = _pinned_row(WOODRUFF_KEYS.rows, joint)
    elif low <= d <= high:
        row = next(row for row in WOODRUFF_KEYS if d <= row["to_diameter"])
    else:
        raise Refusal("shaft_diameter", "no_key_for_shaft", low=low, high=high)
    # Catalogues round the chord, so a length may be a little above it and still mean this key.
    if row and not (length and length > 1.02 * _chord(row["key_height"], row["key_diameter"])):
        _, h, diameter, _, _ = sheet.take(
            row, "key_width", "key_height", "key_diameter", "shaft_keyway_depth", "hub_keyway_depth"
        )
        length = sheet.estimate("key_length", "l", _chord(h, diameter), "mm")
    elif b and h and length and joint.contact_height:
        restate(sheet, joint, "key_width", "key_height", "key_length")
        sheet.step("key_diameter", "D", h + length**2 / (4 * h), "mm")
        sheet.step("shaft_keyway_depth", "t_1", h - joint.contact_height, "mm")
    else:
        missing = "key_length" if not (b and length) else "contact_height"
        raise Refusal(
            missing,
            "own_woodruff",
            inputs=["key_width", "key_height", "key_length", "contact_height"],
        )
    sheet.report("working_length", length)


def _chord(height: Value, diameter: Value) -> Value:
    return 2 * sqrt(height * (diameter - height))


def _check_keyway(sheet: Sheet, joint: Key) -> None:
    if joint.contact_height and joint.contact_height >= sheet["key_height"]:
        raise Refusal("contact_height", "must_be_below", other=sheet["key_height"])
    if (
        sheet["key_width"] >= joint.shaft_diameter
        or sheet["shaft_keyway_depth"] >= joint.shaft_diameter
    ):
        raise Refusal("key_width", "key_cuts_shaft", diameter=joint.shaft_diameter)
    if sheet["shaft_keyway_depth"] >= joint.shaft_diameter / 2:
        sheet.warn("deep_keyway")


def _allowable_line_load(sheet: Sheet, joint: Key) -> Value:
    """The tangential force that a millimetre of one key may take."""
    d = joint.shaft_diameter
    b = sheet["key_width"]
    h = sheet["key_height"]
    material = HUB_MATERIALS.row(hub_material=joint.hub_material)
    reading = material.read("allowable_bearing_stress", option(joint.hub_material))
    hub = sheet.look_up("allowable_bearing_stress", "[σ]_crush", reading)
    if joint.type == "taper":
        sheet.say("taper_key")
        load = b * (b + 6 * joint.friction_coefficient * d) * hub / (6 * d)
    else:
        k = sheet.estimate("contact_height", "K", h - sheet["shaft_keyway_depth"], "mm")
        restate(sheet, joint, "allowable_shear_stress")
        shaft = sheet.estimate(
            "allowable_shaft_bearing_stress", "[σ]_crush.shaft", maximum(150 * MPa, hub), "MPa"
        )
        load = minimum(k * hub, (h - k) * shaft, b * joint.allowable_shear_stress)
    return sheet.step("allowable_line_load", "[q]", load, "N/mm")


def _sharing(sheet: Sheet, joint: Key, key_count: int) -> Value | None:
    """How many keys' worth carry the load; None for a single key, so that formulas stay plain."""
    z = sheet.choose("key_count", "z", key_count)
    if z == 1:
        return None
    if joint.type == "woodruff":
        return z
    sheet.say("two_keys", share=(n := constant(PAIR_OF_KEYS, "", "z_eq")))
    return n


def _choose_length(
    sheet: Sheet, joint: Key, row: Row, torque: Value | None, line_load: Value
) -> Value:
    b, lengths = sheet["key_width"], key_lengths(row)
    ends = sheet.choose_word("ends", "flat" if joint.type == "taper" else "rounded")
    idle = {"rounded": b, "one-rounded": b / 2}.get(ends)
    required = None
    if torque:
        working = 2 * torque / (joint.shaft_diameter * line_load)
        required = sheet.step(
            "required_key_length", "l_req", working + idle if idle else working, "mm"
        )
    if joint.key_length:
        length = sheet.choose("key_length", "l", joint.key_length)
    elif joint.hub_length and (room := joint.hub_length - KEY_MARGIN * mm) >= row["shortest"]:
        length = sheet.choose("key_length", "l", lengths.at_most(room))
    elif joint.hub_length:
        length = sheet.choose(
            "key_length", "l", Reading(row["shortest"], row.source), message("shortest_key")
        )
    elif required:
        length = sheet.choose("key_length", "l", lengths.at_least(required, or_largest=True))
    else:
        raise Refusal(
            "torque", "give_any_of", inputs=["torque", "power", "key_length", "hub_length"]
        )
    if idle is None:
        sheet.report("working_length", length)
    elif length <= idle:
        raise Refusal("key_length", "must_exceed", other=idle)
    else:
        sheet.step("working_length", "l_work", length - idle, "mm")
    return length


def _rate(sheet: Sheet, sizes: Sheet, joint: Key, torque: Value | None, n: Value | None) -> None:
    d = joint.shaft_diameter
    b = sizes["key_width"]
    h = sizes["key_height"]
    length = n * sizes["working_length"] if n else sizes["working_length"]
    stresses, hub = Stresses(sheet), sizes["allowable_bearing_stress"]
    if torque and joint.type == "taper":
        wedged = 12 * torque / (b * length * (b + 6 * joint.friction_coefficient * d))
        stresses.check("bearing_stress", "σ_crush", wedged, hub)
    elif torque:
        k = sizes["contact_height"]
        force = sheet.step("tangential_force", "F_t", 2 * torque / d, "N")
        shaft = sizes["allowable_shaft_bearing_stress"]
        stresses.check("bearing_stress", "σ_crush", force / (k * length), hub)
        stresses.check("shaft_bearing_stress", "σ_crush.shaft", force / ((h - k) * length), shaft)
        stresses.check(
            "shear_stress", "τ_shear", force / (b * length), joint.allowable_shear_stress
        )
    sheet.step("allowable_torque", "[T]", sizes["allowable_line_load"] * length * d / 2, "N*m")
