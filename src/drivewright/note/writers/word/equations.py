"""Formulas as Word's own equations (OMML)."""

from html import escape

from drivewright.note.maths import Element, Fenced, Fraction, Radical, Row, Scripts, Token

_MATHS_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'


def equation(row: Row) -> str:
    return f"<m:oMath>{_row(row)}</m:oMath>"


def _run(text: str, as_text: bool) -> str:
    look = "<m:rPr><m:nor/></m:rPr>" if as_text else _MATHS_FONT
    return f'<m:r>{look}<m:t xml:space="preserve">{escape(text, quote=False)}</m:t></m:r>'


def _row(row: Row) -> str:
    """LibreOffice reads a sign that lacks an operand as an error, unless it is text."""
    parts = []
    for n, element in enumerate(row):
        if isinstance(element, Token) and element.role == "operator":
            lonely = n == len(row) - 1 or (n == 0 and element.text != "−") or element.text in ",;"
            text = f"{element.text} " if element.text in ",;" else element.text
            parts.append(_run({"·": "⋅", "−": "-"}.get(text, text) if not lonely else text, lonely))
        else:
            parts.append(_element(element))
    return "".join(parts)


def _element(element: Element) -> str:
    match element:
        case Token(text, "number"):
            return _run(text, as_text="," in text)  # Word puts a gap after a comma in maths
        case Token(text, "variable"):
            letters = text.rstrip("′*")
            return _run(letters, False) + (
                _run(text[len(letters) :], True) if letters != text else ""
            )
        case Token(text):
            return _run(text, as_text=True)
        case Fraction(top, bottom):
            return f"<m:f><m:num>{_centred(top)}</m:num><m:den>{_centred(bottom)}</m:den></m:f>"
        case Scripts(base, below, above):
            tag = "sSubSup" if below and above else "sSub" if below else "sSup"
            parts = "".join(
                f"<m:{name}>{_row(part)}</m:{name}>"
                for name, part in (("e", base), ("sub", below), ("sup", above))
                if part
            )
            return f"<m:{tag}>{parts}</m:{tag}>"
        case Radical(body, 2):
            return (
                f'<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{_row(body)}</m:e>'
                "</m:rad>"
            )
        case Radical(body, degree):
            return (
                f"<m:rad><m:deg>{_run(str(degree), False)}</m:deg><m:e>{_row(body)}</m:e></m:rad>"
            )
        case Fenced(body, left, right):
            fences = f'<m:dPr><m:begChr m:val="{left}"/><m:endChr m:val="{right}"/></m:dPr>'
            return f"<m:d>{fences}<m:e>{_row(body)}</m:e></m:d>"
    return _row(element.body)


def _centred(row: Row) -> str:
    """LibreOffice sets a numerator that starts with text flush left, so a number there goes in as
    maths.
    """
    first = row[0]
    if isinstance(first, Token) and first.role == "number" and "," in first.text:
        whole, _, fraction = first.text.partition(",")
        return _run(whole, False) + _row([Token(f",{fraction}", "text"), *row[1:]])
    return _row(row)
