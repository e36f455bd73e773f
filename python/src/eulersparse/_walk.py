"""Questions about the random walk on a graph."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from ._errors import BadInputError, EulersparseError
from ._graphs import LocalGraph, MatrixGraph, is_instance
from ._local import LocalCall, local_graph
from ._options import WalkOptions, checked, is_integer, real
from ._results import Report
from ._spark import SparkCall, is_spark
from ._vertices import Positions, Values, text_of

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Walk:
    """A graph and its factors, kept for many questions. Close it, or use it under ``with``.

    The walk leaves a vertex along an arc with a chance in proportion to its weight, and stays at a
    vertex without arcs out. With ``rates=True`` the weights are the rates of a continuous-time chain.
    Every probability and time is right to ``tolerance`` (1e-8), relative to itself. Answers stay
    usable after the walk is closed. An interrupt closes it.
    """

    report: Report
    """The work so far: ``passes``, ``factors``, ``residual`` and more."""

    def __init__(self, edges: Any, **options: Unpack[WalkOptions]) -> None:
        arguments = checked("Walk", WalkOptions, options)
        self._progress = arguments.get("progress")
        self._graph = None if is_spark(edges) else local_graph(edges, arguments)
        self._call: Any = SparkCall(edges.sparkSession) if self._graph is None else LocalCall()
        graph: Any = self._graph or edges
        try:
            self.report = Report(self._call.run("walk", arguments, graph))
        except BaseException:
            self.close()
            raise

    def stationary(self) -> Any:
        """The stationary distribution, which sums to 1 on each closed class and is 0 elsewhere."""
        if self._graph is None:
            return self._on_spark("stationary")
        vertices, _, values = self._in_process("stationary")
        return self._graph.per_vertex(vertices, values, "probability")

    def classes(self) -> Any:
        """For each vertex in a closed class, the id that names the class. An array has -1 elsewhere."""
        if self._graph is None:
            return self._on_spark("stationary").select("id", "class").dropna()
        return self._graph.classes(*self._in_process("classes")[:2])

    def hitting(self, targets: Any) -> Any:
        """The expected time to reach any target; infinite where the walk may never arrive."""
        if self._graph is None:
            return self._on_spark("hitting", targets if is_spark(targets) else _ids(targets, "targets"))
        vertices, _, values = self._in_process("hitting", _find(self._graph, targets, "targets"))
        return self._graph.per_vertex(vertices, values, "time")

    def absorption(self, targets: Any = None) -> Any:
        """The chance that each target is the first reached, as a table of vertex and target.

        ``targets`` lists ids, or maps each to its group. By default they are the closed classes.
        """
        if is_instance(targets, "pandas", "Series"):
            raise BadInputError(
                "targets is a Series, so pass its tolist() for ids or its to_dict() for groups."
            )
        graph, names = self._graph, ("id", "target", "probability")
        if not isinstance(targets, Mapping):
            if graph is not None:
                listed = () if targets is None else _find(graph, targets, "targets")
                return graph.table(*self._in_process("absorption", listed), names)
            if targets is None:
                return self._on_spark("absorption", classes=True)
            return self._on_spark("absorption", targets if is_spark(targets) else _ids(targets, "targets"))
        numbered = all(is_integer(group) for group in targets.values())
        if graph is None:
            others = [text_of(group) for group in targets.values()]
            kind = "long" if numbered else "string"
            return self._on_spark("absorption", _ids(targets.keys(), "targets"), others=others, type=kind)
        if isinstance(graph, MatrixGraph) and not (numbered and min(targets.values(), default=0) >= 0):
            raise BadInputError("The groups of targets are the columns of a matrix, so number them from 0.")
        numbers = {group: number for number, group in enumerate(dict.fromkeys(targets.values()))}
        groups = [numbers[group] for group in targets.values()]
        table = self._in_process("groups", _find(graph, targets.keys(), "targets"), groups)
        return graph.table(*table, names, list(numbers))

    def commute(self, pairs: Any) -> Any:
        """The expected time there and back, for each pair of ids."""
        if self._graph is None and is_spark(pairs):
            return self._on_spark("commute", pairs)
        if is_instance(pairs, "pandas", "DataFrame"):
            pairs = pairs.itertuples(index=False, name=None)
        rows = [_ids(pair, "Each of the pairs") for pair in _ids(pairs, "pairs")]
        if odd := [row for row in rows if len(row) != 2]:
            raise BadInputError(f"Each of the pairs must hold two ids, but one is {odd[0]}.")
        src, dst = [row[0] for row in rows], [row[1] for row in rows]
        if self._graph is None:
            return self._on_spark("commute", src, others=[text_of(end) for end in dst], type="string")
        ends = _find(self._graph, src, "pairs"), _find(self._graph, dst, "pairs")
        return self._graph.per_pair(*ends, self._in_process("commute", *ends)[2], "time")

    def solve(self, rhs: Any, *, transpose: bool = False) -> Any:
        """The x with ``(D - W) x = rhs``, or with the transpose, that sums to 0 on each closed class.

        ``rhs`` is a dict or Series by id, in which absent ids are 0; for a matrix, also an array.
        """
        flags = checked("solve", WalkOptions, {}, transpose=transpose)
        if self._graph is None and is_spark(rhs):
            return self._on_spark("solve", rhs, **flags)
        if isinstance(rhs, Mapping) or is_instance(rhs, "pandas", "Series"):
            entries = list(rhs.items())
        elif isinstance(self._graph, MatrixGraph) and np.shape(rhs) == (len(self._graph.vertices),):
            entries = list(enumerate(np.asarray(rhs).tolist()))
        else:
            raise BadInputError("rhs must be a dict or Series by id or, for a matrix, a vector of its size.")
        ids = _ids([vertex for vertex, _ in entries], "rhs")
        numbers = [real(f"rhs[{vertex!r}]", value) for vertex, value in entries]
        if self._graph is None:
            return self._on_spark("solve", ids, others=[repr(x) for x in numbers], type="double", **flags)
        vertices, _, values = self._in_process("solve", _find(self._graph, ids, "rhs"), (), numbers, **flags)
        return self._graph.per_vertex(vertices, values, "value")

    def rank(self, sources: Any, *, top: int | None = None) -> Any:
        """Personalised PageRank, as a table of source and vertex; with ``top``, each source's highest."""
        limit = checked("rank", WalkOptions, {}, top=top)
        if self._graph is None:
            if is_spark(sources):
                if len(sources.columns) != 1:
                    raise BadInputError(f"sources must have one column, but has {sources.columns}.")
                sources = [row[0] for row in sources.collect()]
            return self._on_spark("ranks", _ids(sources, "sources"), **limit)
        table = self._in_process("ranks", _find(self._graph, sources, "sources"), **limit)
        return self._graph.table(*table, ("source", "id", "rank"))

    def close(self) -> None:
        """Frees the graph and its factors."""
        self._call.close()

    def __enter__(self) -> Walk:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return repr(self.report)

    def _open_call(self) -> Any:
        if self._call.closed:
            raise EulersparseError("This walk was closed or interrupted, so make a new one.")
        return self._call

    def _in_process(
        self, question: str, *lists: Any, **arguments: Any
    ) -> tuple[Positions, Positions, Values]:
        call: LocalCall = self._open_call()
        self.report = Report(call.ask(question, {**arguments, "progress": self._progress}, *lists))
        return call.table()

    def _on_spark(self, question: str, listed: Any = None, **arguments: Any) -> Any:
        call = self._open_call()
        if isinstance(listed, list):
            arguments["ids"] = [text_of(vertex) for vertex in listed]
        frame = listed if is_spark(listed) else call.session.range(0)
        self.report = Report(call.run(question, {**arguments, "progress": self._progress}, frame))
        return call.detached_table()


def _ids(listed: Any, argument: str) -> list[Any]:
    if is_spark(listed):
        raise BadInputError(f"{argument} may be a Spark DataFrame only if the graph is one.")
    one_id = isinstance(listed, str | bytes) or not isinstance(listed, Iterable)
    if one_id or isinstance(listed, Mapping) or is_instance(listed, "pandas", "DataFrame"):
        raise BadInputError(f"{argument} must be a list, but is of type {type(listed).__name__}.")
    ids = listed.tolist() if isinstance(listed, np.ndarray) and listed.dtype.kind in "biufU" else list(listed)
    if not ids:
        raise BadInputError(f"{argument} must not be empty.")
    return ids


def _find(graph: LocalGraph, listed: Any, argument: str) -> Positions:
    ids = _ids(listed, argument)
    # True equals 1, so a mask would pass for the vertices 0 and 1.
    if isinstance(ids[0], bool | np.bool_) and isinstance(graph.vertices.names, np.ndarray):
        raise BadInputError(f"{argument} must list ids, but is a mask of booleans.")
    return graph.vertices.find(ids, argument)


def _ask(question: str, edges: Any, options: Mapping[str, object], *arguments: Any, **named: Any) -> Any:
    with Walk(edges, **checked(question, WalkOptions, options)) as walk:
        return getattr(walk, question)(*arguments, **named)


def stationary(edges: Any, **options: Unpack[WalkOptions]) -> Any:
    """The stationary distribution, which sums to 1 on each closed class and is 0 elsewhere."""
    return _ask("stationary", edges, options)


def hitting(edges: Any, targets: Any, **options: Unpack[WalkOptions]) -> Any:
    """The expected time to reach any target; infinite where the walk may never arrive."""
    return _ask("hitting", edges, options, targets)


def absorption(edges: Any, targets: Any = None, **options: Unpack[WalkOptions]) -> Any:
    """The chance that each target is the first reached: see ``Walk.absorption``."""
    return _ask("absorption", edges, options, targets)


def commute(edges: Any, pairs: Any, **options: Unpack[WalkOptions]) -> Any:
    """The expected time there and back, for each pair of ids."""
    return _ask("commute", edges, options, pairs)


def solve(edges: Any, rhs: Any, *, transpose: bool = False, **options: Unpack[WalkOptions]) -> Any:
    """Solves a system in the directed Laplacian: see ``Walk.solve``."""
    return _ask("solve", edges, options, rhs, transpose=transpose)
