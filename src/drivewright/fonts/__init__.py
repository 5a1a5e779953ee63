"""The bundled fonts, all under the SIL Open Font License, and the typesetter that uses them."""

from pathlib import Path
from typing import Any

FOLDER = Path(__file__).parent


def typst_string(text: str) -> str:
    """Text as a Typst string, in which no markup is read."""
    escaped = text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n").replace("\r", "")
    return f'"{escaped}"'


def typst_image(svg: str, width: float) -> str:
    return f'image(bytes({typst_string(svg)}), format: "svg", width: {width:.2f}mm)'


def _compile(source: str, **options: Any) -> Any:
    import typst

    compiler: Any = typst.compile
    return compiler(source.encode(), font_paths=[str(FOLDER)], ignore_system_fonts=True, **options)


def typst_pdf(source: str) -> bytes:
    return bytes(_compile(source, format="pdf"))


def rasterized(pictures: list[tuple[str, float]], ppi: int = 200) -> list[bytes]:
    """A PNG of each (SVG, width in millimetres)."""
    if not pictures:
        return []
    pages = "".join(
        f"#page(width: auto, height: auto, margin: 0pt, {typst_image(*picture)})"
        for picture in pictures
    )
    images = _compile(pages, format="png", ppi=ppi)
    return list(images) if isinstance(images, list) else [images]
