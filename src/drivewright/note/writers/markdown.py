"""The note as Markdown, with LaTeX formulas and the figures inside it."""

import base64
import re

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
    plain,
)
from drivewright.note.maths import Element, Fenced, Fraction, Radical, Row, Scripts, Token
from drivewright.note.title_page import title_page

_SIGNS = {
    "·": r"\cdot ",
    "−": "-",
    "≤": r"\le ",
    "≥": r"\ge ",
    "≠": r"\ne ",
    "<": r"\lt ",
    ">": r"\gt ",
}
_LIST_MARK = re.compile(r"^(\d+(?=[.)] )|(?=[-+=]))(.)")
_FENCES = {"|": r"\vert ", "⌈": r"\lceil ", "⌉": r"\rceil ", "⌊": r"\lfloor ", "⌋": r"\rfloor "}


def write(document: Document) -> bytes:
    credits = map(_escaped, title_page(document).particulars)
    blocks = [_block(block, document) for block in document.blocks]
    return (
        "\n\n".join([f"# {_escaped(document.title)}", document.subtitle, *credits, *blocks]) + "\n"
    ).encode()


def _escaped(text: str) -> str:
    text = re.sub(r"[\r\n]+", " ", text).replace("&", "&amp;").replace("<", "&lt;")
    return re.sub(r"([\\`*_\[\]>#|$~])", r"\\\1", text)


def _inline(content: list[Inline]) -> str:
    def text(inline: Inline) -> str:
        match inline:
            case Maths(row):
                return f"${_latex(row).strip()}$"
            case Verdict(verdict, ok):
                return verdict if ok else f"**{verdict}**"
            case Chosen():
                return _inline(inline.content)
        return _escaped(inline)

    return re.sub(r"(?<!\\)\$\$", " ", "".join(map(text, content)))


def _block(block: Block, document: Document) -> str:
    match block:
        case Heading(level, number, content, anchor):
            return f'<a id="{anchor}"></a>\n\n' + " ".join(
                filter(None, ("#" * (level + 1), number, _inline(content)))
            )
        case Paragraph(content, style):
            text = (
                _inline(content)
                if style == "source"
                else _LIST_MARK.sub(r"\1\\\2", _inline(content))
            )
            return "> " * (style in ("warning", "failure")) + text
        case Equation(_, number):
            tag = rf" \qquad ({number})" if number else ""
            return f"$$\n{' '.join(map(_latex, block.punctuated))}{tag}\n$$"
        case Table():
            lines = [
                [*map(_inline, block.header)],
                [":-:" if numeric else "---" for numeric in block.numeric],
            ]
            for n, row in enumerate(block.rows):
                lines.append(
                    [
                        f"**{text}**" if text and n in block.marked else text
                        for text in map(_inline, row)
                    ]
                )
            return (
                _inline(block.caption)
                + "\n\n"
                + "\n".join(f"| {' | '.join(line)} |" for line in lines)
            )
        case Picture(caption, rendering):
            data = base64.b64encode(rendering.svg.encode()).decode()
            return (
                f"![{_escaped(plain(caption))}](data:image/svg+xml;base64,{data})\n\n"
                + "\n\n".join(map(_inline, filter(None, (block.explained, caption))))
            )
        case Contents(title):
            return f"## {title}\n\n" + "\n".join(
                f"{'  ' * (h.level - 1)}- [{_escaped(h.in_contents)}](#{h.anchor})"
                for h in document.contents
            )


def _latex(row: Row) -> str:
    return "".join(map(_element, row))


def _element(element: Element) -> str:
    match element:
        case Token(text, "operator"):
            return _SIGNS.get(text, text)
        case Token(text, "number"):
            return text.replace(",", "{,}").replace("−", "-")
        case Token(text, "variable"):
            return text.replace("′", "'").replace("*", "^{*}")
        case Token(text, "function"):
            return rf"\operatorname{{{text}}}"
        case Token(text):
            return r"\text{" + re.sub(r"([%$#&_{}])", r"\\\1", text.replace("\\", "/")) + "}"
        case Fraction(top, bottom):
            return rf"\frac{{{_latex(top)}}}{{{_latex(bottom)}}}"
        case Scripts(base, below, above):
            scripts = (
                f"{mark}{{{_latex(part)}}}" for mark, part in (("_", below), ("^", above)) if part
            )
            return f"{{{_latex(base)}}}{''.join(scripts)}"
        case Radical(body, degree):
            return rf"\sqrt{'' if degree == 2 else [degree]}{{{_latex(body)}}}"
        case Fenced(body, left, right):
            return rf"\left{_FENCES.get(left, left)}{_latex(body)}\right{_FENCES.get(right, right)}"
    return _latex(element.body)
