"""Solids, their meshes, views and overlaps, against figures that can be worked by hand."""

import itertools
import math
import random

import pytest

from drivewright.geometry.checks import Assembled
from drivewright.geometry.meshes import Mesher
from drivewright.geometry.outlines import circle, rounded
from drivewright.geometry.pictures import Section, eye
from drivewright.geometry.profiles import area, band, polygon, rectangle, traced
from drivewright.geometry.solids import (
    Extruded,
    Frame,
    Part,
    Placed,
    block,
    cut,
    rod,
    tube,
    turned,
    union,
)
from drivewright.geometry.vectors import ZERO, Box, Vector, X, Y, Z
from drivewright.geometry.views import view

FROM_ABOVE, FROM_THE_FRONT = eye(Z, Y), eye(-Y, Z)


def length(picture, pen="outline"):
    lines = (line for line, used in picture.lines if used == pen)
    return sum(math.dist(*ends) for line in lines for ends in itertools.pairwise(line))


def hatched(picture, part):
    return abs(
        sum(
            (x0 * y1 - x1 * y0) / 2
            for loop in picture.faces[part]
            for (x0, y0), (x1, y1) in itertools.pairwise((*loop, loop[0]))
        )
    )


def test_areas_of_profiles():
    assert area(rectangle(0, 0, 30, 20, 5)) == pytest.approx(600 - (4 - math.pi) * 25)
    assert area(polygon([(0, 0), (0, 3), (4, 0)])) == pytest.approx(6)
    assert area(band([((0, 0), 5), ((7, 0), 1), ((20, 0), 5)])) == pytest.approx(200 + 25 * math.pi)


def test_chords_become_arcs_again():
    assert turned(circle((0, 20), 10)).volume == pytest.approx(2 * math.pi**2 * 20 * 25)  # Pappus
    loop = rounded([(0, 0), (10, 0), (10, 10), (0, 10)], (0, 4))
    assert len(traced(loop)) == 5
    assert area(traced(loop)) == pytest.approx(100 - (1 - math.pi / 4) * 16)


@pytest.mark.parametrize("seed", range(5))
def test_a_mesh_has_the_volume_of_its_solid(seed):
    draw = random.Random(seed).uniform
    discs = [((draw(0, 200), draw(60, 90)), draw(10, 50)) for _ in range(4)]
    for solid in (Extruded(band(discs), 0, draw(5, 50)), turned(circle((0, 40), draw(25, 60)))):
        assert Mesher().volume(Part(solid=solid)) == pytest.approx(solid.volume, rel=0.015)
        assert Assembled(Mesher(), [Part(solid=solid)]).pieces(0) == 1


def test_a_rounded_box_has_steiners_volume():
    # A box of 40 × 20 × 10 grown by 5 on every side.
    grown = Extruded(rectangle(-5, -5, 45, 25, 5.001), -5, 15, 5)
    expected = 8000 + 2800 * 5 + math.pi * 70 * 25 + 4 / 3 * math.pi * 125
    assert Mesher().volume(Part(solid=grown)) == pytest.approx(expected, rel=0.003)


def test_a_tube_is_two_true_circles_from_its_end_and_a_rectangle_from_its_side():
    parts = [Part(solid=tube(50, 30, 0, 80), frame=Frame(Vector(3, 4, 0)))]
    end = view(Mesher(), parts, FROM_ABOVE)
    assert end.lines == []
    assert {(arc.center, arc.radius, arc.end - arc.start) for arc, _ in end.arcs} == {
        ((3, 4), 15, 360),
        ((3, 4), 25, 360),
    }
    assert length(view(Mesher(), parts, FROM_THE_FRONT)) == pytest.approx(260, abs=0.01)


def test_a_part_hides_what_is_behind_it():
    near = Part(solid=block(Box(Vector(0, -50, 10), Vector(50, 50, 20))))
    picture = view(Mesher(), [near, Part(solid=rod(40, 0, 5))], FROM_ABOVE)
    ((arc, _),) = picture.arcs
    assert (arc.start, arc.end) == pytest.approx((90, 270), abs=0.01)
    assert length(picture) == pytest.approx(300, abs=0.01)
    assert all(x < 0 for x, _ in picture.anchors[1])


def test_a_section_hatches_neither_a_shaft_nor_teeth():
    wheel = Part(solid=tube(100, 30, 0, 20), blank=tube(110, 100, 0, 20))
    shaft = Part(solid=rod(30, -10, 30), whole=True)
    picture = view(Mesher(), [wheel, shaft], FROM_THE_FRONT, [Section(ZERO)])
    assert set(picture.faces) == {0}
    assert hatched(picture, 0) == pytest.approx(70 * 20, abs=0.1)
    # The wheel's faces and three lines across each half; the shaft's outline.
    assert length(picture) == pytest.approx(4 * 40 + 4 * 20 + 140, abs=0.05)


def test_a_local_section_ends_in_a_thin_line():
    plate = cut(block(Box(Vector(-50, -20, 0), Vector(50, 20, 10))), rod(10, -1, 11))
    window = [(-15, -5), (15, -5), (15, 15), (-15, 15)]
    picture = view(Mesher(), [Part(solid=plate)], FROM_THE_FRONT, [Section(ZERO, window)])
    assert hatched(picture, 0) == pytest.approx(200, abs=0.1)
    assert length(picture, "thin") == pytest.approx(20, abs=0.01)


@pytest.mark.parametrize("shift, overlaps", [(0, 0), (0.1, 1)])
def test_a_fit_is_no_overlap_and_a_shifted_one_is(shift, overlaps):
    shaft = union(rod(60, 0, 50), rod(70, 50, 60))
    parts = [
        Part(solid=shaft, frame=Frame.along(ZERO, X)),
        Part(
            solid=Placed(tube(90, 60, 0, 50), Frame().turned(45)), frame=Frame.along(shift * X, X)
        ),
    ]
    assert len(list(Assembled(Mesher(), parts).overlaps(lambda *_: False))) == overlaps
