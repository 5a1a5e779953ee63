"""A calculation's figures as SVG."""

from drivewright.drawing.figures.canvas import Rendering
from drivewright.drawing.figures.layout import render

__all__ = ["Rendering", "render"]
