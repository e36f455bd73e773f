"""Usage: check_report.py PAGE.html REPORT.json INPUT OUTPUT. Opens the page in headless Chromium."""
from __future__ import annotations

import json
import os
import shlex
import signal
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

SECTIONS = ["summary", "exact", "approximate", "answers", "spread", "curve", "leverage", "weights", "time", "reproduce"]
FLAGS = [
    "--headless", "--remote-debugging-pipe", "--disable-gpu", "--disable-quic", "--no-first-run",
    "--disable-background-networking", "--disable-component-update", "--disable-sync",
    "--disable-dev-shm-usage", "--host-resolver-rules=MAP * ~NOTFOUND",
]
CLIPPED_LABELS = """[...document.querySelectorAll('svg text')].filter(label => {
  const inner = label.getBoundingClientRect(), outer = label.closest('svg').getBoundingClientRect();
  return inner.left < outer.left - 1 || inner.right > outer.right + 1 || inner.bottom > outer.bottom + 1;
}).map(label => label.textContent)"""


class Browser:
    """One tab, driven by the DevTools protocol over a pair of pipes."""

    def __init__(self, profile: str) -> None:
        flags = FLAGS + [f"--user-data-dir={profile}"] + (["--no-sandbox"] if os.geteuid() == 0 else [])
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 >/dev/null 2>&1', "sh", "chromium", *flags],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
        self.unread = b""
        self.events: list[dict[str, Any]] = []
        self.session: dict[str, str] = {}
        tab = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **tab)
        for domain in ("Page", "Runtime", "Log", "Network"):
            self.call(f"{domain}.enable")

    def receive(self) -> dict[str, Any]:
        while b"\0" not in self.unread:
            chunk = self.process.stdout.read(1 << 16)
            if not chunk:
                raise SystemExit("Chromium ended early.")
            self.unread += chunk
        text, self.unread = self.unread.split(b"\0", 1)
        message = json.loads(text)
        if "method" in message:
            self.events.append(message)
        return message

    def send(self, method: str, **params: Any) -> None:
        request = {"id": 1, "method": method, "params": params, **self.session}
        self.process.stdin.write(json.dumps(request).encode() + b"\0")

    def call(self, method: str, **params: Any) -> dict[str, Any]:
        self.send(method, **params)
        while "id" not in (reply := self.receive()):
            continue
        assert "result" in reply, reply
        return reply["result"]

    def open(self, page: Path) -> None:
        self.events.clear()
        self.call("Page.navigate", url=page.resolve().as_uri())
        while not self.seen("Page.loadEventFired"):
            self.receive()

    def seen(self, *methods: str) -> list[dict[str, Any]]:
        return [event["params"] for event in self.events if event["method"] in methods]

    def console(self) -> list[dict[str, Any]]:
        self.value("0")
        return self.seen("Log.entryAdded", "Runtime.consoleAPICalled", "Runtime.exceptionThrown")

    def value(self, expression: str) -> Any:
        answer = self.call("Runtime.evaluate", expression=expression, returnByValue=True)
        assert "exceptionDetails" not in answer, (expression, answer)
        return answer["result"]["value"]

    def text(self, selector: str) -> str:
        return self.value(f"document.querySelector('{selector}').textContent")

    def count(self, selector: str) -> int:
        return self.value(f"document.querySelectorAll('{selector}').length")

    def resize(self, width: int) -> None:
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=900, deviceScaleFactor=1, mobile=False)

    def close(self) -> None:
        self.send("Browser.close")
        self.process.wait()


def check_content(browser: Browser, report: dict[str, Any]) -> None:
    assert browser.text("h1") == f"{report['arcsIn']:,} arcs thinned to {report['arcsOut']:,}", browser.text("h1")
    assert f"{report['arcsOut']:,} arcs, error {report['error']:.3g}" in browser.text("#this-run")
    assert "PageRank" in browser.text("#exact")
    for section in SECTIONS:
        assert browser.count(f"#{section} h2") == 1, section
    for section in ("spread", "leverage", "weights", "time"):
        assert browser.count(f"#{section} svg rect") > 1, section
    for sentence in [report["balanceReason"], *report["warnings"]]:
        assert sentence in browser.text("main"), sentence


def check_text_stays_text(browser: Browser, source: str, target: str) -> None:
    assert browser.count("script, img, [onerror], [src], a, iframe") == 0
    assert (browser.text("#input"), browser.text("#output")) == (source, target)
    assert {"sparsify", source, target} <= set(shlex.split(browser.text("#command"))), browser.text("#command")


def check_layout(browser: Browser) -> None:
    for width in (1280, 390):
        browser.resize(width)
        assert browser.value("document.documentElement.scrollWidth") <= width, width
        assert browser.value(CLIPPED_LABELS) == [], browser.value(CLIPPED_LABELS)


def main(page: str, report: str, source: str, target: str) -> None:
    signal.alarm(80)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as work:
        browser = Browser(work)
        try:
            browser.open(Path(page))
            check_content(browser, json.loads(Path(report).read_text(encoding="utf-8")))
            check_text_stays_text(browser, source, target)
            check_layout(browser)
            assert browser.console() == [], browser.console()
            requests = [event["request"]["url"] for event in browser.seen("Network.requestWillBeSent")]
            assert len([url for url in requests if not url.startswith("data:")]) == 1, requests

            # A silent console means something only if a faulty page is heard.
            faulty = Path(work, "faulty.html")
            faulty.write_text(Path(page).read_text(encoding="utf-8") + "<script>1</script>", encoding="utf-8")
            browser.open(faulty)
            assert "Content Security Policy" in json.dumps(browser.console())
        finally:
            browser.close()
    print("The HTML report is complete, loads nothing and leaves the console clean.")


if __name__ == "__main__":
    main(*sys.argv[1:])
