"""Files for the user. They go to the browser; the server writes none."""

import io
import zipfile
from collections.abc import Mapping
from dataclasses import replace

from drivewright.drawing.files import drawing_files
from drivewright.note.formats import EXTENSIONS, export
from drivewright.web.asking import Malformed, Question


def zipped(files: Mapping[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def note_file(question: Question) -> bytes:
    if (extension := f".{question.get('format', str)}") not in EXTENSIONS:
        raise Malformed
    task, calculated = question.calculated()
    return export(task, calculated, extension, question.note_language(task))


def drawings(question: Question) -> bytes:
    task, calculated = question.calculated()
    return zipped(
        dict(drawing_files(replace(task, language=question.note_language(task)), calculated))
    )
