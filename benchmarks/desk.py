"""Times the desk from an answer to the next question, and to the new totals.

    python benchmarks/desk.py [FOLDER]

With no folder, it writes the synthetic plant of whole_plant.py, with 10,000 conduits.
A folder is copied first. Needs Linux. Exits 1 if a target is missed.
"""

import json
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from http.client import HTTPConnection
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlencode, urlsplit

PYTHON = [sys.executable, "-P"]
CONDUITS, ANSWERS = 10_000, 15
NEXT_QUESTION_SECONDS, TOTALS_SECONDS = 0.2, 0.5


class Taken(NamedTuple):
    clock: float
    processor: float  # the server's, which other work on the machine does not lengthen

    def since(self, start: "Taken") -> "Taken":
        return Taken(self.clock - start.clock, self.processor - start.processor)


class Desk:
    def __init__(self, process: subprocess.Popen[str]) -> None:
        self._process, self._address = process, urlsplit(process.stdout.readline().strip())
        self._connection = HTTPConnection(self._address.netloc)

    def now(self) -> Taken:
        fields = Path(f"/proc/{self._process.pid}/stat").read_text().rpartition(")")[2].split()
        return Taken(time.perf_counter(), (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK"))

    def page(self, path: str, **form: str) -> str:
        """Posts the form, if there is one, and follows where that leads."""
        headers = {"Origin": f"http://{self._address.netloc}", "Content-Type": "application/x-www-form-urlencoded"}
        whole = path if path.startswith("/") else self._address.path + path
        self._connection.request("POST" if form else "GET", whole, urlencode(form), headers)
        response = self._connection.getresponse()
        text = response.read().decode()
        if response.status >= 400:
            sys.exit(f"Failed: {path}")
        return self.page(response.headers["Location"]) if "Location" in response.headers else text

    def wait_for_totals(self) -> None:
        while json.loads(self.page("status"))["state"].endswith("busy"):
            time.sleep(0.05)

    def answer(self, page: str) -> str:
        question = re.search(r'data-id="([^"]+)"', page)[1]
        word = "harmless" if 'aria-keyshortcuts="h"' in page else "hold"
        return self.page(f"questions/{question}", answer=word, reason="Benchmark")


def write_plant(folder: Path) -> None:
    subprocess.run([*PYTHON, Path(__file__).with_name("whole_plant.py"), str(CONDUITS), folder], check=True)


def measure(desk: Desk) -> dict[str, list[Taken]]:
    start = desk.now()
    desk.wait_for_totals()
    runs = {"reading the folder": [desk.now().since(start)], "next question": [], "totals": [], "in haste": []}
    page = desk.page("questions/name", name="Benchmark")
    for _ in range(ANSWERS):
        start = desk.now()
        page = desk.answer(page)
        runs["next question"].append(desk.now().since(start))
        desk.wait_for_totals()
        runs["totals"].append(desk.now().since(start))
    # The next question again, where each answer comes while the register is still being made for an earlier one.
    for _ in range(ANSWERS):
        start = desk.now()
        page = desk.answer(page)
        runs["in haste"].append(desk.now().since(start))
        time.sleep(0.3)
    return runs


def main() -> int:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "plant")
        if sys.argv[1:]:
            shutil.copytree(sys.argv[1], folder)
        else:
            write_plant(folder)
        command = [*PYTHON, "-m", "pullby", "open", folder, "--no-browser"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
            try:
                runs = measure(Desk(process))
                peak = re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{process.pid}/status").read_text())[1]
            finally:
                process.kill()
    print("| step | seconds | slowest | processor seconds | slowest |\n|---|--:|--:|--:|--:|")
    medians = {}
    for name, taken in runs.items():
        clock, processor = zip(*taken, strict=True)
        medians[name] = statistics.median(processor)
        figures = statistics.median(clock), max(clock), medians[name], max(processor)
        print(f"| {name} |", *(f"{each:.2f} |" for each in figures))
    targets = {
        "the next question within 200 ms": max(medians["next question"], medians["in haste"]) <= NEXT_QUESTION_SECONDS,
        "the totals within 0.5 s": medians["totals"] <= TOTALS_SECONDS,
    }
    print(f"\nPeak memory: {int(peak) / 1024:,.0f} MB")
    print(*(f"{'met' if met else 'MISSED'}: {target}" for target, met in targets.items()), sep="\n")
    return int(not all(targets.values()))


if __name__ == "__main__":
    sys.exit(main())
