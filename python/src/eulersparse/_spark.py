"""Jobs on a Spark session, classic or Connect, through the jar's data source."""

from __future__ import annotations

import json
import sys
import uuid
from collections.abc import Callable, Mapping
from datetime import datetime, timezone
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from ._errors import BadInputError, EulersparseError
from ._graphs import is_instance
from ._options import is_integer
from ._running import PROTOCOL, Listed, Status, message, supervise
from ._vertices import text_of

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession

_SOURCE = "org.eulersparse.spark.internal.python.JobSource"
_INHERITED = ("spark.jobGroup.id", "spark.job.interruptOnCancel", "spark.job.tags", "spark.scheduler.pool")


def is_spark(value: object) -> bool:
    modules = [sys.modules.get(name) for name in ("pyspark.sql.dataframe", "pyspark.sql.connect.dataframe")]
    return any(module is not None and isinstance(value, module.DataFrame) for module in modules)


def spark_text(label: object) -> str:
    """An id as text, which the library reads by the type of the graph's columns."""
    if isinstance(label, bool | np.bool_):
        return str(label).lower()
    if isinstance(label, bytes | bytearray):
        try:
            return label.decode()
        except UnicodeDecodeError:
            raise BadInputError(f"The id {label!r} is not valid UTF-8, as ids on Spark must be.") from None
    if not isinstance(label, datetime):
        return text_of(label)
    # PySpark takes a time without a zone in that of this process, but one of pandas in the session's.
    if label.utcoffset() is None and not is_instance(label, "pandas", "Timestamp"):
        in_utc = label.astimezone(timezone.utc).replace(tzinfo=None)
        label = label.replace(tzinfo=timezone(label - in_utc))
    return label.isoformat()


def _as_text(listed: Listed) -> dict[str, Any]:
    """The ids of a list, and any second column with its SQL type."""
    ids = {"ids": [spark_text(label) for label in listed.ids]}
    if listed.partners is not None:
        return {**ids, "others": [spark_text(label) for label in listed.partners], "type": "string"}
    if listed.groups is not None:
        kind = "long" if all(map(is_integer, listed.groups)) else "string"
        return {**ids, "others": [text_of(group) for group in listed.groups], "type": kind}
    if listed.values is not None:
        return {**ids, "others": [repr(value) for value in listed.values], "type": "double"}
    return ids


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

    def run(
        self, job: str, options: Mapping[str, Any], graphs: Mapping[str, Any], lists: Mapping[str, Any]
    ) -> Status:
        """Runs a job on DataFrames and lists, by their arguments' names. A question takes no graph."""
        frames = list(graphs.values())
        described = {}
        for name, listed in lists.items():
            described[name] = {"frame": len(frames)} if is_spark(listed) else _as_text(listed)
            frames += [listed] if is_spark(listed) else []
        if any(frame.isStreaming for frame in frames):
            raise BadInputError("A streaming DataFrame has no end, so pass a batch of it.")
        # A write carries one DataFrame, so the last brings the job.
        *earlier, last = frames or [self.session.range(0)]
        for place, frame in enumerate(earlier):
            frame.write.format(_SOURCE).option("call", message({}, id=self._id, place=place)).save()
        self._view = f"eulersparse_{uuid.uuid4().hex}"
        columns = frames[0].columns if graphs else None
        sent = message(
            options, columns, id=self._id, place=len(earlier), job=job, view=self._view, lists=described
        )
        work = self._as_this_thread(last.write.format(_SOURCE).option("call", sent).save)
        return supervise(work, partial(self._ask, "status"), self.close, options.get("progress"))

    def table(self) -> DataFrame:
        """The latest job's table, usable until this call is closed."""
        return self.session.table(self._view)

    def columns(self) -> list[Any]:
        return list(zip(*self.table().collect(), strict=True))

    def answer(self, kind: object) -> DataFrame:
        """A copy of the table, whatever its kind, that outlives this call. Spark frees it once unused."""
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
