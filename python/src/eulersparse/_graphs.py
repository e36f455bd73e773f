"""Graphs that live in this process, as arrays for the library and back as the kind that came in."""

from __future__ import annotations

import sys
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import BadInputError, warn
from ._options import COLUMNS
from ._vertices import Positions, Values, Vertices

# What the library takes for rounding between an arc and its reverse: relative to the arc, and to the
# heaviest arc.
_ROUNDING, _NOISE = 1e-5, 1e-14


class LocalGraph(ABC):
    """Arcs as positions in a list of vertices."""

    description: str
    vertices: Vertices
    src: Positions
    dst: Positions
    weight: Values
    declared = True
    """Whether a vertex without arcs counts."""
    undirected = False

    @abstractmethod
    def arcs(self, src: Positions, dst: Positions, values: Values, name: str | None = None) -> Any:
        """A graph of the input's kind. The values are its weights, unless they have another name."""

    def check_holds_factors(self) -> None:
        """Refuses, before any work, if a result of this kind has no place for ``factor``."""
        if "factor" in self.names():
            raise BadInputError(
                "The result would have two columns called factor, so rename that of the input."
            )

    def names(self) -> Sequence[Any]:
        """The names of the columns or attributes that ``arcs`` writes."""
        return ()

    @abstractmethod
    def with_factors(self, graph: Any, src: Positions, dst: Positions, factors: Values) -> Any:
        """What ``arcs`` made of these ends, with a ``factor`` for each arc."""

    @abstractmethod
    def per_vertex(self, vertices: Positions, values: Values, name: str) -> Any:
        """One number for each vertex."""

    @abstractmethod
    def classes(self, vertices: Positions, classes: Positions) -> Any:
        """For each vertex, the vertex that names its class; -1 stands for none."""

    @abstractmethod
    def table(
        self,
        rows: Positions,
        columns: Positions,
        values: Values,
        names: Sequence[str],
        groups: Sequence[Any] | None = None,
    ) -> Any:
        """Numbers for some pairs of a vertex and another vertex, or one of the groups."""

    @abstractmethod
    def per_pair(self, src: Positions, dst: Positions, values: Values, name: str) -> Any:
        """One number for each of the pairs that the caller listed."""

    def options_of_sparsifier(self, sparsifier: Any, options: Mapping[str, Any]) -> Mapping[str, Any]:
        """How to read a graph that ``arcs`` may have made."""
        return {name: value for name, value in options.items() if (name, value) != ("weight_col", "none")}


def checked_weights(raw: Any, what: str, place: Callable[[int], str]) -> Values:
    """The weights as floats, all finite and not negative."""
    array = np.asarray(raw)
    try:
        if array.dtype.kind not in "biufO" or array.ndim != 1:
            raise TypeError
        weights = np.ascontiguousarray(array, dtype=np.float64)
    except (TypeError, ValueError, OverflowError):
        raise BadInputError(f"{what} must hold real numbers, which are the weights.") from None
    bad = np.flatnonzero(~(np.isfinite(weights) & (weights >= 0)))
    if bad.size:
        raise BadInputError(
            f"{place(int(bad[0]))} has the weight {array[bad[0]]},"
            " but weights must be finite and not negative."
        )
    return weights


def positions(array: Any) -> Positions:
    return np.ascontiguousarray(array, dtype=np.int32)


def _refuse_columns(options: Mapping[str, Any], names: Sequence[str], kind: str) -> None:
    for name in names:
        if name in options:
            raise BadInputError(f"{name} names a column of a DataFrame, but the graph is {kind}.")


def _without_generator_diagonal(rows: Any, columns: Any, entries: Any, argument: str) -> tuple[Any, Any, Any]:
    """The generator of a continuous-time chain has minus each row's sum on its diagonal, which is no arc."""
    if entries.dtype.kind not in "if" or not (diagonal := (rows == columns) & (entries < 0)).any():
        return rows, columns, entries
    sums, sizes = np.bincount(rows, entries), np.bincount(rows, np.abs(entries))
    # Wide enough for entries in single precision.
    if (uneven := np.flatnonzero(np.abs(sums) > 1e-6 * sizes)).size:
        raise BadInputError(
            f"{argument} has a negative diagonal like a generator matrix,"
            f" but its row {uneven[0]} sums to {sums[uneven[0]]:.6g}, not to 0."
        )
    return rows[~diagonal], columns[~diagonal], entries[~diagonal]


class MatrixGraph(LocalGraph):
    """A NumPy or SciPy matrix, whose entry [u, v] is the weight of the arc from u to v."""

    description = "a matrix"

    def __init__(self, matrix: Any, argument: str, options: Mapping[str, Any]) -> None:
        unweighted = options.get("weight_col") == "none"
        _refuse_columns(options, COLUMNS[:2] if unweighted else COLUMNS, "a matrix")
        if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
            raise BadInputError(
                f"{argument} must be a square matrix, but has the shape {matrix.shape}"
                " (a list of arcs goes in a DataFrame)."
            )
        if isinstance(matrix, np.ma.MaskedArray):
            raise BadInputError(f"{argument} is a masked array, so pass {argument}.filled(0).")
        self._matrix = matrix
        self.vertices = Vertices(np.arange(matrix.shape[0], dtype=np.int64))
        if isinstance(matrix, np.ndarray):
            rows, columns = np.nonzero(matrix)
            entries = np.asarray(matrix)[rows, columns]
        else:
            coo = matrix.tocoo(copy=True)
            # Duplicates make one entry: True and True is True, and 3 and -1 is no negative weight.
            if unweighted or coo.dtype == bool or (coo.dtype.kind in "if" and (coo.data < 0).any()):
                coo.sum_duplicates()
            rows, columns, entries = coo.row, coo.col, coo.data
        if options.get("rates") and not unweighted:
            rows, columns, entries = _without_generator_diagonal(rows, columns, entries, argument)
        self.src, self.dst = positions(rows), positions(columns)
        self.weight = checked_weights(
            entries != 0 if unweighted else entries,
            argument,
            lambda arc: f"{argument}[{self.src[arc]}, {self.dst[arc]}]",
        )
        self._mirror = options.get("undirected", False) and self._lists_edges_twice(argument)

    def _lists_edges_twice(self, argument: str) -> bool:
        """Whether each edge stands in both triangles. The library returns it once."""
        arcs, size = self.weight > 0, len(self.vertices)
        keys, entry = np.unique(self.src[arcs].astype(np.int64) * size + self.dst[arcs], return_inverse=True)
        weight, turned = np.bincount(entry, self.weight[arcs]), keys % size * size + keys // size
        place = np.searchsorted(keys, turned).clip(max=len(keys) - 1)
        reverse = np.where(keys[place] == turned, weight[place], 0)
        unmatched = weight - reverse > _ROUNDING * weight + _NOISE * weight.max(initial=0)
        if unmatched.any() and ((reverse > 0) & (keys != turned)).any():
            at = int(np.argmax(unmatched))
            u, v = divmod(int(keys[at]), size)
            warn(
                [
                    f"{argument} is not symmetric: [{u}, {v}] is {weight[at]:.7g} and [{v}, {u}] is"
                    f" {reverse[at]:.7g}. So each edge weighs the sum of its two entries;"
                    f" for their mean, pass ({argument} + {argument}.T) / 2."
                ]
            )
        return bool(not unmatched.any() or reverse.all())

    def arcs(self, src: Positions, dst: Positions, values: Values, name: str | None = None) -> Any:
        if self._mirror:
            off = src != dst
            src, dst = np.concatenate([src, dst[off]]), np.concatenate([dst, src[off]])
            values = np.concatenate([values, values[off]])
        return self._like_input(src, dst, values, len(self.vertices))

    def check_holds_factors(self) -> None:
        raise BadInputError(
            "A matrix has no place for with_factor, so divide the result by the input instead."
        )

    def with_factors(self, graph: Any, src: Positions, dst: Positions, factors: Values) -> Any:
        self.check_holds_factors()

    def _like_input(self, rows: NDArray[Any], columns: NDArray[Any], values: Values, width: int) -> Any:
        shape = len(self.vertices), width
        if isinstance(self._matrix, np.ndarray):
            dense = np.zeros(shape)
            dense[rows, columns] = values
            return dense.view(np.matrix) if isinstance(self._matrix, np.matrix) else dense
        from scipy import sparse

        return type(self._matrix)(sparse.coo_matrix((values, (rows, columns)), shape=shape))

    def per_vertex(self, vertices: Positions, values: Values, name: str) -> Any:
        column = np.zeros(len(self.vertices))
        column[vertices] = values
        return column

    def classes(self, vertices: Positions, classes: Positions) -> Any:
        return classes[np.argsort(vertices)].astype(np.int64)

    def table(
        self,
        rows: Positions,
        columns: Positions,
        values: Values,
        names: Sequence[str],
        groups: Sequence[Any] | None = None,
    ) -> Any:
        if groups is None:
            return self._like_input(rows, columns, values, len(self.vertices))
        return self._like_input(rows, np.asarray(groups)[columns], values, max(groups) + 1)

    def per_pair(self, src: Positions, dst: Positions, values: Values, name: str) -> Any:
        return values


class NetworkXGraph(LocalGraph):
    """Any of NetworkX's four classes. An edge without the weight attribute weighs 1."""

    description = "a NetworkX graph"

    def __init__(self, graph: Any, argument: str, options: Mapping[str, Any]) -> None:
        _refuse_columns(options, COLUMNS[:2], "a NetworkX graph")
        self._graph = graph
        self.undirected = not graph.is_directed()
        if self.undirected and options.get("undirected") is False:
            raise BadInputError(f"undirected=False needs a directed graph, such as {argument}.to_directed().")
        key = options.get("weight_col", "weight")
        self._key = "weight" if key == "none" else key
        edges = list(graph.edges(data=True))
        if key != "none" and not any(key in data for _, _, data in edges):
            _check_unweighted(edges, key, "weight_col" in options)
        self.vertices = Vertices(list(graph))
        self.src = self.vertices.find((u for u, _, _ in edges), argument)
        self.dst = self.vertices.find((v for _, v, _ in edges), argument)
        weights = np.empty(len(edges), dtype=object)
        weights[:] = [1 if key == "none" else data.get(key, 1) for _, _, data in edges]
        self.weight = checked_weights(
            weights, f"The attribute {key!r} of {argument}", lambda arc: f"The edge {edges[arc][:2]!r}"
        )

    def arcs(self, src: Positions, dst: Positions, values: Values, name: str | None = None) -> Any:
        return self._filled(type(self._graph)(), self._graph.nodes(data=True), src, dst, values, name)

    def on_vertices(
        self, kept: Positions, src: Positions, dst: Positions, values: Values, undirected: bool
    ) -> Any:
        """A graph on only some of the vertices, which may be directed where the input was not."""
        kind = self._graph.to_directed_class() if self.undirected and not undirected else type(self._graph)
        labels = self.vertices.labels
        nodes = [(labels[v], self._graph.nodes[labels[v]]) for v in np.sort(kept).tolist()]
        return self._filled(kind(), nodes, src, dst, values, None)

    def _filled(
        self, graph: Any, nodes: Any, src: Positions, dst: Positions, values: Values, name: str | None
    ) -> Any:
        graph.graph.update(self._graph.graph)
        graph.add_nodes_from(nodes)
        labels, key = self.vertices.labels, name or self._key
        graph.add_edges_from(
            (labels[u], labels[v], {key: value})
            for u, v, value in zip(src.tolist(), dst.tolist(), values.tolist(), strict=True)
        )
        return graph

    def names(self) -> Sequence[Any]:
        return [self._key]

    def with_factors(self, graph: Any, src: Positions, dst: Positions, factors: Values) -> Any:
        labels = self.vertices.labels
        for u, v, factor in zip(src.tolist(), dst.tolist(), factors.tolist(), strict=True):
            edge = graph[labels[u]][labels[v]]
            (edge[0] if graph.is_multigraph() else edge)["factor"] = factor
        return graph

    def per_vertex(self, vertices: Positions, values: Values, name: str) -> Any:
        order, labels = np.argsort(vertices), self.vertices.labels
        return {labels[v]: x for v, x in zip(vertices[order].tolist(), values[order].tolist(), strict=True)}

    def classes(self, vertices: Positions, classes: Positions) -> Any:
        labels = self.vertices.labels
        return {
            labels[v]: labels[c]
            for v, c in sorted(zip(vertices.tolist(), classes.tolist(), strict=True))
            if c >= 0
        }

    def table(
        self,
        rows: Positions,
        columns: Positions,
        values: Values,
        names: Sequence[str],
        groups: Sequence[Any] | None = None,
    ) -> Any:
        labels = self.vertices.labels
        table: dict[Any, dict[Any, float]] = {}
        for row, column, value in zip(rows.tolist(), columns.tolist(), values.tolist(), strict=True):
            table.setdefault(labels[row], {})[(groups or labels)[column]] = value
        return table

    def per_pair(self, src: Positions, dst: Positions, values: Values, name: str) -> Any:
        labels = self.vertices.labels
        return {
            (labels[u], labels[v]): x
            for u, v, x in zip(src.tolist(), dst.tolist(), values.tolist(), strict=True)
        }


def _check_unweighted(edges: list[Any], key: object, named: bool) -> None:
    others = sorted(
        {str(name) for _, _, data in edges for name, v in data.items() if isinstance(v, int | float)}
    )
    if named and edges:
        raise BadInputError(f"weight_col={key!r} is an attribute of no edge.")
    if others:
        warn(
            [
                f"No edge has a weight, so each counts as 1: weight_col can name one of {others},"
                ' and weight_col="none" confirms.'
            ]
        )


def is_instance(value: object, module: str, name: str) -> bool:
    """Tests for a class of an optional library, without importing that library."""
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], name))
