"""A designed helical spring."""

import math
from dataclasses import dataclass

from drivewright.elements.masses import mass_of
from drivewright.geometry.outlines import ring_volume
from drivewright.sheet import Value, in_mm


@dataclass(frozen=True, slots=True)
class GroundEnds:
    """What only a compression spring has."""

    pitch: Value
    total_coil_count: Value


@dataclass(frozen=True, slots=True)
class Hooks:
    """What only an extension spring has."""

    length: Value
    initial_tension: Value


@dataclass(frozen=True, slots=True)
class Lengths:
    ends: GroundEnds | Hooks
    free: Value
    at_min_force: Value
    at_max_force: Value


@dataclass(frozen=True, slots=True, kw_only=True)
class HelicalSpring:
    wire_diameter: Value
    mean_diameter: Value
    active_coil_count: Value
    stiffness: Value
    min_force: Value
    max_force: Value
    lengths: Lengths
    allowable_shear_stress: Value
    density: Value

    @property
    def developed_length(self) -> float:
        """Of the wire, in mm."""
        wire = in_mm(self.wire_diameter)
        mean = in_mm(self.mean_diameter)
        active = float(self.active_coil_count)
        turn = math.pi * mean
        ends = self.lengths.ends
        if isinstance(ends, GroundEnds):
            return active * math.hypot(turn, in_mm(ends.pitch)) + 2 * turn
        shank = max(0, in_mm(ends.length) - mean + wire)
        return (active + 1.5) * turn + 2 * shank

    @property
    def mass(self) -> float:
        """In kg."""
        volume = ring_volume(in_mm(self.wire_diameter), 0, self.developed_length)
        return mass_of(volume, self.density)
