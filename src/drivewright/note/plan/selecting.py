"""Choosing, from a sheet's entries, what a note tells."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from drivewright.note.plan.arithmetic import has_symbols, is_formula, primed, simplified
from drivewright.note.plan.like_parts import Selection, alike
from drivewright.note.plan.like_steps import gathered
from drivewright.note.plan.outline import (
    Chapter,
    Item,
    Judged,
    Line,
    Listed,
    Opening,
    Pictured,
    Placed,
    Rejected,
    Said,
    Scope,
    Taken,
    Worked,
    flattened,
)
from drivewright.note.plan.ranks import Rank, failure_of, is_listed, plans_of, rank_of, setting
from drivewright.note.plan.shafts import idle_records
from drivewright.note.plan.steps import Steps, lines_of, steps_of
from drivewright.sheet import Message, Named, Sheet
from drivewright.sheet.records import (
    Check,
    Entry,
    Illustration,
    Part,
    Properties,
    Rejections,
    Remark,
    Section,
    Step,
    Tabulation,
)
from drivewright.sheet.value import as_value
from drivewright.task.kinds import load

_NEAR_ITS_LIMIT = 0.9
_MOST_LOADS = 5
_LOAD_UNITS = ("kW", "W", "rpm", "N*m", "N", "kN", "h")
_PRINTED = (Rank.WORKED, Rank.TABLED)


class Selector:
    """With `everything`, each record is told where it stands, as it was calculated."""

    def __init__(
        self, machine: str, owners: Mapping[str, Message], everything: bool = False
    ) -> None:
        self.machine = machine
        self.everything = everything
        self.steps = Steps()
        self.scope = Scope(
            machine, plans_of(machine), "", setting(plans_of(machine), "renamed") or {}, owners
        )
        self.in_brief: set[str] = set()  # the prefixes of the parts that are not the worked one
        self._idle: set[str] = set()

    def scope_of(self, part: Part, outer: Scope) -> Scope:
        prefix = f"{outer.prefix}{part.prefix}." if part.prefix else outer.prefix
        kind = part.sheet.kind
        plans = plans_of(kind.name, self.machine) if kind else outer.plans
        renamed = {**(setting(plans, "renamed") or {}), **outer.renamed}
        return replace(
            outer, vocabulary=part.sheet.vocabulary, plans=plans, prefix=prefix, renamed=renamed
        )

    def whole(self, sheet: Sheet, scope: Scope) -> list[Item]:
        """A whole kind. A part of a machine opens with what it is given."""
        if self.everything:
            return [Opening(sheet, scope)] * bool(scope.prefix) + self.select(sheet.entries, scope)
        idle = idle_records(sheet, in_brief=scope.prefix in self.in_brief)
        self._idle |= {scope.prefix + name for name in idle}
        items = self.select(sheet.entries, scope)
        first = next((item for item in items if isinstance(item, Chapter)), None)
        if first and (preface := setting(scope.plans, "preface")):
            first.items[:0] = [Said(message, scope) for message in load(preface)(sheet)]
        found = {line.value.symbol for item in items for line in lines_of(item)}
        loads = [value for value in _loads(sheet, scope) if value.symbol not in found]
        return [Opening(sheet, scope, loads), *items] if loads and scope.prefix else items

    def select(
        self, entries: Sequence[Entry], scope: Scope, rank: Rank = Rank.WORKED
    ) -> list[Item]:
        found = self._select(entries, scope, rank)
        if self.everything:
            return found
        items: list[Item] = []
        for item in found:
            last = items[-1] if items else None
            goes_on = isinstance(item, Chapter) and is_listed(
                item.scope.plans, "joined", item.title.key
            )
            if goes_on and isinstance(last, Chapter):
                last.items = gathered([*last.items, *flattened([item])], self.steps)
            else:
                items.append(item)
        return gathered(items, self.steps)

    def _select(self, entries: Sequence[Entry], scope: Scope, rank: Rank) -> list[Item]:
        items: list[Item] = []
        wanted = (entry for entry in entries if not self._is_idle(entry, scope))
        for member_title, run in groupby(wanted, self._member_title):
            if member_title:
                items += self._members([one for one in run if isinstance(one, Part)], scope, rank)
            else:
                items += [item for entry in run for item in self._entry(entry, scope, rank)]
        return items

    def _is_idle(self, entry: Entry, scope: Scope) -> bool:
        return isinstance(entry, Part) and scope.prefix + entry.prefix in self._idle

    def _member_title(self, entry: Entry) -> str:
        if self.everything or not isinstance(entry, Part) or entry.sheet.kind or not entry.entries:
            return ""
        return entry.title.key if entry.title else ""

    def _members(self, members: list[Part], scope: Scope, rank: Rank) -> list[Item]:
        title = members[0].title
        assert title is not None
        rank = self._rank(scope, rank, f"section:{title.key}")
        selections = [self.selection(member, scope, rank) for member in members]
        if rank not in _PRINTED:
            for one in selections:
                one.items = one.failures
        elif is_listed(scope.plans, "compared", title.key):
            return alike(selections, self.steps)
        return [Chapter(one.title, scope, one.items) for one in selections if one.items]

    def selection(self, part: Part, outer: Scope, rank: Rank = Rank.WORKED) -> Selection:
        assert part.title is not None
        scope = self.scope_of(part, outer)
        if part.sheet.kind:
            items = self.whole(part.sheet, scope)
        else:
            items = self.select(part.entries, scope, rank)
        title = replace(part.title, vocabulary=part.title.vocabulary or outer.vocabulary)
        return Selection(title, part.sheet, scope, items)

    def _rank(self, scope: Scope, inherited: Rank, *names: str) -> Rank:
        is_told = self.everything or scope.is_users
        return Rank.WORKED if is_told else rank_of(scope.plans, *names) or inherited

    def _entry(self, entry: Entry, scope: Scope, rank: Rank) -> list[Item]:
        match entry:
            case Section():
                return self._section(entry, scope, rank)
            case Part():
                return self._part(entry, scope, rank)
            case Step():
                return self._step(Placed(entry, scope), rank)
            case Properties():
                return self._properties(entry, scope, rank)
            case Check():
                return self._check(Placed(entry, scope), rank)
            case Remark(message, warning) if self.everything or not warning:
                return self._if_printed(Said(message, scope, warning), message.key, rank)
            case Rejections():
                return self._if_printed(Rejected(entry, scope), "rejections", rank)
            case Tabulation():
                return self._if_printed(Listed(entry, scope), entry.caption.key, rank)
            case Illustration():
                return self._if_printed(Pictured(entry, scope), entry.caption.key, rank)
        return []

    def _if_printed(
        self, item: Said | Rejected | Listed | Pictured, key: str, rank: Rank
    ) -> list[Item]:
        return [item] if self._rank(item.scope, rank, key) in _PRINTED else []

    def _section(self, section: Section, scope: Scope, rank: Rank) -> list[Item]:
        key = section.title.key
        rank = self._rank(scope, rank, f"section:{key}")
        if not self.everything and is_listed(scope.plans, "unheaded", key):
            return self._select(section.entries, scope, rank)
        items = self.select(section.entries, scope, rank)
        return [Chapter(section.title, scope, items)] if items else []

    def _part(self, part: Part, outer: Scope, rank: Rank) -> list[Item]:
        if part.title:
            one = self.selection(part, outer, rank)
            return [Chapter(one.title, one.scope, one.items)] if one.items else []
        scope = self.scope_of(part, outer)
        if part.sheet.kind:
            return self.whole(part.sheet, scope)
        return self._select(part.entries, scope, rank)

    def _step(self, step: Placed[Step], inherited: Rank) -> list[Item]:
        record = step.record
        is_own = step.scope.is_users
        named = (
            None if self.everything or is_own else rank_of(step.scope.plans, step.key, record.name)
        )
        rank = Rank.TRACE if step.key in self._idle else named or inherited
        self.steps.add(step, in_passing=rank is Rank.TRACE)
        if rank not in _PRINTED:
            return []
        if record.expression is None:
            return self._figure(step, rank, is_asked_for=self.everything or bool(named))
        if self.everything or is_own:
            return [Worked([Line(step, record.value, record.expression)])]
        line = self.steps.line(step)
        if line.value.si == 0 and not named:
            return []
        if not has_symbols(line.formula):
            return [Taken([step], may_wait=not named)]
        return [Worked([line], is_tabled=rank is Rank.TABLED and line.bound is None)]

    def _figure(self, step: Placed[Step], rank: Rank, is_asked_for: bool) -> list[Item]:
        """A look-up, a choice, a pin or a solve."""
        record = step.record
        required = record.reading.required if record.reading else None
        if required is not None and is_formula(required):
            formula = required if self.everything else as_value(simplified(required))
            if is_formula(formula) and required == record.value and not self.everything:
                return [Worked([Line(step, record.value, formula)], rank is Rank.TABLED)]
            if is_formula(formula):
                before = Line(step, primed(record.value, required.si), formula)
                if rank is Rank.TABLED:
                    return [Worked([before], is_tabled=True)]
                return [Worked([before]), Taken([step], follows=True)]
        has_reason = record.how in ("solve", "pin") or record.remark or required is not None
        is_plain = isinstance(record.value, Named) and not has_reason
        return [Taken([step], may_wait=is_plain and not is_asked_for)]

    def _properties(self, properties: Properties, scope: Scope, rank: Rank) -> list[Item]:
        found = [self._step(Placed(step, scope), rank) for step in properties.steps]
        taken = [item for items in found for item in items if isinstance(item, Taken)]
        steps = [step for item in taken for step in steps_of(item)]
        return [Taken(steps, may_wait=all(item.may_wait for item in taken))] if steps else []

    def _check(self, check: Placed[Check], inherited: Rank) -> list[Item]:
        record = check.record
        rank = self._rank(check.scope, inherited, f"check:{record.name}", record.name)
        is_tight = record.utilization > _NEAR_ITS_LIMIT and failure_of(
            check.scope.plans, record.name
        )
        is_trivial = record.name.endswith("_error") and not record.value and not self.everything
        is_told = rank in _PRINTED and not is_trivial
        return [Judged([check])] if is_told or is_tight or not record.ok else []


def _loads(sheet: Sheet, scope: Scope) -> list[Named]:
    given = {name: value for name, value in sheet.pins.items() if isinstance(value, Named)}
    names = setting(scope.plans, "opening")
    if names is None:
        names = [name for name, value in given.items() if value.unit.name in _LOAD_UNITS]
    values = (given.get(name) or sheet.get(name) for name in names)
    return [value for value in values if isinstance(value, Named) and value.si][:_MOST_LOADS]
