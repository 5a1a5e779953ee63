"""Which of the given inputs a run has read."""

from collections.abc import ItemsView, Iterator, ValuesView
from typing import Any


class WatchedGiven(dict[str, Any]):
    """Asking whether an input was given does not read it. Going through them all reads all."""

    def __init__(self, given: dict[str, Any]) -> None:
        super().__init__(given)
        self.unread = set(given)

    def __getitem__(self, name: str) -> Any:
        self.unread.discard(name)
        return super().__getitem__(name)

    def get(self, name: str, default: Any = None) -> Any:
        self.unread.discard(name)
        return super().get(name, default)

    def __iter__(self) -> Iterator[str]:
        """With this overridden, `**given` goes through `__getitem__`."""
        return super().__iter__()

    def items(self) -> ItemsView[str, Any]:  # type: ignore[override]
        self.unread.clear()
        return super().items()

    def values(self) -> ValuesView[Any]:  # type: ignore[override]
        self.unread.clear()
        return super().values()

    def plain(self) -> dict[str, Any]:
        return dict(super().items())
