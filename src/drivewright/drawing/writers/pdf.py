"""PDF at true size."""

from drivewright.drawing.model import Page
from drivewright.drawing.writers.svg import page_svg
from drivewright.fonts import typst_image, typst_pdf, typst_string


def pages_pdf(*pages: Page) -> bytes:
    sheets = (
        f"#page(width: {page.width}mm, height: {page.height}mm, margin: 0pt, "
        f"{typst_image(page_svg(page), page.width)})"
        for page in pages
    )
    return typst_pdf(
        f"#set document(title: {typst_string(pages[0].title)}, date: none)\n{''.join(sheets)}"
    )
