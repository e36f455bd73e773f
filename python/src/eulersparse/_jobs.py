"""The sparsifier's jobs. Each takes any kind of graph, and answers in kind."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping
from contextlib import closing
from typing import TYPE_CHECKING, Any, TypeVar, cast

import numpy as np

from ._errors import BadInputError
from ._lists import one_id, weighted
from ._local import LocalCall, Table
from ._options import (
    COLUMNS,
    BalanceOptions,
    CompareOptions,
    MethodOptions,
    RankOptions,
    ReadOptions,
    SparsifyOptions,
    checked,
    real,
)
from ._results import Report, Result, SweepPoint
from ._running import Listed
from ._spark import SparkCall, is_spark
from ._walk import Walk, call_on

if TYPE_CHECKING:
    from pyspark.sql import SparkSession
    from typing_extensions import Unpack

G = TypeVar("G")


def sparsify(edges: G, **options: Unpack[SparsifyOptions]) -> Result[G]:
    """Thins a graph, and measures the spectral error.

    The goal is one of ``epsilon`` (about the fewest arcs with at most this error; 0.25 by default),
    ``keep`` (at most this fraction of the arcs) and ``max_arcs``. On Spark, close the result or use
    it under ``with``.
    """
    return _thinned("sparsify", checked("sparsify", SparsifyOptions, options), edges=edges)


def update(old: Any, old_sparsifier: Any, new: G, **options: Unpack[SparsifyOptions]) -> Result[G]:
    """A sparsifier of ``new`` that differs little from that of ``old``.

    It takes the options of ``sparsify`` and keeps its promises. The report adds ``arcs_added``,
    ``arcs_removed`` and ``started_afresh``.
    """
    arguments = checked("update", SparsifyOptions, options)
    if not is_spark(old) == is_spark(old_sparsifier) == is_spark(new):
        raise BadInputError("Either all of old, old_sparsifier and new are Spark DataFrames, or none.")
    if is_spark(new) and arguments.keys() & COLUMNS:
        old = _in_order_of(old, new)
    return _thinned("update", arguments, old=old, old_sparsifier=old_sparsifier, new=new)


def inspect(edges: Any, **options: Unpack[BalanceOptions]) -> Report:
    """Describes a graph and predicts its error at a few sizes, without thinning it."""
    return _report("inspect", checked("inspect", BalanceOptions, options), edges=edges)


def sweep(edges: Any, fractions: Iterable[float], **options: Unpack[MethodOptions]) -> list[SweepPoint]:
    """Measures the error at each fraction of the arcs, balancing the graph only once."""
    keeps = [real("Each of the fractions", fraction) for fraction in fractions]
    if not keeps:
        raise BadInputError("fractions must not be empty.")
    with closing(call_on(edges)) as call:
        call.run("sweep", checked("sweep", MethodOptions, options, fractions=keeps), {"edges": edges}, {})
        rows = zip(*call.columns(), strict=True)
        return [SweepPoint(float(keep), int(arcs), float(error)) for keep, arcs, error in rows]


def verify(
    original: Any, sparsifier: Any, *, epsilon: float | None = None, **options: Unpack[BalanceOptions]
) -> Report:
    """Checks anyone's sparsifier and measures its error: see ``accepted``, ``broken`` and ``error``."""
    return _of_pair(
        "verify", checked("verify", BalanceOptions, options, epsilon=epsilon), original, sparsifier
    )


def compare(original: Any, sparsifier: Any, **options: Unpack[CompareOptions]) -> Report:
    """Measures how far the usual answers on anyone's sparsifier are off: see ``answers`` and ``reasons``."""
    return _of_pair("compare", checked("compare", CompareOptions, options), original, sparsifier)


def resistances(edges: G, **options: Unpack[BalanceOptions]) -> G:
    """The graph with each arc's estimated effective ``resistance`` in place of its weight."""
    arguments = checked("resistances", BalanceOptions, options)
    return cast(G, _answer("resistances", Table.arcs, edges, arguments))


def rank(
    edges: Any,
    source: Hashable | None = None,
    *,
    restart: Any = None,
    sources: Any = None,
    top: int | None = None,
    tolerance: float | None = None,
    floor: float | None = None,
    **options: Unpack[RankOptions],
) -> Any:
    """Weighted PageRank, summing to 1. With a ``source``, every walk restarts there.

    With ``restart`` they restart at a list of ids, or by weights as the ``start`` of ``Walk.visits``.
    With many ``sources``, the result is that of ``Walk.rank``.
    """
    arguments = checked("rank", RankOptions, options)
    if restart is not None and (source is not None or sources is not None):
        raise BadInputError("Give only one of source, sources and restart.")
    if sources is not None:
        if source is not None:
            raise BadInputError("Give only one of source and sources.")
        with Walk(edges, **checked("rank", RankOptions, options, tolerance=tolerance, floor=floor)) as walk:
            return walk.rank(sources, top=top)
    if top is not None or tolerance is not None or floor is not None:
        raise BadInputError("top, tolerance and floor need sources, a list of ids.")
    if restart is not None:
        with closing(call_on(edges)) as call:
            call.run("rank", arguments, {"edges": edges}, {"restart": weighted(edges, restart, "restart")})
            return call.answer(Table.per_vertex)
    lists = {} if source is None else {"source": one_id(source, "restart")}
    return _answer("rank", Table.per_vertex, edges, arguments, **lists)


def generate(
    family: str, vertices: int = 1000, degree: int = 50, *, seed: int = 1, spark: SparkSession | None = None
) -> Any:
    """A test graph as ``src``, ``dst`` and ``weight``: in pandas, or in the given Spark session."""
    arguments = checked(
        "generate", ReadOptions, {}, family=family, vertices=vertices, degree=degree, seed=seed
    )
    with closing(LocalCall() if spark is None else SparkCall(spark)) as call:
        call.run("generate", arguments, {}, {})
        if isinstance(call, SparkCall):
            return call.answer(Table.arcs)
        src, dst, weight = call.columns()
    import pandas as pd

    return pd.DataFrame({"src": src.astype(np.int64), "dst": dst.astype(np.int64), "weight": weight})


def _thinned(job: str, options: Mapping[str, Any], **graphs: Any) -> Result[Any]:
    call = call_on([*graphs.values()][-1])
    try:
        report = Report(call.run(job, options, graphs, {}))
        if isinstance(call, SparkCall):
            return Result(call.table(), report, call.close)
        return Result(call.answer(Table.arcs), report)
    except BaseException:
        call.close()
        raise


def _in_order_of(old: Any, new: Any) -> Any:
    """Columns reach Spark by position, so both DataFrames need theirs in one order."""
    if sorted(old.columns) != sorted(new.columns):
        raise BadInputError(f"old has the columns {old.columns} and new {new.columns}, so select the same.")
    return old.select([old["`" + name.replace("`", "``") + "`"] for name in new.columns])


def _of_pair(job: str, options: Mapping[str, Any], original: Any, sparsifier: Any) -> Report:
    if is_spark(original) != is_spark(sparsifier):
        raise BadInputError("Either both of original and sparsifier are Spark DataFrames, or neither.")
    return _report(job, options, original=original, sparsifier=sparsifier)


def _report(job: str, options: Mapping[str, Any], **graphs: Any) -> Report:
    with closing(call_on(next(iter(graphs.values())))) as call:
        return Report(call.run(job, options, graphs, {}))


def _answer(
    job: str, kind: Callable[[Table], Any], edges: Any, options: Mapping[str, Any], **lists: Listed
) -> Any:
    with closing(call_on(edges)) as call:
        call.run(job, options, {"edges": edges}, lists)
        return call.answer(kind)
