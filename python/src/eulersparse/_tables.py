"""What the tables of every library share: the choice of columns, and ids of more than one type."""

from __future__ import annotations

import json
import numbers
from collections.abc import Hashable, Mapping, Sequence
from contextlib import suppress
from datetime import date, datetime, time
from decimal import Decimal
from typing import Any
from uuid import UUID

import numpy as np

from ._errors import BadInputError, warn
from ._graphs import positions
from ._jvm import bridge
from ._options import COLUMNS
from ._running import Status, message, outcome
from ._vertices import Positions, Vertices, key_of, text_of

CLEAR = 2
"""The size of the direction of a name that means one end, as ``origin`` does."""

_SCALARS = (str, bytes, numbers.Real, Decimal, np.bool_, date, UUID)


def choose_columns(
    names: list[Any], numeric: Sequence[bool], argument: str, options: Mapping[str, Any]
) -> list[int]:
    """The places of source, target and weight (or -1). The library chooses, as for any other table."""
    call = bridge("ArrayCall")()
    chosen = {name: value for name, value in options.items() if name in COLUMNS}
    call.chooseColumns(message(chosen, names, names=[str(name) for name in names], numeric=numeric))
    status: Status = json.loads(str(call.status()))
    if "refused" in status:
        status["refused"] = f"In {argument}, {status['refused']}"
    return list(outcome(status)["columns"])


def sparsifier_options(options: Mapping[str, Any], names: Sequence[Any]) -> dict[str, Any]:
    """The options with these three columns in place of those that they name, or with none."""
    others = {name: value for name, value in options.items() if name not in COLUMNS}
    return {**others, **dict(zip(COLUMNS, names, strict=False))}


def directions(names: Sequence[Any]) -> list[int]:
    """Above 0 for each name that speaks for a source, and below for a target."""
    return [int(bridge("ArrayCall").direction(str(name))) for name in names]


def rows_of(codes: Positions, count: int) -> Positions:
    """For each code that occurs, a row that has it."""
    rows = np.zeros(count, dtype=np.int32)
    rows[codes] = np.arange(len(codes), dtype=np.int32)
    return rows


def unify(labels: list[Any], codes: Positions, argument: str) -> tuple[Vertices, Positions]:
    """Makes one vertex of a source and a target that differ in type alone, such as 1 and "1".

    ``codes`` holds the sources and then the targets, as places among the distinct ``labels``. The
    vertices come back with such codes of their own, which are the same if nothing was merged.
    """
    zoned = {label.utcoffset() is not None for label in labels if isinstance(label, datetime)}
    if len(zoned) > 1:
        raise BadInputError(f"Only some of the times in {argument} have a zone, so give one to all or none.")
    if len(set(map(type, labels))) < 2:
        return Vertices(labels), codes
    ends = np.zeros(len(labels), dtype=np.int8)
    ends[codes[: len(codes) // 2]] |= 1
    ends[codes[len(codes) // 2 :]] |= 2
    strings = {label for label in labels if isinstance(label, str)}
    groups: dict[Hashable, list[int]] = {}
    for code, label in enumerate(labels):
        groups.setdefault(_text(label, strings) if isinstance(label, _SCALARS) else code, []).append(code)
    kept = np.arange(len(labels))
    for group in groups.values():
        # A column that holds both 1 and "1" tells them apart.
        if len(group) == 2 and not ends[group[0]] & ends[group[1]]:
            kept[group] = group[0] if isinstance(labels[group[0]], str | datetime) else group[1]
    distinct, places = np.unique(kept, return_inverse=True)
    merged = [labels[code] for code in distinct.tolist()]
    _warn_of_lookalikes(merged, argument)
    if len(merged) == len(labels):
        return Vertices(labels), codes
    if strings and len(groups) == len(merged) and all(isinstance(text, str) for text in groups):
        merged = [_text(label, strings) for label in merged]
    aliases = dict(zip(map(key_of, labels), places.tolist(), strict=True))
    return Vertices(merged, aliases), positions(places[codes])


def _text(label: Any, strings: set[str]) -> str:
    if isinstance(label, bytes):
        return label.decode(errors="surrogateescape")
    if str(label) in strings:
        return str(label)
    if isinstance(label, datetime) and key_of(label) == datetime.combine(label.date(), time()):
        return str(label.date())
    return text_of(label)


def _warn_of_lookalikes(labels: Sequence[Any], argument: str) -> None:
    seen: dict[Hashable, Any] = {}
    for label in labels:
        if isinstance(label, _SCALARS):
            other = seen.setdefault(_meaning(label), label)
            if type(other) is not type(label):
                warn(
                    [
                        f"{argument} has the ids {other!r} and {label!r}, which count as two vertices."
                        " If they are one, give all ids the same type."
                    ]
                )
                return


def _meaning(label: Any) -> Hashable:
    """What a reader of text might have made of an id."""
    text = _text(label, set()).strip()
    with suppress(ArithmeticError):
        if (number := Decimal(text)).is_finite():
            return number
    with suppress(ValueError):
        return datetime.fromisoformat(text.replace("Z", "+00:00")).replace(tzinfo=None)
    return text.lower()
