"""Jobs on a Spark session, classic or Connect, through the jar's data source."""

from __future__ import annotations

import json
import sys
import uuid
from collections.abc import Callable, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any

from ._errors import BadInputError, EulersparseError
from ._options import COLUMNS, column_positions
from ._running import PROTOCOL, Status, request, supervise

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession

_SOURCE = "org.eulersparse.spark.internal.python.JobSource"
_INHERITED = ("spark.jobGroup.id", "spark.job.interruptOnCancel", "spark.job.tags", "spark.scheduler.pool")


def is_spark(value: object) -> bool:
    modules = [sys.modules.get(name) for name in ("pyspark.sql.dataframe", "pyspark.sql.connect.dataframe")]
    return any(module is not None and isinstance(value, module.DataFrame) for module in modules)


class SparkCall:
    """A job and what it holds in the session, until it is closed."""

    def __init__(self, session: SparkSession) -> None:
        self.session = session
        self._id = uuid.uuid4().hex
        self._view = ""
        self.closed = False
        self._views_in_use = False
        try:
            protocol = self._ask("open").get("protocol")
        except Exception as failure:
            if not any(sign in str(failure) for sign in ("DATA_SOURCE_NOT_FOUND", "ClassNotFoundException")):
                raise
            raise EulersparseError(
                "This Spark session lacks the eulersparse jar, so start it (for Connect, its server)"
                " with spark.jars set to eulersparse.jar_path()."
            ) from None
        if protocol != PROTOCOL:
            self.close()
            raise EulersparseError(
                "The session's eulersparse jar is of another release than this package,"
                " so start it with spark.jars set to eulersparse.jar_path()."
            )

    def run(self, job: str, arguments: Mapping[str, Any], frame: DataFrame) -> Status:
        if frame.isStreaming:
            raise BadInputError("A streaming DataFrame has no end, so pass a batch of it.")
        self._view = f"eulersparse_{uuid.uuid4().hex}"
        sent = {name: value for name, value in arguments.items() if name not in COLUMNS}
        sent.update(column_positions(frame.columns, arguments), id=self._id, view=self._view)
        write = frame.write.format(_SOURCE).option("call", request(job, sent))
        work = self._as_this_thread(write.save)
        return supervise(work, partial(self._ask, "status"), self.close, arguments.get("progress"))

    def table(self) -> DataFrame:
        """The latest job's table, usable until this call is closed."""
        return self.session.table(self._view)

    def detached_table(self) -> DataFrame:
        """A copy that outlives this call, and that Spark frees once nothing refers to it."""
        try:
            table = self.table().localCheckpoint()
        except NotImplementedError:
            # Connect 3.5 has no checkpoints. The table then lasts as long as the server.
            self._views_in_use = True
            return self.table()
        self._ask("release")
        return table

    def close(self) -> None:
        if not self.closed and not self._views_in_use and not self._is_stopped():
            self._ask("close")
        self.closed = True

    def __enter__(self) -> SparkCall:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def _is_classic(self) -> bool:
        return not type(self.session).__module__.startswith("pyspark.sql.connect")

    def _is_stopped(self) -> bool:
        session: Any = self.session
        return bool(session.sparkContext._jsc is None if self._is_classic() else session.is_stopped)

    def _as_this_thread(self, work: Callable[[], None]) -> Callable[[], None]:
        """Lets work on another thread keep this one's job group, scheduler pool and tags."""
        session = self.session
        properties = {}
        if self._is_classic():
            properties = {key: session.sparkContext.getLocalProperty(key) for key in _INHERITED}
        try:
            tags = list(session.getTags())
        except RuntimeError:  # A classic session of Spark 3.5 has none.
            tags = []

        def inheriting() -> None:
            for key, value in properties.items():
                if value is not None:
                    session.sparkContext.setLocalProperty(key, value)
            for tag in tags:
                session.addTag(tag)
            work()

        return inheriting

    def _ask(self, action: str) -> Status:
        call = json.dumps({"id": self._id, "action": action})
        field = self.session.read.format(_SOURCE).option("call", call).load().schema.fields[0]
        status: Status = json.loads(field.metadata["json"])
        return status
