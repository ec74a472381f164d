"""Every code of the catalogue is raised by a case, and none that could bear on a standing is signed over."""

import csv
import shutil
from contextlib import contextmanager
from pathlib import Path

import pytest
from finding_cases import CASES, LIST, OTHER, listed
from sealing import RECORD, SEALED, altered

from locks import locked
from pullby.engine.catalogue import CATALOGUE
from pullby.workbooks import sources
from pullby.workbooks.formats import limits

ANSWERS = ["Question", "Answer", "Reason", "Reviewed By", "Reviewed On", "Seen"]
TEXTS = ("column", "remark", "mark")


def lay_out(case):
    for name, content in case.files.items():
        path = Path("plant", name if Path(name).suffix else f"{name}.csv")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else "".join(f"{line}\n" for line in content).encode())


def answer(questions, word):
    path = Path("plant", "answers.csv")
    rows = [] if path.exists() else [ANSWERS]
    rows += [[question["id"], word, "Looked at it", "QA", "2026-02-01", question["seen"]] for question in questions]
    with path.open("a", encoding="utf-8", newline="") as stream:
        csv.writer(stream).writerows(rows)


def open_in(made):
    return [question for question in made["questions"] if question["open"]]


def codes_in(made):
    return {found["code"] for file in (made, *made.get("files", ())) for found in file.get("findings", ())}


@pytest.fixture
def start(pullby, pack):
    """Lays out a case, and gives a function that runs it to its JSON."""

    def started(case):
        lay_out(case)
        inputs = ["plant"] if case.command == "register" else sorted(Path("plant").glob("list.*"))
        rules = ["--rules", pack.replace(*case.pack_edit)] if case.pack_edit else []

        def run():
            result = pullby(case.command, *inputs, *case.flags, *rules, "--format", "json")
            assert result.data, result.stderr
            return result.data

        if case.answer:
            answer(open_in(run())[:1], case.answer)
        return run

    return started


def unanswered(made):
    """The codes that could bear on a standing. Once answered they become notes, but for that of a remark."""
    answered = {question["text"] for question in made["questions"] if question["answers"] and not question["open"]}
    return {
        found["code"] for found in made["findings"] if CATALOGUE[found["code"]].bears and found["value"] not in answered
    }


@pytest.mark.parametrize("code", CASES)
def test_a_case_raises_its_code_and_is_not_signed_over(start, code):
    run = start(CASES[code])
    made = run()
    assert code in codes_in(made)
    if CASES[code].command != "register" or not CATALOGUE[code].bears:
        return
    assert not made["summary"]["ready_to_sign"]
    # A hasty reviewer ticks off the texts first, and then whatever else is asked.
    for kinds in (TEXTS, None):
        if asked := [question for question in open_in(made) if kinds is None or question["kind"] in kinds]:
            answer(asked, "harmless")
            made = run()
            assert not (made["summary"]["ready_to_sign"] and unanswered(made)), unanswered(made)


@contextmanager
def in_use(pullby, monkeypatch):
    with locked("plant/other.csv", readable=False):
        yield


@contextmanager
def too_large(pullby, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 1_000)
    Path("plant/other.csv").write_text("\n".join([LIST, *[OTHER] * 100]))
    yield


@contextmanager
def results_put_back(pullby, monkeypatch):
    pullby("check", "plant/other.csv")
    shutil.copy("pullby-results/other.csv.results.xlsx", "plant/renamed.xlsx")
    yield


@contextmanager
def failing_reader(pullby, monkeypatch):
    read = sources._read_tables

    def fail(file, *rest):
        if any("C-2" in row.values() for sheet in file.sheets for row in sheet.rows.values()):
            raise ZeroDivisionError
        return read(file, *rest)

    monkeypatch.setattr(sources, "_read_tables", fail)
    yield


@contextmanager
def altered_record(pullby, monkeypatch):
    pullby("register", "plant", "--record")
    RECORD.write_bytes(altered(SEALED))
    yield


MISHAPS = {
    "record-unusable": altered_record,
    "file-in-use": in_use,
    "file-too-large": too_large,
    "file-is-results": results_put_back,
    "internal-error": failing_reader,
}


@pytest.mark.parametrize("code", MISHAPS)
def test_a_mishap_with_one_file_bars_signing(start, pullby, monkeypatch, code):
    run = start(listed(other=[LIST, OTHER]))
    with MISHAPS[code](pullby, monkeypatch):
        made = run()
    assert (codes_in(made), made["summary"]["ready_to_sign"]) == ({code}, False)


def test_no_code_lacks_a_case():
    assert CASES.keys() | MISHAPS.keys() == CATALOGUE.keys()


def test_every_error_bears_and_no_note_does():
    assert {kind.severity for kind in CATALOGUE.values() if kind.bears} == {"error", "warning"}
    assert {kind.severity for kind in CATALOGUE.values() if not kind.bears} == {"warning", "info"}
