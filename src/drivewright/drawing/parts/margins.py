"""Places for dimension lines round a part."""

from drivewright.drawing.dimensions import FIRST, NEXT
from drivewright.drawing.view import View


class Margins:
    """Each place lies further out than the last."""

    def __init__(self, view: View, left: float, right: float, radius: float) -> None:
        self._pen = 1 / view.scale
        self._edges = {"left": left, "right": right, "top": radius, "bottom": -radius}
        self._steps = dict.fromkeys(self._edges, FIRST)

    def clear(self, x: float) -> None:
        """Keep later lines on the right beyond x."""
        self._edges["right"] = max(self._edges["right"], x)

    def next(self, side: str, more: float = 0) -> float:
        """`more` is further room, in millimetres of paper."""
        self._edges[side] += (
            (self._steps[side] + more) * self._pen * (1 if side in ("right", "top") else -1)
        )
        self._steps[side] = NEXT
        return self._edges[side]
