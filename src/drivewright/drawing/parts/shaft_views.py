"""The working drawing of a shaft: its side view, and a cross-section through each keyway."""

from drivewright.drawing import dimensions, symbols
from drivewright.drawing.page import Subject
from drivewright.drawing.parts.bevels import finish_cone
from drivewright.drawing.parts.gear_data import Thinning
from drivewright.drawing.parts.gears import finish_teeth
from drivewright.drawing.parts.joints import form_tolerance, shaft_section
from drivewright.drawing.parts.margins import Margins
from drivewright.drawing.parts.shaft_data import shaft_wording
from drivewright.drawing.parts.shaft_details import add_features, groove_views, thread_profile
from drivewright.drawing.parts.wheels import OTHER_ROUGHNESS
from drivewright.drawing.parts.wording import general_requirements, letter
from drivewright.drawing.view import View, scale_within
from drivewright.drives.parts.shafts import shaft_part
from drivewright.elements.gears.pairs import WormPair
from drivewright.elements.joints.hubs import Keyway
from drivewright.elements.shafts.turned import ShaftStep, TurnedShaft
from drivewright.geometry.outlines import clipped, mirrored
from drivewright.geometry.plane import arc_points, corners
from drivewright.geometry.tolerance import exceeds, same
from drivewright.words import Words

_LONGEST_FULL_SIZE = 700  # on an A1 sheet


def shaft_subject(name: str, shaft: TurnedShaft, words: Words, thinning: Thinning) -> Subject:
    contour = shaft.outline()
    length = max(x for x, _ in contour)
    radius = max(y for _, y in contour)
    seats = [step for step in shaft.steps if step.seat][:2]
    base = ("-" if words.language == "en" else "").join(letter(words, n) for n in range(len(seats)))

    def draw(scale: float) -> list[View]:
        view = View(scale, words.language)
        _side(view, shaft)
        margins = Margins(view, 0, length, radius)
        sections = []
        for n, (station, joint) in enumerate(shaft.joints, len(seats)):
            step, cut = shaft.step_at(station), letter(words, n)
            symbols.cutting_plane(view, station, step.diameter / 2, cut)
            section = View(
                scale if step.diameter * scale >= 24 else scale_within(step.diameter, 55),
                words.language,
            )
            shaft_section(section, step.diameter, joint, base, step.bore)
            section.caption(f"{cut}–{cut}", scale)
            sections.append(section)
        _diameters(view, shaft, margins, seats, words)
        _lengths(view, shaft, margins, base)
        _signs(view, shaft, base, words)
        add_features(view, shaft, words)
        details = groove_views(view, shaft, words, len(seats) + len(sections))
        if shaft.teeth and isinstance(shaft.teeth.pair, WormPair):
            details.append(thread_profile(shaft.teeth.pair, words, scale))
        for section in sections[1:3]:
            sections[0].beside(section)
        return [view, *sections[:1], *sections[3:], *details]

    scale = 1 if 130 <= length <= 480 else scale_within(length, 270 if length < 130 else 480)
    if shaft.grooves and 480 < length <= _LONGEST_FULL_SIZE:
        scale = 1
    scale = min(scale, scale_within(2 * radius, 220))
    wording = shaft_wording(shaft, words, thinning, base)
    general = general_requirements(words, shaft.usual_fillet, (joint for _, joint in shaft.joints))
    return Subject(
        name=name,
        title=wording.title,
        draw=draw,
        scale=scale,
        material=wording.material,
        mass=shaft.mass,
        table=wording.table,
        requirements=[*wording.requirements, *general],
        roughness=OTHER_ROUGHNESS,
        largest="A1" if shaft.grooves else "A2",  # its many small features need the room
        note_scale=scale_within(length, 205),
        solids=lambda: [(name, shaft_part(shaft))],
    )


def _side(view: View, shaft: TurnedShaft) -> None:
    """A hollow shaft has its lower half in section."""
    contour = shaft.outline()
    hollow = any(step.bore for step in shaft.steps)
    view.line(*contour)
    view.line(*mirrored(contour))
    view.axis(contour[0], contour[-1])
    edges = []
    for step in shaft.steps:
        r, (left, right) = step.diameter / 2, shaft.chamfers(step)
        edges += [(step.start, r - left), (step.end, r - right)]
        edges += [
            (x, r) for x, cut in ((step.start + left, left), (step.end - right, right)) if cut
        ]
        if step.core and not (shaft.teeth and shaft.is_toothed(step) and shaft.teeth.form):
            for level in (step.core / 2, -step.core / 2):
                view.line((step.start, level), (step.end, level), layer="thin")
    if shaft.teeth and shaft.teeth.cone:
        edges += shaft.teeth.cone.tooth[:3]
    for x, r in dict.fromkeys(edges):
        view.line((x, 0 if hollow else -r), (x, r))
    if hollow:
        inside = [(x, step.bore / 2) for step in shaft.steps for x in (step.start, step.end)]
        view.hatch(mirrored([*contour[1:-1], *reversed(inside)]))
        view.line(*mirrored(inside))
        view.line(*inside, layer="hidden")
    for station, joint in shaft.joints:
        if isinstance(joint, Keyway):
            half, reach = joint.width / 2, joint.length / 2
            ends = [
                *arc_points((station + reach - half, 0), half, -90, 90, 10),
                *arc_points((station - reach + half, 0), half, 90, 270, 10),
            ]
            slot = (
                ends if joint.rounded else corners((station - reach, -half, station + reach, half))
            )
            view.polygon(clipped(slot, 0, above=True) if hollow else slot)


def _free_station(shaft: TurnedShaft, step: ShaftStep, pen: float) -> float:
    """Where a diameter can be written across a step, clear of its keyway.

    Text stands to the left of the line.
    """
    spans = [(step.start, step.end)]
    for station, joint in shaft.joints:
        reach = joint.length / 2 if isinstance(joint, Keyway) else 5 * pen
        pieces = [
            piece
            for low, high in spans
            for piece in ((low, min(high, station - reach)), (max(low, station + reach), high))
        ]
        spans = [(low, high) for low, high in pieces if high > low] or spans
    low, high = max(spans, key=lambda span: span[1] - span[0])
    return min(high - min(pen, (high - low) / 4), (low + high) / 2 + 3 * pen)


def _diameters(
    view: View, shaft: TurnedShaft, margins: Margins, seats: list[ShaftStep], words: Words
) -> None:
    pen = 1 / view.scale
    conical = bool(shaft.teeth and shaft.teeth.cone)
    for n, step in enumerate(shaft.steps):
        station = x = _free_station(shaft, step, pen)
        if n == 0:
            station = step.start + shaft.chamfers(step)[0]
            x = margins.next("left")
        elif step is shaft.steps[-1] and not conical:
            station = step.end - shaft.chamfers(step)[1]
            x = margins.next("right", 3)
        name = "tip_diameter" if shaft.is_toothed(step) else f"step.{n + 1}.diameter"
        if step.thread:
            text = f"M<>×{view.number(step.thread)}-6g"
            dimensions.diameter(view, step.diameter, station, x, name, text=text)
        elif not step.core or shaft.is_toothed(step):  # splines have their sizes in their section
            dimensions.diameter(view, step.diameter, station, x, name, step.fit)
        if step.bore and (n == 0 or shaft.steps[n - 1].bore != step.bore):
            inside = step.start + (step.end - step.start) / 4
            dimensions.diameter(view, step.bore, inside, inside, f"step.{n + 1}.bore")
        if step in seats:
            symbols.datum(view, (x, -step.diameter / 2), 270, letter(words, seats.index(step)))


def _lengths(view: View, shaft: TurnedShaft, margins: Margins, base: str) -> None:
    """From the two ends, as the shaft is turned in two settings.

    One step is left to close the chain.
    """
    steps, places = shaft.steps, [(x, -r) for x, r in shaft.shoulders]
    cone = shaft.teeth.cone if shaft.teeth else None
    first, last = (0.0, -steps[0].diameter / 2), (steps[-1].end, -steps[-1].diameter / 2)
    plain = [n for n, step in enumerate(steps) if not shaft.is_toothed(step)]
    free = (
        len(steps) - 1
        if cone
        else min(
            plain,
            key=lambda n: (
                steps[n].seat or n in (0, len(steps) - 1),
                abs(steps[n].start + steps[n].end - last[0]),
            ),
        )
    )
    top = margins.next("top", 10)
    skipped = None
    widest = max(shaft.teeth.tip if shaft.teeth else 0, *(step.diameter for step in steps))
    fitted = max(
        (step.diameter for step in steps if step.fit and not shaft.is_toothed(step)), default=0
    )
    for n, step in enumerate(steps):
        if shaft.is_toothed(step):
            dimensions.horizontal(
                view,
                (step.start, step.diameter / 2),
                (step.end, step.diameter / 2),
                top,
                "face_width",
            )
            skipped = n if n < free else n - 1
    for cut in (cut for cut in shaft.grooves if not cut.radius):  # from the bearing's shoulder
        step = shaft.step_at((cut.start + cut.end) / 2)
        inward = cut.start - step.start > step.end - cut.end
        ends = [
            (x, step.diameter / 2)
            for x in ((step.start, cut.end) if inward else (cut.start, step.end))
        ]
        dimensions.horizontal(view, ends[0], ends[1], top, "groove_place", limits=(0.1, 0))
    for station, joint in shaft.joints:
        if isinstance(joint, Keyway):
            step = shaft.step_at(station)
            ends = [(station + side * joint.length / 2, 0.0) for side in (-1, 1)]
            dimensions.horizontal(view, ends[0], ends[1], top, "key_length", fit="H15")
            near = (
                step.end
                if step is steps[-1] or exceeds(station - step.start, step.end - station)
                else step.start
            )
            dimensions.horizontal(
                view,
                (near, step.diameter / 2),
                ends[near > station],
                top,
                "key_offset",
                shift=near - station,
            )
    sides = [
        [n for n in range(free) if n != skipped],
        [n for n in reversed(range(free, len(places))) if n != skipped],
    ]
    for tier in range(max(map(len, sides))):
        level = margins.next(
            "bottom", 0 if tier else max(8, 24 - view.scale * (widest - fitted) / 2)
        )
        for side, end, name in zip(sides, (first, last), ("from_left", "from_right"), strict=True):
            if tier < len(side):
                dimensions.horizontal(
                    view, end, places[side[tier]], level, f"step.{side[tier] + 1}.{name}"
                )
    if cone:
        shoulder = max(n for n, step in enumerate(steps) if step.seat)
        foot = places[min(shoulder, len(places) - 1)]
        dimensions.horizontal(
            view, (foot[0], -foot[1]), cone.heel_root, top + 12 / view.scale, "back_distance"
        )
        finish_cone(view, cone, foot, margins, base)
        last = (cone.toe_tip[0], -cone.toe_tip[1])
    dimensions.horizontal(view, first, last, margins.next("bottom"), "length")


def _signs(view: View, shaft: TurnedShaft, base: str, words: Words) -> None:
    teeth = shaft.teeth
    if teeth and not teeth.cone:
        step = shaft.step_at(teeth.middle)
        finish_teeth(
            view,
            teeth.middle,
            teeth.width,
            teeth.pitch,
            teeth.tip,
            min(shaft.chamfers(step)),
            base,
            words,
        )
    for step in shaft.steps:
        r, span = step.diameter / 2, step.end - step.start
        if step.roughness:
            symbols.roughness(view, (step.start, r), (step.end, r), step.roughness)
        if step.fit and not step.thread and not shaft.is_toothed(step):
            rows: list[tuple[symbols.Tolerance, float, str]] = [
                ("runout", form_tolerance(step.diameter, 6, 0.6 if step.seat else 1), base)
            ]
            if step.seat:
                rows.insert(0, ("cylindricity", form_tolerance(step.diameter, 6, 0.3), ""))
            places = [
                ((step.start + span * share, side * r), 90.0 * side)
                for share in (0.25, 0.75)
                for side in (-1, 1)
            ]
            if step is shaft.steps[0]:  # on the extension line of its diameter
                places.append(((step.start - 5 / view.scale, r), 90))
            elif step is shaft.steps[-1]:
                places.append(((step.end + 7 / view.scale, r), 90))
            symbols.tolerance(view, *places[0], *rows, others=places[1:])
    for station, radius in shaft.fillets:
        if any(same(station, end) for cut in shaft.grooves for end in (cut.start, cut.end)):
            continue
        step = shaft.step_at(station)
        toward = 1 if same(step.end, station) else -1
        center = (station - toward * radius, -step.diameter / 2 - radius)
        dimensions.radius(view, center, radius, 90 - 35 * toward, "fillet_radius", "R<> min")
    first, last = shaft.steps[0], shaft.steps[-1]
    left, right = shaft.chamfers(first)[0], shaft.chamfers(last)[1]
    under = words.text("two_chamfers") if left == right else ""
    symbols.leader(
        view,
        (left / 2, (first.diameter - left) / 2),
        f"{view.number(left)}×45°",
        (135, 120, 150),
        under,
    )
    if right not in (0, left):
        symbols.leader(
            view,
            (last.end - right / 2, (last.diameter - right) / 2),
            f"{view.number(right)}×45°",
            (45, 60),
        )
