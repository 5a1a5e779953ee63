"""The lines of the title page, from the task's `[document]`."""

from dataclasses import dataclass

from drivewright.note.document import Document

_BLANK = "_" * 14  # for a signature


@dataclass(frozen=True)
class TitlePage:
    """From top to bottom. The `people` stand at the right; all else is centred."""

    institution: list[str]
    heading: str
    subject: list[str]
    theme: str
    codes: list[str]
    people: list[str]
    place: str

    @property
    def particulars(self) -> list[str]:
        """All but the theme and the heading, for a format that has no pages."""
        people = [line.replace(f" {_BLANK}", "") for line in self.people]
        lines = [*self.institution, *self.subject, *self.codes, *people, self.place]
        return list(filter(None, lines))


def title_page(document: Document) -> TitlePage:
    """What is not given is left out, but a course project keeps its lines for signatures."""
    settings, words = document.settings, document.words.of("note")
    work = settings.work or document.work

    def line(key: str, text: str | None) -> list[str]:
        return [words.text(key, text=text)] if text else []

    department = settings.department or ""
    is_named = department.lower().startswith(words.text("department_word"))
    people: list[str] = []
    if settings.author or settings.group or work:
        people += line("student_of_group", settings.group) or [words.text("done_by")]
        people.append(f"{_BLANK} {settings.author or ''}".strip())
    if settings.checker or work:
        people += [words.text("checked_by"), f"{_BLANK} {settings.checker or ''}".strip()]
    return TitlePage(
        institution=[
            *filter(None, (settings.ministry, settings.organization)),
            *([department] if is_named else line("department", department)),
        ],
        heading=document.subtitle,
        subject=[*filter(None, [work]), *line("discipline", settings.discipline)],
        theme=document.title,
        codes=[*line("variant", settings.variant), *filter(None, [settings.designation])],
        people=people,
        place=" – ".join(filter(None, (settings.city, settings.year))),
    )
