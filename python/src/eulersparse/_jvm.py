"""Finds Java, and starts it inside this process."""

from __future__ import annotations

import os
import re
import shlex
import shutil
import sys
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ._errors import EulersparseError

_LEAST_JAVA = 17
_LIBRARIES = ("lib/server/libjvm.so", "lib/server/libjvm.dylib", "bin/server/jvm.dll")
_lock = threading.Lock()
_owner: int | None = None
"""The process in which the library was loaded."""
_java_thread: Any = None
_this_thread = threading.local()


class _Attachment:
    """Detaches a Python thread as it ends. JPype attaches it to the JVM, and would leave it there."""

    def __init__(self) -> None:
        self._owner = os.getpid(), threading.get_ident()

    def __del__(self) -> None:
        if not sys.is_finalizing() and self._owner == (os.getpid(), threading.get_ident()):
            _java_thread.detach()


def enter() -> None:
    """To be called by any thread before it uses the running JVM."""
    # It may be attached already, if Python's collector freed a Java object on it.
    if not hasattr(_this_thread, "attachment"):
        _this_thread.attachment = _Attachment()


def jar_path() -> str:
    """The jar inside this package, for the Spark setting ``spark.jars``."""
    jar = Path(__file__).resolve().with_name("eulersparse.jar")
    if not jar.is_file():
        raise EulersparseError(f"{jar} is missing, so install the package again with pip.")
    return str(jar)


def bridge(name: str) -> Any:
    """A class of the jar's package for Python. The first call starts the JVM."""
    global _owner, _java_thread
    import jpype

    with _lock:
        if _owner is None:
            if jpype.isJVMStarted():
                jpype.addClassPath(jar_path())
            else:
                library, options = _find_library(), _options()
                with _without_notices():
                    jpype.startJVM(library, *options, classpath=[jar_path()], interrupt=False)
            _owner, _java_thread = os.getpid(), jpype.JClass("java.lang.Thread")
        elif _owner != os.getpid():
            raise EulersparseError(
                'Java does not survive a fork, so start worker processes with the method "spawn".'
            )
    enter()
    return jpype.JClass(f"org.eulersparse.spark.internal.python.{name}")


def _find_library() -> str:
    need = f"eulersparse needs Java {_LEAST_JAVA} or later"
    if given := os.environ.get("JAVA_HOME"):
        home = Path(given)
    elif java := shutil.which("java"):
        home = Path(java).resolve().parent.parent
    else:
        raise EulersparseError(f"{need}, but there is no `java` on the PATH and JAVA_HOME is not set.")
    release = home / "release"
    version = re.search(r'JAVA_VERSION="(?:1\.)?(\d+)', release.read_text() if release.is_file() else "")
    if version and int(version[1]) < _LEAST_JAVA:
        raise EulersparseError(f"{need}, but {home} is Java {version[1]}: set JAVA_HOME to a newer one.")
    for library in _LIBRARIES:
        if (home / library).is_file():
            return str(home / library)
    if not given:
        # The `java` on the PATH may be a launcher outside any JDK, as on macOS.
        import jpype

        try:
            return str(jpype.getDefaultJVMPath())
        except (ValueError, OSError):
            pass
    raise EulersparseError(f"{need}, but {home} holds none: set JAVA_HOME to the folder of one.")


def _options() -> list[str]:
    memory = os.environ.get("EULERSPARSE_MEMORY")
    if memory and not re.fullmatch("[0-9]+[mMgGtT]", memory):
        raise EulersparseError(f"EULERSPARSE_MEMORY must look like 512m or 8g, but is {memory!r}.")
    options = [
        # Signals stay Python's.
        "-Xrs",
        "--add-modules=jdk.incubator.vector",
        "--enable-native-access=ALL-UNNAMED",
        f"-Xmx{memory}" if memory else "-XX:MaxRAMPercentage=50",
        *shlex.split(os.environ.get("EULERSPARSE_JAVA_OPTS", "")),
    ]
    # The JVM refuses two collectors.
    if not re.search(r"-XX:\+Use\w+GC", " ".join([*options, os.environ.get("JAVA_TOOL_OPTIONS", "")])):
        # By default this one grows the heap to several times the data. Later options override the ratio.
        options[:0] = ["-XX:+UseParallelGC", "-XX:GCTimeRatio=4"]
    return options


@contextmanager
def _without_notices() -> Iterator[None]:
    """Holds back the JVM's notice about the vector module, which no flag turns off."""
    with tempfile.TemporaryFile() as said:
        stderr = os.dup(2)
        os.dup2(said.fileno(), 2)
        try:
            yield
        finally:
            os.dup2(stderr, 2)
            os.close(stderr)
            said.seek(0)
            for line in said.read().decode(errors="replace").splitlines():
                if not line.startswith("WARNING: Using incubator"):
                    print(line, file=sys.stderr)
