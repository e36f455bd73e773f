"""Puts the job jar into the package before a wheel or a source archive is built."""

from __future__ import annotations

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JarHook(BuildHookInterface):
    """Takes the jar that EULERSPARSE_JAR names, or builds it. A source archive already holds it."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        packaged = Path(self.root, "src", "eulersparse", "eulersparse.jar")
        checkout = Path(self.root).parent
        if given := os.environ.get("EULERSPARSE_JAR"):
            shutil.copyfile(given, packaged)
        elif (checkout / "spark-job" / "pom.xml").is_file():
            shutil.copyfile(build_jar(checkout), packaged)
        elif not packaged.is_file():
            raise RuntimeError("Build from a whole checkout, or set EULERSPARSE_JAR to the job jar.")


def build_jar(checkout: Path) -> Path:
    maven = shutil.which("mvn")
    if maven is None:
        raise RuntimeError("Building eulersparse needs Maven (mvn) and a JDK; installing its wheel does not.")
    command = [maven, "-B", "-q", "-DskipTests", "-Dassembly.skipAssembly", "-Dmdep.skip", "package"]
    subprocess.run(command, cwd=checkout, check=True, stdin=subprocess.DEVNULL)
    return checkout / "spark-job" / "target" / "eulersparse.jar"
