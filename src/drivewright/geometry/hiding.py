"""Which parts of line segments are hidden by triangles. Z points toward the viewer."""

from collections.abc import Iterator, Sequence

import numpy as np

from drivewright.geometry.kernel import Flags, Floats, Numbers

_SIDE_SLACK = 1e-6  # a triangle's sides move out by this, so that neighbours leave no crack
_DEPTH_SLACK = 0.004  # and its plane back, so that it does not hide its own edges
_LEAST_GAP = 0.001
_LEAST_AREA = 1e-7
_MOST_PAIRS = 40_000


def united(
    groups: Numbers, starts: Floats, ends: Floats, gap: float
) -> tuple[Numbers, Floats, Floats]:
    """The intervals of each group, joined where they overlap or lie within `gap`."""
    if not len(groups):
        return groups, starts, ends
    stride = float(ends.max() - starts.min()) + 2 * gap + 1
    order = np.lexsort((starts, groups))
    groups, starts, ends = groups[order], starts[order], ends[order]
    offsets = stride * np.concatenate([[0], np.cumsum(groups[1:] != groups[:-1])])
    reach = np.maximum.accumulate(ends + offsets)
    first = np.flatnonzero(np.concatenate([[True], (starts + offsets)[1:] > reach[:-1] + gap]))
    return groups[first], starts[first], np.maximum.reduceat(ends, first)


def _may_hide(low: Floats, high: Floats, start: Floats, end: Floats) -> Flags:
    """Whether boxes from `low` to `high` can hide any of the boxes from `start` to `end`."""
    return np.asarray(
        (start[..., 0] <= high[..., 0])
        & (low[..., 0] <= end[..., 0])
        & (start[..., 1] <= high[..., 1])
        & (low[..., 1] <= end[..., 1])
        & (start[..., 2] < high[..., 2] - _DEPTH_SLACK)
    )


class Screen:
    """The front triangles of one body, anticlockwise."""

    def __init__(self, triangles: Floats) -> None:
        normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
        seen = normals[:, 2] > _LEAST_AREA
        self.triangles, normals = triangles[seen], normals[seen]
        self.areas = normals[:, 2] / 2
        self.low = self.triangles.min(1) - _SIDE_SLACK
        self.high = self.triangles.max(1) + _SIDE_SLACK
        # Four linear functions of (x, y, z, 1), all positive where a triangle hides a point.
        self._functions = np.zeros((len(normals), 4, 4))
        sides = (np.roll(self.triangles, -1, 1) - self.triangles)[..., :2]
        inward = sides[..., ::-1] * (-1, 1) / np.linalg.norm(sides, axis=2)[..., None]
        self._functions[:, :3, :2] = inward
        self._functions[:, :3, 3] = _SIDE_SLACK - (inward * self.triangles[..., :2]).sum(2)
        normals = normals / np.linalg.norm(normals, axis=1)[:, None]
        self._functions[:, 3, :3] = -normals
        self._functions[:, 3, 3] = (normals * self.triangles[:, 0]).sum(
            1
        ) - _DEPTH_SLACK * np.maximum(normals[:, 2], 0.1)

    def _pairs(
        self, triangles: Numbers, segments: Numbers, low: Floats, high: Floats
    ) -> Iterator[tuple[Numbers, Numbers]]:
        lows, highs = self.low[triangles], self.high[triangles]
        least, most = lows.min(0), highs.max(0)
        segments = segments[_may_hide(least, most, low[segments], high[segments])]
        if len(triangles) * len(segments) > _MOST_PAIRS and len(triangles) > 8:
            middles = (lows + highs)[:, :2]
            order = triangles[np.argsort(middles[:, np.argmax(np.ptp(middles, axis=0))])]
            for half in (order[: len(order) // 2], order[len(order) // 2 :]):
                yield from self._pairs(half, segments, low, high)
        elif len(segments):
            rows, columns = np.nonzero(
                _may_hide(lows[:, None], highs[:, None], low[segments], high[segments])
            )
            yield triangles[rows], segments[columns]

    def hidden(self, segments: Floats, low: Floats, high: Floats) -> tuple[Numbers, Floats, Floats]:
        """Intervals of segments, as shares of their lengths. `low` and `high` are their boxes."""
        found = [(np.zeros(0, np.int64), np.zeros(0), np.zeros(0))]
        everything = np.arange(len(self.areas)), np.arange(len(segments))
        for triangles, chosen in self._pairs(*everything, low, high):
            functions = self._functions[triangles]
            values = functions[..., :3] @ segments[chosen].transpose(0, 2, 1) + functions[..., 3:]
            first, last = values[..., 0], values[..., 1]
            possible = ((first > 0) | (last > 0)).all(1)
            first, last = first[possible], last[possible]
            crossing = first / np.where(first == last, 1, first - last)
            starts = np.where(first <= 0, crossing, 0).max(1)
            ends = np.where(last <= 0, crossing, 1).min(1)
            real = starts < ends
            found.append((chosen[possible][real], starts[real], ends[real]))
        groups, starts, ends = map(np.concatenate, zip(*found, strict=True))
        return united(groups, starts, ends, 0)


def visible(segments: Floats, screens: Sequence[Screen]) -> tuple[Floats, Numbers]:
    """What is left of `segments`, and which of them each piece comes from."""
    sources = np.arange(len(segments))
    low, high = segments.min(1), segments.max(1)
    for screen in sorted(screens, key=lambda screen: -screen.areas.sum()):
        if not len(screen.areas):
            continue
        groups, starts, ends = screen.hidden(segments, low, high)
        if not len(groups):
            continue
        first = np.concatenate([[True], groups[1:] != groups[:-1]])
        last = np.roll(first, -1)
        owners = np.concatenate([groups, groups[last]])
        begin = np.concatenate([np.where(first, 0, np.roll(ends, 1)), ends[last]])
        finish = np.concatenate([starts, np.ones(last.sum())])
        along = segments[owners, 1] - segments[owners, 0]
        kept = (finish - begin) * np.hypot(along[:, 0], along[:, 1]) > _LEAST_GAP
        shares = np.stack([begin, finish], 1)[kept]
        pieces = segments[owners[kept], :1] + shares[..., None] * along[kept, None]
        whole = np.ones(len(segments), bool)
        whole[groups] = False
        segments = np.concatenate([segments[whole], pieces])
        sources = np.concatenate([sources[whole], sources[owners[kept]]])
        low = np.concatenate([low[whole], pieces.min(1)])
        high = np.concatenate([high[whole], pieces.max(1)])
    return segments, sources
