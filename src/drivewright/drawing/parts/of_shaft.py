"""A shaft's part from its own calculation."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, pairwise

from drivewright.drawing.parts.joints import Joint, Keyway, size, standard_keyway
from drivewright.drawing.parts.shafts import ShaftPart, Step
from drivewright.elements.shafts.inputs import Shaft
from drivewright.elements.shafts.materials import steel_row
from drivewright.sheet import Sheet
from drivewright.words import Words

SEAT_ROUGHNESS, USUAL_ROUGHNESS = 0.8, 1.6  # the second is what the fatigue check assumes


def _inputs(sheet: Sheet) -> Shaft:
    assert isinstance(sheet.inputs, Shaft)
    return sheet.inputs


def shaft_material(sheet: Sheet, words: Words) -> tuple[str, list[str]]:
    """The title block's words, and the requirements that the calculation relied on."""
    given = _inputs(sheet)
    if given.material:
        row = steel_row(given.material, given.hardness, given.shaft_steel_catalog)
        needs = (
            [words.text("least_hardness", hardness=row["hardness"].number)]
            if "hardness" in row
            else []
        )
        if given.ultimate_strength:
            needs.append(words.text("least_strength", strength=given.ultimate_strength.to("MPa")))
        return words.text("steel", grade=words.of("shaft").word(row.text("name"))), needs
    if given.ultimate_strength:
        return words.text("steel", grade="").strip(), [
            words.text("least_strength", strength=given.ultimate_strength.to("MPa"))
        ]
    return "", []


def calculated_fillets(sheet: Sheet, steps: Sequence[Step]) -> list[tuple[float, float]]:
    sections = [section for section in _inputs(sheet).sections if section.fillet_radius]
    radii = {
        round(s.position.to("mm"), 6): round(s.fillet_radius.to("mm"), 6)
        for s in sections
        if s.fillet_radius
    }
    places = [
        round(left.end, 6) for left, right in pairwise(steps) if left.diameter != right.diameter
    ]
    return [(place, radii[place]) for place in places if place in radii]


def merged(steps: Sequence[Step]) -> list[Step]:
    """Neighbours that are alike become one."""
    kept = [steps[0]]
    for step in steps[1:]:
        if replace(step, start=0, end=0) == replace(kept[-1], start=0, end=0):
            kept[-1] = replace(kept[-1], end=step.end)
        else:
            kept.append(step)
    return kept


def single_shaft(name: str, sheet: Sheet, words: Words) -> ShaftPart:
    """The task gives no keyway's length, and no fit: these are the usual ones."""
    given = _inputs(sheet)
    ends = [
        round(end, 9)
        for end in accumulate((segment.length.to("mm") for segment in given.segments), initial=0.0)
    ]
    steps = [
        Step(
            start,
            end,
            round(segment.diameter.to("mm"), 9),
            bore=segment.bore.to("mm") if segment.bore else 0,
        )
        for segment, (start, end) in zip(given.segments, pairwise(ends), strict=True)
    ]

    def under(station: float) -> int:
        return min(
            range(len(steps)),
            key=lambda n: (
                not steps[n].start - 1e-6 <= station <= steps[n].end + 1e-6,
                steps[n].diameter,
            ),
        )

    for support in given.supports:
        n = under(support.to("mm"))
        steps[n] = replace(steps[n], fit="k6", roughness=SEAT_ROUGHNESS, seat=True)
    joints: list[tuple[float, Joint]] = []
    material, needs = shaft_material(sheet, words)
    for number, section in enumerate(given.sections, 1):
        station = section.position.to("mm")
        step = steps[n := under(station)]
        fit = step.fit or (
            "p6" if section.press_fit else "k6" if section.keyway or section.bearing_seat else ""
        )
        asked = section.roughness_ra.to("um") if section.roughness_ra else USUAL_ROUGHNESS
        steps[n] = replace(step, fit=fit, roughness=min(asked, step.roughness or asked))
        if section.hardening_factor and section.hardening_factor > 1:
            needs.append(
                words.text(
                    "surface_hardened", station=station, factor=float(section.hardening_factor)
                )
            )
        if section.keyway and f"section.{number}.keyway_width" in sheet:
            room = min(step.end - step.start, 1.5 * step.diameter + 5)
            width, depth = (
                size(sheet, f"section.{number}.keyway_{name}") for name in ("width", "depth")
            )
            usual = standard_keyway(step.diameter, room) or Keyway(
                width, width, depth, depth, 0.8 * room
            )
            keyway = replace(
                usual,
                width=width,
                shaft_depth=depth,
                rounded=section.keyway == "end-mill" and usual.length > width,
            )
            middle = min(max(station, step.start + room / 2), step.end - room / 2)
            if all(abs(middle - other) > keyway.length for other, _ in joints):
                joints.append((middle, keyway))
    steps = merged(steps)
    remark = words.text("assumed_fits")
    fillets = calculated_fillets(sheet, steps)
    return ShaftPart(
        name,
        words.text("shaft"),
        material,
        steps,
        sorted(joints, key=lambda joint: joint[0]),
        fillets,
        None,
        needs,
        remark,
        given.density.si * 1e-9,
    )
