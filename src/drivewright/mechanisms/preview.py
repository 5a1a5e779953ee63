"""A quick sketch of a linkage while it is being typed."""

from drivewright.mechanisms.figures.paper import point_symbol, xy
from drivewright.mechanisms.figures.scheme import Scheme
from drivewright.mechanisms.inputs import Mechanism
from drivewright.mechanisms.linkage import heading, read_linkage, vector
from drivewright.mechanisms.structure import find_structure
from drivewright.mechanisms.studied import assemble
from drivewright.sheet import Refusal, Sketch


def quick_sketch(task: Mechanism) -> Sketch:
    """The scheme at `crank_angle`.

    It refuses nothing: what cannot be assembled yet is dashed through the hints.
    """
    try:
        linkage = read_linkage(task)
        structure = find_structure(linkage)
        assembly = assemble(task, linkage, structure, explore=False)
        poses = assembly.position(assembly.angle)
    except Refusal:
        return _rough_sketch(task)
    return Scheme(linkage, poses).part(linkage.links, structure.pairs, poses)


def _rough_sketch(task: Mechanism) -> Sketch:
    places = {name: vector(place) for name, place in (task.near | task.frame).items()}
    crank = task.links.get(task.crank or next(iter(task.links), ""))
    if crank and crank.length and crank.points[0] in task.frame:
        places.setdefault(
            crank.points[-1],
            places[crank.points[0]] + crank.length.si * heading(task.crank_angle.si),
        )
    sketch = Sketch()
    for link in task.links.values():
        corners = [xy(places[point]) for point in (*link.points, *link.extra) if point in places]
        sketch.line(*corners, *corners[: len(corners) > 2], stroke="dashed")
    for name, place in places.items():
        sketch.dot(xy(place), 1.1, fill="solid" if name in task.frame else "white")
        sketch.label(xy(place), point_symbol(name), "ne")
    return sketch
