"""Handbook proportions of wheel blanks, for drawings and masses. None of them is a strength check.

A function that returns a `Reading` rounds a formula up to a whole millimetre: write it with
`sheet.choose`, or take its `value`.
"""

from dataclasses import dataclass
from typing import Literal

from drivewright.catalogs import table
from drivewright.sheet import Named, Reading, Sheet, Value, constant, maximum, mm, pi, rounded_up

WheelForm = Literal["cylindrical", "bevel", "worm"]

STEEL_DENSITY = constant(7850, "kg/m^3", "ρ")
CAST_IRON_DENSITY = constant(7200, "kg/m^3", "ρ")


def whole_size(size: Value) -> Named:
    return rounded_up(size, "mm").value


@dataclass(frozen=True, slots=True)
class Blank:
    """The body of a wheel. A plain disc has no web: its `web_thickness` is the face width.

    A worm wheel's toothed ring reaches in to `ring_inner_diameter`, and sits on a cast-iron centre.
    """

    form: WheelForm
    bore: Value
    hub_diameter: Value
    hub_length: Value
    face_width: Value
    plain: bool
    rim_inner_diameter: Value
    web_thickness: Value
    hole_count: int
    hole_diameter: Value
    hole_circle_diameter: Value
    chamfer: Value
    ring_inner_diameter: Value | None
    mass: Value


def hub_diameter(form: WheelForm, bore: Value, cast_iron: bool = False) -> Reading:
    return rounded_up((1.7 if form == "worm" else 1.8 if cast_iron else 1.6) * bore, "mm")


def hub_length(form: WheelForm, bore: Value, face_width: Value) -> Reading:
    return rounded_up(1.2 * bore if form == "bevel" else maximum(1.2 * bore, face_width), "mm")


def ring_mass(outer: Value, inner: Value, width: Value, density: Value = STEEL_DENSITY) -> Value:
    return density * pi * (outer**2 - inner**2) * width / 4


def wheel_blank(
    form: WheelForm, pair: Sheet, bore: Value, length: Value | None = None, gear: str = "wheel"
) -> Blank:
    """The blank of the `gear` (`wheel` or `pinion`) of a calculated pair; `length` replaces the
    usual hub length.

    A bevel wheel is taken at its mean section.
    """
    m, b = pair["module"], pair["face_width"]
    section = f"{gear}_mean" if form == "bevel" else gear
    d, root = pair[f"{section}_diameter"], pair[f"{section}_root_diameter"]
    hub = hub_diameter(form, bore).value
    length = length or hub_length(form, bore, b).value
    ring, density = None, STEEL_DENSITY
    if form == "worm":
        ring, density = root - 2 * whole_size(2 * m), CAST_IRON_DENSITY
        inner, web = ring - 2 * whole_size(2 * m), whole_size(0.25 * b)
    elif form == "bevel":
        inner, web = (
            root - 2 * whole_size(maximum(3 * m, 10 * mm)),
            whole_size(0.14 * pair["cone_distance"]),
        )
    else:
        inner, web = root - 2 * whole_size(maximum(3 * m, 8 * mm)), whole_size(0.3 * b)

    plain = bool(pair[f"{gear}_tip_diameter"] <= 150 * mm or inner - hub < 20 * mm)
    holes = 0 if plain or (inner - hub) / 4 < 15 * mm else 4
    hole = whole_size((inner - hub) / 4) if holes else constant(0, "mm")
    if ring:
        ring = maximum(ring, bore)
    body = maximum(ring or d, bore)
    if plain:
        inner, web = hub, b
        mass = ring_mass(body, bore, b, density) + ring_mass(
            hub, bore, maximum(length - b, 0), density
        )
    else:
        mass = ring_mass(body, inner, b, density) + ring_mass(hub, bore, length, density)
        mass += density * pi * (inner**2 - hub**2 - holes * hole**2) * web / 4
    if ring:
        rim = table("gears/worm-rims").row(material=pair.word("wheel_material"))
        mass += ring_mass(maximum(d, ring), ring, b, rim["density"])
    return Blank(
        form=form,
        bore=bore,
        hub_diameter=hub.named("d_hub"),
        hub_length=length.named("l_hub", "mm"),
        face_width=b,
        plain=plain,
        rim_inner_diameter=inner.named("D_0", "mm"),
        web_thickness=web.named("C", "mm"),
        hole_count=holes,
        hole_diameter=hole.named("d_0"),
        hole_circle_diameter=whole_size((inner + hub) / 2).named("D_c"),
        chamfer=(0.5 * m).named("f", "mm"),
        ring_inner_diameter=ring and ring.named("D_r", "mm"),
        mass=mass.named("m", "kg"),
    )


def is_cut_on_shaft(
    form: WheelForm, root_diameter: Value, keyway_radius: Value, module: Value
) -> bool:
    """Whether too little metal would remain between a pinion's roots and the bottom
    of its keyway.
    """
    return bool(root_diameter / 2 - keyway_radius < (1.6 if form == "bevel" else 2.5) * module)


def ring_screw_diameter(module: Value) -> Value:
    """The least diameter of the 4 to 6 screws that lock a worm wheel's ring."""
    return 1.2 * module
