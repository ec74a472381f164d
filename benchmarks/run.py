"""Times pullby on synthetic files, and holds the results against the targets.

    python benchmarks/run.py [PART...]

With no PART, it prints the two tables of docs/performance.md, from the parts plant, desk, lists, files and commands.
The parts growth and frictionless take much longer, and run only when named. The latter needs the "benchmark" extra.
Needs Linux. Exits 1 if a target is missed.
"""

import os
import platform
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from desk import time_the_desk

HERE = Path(__file__).resolve().parent
SAMPLES = HERE.parent / "workbooks" / "samples"
PYTHON = [sys.executable, "-P"]
PULLBY = [*PYTHON, "-m", "pullby"]
REPEATS = 3


class Taken(NamedTuple):
    seconds: float  # on the wall, start-up included
    megabytes: float  # at the peak


class Target(NamedTuple):
    wording: str
    measured: str
    is_met: bool


def at_most(wording: str, measured: float, limit: float, unit: str) -> Target:
    return Target(f"{wording}: at most {limit:g} {unit}", f"{_figure(measured)} {unit}", measured <= limit)


def at_least(wording: str, measured: float, limit: float, unit: str) -> Target:
    return Target(f"{wording}: at least {limit:g} {unit}", f"{_figure(measured)} {unit}", measured >= limit)


def _figure(number: float) -> str:
    return f"{number:,.0f}" if number >= 100 or isinstance(number, int) else f"{number:.{2 if number < 1 else 1}f}"


def run_once(command: list[str]) -> Taken:
    """Exit code 1 is no failure here: it tells of errors in the synthetic rows. A traceback gives 1 too, and is one."""
    with tempfile.TemporaryFile() as messages:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=messages)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        messages.seek(0)
        said = messages.read().decode()
    if os.waitstatus_to_exitcode(status) not in (0, 1) or "Traceback" in said or "No module named" in said:
        sys.exit(f"Failed: {' '.join(command)}\n{said}")
    return Taken(seconds, usage.ru_maxrss / 1024)


def measure(runs: dict[str, list[str]], repeats: int = REPEATS) -> list[Taken]:
    """The commands take turns, so that a drift in the machine's speed falls on all alike."""
    rounds = [[run_once(command) for command in runs.values()] for _ in range(repeats)]
    results = []
    for name, samples in zip(runs, zip(*rounds, strict=True), strict=True):
        times, sizes = zip(*samples, strict=True)
        results.append(Taken(statistics.median(times), max(sizes)))
        print_row(name, *results[-1])
    return results


def print_row(name: str, seconds: float, megabytes: float | None = None) -> None:
    print(f"| {name} | {seconds:.2f} | {f'{megabytes:,.0f} ' if megabytes else ''}|", flush=True)


def written_by(script: str, count: int, name: str, *options: str) -> str:
    """The name of a synthetic file or folder. A process of its own writes it, or its memory would count later."""
    if not Path(name).exists():
        subprocess.run([*PYTHON, str(HERE / script), str(count), name, *options], check=True)
    return name


def one_list(count: int, option: str = "") -> str:
    return written_by("synthetic.py", count, f"list{count}{option}.xlsx", option)


def whole_plant(count: int, option: str = "") -> str:
    return written_by("whole_plant.py", count, f"plant{count}{option}", option)


def plain_script(file: str) -> list[str]:
    return [*PYTHON, str(HERE / "plain_script.py"), file, "plain.xlsx"]


def plant() -> Iterator[Target]:
    small_list, small_site, large_list, whole, large_site = measure(
        {
            "`check`, one list of 1,200": [*PULLBY, "check", one_list(1_200)],
            "`register`, the site of 1,200": [*PULLBY, "register", whole_plant(1_200, "--site")],
            "`check`, one list of 10,000": [*PULLBY, "check", one_list(10_000)],
            "`register`, the plant of 10,000": [*PULLBY, "register", whole_plant(10_000)],
            "`register`, the site of 10,000": [*PULLBY, "register", whole_plant(10_000, "--site")],
        },
        repeats=7,
    )
    compared = {
        "the site of 1,200": (small_site, small_list),
        "the plant of 10,000": (whole, large_list),
        "the site of 10,000": (large_site, large_list),
    }
    for name, (register, check) in compared.items():
        yield at_most(f"`register` on {name}, against `check`", register.seconds / check.seconds, 3, "times as long")
        yield at_most(f"Memory of `register` on {name}", register.megabytes, 400, "MB")


def desk() -> Iterator[Target]:
    shutil.copytree(whole_plant(10_000), "reviewed")
    figures = time_the_desk([*PULLBY, "open", "reviewed", "--no-browser"])
    print_row("The desk opens the plant", figures.opening, figures.megabytes)
    print_row("From a screen of answers to the next screen", figures.next_screen)
    print_row("The same, while the totals are still being worked out", figures.in_haste)
    print_row("From a screen of answers to the new totals", figures.totals)
    yield at_most("The desk opens the plant", figures.opening, 5, "s")
    yield at_most("The desk's next screen", max(figures.next_screen, figures.in_haste), 0.2, "s")
    yield at_most("The desk's new totals", figures.totals, 0.5, "s")


def lists() -> Iterator[Target]:
    for count, times in {10_000: 5, 100_000: 10}.items():
        runs = {
            f"`check` beside the plain script, {count:,}": [*PULLBY, "check", one_list(count)],
            f"The plain script, {count:,}": plain_script(one_list(count)),
        }
        ours, script = measure(runs)
        yield at_least(
            f"`check` at {count:,}, against the script", script.seconds / ours.seconds, times, "times as fast"
        )
    yield at_most("Memory of `check` at 100,000", ours.megabytes, 600, "MB")


def files() -> Iterator[Target]:
    one, many = measure(
        {
            "`register`, one file of 10,000": [*PULLBY, "register", one_list(10_000)],
            "`register`, 200 files of 50": [*PULLBY, "register", written_by("synthetic.py", 10_000, "200", "--split")],
        }
    )
    yield at_most("`register` on 200 files, against one", many.seconds / one.seconds, 3, "times as long")


def commands() -> Iterator[Target]:
    samples = {"SAMPLE": str(SAMPLES / "table_5_1.xlsx"), "PLANTS": str(SAMPLES / "appendix_a3_plants.csv")}
    saved = subprocess.check_output([*PULLBY, "estimate", "population", samples["PLANTS"], "--format", "json"])
    Path("saved.json").write_bytes(saved)

    def command(line: str) -> list[str]:
        return [*PULLBY, *(samples.get(word, word) for word in line.split())]

    helping, audit = measure({"`--help`": command("--help"), "`audit`": command("audit --out out")})
    others = (
        "check SAMPLE --basis elicited --evidence SAMPLE",
        "likelihood --sensitivity",
        "plan SAMPLE --out out",
        "estimate update --prior population:saved.json --events 15 --demands 5315",
        "estimate combine 5.6e-3,3",
        "estimate population PLANTS --family lognormal",
        "estimate population PLANTS --family gamma",
    )
    slowest = max(run_once(command(line)) for line in others)
    print_row("The slowest of `check`, `plan`, `likelihood` and `estimate` on the study's data", *slowest)
    yield at_most("`--help`", helping.seconds, 0.4, "s")
    yield at_most("`audit`", audit.seconds, 5, "s")
    yield at_most("The other commands on the study's data", slowest.seconds, 3, "s")


def growth() -> Iterator[Target]:
    """Ten times the input may take eleven times as long, and no more."""
    inputs = {
        ("check", "rows", 10_000): one_list,
        ("check", "faulty rows", 10_000): lambda count: one_list(count, "--faulty"),
        ("check", "rows with a remark", 10_000): lambda count: one_list(count, "--remarks"),
        ("check", "remarks of damage", 2_000): lambda count: one_list(count, "--damage"),
        ("register", "answered remarks", 2_000): lambda count: written_by("review.py", count, f"review{count}"),
        ("register", "conduits of the plant", 10_000): whole_plant,
        ("register", "rows in files of 50", 10_000): lambda n: written_by("synthetic.py", n, f"{n // 50}", "--split"),
    }
    for (name, what, count), written in inputs.items():
        runs = {f"`{name}`, {size:,} {what}": [*PULLBY, name, written(size)] for size in (count, 10 * count)}
        few, many = measure(runs, repeats=1)
        yield at_most(f"`{name}` on ten times the {what}", many.seconds / few.seconds, 11, "times as long")
    yield at_most(
        "What `watch` checks after one more drop", one_more_drop(Path("200"), Path("2000/0010000.xlsx")), 1, "file"
    )


def one_more_drop(folder: Path, file: Path) -> int:
    """Times a running watcher from the drop to the new register. Returns how many files it took up."""
    stamp, log = (folder / "pullby-results" / name for name in (".pullby-register", "run-log.jsonl"))

    def wait_for_a_register() -> int:
        deadline = time.monotonic() + 300
        while not stamp.exists():
            if watcher.poll() is not None or time.monotonic() > deadline:
                watcher.kill()
                sys.exit("Failed: watch")
            time.sleep(0.1)
        return log.read_text().count('"started"')

    command = [*PULLBY, "watch", str(folder), "--settle", "0"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as watcher:
        before, start = wait_for_a_register(), time.perf_counter()
        stamp.unlink()
        file.rename(folder / file.name)
        after = wait_for_a_register()
        print_row("`watch`, one more file among 200", time.perf_counter() - start)
        watcher.terminate()
    return after - before


def frictionless() -> Iterator[Target]:
    file = one_list(100_000)
    ours, theirs = measure(
        {
            "`check`, 100,000": [*PULLBY, "check", file],
            "`frictionless validate`, 100,000": [*PYTHON, "-m", "frictionless", "validate", file],
        }
    )
    yield at_least("`check` at 100,000, against frictionless", theirs.seconds / ours.seconds, 1, "times as fast")


def main() -> int:
    usual = (plant, desk, lists, files, commands)
    parts = {part.__name__: part for part in (*usual, growth, frictionless)}
    if not parts.keys() >= set(sys.argv[1:]):
        sys.exit(__doc__)
    print(f"Python {platform.python_version()}, {platform.system()} {platform.machine()}, {os.cpu_count()} cores\n")
    print("| Run | Seconds | Peak MB |\n|---|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        targets = [target for part in [parts[name] for name in sys.argv[1:]] or usual for target in part()]
    print("\n| Target | Measured | Result |\n|---|--:|---|")
    for target in targets:
        print(f"| {target.wording} | {target.measured} | {'met' if target.is_met else '**missed**'} |")
    return int(not all(target.is_met for target in targets))


if __name__ == "__main__":
    sys.exit(main())
