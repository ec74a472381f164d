"""Times the desk for run.py: from its start to the first totals, and from an answer to the next screen and totals."""

import html
import json
import re
import statistics
import subprocess
import sys
import time
from http.client import HTTPConnection
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlencode, urlsplit

SCREENS = 7


class DeskFigures(NamedTuple):
    """In wall seconds. All but the first are medians."""

    opening: float
    next_screen: float
    totals: float
    in_haste: float  # the next screen, where each answer comes while the totals of the last are being worked out
    megabytes: float


class Desk:
    def __init__(self, address: str) -> None:
        self._address = urlsplit(address)
        self._connection = HTTPConnection(self._address.netloc)

    def page(self, path: str, form: list[tuple[str, str]] | None = None) -> str:
        """Posts the form, if there is one, and follows where that leads."""
        headers = {"Origin": f"http://{self._address.netloc}", "Content-Type": "application/x-www-form-urlencoded"}
        whole = path if path.startswith("/") else self._address.path + path
        self._connection.request("POST" if form else "GET", whole, urlencode(form or []), headers)
        response = self._connection.getresponse()
        text = response.read().decode()
        if response.status >= 400:
            sys.exit(f"Failed: {path}")
        return self.page(response.headers["Location"]) if "Location" in response.headers else text

    def wait_for_totals(self, asking_every: float = 0.03) -> None:
        while json.loads(self.page("status"))["state"].endswith("busy"):
            time.sleep(asking_every)

    def answer(self, page: str) -> str:
        """Answers all the questions of a screen, and gives the next screen."""
        action, form = re.search(r'class="answering"[^>]* action="([^"]*)"(.*?)</form>', page, re.DOTALL).groups()
        hidden = re.findall(r'<input type="hidden" name="([^"]*)" value="([^"]*)"', form)
        offered = re.findall(r'name="answer" value="(\w+)"', form)
        word = next(word for word in ("harmless", "yes", "hold") if word in offered)
        fields = [(name, html.unescape(value)) for name, value in hidden]
        return self.page(html.unescape(action), [*fields, ("answer", word), ("reason", "Benchmark")])


def time_the_desk(command: list[str]) -> DeskFigures:
    """`command` opens the desk on a folder, to which the answers are written."""
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        try:
            desk = Desk(process.stdout.readline().strip())
            desk.wait_for_totals(asking_every=0.2)  # each request slows the reading
            opening = time.perf_counter() - start
            medians = [statistics.median(seconds) for seconds in _review(desk)]
            peak = re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{process.pid}/status").read_text())[1]
        finally:
            process.kill()
    return DeskFigures(opening, *medians, int(peak) / 1024)


def _review(desk: Desk) -> tuple[list[float], list[float], list[float]]:
    next_screen, totals, in_haste = [], [], []
    page = desk.page("questions/name", [("name", "Benchmark")])
    for _ in range(SCREENS):
        start = time.perf_counter()
        page = desk.answer(page)
        next_screen.append(time.perf_counter() - start)
        desk.wait_for_totals()
        totals.append(time.perf_counter() - start)
    for _ in range(SCREENS):
        start = time.perf_counter()
        page = desk.answer(page)
        in_haste.append(time.perf_counter() - start)
        time.sleep(0.1)
    return next_screen, totals, in_haste
