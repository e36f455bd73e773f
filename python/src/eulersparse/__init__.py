"""Spectral sparsifiers and random walks for weighted directed graphs.

    import eulersparse as es

    result = es.sparsify(edges, keep=0.25)
    result.edges, result.report.error
    es.hitting(edges, targets=[3])

``edges`` is a PySpark or pandas DataFrame, a SciPy sparse or NumPy matrix, or a NetworkX graph.
Options have the names of the command line's, in snake_case.
"""

from ._errors import BadInputError, EulersparseError, EulersparseWarning
from ._jobs import compare, generate, inspect, rank, resistances, sparsify, sweep, update, verify
from ._jvm import jar_path
from ._reduce import reduce
from ._results import Report, Result, SweepPoint
from ._series import Modes
from ._walk import Walk, absorption, commute, hitting, modes, solve, stationary, transient, visits

__version__ = "0.1.0"

__all__ = [
    "BadInputError",
    "EulersparseError",
    "EulersparseWarning",
    "Modes",
    "Report",
    "Result",
    "SweepPoint",
    "Walk",
    "absorption",
    "commute",
    "compare",
    "generate",
    "hitting",
    "inspect",
    "jar_path",
    "modes",
    "rank",
    "reduce",
    "resistances",
    "solve",
    "sparsify",
    "stationary",
    "sweep",
    "transient",
    "update",
    "verify",
    "visits",
]
