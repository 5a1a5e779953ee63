"""The last pass: headings, formulas, tables, figures and works get their numbers."""

from collections import Counter
from collections.abc import Iterator, Sequence

from drivewright.note.document import (
    Block,
    Chosen,
    Cite,
    Equation,
    Heading,
    Inline,
    Paragraph,
    Picture,
    Ref,
    Serial,
    Table,
    Works,
)
from drivewright.words import Words
from drivewright.words.wording import NO_BREAK


def number(blocks: Sequence[Block | Works], words: Words, by_sections: bool) -> list[Block]:
    """What stands outside any section, or in a short note, is numbered straight through."""
    numbers = _count(blocks, words.of("note"), by_sections)
    works: dict[str, int] = {}

    def resolve(content: list[Inline]) -> None:
        for n, inline in enumerate(content):
            if isinstance(inline, Ref):
                content[n] = numbers[inline.key]
            elif isinstance(inline, Cite):
                cited = sorted({works.setdefault(work, len(works) + 1) for work in inline.works})
                content[n] = f"{NO_BREAK}[{', '.join(map(str, cited))}]"
            elif isinstance(inline, Chosen):
                resolve(inline.content)

    for block in blocks:
        for content in _contents(block):
            resolve(content)
    return [
        one
        for block in blocks
        for one in (_listed(block, list(works)) if isinstance(block, Works) else [block])
    ]


def _count(blocks: Sequence[Block | Works], words: Words, by_sections: bool) -> dict[str, str]:
    numbers: dict[str, str] = {}
    levels: list[int] = []
    letters = iter(words.text("appendix_letters"))
    section = ""
    counts: Counter[tuple[str, type]] = Counter()
    for block in blocks:
        if isinstance(block, Heading) and block.style == "numbered":
            levels = [*levels, 0, 0, 0][: block.level]
            levels[-1] += 1
            block.number = ".".join(map(str, levels))
            section = str(levels[0]) * by_sections
        elif isinstance(block, Heading):
            section = next(letters) if block.style == "appendix" else ""
            block.number = words.text("appendix", letter=section) if section else ""
        elif isinstance(block, Equation | Table | Picture) and block.key:
            counts[section, type(block)] += 1
            serial = Serial(section, counts[section, type(block)], type(block).__name__)
            numbers[block.key] = str(serial)
            if isinstance(block, Equation):
                block.number = serial
                continue
            what = "table" if isinstance(block, Table) else "figure"
            block.caption[:0] = [words.text(what), " ", serial, " – "]
            if isinstance(block, Table):
                block.continued = words.text("table_continued", number=str(serial))
    return numbers


def _contents(block: Block | Works) -> Iterator[list[Inline]]:
    if isinstance(block, Paragraph | Heading):
        yield block.content
    elif isinstance(block, Picture):
        yield block.caption
    elif isinstance(block, Table):
        yield block.caption
        yield from (cell for row in (block.header, *block.rows) for cell in row)


def _listed(block: Works, cited: list[str]) -> Iterator[Block]:
    if works := list(dict.fromkeys([*cited, *block.own])):
        yield block.heading
        yield from (Paragraph([f"{n}. {work}"], "source") for n, work in enumerate(works, 1))
        if block.remark:
            yield Paragraph([block.remark])
