"""Graphs in this process whose ids or entries are easy to misread."""

import io
import threading
from datetime import date, datetime, timedelta, timezone
from decimal import Decimal
from zoneinfo import ZoneInfo

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from scipy import sparse

import eulersparse as es

OSLO = ZoneInfo("Europe/Oslo")
# 02:30 comes twice in Oslo.
NIGHT = [datetime(2024, 10, 27, hour, 30, tzinfo=timezone.utc) for hour in range(3)]
LIBRARIES = [pd.DataFrame, pl.DataFrame, pa.table]


def values_of(answer):
    return answer.tolist() if isinstance(answer, pd.Series) else np.asarray(answer["time"]).tolist()


def assert_is_a_ring_of_three(edges, target):
    assert sorted(values_of(es.hitting(edges, [target]))) == pytest.approx([0, 1, 2])


@pytest.mark.parametrize("kind", [np.asarray, np.float32, sparse.csr_array])
def test_a_matrix_symmetric_up_to_rounding_keeps_its_weights(matrix, kind):
    scale = kind(np.diag(np.random.default_rng(2).random(60) + 0.1))
    both = scale @ kind(matrix + matrix.T) @ scale
    assert abs(both - both.T).max() > 0
    thin = es.sparsify(both, keep=0.5, undirected=True, effort="fast").edges
    assert abs(thin - thin.T).max() == 0
    assert thin.sum(axis=1) == pytest.approx(both.sum(axis=1), rel=1e-5)
    assert es.verify(both, thin, undirected=True).accepted


def test_noise_in_place_of_a_zero_is_rounding_and_real_asymmetry_is_a_warning():
    path = np.array([[0, 2, 1e-17], [2, 0, 1], [0, 1, 0]])
    assert es.hitting(path, [1], undirected=True, rates=True) == pytest.approx([0.5, 0, 1])
    assert es.hitting(np.triu(path), [1], undirected=True, rates=True) == pytest.approx([0.5, 0, 1])
    path[1, 0] = 3
    with pytest.warns(es.EulersparseWarning, match=r"\[1, 0\] is 3 and \[0, 1\] is 2\. .* the sum"):
        assert es.hitting(path, [1], undirected=True, rates=True) == pytest.approx([0.2, 0, 0.5])
    assert es.rank(np.zeros((2, 2)), undirected=True) == pytest.approx([0.5, 0.5])


@pytest.mark.parametrize(
    ("entries", "time"), [([True, True], 1), ([3, -1], 0.5), (np.int8([100, 100]), 0.005)]
)
def test_duplicates_in_a_sparse_matrix_make_one_entry(entries, time):
    twice = sparse.coo_array((entries, ([0, 0], [1, 1])), shape=(2, 2))
    assert es.hitting(twice, [1], rates=True) == pytest.approx([time, 0])


@pytest.mark.filterwarnings("ignore:The size asked for removes nothing")
def test_a_column_of_numbers_beside_one_of_text():
    edges = pd.read_csv(io.StringIO("src,dst\n1,2\n2,1\n2,end\n"))
    assert es.hitting(edges, ["end"]).to_dict() == pytest.approx({"1": 4, "2": 3, "end": 0})
    assert es.rank(edges, source=1).equals(es.rank(edges, source="1"))
    thin = es.sparsify(edges, keep=1).edges
    assert sorted(thin.itertuples(index=False)) == [(1, "2", 1), (2, "1", 1), (2, "end", 1)]
    assert es.verify(edges, thin).accepted


DAYS = [date(2024, 1, day) for day in (1, 2, 3)]


@pytest.mark.parametrize("library", LIBRARIES)
@pytest.mark.parametrize(
    ("src", "dst"),
    [
        ([1, 2, 3], ["1", "2", "3"]),
        ([1.0, 2.0, 3.0], ["1", "2.0", "3"]),
        ([1, 2, 3], [1.0, 2.0, 3.0]),
        ([Decimal(f"{v}.00") for v in (1, 2, 3)], [1, 2, 3]),
        ([b"a", b"b", b"c"], ["a", "b", "c"]),
        (DAYS, [str(day) for day in DAYS]),
        (DAYS, [datetime(2024, 1, day) for day in (1, 2, 3)]),
        (NIGHT, [time.astimezone(OSLO) for time in NIGHT]),
        ([time.astimezone(OSLO) for time in NIGHT],) * 2,
        (["a\0x", "a\0y", "a"],) * 2,
    ],
)
def test_equal_ids_are_one_vertex_and_others_are_not(library, src, dst):
    edges = library({"src": src, "dst": [*dst[1:], dst[0]]})
    assert_is_a_ring_of_three(edges, src[1])
    assert_is_a_ring_of_three(edges, dst[1])


@pytest.mark.parametrize("dtype", [object, "string[python]", "string[pyarrow]"])
def test_strings_that_differ_after_a_nul(dtype):
    ids = ["a\0x", "a\0y", "a"]
    edges = pd.DataFrame({"src": ids, "dst": [*ids[1:], ids[0]]}, dtype=dtype)
    assert es.hitting(edges, ["a"]).to_dict() == pytest.approx({"a\0x": 2, "a\0y": 1, "a": 0})
    pairs = [("a\0x", "a"), ("a\0y", "a")]
    assert es.commute(edges, pairs).to_dict() == pytest.approx(dict.fromkeys(pairs, 3))
    assert es.hitting(nx.DiGraph(edges.to_numpy().tolist()), ["a"])["a\0x"] == pytest.approx(2)


@pytest.mark.parametrize("library", LIBRARIES)
def test_times_keep_their_nanoseconds(library):
    ids = np.datetime64("2024-01-01", "ns") + np.arange(3)
    for target in (ids[1], pd.Timestamp(ids[1]), datetime(2024, 1, 1)):
        assert_is_a_ring_of_three(library({"src": ids, "dst": np.roll(ids, 1)}), target)


def test_times_as_objects_are_instants():
    ids = [time.astimezone(OSLO) for time in NIGHT]
    edges = pd.DataFrame({"src": ids, "dst": [*ids[1:], ids[0]]}, dtype=object)
    times = es.hitting(edges, [NIGHT[1].astimezone(timezone(timedelta(hours=-5)))])
    assert {time.timestamp(): steps for time, steps in times.items()} == pytest.approx(
        {time.timestamp(): steps for time, steps in zip(NIGHT, [1, 0, 2], strict=True)}
    )
    with pytest.raises(es.BadInputError, match="Only some of the times in edges have a zone"):
        es.rank(edges.assign(dst=datetime(2024, 1, 1)))


@pytest.mark.parametrize(("src", "dst"), [([1, 2], ["02", "end"]), ([2, "2"], ["end", "end"])])
def test_ids_that_only_look_alike_stay_apart_with_a_warning(src, dst):
    with pytest.warns(es.EulersparseWarning, match="2 and '0?2', which count as two vertices"):
        assert len(es.rank(pd.DataFrame({"src": src, "dst": dst}))) == len({*src, *dst})


def test_ids_in_the_index_count_and_go_back_there(frame):
    ranks, thin = es.rank(frame), es.sparsify(frame, keep=0.5, effort="fast").edges
    expected = thin.set_index(["from", "to"]).sort_index()
    grouped = frame.groupby(["from", "to"]).agg(trips=("trips", "sum"), longest=("trips", "max"))
    result = es.sparsify(grouped, keep=0.5, effort="fast").edges
    assert result.sort_index().equals(expected)
    assert es.verify(grouped, result).accepted
    series = grouped.longest.rename_axis([None, None])
    assert es.sparsify(series, keep=0.5, effort="fast").edges.to_dict() == expected.trips.to_dict()
    for edges in (grouped.swaplevel(), frame.set_index("from"), frame.set_index(["from", "to"], drop=False)):
        assert es.rank(edges).equals(ranks)
    vague = grouped.rename_axis(["a", "b"]).set_axis(["x", "y"], axis=1)
    with pytest.raises(es.BadInputError, match='The columns are "a", "b", "x", "y"'):
        es.rank(vague)
    assert es.rank(vague, src_col="a", dst_col="b", weight_col="x").equals(ranks)
    with pytest.raises(es.BadInputError, match=r"pass pairs\.index"):
        es.commute(frame, vague)


def test_an_index_that_only_labels_rows_is_left_alone(frame):
    ranks = es.rank(frame)
    assert es.rank(frame.set_axis(["a", "b", "trips"], axis=1).rename_axis("trip")).equals(ranks)
    parts = {"x": frame[:9], "y": frame[9:]}
    assert es.rank(pd.concat(parts).rename(columns={"from": "home", "to": "work"})).equals(ranks)


def arrow_in_chunks(columns):
    table = pa.table(columns)
    parts = [table[:100], table[100:]]
    return pa.concat_tables(part.set_column(0, "from", part[0].dictionary_encode()) for part in parts)


@pytest.mark.parametrize(
    "library",
    [
        pl.DataFrame,
        lambda columns: pl.DataFrame(columns).cast({"from": pl.Categorical, "to": pl.Categorical}),
        lambda columns: pl.DataFrame(columns).to_arrow(compat_level=pl.CompatLevel.newest()),
        lambda columns: (
            pl.DataFrame(columns)
            .cast({"from": pl.Categorical, "to": pl.Categorical})
            .to_arrow(compat_level=pl.CompatLevel.newest())
        ),
        pa.table,
        arrow_in_chunks,
    ],
)
def test_polars_and_arrow_answer_in_kind_as_pandas_does(frame, library):
    edges = library(frame.to_dict("list"))

    def rows(table):
        assert type(table) is type(edges)
        return sorted(pl.DataFrame(table).rows())

    thin = es.sparsify(edges, keep=0.5, effort="fast").edges
    assert thin.schema == edges.schema
    assert rows(thin) == sorted(es.sparsify(frame, keep=0.5, effort="fast").edges.itertuples(index=False))
    assert es.verify(edges, thin).accepted
    groups = {"zone 1": "a", "zone 59": "b"}
    with es.Walk(edges) as walk, es.Walk(frame) as other:
        times = walk.hitting(edges["to"][:2])
        assert dict(rows(times)) == other.hitting(frame["to"][:2]).to_dict()
        rhs = {"zone 1": 1.0, "zone 59": -1.0}
        listed = (pl.DataFrame if isinstance(edges, pl.DataFrame) else pa.table)(
            {"id": list(rhs), "value": list(rhs.values())}
        )
        assert dict(rows(walk.solve(listed, transpose=True))) == other.solve(rhs, transpose=True).to_dict()
        assert rows(walk.absorption(groups)) == sorted(other.absorption(groups).itertuples(index=False))
        assert rows(walk.classes()) == [("zone 59", "zone 59")]
        assert rows(walk.commute(edges.select(["from", "to"])[1:2])) == [(*frame.iloc[1, :2], np.inf)]


@pytest.mark.parametrize("library", LIBRARIES[1:])
def test_a_bad_table_is_refused_with_its_place(library):
    for columns, message in [
        ({"src": [1, 2], "dst": [2, None]}, "Row 1 of edges has no 'dst'"),
        ({"src": [1.0], "dst": [np.nan]}, "An id of edges is NaN"),
        ({"src": [1, 2], "dst": [2, 1], "w": [1, None]}, "Row 1 of edges has the weight nan"),
        ({"src": [[1]], "dst": [[2]]}, "must be plain values"),
    ]:
        with pytest.raises(es.BadInputError, match=message):
            es.rank(library(columns))
    assert len(es.rank(library({"src": [], "dst": []}))) == 0
    with pytest.raises(es.BadInputError, match="2 is in two groups, 'a' and 'b'"):
        es.absorption(library({"src": [1], "dst": [2]}), library({"id": [2, 2], "group": ["a", "b"]}))
    with pytest.raises(es.BadInputError, match=r"pass edges\.collect\(\)"):
        es.rank(pl.LazyFrame())


def test_no_thread_stays_attached_to_java():
    import jpype

    def call():
        es.hitting(np.ones((2, 2)), [0])

    def call_after_freeing_a_java_object():
        garbage.clear()
        call()

    def attached():
        threads = jpype.JClass("java.lang.Thread").getAllStackTraces().keySet()
        return {
            int(thread.getId()) for thread in threads if str(thread.getName()).startswith(("Thread", "Py"))
        }

    call()
    before = attached()
    garbage = [jpype.JClass("java.lang.Object")()]
    for _ in range(5):
        caller = threading.Thread(target=call_after_freeing_a_java_object)
        caller.start()
        caller.join()
    assert attached() <= before
