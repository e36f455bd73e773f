"""The keyword arguments of each job. The library checks their types and ranges."""

from __future__ import annotations

import numbers
import os
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any, Literal, TypedDict

import numpy as np

from ._errors import BadInputError

Progress = bool | Callable[[str, str], object] | None
"""Whether to show progress (None: in a notebook or terminal), or a function of stage and detail."""

Balance = Literal["auto", "none", "pagerank", "stationary", "degrees"]


class ReadOptions(TypedDict, total=False):
    src_col: Hashable
    dst_col: Hashable
    weight_col: Hashable
    undirected: bool
    seed: int
    progress: Progress


class RankOptions(ReadOptions, total=False):
    damping: float


class WalkOptions(ReadOptions, total=False):
    rates: bool
    tolerance: float
    floor: float
    damping: float


class BalanceOptions(RankOptions, total=False):
    balance: Balance
    cycles: Literal["alternating", "any"]


class MethodOptions(BalanceOptions, total=False):
    method: Literal["guided", "toggle", "colour"]
    effort: Literal["fast", "normal", "high"]


class CompareOptions(RankOptions, total=False):
    balance: Balance
    answers: str | Iterable[str]


class SparsifyOptions(MethodOptions, total=False):
    compare: bool
    answers: str | Iterable[str]
    with_factor: bool
    epsilon: float
    keep: float
    max_arcs: int
    checkpoint_dir: str | os.PathLike[str]


COLUMNS = ("src_col", "dst_col", "weight_col")


def checked(job: str, allowed: type, given: Mapping[str, object], **named: object) -> dict[str, Any]:
    """The arguments that are not None. Those that are not named must be keys of the allowed TypedDict."""
    for name in given.keys() - allowed.__optional_keys__:  # type: ignore[attr-defined]
        raise TypeError(f"{job}() got an unexpected keyword argument {name!r}")
    progress = given.get("progress")
    if not (progress is None or isinstance(progress, bool) or callable(progress)):
        raise BadInputError(f"progress must be True, False or a function, but is {progress!r}.")
    answers = given.get("answers")
    if isinstance(answers, Iterable) and not isinstance(answers, str):
        named["answers"] = ",".join(map(str, answers))
    return {name: value for name, value in {**given, **named}.items() if value is not None}


def plain(value: object) -> object:
    """What JSON holds for a value of none of its own types. No option takes a list of text."""
    if isinstance(value, np.bool_ | np.integer):
        return value.item()
    if isinstance(value, numbers.Real):
        return float(value)
    return os.fsdecode(value) if isinstance(value, os.PathLike) else [repr(value)]


def real(name: str, value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real) or not np.isfinite(float(value)):
        raise BadInputError(f"{name} must be a finite number, but is {value!r}.")
    return float(value)


def is_integer(value: object) -> bool:
    return isinstance(value, int | np.integer) and not isinstance(value, bool)


def column_positions(names: list[Any], options: Mapping[str, Any]) -> dict[str, str]:
    """The columns that the options name, as the library counts them: from 1."""
    positions = {}
    for option in COLUMNS:
        name = options.get(option)
        if name is None:
            continue
        if names.count(name) == 1:
            positions[option] = str(names.index(name) + 1)
        elif option == "weight_col" and name == "none":
            positions[option] = "none"
        else:
            problem = "names several columns" if name in names else "is no column"
            raise BadInputError(f"{option}={name!r} {problem} among {names}.")
    return positions
