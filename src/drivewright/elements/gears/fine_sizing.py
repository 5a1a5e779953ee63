"""Fine sizing of a cylindrical pair: many modules, teeth and shifts at once, each on its narrowest
face.

Every pair is rated by `rate_candidates`. This module imports NumPy, so import it only to search.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from drivewright.catalogs import table
from drivewright.elements.gears.cylindrical.gost import LEAST_OVERLAP, least_module, rate_candidates
from drivewright.elements.gears.cylindrical.inputs import Cylindrical
from drivewright.elements.gears.involute import Mesh
from drivewright.elements.gears.pairs import SOFT
from drivewright.elements.gears.quality import measure, span_reach
from drivewright.elements.gears.standard import MODULES
from drivewright.sheet import Calculated, Guard, Overrides, Sheet, constant, maximum
from drivewright.sheet.value import Numeric, si

Array: TypeAlias = NDArray[Any]

NARROWEST, WIDEST = 0.1, 0.5  # the face width over the centre distance
CLOSE_RATIO = 0.01  # teeth that miss the ratio by more would be lighter for doing another duty
_HELIX_ANGLES = (8, 20)
_TRIAL_ANGLES = (12, 19)
_SHIFTS = (0.0, 0.15, 0.3, 0.45)
# Never negative: that would flatten the pressure angle that the contact formula assumes.
_LARGEST_SHIFT_SUM = 1
_FEWEST_TEETH = 13
_CHUNK = 4096  # the arrays of one rating then stay in the processor's cache


# Contact stress grows as the root of the torque, and bending stress as the torque.
_TORQUE_POWERS = {
    Guard.PITTING: 2,
    Guard.PEAK_CONTACT: 2,
    Guard.TOOTH_BREAKAGE: 1,
    Guard.PEAK_BENDING: 1,
}


@dataclass(frozen=True)
class Pairs:
    """Pairs that pass every check, as columns, in mm and degrees.

    `request` is the row of the question answered.
    """

    request: Array
    center_distance: Array
    module: Array
    pinion_teeth: Array
    wheel_teeth: Array
    pinion_shift: Array
    face_width: Array
    helix_angle: Array
    pinion_tip_diameter: Array
    pinion_root_diameter: Array
    wheel_tip_diameter: Array
    wheel_root_diameter: Array
    load: Array  # the torque over the greatest that the teeth may carry

    def __len__(self) -> int:
        return len(self.request)

    def __getitem__(self, rows: Any) -> "Pairs":
        return Pairs(*(getattr(self, column.name)[rows] for column in fields(self)))

    @staticmethod
    def joined(parts: Sequence["Pairs"]) -> "Pairs":
        return Pairs(
            *(
                np.concatenate([getattr(part, column.name) for part in parts])
                for column in fields(Pairs)
            )
        )

    def firsts(self, group: Array, *order: Array) -> Array:
        """The row that comes first by `order` in each group."""
        rows = np.lexsort((*reversed(order), group))
        return rows[np.unique(group[rows], return_index=True)[1]]

    def pins(self, row: int, stage: Cylindrical) -> dict[str, float]:
        """The inputs that make an ordinary run of this pair. The helix angle follows from them."""
        names = ["center_distance", "module", "pinion_teeth", "wheel_teeth", "face_width"]
        names += [] if stage.wheel_shift else ["pinion_shift"]
        return {
            name: round(float(getattr(self, name)[row]), 6)
            for name in names
            if name not in stage.given
        }


@dataclass(frozen=True)
class FineSizing:
    """Pairs for one stage, whose pins stay as they are.

    No pair is wider than the table of face factors reaches, nor, unless `fast`, quicker than that
    of dynamic factors.
    """

    stage: Cylindrical
    overrides: Overrides
    fast: bool = False

    def pairs(self, distances: Array, ratios: Array, speeds: Array) -> Pairs:
        """Every pair at these centre distances (mm), ratios and pinion speeds (rpm)."""
        stage = self.stage
        request, m = self._modules(distances, ratios)
        if stage.pinion_teeth and stage.wheel_teeth:
            z1, z2 = (
                np.full(len(m), float(teeth)) for teeth in (stage.pinion_teeth, stage.wheel_teeth)
            )
        else:
            rows, total = self._tooth_sums(2 * distances[request] / m)
            request, m = request[rows], m[rows]
            z1 = np.floor(total / (ratios[request] + 1) + 0.5)
            z1 = total - float(stage.wheel_teeth) if stage.wheel_teeth else z1
            z1 = np.full(len(m), float(stage.pinion_teeth)) if stage.pinion_teeth else z1
            z2 = total - z1
        shifts = _SHIFTS[:1] if stage.pinion_shift or stage.wheel_shift else _SHIFTS
        rows, shift = _crossed(len(m), shifts)
        request = request[rows]
        teeth = (request, distances[request], m[rows], z1[rows], z2[rows], shift)
        return self._widths(teeth, speeds[request], 8)

    def forecast(self, distances: Array, ratios: Array, speeds: Array) -> Pairs:
        """The like with fractional teeth and few angles: a quick and smooth guide to where real
        pairs are.
        """
        request, m = self._modules(distances, ratios)
        angles: Sequence[float] = _TRIAL_ANGLES if self.stage.type == "helical" else (0,)
        rows, angle = _crossed(
            len(m), [self.stage.helix_angle.to("deg")] if self.stage.helix_angle else angles
        )
        request, m = request[rows], m[rows]
        a, u = distances[request], ratios[request]
        z1 = 2 * a * np.cos(np.radians(angle)) / m / (u + 1)
        return self._widths(
            (request, a, m, z1, z1 * u, np.full(len(m), _SHIFTS[2])), speeds[request], 4
        )

    def _modules(self, distances: Array, ratios: Array) -> tuple[Array, Array]:
        if self.stage.module:
            return _crossed(len(distances), [self.stage.module.to("mm")])
        request, m = _crossed(len(distances), MODULES.numbers)
        a = distances[request]
        is_hard = self.stage.wheel_treatment not in SOFT
        least = least_module(constant(a, "mm"), is_hard, self.stage.rules).to("mm")
        kept = (m >= least - 1e-9) & (2 * a / m >= _FEWEST_TEETH * (ratios[request] + 1))
        return request[kept], m[kept]

    def _tooth_sums(self, room: Array) -> tuple[Array, Array]:
        """`room` is the sum of plain spur teeth that would fill the distance."""
        if self.stage.helix_angle:
            low = high = np.floor(room * math.cos(self.stage.helix_angle.si) + 1e-9)
        elif self.stage.type == "helical":
            least, most = np.radians(_HELIX_ANGLES)
            low = np.ceil(room * np.cos(most))
            high = np.floor(room * np.cos(least))
        else:
            low = np.ceil(room - 2 * _LARGEST_SHIFT_SUM)
            high = np.floor(room + 1e-9)
        rows, more = _crossed(len(room), range(min(60, int((high - low).max(initial=0))) + 1))
        total = high[rows] - more
        return rows[total >= low[rows]], total[total >= low[rows]]

    def _widths(self, teeth: tuple[Array, ...], speeds: Array, rounds: int) -> Pairs:
        """Start from the widest face, and narrow it by the load that is to spare while the pair
        still passes.
        """
        stage, (request, a, m, z1, z2, shift) = self.stage, teeth
        hardness = "soft" if stage.wheel_treatment in SOFT else "hard"
        widest = (
            table("gears/face-factors")
            .where(mounting=stage.mounting)
            .curve("width", hardness)
            .arguments[-1]
        )
        if stage.face_width:
            least = b = np.full(len(a), stage.face_width.to("mm"))
        elif "width_ratio" in stage.given:
            least = b = np.ceil(stage.width_ratio.si * a - 1e-9)
        else:
            # A spur pair with a sum of shifts has its pitch circles inside the working ones.
            diameter = m * z1 if stage.type == "spur" else 2 * a * z1 / (z1 + z2)
            least = np.ceil(NARROWEST * a - 1e-9)
            b = np.floor(np.minimum(WIDEST * a, widest * diameter) + 1e-9)
        found = {column.name: np.zeros(len(a)) for column in fields(Pairs)[1:]}
        rows = np.flatnonzero(b >= least)
        b = b.copy()
        for _ in range(rounds):
            narrower = []
            for part in (rows[start : start + _CHUNK] for start in range(0, len(rows), _CHUNK)):
                rated = self._rate(
                    a[part], m[part], z1[part], z2[part], shift[part], b[part], speeds[part]
                )
                sheet = rated.sheet
                load = _load(sheet)
                spare = self._needed_share(sheet, rated.design)
                passed = sheet.passing & (spare <= 1) & self._within_tables(sheet)
                for name, column in found.items():
                    figures = load if name == "load" else sheet[name].number
                    column[part[passed]] = np.broadcast_to(figures, len(part))[passed]
                share = np.maximum(load, spare)
                b[part] = np.minimum(
                    np.maximum(np.ceil(b[part] * share - 1e-9), least[part]), b[part] - 1
                )
                narrower.append(part[(share <= 1) & (b[part] >= least[part])])
            rows = np.concatenate(narrower) if narrower else rows
        return Pairs(request, **found)[found["face_width"] > 0]

    def _rate(
        self, a: Array, m: Array, z1: Array, z2: Array, shift: Array, b: Array, speeds: Array
    ) -> Calculated[Mesh]:
        stage = self.stage
        sizes = {
            "center_distance": a,
            "module": m,
            "pinion_teeth": z1,
            "wheel_teeth": z2,
            "face_width": b,
        }
        if not (stage.pinion_shift or stage.wheel_shift):
            sizes["pinion_shift"] = shift
        with np.errstate(all="ignore"):
            return rate_candidates(stage.with_(**sizes, pinion_speed=speeds), self.overrides)

    def _needed_share(self, sheet: Sheet, mesh: Mesh) -> Numeric:
        """The share of its face that a helical pair needs: for its overlap, and for its spans to be
        measured.
        """
        if self.stage.type != "helical":
            return 0.0
        assert mesh.width is not None
        with np.errstate(all="ignore"):
            longest = maximum(*(span.length for span in measure(sheet, mesh)))
            reach = span_reach(mesh, longest) / mesh.width
            return np.maximum(LEAST_OVERLAP / sheet["overlap_ratio"].si, reach.si + 1e-6)

    def _within_tables(self, sheet: Sheet) -> Numeric:
        quickest = max(row["velocity"].si for row in table("gears/dynamic-factors"))
        return self.fast or sheet["pitch_velocity"].si <= quickest


def _crossed(count: int, options: Sequence[float]) -> tuple[Array, Array]:
    """Each of `count` rows with each option."""
    return np.repeat(np.arange(count), len(options)), np.tile(np.array(options, dtype=float), count)


def _load(sheet: Sheet) -> Array:
    """The torque over the greatest that the teeth may carry."""
    shares = [
        (check.comparison.left.si / si(check.comparison.right)) ** _TORQUE_POWERS[check.guards]
        for check in sheet.checks
        if check.guards in _TORQUE_POWERS
    ]
    greatest: Array = np.maximum.reduce(shares)
    return greatest
