"""A program written against a released package still runs, and gets the same kind of answer."""

import json
from pathlib import Path

import pytest
from released import call_facts, name_facts, scope

import eulersparse as es

FOLDER = Path(__file__).parents[2] / "spark-job/src/test/resources/released"
RECORDS = {file.parent.name: json.loads(file.read_text()) for file in sorted(FOLDER.glob("*/python.json"))}


def names():
    return [
        pytest.param(name, facts, id=f"{release} {name}")
        for release, record in RECORDS.items()
        for name, facts in record["names"].items()
    ]


def calls(on_spark):
    return [
        pytest.param(call, section == "answers", facts, id=f"{release} {call}")
        for release, record in RECORDS.items()
        for section in ("answers", "shapes")
        for call, facts in record[section].items()
        if ("spark" in call) == on_spark
    ]


def assert_holds(released, found):
    for subject, value in released.items():
        assert subject in found, f"{subject} is gone, and there is {found}"
        assert found[subject] == pytest.approx(value, rel=1e-6, abs=1e-9), subject


def test_the_records_are_found():
    assert "cfcd019" in RECORDS


@pytest.mark.parametrize(("name", "facts"), names())
def test_a_name_keeps_its_members_and_parameters(name, facts):
    assert name in es.__all__
    assert_holds(facts, name_facts(name))


@pytest.mark.parametrize(("call", "numbers", "facts"), calls(on_spark=False))
def test_a_call_in_process_keeps_its_result(call, numbers, facts):
    assert_holds(facts, call_facts(call, scope(), numbers))


@pytest.mark.parametrize(("call", "numbers", "facts"), calls(on_spark=True))
def test_a_call_on_spark_keeps_its_result(spark, call, numbers, facts):
    assert_holds(facts, call_facts(call, scope(spark), numbers))
