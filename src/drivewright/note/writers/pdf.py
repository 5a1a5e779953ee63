"""The note as PDF, typeset by Typst.

All text goes in as strings, so none of it is read as markup.
"""

import re
from dataclasses import astuple
from pathlib import Path

from drivewright.drawing.title_blocks import SHEET, SHEETS, TitleBlock
from drivewright.fonts import typst_image, typst_pdf
from drivewright.fonts import typst_string as string
from drivewright.note.document import (
    Block,
    Chosen,
    Contents,
    Document,
    Equation,
    Heading,
    Inline,
    Maths,
    Paragraph,
    Picture,
    Table,
    Verdict,
)
from drivewright.note.fitting import (
    NUMBER_WIDTH,
    broken,
    glued,
    is_short,
    is_spanning,
    picture_size,
    table_layout,
)
from drivewright.note.maths import Element, Fenced, Fraction, Radical, Row, Scripts, Token
from drivewright.note.page import Page, front_and_main, page_of
from drivewright.note.title_page import title_page

_LONG_WORD = re.compile(r"(\S{30})(?=\S{10})")
_UNIT_WITH_SLASH = re.compile(r"(\S{1,12}\u00a0\S{1,6}/\S{1,12})")
_NUMBERS = {SHEET: "counter(page).display()", SHEETS: "str(counter(page).final().first())"}


def write(document: Document) -> bytes:
    page = page_of(document)
    front, main = front_and_main(document)
    options = {
        "title": string(_breakable(document.title)),
        "language": string(document.words.language),
        "size": f"{page.size}pt",
        "spacing": page.spacing,
        "margin": (
            f"(left: {page.left}mm, right: {page.right}mm, top: {page.top}mm, "
            f"bottom: {page.bottom}mm)"
        ),
        "blocks": f"({', '.join(map(_title_block, page.blocks or ()))})",
        "cover": _cover(document) if document.has_title_page else "none",
        "front": f"[{_blocks(front, page)}]" if front else "none",
    }
    title = f"#align(center, strong({string(_breakable(document.title))}))"
    source = [
        Path(__file__).with_name("note.typ").read_text(encoding="utf-8"),
        f"#show: note.with({', '.join(f'{name}: {value}' for name, value in options.items())})",
        "" if document.has_title_page else title,
        _blocks(main, page, floats=True),
    ]
    return typst_pdf("\n\n".join(source))


def _cover(document: Document) -> str:
    def typst(lines: str | list[str]) -> str:
        if isinstance(lines, str):
            return string(_breakable(lines))
        return f"({''.join(f'{typst(line)},' for line in lines)})"

    return f"title-page({', '.join(map(typst, astuple(title_page(document))))})"


def _blocks(blocks: list[Block], page: Page, floats: bool = False) -> str:
    return "\n\n".join(f"#{_block(block, page, floats)}" for block in blocks)


def _heading(heading: Heading) -> str:
    number, content = heading.number, heading.content
    listed = _content([f"{number} ", *content] if number else content)
    if heading.style == "numbered":
        return f"numbered({heading.level}, {listed})"
    shown = f"upper({listed})"
    if heading.style == "appendix":
        shown = f"[#upper({string(number)}) \\ #{_content(content)}]"
    return f"centred({listed}, {shown}, new-page: {str(heading.style != 'centred').lower()})"


def _title_block(block: TitleBlock) -> str:
    cells = "".join(
        f"(({', '.join(f'{size}mm' for size in block.box(cell))}), {block.font_size(cell):.2f}mm, "
        f"{'left' if cell.left else 'center'}, "
        f"context {_NUMBERS.get(cell.text) or string(cell.text)}),"
        for cell in block.cells
    )
    return f"(height: {sum(block.heights)}mm, cells: ({cells}))"


def _block(block: Block, page: Page, floats: bool) -> str:
    match block:
        case Heading():
            return _heading(block)
        case Paragraph(content, style):
            return f"paragraph({string(style)}, {_content(content)})"
        case Equation(_, number):
            rows = broken(block.punctuated, page.text_width, page.size)
            lines = "".join(f"$ {_row(line)} $," for line in rows)
            shown = string(f"({number})" if number else "")
            has_legend = str(block.ending == ",").lower()
            return f"formula(({lines}), {shown}, {NUMBER_WIDTH}mm, {has_legend})"
        case Table():
            return _table(block, page)
        case Picture(caption, rendering):
            width, _ = picture_size(rendering, page.text_width)
            image = typst_image(rendering.in_black, width)
            texts = f"{_content(block.explained)}, {_content(caption)}"
            return f"picture({image}, {texts}, {str(floats).lower()})"
        case Contents(title):
            return f"contents({string(title)})"


def _ties(table: Table) -> dict[int, int]:
    """How many rows stay together, by the first. No page has one row, or ends on a heading."""
    ties: dict[int, int] = {}
    last, start = len(table.rows) - 1, 0
    for n, row in enumerate(table.rows):
        ties[start] = n - start + 1
        if n not in (0, last - 1) and not is_spanning(row):
            start = n + 1
    return ties


def _table(table: Table, page: Page) -> str:
    widths, size = table_layout(table, page.text_width, page.size)
    mark = f"table-{table.key}"
    cells = []
    ties = _ties(table)
    for n, row in enumerate(table.rows):
        contents = [
            f"strong({_content(cell)})" if n in table.marked else _content(cell) for cell in row
        ]
        if table.continued and not n:
            contents[0] = f"[#metadata(none)<{mark}>#{contents[0]}]"
        cells += (
            [f"table.cell(colspan: {len(row)}, align: left, {contents[0]})"]
            if is_spanning(row)
            else contents
        )
        cells += [f"tie({ties[n]})"] if n in ties else []
    columns = "".join(f"{width:.2f}mm," for width in widths)
    aligns = "".join("center," if numeric else "left," for numeric in table.numeric)
    continued = table.continued if cells else ""
    captions = f"{_content(table.caption)}, {string(continued)}, {string(mark)}"
    header = "".join(f"{_content(cell)}," for cell in table.header)
    body = "".join(f"{cell}," for cell in cells)
    layout = f"({columns}), ({aligns}), {size}pt, {'false' if is_short(table) else 'true'}"
    return f"tabulation({captions}, {layout}, ({header}), ({body}))"


def _breakable(text: str) -> str:
    """Let a word that is longer than any line break somewhere."""
    return _LONG_WORD.sub("\\1\u200b", text)


def _content(content: list[Inline]) -> str:
    def typst(inline: Inline) -> str:
        match inline:
            case Maths(row):
                return f"${_row(row)}$"
            case Verdict(text, ok):
                return f"#{string(text)};" if ok else f"#strong({string(text)});"
            case Chosen():
                return f"#{_content(inline.content)};"
        runs = _UNIT_WITH_SLASH.split(_breakable(glued(inline)))  # a unit never breaks at its slash
        return "".join(
            f"#box({string(run)});" if n % 2 else f"#{string(run)};" for n, run in enumerate(runs)
        )

    return f"[{''.join(map(typst, content))}]"


def _row(row: Row) -> str:
    return "".join(map(_element, row)) or '""'


def _element(element: Element) -> str:
    match element:
        case Token(text, "operator"):
            return f" \\{text} " if text in ",;/<>" else f" {text} "
        case Token(text, "variable"):
            return "".join(
                f"italic({letter})" if letter.isalpha() else f"word({string(letter)})"
                for letter in text
            )
        case Token(text, "function"):
            return f"op({string(text)})"
        case Token(text):
            return f"word({string(text)})"
        case Fraction(top, bottom):
            return f"frac({_row(top)}, {_row(bottom)})"
        case Scripts(base, below, above):
            scripts = "".join(
                f", {place}: {_row(part)}" for place, part in (("br", below), ("tr", above)) if part
            )
            return f"attach({_row(base)}{scripts})"
        case Radical(body, degree):
            return f"sqrt({_row(body)})" if degree == 2 else f"root({degree}, {_row(body)})"
        case Fenced(body, left, right):
            return f"lr(\\{left}{_row(body)}\\{right})"
    return _row(element.body)
