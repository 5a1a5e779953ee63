"""The routes.

`/` and `POST /api/run` are public; those under `/page/` and `/static/` are the page's own.
"""

import json
from collections.abc import Callable
from pathlib import Path

from starlette.applications import Starlette
from starlette.middleware import Middleware
from starlette.requests import ClientDisconnect, Request
from starlette.responses import FileResponse, Response
from starlette.routing import Route

from drivewright.note.data import to_dict
from drivewright.note.writers.html import MATHS_FONT, STYLE
from drivewright.task.errors import Fault, TaskError, Unreadable, refuse
from drivewright.task.files import TASK_BYTES, decode, parse_table
from drivewright.task.spreadsheets import TABLE_BYTES
from drivewright.task.task import TaskFile, read_task
from drivewright.web import downloads, editing, notes, teaching
from drivewright.web.asking import Desk, Malformed, Question
from drivewright.web.guards import LocalOnly, TooLarge, body_within
from drivewright.web.jobs import Job, Stopped, attend
from drivewright.web.opening import Opened
from drivewright.words import Words, system_language

STATIC = Path(__file__).with_name("static")
# Windows takes media types from its registry, where .js is often plain text, which a browser
# refuses to run.
_MEDIA = {
    ".html": "text/html",
    ".js": "text/javascript",
    ".css": "text/css",
    ".svg": "image/svg+xml",
    ".woff2": "font/woff2",
}
_PAGE_BYTES = 4 * TASK_BYTES  # the text, the table, and the keys of the note's blocks
_UPLOAD_BYTES = _PAGE_BYTES + TABLE_BYTES * 4 // 3  # in base 64
_QUESTIONS: dict[str, tuple[Callable[[Question], dict[str, object] | bytes], int]] = {
    "start": (editing.start, _PAGE_BYTES),
    "example": (editing.example, _PAGE_BYTES),
    "open": (editing.read_file, _PAGE_BYTES),
    "rows": (editing.read_rows, _UPLOAD_BYTES),
    "edit": (editing.edit, _PAGE_BYTES),
    "note": (notes.note, _PAGE_BYTES),
    "download": (downloads.note_file, _PAGE_BYTES),
    "drawings": (downloads.drawings, _PAGE_BYTES),
    "batch": (teaching.batch, _UPLOAD_BYTES),
    "blank": (teaching.blank_sheet, _PAGE_BYTES),
    "marks": (teaching.marks, _UPLOAD_BYTES),
    "marked": (teaching.marked_file, _UPLOAD_BYTES),
}


def create_app(opened: Opened | None = None) -> Starlette:
    routes = [
        Route("/", _static),
        Route("/static/{name}", _static),
        Route("/api/run", _run, methods=["POST"]),
        Route("/page/job/{name}", _job, methods=["GET", "DELETE"]),
        Route("/page/{name}", _answer, methods=["POST"]),
    ]
    app = Starlette(routes=routes, middleware=[Middleware(LocalOnly)])
    app.state.desk = Desk(opened)
    app.state.files = {
        path.name: path for path in (*STATIC.iterdir(), STYLE, MATHS_FONT) if path.suffix in _MEDIA
    }
    return app


async def _static(request: Request) -> Response:
    path = request.app.state.files.get(request.path_params.get("name", "index.html"))
    return FileResponse(path, media_type=_MEDIA[path.suffix]) if path else Response(status_code=404)


async def _run(request: Request) -> Response:
    def run() -> Response:
        task = read_task(TaskFile(parse_table(decode(body))))
        return _json(to_dict(task.calculate().sheet, task.language))

    try:
        body = await body_within(request, TASK_BYTES)
        return await attend(request, Job(), run)
    except Exception as error:
        return _failure(error, system_language())


async def _answer(request: Request) -> Response:
    if request.path_params["name"] not in _QUESTIONS:
        return Response(status_code=404)
    answer, most = _QUESTIONS[request.path_params["name"]]
    desk = request.app.state.desk
    language = system_language()
    job_name = request.query_params.get("job", "")
    try:
        question = Question(await body_within(request, most), desk)
        language, desk.jobs[job_name] = question.language, question.job
        outcome = await attend(request, question.job, lambda: answer(question))
    except Exception as error:
        return _failure(error, language)
    finally:
        desk.jobs.pop(job_name, None)
    return (
        Response(outcome, media_type="application/octet-stream")
        if isinstance(outcome, bytes)
        else _json(outcome)
    )


async def _job(request: Request) -> Response:
    """How far a search is.

    DELETE stops it with its best so far, or with `?abandon`, with nothing.
    """
    job = request.app.state.desk.jobs.get(request.path_params["name"]) or Job()
    if request.method == "DELETE":
        job.stopped = True
        job.abandoned |= "abandon" in request.query_params
    return _json({"done": job.done, "total": job.total})


def _failure(error: Exception, language: str) -> Response:
    words = Words(language, "web")
    match error:
        case Unreadable():
            status = 413 if isinstance(error, TooLarge) else 422
            error = refuse([Fault("", error.message)], language)
        case TaskError():
            status = 422
        case Malformed() | ClientDisconnect():
            status = 400
            error = TaskError(words.text("malformed_request"))
        case Stopped():
            status, error = 409, TaskError(words.text("stopped"))
        case _:
            reason = f"{type(error).__name__}: {error}"
            status = 500
            error = TaskError(words.of("cli").text("internal_error", reason=reason))
    return _json({"error": str(error), "faults": error.faults or {"": str(error)}}, status)


def _json(content: dict[str, object], status: int = 200) -> Response:
    # A refusal may quote a lone surrogate, which UTF-8 cannot hold.
    text = json.dumps(content, ensure_ascii=False, allow_nan=False)
    return Response(text.encode(errors="replace"), status, media_type="application/json")
