"""Reductions of graphs in this process, against dense formulas."""

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
from scipy import sparse

import eulersparse as es

KEPT = np.arange(0, 60, 3)
REST = np.setdiff1d(np.arange(60), KEPT)


@pytest.fixture(scope="module")
def weights():
    rng = np.random.default_rng(3)
    return rng.random((60, 60)) * (rng.random((60, 60)) < 0.3) + np.roll(np.eye(60), 1, axis=1)


def complement(weights):
    inner = (np.diag(weights.sum(axis=1)) - weights)[np.ix_(REST, REST)]
    through = weights[np.ix_(KEPT, REST)] @ np.linalg.solve(inner, weights[np.ix_(REST, KEPT)])
    return weights[np.ix_(KEPT, KEPT)] + through


def test_a_matrix_keeps_its_shape(weights):
    result = es.reduce(sparse.csr_array(weights), KEPT[::-1])
    assert result.edges.shape == weights.shape
    assert result.edges.toarray()[np.ix_(KEPT, KEPT)] == pytest.approx(complement(weights))
    assert (result.report.vertices_out, result.report.route) == (len(KEPT), "elimination")


def test_a_sparse_result_keeps_out_weights(weights):
    result = es.reduce(weights, KEPT, epsilon=0.6)
    assert 0 < result.report.error <= 0.6
    assert result.edges.sum(axis=1)[KEPT] == pytest.approx(weights.sum(axis=1)[KEPT], rel=1e-9)


def test_rates_of_a_symmetric_matrix_are_not_mirrored(weights):
    both = weights + weights.T
    edges = es.reduce(both, KEPT, undirected=True).edges
    assert edges[np.ix_(KEPT, KEPT)] == pytest.approx(complement(both))
    rates = es.reduce(both, KEPT, undirected=True, timed=True).edges
    assert es.hitting(rates, [3], rates=True)[KEPT] == pytest.approx(es.hitting(both, [3])[KEPT])


def test_networkx_gets_only_the_kept_nodes():
    path = nx.path_graph("abc")
    path.nodes["a"]["colour"] = "red"
    edges = es.reduce(path, ["a", "c"]).edges
    assert (type(edges), dict(edges.nodes(data="colour"))) == (nx.Graph, {"a": "red", "c": None})
    assert edges["a"]["c"]["weight"] == 0.5
    assert type(es.reduce(path, ["a", "c"], timed=True).edges) is nx.DiGraph


@pytest.mark.parametrize("kind", [pd.DataFrame, pl.DataFrame])
def test_restarts_lead_out_of_a_sink_and_into_a_source(kind):
    table = es.reduce(kind({"src": ["a", "b"], "dst": ["b", "c"]}), ["a", "c"], damping=0.5).edges
    found = dict(zip(zip(table["src"], table["dst"], strict=True), table["weight"], strict=True))
    assert found == pytest.approx({("a", "a"): 0.3, ("a", "c"): 0.7, ("c", "a"): 0.4, ("c", "c"): 0.6})


def test_a_loss_is_a_warning():
    with pytest.warns(es.EulersparseWarning, match="may never come back"):
        es.reduce(nx.DiGraph([(0, 1), (1, 0), (1, 2)]), [0])


@pytest.mark.parametrize(
    ("onto", "options", "message"),
    [
        ([], {}, "must not be empty"),
        ([1, 1], {}, "listed twice"),
        ([99], {}, "99"),
        ([1], {"damping": 0.5, "epsilon": 0.3}, "only one of damping and epsilon"),
    ],
)
def test_bad_requests_are_refused(weights, onto, options, message):
    with pytest.raises(es.BadInputError, match=message):
        es.reduce(weights, onto, **options)
