"""The keyword arguments of each job. Their types are checked here, and their ranges by the library."""

from __future__ import annotations

import numbers
import os
from collections.abc import Callable, Hashable, Mapping
from typing import Any, Literal, TypedDict

import numpy as np

from ._errors import BadInputError

Progress = bool | Callable[[str, str], object] | None
"""Whether to show progress (None: in a notebook or terminal), or a function of stage and detail."""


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
    damping: float


class BalanceOptions(RankOptions, total=False):
    balance: Literal["auto", "none", "pagerank", "stationary"]
    cycles: Literal["alternating", "any"]


class MethodOptions(BalanceOptions, total=False):
    method: Literal["guided", "toggle", "colour"]
    effort: Literal["fast", "normal", "high"]


class SparsifyOptions(MethodOptions, total=False):
    epsilon: float
    keep: float
    max_arcs: int
    checkpoint_dir: str | os.PathLike[str]


COLUMNS = ("src_col", "dst_col", "weight_col")
_REALS = {"epsilon", "keep", "damping", "tolerance"}
_INTEGERS = {"max_arcs": 63, "seed": 63, "vertices": 31, "degree": 31, "top": 31}
_SWITCHES = {"undirected", "rates", "transpose"}
_TEXTS = {"balance", "cycles", "method", "effort", "family", "checkpoint_dir"}


def checked(job: str, allowed: type, given: Mapping[str, object], **named: object) -> dict[str, Any]:
    """The arguments that are not None, as plain Python values."""
    for name in given.keys() - allowed.__optional_keys__:  # type: ignore[attr-defined]
        raise TypeError(f"{job}() got an unexpected keyword argument {name!r}")
    return {name: plain(name, value) for name, value in {**given, **named}.items() if value is not None}


def plain(name: str, value: object) -> object:
    if name in _REALS:
        return real(name, value)
    if name in _INTEGERS:
        if not is_integer(value):
            raise BadInputError(f"{name} must be an integer, but is {value!r}.")
        number: int = int(value)  # type: ignore[call-overload]
        if abs(number) >= 1 << _INTEGERS[name]:
            raise BadInputError(f"{name} must be below 2**{_INTEGERS[name]} in size, but is {value}.")
        return number
    if name in _SWITCHES:
        if not isinstance(value, bool | np.bool_):
            raise BadInputError(f"{name} must be True or False, but is {value!r}.")
        return bool(value)
    if name in _TEXTS:
        text = os.fspath(value) if isinstance(value, os.PathLike) else value
        if not isinstance(text, str):
            raise BadInputError(f"{name} must be a string, but is {value!r}.")
        return text
    if name == "progress" and not (isinstance(value, bool) or callable(value)):
        raise BadInputError(f"progress must be True, False or a function, but is {value!r}.")
    return value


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
