"""Pairs, mobility and the split into Assur groups."""

from collections import Counter
from dataclasses import dataclass
from itertools import combinations

from drivewright.mechanisms.linkage import FRAME, Linkage, Slider, printed
from drivewright.sheet import Refusal

LARGEST_GROUP = 12  # links
DYAD_TYPES = {"RRR": 1, "RRP": 2, "RPR": 3, "PRP": 4, "RPP": 5}
_ROMAN = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII")

# A link or a shared point, as ("link", name) or ("point", name): the two may have one name.
Node = tuple[str, str]


@dataclass(frozen=True)
class Pair:
    """A hinge at `point`, or a slider whose link has `point` first.

    Its reaction is given as it acts on `second`.
    """

    name: str
    first: str
    second: str
    point: str
    slider: Slider | None = None

    @property
    def letter(self) -> str:
        return "P" if self.slider else "R"

    @property
    def bodies(self) -> tuple[str, str]:
        return self.first, self.second

    def other(self, body: str) -> str:
        return self.first if body == self.second else self.second


@dataclass(frozen=True)
class Group:
    """A dyad's `outer` pairs come with the hinge first."""

    links: tuple[str, ...]
    outer: tuple[Pair, ...]
    inner: tuple[Pair, ...]

    @property
    def pairs(self) -> tuple[Pair, ...]:
        return (*self.outer[:1], *self.inner, *self.outer[1:])

    @property
    def is_dyad(self) -> bool:
        return len(self.links) == 2

    @property
    def pattern(self) -> str:
        return "".join(pair.letter for pair in self.pairs)

    def own(self, pair: Pair) -> str:
        """The group's link in an outer pair."""
        return pair.second if pair.second in self.links else pair.first

    @property
    def assur_class(self) -> int:
        if self.is_dyad:
            return 2
        neighbours = {
            link: [pair.other(link) for pair in self.inner if link in pair.bodies]
            for link in self.links
        }

        def longest_loop(path: list[str]) -> int:
            onward = [
                longest_loop([*path, link]) for link in neighbours[path[-1]] if link not in path
            ]
            return max([len(path) if path[0] in neighbours[path[-1]] else 0, *onward])

        return max(max(len(neighbours[link]), longest_loop([link])) for link in self.links)


@dataclass(frozen=True)
class Structure:
    pivot: Pair
    groups: tuple[Group, ...]

    @property
    def pairs(self) -> list[Pair]:
        return [self.pivot, *(pair for group in self.groups for pair in group.pairs)]

    @property
    def order(self) -> list[str]:
        """The bodies in solving order."""
        return [FRAME, self.pivot.second, *(link for group in self.groups for link in group.links)]

    @property
    def formula(self) -> str:
        groups = (f"{roman(group.assur_class)}({','.join(group.links)})" for group in self.groups)
        return " -> ".join((f"I(0,{self.pivot.second})", *groups))


def roman(number: int) -> str:
    return _ROMAN[number]


def find_structure(linkage: Linkage) -> Structure:
    holders = linkage.holders()
    n = len(linkage.links)
    p = sum(len(bodies) - 1 for bodies in holders.values()) + len(linkage.sliders)
    if (mobility := 3 * n - 2 * p) != 1:
        raise Refusal(
            "links", "too_loose" if mobility > 1 else "too_rigid", n=n, p=p, mobility=mobility
        )
    _need_single_joints(linkage, holders)
    needs = _dependencies(linkage, holders)
    listed = {link: number for number, link in enumerate(linkage.links)}
    solved, groups = [FRAME, linkage.crank], []
    while unsolved := [link for link in linkage.links if link not in solved]:
        sets = (sorted(needs[link].difference(solved), key=listed.__getitem__) for link in unsolved)
        links = min(sets, key=lambda links: (len(links), [listed[link] for link in links]))
        if len(links) > LARGEST_GROUP:
            raise Refusal("links", "group_too_large", links=links, most=LARGEST_GROUP)
        groups.append(_group(linkage, holders, solved, links))
        solved += links
    point = linkage.bodies[linkage.crank].ends[0]
    name = point if len(holders[point]) == 2 else f"{point}/{linkage.crank}"
    return Structure(Pair(name, FRAME, linkage.crank, point), tuple(groups))


def _need_single_joints(linkage: Linkage, holders: dict[str, list[str]]) -> None:
    joints = Counter(
        frozenset(two) for bodies in holders.values() for two in combinations(bodies, 2)
    )
    joints.update(frozenset((slider.link, slider.guide)) for slider in linkage.sliders.values())
    for bodies, number in joints.items():
        if number > 1:
            raise Refusal("links", "joined_twice", links=sorted(map(printed, bodies)))
    parallel = {body: {body} for body in linkage.bodies}
    for slider in linkage.sliders.values():
        if slider.guide in parallel[slider.link]:
            raise Refusal("links", "slider_loop", links=sorted(map(printed, parallel[slider.link])))
        joined = parallel[slider.link] | parallel[slider.guide]
        parallel |= dict.fromkeys(joined, joined)


def _dependencies(linkage: Linkage, holders: dict[str, list[str]]) -> dict[str, set[str]]:
    """For each link, the links that must be placed with it or before it.

    Trying every set of links would take for ever. Instead each constraint is given a freedom to
    take away: a link has three, a shared point two. A link then needs whatever its constraints tie
    it to, and the least such closed sets are the sets with 3k = 2p.
    """
    driven = [link for link in linkage.links if link != linkage.crank]
    freedoms: dict[Node, int] = {("link", link): 3 for link in driven}
    ties: list[tuple[Node, Node]] = [
        (("link", s.link), ("link", s.guide)) for s in linkage.sliders.values()
    ]
    for point, bodies in holders.items():
        if len(bodies) > 1:
            freedoms["point", point] = 0 if FRAME in bodies or linkage.crank in bodies else 2
            ties += [(("link", body), ("point", point)) for body in bodies if body in driven]
    held_by: dict[Node, list[Node]] = {node: [] for tie in ties for node in tie}

    def make_room(node: Node, seen: set[Node]) -> bool:
        seen.add(node)
        if len(held_by[node]) < freedoms.get(node, 0):
            return True
        for other in held_by[node]:
            if other not in seen and make_room(other, seen):
                held_by[node].remove(other)
                held_by[other].append(node)
                return True
        return False

    for one, other in ties * 2:
        seen: set[Node] = set()
        if make_room(one, seen):
            held_by[one].append(other)
        elif make_room(other, seen):
            held_by[other].append(one)
        else:
            raise Refusal(
                "links", "rigid_part", links=[link for link in driven if ("link", link) in seen]
            )

    def needs(link: str) -> set[str]:
        reached = [("link", link)]
        for node in reached:
            reached += [other for other in dict.fromkeys(held_by[node]) if other not in reached]
        return {name for what, name in reached if what == "link"}

    return {link: needs(link) for link in driven}


def _group(
    linkage: Linkage, holders: dict[str, list[str]], solved: list[str], links: list[str]
) -> Group:
    order, pairs = solved + links, []
    for link in links:
        for point in linkage.bodies[link].points:
            if (owner := next(body for body in order if body in holders[point])) != link:
                pairs.append(
                    Pair(
                        point if len(holders[point]) == 2 else f"{point}/{link}", owner, link, point
                    )
                )
    for slider in linkage.sliders.values():
        if {slider.link, slider.guide} <= set(order) and (
            slider.link in links or slider.guide in links
        ):
            pairs.append(
                Pair(
                    slider.name,
                    slider.guide,
                    slider.link,
                    linkage.bodies[slider.link].ends[0],
                    slider,
                )
            )
    inner = tuple(pair for pair in pairs if pair.first in links and pair.second in links)
    group = Group(tuple(links), tuple(pair for pair in pairs if pair not in inner), inner)
    if group.pattern == "PPP":
        raise Refusal("links", "slider_loop", links=links)
    if len(group.outer) < 2:
        raise Refusal("links", "rigid_part", links=links)
    return group
