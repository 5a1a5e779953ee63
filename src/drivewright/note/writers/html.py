"""The note as one self-contained HTML page."""

import base64
import json
from functools import cache, lru_cache
from html import escape
from pathlib import Path

from drivewright import fonts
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
from drivewright.note.fitting import is_spanning
from drivewright.note.maths import (
    Element,
    Fenced,
    Fraction,
    Radical,
    Reference,
    Row,
    Scripts,
    Token,
)
from drivewright.note.title_page import title_page
from drivewright.sheet import Named

MATHS_FONT = fonts.FOLDER / "stix-two-math.woff2"
STYLE = Path(__file__).with_name("note.css")
_TAGS = {"variable": "mi", "number": "mn", "operator": "mo", "function": "mi", "text": "mtext"}


@cache
def _style() -> str:
    font = base64.b64encode(MATHS_FONT.read_bytes()).decode()
    face = f'@font-face{{font-family:"Note Maths";src:url(data:font/woff2;base64,{font})}}'
    return face + STYLE.read_text(encoding="utf-8")


def write(document: Document) -> bytes:
    return (
        f'<!DOCTYPE html>\n<html lang="{document.words.language}"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width,initial-scale=1">'
        f"<title>{escape(document.title)}</title><style>{_style()}</style></head>"
        f"<body>{article(document)}</body></html>\n"
    ).encode()


def article(document: Document) -> str:
    """The note without its page, for embedding."""
    writer = _Writer(document)
    credits = "".join(f"<p>{escape(line)}</p>" for line in title_page(document).particulars)
    header = (
        f"<header><h1>{escape(document.title)}</h1><p>{escape(document.subtitle)}</p>"
        f"{credits}</header>"
    )
    return "\n".join(
        ['<article class="note">', header, *map(writer.block, document.blocks), "</article>"]
    )


def _anchor(name: str) -> str:
    return f' id="{escape(name)}"' if name else ""


@lru_cache(maxsize=4096)
def _token(text: str, role: str) -> str:
    if role == "variable" and len(text) > 1:
        return f"<mrow>{''.join(f'<mi>{escape(letter)}</mi>' for letter in text)}</mrow>"
    form = ' form="infix"' * (role == "operator" and text in "=≤≥<>≠")
    return f"<{_TAGS[role]}{form}>{escape(text)}</{_TAGS[role]}>"


class _Writer:
    def __init__(self, document: Document) -> None:
        self.document = document
        self._references: dict[tuple[str, str], str] = {}

    def block(self, block: Block) -> str:
        match block:
            case Heading(level, number, content, anchor, style):
                text = f"{number} {self.inline(content)}".strip()
                return f'<h{level + 1} class="{style}"{_anchor(anchor)}>{text}</h{level + 1}>'
            case Paragraph(content, style, anchor):
                return f'<p class="{style}"{_anchor(anchor)}>{self.inline(content)}</p>'
            case Equation(_, number, anchor):
                # One <math> never wraps, but a run of them does.
                run = " ".join(
                    f'<math displaystyle="true">{self.row(part)}</math>'
                    for part in _wrappable(block.punctuated)
                )
                tag = f"({number})" if number else ""
                return (
                    f'<div class="equation"{_anchor(anchor)}><div>{run}</div><span>{tag}</span>'
                    "</div>"
                )
            case Table():
                return self.table(block)
            case Picture(caption, rendering):
                svg = rendering.animated or rendering.svg
                key = f"<small>{self.inline(block.explained)}</small>" * bool(block.explained)
                return f"<figure>{svg}<figcaption>{key}{self.inline(caption)}</figcaption></figure>"
            case Contents(title):
                links = "".join(
                    f'<a class="level-{h.level}" href="#{h.anchor}">{escape(h.in_contents)}</a>'
                    for h in self.document.contents
                )
                return f"<nav><h2>{escape(title)}</h2>{links}</nav>"

    def table(self, table: Table) -> str:
        def cells(tag: str, row: list[list[Inline]]) -> str:
            if tag == "td" and is_spanning(row):
                return f'<td colspan="{len(row)}">{self.inline(row[0])}</td>'
            kinds = (' class="number"' if numeric else "" for numeric in table.numeric)
            return "".join(
                f"<{tag}{kind}>{self.inline(cell)}</{tag}>"
                for cell, kind in zip(row, kinds, strict=True)
            )

        def attributes(n: int) -> str:
            return ' class="marked"' * (n in table.marked) + _anchor(
                table.anchors[n] if table.anchors else ""
            )

        body = "".join(
            f"<tr{attributes(n)}>{cells('td', row)}</tr>" for n, row in enumerate(table.rows)
        )
        return (
            f'<div class="table"><table><caption>{self.inline(table.caption)}</caption>'
            f"<thead><tr>{cells('th', table.header)}</tr></thead><tbody>{body}</tbody></table>"
            "</div>"
        )

    def inline(self, content: list[Inline]) -> str:
        def html(inline: Inline) -> str:
            if isinstance(inline, str):
                return escape(inline)
            match inline:
                case Maths(row):
                    return f"<math>{self.row(row)}</math>"
                case Verdict(text, ok):
                    return f'<b class="{"holds" if ok else "fails"}">{escape(text)}</b>'
                case Chosen(inner, pin, typed, pinned) if pin:
                    data = f'data-pin="{escape(pin)}" data-value="{escape(json.dumps(typed))}"'
                    return (
                        f'<span class="{"pinned" if pinned else "chosen"}" {data}>'
                        f"{self.inline(inner)}</span>"
                    )
                case Chosen():
                    return self.inline(inline.content)

        return "".join(map(html, content))

    def row(self, row: Row) -> str:
        return (
            self.element(row[0])
            if len(row) == 1
            else f"<mrow>{''.join(map(self.element, row))}</mrow>"
        )

    def element(self, element: Element) -> str:
        if isinstance(element, Token):
            return _token(element.text, element.role)
        if isinstance(element, Reference):
            return self.reference(element)
        match element:
            case Fraction(top, bottom):
                return f"<mfrac>{self.row(top)}{self.row(bottom)}</mfrac>"
            case Scripts(base, below, above):
                tag = "msubsup" if below and above else "msub" if below else "msup"
                rows = "".join(self.row(part) for part in (base, below, above) if part)
                return f"<{tag}>{rows}</{tag}>"
            case Radical(body, 2):
                return f"<msqrt>{self.row(body)}</msqrt>"
            case Radical(body, degree):
                return f"<mroot>{self.row(body)}<mn>{degree}</mn></mroot>"
            case Fenced(body, left, right):
                return f"<mrow><mo>{left}</mo>{self.row(body)}<mo>{right}</mo></mrow>"

    def reference(self, reference: Reference) -> str:
        key = reference.symbol, self.origin(reference.value)
        if key not in self._references:
            link = f' data-origin="{escape(key[1])}"' if key[1] else ""
            self._references[key] = (
                f"<mrow{link}>{''.join(map(self.element, reference.body))}</mrow>"
            )
        return self._references[key]

    def origin(self, value: object) -> str:
        """The anchor of the line where a symbol got its value."""
        while isinstance(value, Named):
            if value in self.document.origins:
                return self.document.origins[value]
            value = value.origin
        return ""


def _wrappable(pieces: list[Row]) -> list[Row]:
    """Cut the pieces of an equation further, before each sign of a sum."""
    parts: list[Row] = []
    for piece in pieces:
        parts.append([])
        for element in piece:
            if isinstance(element, Token) and element.text in ("+", "−") and len(parts[-1]) > 3:
                parts.append([Token("", "text")])  # keeps the sign binary
            parts[-1].append(element)
    return parts
