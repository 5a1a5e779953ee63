"""The document's blocks as Word paragraphs and tables."""

from collections.abc import Iterator, Mapping
from html import escape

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
    Serial,
    Table,
    Verdict,
    plain,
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
from drivewright.note.page import Page
from drivewright.note.writers.word import markup
from drivewright.note.writers.word.equations import equation
from drivewright.note.writers.word.frames import spacer
from drivewright.note.writers.word.markup import emu, field, paragraph, run

_BOLD = "<w:b/>"
_KEEP = "<w:keepNext/>"
_NEW_PAGE = "<w:pageBreakBefore/>"
_CAPITALS = "<w:caps/>"
_CENTRED = '<w:ind w:left="0" w:firstLine="0"/><w:jc w:val="center"/>'
_LEGEND = {
    "where": '<w:ind w:left="360" w:hanging="360"/><w:jc w:val="left"/>',
    "legend": '<w:ind w:left="360" w:firstLine="0"/><w:jc w:val="left"/>',
}
_SEQUENCES = {"Picture": "Figure"}
_FIRST_ID = 10_000  # above the ids that a template uses


def _aligned(side: str) -> str:
    return f'<w:jc w:val="{side}"/>'


def _serial(serial: Serial, look: str = "") -> str:
    """The count starts again in each section."""
    sequence = _SEQUENCES.get(serial.sequence, serial.sequence)
    restart = r" \r 1" * (serial.place == 1)
    counted = field(rf"SEQ {sequence} \* ARABIC{restart}", str(serial.place), look)
    return run(f"{serial.section}." * bool(serial.section), look) + counted


class BodyWriter:
    """`styles` maps style names to ids; `images` gives each picture's PNG and SVG relationship in
    turn.
    """

    def __init__(
        self,
        document: Document,
        page: Page,
        width: float,
        styles: Mapping[str, str],
        images: Iterator[tuple[str, str]],
    ) -> None:
        self.document = document
        self.size = page.size
        self.width = width
        self.styles = styles
        self.images = images

    def xml(self, start: int, end: int | None = None) -> str:
        """Of the document's blocks from `start` to `end`."""
        blocks = self.document.blocks
        return "".join(
            self._block(n, blocks[n], blocks[n - 1] if n > start else None)
            for n in range(len(blocks))[start:end]
        )

    def _heading(self, n: int, heading: Heading, previous: Block | None) -> str:
        mark = f'w:id="{_FIRST_ID + n}"'
        number = heading.number
        if heading.style == "appendix":
            text = run(f"{number}\n ", _CAPITALS) + self._inlines(heading.content)
        else:
            look = _CAPITALS * (heading.style != "numbered")
            text = self._inlines([f"{number} " if number else "", *heading.content], look)
        marked = (
            f'<w:bookmarkStart {mark} w:name="_Toc{_FIRST_ID + n}"/>{text}<w:bookmarkEnd {mark}/>'
        )
        is_after_cover = n == 0 and self.document.has_title_page
        opens_page = isinstance(previous, Contents) or heading.style in ("page", "appendix")
        layout = _NEW_PAGE * (opens_page and (previous is not None or is_after_cover))
        layout += _CENTRED * (heading.style != "numbered")
        return paragraph(marked, self.styles[f"Heading {heading.level}"], layout)

    def _block(self, n: int, block: Block, previous: Block | None) -> str:
        match block:
            case Heading():
                return self._heading(n, block, previous)
            case Paragraph(content, style):
                gap = '<w:spacing w:before="160"/>' * isinstance(previous, Table)
                text = self._inlines(content, _BOLD * (style == "failure"))
                layout = _KEEP * (style == "lead") + gap + _LEGEND.get(style, "")
                return paragraph(text, self.styles["Body Text"], layout)
            case Equation():
                # Word would join two tables that touch.
                return spacer() * isinstance(previous, Equation | Table) + self._equation(block)
            case Table():
                return self._table(block)
            case Picture():
                return self._picture(block, _FIRST_ID + n)
            case Contents(title):
                return self._contents(title, previous)

    def _inlines(self, content: list[Inline], look: str = "") -> str:
        def xml(inline: Inline) -> str:
            match inline:
                case Maths(row):
                    return equation(row)
                case Verdict(text, ok):
                    return run(text, look if ok or _BOLD in look else _BOLD + look)
                case Chosen():
                    return self._inlines(inline.content, look)
                case Serial():
                    return _serial(inline, look)
            return run(glued(inline), look)

        return "".join(map(xml, content))

    def _equation(self, block: Equation) -> str:
        """A borderless row: a displayed equation can have nothing else in its paragraph."""
        style = self.styles["Formula"]
        lines = (
            paragraph(f"<m:oMathPara>{equation(line)}</m:oMathPara>", style)
            for line in broken(block.punctuated, self.width, self.size)
        )
        number = self._inlines(["(", block.number, ")"]) if block.number else ""
        widths = [self.width - NUMBER_WIDTH, NUMBER_WIDTH]
        cells = markup.cell("".join(lines), widths[0]) + markup.cell(
            paragraph(number, style, _aligned("right")), widths[1]
        )
        return markup.table(widths, markup.row(cells), borders=False, padding=0)

    def _table(self, table: Table) -> str:
        widths, size = table_layout(table, self.width, self.size)
        # A page breaks after the second row at the earliest, and before the last but one at the
        # latest.
        held = table.rows[:-1] if is_short(table) else [*table.rows[:1], *table.rows[-2:-1]]

        def row(cells: list[list[Inline]], bold: bool, header: bool) -> str:
            spanning = not header and is_spanning(cells)
            keep = _KEEP * (header or spanning or any(cells is one for one in held))
            look = _BOLD * bold + markup.font_size(size)
            parts = []
            for cell, width, numeric in zip(
                cells[:1] if spanning else cells, widths, table.numeric, strict=False
            ):
                side = _aligned("center" if header or (numeric and not spanning) else "left")
                # A space keeps a lone symbol inline, where Word would centre it as a displayed
                # equation.
                content = self._inlines(
                    [*cell, " "] if cell and isinstance(cell[-1], Maths) else cell, look
                )
                text = paragraph(content, self.styles["Table Text"], keep + side)
                parts.append(
                    markup.cell(text, self.width, len(cells))
                    if spanning
                    else markup.cell(text, width)
                )
            return markup.row("".join(parts), "<w:tblHeader/>" * header)

        rows = [
            row(table.header, False, True),
            *(row(r, n in table.marked, False) for n, r in enumerate(table.rows)),
        ]
        caption = paragraph(
            self._inlines(table.caption), self.styles["Caption"], _KEEP + _aligned("left")
        )
        return caption + markup.table(widths, "".join(rows), borders=True, padding=1.4)

    def _picture(self, picture: Picture, number: int) -> str:
        png, svg = next(self.images)
        width, height = picture_size(picture.rendering, self.width)
        size = f'cx="{emu(width)}" cy="{emu(height)}"'
        name = f'id="{number}" name="Figure {number}" descr="{escape(plain(picture.caption))}"'
        drawing = (
            f"<w:r><w:drawing><wp:inline><wp:extent {size}/><wp:docPr {name}/><a:graphic>"
            '<a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:pic>'
            f"<pic:nvPicPr><pic:cNvPr {name}/><pic:cNvPicPr/></pic:nvPicPr><pic:blipFill>"
            f'<a:blip r:embed="{png}">'
            f'<a:extLst><a:ext uri="{{96DAC541-7B7A-43D3-8B79-37D633B846F1}}">'
            f'<asvg:svgBlip r:embed="{svg}"/></a:ext>'
            "</a:extLst></a:blip><a:stretch><a:fillRect/></a:stretch></pic:blipFill>"
            f'<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm>'
            '<a:prstGeom prst="rect"><a:avLst/>'
            "</a:prstGeom></pic:spPr></pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
        )
        caption = paragraph(
            self._inlines(picture.caption), self.styles["Caption"], _aligned("center")
        )
        key = paragraph(
            self._inlines(picture.explained), self.styles["Table Text"], _KEEP + _aligned("center")
        )
        return (
            paragraph(drawing, self.styles["Formula"], _KEEP)
            + key * bool(picture.explained)
            + caption
        )

    def _contents(self, title: str, previous: Block | None) -> str:
        """Only the editor knows the pages.

        Word gets a contents field, which it fills in on opening.

        LibreOffice would leave that field blank, so it gets the same lines with live page
        references.
        """
        tabs = (
            f'<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="{markup.twips(self.width)}"/>'
            "</w:tabs>"
        )
        contents = set(map(id, self.document.contents))
        listed = [
            (n, b)
            for n, b in enumerate(self.document.blocks)
            if isinstance(b, Heading) and id(b) in contents
        ]
        in_field, live = "", ""
        for n, heading in listed:
            anchor, style = f"_Toc{_FIRST_ID + n}", self.styles[f"toc {heading.level}"]
            text = run(heading.in_contents) + "<w:r><w:tab/></w:r>"
            page = field(rf"PAGEREF {anchor} \h", "…")
            start = markup.field_start(r'TOC \o "1-2" \h \z') * (heading is listed[0][1])
            end = markup.field_mark("end") * (heading is listed[-1][1])
            in_field += paragraph(
                f'{start}<w:hyperlink w:anchor="{anchor}">{text}{page}</w:hyperlink>{end}',
                style,
                tabs,
            )
            live += paragraph(text + page, style, tabs)
        return paragraph(
            run(title, _CAPITALS),
            self.styles["TOC Heading"],
            _NEW_PAGE * (previous is not None) + _CENTRED,
        ) + (
            f'<mc:AlternateContent><mc:Choice Requires="w15">{in_field}</mc:Choice>'
            f"<mc:Fallback>{live}</mc:Fallback></mc:AlternateContent>"
        )
