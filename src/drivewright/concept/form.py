"""The look of a casing: its proportions against the golden section, and the contrast of its
controls.
"""

import colorsys
import re
from itertools import pairwise

from drivewright.concept.sketches import proportion_sketch, swatch_sketch
from drivewright.sheet import (
    Inputs,
    Refusal,
    Sheet,
    Value,
    constant,
    kind,
    list_of,
    maximum,
    message,
    minimum,
    quantity,
    row,
    text,
    where,
)

GOLDEN_SECTION = 0.618
_GOLDEN_SIZES = 5
_LEAST_CONTRAST = 3


class Casing(Inputs):
    dimensions: tuple[Value, ...] = list_of(quantity("mm", "a"), fewest=2, most=12)
    colors: tuple[tuple[str, str], ...] = list_of(row(text(), text()), most=12, default=())


@kind(
    "concept.form",
    Casing,
    example={"dimensions": ["480 mm", "290 mm", "200 mm"], "colors": [["#b3261e", "#f2efe6"]]},
    headline=("proportion.*.ratio", "color.*.contrast_ratio"),
)
def form(sheet: Sheet, casing: Casing) -> None:
    """
    Method: ratios of sizes against the golden section, and the contrast of the controls.
    Source: a university textbook on the design of household appliances; WCAG for the contrast.
    Range: advice on proportion; no strength.
    """
    sizes = sorted(casing.dimensions, key=lambda size: size.to("mm"))
    with sheet.section("proportions_heading"):
        sheet.say("proportion_method")
        for number, (smaller, larger) in enumerate(pairwise(sizes), 1):
            pair = sheet.member(f"proportion.{number}")
            ratio = pair.step("ratio", f"q_{number}", smaller / larger)
            pair.step("deviation", f"Δ_{number}", abs(ratio - GOLDEN_SECTION))
        golden = [sizes[-1]]
        for number in range(1, max(_GOLDEN_SIZES, len(sizes))):
            golden.append(
                sheet.step(
                    f"golden.{number}.size", f"g_{number}", GOLDEN_SECTION * golden[-1], "mm"
                )
            )
        sheet.figure("proportion_figure", lambda: proportion_sketch(sizes[::-1], golden))
    if not casing.colors:
        return
    with sheet.section("colors_heading"):
        sheet.say("color_method")
        swatches = []
        for number, typed in enumerate(casing.colors, 1):
            control, background = (
                _color(color, f"colors.{number}.{n}") for n, color in enumerate(typed, 1)
            )
            pair = sheet.member(
                f"color.{number}", message("color_heading", control=control, background=background)
            )
            _contrast(pair, control, background)
            swatches.append((control, background, _complement(pair, control)))
        sheet.figure("swatch_figure", lambda: swatch_sketch(swatches))


def _color(typed: str, field: str) -> str:
    """As `#rrggbb`."""
    if not re.fullmatch("#?([0-9a-f]{3}){1,2}", typed.lower()):
        raise Refusal(field, "not_a_color")
    digits = typed.lower().removeprefix("#")
    return "#" + (digits if len(digits) == 6 else "".join(2 * digit for digit in digits))


def _contrast(sheet: Sheet, control: str, background: str) -> None:
    first = sheet.step("control_luminance", "Y_1", _luminance(control))
    second = sheet.step("background_luminance", "Y_2", _luminance(background))
    contrast = sheet.step(
        "contrast_ratio", "K", (maximum(first, second) + 0.05) / (minimum(first, second) + 0.05)
    )
    sheet.check("contrast_ratio", contrast >= _LEAST_CONTRAST)


def _luminance(color: str) -> Value:
    channels = (
        constant(level / 255, "", symbol)
        for level, symbol in zip(bytes.fromhex(color[1:]), "RGB", strict=True)
    )
    red, green, blue = (
        where(c <= 0.04045, c / 12.92, ((c + 0.055) / 1.055) ** 2.4) for c in channels
    )
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def _complement(sheet: Sheet, color: str) -> str | None:
    """The opposite hue at the same lightness and saturation. A grey has none."""
    levels = bytes.fromhex(color[1:])
    if max(levels) == min(levels):
        sheet.say("grey_has_no_hue")
        return None
    turns = colorsys.rgb_to_hsv(*levels)[0]
    hue = sheet.solved("hue", "H", constant(360 * turns, "deg"), "deg", message("on_color_wheel"))
    half_turn = constant(180, "deg")
    sheet.step(
        "complementary_hue", "H′", where(hue < half_turn, hue + half_turn, hue - half_turn), "deg"
    )
    complement = "#" + bytes(max(levels) + min(levels) - level for level in levels).hex()
    sheet.report("complementary_color", complement)
    return complement
