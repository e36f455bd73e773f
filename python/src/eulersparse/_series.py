"""Answers with several numbers for each vertex, in the same kind of object as the graph."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._columnar import library_of
from ._graphs import MatrixGraph, NetworkXGraph, positions
from ._local import Table
from ._results import Report


class Modes(NamedTuple):
    """Eigenvalues, from the trivial ones outwards, and their eigenvectors."""

    eigenvalues: NDArray[Any]
    """Complex if any is."""
    timescales: NDArray[np.float64]
    """The time in which each mode shrinks by a factor of e; infinite if it never does."""
    vectors: Any
    """A table of id, mode, real and imaginary. A matrix gets an array with a column for each mode, and
    NetworkX a dict by vertex and mode; their entries are complex if any eigenvalue is."""


def modes_of(report: Report, vectors: Any) -> Modes:
    values = np.array([complex(one["real"], one["imaginary"]) for one in report.eigenvalues])
    times = [np.inf if one["timescale"] is None else one["timescale"] for one in report.eigenvalues]
    return Modes(values if values.imag.any() else values.real, np.array(times, dtype=np.float64), vectors)


def by_mode(table: Table) -> Any:
    _, modes, real, imaginary = table.columns
    labels = range(int(modes.max()) + 1)
    if isinstance(table.graph, MatrixGraph | NetworkXGraph):
        return by_label(table, real + 1j * imaginary if imaginary.any() else real, labels)
    first, second = by_label(table, real, labels), by_label(table, imaginary, labels)
    if library := library_of(first):
        return library.table([*library.columns(first), library.columns(second)[2]], table.names)
    return first.assign(imaginary=second["real"])


def by_label(table: Table, values: Any, labels: Sequence[Any]) -> Any:
    """A table of vertex and label, from rows of id and label. A matrix gets a column for each label."""
    vertices, own = table.columns[:2]
    distinct, first = np.unique(labels, return_index=True)
    places = np.searchsorted(distinct, own)
    if isinstance(table.graph, MatrixGraph):
        dense = np.zeros((len(table.graph.vertices), len(distinct)), dtype=values.dtype)
        dense[vertices, places] = values
        return dense[:, np.searchsorted(distinct, labels)]
    order = np.lexsort((vertices, places))
    groups = [labels[place] for place in first.tolist()]
    return table.graph.table(
        vertices[order], positions(places[order]), values[order], table.names[:3], groups
    )


def unstacked(table: Table) -> list[Any]:
    """Values per vertex for each of several results, in which a vertex has its rows in their order."""
    vertices, values = table.columns
    order = np.argsort(vertices, kind="stable")
    distinct = positions(np.unique(vertices))
    columns = values[order].reshape(len(distinct), -1).T
    return [table.graph.per_vertex(distinct, np.ascontiguousarray(one), table.names[-1]) for one in columns]
