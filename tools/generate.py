"""Write `examples/` and `docs/reference/` from the kinds'
declarations: `python tools/generate.py`.
"""

import json
from collections import defaultdict
from pathlib import Path

from drivewright.catalogs.table import DATA, table
from drivewright.note.reference import result_lines
from drivewright.task.description import input_lines, template
from drivewright.task.kinds import KINDS, load_kind
from drivewright.task.schema import model_schema
from drivewright.words import Words, vocabulary

ROOT = Path(__file__).parent.parent
NOTICE = "<!-- Written by tools/generate.py; do not edit. -->"
STATUSES = {
    "recalled": "Recalled from handbook practice and not verified",
    "mixed": "Verified in part",
    "own": "Drivewright's own rule",
    "textbook": "From a textbook, with its misprints mended",
    "public": "From a public copy of a standard or a maker's catalogue, not from the original",
    "verified": "Agrees with a standard's text or with outside figures",
}


def markdown_table(header, rows):
    cells = [
        header,
        ["---"] * len(header),
        *([cell.replace("|", "\\|") for cell in row] for row in rows),
    ]
    return "\n".join(f"| {' | '.join(row)} |" for row in cells)


def kind_page(kind):
    words = Words("en", kind.name)
    inputs = [
        (
            f"`{line.name}`",
            f"{line.label}{f' `{line.symbol}`' if line.symbol else ''}"
            f"{f'. {line.help}' if line.help else ''}",
            line.form,
            "required" if line.required else f"`{line.default}`" if line.default else "",
        )
        for line in input_lines(kind.model, words)
    ]
    results = [(f"`{name}`", meaning, unit) for name, meaning, unit in result_lines(kind, words)]
    return [
        f"# `{kind.name}`: {words.get('kind', 'title')}",
        f"{words.get('kind', 'summary')} Example: "
        f"[{kind.name}.toml](../../examples/{kind.name}.toml).",
        "## Inputs",
        markdown_table(("name", "meaning", "unit and range", "default"), inputs),
        "## Results of the example",
        markdown_table(("name", "meaning", "unit"), results),
    ]


def index_page():
    rows = [
        (
            f"[`{name}`]({name}.md)",
            *(Words(language, name).get("kind", "title") for language in ("en", "uk", "ru")),
        )
        for name in KINDS
    ]
    return [
        "# Kinds of calculation",
        "`drivewright describe KIND --lang uk` prints the same pages in Ukrainian or Russian. "
        "[task.schema.json](task.schema.json) is their JSON Schema; "
        "[tables.md](tables.md) lists their tables.",
        markdown_table(("kind", "English", "українська", "русский"), rows),
    ]


def tables_page():
    titles = {
        key: entry[0]
        for name in vocabulary.files()
        for key, entry in vocabulary.load(name).get("tables", {}).items()
    }
    by_status = defaultdict(list)
    for name in sorted(
        path.relative_to(DATA).with_suffix("").as_posix() for path in DATA.rglob("*.csv")
    ):
        lines = (DATA / f"{name}.csv").read_text(encoding="utf-8").splitlines()
        notes = [
            line[1:].strip()
            for line in lines
            if line.startswith("#") and not line.startswith(("# source:", "# status:"))
        ]
        link = f"[{titles[name]}](../../src/drivewright/catalogs/data/{name}.csv)"
        by_status[table(name).source.status].append((link, " ".join(notes)))
    page = [
        "# Tables and how far they are confirmed",
        "The note names the table and the source of every figure that it reads.",
    ]
    for status, meaning in STATUSES.items():
        if by_status[status]:
            page += [
                f"## {meaning}",
                markdown_table(("table", "what its file says"), by_status[status]),
            ]
    return page


def schema():
    lines = []
    for name in KINDS:
        model = model_schema(load_kind(name).model, Words("en", name))
        model["properties"] = {
            "kind": {"const": name},
            "document": {"type": "object"},
            "lines": {"type": "array"},
        } | model["properties"]
        model["required"].insert(0, "kind")
        lines.append(json.dumps(model, ensure_ascii=False))
    return (
        '{"$schema": "https://json-schema.org/draft/2020-12/schema", "oneOf": [\n'
        + ",\n".join(lines)
        + "\n]}\n"
    )


def generated_files():
    pages = {"README": index_page(), "tables": tables_page()} | {
        name: kind_page(load_kind(name)) for name in KINDS
    }
    files = {
        f"docs/reference/{name}.md": "\n\n".join([NOTICE, *page]) + "\n"
        for name, page in pages.items()
    }
    files |= {
        f"examples/{name}.toml": template(load_kind(name), "en", with_optional=False)
        for name in KINDS
    }
    return files | {"docs/reference/task.schema.json": schema()}


if __name__ == "__main__":
    for name, text in generated_files().items():
        (ROOT / name).parent.mkdir(parents=True, exist_ok=True)
        (ROOT / name).write_text(text, encoding="utf-8", newline="\n")
