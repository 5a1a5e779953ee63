"""The styles of the note. A template's own styles of these names are kept as they are."""

from dataclasses import dataclass

from docx.document import Document as WordFile
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH as Align
from docx.oxml import parse_xml
from docx.shared import Mm, Pt

from drivewright.note.page import Page
from drivewright.note.writers.word.markup import NAMESPACES

_INDENT = 12.5
_LOCALES = {"en": "en-GB", "uk": "uk-UA", "ru": "ru-RU"}


@dataclass(frozen=True)
class Look:
    align: Align = Align.LEFT
    first_line: float = 0
    indent: float = 0
    before: float = 0
    after: float = 3
    larger: float = 0
    bold: bool = False
    lettering: bool = False
    is_spaced: bool = False  # follows the note's line spacing
    outline: int | None = None


_LOOKS = {
    "Body Text": Look(Align.JUSTIFY, first_line=_INDENT, after=1, is_spaced=True),
    "Title": Look(Align.CENTER, before=18, after=18, larger=4, bold=True),
    "Subtitle": Look(Align.CENTER, after=6),
    **{
        f"Heading {level}": Look(
            first_line=_INDENT, before=12, after=6, bold=True, outline=level - 1
        )
        for level in range(1, 5)
    },
    "TOC Heading": Look(after=7, bold=True),
    "toc 1": Look(after=0),
    "toc 2": Look(indent=6, after=0, larger=-2),
    "Caption": Look(before=8, after=5),
    "Formula": Look(Align.CENTER, before=2, after=2),
    "Table Text": Look(before=1, after=1, larger=-2),
    "Title Block": Look(larger=-3.5, lettering=True),
}
_OWN = ("Formula", "Table Text", "Title Block")


def reset_styles(file: WordFile, language: str, page: Page) -> None:
    """Replace the styles of the library's blank file by a plain Times."""
    styles = file.styles.element
    for style in list(styles):
        if not style.tag.endswith("}style") or not style.default:
            styles.remove(style)
    fonts = " ".join(
        f'w:{script}="Times New Roman"' for script in ("ascii", "hAnsi", "eastAsia", "cs")
    )
    look = f'<w:rFonts {fonts}/><w:sz w:val="{int(2 * page.size)}"/>'
    look += f'<w:lang w:val="{_LOCALES[language]}"/>'
    styles.insert(
        0,
        parse_xml(
            f"<w:docDefaults {NAMESPACES}><w:rPrDefault><w:rPr>{look}</w:rPr></w:rPrDefault>"
            "</w:docDefaults>"
        ),
    )


def _unused(name: str, taken: set[str]) -> str:
    while name.lower() in taken:
        name += "_"
    return name


def ensure_styles(file: WordFile, page: Page) -> dict[str, str]:
    """Add the styles that the file lacks. Returns the id of each by its name."""
    present = {
        (style.name or "").lower(): style
        for style in file.styles
        if style.type == WD_STYLE_TYPE.PARAGRAPH
    }
    for name, look in _LOOKS.items():
        if name.lower() in present:
            continue
        # A template may use the name or the id for something else; Word wants each only once.
        names = {(other.name or "").lower() for other in file.styles}
        ids = {other.style_id for other in file.styles}
        style = file.styles.add_style(
            _unused(name, names), WD_STYLE_TYPE.PARAGRAPH, builtin=name not in _OWN
        )
        style.style_id = _unused(style.style_id, {(other or "").lower() for other in ids})
        style.base_style = present.get("normal")
        style.quick_style = True
        style.font.bold = look.bold or None
        style.font.size = Pt(page.size + look.larger) if look.larger else None
        if look.lettering:
            style.font.name, style.font.italic = "Arial", True
        layout = style.paragraph_format
        layout.alignment, layout.keep_with_next = look.align, look.bold or None
        layout.first_line_indent = Mm(look.first_line)
        layout.left_indent = Mm(look.indent)
        layout.space_before = Pt(look.before)
        layout.space_after = Pt(look.after)
        layout.widow_control = True
        if look.is_spaced:
            layout.line_spacing = page.spacing
        if look.outline is not None:
            style.element.pPr.append(
                parse_xml(f'<w:outlineLvl {NAMESPACES} w:val="{look.outline}"/>')
            )
        present[name.lower()] = style
    return {name: present[name.lower()].style_id for name in _LOOKS}
