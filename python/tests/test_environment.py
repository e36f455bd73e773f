"""The package in other processes: without Java, interrupted, and inside a Jupyter kernel."""

import os
import subprocess
import sys
import textwrap

import pytest
from jupyter_client.manager import start_new_kernel

import eulersparse as es

RANK = "import numpy, eulersparse as es\nprint(es.rank(numpy.ones((2, 2))))"


def run(code, **environment):
    variables = {name: value for name, value in {**os.environ, **environment}.items() if value is not None}
    command = [sys.executable, "-c", textwrap.dedent(code)]
    return subprocess.run(command, env=variables, capture_output=True, text=True, timeout=200)


def test_a_run_says_nothing_and_imports_no_optional_library():
    done = run(RANK + "\nimport sys\nprint({'pandas', 'pyspark', 'scipy', 'networkx'} & set(sys.modules))")
    assert (done.stdout, done.stderr) == ("[0.5 0.5]\nset()\n", "")


def test_a_missing_java_is_one_sentence(tmp_path):
    said = run(RANK, JAVA_HOME=None, PATH=str(tmp_path)).stderr.splitlines()[-1]
    assert said.endswith(
        "needs Java 17 or later, but there is no `java` on the PATH and JAVA_HOME is not set."
    )
    assert f"{tmp_path} holds none" in run(RANK, JAVA_HOME=str(tmp_path)).stderr
    (tmp_path / "release").write_text('JAVA_VERSION="11.0.2"\n')
    assert "is Java 11: set JAVA_HOME" in run(RANK, JAVA_HOME=str(tmp_path)).stderr


def test_a_jvm_that_is_already_running_is_used():
    assert run("import jpype\njpype.startJVM()\n" + RANK).stdout == "[0.5 0.5]\n"


def test_a_forked_worker_is_refused_and_does_not_hang():
    forked = """
        import os
        if os.fork() == 0:
            try:
                es.rank(numpy.ones((2, 2)))
            except es.EulersparseError as refusal:
                print(refusal, flush=True)
            os._exit(0)
        os.wait()
    """
    assert '"spawn"' in run(RANK + textwrap.dedent(forked)).stdout


def test_too_small_a_heap_names_the_setting():
    code = "import numpy, eulersparse as es\nes.sparsify(numpy.ones((2000, 2000)), keep=0.1)"
    said = run(code, EULERSPARSE_MEMORY="100m").stderr.splitlines()[-1]
    assert said.startswith("MemoryError")
    assert "EULERSPARSE_MEMORY" in said


def test_a_session_without_the_jar_is_one_sentence():
    done = run("""
        import eulersparse as es
        from pyspark.sql import SparkSession
        spark = SparkSession.builder.master("local[1]").config("spark.ui.enabled", False).getOrCreate()
        es.rank(spark.range(3).selectExpr("id as src", "id + 1 as dst"))
    """)
    assert "EulersparseError: This Spark session lacks the eulersparse jar" in done.stderr
    assert "py4j" not in done.stderr.split("Traceback")[-1]


def test_the_package_has_the_version_of_its_jar():
    from zipfile import ZipFile

    with ZipFile(es.jar_path()) as jar:
        assert f"Implementation-Version: {es.__version__}\r\n" in jar.read("META-INF/MANIFEST.MF").decode()


@pytest.fixture
def kernel():
    manager, client = start_new_kernel()
    yield manager, client
    client.stop_channels()
    manager.shutdown_kernel(now=True)


def test_a_cell_shows_progress_and_an_interrupt_cancels_the_run(kernel):
    manager, client = kernel
    shown = []

    def interrupt_on_progress(message):
        shown.append(message["content"].get("data", {}).get("text/plain"))
        if message["msg_type"] == "display_data":
            manager.interrupt_kernel()

    client.execute_interactive(
        "import eulersparse as es; big = es.generate('web', 9000, 100, seed=1)", timeout=120
    )
    slow = "result = es.sparsify(big, epsilon=0.3, effort='high')"
    reply = client.execute_interactive(slow, output_hook=interrupt_on_progress, timeout=120)
    assert reply["content"]["ename"] == "KeyboardInterrupt"
    lines = [line for line in shown if line is not None]
    assert lines[0].startswith("eulersparse, ")
    assert lines[-1] == ""

    outputs = []
    client.execute_interactive(
        "es.sparsify(es.generate('clustered', 100, 20), keep=0.5, progress=False)",
        output_hook=outputs.append,
        stop_on_error=False,
        timeout=120,
    )
    results = [message["content"]["data"] for message in outputs if message["msg_type"] == "execute_result"]
    assert "<iframe sandbox" in results[0]["text/html"]
