"""The sparsifier's jobs on graphs in this process."""

import json
import pickle

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import eulersparse as es
from eulersparse._local import LocalCall


def pagerank(weights, damping=0.85, source=None):
    size = len(weights)
    restart = np.full(size, 1 / size) if source is None else np.eye(size)[source]
    out = weights.sum(axis=1, keepdims=True)
    steps = np.divide(weights, out, out=np.zeros_like(weights), where=out > 0)
    visits = np.linalg.solve(np.eye(size) - damping * steps.T, restart)
    return visits / visits.sum()


def arcs_of(frame):
    return sorted(frame.itertuples(index=False, name=None))


def test_a_frame_keeps_its_names_its_degrees_and_its_pagerank(frame):
    result = es.sparsify(frame, keep=0.4)
    thin = result.edges
    assert list(thin.columns) == ["from", "to", "trips"]
    assert thin.dtypes.equals(frame.dtypes)
    assert 0.39 * len(frame) < len(thin) <= 0.4 * len(frame)
    assert len(thin.merge(frame, on=["from", "to"])) == len(thin) == result.report.arcs_out
    pd.testing.assert_series_equal(
        thin.groupby("from").trips.sum(), frame.groupby("from").trips.sum(), rtol=1e-9
    )
    assert (es.rank(thin) - es.rank(frame)).abs().sum() < 1e-7


def test_the_report_has_the_json_fields_and_a_page(frame):
    result = es.sparsify(frame, epsilon=0.3, effort="fast", seed=np.int64(5))
    report = result.report
    assert dict(report) == json.loads(report.to_json())
    assert 0 < report.error <= 0.3
    assert (report.arcs_in, report["arcsIn"], report.seed, report.effort) == (
        len(frame),
        len(frame),
        5,
        "fast",
    )
    assert "arcs_out" in dir(report)
    assert result._repr_html_().startswith("<iframe sandbox")
    assert "<html" in report.to_html()
    assert f"{len(frame):,} in" in repr(result)
    assert pickle.loads(pickle.dumps(result)).report.error == report.error


def test_an_integer_counts_as_a_fraction_and_a_local_result_outlives_with(frame):
    with pytest.warns(es.EulersparseWarning, match="removes nothing"), es.sparsify(frame, keep=1) as result:
        pass
    assert arcs_of(result.edges) == arcs_of(frame)


def test_row_order_has_no_say(frame):
    shuffled = frame.sample(frac=1, random_state=2)
    assert arcs_of(es.sparsify(shuffled, keep=0.4).edges) == arcs_of(es.sparsify(frame, keep=0.4).edges)


@pytest.mark.parametrize("kind", [sparse.csr_array, sparse.csc_matrix, sparse.coo_array, sparse.lil_array])
def test_every_kind_of_graph_gives_the_same_arcs(matrix, kind):
    dense = es.sparsify(matrix, keep=0.4).edges
    thin = es.sparsify(kind(matrix), keep=0.4).edges
    assert type(thin) is kind
    assert np.array_equal(thin.toarray(), dense)
    graph = es.sparsify(nx.from_numpy_array(matrix, create_using=nx.DiGraph), keep=0.4).edges
    assert np.array_equal(nx.to_numpy_array(graph), dense)
    coo = sparse.coo_array(matrix)
    table = es.sparsify(pd.DataFrame({0: coo.row, 1: coo.col, 2: coo.data}), keep=0.4).edges
    assert arcs_of(table) == [(u, v, dense[u, v]) for u, v in np.argwhere(dense)]


def test_ranks_come_back_in_kind_and_count_isolated_vertices(matrix, frame):
    padded = np.pad(matrix, (0, 2))
    assert es.rank(sparse.csr_array(padded), damping=0.7) == pytest.approx(pagerank(padded, 0.7), abs=1e-8)
    graph = nx.from_numpy_array(padded, create_using=nx.DiGraph)
    assert es.rank(graph) == pytest.approx(dict(enumerate(pagerank(padded))), abs=1e-8)
    near = es.rank(frame, source="zone 3")
    assert (near.name, near.index.name) == ("rank", "id")
    assert near[[f"zone {v}" for v in range(60)]].to_numpy() == pytest.approx(
        pagerank(matrix, source=3), abs=1e-8
    )


class Opaque:
    pass


def test_ids_may_be_of_any_hashable_type(matrix):
    odd = [1, "1", "", (1, 2), "(1, 2)", 2.5, frozenset([3]), Opaque(), Opaque(), 2**70, b"x", "é\0😀"]
    labels = [*odd, *range(100, 160 - len(odd))]
    graph = nx.relabel_nodes(nx.from_numpy_array(matrix, create_using=nx.DiGraph), dict(enumerate(labels)))
    expected = dict(zip(labels, pagerank(matrix, source=3), strict=True))
    assert es.rank(graph, source=(1, 2)) == pytest.approx(expected, abs=1e-8)
    table = pd.DataFrame(list(graph.edges(data="weight")), columns=["src", "dst", "weight"])
    with pytest.warns(es.EulersparseWarning, match="1 and '1', which count as two vertices"):
        assert es.rank(table, source=(1, 2)).to_dict() == pytest.approx(expected, abs=1e-8)
    thin = es.sparsify(graph, keep=0.4).edges
    assert set(thin.edges) < set(graph.edges)
    assert es.verify(graph, thin).accepted


@pytest.mark.parametrize(
    "convert",
    [
        lambda ids: ids.astype("int16"),
        lambda ids: ids.astype("Int64"),
        lambda ids: ids.astype("uint64") + 2**63,
        lambda ids: ids.astype("float64"),
        lambda ids: ids.astype(str).astype("category"),
        lambda ids: ids.map(lambda v: (v // 8, v % 8)),
        lambda ids: pd.to_datetime(ids, unit="D"),
    ],
)
def test_id_columns_keep_their_type(matrix, convert):
    coo = sparse.coo_array(matrix)
    table = pd.DataFrame(
        {"src": convert(pd.Series(coo.row)), "dst": convert(pd.Series(coo.col)), "w": coo.data}
    )
    thin = es.sparsify(table, keep=0.5, effort="fast").edges
    assert thin.dtypes.equals(table.dtypes)
    assert len(thin.merge(table, on=["src", "dst"])) == len(thin)
    ranks = es.rank(table, source=table.src.iloc[0])
    assert sorted(ranks) == pytest.approx(sorted(pagerank(matrix, source=0)), abs=1e-8)


def test_an_undirected_graph_stays_undirected_and_keeps_its_nodes(matrix):
    both = matrix + matrix.T
    np.fill_diagonal(both, 0)
    graph = nx.Graph(name="roads")
    graph.add_nodes_from(range(61), colour="red")
    graph.add_edges_from((u, v, {"cars": both[u, v]}) for u, v in np.argwhere(both).tolist())
    thin = es.sparsify(graph, keep=0.5, weight_col="cars").edges
    assert (type(thin), thin.name, thin.nodes[60]) == (nx.Graph, "roads", {"colour": "red"})
    assert dict(thin.degree(weight="cars")) == pytest.approx(dict(graph.degree(weight="cars")))
    mirrored = es.sparsify(both, keep=0.5, undirected=True).edges
    assert np.array_equal(mirrored, mirrored.T)
    assert mirrored.sum(axis=1) == pytest.approx(both.sum(axis=1))
    assert es.verify(both, mirrored, undirected=True).accepted


@pytest.mark.filterwarnings("ignore:The size asked for removes nothing")
def test_parallel_edges_add_up():
    graph = nx.MultiDiGraph([("a", "b"), ("a", "b"), ("b", "a"), ("b", "c"), ("c", "a")])
    assert es.sparsify(graph, keep=1).edges["a"]["b"] == {0: {"weight": 2}}


def test_inspect_sweep_and_verify(frame):
    inspection = es.inspect(frame)
    assert (inspection.vertices, inspection.sinks, inspection.balance) == (60, 1, "pagerank")
    assert "--" not in repr(inspection)
    small, large = es.sweep(frame, [0.3, 0.6], effort="fast")
    assert (small.keep, small.arcs < large.arcs, small.error > large.error) == (0.3, True, True)
    result = es.sparsify(frame, keep=0.4)
    assert es.verify(frame, result.edges).error == pytest.approx(result.report.error, rel=0.03)
    assert not es.verify(frame, result.edges, epsilon=0.001).accepted
    stranger = pd.DataFrame([("zone 1", "elsewhere", 1.0)], columns=frame.columns)
    assert es.verify(frame, pd.concat([result.edges, stranger])).new_arcs == 1


def test_resistances_of_a_ring():
    ring = pd.DataFrame({"src": range(8), "dst": [*range(1, 8), 0]})
    found = es.resistances(ring)
    assert list(found.columns) == ["src", "dst", "resistance"]
    assert found.resistance.mean() == pytest.approx(2 * 7 / 8, rel=0.2)


def test_an_interrupt_stops_the_work_in_java():
    def interrupt(stage, detail):
        raise KeyboardInterrupt

    call, options = LocalCall(), {"effort": "high", "progress": interrupt}
    with pytest.raises(KeyboardInterrupt):
        call.run("sparsify", options, {"edges": es.generate("web", 5000, 100)}, {})
    assert call._status()["failed"] == "The run was cancelled."


def test_generate_is_seeded():
    graph = es.generate("eulerian", 50, 6, seed=3)
    assert graph.equals(es.generate("eulerian", 50, 6, seed=3))
    assert not graph.equals(es.generate("eulerian", 50, 6, seed=4))
    assert np.allclose(graph.groupby("src").weight.sum(), graph.groupby("dst").weight.sum())


def test_an_unused_numeric_column_is_a_warning_at_the_caller(frame):
    with pytest.warns(es.EulersparseWarning, match='"people".* weight_col="none" confirms') as heard:
        es.rank(frame.rename(columns={"trips": "people"}))
    assert heard[0].filename == __file__
    with pytest.warns(es.EulersparseWarning, match="cars"):
        es.rank(nx.DiGraph([(1, 2, {"cars": 3})]))


def test_columns_are_chosen_by_label_not_by_position(frame):
    numbered = frame.set_axis([2, 1, 0], axis=1)
    assert es.rank(numbered, src_col=2, dst_col=1, weight_col=0).equals(es.rank(frame))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"keep": 2}, r"^keep must be above 0"),
        ({"keep": "half"}, r"^keep must be a finite number"),
        ({"keep": 0.5, "epsilon": 0.1}, r"only one of epsilon and keep"),
        ({"max_arcs": 5}, r"smallest size is about \d+ arcs \(keep=0\.\d+\)"),
        ({"max_arcs": 5.5}, r"^max_arcs must be an integer"),
        ({"effort": "huge"}, r"^effort='huge' is not one of fast, normal, high"),
        ({"balance": "none"}, r'^balance="none" needs .*zone .* Use balance="pagerank"'),
        ({"src_col": "home"}, r"^src_col='home' is no column"),
        ({"checkpoint_dir": "x"}, r"needs edges to be a Spark DataFrame"),
    ],
)
def test_a_bad_option_is_named_as_python_spells_it(frame, options, message):
    with pytest.raises(es.BadInputError, match=message) as refusal:
        es.sparsify(frame, **options)
    assert "--" not in str(refusal.value)
    assert "\n" not in str(refusal.value)


@pytest.mark.parametrize(
    ("edges", "message"),
    [
        ([(1, 2)], "but is of type list"),
        (np.ones((4, 3)), r"square matrix, but has the shape \(4, 3\)"),
        (np.array([[0, 1], [-2, 0]]), r"edges\[1, 0\] has the weight -2"),
        (np.array([[0, 1j], [1, 0]]), "real numbers"),
        (sparse.csr_array([[0, np.inf], [1, 0]]), r"edges\[0, 1\] has the weight inf"),
        (nx.DiGraph([("a", "b", {"weight": None})]), r"edge \('a', 'b'\) has the weight None"),
        (pd.DataFrame({"src": [1, 2], "dst": [2, None]}, index=["x", "y"]), "Row y of edges has no 'dst'"),
        (pd.DataFrame({"src": [1], "dst": [2], "weight": [np.nan]}), "Row 0 of edges has the weight nan"),
        (pd.DataFrame({"src": [1], "dst": [2], "weight": ["heavy"]}), "'weight' of edges must hold real"),
        (pd.DataFrame({"src": [[1]], "dst": [[2]]}), "must be hashable"),
        (pd.DataFrame({"a": [1], "b": [2], "c": [3]}), "Choose with src_col and dst_col"),
        (pd.DataFrame(np.ones((2, 2)), ["a", "b"], ["a", "b"]), "looks like a matrix"),
        (pd.DataFrame(np.ones((3, 3))), "could be a matrix or a list of arcs"),
    ],
)
def test_a_bad_graph_is_refused_with_its_place(edges, message):
    with pytest.raises(es.BadInputError, match=message):
        es.rank(edges)


def test_an_unknown_source_or_keyword(frame):
    with pytest.raises(ValueError, match="source: '--keep 3' is not a vertex"):
        es.rank(frame, source="--keep 3")
    with pytest.raises(TypeError, match=r"rank\(\) got an unexpected keyword argument 'keep'"):
        es.rank(frame, keep=0.5)


def test_an_empty_graph_gives_an_empty_answer():
    assert es.rank(pd.DataFrame({"src": [], "dst": []})).empty
    assert es.rank(np.zeros((2, 2))) == pytest.approx([0.5, 0.5])
