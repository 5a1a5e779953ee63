"""A calculation's figures as SVG."""

from drivewright.note.figures.canvas import Rendering
from drivewright.note.figures.layout import render

__all__ = ["Rendering", "render"]
