"""The frame, as a shape in the header, and the title blocks, as tables in the footer."""

from drivewright.drawing.title_blocks import BINDING_MARGIN, MARGIN, SHEET, SHEETS, TitleBlock
from drivewright.note.fitting import POINT
from drivewright.note.page import BLOCK_GAP, HEIGHT, WIDTH
from drivewright.note.writers.word import markup
from drivewright.note.writers.word.markup import emu, paragraph, twips

_FIELDS = {SHEET: "PAGE", SHEETS: "NUMPAGES"}
_FLUSH = '<w:ind w:left="0" w:firstLine="0"/>'
_END_HEIGHT = 0.35  # Word wants a paragraph after a table; this one is a point high
FOOTER_DISTANCE = MARGIN - _END_HEIGHT


def spacer(height: float = _END_HEIGHT, content: str = "") -> str:
    spacing = f'<w:spacing w:before="0" w:after="0" w:line="{twips(height)}" w:lineRule="exact"/>'
    return paragraph(content, properties=f"{spacing}<w:rPr>{markup.font_size(1)}</w:rPr>")


def frame(number: int) -> str:
    size = f'cx="{emu(WIDTH - BINDING_MARGIN - MARGIN)}" cy="{emu(HEIGHT - 2 * MARGIN)}"'
    return spacer(
        content='<w:r><w:drawing><wp:anchor distT="0" distB="0" distL="0" distR="0" '
        'simplePos="0" relativeHeight="1" '
        'behindDoc="1" locked="1" layoutInCell="1" allowOverlap="1"><wp:simplePos x="0" y="0"/>'
        f'<wp:positionH relativeFrom="page"><wp:posOffset>{emu(BINDING_MARGIN)}</wp:posOffset>'
        "</wp:positionH>"
        f'<wp:positionV relativeFrom="page"><wp:posOffset>{emu(MARGIN)}</wp:posOffset>'
        "</wp:positionV>"
        f"<wp:extent {size}/><wp:wrapNone/>"
        f'<wp:docPr id="{9000 + number}" name="Frame {number}"/><a:graphic>'
        '<a:graphicData uri="http://schemas.microsoft.com/office/word/2010/wordprocessingShape"><wps:wsp><wps:cNvSpPr/>'
        f'<wps:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm>'
        '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom>'
        f'<a:noFill/><a:ln w="{emu(0.6)}"><a:solidFill><a:srgbClr val="000000"/></a:solidFill>'
        "</a:ln></wps:spPr>"
        "<wps:bodyPr/></wps:wsp></a:graphicData></a:graphic></wp:anchor></w:drawing></w:r>"
    )


def title_block(block: TitleBlock, left_margin: float, style: str) -> str:
    rows = []
    for number, height in enumerate(block.heights):
        cells = []
        for cell in sorted(block.cells, key=lambda cell: cell.column):
            if not cell.row <= number < cell.row + cell.rows:
                continue
            look = markup.font_size(block.font_size(cell) / POINT)
            text = (
                markup.field(_FIELDS[cell.text], "2", look)
                if cell.text in _FIELDS
                else markup.run(cell.text, look)
            )
            properties = (
                f'<w:spacing w:before="0" w:after="0" w:line="240" w:lineRule="auto"/>{_FLUSH}'
                f'<w:jc w:val="{"left" if cell.left else "center"}"/><w:rPr>'
                f"{markup.font_size(2)}</w:rPr>"
            )
            merge = "" if cell.rows == 1 else "restart" if cell.row == number else "continue"
            content = paragraph(text * (cell.row == number), style, properties)
            cells.append(markup.cell(content, block.box(cell)[2], cell.columns, merge))
        rows.append(
            markup.row("".join(cells), f'<w:trHeight w:val="{twips(height)}" w:hRule="exact"/>')
        )
    table = markup.table(
        list(block.widths), "".join(rows), True, padding=0.3, indent=BINDING_MARGIN - left_margin
    )
    return spacer(BLOCK_GAP) + table + spacer()


def page_number() -> str:
    return paragraph(markup.field("PAGE", "2"), properties=f'{_FLUSH}<w:jc w:val="center"/>')
