"""The steels of a pair, told once and with their reason."""

from collections.abc import Iterator

from drivewright.sheet import Message, Sheet, option


def steels(pair: Sheet) -> Iterator[Message]:
    names = [f"{gear}_{what}" for gear in ("pinion", "wheel") for what in ("material", "treatment")]
    words = {name: pair.get(name) or pair.pins.get(name) for name in names}
    pinion, wheel = pair.get("pinion_hardness"), pair.get("wheel_hardness")
    if not (pinion and wheel and all(words.values())):
        return
    arguments: dict[str, object] = {name: option(str(word)) for name, word in words.items()}
    yield Message("steels", arguments | {"pinion": pinion, "wheel": wheel}, vocabulary="voice")
    is_one_scale = pinion.symbol[:3] == wheel.symbol[:3]
    if is_one_scale and pinion.si > wheel.si:
        yield Message("harder_pinion", vocabulary="voice")
