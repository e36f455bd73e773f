"""The lists that go with a question, from whatever Python holds them in."""

from __future__ import annotations

import sys
from collections.abc import Hashable, Iterable, Mapping, Set
from typing import Any

import numpy as np

from ._columnar import library_of, listed_ids
from ._errors import BadInputError
from ._graphs import is_instance
from ._options import is_integer, real
from ._running import Listed
from ._spark import is_spark


def one_id(source: Any, instead: str) -> Listed:
    """The list of a single source. Several belong in the argument called ``instead``."""
    if not isinstance(source, Hashable) or isinstance(source, range) or is_spark(source):
        raise BadInputError(f"source must be one id, so pass several as {instead}.")
    return Listed([source])


def weighted(edges: Any, given: Any, name: str) -> Any:
    """A list of a graph's ids that may have weights. On Spark, a DataFrame goes as it is."""
    if is_spark(given) and is_spark(edges):
        return given
    size, library = matrix_size_of(edges), library_of(given)
    if is_instance(given, "pandas", "Series") and only_counts_rows(given) and given.dtype.kind != "f":
        raise BadInputError(f"{name} is a Series, so pass its tolist() for ids or its to_dict() for weights.")
    if is_by_id(given) or (library and len(library.names(given)) == 2):
        return value_list(given, name, size)
    ids = id_list(given, name)
    if len(ids) != size or isinstance(given, Set | range):
        return Listed(ids)
    if all(map(is_integer, ids)):
        raise BadInputError(f"{name} could hold ids or a weight for each vertex, so pass a set or floats.")
    return value_list(ids, name, size)


def is_by_id(given: Any) -> bool:
    return isinstance(given, Mapping) or is_instance(given, "pandas", "Series")


def only_counts_rows(labelled: Any) -> bool:
    """Whether the index of a pandas object is the default one, which need not mean ids."""
    return is_instance(labelled.index, "pandas", "RangeIndex") and labelled.index.name is None


def matrix_size_of(edges: Any) -> int | None:
    sparse = sys.modules.get("scipy.sparse")
    is_matrix = isinstance(edges, np.ndarray) or (sparse is not None and sparse.issparse(edges))
    return int(edges.shape[0]) if is_matrix and edges.ndim == 2 else None


def pair_list(pairs: Any, name: str) -> Listed:
    if is_instance(pairs, "pandas", "DataFrame"):
        if pairs.index.nlevels > 1 and None not in pairs.index.names:
            raise BadInputError(
                f"{name} has a MultiIndex, so pass {name}.index or {name}.reset_index(drop=True)."
            )
        pairs = pairs.itertuples(index=False, name=None)
    elif library := library_of(pairs):
        pairs = library.rows(pairs)
    rows = [id_list(pair, f"Each of the {name}") for pair in id_list(pairs, name)]
    if odd := [row for row in rows if len(row) != 2]:
        raise BadInputError(f"Each of the {name} must hold two ids, but one is {odd[0]}.")
    return Listed([row[0] for row in rows], partners=[row[1] for row in rows])


def value_list(given: Any, name: str, matrix_size: int | None) -> Listed:
    if is_by_id(given):
        entries = list(given.items())
    elif (library := library_of(given)) and len(library.names(given)) == 2:
        entries = library.rows(given)
    elif matrix_size is not None and np.shape(given) == (matrix_size,):
        entries = list(enumerate(np.asarray(given).tolist()))
    else:
        raise BadInputError(f"{name} must be a dict or Series by id or, for a matrix, a vector of its size.")
    ids = id_list([vertex for vertex, _ in entries], name)
    return Listed(ids, values=[real(f"{name}[{vertex!r}]", value) for vertex, value in entries])


def group_map(rows: Iterable[tuple[Any, Any]]) -> dict[Any, Any]:
    groups: dict[Any, Any] = {}
    for target, group in rows:
        if group is None:
            raise BadInputError(f"targets: {target!r} has no group.")
        if groups.setdefault(target, group) != group:
            raise BadInputError(f"targets: {target!r} is in two groups, {groups[target]!r} and {group!r}.")
    return groups


def id_list(listed: Any, argument: str) -> list[Any]:
    if is_spark(listed):
        raise BadInputError(f"{argument} may be a Spark DataFrame only if the graph is one.")
    listed = listed_ids(listed, argument)
    single = isinstance(listed, str | bytes | bytearray) or not isinstance(listed, Iterable)
    if single or isinstance(listed, Mapping) or is_instance(listed, "pandas", "DataFrame"):
        raise BadInputError(f"{argument} must be a list, but is of type {type(listed).__name__}.")
    ids = listed.tolist() if isinstance(listed, np.ndarray) and listed.dtype.kind in "biufU" else list(listed)
    if not ids:
        raise BadInputError(f"{argument} must not be empty.")
    return ids
