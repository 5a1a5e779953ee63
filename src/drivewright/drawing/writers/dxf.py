"""DXF: the part full size in model space, in millimetres, with the frame and lettering scaled round
it.
"""

import io
import re

from ezdxf.entities.dimension import Dimension as DimensionEntity
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.base import BaseLayout

from drivewright.drawing.dimensions import ARROW, DECIMALS, angle_text
from drivewright.drawing.lettering import HEIGHT, NARROWING, figure
from drivewright.drawing.model import (
    DASHES,
    LINE_WIDTHS,
    Arc,
    Dimension,
    Hatch,
    Line,
    Page,
    Stroke,
    Text,
    bounds,
)
from drivewright.geometry.plane import Point, direction, shifted
from drivewright.geometry.tolerance import tidy

# LibreCAD picks a font by the style's name, and a line type by its own.
_LETTERING = "unicode"
_LINE_TYPES = {"axis": "CENTER", "hidden": "DASHED"}
_LOOK_ALIKES = str.maketrans("–−′″", "--'\"")  # for signs that its font lacks
_COLOURS = {
    "axis": 1,
    "warning": 1,
    "dimensions": 5,
    "hatch": 8,
    "hidden": 6,
    "accent": 1,
    "second": 5,
}
_ALIGNMENTS = {
    "start": TextEntityAlignment.LEFT,
    "middle": TextEntityAlignment.CENTER,
    "end": TextEntityAlignment.RIGHT,
}
_TYPES = {"linear": 0, "radius": 4, "angular": 2}
_OWN_BLOCK, _OWN_TEXT_PLACE = 32, 128


def page_dxf(page: Page) -> bytes:
    writer = _Writer(page)
    for mark in page.marks:
        if isinstance(mark, Dimension):
            writer.dimension(mark)
        else:
            writer.stroke(writer.document.modelspace(), mark)
    stream = io.StringIO()
    writer.document.write(stream)
    return stream.getvalue().encode("utf-8")


def _literal(text: str) -> str:
    """Text in which a CAD program finds no control code."""
    text = "".join(letter if letter.isprintable() else " " for letter in text)
    text = text.translate(_LOOK_ALIKES)
    return re.sub(r"\\(?=[UM]\+)", "\\\\ ", re.sub("%(?=%)", "% ", text)).replace("^", "^ ")


class _Writer:
    def __init__(self, page: Page) -> None:
        self.page = page
        self.zoom = 1 / page.scale
        self.document = document = new("R2010", units=4)
        # Windows has Arial, whose widths are those of the lettering.
        style = document.styles.add(_LETTERING, font="ariali.ttf", dxfattribs={"width": NARROWING})
        style.set_extended_font_data("Arial", italic=True)
        for layer, width in LINE_WIDTHS.items():
            linetype = "Continuous"
            if dashes := DASHES.get(layer):
                linetype = _LINE_TYPES[layer]
                document.linetypes.add(
                    linetype, [sum(dashes), *(dash * (-1) ** n for n, dash in enumerate(dashes))]
                )
            document.layers.add(
                layer.upper(),
                color=_COLOURS.get(layer, 7),
                linetype=linetype,
                lineweight=round(100 * width),
            )
        low = self.place((0, 0))
        high = self.place((page.width, page.height))
        document.header["$LTSCALE"], document.header["$LWDISPLAY"] = self.zoom, 1
        document.modelspace().reset_extents((*low, 0), (*high, 0))
        document.modelspace().reset_limits(low, high)
        document.set_modelspace_vport(
            1.05 * (high[1] - low[1]), self.place((page.width / 2, page.height / 2))
        )
        document.dimstyles.get(self.dimension_style(page.scale)).copy_to_header(document)

    def place(self, point: Point) -> Point:
        x, y = self.page.origin
        return round((point[0] - x) * self.zoom, 9), round((point[1] - y) * self.zoom, 9)

    def dimension_style(self, scale: float) -> str:
        """A view at another scale than the sheet's has a style whose factor makes up for it."""
        factor = self.page.scale / scale
        name = "GOST" if factor == 1 else f"GOST_{factor:.4g}".replace(".", "_")
        if name not in self.document.dimstyles:
            look = {
                "dimtxt": HEIGHT,
                "dimasz": ARROW,
                "dimexe": 2,
                "dimexo": 0,
                "dimgap": 1,
                "dimtad": 1,
                "dimtih": 0,
                "dimtoh": 0,
            }
            figures = {
                "dimdec": DECIMALS,
                "dimzin": 8,
                "dimaunit": 1,
                "dimadec": 2,
                "dimdsep": ord("." if self.page.language == "en" else ","),
            }
            sizes = {"dimscale": self.zoom, "dimlfac": factor, "dimtxsty": _LETTERING, "dimtofl": 1}
            self.document.dimstyles.add(name, dxfattribs=look | figures | sizes)
        return name

    def stroke(self, layout: BaseLayout, stroke: Stroke) -> None:
        look = {"layer": "HATCH" if isinstance(stroke, Hatch) else stroke.layer.upper()}
        match stroke:
            case Line(points, "mask"):
                layout.add_wipeout([*map(self.place, points)], dxfattribs=look)
            case Line(points, filled=True) if len(points) == 3:
                layout.add_solid([*map(self.place, points)], dxfattribs=look)
            case Line(points, filled=True):
                layout.add_hatch(color=256, dxfattribs=look).paths.add_polyline_path(
                    [*map(self.place, points)]
                )
            case Line((start, end)):
                layout.add_line(self.place(start), self.place(end), dxfattribs=look)
            case Line(points):
                layout.add_lwpolyline(
                    [*map(self.place, points)], close=stroke.closed, dxfattribs=look
                )
            case Arc(center, radius, start, end) if end - start >= 360:
                layout.add_circle(self.place(center), radius * self.zoom, dxfattribs=look)
            case Arc(center, radius, start, end):
                layout.add_arc(self.place(center), radius * self.zoom, start, end, dxfattribs=look)
            case Hatch():
                self.hatch(layout, stroke)
            case Text() if stroke.text.strip():
                attributes = look | {"style": _LETTERING, "width": NARROWING}
                text = layout.add_text(
                    _literal(stroke.text),
                    height=stroke.height * self.zoom,
                    rotation=stroke.angle,
                    dxfattribs=attributes,
                )
                text.set_placement(self.place(stroke.at), align=_ALIGNMENTS[stroke.anchor])

    def hatch(self, layout: BaseLayout, stroke: Hatch) -> None:
        layer = "HATCH" if stroke.spacing else "OUTLINE"
        hatch = layout.add_hatch(color=256, dxfattribs={"layer": layer})
        for loop in stroke.loops:
            hatch.paths.add_polyline_path([*map(self.place, loop)])
        if stroke.spacing:
            # The stock patterns have their lines at 45°, an eighth of an inch apart.
            pattern = "ANSI37" if stroke.crossed else "ANSI31"
            size = stroke.spacing * self.zoom / 3.175
            hatch.set_pattern_fill(pattern, color=256, angle=stroke.angle - 45, scale=size, style=0)

    def dimension(self, dimension: Dimension) -> None:
        """A DIMENSION that a CAD program can edit, whose picture is the one that the PDF shows."""
        block = self.document.blocks.new_anonymous_block(type_char="D")
        for stroke in dimension.strokes:
            self.stroke(block, stroke)
        left, bottom, right, top = bounds(
            stroke for stroke in dimension.strokes if isinstance(stroke, Text)
        )
        text = dimension.text.replace("Ø", "%%c")
        if dimension.deviations:
            text = text.replace("[]", "{{\\H0.7x;\\S{}^ {};}}".format(*dimension.deviations))
        if dimension.kind == "radius":
            # A CAD program adds the R to a bare figure, but LibreCAD not to one among words.
            size = figure(dimension.value, DECIMALS, self.page.language)
            text = "<>" if text == "R<>" else text.replace("R<>", f"R{size}")
        if dimension.kind == "angular":  # readers differ in how they write minutes
            text = text.replace("<>", angle_text(dimension.value))
        elif dimension.scale != self.page.scale:
            # A reader may measure the figure anew and ignore the style's factor.
            shown = figure(dimension.value, DECIMALS, self.page.language)
            text = text.replace("<>", "R" * (dimension.kind == "radius") + shown)
        points = dimension.points
        if dimension.kind == "linear":
            places = {"defpoint2": points[0], "defpoint3": points[1], "defpoint": points[2]}
        elif dimension.kind == "radius":
            places = {"defpoint": points[0], "defpoint4": points[1]}
        else:
            arc = next(stroke for stroke in dimension.strokes if isinstance(stroke, Arc))
            start = direction(points[0], points[1])
            on_arc = shifted(arc.center, start + dimension.value / 2, arc.radius)
            # By two lines, which more readers know than the form with three points.
            places = {
                "defpoint2": points[0],
                "defpoint3": points[1],
                "defpoint4": points[0],
                "defpoint": points[2],
                "defpoint5": on_arc,
            }
        places["text_midpoint"] = (left + right) / 2, (bottom + top) / 2
        attributes: dict[str, object] = {
            "layer": "DIMENSIONS",
            "dimstyle": self.dimension_style(dimension.scale),
            "dimtype": _TYPES[dimension.kind] | _OWN_BLOCK | _OWN_TEXT_PLACE,
            "geometry": block.name,
            "text": text.translate(_LOOK_ALIKES),
            "angle": tidy(dimension.angle) if dimension.kind == "linear" else 0,
            **{name: self.place(point) for name, point in places.items()},
        }
        self.document.modelspace().add_entity(
            DimensionEntity.new(dxfattribs=attributes, doc=self.document)
        )
