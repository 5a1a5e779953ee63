"""The chapters of a drive's course project. Like parts are gathered from all over the sheet."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fnmatch import fnmatch

from drivewright.drives.model import DriveDesign
from drivewright.drives.model.designations import bearing_name, key_designation
from drivewright.drives.report.forces_sketch import forces_sketch
from drivewright.elements.joints.hubs import Keyway
from drivewright.note.plan import Matter, drive_story, scheme_of
from drivewright.note.plan.bearings import tell_heaviest_step
from drivewright.note.plan.drive_symbols import shaft_symbols, support_symbols
from drivewright.note.plan.like_parts import Selection, alike, row_for_each
from drivewright.note.plan.outline import (
    Chapter,
    Item,
    Listed,
    Pictured,
    Said,
    Standing,
    Whole,
    flattened,
    own_words,
)
from drivewright.note.plan.ranks import setting
from drivewright.note.plan.selecting import Selector
from drivewright.note.plan.shafts import (
    REACTIONS,
    captioned,
    is_its_own,
    is_statics,
    reactions_of,
    scheme_first,
    worked_sections,
)
from drivewright.note.plan.steps import lines_of
from drivewright.sheet import Calculated, Message
from drivewright.sheet.records import Entry, Illustration, Part, Section

_SUPPORTS = "AB"


def matter(calculated: Calculated[DriveDesign], selector: Selector) -> Matter:
    planner = _Planner(calculated, selector)
    scope, design = selector.scope, calculated.design

    def said(messages: Iterator[Message]) -> list[Item]:
        return [Said(message, scope) for message in messages]

    parts_list = Chapter(own_words("parts_list"), scope, [Whole.PARTS], Standing.APPENDIX)
    return Matter(
        task=[
            *said(drive_story.task(design)),
            Whole.GIVEN,
            *scheme_of(calculated.sheet, scope),
            *said(drive_story.sheets(design)),
        ],
        introduction=said(drive_story.introduction(design)),
        chapters=list(planner.chapters()),
        conclusion=said(drive_story.conclusion(calculated)),
        appendices=(parts_list,) if design.reducer else (),
    )


def _is_element(entry: Entry) -> bool:
    return isinstance(entry, Part) and entry.sheet.kind is not None


def _number(part: Part) -> int:
    return int(part.prefix.split(".")[1])


class _Planner:
    def __init__(self, calculated: Calculated[DriveDesign], selector: Selector) -> None:
        self.design = calculated.design
        self.layout = self.design.layout
        self.selector = selector
        self.scope = selector.scope
        self.sections = [entry for entry in calculated.sheet.entries if isinstance(entry, Section)]
        self.elements = [part for part in calculated.sheet.parts if _is_element(part)]

    def chapters(self) -> Iterator[Chapter]:
        """`plans/drive.toml` lists them, each with the sections of the sheet that it takes."""
        gatherers = {
            "stages": self._stages,
            "diameters": self._diameters,
            "shafts": self._shafts,
            "bearings": self._bearings,
            "joints": self._joints,
            "couplings": self._couplings,
            "forces": self._forces,
            "others": self._others,
        }

        def listed(entry: dict[str, list[str] | str]) -> list[Item]:
            items: list[Item] = []
            for name in entry["takes"]:
                items += gatherers[name]() if name in gatherers else self._section(name)
            return items

        for entry in setting(self.scope.plans, "chapters"):
            items = listed(entry)
            if "title" in entry:
                yield Chapter(drive_story.words(entry["title"]), self.scope, items)
            else:
                yield from (item for item in items if isinstance(item, Chapter))

    def _section(self, keys: str) -> list[Item]:
        """The sections of these keys under the last one's heading, without their elements."""
        found = [one for key in keys.split("+") for one in self.sections if one.title.key == key]
        entries = [entry for one in found for entry in one.entries if not _is_element(entry)]
        items = self.selector.select(entries, self.scope)
        return [Chapter(found[-1].title, self.scope, items)] if items else []

    def _others(self) -> list[Item]:
        """Sections that no chapter names, such as a search's."""
        chapters = setting(self.scope.plans, "chapters")
        named = {key for entry in chapters for name in entry["takes"] for key in name.split("+")}
        named |= set(setting(self.scope.plans, "gathered"))
        rest = [section for section in self.sections if section.title.key not in named]
        return self.selector.select(rest, self.scope)

    def _selection(self, part: Part, title: Message | None = None) -> Selection:
        renamed = shaft_symbols(part, self.design.kinematics.shafts)
        one = self.selector.selection(part, replace(self.scope, renamed=renamed))
        one.title = title or one.title
        return one

    def _like(self, pattern: str) -> list[Part]:
        return [part for part in self.elements if fnmatch(part.sheet.vocabulary, pattern)]

    def _alike(self, parts: Sequence[Part], caption: str) -> list[Item]:
        selections = [self._selection(part) for part in parts]
        for one, part in zip(selections, parts, strict=True):
            one.genitive = self.layout.of_element(_number(part))
        shafts = self.design.kinematics.shafts
        torques = {
            one: shafts[_number(part)].torque.si
            for one, part in zip(selections, parts, strict=True)
        }
        return alike(
            selections, self.selector.steps, torques.__getitem__, drive_story.words(caption)
        )

    def _stages(self) -> list[Item]:
        groups: dict[tuple[str, bool], list[Part]] = {}
        for part in self.elements:
            if part.prefix.startswith("stage.") and _number(part) in self.layout.stages:
                groups.setdefault((part.sheet.vocabulary, part.second_opinion), []).append(part)
        chapters: list[Item] = []
        for (kind, is_second), parts in groups.items():
            title = parts[0].title
            assert title is not None
            if len(parts) > 1:
                title = drive_story.words("second_opinions" if is_second else f"all_{kind}")
            chapters.append(Chapter(title, self.scope, self._alike(parts, "stages_table")))
        return chapters

    def _forces(self) -> list[Item]:
        if not self.design.reducer:
            return []
        figure = Illustration(drive_story.words("all_forces"), lambda: forces_sketch(self.design))
        return [
            Said(drive_story.words("shafts_as_beams"), self.scope),
            Pictured(figure, self.scope),
        ]

    def _diameters(self) -> list[Item]:
        selections = []
        for section in self.sections:
            if section.title.key == "shaft_title":
                number = section.title.arguments["number"]
                own = [entry for entry in section.entries if not _is_element(entry)]
                items = list(flattened(self.selector.select(own, self.scope)))
                sheet = self.elements[0].sheet
                one = Selection(self.layout.shaft_title(number), sheet, self.scope, items)
                one.genitive = self.layout.of_shaft(number)
                selections.append((number, one))
        main = self._main_shaft()
        is_main = {one: number == main for number, one in selections}
        caption = drive_story.words("diameters_table")
        items = alike(list(is_main), self.selector.steps, is_main.__getitem__, caption)
        return [Chapter(drive_story.words("diameters_chapter"), self.scope, items)]

    def _main_shaft(self) -> int:
        return (self.layout.reducer_shafts or tuple(self.design.shafts))[-1]

    def _shafts(self) -> list[Item]:
        """One shaft is worked.

        Each other keeps its loads and diagrams, and all share two tables.
        """
        main = self._main_shaft()
        statics: dict[int, Selection] = {}
        sections: dict[Selection, bool] = {}
        for part in self._like("shaft"):
            number = _number(part)
            if number != main:
                self.selector.in_brief.add(f"{part.prefix}.")
            statics[number] = one = self._selection(part, self.layout.shaft_title(number))
            sections[self._worst_section(one, number)] = number == main
            sources = Said(drive_story.loads(self.design, number), self.scope)
            told = scheme_first([item for item in one.items if is_statics(item)])
            caption = drive_story.words("diagrams", shaft=self.layout.of_shaft(number))
            one.items = [sources, *(captioned(item, caption) for item in told)]

        worked = statics.pop(main)
        chapters = [Chapter(worked.title, worked.scope, worked.items)]
        shown = {line.step.stem for item in worked.items for line in lines_of(item)}
        for one in statics.values():
            told = [item for item in one.items if not one.ok or is_its_own(item, shown)]
            chapters.append(Chapter(one.title, one.scope, told))
        if statics:
            caption = drive_story.words("reactions_table")
            others = [replace(one, cells=reactions_of(one.sheet)) for one in statics.values()]
            table = row_for_each(others, REACTIONS, caption)
            chapters[-1].items.append(Listed(table, self.scope))
        caption = drive_story.words("sections_table")
        items = alike(list(sections), self.selector.steps, sections.__getitem__, caption)
        return [*chapters, Chapter(drive_story.words("strength_chapter"), self.scope, items)]

    def _worst_section(self, shaft: Selection, number: int) -> Selection:
        strength = flattened(item for item in shaft.items if not is_statics(item))
        is_main = number == self._main_shaft()
        items = [item for item in strength if is_main or not isinstance(item, Listed | Pictured)]
        worst = worked_sections(shaft.sheet)[0].prefix.rpartition(".")[2]
        return replace(
            shaft,
            title=drive_story.words("section_of", shaft=shaft.title, number=worst),
            genitive=drive_story.words(
                "of_section", shaft=self.layout.of_shaft(number), number=worst
            ),
            items=items,
        )

    def _bearings(self) -> list[Item]:
        """Each shaft's pair is chosen and shares its axial load; one bearing of all is worked."""
        items: list[Item] = []
        singles: list[Selection] = []
        for part in self._like("bearing.pair"):
            shaft = self.design.shafts[_number(part)]
            order = _SUPPORTS[::-1] if shaft.is_second_fixed else _SUPPORTS
            renamed = shaft_symbols(part, self.design.kinematics.shafts) | support_symbols(order)
            if len(part.sheet.pins.get("load_steps") or ()) == 1:
                renamed |= {"P_eq": "P", "n_mean": f"n_{shaft.number}"}
            scope = self.selector.scope_of(part, replace(self.scope, renamed=renamed))
            members = [one for one in part.sheet.parts if one.prefix.startswith("bearing.")]
            items += [Said(said, scope) for said in drive_story.bearings(self.design, shaft.number)]
            own = [entry for entry in part.entries if not any(entry is one for one in members)]
            items += self.selector.select(own, scope)
            rated = {}
            loads = part.sheet.pins["radial_forces"]
            for member, support, load in zip(members, order, loads, strict=True):
                rated[support] = one = self.selector.selection(member, scope)
                names = {"support": support, "shaft": self.layout.of_shaft(shaft.number)}
                one.title = drive_story.words("support", **names)
                one.genitive = drive_story.words("of_support", **names)
                bearing = shaft.bearings[_SUPPORTS.index(support)]
                one.cells = {"designation": bearing_name(bearing), "radial_force": load}
                items += tell_heaviest_step(one)
            singles += [rated[support] for support in _SUPPORTS]
        caption = drive_story.words("bearings_table")
        return [*items, *alike(singles, self.selector.steps, caption=caption)]

    def _joints(self) -> list[Item]:
        items: list[Item] = []
        for kind, caption in (("joint.key", "keys_table"), ("joint.spline", "splines_table")):
            if selections := [self._joint(part) for part in self._like(kind)]:
                found = alike(selections, self.selector.steps, caption=drive_story.words(caption))
                items += flattened(found)
        return items

    def _joint(self, part: Part) -> Selection:
        assert part.title is not None
        number, place = _number(part), part.title.arguments["part"]
        title = drive_story.words("hub_of", shaft=self.layout.shaft_title(number), part=place)
        one = self._selection(part, title)
        one.genitive = drive_story.words("of_hub", shaft=self.layout.of_shaft(number), part=place)
        joints = [hub.joint for hub in self.design.shafts[number].hubs if hub.joint]
        joint = joints[int(part.prefix.rpartition(".")[2]) - 1]
        if isinstance(joint, Keyway):
            one.cells["designation"] = key_designation(joint)
        return one

    def _couplings(self) -> list[Item]:
        parts = self._like("coupling")
        if not parts:
            return []
        title = drive_story.words("all_coupling") if len(parts) > 1 else parts[0].title
        assert title is not None
        items = list(flattened(self._alike(parts, "couplings_table")))
        return [Chapter(title, self.scope, items)]
