"""Graphs and Spark sessions that the tests share."""

import os
import shutil
import socket
import subprocess
import time
from pathlib import Path

import numpy as np
import pytest

import eulersparse as es

os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"

SPARK_SETTINGS = {
    "spark.jars": es.jar_path(),
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
    "spark.sql.shuffle.partitions": "2",
    "spark.driver.memory": "2g",
    "spark.log.level": "ERROR",
}


@pytest.fixture(scope="session")
def matrix():
    """A dense digraph that is not Eulerian. Vertex 59 is a sink."""
    rng = np.random.default_rng(1)
    weights = rng.integers(1, 100, (60, 60)) * (rng.random((60, 60)) < 0.7) / 4
    weights[59] = 0
    return weights


@pytest.fixture(scope="session")
def rows(matrix):
    """The same graph with names for ids."""
    return [(f"zone {u}", f"zone {v}", float(matrix[u, v])) for u, v in np.argwhere(matrix)]


@pytest.fixture(scope="session")
def frame(rows):
    import pandas as pd

    return pd.DataFrame(rows, columns=["from", "to", "trips"])


@pytest.fixture(scope="session", params=["classic", "connect"])
def spark(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp(request.param)
    settings = {**SPARK_SETTINGS, "spark.sql.warehouse.dir": str(folder / "warehouse")}
    yield from classic_session(settings) if request.param == "classic" else connect_session(settings, folder)


def classic_session(settings):
    from pyspark.sql import SparkSession

    session = SparkSession.builder.master("local[2]").config(map=settings).getOrCreate()
    yield session
    session.stop()


def connect_session(settings, folder):
    import pyspark
    from pyspark.sql.connect.session import SparkSession

    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    settings |= {"spark.connect.grpc.binding.address": "127.0.0.1", "spark.connect.grpc.binding.port": port}
    home = Path(pyspark.__file__).parent
    command = [shutil.which("bash"), home / "bin" / "spark-submit", "--master", "local[2]"]
    command += ["--class", "org.apache.spark.sql.connect.service.SparkConnectServer"]
    command += [word for key, value in settings.items() for word in ("--conf", f"{key}={value}")]
    with open(folder / "server.log", "w") as log:
        server = subprocess.Popen(
            [*command, "spark-internal"],
            cwd=folder,
            env={**os.environ, "SPARK_HOME": str(home)},
            stdout=log,
            stderr=log,
        )
    try:
        wait_for(port, server, folder / "server.log")
        session = SparkSession.builder.remote(f"sc://127.0.0.1:{port}").create()
        yield session
        session.stop()
    finally:
        server.terminate()
        server.wait()


def wait_for(port, server, log):
    for _ in range(600):
        assert server.poll() is None, log.read_text()
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.2)
    pytest.fail("The Connect server did not start:\n" + log.read_text())
