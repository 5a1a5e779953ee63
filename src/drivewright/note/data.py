"""A result as plain data: `to_dict()` and `--json`."""

from typing import Any

from drivewright.note.summary import Summary
from drivewright.sheet import Named, Sheet
from drivewright.sheet.digits import bare_number, denoised
from drivewright.sheet.formula import python_text
from drivewright.sheet.records import Remark, Step, checks_of, entries_of, results_of, steps_of
from drivewright.sheet.typeset import typeset
from drivewright.task.writing import standalone_task
from drivewright.words import Words

FORMAT = 1


def bare(value: Any) -> Any:
    """A result without its unit. A whole pure number is an integer."""
    if isinstance(value, Named):
        return bare_number(value.number, value.unit.name)
    return [bare(item) for item in value] if isinstance(value, list | tuple) else value


def with_unit(value: Any) -> dict[str, Any]:
    return {"value": bare(value), "unit": value.unit.name if isinstance(value, Named) else ""}


def warnings_of(sheet: Sheet, words: Words) -> list[str]:
    return [
        (f"{prefix[:-1]}: " if prefix else "") + words.of(owner.vocabulary).text(entry.message)
        for prefix, owner, entry in entries_of(sheet)
        if isinstance(entry, Remark) and entry.warning
    ]


def to_dict(sheet: Sheet, language: str) -> dict[str, object]:
    words = Words(language, sheet.vocabulary)
    return {
        "format": FORMAT,
        "kind": sheet.vocabulary,
        "ok": sheet.ok,
        "results": {name: with_unit(value) for name, (_, value) in results_of(sheet).items()},
        "steps": [
            _step(name, step, words.of(owner.vocabulary)) for name, owner, step in steps_of(sheet)
        ],
        "checks": [
            {
                "name": name,
                "ok": check.ok,
                "value": denoised(check.value),
                "limit": denoised(check.limit),
                "unit": check.unit.name,
                "utilization": denoised(
                    min(check.utilization, 1.0) if check.ok else check.utilization
                ),
            }
            for name, _, check in checks_of(sheet)
        ],
        "warnings": warnings_of(sheet, words),
        "not_checked": Summary(sheet, words).unchecked,
        "parts": {
            prefix[:-1]: standalone_task(part)
            for prefix, part in sheet.walk()
            if prefix and part.kind
        },
    }


def _step(name: str, step: Step, words: Words) -> dict[str, Any]:
    printed = typeset(step.expression, step.value.unit) if step.expression else None
    source = step.reading.source if step.reading and step.how != "pin" else None
    cited = source and [
        words.get("tables", source.table),
        *(words.get("sources", key) for key in source.references),
    ]
    return {
        "name": name,
        "symbol": step.value.symbol if isinstance(step.value, Named) else "",
        "formula": python_text(printed.formula) if printed else None,
        "substituted": python_text(printed.substitution) if printed else None,
        **with_unit(step.value),
        "source": "; ".join(cited) if cited else None,
    }
