"""Usage: check_notebooks.py SOURCES EXECUTED. Checks what the executed notebooks show."""
from __future__ import annotations

import json
import re
import sys
from pathlib import Path


def outputs(notebook: Path) -> list[dict]:
    cells = json.loads(notebook.read_text(encoding="utf-8"))["cells"]
    return [output for cell in cells for output in cell.get("outputs", [])]


def figure(text: str, label: str) -> float:
    found = re.search(re.escape(label) + r" +([0-9.e+-]*[0-9])", text)
    assert found, f"'{label}' is missing from:\n{text}"
    return float(found.group(1))


def check(source: Path, executed: Path, expected: str) -> None:
    assert not outputs(source), f"Clear the outputs of {source}: they hold one machine's paths and times."
    shown = outputs(executed)
    assert not [output for output in shown if output["output_type"] == "error"]
    rich = "\n".join(kind + "".join(data) for output in shown for kind, data in output.get("data", {}).items())
    assert "<iframe sandbox" in rich and "arcs thinned to" in rich, "no report"
    text = "".join("".join(output.get("text", "")) for output in shown)
    assert all(part in rich + text for part in expected.split("|")), f"no {expected}"
    assert figure(text, "PageRank moved by") < 1e-7
    assert 1e-4 < figure(text, "Personalised PageRank moved by") < 0.5
    print(f"{source} ran, and showed its results, its report and an unchanged PageRank.")


if __name__ == "__main__":
    for name, parts in (
        ("java.ipynb", "<polyline"),
        ("python.ipynb", "image/png|Least spectral error: eulersparse"),
        ("pyspark.ipynb", "source|pages"),
    ):
        check(Path(sys.argv[1], name), Path(sys.argv[2], name), parts)
