"""The jobs on classic PySpark and over Spark Connect."""

import csv
import os
import subprocess
import time
from datetime import datetime, timedelta, timezone
from decimal import Decimal
from pathlib import Path

import pyspark
import pytest

import eulersparse as es


@pytest.fixture(scope="module")
def file(rows, tmp_path_factory):
    path = tmp_path_factory.mktemp("graph") / "trips.csv"
    with open(path, "w", newline="") as out:
        csv.writer(out).writerows([("from", "to", "trips"), *rows])
    return path


@pytest.fixture
def edges(spark, file):
    return spark.read.csv(str(file), header=True, schema="`from` string, `to` string, trips double")


def collected(frame):
    return sorted(tuple(row) for row in frame.collect())


def views(spark):
    return [row.viewName for row in spark.sql("SHOW VIEWS").collect()]


@pytest.fixture(scope="module")
def from_command_line(file):
    out = file.with_name("thin.csv")
    path = os.pathsep.join([es.jar_path(), str(Path(pyspark.__file__).with_name("jars") / "*")])
    main = "org.eulersparse.spark.internal.cli.Main"
    subprocess.run(["java", "-cp", path, main, "sparsify", file, out, "--keep", "0.4", "-q"], check=True)
    with open(out, newline="") as text:
        return sorted((src, dst, float(weight)) for src, dst, weight in list(csv.reader(text))[1:])


def test_pandas_gives_the_arcs_of_the_command_line(frame, from_command_line):
    assert sorted(es.sparsify(frame, keep=0.4).edges.itertuples(index=False, name=None)) == from_command_line


def test_spark_gives_the_arcs_of_the_command_line_and_closes(spark, edges, from_command_line):
    stages = []
    with es.sparsify(edges, keep=0.4, progress=lambda stage, detail: stages.append(stage)) as result:
        assert type(result.edges) is type(edges)
        assert result.edges.dtypes == edges.dtypes
        assert collected(result.edges) == from_command_line
        verdict = es.verify(edges, result.edges)
    assert stages
    assert verdict.accepted
    assert verdict.error == pytest.approx(result.report.error, rel=0.03)
    assert "<iframe sandbox" in result._repr_html_()
    assert views(spark) == []
    with pytest.raises(es.EulersparseError, match="This result is closed"):
        result.edges.count()
    result.close()


def test_tables_need_no_closing(spark, edges, frame):
    ranks = es.rank(edges, source="zone 3", damping=0.5)
    assert views(spark) == []
    assert ranks.columns == ["id", "rank"]
    assert dict(collected(ranks)) == es.rank(frame, source="zone 3", damping=0.5).to_dict()
    assert es.resistances(edges).columns == ["from", "to", "resistance"]
    generated = es.generate("eulerian", 30, 4, spark=spark)
    assert collected(generated) == sorted(es.generate("eulerian", 30, 4).itertuples(index=False, name=None))


def test_summaries(edges, frame):
    assert es.inspect(edges).expected == es.inspect(frame).expected
    assert es.sweep(edges, [0.5], effort="fast") == es.sweep(frame, [0.5], effort="fast")


def test_bad_input_is_one_line_in_pythons_terms(spark, edges):
    with pytest.raises(es.BadInputError, match=r'^source="--keep 1" is not a vertex of the graph\.$'):
        es.rank(edges, source="--keep 1")
    with pytest.raises(es.BadInputError, match=r'is negative\..* weight_col="none"') as refusal:
        es.sparsify(edges.selectExpr("`from`", "`to`", "-trips as trips"))
    assert "\n" not in str(refusal.value)
    with pytest.raises(es.BadInputError, match="Choose with src_col and dst_col"):
        es.rank(edges.toDF("a", "b", "c"))
    with pytest.warns(es.EulersparseWarning, match="every row counts as 1"):
        es.rank(edges.toDF("a", "b", "c"), src_col="a", dst_col="b")
    assert views(spark) == []


def test_an_interrupt_cancels_the_run_and_frees_its_cache(spark):
    def interrupt(stage, detail):
        if stage not in ("read", "index"):
            raise KeyboardInterrupt

    big = es.generate("web", 3000, 100, spark=spark)
    classic = "connect" not in type(spark).__module__
    cached = set(spark.sparkContext._jsc.getPersistentRDDs()) if classic else set()
    with pytest.raises(KeyboardInterrupt):
        es.sparsify(big, epsilon=0.3, effort="high", progress=interrupt)
    assert views(spark) == []
    assert not classic or set(spark.sparkContext._jsc.getPersistentRDDs()) <= cached
    assert big.count() > 0


def test_jobs_stay_in_the_callers_job_group(spark, edges):
    if "connect" in type(spark).__module__:
        pytest.skip("Connect has no job groups.")
    spark.sparkContext.setJobGroup("mine", "an inspection")
    es.inspect(edges)
    spark.sparkContext.setJobGroup("other", "")
    assert spark.sparkContext.statusTracker().getJobIdsForGroup("mine")


def test_a_walk_answers_as_in_process_and_its_tables_outlive_it(spark, edges, frame):
    groups = {"zone 1": 7, "zone 2": 7, "zone 59": 8}
    with es.Walk(edges) as walk, es.Walk(frame) as local:
        times = walk.hitting(["zone 59"])
        assert dict(collected(times)) == local.hitting(["zone 59"]).to_dict()
        ends = local.absorption(groups).itertuples(index=False, name=None)
        assert collected(walk.absorption(groups)) == sorted(ends)
        assert dict(collected(walk.solve({"zone 1": 0.1}))) == local.solve({"zone 1": 0.1}).to_dict()
        assert collected(walk.classes()) == [("zone 59", "zone 59")]
        pairs = spark.sql("SELECT 'zone 1', 'zone 2'")
        assert collected(walk.commute(pairs)) == [("zone 1", "zone 2", float("inf"))]
        assert walk.rank(pairs.select(pairs.columns[0]), top=2).count() == 2
        with pytest.raises(es.BadInputError, match='targets: the target "Oz" is not a vertex'):
            walk.hitting(["Oz"])
        assert walk.report.engine == "spark"
    assert views(spark) == []
    assert times.count() == 60


@pytest.fixture
def zones(spark):
    """Python, the session and the JVM each have a zone of their own."""
    before = spark.conf.get("spark.sql.session.timeZone")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TZ", "Europe/Oslo")
        time.tzset()
        spark.conf.set("spark.sql.session.timeZone", "Europe/London")
        yield
    time.tzset()
    spark.conf.set("spark.sql.session.timeZone", before)


def ring(spark, src, dst=None):
    """Three vertices, whose ids are expressions of v."""
    arcs = spark.range(3).selectExpr("id as v", "(id + 1) % 3 as next")
    return arcs.selectExpr(f"{src} as src", "next as v").selectExpr("src", f"{dst or src} as dst")


@pytest.mark.usefixtures("zones")
def test_timestamps_are_instants_when_the_clocks_go_back(spark):
    first = datetime(2024, 10, 27, 0, 30, 0, 500000, tzinfo=timezone.utc)
    edges = ring(spark, f"timestamp_millis({round(first.timestamp() * 1000)} + 3600000 * v)")
    second = first + timedelta(hours=1)
    with es.Walk(edges) as walk:
        for target in (second, datetime(2024, 10, 27, 2, 30, 0, 500000, fold=1)):
            times = walk.hitting([target]).selectExpr("unix_millis(id) / 1000", "round(time, 6)")
            assert collected(times) == [(first.timestamp() + 3600 * v, [1, 0, 2][v]) for v in range(3)]
        sources = walk.rank(edges.select("src"), top=1)
        assert sources.where("source = id").distinct().count() == 3


@pytest.mark.parametrize(
    ("src", "dst", "target"),
    [
        ("v = 0", "v = 0", True),
        ("cast(concat('é', v) as binary)", None, "é0".encode()),
        ("cast(v as decimal(9, 2))", "cast(v as int)", Decimal("0.0")),
    ],
)
def test_a_target_may_have_the_type_of_any_column(spark, src, dst, target):
    times = sorted(row.time for row in es.hitting(ring(spark, src, dst), [target]).collect())
    assert times == pytest.approx([0, 2] if target is True else [0, 1, 2])


def test_strings_that_look_like_the_other_columns_numbers_are_a_warning(spark):
    with pytest.warns(es.EulersparseWarning, match='"01" may miss its equal'):
        assert es.rank(ring(spark, "v", "concat('0', v)")).count() == 6
