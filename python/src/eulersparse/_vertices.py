"""Python's vertex ids, of any hashable type, as the integers or texts that the library indexes."""

from __future__ import annotations

import numbers
from collections.abc import Hashable, Iterable, Mapping, Sequence
from datetime import datetime, timedelta, timezone
from decimal import Decimal
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import BadInputError
from ._options import is_integer

Positions = NDArray[np.int32]
Values = NDArray[np.float64]

_EPOCH = datetime(1970, 1, 1)


class Vertices:
    """A list of distinct ids. Arcs and results refer to its positions, and an alias finds one too."""

    def __init__(
        self, labels: Sequence[Hashable] | NDArray[np.int64], aliases: Mapping[Hashable, int] | None = None
    ) -> None:
        self._labels = labels
        self._aliases = aliases or {}

    def __len__(self) -> int:
        return len(self._labels)

    @cached_property
    def labels(self) -> list[Any]:
        return self._labels.tolist() if isinstance(self._labels, np.ndarray) else list(self._labels)

    @cached_property
    def names(self) -> NDArray[np.int64] | list[str]:
        """What a file with these ids would hold, so that both give the same sparsifier."""
        if isinstance(self._labels, np.ndarray):
            return self._labels
        if all(is_integer(label) and -(2**63) <= label < 2**63 for label in self.labels):
            return np.array(self.labels, dtype=np.int64)
        texts = [text_of(label, position) for position, label in enumerate(self.labels)]
        if "" in texts or len(set(texts)) < len(texts):
            texts = [
                f"{text} ({type(label).__name__})" for text, label in zip(texts, self.labels, strict=True)
            ]
        if len(set(texts)) < len(texts):
            texts = [f"{text} #{position}" for position, text in enumerate(texts)]
        return texts

    @cached_property
    def _positions(self) -> dict[Hashable, int]:
        return {**self._aliases, **{key_of(label): position for position, label in enumerate(self.labels)}}

    def find(self, labels: Iterable[Any], argument: str) -> Positions:
        positions = []
        for label in labels:
            try:
                positions.append(self._positions[key_of(label)])
            except (KeyError, TypeError):
                raise BadInputError(f"{argument}: {label!r} is not a vertex of the graph.") from None
        return np.array(positions, dtype=np.int32)

    def extended(self, other: Vertices) -> Vertices:
        """These vertices, and after them those that only the other list has."""
        more = [label for label in other.labels if key_of(label) not in self._positions]
        return Vertices([*self.labels, *more], self._aliases) if more else self


def key_of(label: Any) -> Any:
    """An id in a form that equals its equals. Python's own times do not, around a change of the clocks."""
    if not isinstance(label, datetime | np.datetime64):
        return label
    if isinstance(label, np.datetime64):
        micros = label.astype("datetime64[us]")
        return time_at(int(micros.astype(np.int64)) * 1000 + int((label - micros) / np.timedelta64(1, "ns")))
    clock = datetime.combine(label.date(), label.time())
    offset, nanos = label.utcoffset(), getattr(label, "nanosecond", 0)
    time = clock if offset is None else (clock - offset).replace(tzinfo=timezone.utc)
    return (time, nanos) if nanos else time


def time_at(nanos: int, in_utc: bool = False) -> Hashable:
    """The key of a time, from its nanoseconds since 1970."""
    time = (_EPOCH + timedelta(microseconds=nanos // 1000)).replace(tzinfo=timezone.utc if in_utc else None)
    return (time, nanos % 1000) if nanos % 1000 else time


def text_of(label: object, position: int = 0) -> str:
    """The text of an id. As in a table, a whole float or decimal is the integer."""
    if isinstance(label, Decimal) and label.is_finite():
        return str(int(label)) if label == label.to_integral_value() else format(label, "f")
    if isinstance(label, numbers.Real) and not isinstance(label, numbers.Rational):
        return str(int(float(label))) if float(label).is_integer() else str(label)
    text = str(label)
    # An address differs from run to run, and the sparsifier would follow it.
    return f"#{position}" if " at 0x" in text and not isinstance(label, str) else text
