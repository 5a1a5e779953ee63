"""Small pieces of WordprocessingML."""

from html import escape

NAMESPACES = " ".join(
    f'xmlns:{prefix}="http://schemas.{address}"'
    for prefix, address in {
        "w": "openxmlformats.org/wordprocessingml/2006/main",
        "m": "openxmlformats.org/officeDocument/2006/math",
        "r": "openxmlformats.org/officeDocument/2006/relationships",
        "a": "openxmlformats.org/drawingml/2006/main",
        "pic": "openxmlformats.org/drawingml/2006/picture",
        "wp": "openxmlformats.org/drawingml/2006/wordprocessingDrawing",
        "mc": "openxmlformats.org/markup-compatibility/2006",
        "w15": "microsoft.com/office/word/2012/wordml",
        "wps": "microsoft.com/office/word/2010/wordprocessingShape",
        "asvg": "microsoft.com/office/drawing/2016/SVG/main",
    }.items()
)
BORDERS = "".join(
    f'<w:{side} w:val="single" w:sz="4" w:space="0" w:color="000000"/>'
    for side in ("top", "left", "bottom", "right", "insideH", "insideV")
)


def twips(millimetres: float) -> int:
    return round(millimetres * 1440 / 25.4)


def emu(millimetres: float) -> int:
    return round(millimetres * 36000)


def run(text: str, look: str = "") -> str:
    """`look` is the content of the run's properties."""
    lines = '</w:t><w:br/><w:t xml:space="preserve">'.join(escape(text, quote=False).splitlines())
    return (
        f'<w:r>{look and f"<w:rPr>{look}</w:rPr>"}<w:t xml:space="preserve">{lines}</w:t></w:r>'
        if text
        else ""
    )


def field_mark(kind: str, look: str = "") -> str:
    return f'<w:r>{look and f"<w:rPr>{look}</w:rPr>"}<w:fldChar w:fldCharType="{kind}"/></w:r>'


def field_start(instruction: str, look: str = "") -> str:
    code = (
        f'<w:r><w:rPr>{look}</w:rPr><w:instrText xml:space="preserve"> {instruction} </w:instrText>'
        "</w:r>"
    )
    return field_mark("begin", look) + code + field_mark("separate", look)


def field(instruction: str, shown: str, look: str = "") -> str:
    return field_start(instruction, look) + run(shown, look) + field_mark("end", look)


def paragraph(content: str, style: str = "", properties: str = "") -> str:
    named = f'<w:pStyle w:val="{escape(style)}"/>' if style else ""
    return f"<w:p><w:pPr>{named}{properties}</w:pPr>{content}</w:p>"


def font_size(points: float) -> str:
    return f'<w:sz w:val="{int(2 * points)}"/>'


def table(widths: list[float], rows: str, borders: bool, padding: float, indent: float = 0) -> str:
    margins = "".join(
        f'<w:{side} w:w="{twips(padding)}" w:type="dxa"/>' for side in ("left", "right")
    )
    grid = "".join(f'<w:gridCol w:w="{twips(width)}"/>' for width in widths)
    return (
        f'<w:tbl><w:tblPr><w:tblW w:w="{sum(map(twips, widths))}" w:type="dxa"/>'
        f'<w:tblInd w:w="{twips(indent)}" w:type="dxa"/>'
        f"{f'<w:tblBorders>{BORDERS}</w:tblBorders>' * borders}"
        f'<w:tblLayout w:type="fixed"/><w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>'
        f"<w:tblGrid>{grid}</w:tblGrid>{rows}</w:tbl>"
    )


def row(cells: str, properties: str = "") -> str:
    return f"<w:tr><w:trPr><w:cantSplit/>{properties}</w:trPr>{cells}</w:tr>"


def cell(paragraphs: str, width: float, columns: int = 1, merge: str = "") -> str:
    span = f'<w:gridSpan w:val="{columns}"/>' * (
        columns > 1
    ) + f'<w:vMerge w:val="{merge}"/>' * bool(merge)
    size = f'<w:tcW w:w="{twips(width)}" w:type="dxa"/>'
    return f'<w:tc><w:tcPr>{size}{span}<w:vAlign w:val="center"/></w:tcPr>{paragraphs}</w:tc>'
