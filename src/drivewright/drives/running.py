"""Calling the elements of a drive as whole kinds."""

from collections.abc import Hashable, Mapping
from typing import cast

from drivewright.sheet import Calculated, Inputs, Kind, Overrides, Refusal, Value
from drivewright.sheet.kind import Design, Model


class ElementRunner:
    """Runs an element once for each set of inputs. The designs of one search share a runner."""

    def __init__(self) -> None:
        self._done: dict[Hashable, Calculated[object] | Refusal] = {}
        # Figures worked out so far: a measure of time that is the same on every machine.
        self.effort = 0

    def run(
        self,
        kind: Kind[Model, Design],
        own: Mapping[str, object],
        pins: Mapping[str, object],
        overrides: Overrides,
    ) -> Calculated[Design]:
        """The user's `pins` replace the drive's `own` inputs. Do not write on the shared sheet."""
        given = {name: value for name, value in {**own, **pins}.items() if value is not None}
        key = (kind, overrides, _frozen(given))
        if (outcome := self._done.get(key)) is None:
            try:
                outcome = kind(_fitting(kind.model, given, pins), overrides)
                self.effort += sum(len(part.results) for _, part in outcome.sheet.walk())
            except Refusal as refusal:
                outcome = refusal.with_traceback(None)
            self._done[key] = outcome
        if isinstance(outcome, Refusal):
            raise outcome.within()
        return cast("Calculated[Design]", outcome)

    def forget(self) -> None:
        self._done.clear()


def _frozen(value: object) -> Hashable:
    if isinstance(value, Value):
        return (value.si,)
    if isinstance(value, Inputs):
        return value
    if isinstance(value, dict):
        return tuple((name, _frozen(item)) for name, item in value.items())
    return tuple(map(_frozen, value)) if isinstance(value, list | tuple) else value


def _fitting(model: type[Model], given: Mapping[str, object], pins: Mapping[str, object]) -> Model:
    """A pin that a word rules out is refused; one of the drive's own inputs is just left out."""
    kept = dict(given)
    for field in model.misfits(kept):
        if field.name in pins:
            words = [
                f"{word} = {kept.get(word, model.fields[word].default)}" for word in field.when
            ]
            raise Refusal(field.name, "not_with", inputs=words)
        if field.name not in kept:
            raise Refusal(field.name, "is_missing")
        del kept[field.name]
    return model(**kept)
