"""The places where a shaft may be weakest, whether or not its task lists them."""

from collections.abc import Sequence
from itertools import pairwise

from drivewright.elements.shafts.beam import NEAR
from drivewright.elements.shafts.curves import Grid
from drivewright.elements.shafts.inputs import Section
from drivewright.elements.shafts.profile import Profile, bore_of, inertia_of
from drivewright.sheet import Value, constant

_FILLET_SHARE = 0.02  # of the smaller diameter, at a step whose fillet is not given
_SMALLEST_FILLET = 0.1  # mm
_JUST_INSIDE = 1e-6  # m


def most_loaded_place(profile: Profile) -> tuple[float, float]:
    """The greatest equivalent moment, and where it acts.

    As in a section, a moment or a torque that jumps counts with its greater side.
    """
    best = profile.grid.peak(profile.equivalent_moment, profile.straight)
    for left, length in enumerate(profile.grid.lengths[:-1]):
        moment = max(profile.moment(left, length), profile.moment(left + 1, 0))
        torque = max(profile.torque(left, length), profile.torque(left + 1, 0))
        if (combined := profile.combined(moment, torque)) > best[0]:
            best = combined, profile.grid.knots[left + 1]
    return best


def unlisted_sections(profile: Profile, listed: Sequence[Section], notched: bool) -> list[Section]:
    """Every step, load and support of a shaft with segments, and its most stressed place.

    With `notched`, each step has a fillet: a usual one, unless a listed section describes it.
    """
    sections = []
    for x in Grid([*profile.grid.knots, _most_stressed(profile), *_bore_ends(profile)]).knots:
        here = [section for section in listed if abs(section.position.si - x) <= NEAR]
        segments = profile.segments_at(x)
        if notched and segments[-1].diameter > segments[0].diameter:
            if not any(one.fillet_radius or one.bending_concentration_factor for one in here):
                sections.append(section_at(x, _usual_fillet(segments[0].diameter)))
        elif not here:
            sections.append(section_at(x))
    return sections


def section_at(x: float, fillet_radius: float | None = None) -> Section:
    return Section(position=constant(x, "m"), fillet_radius=fillet_radius)


def _usual_fillet(diameter: Value) -> float:
    return max(_SMALLEST_FILLET, round(_FILLET_SHARE * float(diameter.to("mm")), 1))


def _most_stressed(profile: Profile) -> float:
    def stress(piece: int, t: float) -> float:
        segment = profile.segments[piece]
        return float(
            profile.equivalent_moment(piece, t) * segment.diameter.si / inertia_of(segment)
        )

    return profile.grid.peak(stress, profile.straight)[1]


def _bore_ends(profile: Profile) -> list[float]:
    """At a step the thinner segment is rated, but a thicker one that is hollow may be weaker."""
    spans = zip(profile.shaft.segments, pairwise(profile.ends), strict=True)
    return [
        inside
        for segment, (start, end) in spans
        if bore_of(segment)
        for at, inside in ((start, start + _JUST_INSIDE), (end, end - _JUST_INSIDE))
        if profile.segments_at(at)[0].diameter < segment.diameter
    ]
