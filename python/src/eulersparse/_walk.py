"""Questions about the random walk on a graph."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, cast

import numpy as np

from ._columnar import ColumnarGraph, library_of
from ._errors import BadInputError, EulersparseError
from ._graphs import is_instance
from ._lists import (
    group_map,
    id_list,
    is_by_id,
    matrix_size_of,
    one_id,
    only_counts_rows,
    pair_list,
    value_list,
    weighted,
)
from ._local import LocalCall, Table
from ._options import WalkOptions, checked, is_integer, real
from ._results import Report
from ._running import Listed
from ._series import Modes, by_label, by_mode, modes_of, unstacked
from ._spark import SparkCall, is_spark

if TYPE_CHECKING:
    from typing_extensions import Unpack


def call_on(edges: Any) -> LocalCall | SparkCall:
    """A call to the library where the graph is."""
    return SparkCall(edges.sparkSession) if is_spark(edges) else LocalCall()


class Walk:
    """A graph and its factors, kept for many questions. Close it, or use it under ``with``.

    The walk leaves a vertex along an arc with a chance in proportion to its weight, and stays at a
    vertex without arcs out. With ``rates=True`` the weights are the rates of a continuous-time chain.
    Every probability and time is right to ``tolerance`` (1e-8), relative to itself; a probability
    below ``floor`` (1e-100) relative to that. Answers stay usable after the walk is closed.
    An interrupt closes it.
    """

    report: Report
    """The work so far: ``passes``, ``factors``, ``residual`` and more."""

    def __init__(self, edges: Any, **options: Unpack[WalkOptions]) -> None:
        arguments = checked("Walk", WalkOptions, options)
        self._progress = arguments.get("progress")
        self._edges = edges
        self._call = call_on(edges)
        try:
            self.report = Report(self._call.run("walk", arguments, {"edges": edges}, {}))
        except BaseException:
            self.close()
            raise

    def stationary(self) -> Any:
        """The stationary distribution, which sums to 1 on each closed class and is 0 elsewhere."""
        return self._ask("stationary", Table.per_vertex)

    def classes(self) -> Any:
        """For each vertex in a closed class, the id that names the class. An array has -1 elsewhere."""
        classes = self._ask("classes", Table.classes)
        return classes.dropna() if is_spark(classes) else classes

    def hitting(
        self, targets: Any, *, costs: Any = None, given_arrival: bool = False, avoid: Any = None
    ) -> Any:
        """The expected time to reach any target; infinite where the walk may never arrive.

        With ``costs``, given like the ``rhs`` of ``solve``, it is the sum of a cost for each step, or
        unit of time, at a vertex. With ``given_arrival`` it is the mean over the walks that arrive, and
        do so before any id in ``avoid``; infinite where there is no such walk.
        """
        lists = {"targets": self._listed(targets, "targets")}
        if costs is not None:
            lists["costs"] = self._listed(costs, "costs", self._values)
        if avoid is not None:
            lists["avoid"] = self._listed(avoid, "avoid")
        return self._ask("hitting", Table.per_vertex, lists, given_arrival=given_arrival)

    def visits(self, source: Hashable | None = None, *, start: Any = None, targets: Any = None) -> Any:
        """The expected time at each vertex before a target, or a closed class without one, is reached.

        The walk starts at one ``source``, or at ``start``: a list of ids, or weights as a dict or Series
        by id, and for a matrix also as an array of floats.
        """
        return self._ask("visits", Table.per_vertex, self._journey(source, start, targets))

    def transient(
        self,
        source: Hashable | None = None,
        *,
        start: Any = None,
        time: float | Iterable[float],
        targets: Any = None,
    ) -> Any:
        """The distribution at each ``time``, right to the tolerance in L1, as a table of vertex and time.

        Times are whole steps unless the weights are rates. The walk starts as in ``visits``, and stays at
        the first target that it reaches. A matrix gets an array with a column for each time.
        """
        several = isinstance(time, Iterable) and not isinstance(time, str | bytes)
        times = [real("time", one) for one in (cast("Iterable[float]", time) if several else [time])]
        if not times:
            raise BadInputError("time must not be empty.")
        lists = self._journey(source, start, targets)
        return self._ask(
            "transient", lambda table: by_label(table, table.columns[2], times), lists, time=times
        )

    def modes(self, count: int, *, left: bool = False) -> Modes:
        """The ``count`` eigenvectors whose eigenvalues are nearest 1, or with rates nearest 0.

        The trivial mode of each closed class comes first. A vector's largest entry is real and positive:
        it is 1, or for a ``left`` vector the sum of all sizes is.
        """
        vectors = self._ask("modes", by_mode, count=count, left=left)
        return modes_of(self.report, vectors)

    def absorption(self, targets: Any = None) -> Any:
        """The chance that each target is the first reached, as a table of vertex and target.

        ``targets`` lists ids, or maps each to its group. By default they are the closed classes.
        """
        if is_instance(targets, "pandas", "Series"):
            raise BadInputError(
                "targets is a Series, so pass its tolist() for ids or its to_dict() for groups."
            )
        if (library := library_of(targets)) and len(library.names(targets)) == 2:
            targets = group_map(library.rows(targets))
        if not isinstance(targets, Mapping):
            lists = {} if targets is None else {"targets": self._listed(targets, "targets")}
            return self._ask("absorption", Table.two_way, lists)
        groups = list(targets.values())
        if matrix_size_of(self._edges) is not None and not all(
            is_integer(group) and group >= 0 for group in groups
        ):
            raise BadInputError("The groups of targets are the columns of a matrix, so number them from 0.")
        grouped = Listed(id_list(targets.keys(), "targets"), groups=groups)
        return self._ask("absorption", Table.two_way, {"targets": grouped})

    def commute(self, pairs: Any) -> Any:
        """The expected time there and back, for each pair of ids."""
        return self._ask("commute", Table.per_pair, {"pairs": self._listed(pairs, "pairs", pair_list)})

    def solve(self, rhs: Any, *, transpose: bool = False) -> Any:
        """The x with ``(D - W) x = rhs``, or with the transpose, that sums to 0 on each closed class.

        ``rhs`` is a dict or Series by id, in which absent ids are 0; for a matrix, also an array. Many
        right-hand sides share their passes. A list of them gives a list, a pandas DataFrame indexed by id
        gives one with the same columns, and for a matrix an array with a column for each gives such an array.
        """
        size = matrix_size_of(self._edges)
        if is_instance(rhs, "pandas", "DataFrame"):
            return self._solve_frame(rhs, transpose)
        if size is not None and isinstance(rhs, np.ndarray) and rhs.ndim == 2:
            if len(rhs) != size:
                raise BadInputError(f"rhs must have a row for each vertex, but has the shape {rhs.shape}.")
            return np.column_stack(self._solve_each(list(np.asarray(rhs).T), transpose))
        if isinstance(rhs, list | tuple) and rhs and all(map(is_by_id, rhs)):
            return self._solve_each(rhs, transpose)
        values = self._listed(rhs, "rhs", self._values)
        return self._ask("solve", Table.per_vertex, {"rhs": values}, transpose=transpose)

    def rank(self, sources: Any, *, top: int | None = None) -> Any:
        """Personalised PageRank, as a table of source and vertex; with ``top``, each source's highest."""
        return self._ask("rank", Table.two_way, {"sources": self._listed(sources, "sources")}, top=top)

    def close(self) -> None:
        """Frees the graph and its factors."""
        self._call.close()

    def __enter__(self) -> Walk:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return repr(self.report)

    def _ask(
        self, question: str, kind: Callable[[Table], Any], lists: Mapping[str, Any] | None = None, **own: Any
    ) -> Any:
        """Asks a declared question, with its lists and its own options."""
        if self._call.closed:
            raise EulersparseError("This walk was closed or interrupted, so make a new one.")
        options = checked(question, WalkOptions, {"progress": self._progress}, **own)
        self.report = Report(self._call.run(question, options, {}, lists or {}))
        return self._call.answer(kind)

    def _listed(self, given: Any, name: str, read: Callable[[Any, str], Listed] | None = None) -> Any:
        """A list of ids, or whatever ``read`` makes of it. On Spark, a DataFrame goes as it is."""
        if is_spark(given) and isinstance(self._call, SparkCall):
            return given
        return read(given, name) if read else Listed(id_list(given, name))

    def _solve_each(self, sides: Sequence[Any], transpose: bool) -> list[Any]:
        if not sides:
            raise BadInputError("rhs must not be empty.")
        if isinstance(self._call, SparkCall):
            return [self.solve(side, transpose=transpose) for side in sides]
        vertices = self._call.graph.vertices
        lists = [self._values(side, f"rhs[{place}]") for place, side in enumerate(sides)]
        found = [vertices.find(listed.ids, "rhs") for listed in lists]
        used = np.unique(np.concatenate(found))
        values = np.zeros((len(sides), len(used)))
        for place, (own, listed) in enumerate(zip(found, lists, strict=True)):
            if len(np.unique(own)) < len(own):
                raise BadInputError(f"rhs[{place}] has two values for one id.")
            values[place, np.searchsorted(used, own)] = listed.values
        rhs = Listed([vertices.labels[vertex] for vertex in used.tolist()], values=values.ravel().tolist())
        return cast(list[Any], self._ask("solve", unstacked, {"rhs": rhs}, transpose=transpose))

    def _solve_frame(self, frame: Any, transpose: bool) -> Any:
        graph = self._call.graph if isinstance(self._call, LocalCall) else None
        if graph is None or isinstance(graph, ColumnarGraph) or only_counts_rows(frame):
            raise BadInputError(
                "rhs is a DataFrame, so it needs ids as its index, by set_index,"
                " and a graph in pandas, NetworkX or a matrix."
            )
        import pandas as pd

        solutions = self._solve_each([column for _, column in frame.items()], transpose)
        return pd.DataFrame(dict(enumerate(solutions))).set_axis(frame.columns, axis=1)

    def _values(self, given: Any, name: str) -> Listed:
        return value_list(given, name, matrix_size_of(self._edges))

    def _journey(self, source: Hashable | None, start: Any, targets: Any) -> dict[str, Any]:
        """The lists of where a walk starts and where it ends."""
        if (source is None) == (start is None):
            raise BadInputError("Give either source or start.")
        first = one_id(source, "start") if start is None else weighted(self._edges, start, "start")
        return {"start": first} | ({} if targets is None else {"targets": self._listed(targets, "targets")})


def _ask_once(question: str, edges: Any, options: Mapping[str, object], *arguments: Any, **named: Any) -> Any:
    with Walk(edges, **checked(question, WalkOptions, options)) as walk:
        return getattr(walk, question)(*arguments, **named)


def stationary(edges: Any, **options: Unpack[WalkOptions]) -> Any:
    """The stationary distribution, which sums to 1 on each closed class and is 0 elsewhere."""
    return _ask_once("stationary", edges, options)


def hitting(
    edges: Any,
    targets: Any,
    *,
    costs: Any = None,
    given_arrival: bool = False,
    avoid: Any = None,
    **options: Unpack[WalkOptions],
) -> Any:
    """The expected time, or cost, to reach any target: see ``Walk.hitting``."""
    return _ask_once(
        "hitting", edges, options, targets, costs=costs, given_arrival=given_arrival, avoid=avoid
    )


def visits(
    edges: Any,
    source: Hashable | None = None,
    *,
    start: Any = None,
    targets: Any = None,
    **options: Unpack[WalkOptions],
) -> Any:
    """The expected time at each vertex before the walk ends: see ``Walk.visits``."""
    return _ask_once("visits", edges, options, source, start=start, targets=targets)


def transient(
    edges: Any,
    source: Hashable | None = None,
    *,
    start: Any = None,
    time: float | Iterable[float],
    targets: Any = None,
    **options: Unpack[WalkOptions],
) -> Any:
    """The distribution at each time: see ``Walk.transient``."""
    return _ask_once("transient", edges, options, source, start=start, time=time, targets=targets)


def modes(edges: Any, count: int, *, left: bool = False, **options: Unpack[WalkOptions]) -> Modes:
    """The slowest eigenvalues and their eigenvectors: see ``Walk.modes``."""
    return cast(Modes, _ask_once("modes", edges, options, count, left=left))


def absorption(edges: Any, targets: Any = None, **options: Unpack[WalkOptions]) -> Any:
    """The chance that each target is the first reached: see ``Walk.absorption``."""
    return _ask_once("absorption", edges, options, targets)


def commute(edges: Any, pairs: Any, **options: Unpack[WalkOptions]) -> Any:
    """The expected time there and back, for each pair of ids."""
    return _ask_once("commute", edges, options, pairs)


def solve(edges: Any, rhs: Any, *, transpose: bool = False, **options: Unpack[WalkOptions]) -> Any:
    """Solves a system in the directed Laplacian: see ``Walk.solve``."""
    return _ask_once("solve", edges, options, rhs, transpose=transpose)
