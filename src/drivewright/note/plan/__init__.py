"""The three levels of detail are three plans over one calculation."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fnmatch import fnmatch

from drivewright.note.plan.finishing import finish
from drivewright.note.plan.outline import (
    Chapter,
    Item,
    Pictured,
    Said,
    Scope,
    Standing,
    Whole,
    own_words,
)
from drivewright.note.plan.ranks import is_listed, plans_of, setting
from drivewright.note.plan.selecting import Selector
from drivewright.note.plan.steps import Steps
from drivewright.sheet import Calculated, Message, Sheet
from drivewright.sheet.records import Illustration, entries_of, headline_of
from drivewright.task.kinds import load

_MOST_LOOSE = 3


@dataclass(frozen=True)
class Outline:
    """A long note has contents and appendices, and its main headings open their pages."""

    items: list[Item]
    steps: Steps
    scope: Scope
    is_long: bool
    is_project: bool
    title: Message
    design: object
    bought: Mapping[str, Sequence[Message]]  # standard designations, by the prefix of their part


@dataclass(frozen=True)
class Matter:
    """What a machine's own planner gives for the hand-in."""

    task: list[Item]
    introduction: list[Item]
    chapters: list[Chapter]
    conclusion: list[Item]
    appendices: tuple[Chapter, ...] = ()


def plan(calculated: Calculated[object], detail: str) -> Outline:
    kind = calculated.sheet.vocabulary
    naming = setting(plans_of(kind), "owners")
    selector = Selector(
        kind, load(naming)(calculated.design) if naming else {}, everything=detail == "full"
    )
    planners = {"hand-in": _hand_in, "full": _full, "brief": _brief}
    items = planners[detail](calculated, selector)
    is_project = bool(setting(selector.scope.plans, "is_project"))
    titled = setting(selector.scope.plans, "title")
    buying = setting(selector.scope.plans, "bought")
    return Outline(
        items,
        selector.steps,
        selector.scope,
        is_long=Whole.CONTENTS in items,
        is_project=is_project,
        title=load(titled)(calculated.design) if titled else Message("title", group="kind"),
        design=calculated.design,
        bought=load(buying)(calculated.design) if buying else {},
    )


def _unnumbered(key: str, scope: Scope, *items: Item) -> Chapter:
    return Chapter(own_words(key), scope, list(items), Standing.UNNUMBERED)


def _appendix(key: str, scope: Scope, *items: Item) -> Chapter:
    return Chapter(own_words(key), scope, list(items), Standing.APPENDIX)


def _purpose(scope: Scope) -> Said:
    return Said(Message("summary", group="kind"), scope)


def _full(calculated: Calculated[object], selector: Selector) -> list[Item]:
    scope = selector.scope
    return [
        _unnumbered("assignment", scope, _purpose(scope), Whole.METHOD, Whole.GIVEN),
        Whole.CONTENTS,
        *_chapters(calculated.sheet, selector),
        Whole.DRAWINGS,
        _unnumbered("conclusion", scope, Whole.VERDICT, Whole.RESULTS),
        Whole.SOURCES,
        _appendix("summary", scope, Whole.CHECKS),
    ]


def _brief(calculated: Calculated[object], selector: Selector) -> list[Item]:
    scope = selector.scope
    return [
        _unnumbered("assignment", scope, Whole.GIVEN, *scheme_of(calculated.sheet, scope)),
        _unnumbered("results", scope, Whole.RESULTS),
        _unnumbered("summary", scope, Whole.VERDICT, Whole.CHECKS),
    ]


def _hand_in(calculated: Calculated[object], selector: Selector) -> list[Item]:
    scope = selector.scope
    planner = setting(scope.plans, "planner")
    matter = load(planner)(calculated, selector) if planner else _plain(calculated.sheet, selector)
    finish(matter.chapters, selector.steps)
    chapters = [chapter for chapter in matter.chapters if chapter.items]
    conclusion = _unnumbered("conclusion", scope, *matter.conclusion, Whole.VERDICT, Whole.RESULTS)
    if not matter.introduction:
        task = _unnumbered("assignment", scope, *matter.task, Whole.METHOD)
        return [task, *chapters, conclusion, Whole.SOURCES]
    appendices = (
        _appendix("summary", scope, Whole.CHECKS),
        _appendix("readings", scope, Whole.READINGS),
    )
    return [
        _unnumbered("assignment", scope, *matter.task),
        Whole.CONTENTS,
        _unnumbered("introduction", scope, *matter.introduction, Whole.METHOD),
        *chapters,
        conclusion,
        Whole.SOURCES,
        *(appendices if setting(scope.plans, "has_appendices") is not False else ()),
        *matter.appendices,
    ]


def _plain(sheet: Sheet, selector: Selector) -> Matter:
    """The sheet's own order. A plan may name the sentences that stand round it."""
    scope = selector.scope
    results = {name.replace(".", "_"): value for name, (_, value) in headline_of(sheet).items()}

    def sentences(place: str) -> list[Item]:
        keys = setting(scope.plans, place) or ()
        return [Said(Message(key, results, vocabulary="voice"), scope) for key in keys]

    introduction = sentences("introduction")
    chapters = _opened(_chapters(sheet, selector))
    scheme = scheme_of(sheet, scope) if introduction else []
    for chapter in chapters if scheme else ():
        chapter.items = [item for item in chapter.items if not _shows(item, scheme[0])]
    opening = [*sentences("task"), *_taken_out(chapters, "tasking")] or [_purpose(scope)]
    conclusion = [*sentences("conclusion"), *_taken_out(chapters, "concluding")]
    return Matter([*opening, *scheme, Whole.GIVEN], introduction, chapters, conclusion)


def _taken_out(chapters: Sequence[Chapter], group: str) -> list[Item]:
    """The remarks that their plan lists in this group leave their chapters."""
    taken: list[Item] = []
    for chapter in chapters:
        taken += _taken_out([item for item in chapter.items if isinstance(item, Chapter)], group)
        taken += [
            item
            for item in chapter.items
            if isinstance(item, Said) and is_listed(item.scope.plans, group, item.message.key)
        ]
        chapter.items = [item for item in chapter.items if item not in taken]
    return taken


def _opened(chapters: list[Chapter]) -> list[Chapter]:
    """A machine's section that only prepares the next part stands under that part's heading."""
    kept: list[Chapter] = []
    for chapter in chapters:
        if kept and is_listed(kept[-1].scope.plans, "opens", kept[-1].title.key):
            chapter.items[:0] = kept.pop().items
        kept.append(chapter)
    return kept


def _shows(item: Item, scheme: Pictured) -> bool:
    return isinstance(item, Pictured) and item.record is scheme.record


def scheme_of(sheet: Sheet, scope: Scope) -> list[Pictured]:
    """The figure that the plan names as the scheme, or else the sheet's first."""
    key = setting(scope.plans, "scheme")
    for _, owner, entry in entries_of(sheet):
        if isinstance(entry, Illustration) and fnmatch(entry.caption.key, key or "*"):
            return [Pictured(entry, Scope(owner.vocabulary, scope.plans))]
    return []


def _chapters(sheet: Sheet, selector: Selector) -> list[Chapter]:
    """What stands before the first section joins it; alone, it gets a heading of its own."""
    scope = selector.scope
    chapters: list[Chapter] = []
    loose: list[Item] = []
    for item in selector.whole(sheet, scope):
        if isinstance(item, Chapter):
            chapters.append(item)
        else:
            (chapters[-1].items if chapters else loose).append(item)
    if not chapters or len(loose) > _MOST_LOOSE:
        return [Chapter(own_words("calculation"), scope, loose), *chapters]
    chapters[0].items[:0] = loose
    return chapters
