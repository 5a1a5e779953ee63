"""The lowest natural frequency of a shaft in bending, by iterating on the shape of
its first mode.
"""

import math

from drivewright.elements.shafts.profile import Profile, area_of

# Along the shaft; two masses at each cell's Gauss points make the error fall as the fourth power.
_CELLS = 12
_GAUSS = (0.5 - math.sqrt(3) / 6, 0.5 + math.sqrt(3) / 6)
_MOST_ROUNDS = 200


def lowest_frequency(profile: Profile) -> float | None:
    """In revolutions a second; None if nothing that has mass can move."""
    places, masses, flexibilities, first, second = _stations(profile)
    masses[first] = masses[second] = 0.0
    if not any(masses):
        return None
    # The first mode bows the span one way and the overhangs the other.
    shape = [1.0 if first < n < second else -1.0 for n in range(len(places))]
    squared = math.inf
    for _ in range(_MOST_ROUNDS):
        forces = [mass * y for mass, y in zip(masses, shape, strict=True)]
        shape = _deflections(places, flexibilities, forces, first, second)
        inertia = sum([mass * y * y for mass, y in zip(masses, shape, strict=True)])
        if inertia == 0:
            return None
        previous = squared
        squared = sum([force * y for force, y in zip(forces, shape, strict=True)]) / inertia
        if previous - squared < 1e-6 * squared:
            break
        size = math.sqrt(inertia)
        shape = [y / size for y in shape]
    return math.sqrt(squared) / (2 * math.pi)


def _stations(profile: Profile) -> tuple[list[float], list[float], list[float], int, int]:
    """Places, their masses, 1/(E·I) left of each, and the numbers of the two that are supports."""
    shaft, grid = profile.shaft, profile.grid
    places = [grid.knots[0]]
    masses = [0.0]
    flexibilities = [0.0]
    at_knot = [0]
    for piece, length in enumerate(grid.lengths):
        if shaft.include_shaft_mass:
            cells = math.ceil(_CELLS * length / grid.knots[-1])
            cell = length / cells
            places += [
                grid.knots[piece] + (n + share) * cell for n in range(cells) for share in _GAUSS
            ]
            masses += [shaft.density.si * area_of(profile.segments[piece]) * cell / 2] * (2 * cells)
        at_knot.append(len(places))
        places.append(grid.knots[piece + 1])
        masses.append(0.0)
        flexibilities += [1 / profile.rigidities[piece]] * (len(places) - len(flexibilities))
    for load in shaft.loads:
        if load.mass:
            masses[at_knot[grid.knot(load.position.si)]] += load.mass.si
    first, second = (at_knot[grid.knot(support.si)] for support in shaft.supports)
    return places, masses, flexibilities, first, second


def _deflections(
    places: list[float], flexibilities: list[float], forces: list[float], first: int, second: int
) -> list[float]:
    origin, span = places[first], places[second] - places[first]
    loads = list(forces)
    loads[second] = (
        -sum([force * (x - origin) for force, x in zip(forces, places, strict=True)]) / span
    )
    loads[first] = -sum(loads)
    heights = []
    left = places[0]
    shear = moment = slope = y = 0.0
    for x, flexibility, load in zip(places, flexibilities, loads, strict=True):
        h = x - left
        rise = shear * h
        y += h * (slope + flexibility * h * (moment / 2 + rise / 6))
        slope += flexibility * h * (moment + rise / 2)
        moment = moment + rise
        shear = shear + load
        left = x
        heights.append(y)
    base, turn = heights[first], (heights[second] - heights[first]) / span
    return [height - base - turn * (x - origin) for height, x in zip(heights, places, strict=True)]
