"""Users' files: reading them in any usual encoding, and writing ours whole or not at all."""

import codecs
import json
import os
import re
import tomllib
import unicodedata
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from drivewright.task.errors import Unreadable

TASK_BYTES = 1_000_000
DEEPEST = 32
# tomllib takes quadratic time over a long dotted key, so one is refused before it is parsed.
_DEEP_KEY = re.compile(
    rf"""(?m)(?:^[ \t]*+\[*+|[{{,])(?: *+(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+') *+\.){{{DEEPEST}}}"""
)


def read_bytes(path: Path, most: int) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(most + 1)
    except FileNotFoundError:
        raise Unreadable("no_such_file", file=str(path)) from None
    except (OSError, ValueError) as error:
        raise Unreadable(
            "cannot_read", file=str(path), reason=getattr(error, "strerror", "") or ""
        ) from None
    if len(data) > most:
        raise Unreadable("file_too_large", megabytes=most // 1_000_000)
    return data


def decode(data: bytes) -> str:
    """UTF-8, UTF-16, Windows-1251 or code page 866, with any line ends."""
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encodings = ["utf-32"]
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif 5 * data.count(0) > len(data) or b"\n\0" in data or b"\0\n" in data:
        encodings = ["utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"]
    else:
        encodings = ["utf-8-sig"] if _is_damaged_utf8(data) else ["utf-8-sig", _code_page(data)]
    for encoding in encodings:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            text = re.sub("[\u00a0\u2009\u202f]", " ", text)  # pasted from Word or a web page
            return unicodedata.normalize(
                "NFC", re.sub(r"\r\n?", "\n", text).lstrip("\ufeff").rstrip("\x1a")
            )
    raise Unreadable("not_text_file")


def _code_page(data: bytes) -> str:
    """Excel's "CSV (MS-DOS)" is in 866. The right page gives more Cyrillic words."""

    def letters_in_words(encoding: str) -> int:
        text = data[:200_000].decode(encoding, "replace")
        return sum(map(len, re.findall("[А-я]{3,}", text)))

    return max(("cp1251", "cp866"), key=letters_in_words)


def _is_damaged_utf8(data: bytes) -> bool:
    """Read as Windows-1251, UTF-8 with a stray byte would turn to nonsense in silence."""
    text = data[:200_000].decode("utf-8", "replace")
    stray = text.count("\ufffd")
    return len(re.findall("[^\x00-\x7f]", text)) - stray > 3 * stray


def parse_table(text: str) -> dict[str, Any]:
    """The content of a TOML or JSON file."""
    try:
        if text.lstrip().startswith("{"):
            table = json.loads(text, object_pairs_hook=_without_repeats)
        else:
            table = _parse_toml(text)
    except json.JSONDecodeError as error:
        raise Unreadable("bad_json", line=error.lineno) from None
    except RecursionError:
        raise Unreadable("too_deep", most=DEEPEST) from None
    except ValueError:  # an integer of thousands of digits
        raise Unreadable("too_extreme") from None
    check_size(table)
    return dict(table)


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    table: dict[str, Any] = {}
    for key, value in pairs:
        if key in table:
            raise Unreadable("key_twice", key=key)
        table[key] = value
    return table


def _parse_toml(text: str) -> dict[str, object]:
    if _DEEP_KEY.search(text):
        raise Unreadable("too_deep", most=DEEPEST)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        lines = text.rstrip("\n").split("\n")
        place = re.search(r"line (\d+)", str(error))
        number = min(int(place[1]), len(lines)) if place else len(lines)
        line = lines[number - 1].strip()[:120]
        if re.search("overwrite|twice|redefine", str(error)):
            raise Unreadable("line_twice", line=number, text=line) from None
        key, equals, value = (part.strip() for part in line.partition("#")[0].partition("="))
        mended = ""
        if equals and key and value and not value.startswith(("[", "{")):
            mended = _quoted(key, value)
        if mended and mended != line:
            raise Unreadable("line_needs_quotes", line=number, text=line, mended=mended) from None
        raise Unreadable("bad_toml", line=number, text=line) from None


def _quoted(key: str, value: str) -> str:
    """A line with the quotes that TOML needs: around a value with a unit or a comma, or a Cyrillic
    key.
    """
    if not re.fullmatch(r"""[A-Za-z0-9_.-]+|["'].*""", key):
        key = f'"{key}"'
    if value.lower() in ("true", "false"):
        return f"{key} = {value.lower()}"
    return f"{key} = {json.dumps(value.strip('«»“”„‘’' + chr(34)), ensure_ascii=False)}"


def check_size(table: Any) -> None:
    """Refuse nesting past the limit, which also catches a mapping that holds itself."""
    level = [table]
    for _ in range(DEEPEST + 1):
        inner = [item.values() if isinstance(item, Mapping) else item for item in level]
        level = list(
            {
                id(x): x for items in inner for x in items if isinstance(x, Mapping | list | tuple)
            }.values()
        )
        if not level:
            return
    raise Unreadable("too_deep", most=DEEPEST)


def write_whole(path: Path, data: bytes, inputs: Iterable[Path] = ()) -> None:
    """Write through a temporary file, so that a failure leaves the old file as it was."""
    temporary = path.parent / f".drivewright-{os.getpid()}-{id(data):x}.tmp"
    try:
        if path.exists():
            if any(source.exists() and path.samefile(source) for source in inputs):
                raise Unreadable("over_input", file=str(path))
            if _open_in_office(path) or not os.access(path, os.W_OK):
                raise Unreadable("file_in_use", file=str(path))
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            temporary.write_bytes(data)
            temporary.replace(path)
        finally:
            temporary.unlink(missing_ok=True)
    except PermissionError:
        raise Unreadable("file_in_use", file=str(path)) from None
    except (OSError, ValueError) as error:
        raise Unreadable(
            "cannot_write", file=str(path), reason=getattr(error, "strerror", "") or ""
        ) from None


def _open_in_office(path: Path) -> bool:
    """Windows refuses to replace an open file; elsewhere only the editor's lock file tells."""
    locks = (f".~lock.{path.name}#", *(f"~${path.name[cut:]}" for cut in range(3)))
    return os.name != "nt" and any(path.with_name(lock).exists() for lock in locks)
