"""Describes the package as its users see it, through its public names alone.

``python released.py FILE`` writes the record of the package that it imports. A record holds facts
about each name, and about the result of each call. ``test_released.py`` makes the calls again.
"""

import inspect
import json
import sys
import tempfile
import typing
import warnings
from collections.abc import Mapping

import networkx as nx
import numpy as np
import pandas as pd
import scipy.sparse

import eulersparse as es

# Calls whose numbers are promised too, on each kind of graph: GRAPH stands for it.
ANSWERS = [
    "es.rank(GRAPH)",
    "es.rank(GRAPH, 3, damping=0.5)",
    "es.rank(GRAPH, sources=[3, 7], top=2, tolerance=1e-10)",
    "es.stationary(GRAPH)",
    "es.stationary(GRAPH, rates=True)",
    "es.hitting(GRAPH, [3, 7])",
    "es.absorption(GRAPH)",
    "es.absorption(GRAPH, [3, 7])",
    "es.absorption(GRAPH, {3: 0, 5: 0, 7: 1})",
    "es.commute(GRAPH, [(3, 7), (0, 1)])",
    "es.solve(GRAPH, {3: 1, 7: -1})",
    "es.solve(GRAPH, {3: 1, 7: -1}, transpose=True)",
    "ask(GRAPH, lambda walk: walk.classes())",
]
OTHER_ANSWERS = [
    "ask(frame, lambda walk: walk.stationary())",
    "ask(frame, lambda walk: walk.hitting(targets=[3]), rates=True)",
    "ask(frame, lambda walk: walk.absorption(targets={3: 'won', 7: 'lost'}))",
    "ask(frame, lambda walk: walk.commute(pairs=pd.DataFrame([(3, 7)])))",
    "ask(frame, lambda walk: walk.solve(rhs=pd.Series({3: 1, 7: -1}), transpose=True))",
    "ask(frame, lambda walk: walk.rank(sources=[3], top=3), damping=0.5)",
    "es.solve(dense, np.arange(8) - 3.5)",
    "es.hitting(frame.astype({'src': str, 'dst': str}), ['3'])",
    "es.hitting(frame, [3], src_col='dst', dst_col='src', weight_col='none')",
    "es.hitting(frame[frame.src < frame.dst], [3], undirected=True)",
    "es.hitting(spark_frame, spark.sql('VALUES (3L)'))",
    "es.commute(spark_frame, spark.sql('VALUES (3L, 7L)'))",
    "es.solve(spark_frame, spark.sql('VALUES (3L, 1D), (7L, -1D)'))",
    "es.verify(frame, frame).accepted",
    "es.inspect(frame).arcs_in",
    "json.loads(es.inspect(frame).to_json())['vertices']",
]

# Calls that promise only the types, columns and fields of their results.
SHAPES = [
    "es.sparsify(GRAPH, keep=0.8, effort='fast')",
    "es.inspect(GRAPH)",
    "es.sweep(GRAPH, [0.8], effort='fast')",
    "es.verify(GRAPH, GRAPH, epsilon=0.5)",
    "es.resistances(GRAPH)",
    "ask(GRAPH, lambda walk: (walk.hitting([3]), walk.report)[1])",
]
OTHER_SHAPES = [
    "es.generate('web', vertices=20, degree=5, seed=2)",
    "es.generate('web', 20, 5, spark=spark)",
    "es.sparsify(frame, keep=0.8, effort='fast').report.to_html()",
    "es.sparsify(spark_frame, max_arcs=45, effort='fast', checkpoint_dir=folder.name)",
    "es.jar_path()",
    "es.__version__",
    "es.sparsify(frame, keep=2)",
    "es.sparsify(frame, no_such_option=1)",
    "es.hitting(frame, [99])",
    "es.stationary(-frame)",
]
GRAPHS = ["frame", "dense", "sparse", "network", "spark_frame"]

# What a function needs before its options, and a sample of each option that lists no choices.
REQUIRED = {
    "sweep": "frame, [0.8]",
    "verify": "frame, frame",
    "hitting": "frame, [3]",
    "commute": "frame, [(3, 7)]",
    "solve": "frame, {3: 1, 7: -1}",
}
SAMPLES = {
    "src_col": ["src"],
    "dst_col": ["dst"],
    "weight_col": ["weight"],
    "undirected": [False],
    "seed": [5_000_000_000],
    "progress": [False],
    "damping": [0.5],
    "rates": [True],
    "tolerance": [1e-6],
    "epsilon": [0.5],
    "keep": [0.8],
    "max_arcs": [45],
    "checkpoint_dir": [None],
}


def scope(spark=None):
    """The names that calls use. The graph is Eulerian, and not symmetric."""
    u, v = np.indices((8, 8))
    dense = np.where(u == v, 0, 1 + (v - u) % 8 + (u + 1) * (v + 1) / 4)
    src, dst = dense.nonzero()
    frame = pd.DataFrame({"src": src, "dst": dst, "weight": dense[src, dst]})
    names = {"es": es, "json": json, "np": np, "pd": pd, "ask": ask, "frame": frame, "dense": dense}
    names["sparse"] = scipy.sparse.csr_array(dense)
    names["network"] = nx.from_numpy_array(dense, create_using=nx.DiGraph)
    if spark is not None:
        names["folder"] = tempfile.TemporaryDirectory()
        rows = list(frame.itertuples(index=False, name=None))
        names |= {"spark": spark, "spark_frame": spark.createDataFrame(rows, list(frame.columns))}
    return names


def ask(graph, question, **options):
    with es.Walk(graph, **options) as walk:
        return question(walk)


def name_facts(name):
    """The bases, members and parameters of a public name."""
    thing = getattr(es, name)
    if not inspect.isclass(thing):
        return parameter_facts("", thing)
    bases = [base for base in thing.__mro__ if base.__module__ in ("builtins", "collections.abc")]
    facts = {f"is {base.__name__}": True for base in bases}
    for member in dir(thing):
        protocol = member in ("__init__", "__enter__", "__exit__", "_repr_html_")
        if protocol or not member.startswith("_"):
            facts[f"has {member}"] = True
            code = getattr(thing, member)
            # Users never construct the other classes.
            if inspect.isfunction(code) and (member != "__init__" or name == "Walk"):
                facts |= parameter_facts(f"{member}: ", code)
    return facts


def parameter_facts(prefix, function):
    facts = {}
    parameters = inspect.signature(function).parameters.values()
    for place, parameter in enumerate(parameters):
        if parameter.kind is parameter.POSITIONAL_OR_KEYWORD:
            facts[f"{prefix}parameter {place}"] = parameter.name
        if parameter.default is not parameter.empty:
            facts[f"{prefix}default of {parameter.name}"] = repr(parameter.default)
    named = [each for each in parameters if each.kind not in (each.VAR_KEYWORD, each.VAR_POSITIONAL)]
    facts[f"{prefix}required"] = " ".join(each.name for each in named if each.default is each.empty)
    return facts


def call_facts(call, names, numbers):
    """What a call returns or raises. With ``numbers``, the values count too."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", es.EulersparseWarning)
        try:
            return dict(describe("result", eval(call, names), numbers))
        except (es.BadInputError, TypeError) as error:
            return {"raises": "BadInputError" if isinstance(error, es.BadInputError) else "TypeError"}


def describe(path, value, numbers):
    """Yields facts as pairs of a subject and its value. New fields and columns add facts."""
    yield path, kind_of(value)
    parts, cells = {}, {}
    if isinstance(value, es.Result):
        with value:
            yield from describe(f"{path}.edges", value.edges, numbers)
        parts = {".report": value.report}
    elif isinstance(value, es.SweepPoint):
        parts = {f"[{place}] {field}": value[place] for place, field in enumerate(value._fields)}
    elif isinstance(value, Mapping):
        parts = {f"[{key!r}]": inner for key, inner in value.items()}
    elif isinstance(value, list):
        # Other runs may have fewer rounds or stages, and no sentences.
        parts = {f"[{i}]": inner for i, inner in enumerate(value[:1]) if not isinstance(inner, str)}
    elif isinstance(value, nx.Graph):
        yield f"{path} attributes", " ".join(sorted({key for *_, data in value.edges.data() for key in data}))
    elif isinstance(value, pd.Series):
        yield f"{path} names", f"{value.index.name} {value.name}"
        cells = value.to_dict()
    elif isinstance(value, pd.DataFrame):
        for place, (column, dtype) in enumerate(value.dtypes.items()):
            yield f"{path} column {place}", f"{column}:{dtype.kind}"
        cells = {row[:-1]: row[-1] for row in value.itertuples(index=False, name=None)}
    elif hasattr(value, "sparkSession"):
        for place, (column, dtype) in enumerate(value.dtypes):
            yield f"{path} column {place}", f"{column}:{dtype}"
        cells = {row[:-1]: row[-1] for row in map(tuple, value.collect())}
    elif isinstance(value, np.ndarray) or scipy.sparse.issparse(value):
        yield f"{path} shape", f"{value.shape} {value.dtype.kind}"
        array = value if isinstance(value, np.ndarray) else value.toarray()
        cells = {place: array[place].item() for place in np.ndindex(array.shape) if array[place]}
    elif numbers:
        yield f"{path} value", value
    for step, inner in parts.items():
        yield from describe(path + step, inner, numbers)
    if numbers and cells:
        yield f"{path} values", {str(key): cell for key, cell in cells.items()}


def kind_of(value):
    if isinstance(value, int | float) and not isinstance(value, bool):
        return "number"
    return f"{type(value).__module__.split('.')[0]}.{type(value).__name__}"


def option_calls():
    """A call for each option that a function's annotation declares, and for each of its choices."""
    for name in es.__all__:
        function = es.Walk.__init__ if name == "Walk" else getattr(es, name)
        annotation = inspect.isfunction(function) and function.__annotations__.get("options")
        if annotation:
            options = function.__globals__[annotation.removeprefix("Unpack[").removesuffix("]")]
            for option, hint in typing.get_type_hints(options).items():
                for sample in SAMPLES.get(option) or typing.get_args(hint):
                    quick = ", effort='fast'" if name in ("sparsify", "sweep") and option != "effort" else ""
                    call = f"es.{name}({REQUIRED.get(name, 'frame')}, {option}={sample!r}{quick})"
                    yield f"{call}.close()" if name == "Walk" else call


def record(spark):
    names = scope(spark)

    def results(on_each_graph, others, numbers):
        calls = [call.replace("GRAPH", graph) for call in on_each_graph for graph in GRAPHS]
        return {call: call_facts(call, names, numbers) for call in calls + others}

    options = results([], list(option_calls()), False)
    return {
        "names": {name: name_facts(name) for name in es.__all__},
        "answers": results(ANSWERS, OTHER_ANSWERS, True),
        "shapes": results(SHAPES, OTHER_SHAPES, False)
        | {call: dict([next(iter(facts.items()))]) for call, facts in options.items()},
    }


if __name__ == "__main__":
    from conftest import SPARK_SETTINGS, classic_session

    for session in classic_session(SPARK_SETTINGS):
        with open(sys.argv[1], "w") as file:
            print(json.dumps(record(session), indent=1), file=file)
