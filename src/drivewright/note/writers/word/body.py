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
    is_short,
    is_spanning,
    picture_size,
    table_layout,
)
from drivewright.note.writers.word import markup
from drivewright.note.writers.word.equations import equation
from drivewright.note.writers.word.markup import emu, field, paragraph, run

_BOLD = "<w:b/>"
_KEEP = "<w:keepNext/>"
_NEW_PAGE = "<w:pageBreakBefore/>"
_FIRST_ID = 10_000  # above the ids that a template uses


def _aligned(side: str) -> str:
    return f'<w:jc w:val="{side}"/>'


class BodyWriter:
    """`styles` maps style names to ids; `images` gives each picture's PNG and SVG relationship in
    turn.
    """

    def __init__(
        self,
        document: Document,
        width: float,
        styles: Mapping[str, str],
        images: Iterator[tuple[str, str]],
    ) -> None:
        self.document = document
        self.width = width
        self.styles = styles
        self.images = images

    def xml(self) -> str:
        blocks = self.document.blocks
        return "".join(
            self._block(n, block, blocks[n - 1] if n else None) for n, block in enumerate(blocks)
        )

    def _block(self, n: int, block: Block, previous: Block | None) -> str:
        match block:
            case Heading(level, number, content):
                mark = f'w:id="{_FIRST_ID + n}"'
                text = self._inlines([f"{number} " if number else "", *content])
                marked = (
                    f'<w:bookmarkStart {mark} w:name="_Toc{_FIRST_ID + n}"/>'
                    f"{text}<w:bookmarkEnd {mark}/>"
                )
                return paragraph(
                    marked,
                    self.styles[f"Heading {level}"],
                    _NEW_PAGE * isinstance(previous, Contents),
                )
            case Paragraph(content, style):
                gap = '<w:spacing w:before="160"/>' * isinstance(previous, Table)
                text = self._inlines(content, _BOLD * (style == "failure"))
                return paragraph(text, self.styles["Body Text"], _KEEP * (style == "lead") + gap)
            case Equation():
                return paragraph("", self.styles["Formula"]) * isinstance(
                    previous, Equation | Table
                ) + self._equation(block)
            case Table():
                return self._table(block)
            case Picture():
                return self._picture(block, _FIRST_ID + n)
            case Contents(title):
                return self._contents(title)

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
                    return field(rf"SEQ {inline.sequence} \* ARABIC", inline, look)
            return run(inline, look)

        return "".join(map(xml, content))

    def _equation(self, block: Equation) -> str:
        """A borderless row: a displayed equation can have nothing else in its paragraph."""
        style = self.styles["Formula"]
        lines = (
            paragraph(f"<m:oMathPara>{equation(line)}</m:oMathPara>", style)
            for line in broken(block.pieces, self.width)
        )
        number = (
            run("(") + field(r"SEQ Equation \* ARABIC", block.number) + run(")")
            if block.number
            else ""
        )
        widths = [self.width - NUMBER_WIDTH, NUMBER_WIDTH]
        cells = markup.cell("".join(lines), widths[0]) + markup.cell(
            paragraph(number, style, _aligned("right")), widths[1]
        )
        return markup.table(widths, markup.row(cells), borders=False, padding=0)

    def _table(self, table: Table) -> str:
        widths, size = table_layout(table, self.width)
        together = is_short(table)

        def row(cells: list[list[Inline]], bold: bool, header: bool) -> str:
            spanning = not header and is_spanning(cells)
            keep = _KEEP * (header or spanning or (together and cells is not table.rows[-1]))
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
            row(table.header, True, True),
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
        return paragraph(drawing, self.styles["Formula"], _KEEP) + caption

    def _contents(self, title: str) -> str:
        """Only the editor knows the pages.

        Word gets a contents field, which it fills in on opening.

        LibreOffice would leave that field blank, so it gets the same lines with live page
        references.
        """
        tabs = (
            f'<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="{markup.twips(self.width)}"/>'
            "</w:tabs>"
        )
        listed = [
            (n, b)
            for n, b in enumerate(self.document.blocks)
            if isinstance(b, Heading) and b.level <= 2
        ]
        in_field, live = "", ""
        for n, heading in listed:
            anchor, style = f"_Toc{_FIRST_ID + n}", self.styles[f"toc {heading.level}"]
            text = run(f"{heading.number} {plain(heading.content)}".strip()) + "<w:r><w:tab/></w:r>"
            page = field(rf"PAGEREF {anchor} \h", "…")
            start = markup.field_start(r'TOC \o "1-2" \h \z') * (heading is listed[0][1])
            end = markup.field_mark("end") * (heading is listed[-1][1])
            in_field += paragraph(
                f'{start}<w:hyperlink w:anchor="{anchor}">{text}{page}</w:hyperlink>{end}',
                style,
                tabs,
            )
            live += paragraph(text + page, style, tabs)
        return paragraph(run(title), self.styles["TOC Heading"], _NEW_PAGE) + (
            f'<mc:AlternateContent><mc:Choice Requires="w15">{in_field}</mc:Choice>'
            f"<mc:Fallback>{live}</mc:Fallback></mc:AlternateContent>"
        )
