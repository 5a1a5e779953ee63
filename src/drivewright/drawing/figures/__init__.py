"""A calculation's figures as SVG."""

from drivewright.drawing.figures.layout import render
from drivewright.drawing.figures.svg import Rendering

__all__ = ["Rendering", "render"]
