"""The package offers every job, list and option that the library declares."""

import inspect
import typing
from collections.abc import Callable
from typing import Any

import jpype
import numpy as np
import pytest

import eulersparse as es
from eulersparse._local import LocalCall


def declared(name: str) -> Any:
    LocalCall()  # Starts Java.
    return jpype.JClass(f"org.eulersparse.internal.api.{name}").all()


def keywords(function: Callable[..., Any]) -> dict[str, Any]:
    """The names that a function takes, with the type of each of its options."""
    names: dict[str, Any] = dict.fromkeys(inspect.signature(function).parameters)
    if annotation := function.__annotations__.get("options"):
        options = function.__globals__[annotation.removeprefix("Unpack[").removesuffix("]")]
        names |= typing.get_type_hints(options)
    return names


def assert_offers(job: Any, offered: dict[str, Any]) -> None:
    for listed in job.lists():
        assert str(listed.name()).replace("-", "_") in offered, job.name()
    for option in [*job.operands(), *job.options()]:
        name = str(option.name()).replace("-", "_")
        if not option.isOnlyInJava():
            assert name in offered, job.name()
            if typing.get_origin(offered[name]) is typing.Literal:
                assert set(typing.get_args(offered[name])) == set(map(str, option.choices()))


def test_every_job_is_a_function() -> None:
    for job in declared("Jobs"):
        assert_offers(job, keywords(getattr(es, str(job.name()))))


def test_every_question_is_a_method_and_each_with_a_command_a_function() -> None:
    for question in declared("Questions"):
        job, name = question.job(), str(question.job().name())
        assert_offers(job, keywords(getattr(es.Walk, name)) | keywords(es.Walk.__init__))
        if job.command() is not None:
            assert_offers(job, keywords(getattr(es, name)))


def test_an_undeclared_option_is_refused() -> None:
    with pytest.raises(es.BadInputError, match="no option colours"):
        LocalCall().run("rank", {"colours": 3}, {"edges": np.ones((2, 2))}, {})


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"undirected": "no"}, "undirected must be true or false"),
        ({"seed": True}, "seed must be an integer"),
        ({"seed": 2**63}, "seed must be an integer of 64 bits"),
        ({"damping": np.nan}, "damping must be a finite number"),
        ({"damping": "0.5"}, "damping must be a finite number"),
        ({"balance": object()}, "balance must be a string"),
    ],
)
def test_a_value_of_another_type_is_refused(options: dict[str, Any], message: str) -> None:
    with pytest.raises(es.BadInputError, match=f"^{message}"):
        es.inspect(np.ones((2, 2)), **options)


def test_numpy_scalars_are_values() -> None:
    options: dict[str, Any] = {"seed": np.int16(3), "damping": np.float32(0.5), "undirected": np.False_}
    report = es.inspect(np.array([[0, 1], [2, 0]]), **options)
    assert (report.seed, report.damping, report.undirected) == (3, 0.5, False)
