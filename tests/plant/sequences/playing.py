"""Plays the steps of a sequence in a plant's folder, as its reviewers would."""

import shutil
from pathlib import Path

import openpyxl

from pullby.plant.job import Job
from pullby.plant.joining import inputs_at, join
from writers import as_csv

TITLES = ["Question", "Answer", "Field", "Value", "Conduit", "Reason", "Reviewed By", "Reviewed On", "Unit", "Seen"]
FOLDER = Path("plant")


def harmless(reason):
    return ["harmless", "", "", "", reason, "QA-1", "2026-11-02", ""]


class Player:
    def __init__(self, pullby):
        self.pullby, self.rounds = pullby, 0

    def play(self, steps):
        for action, *arguments in steps:
            getattr(self, action)(*arguments)
        return self.register()

    def register(self):
        """One damaged conduit weighs heavily on a plant of two. That is not what these sequences are about."""
        register = join(inputs_at([FOLDER], Job())).register
        if groups := [question for question in register.open_questions if question.kind == "group"]:
            self.save(register, [(question, harmless("The sample was aimed")) for question in groups])
            return join(inputs_at([FOLDER], Job())).register
        return register

    def save(self, register, answers):
        self.rounds += 1
        rows = [[question.id, *cells, str(register.seen(question))] for question, cells in answers]
        self.put(f"answers-{self.rounds:02}.csv", [TITLES, *rows])

    def put(self, name, content):
        path = FOLDER / name
        path.parent.mkdir(parents=True, exist_ok=True)
        if isinstance(content, Path):
            shutil.copyfile(content, path)
        elif isinstance(content, str):
            path.write_text(content, encoding="utf-8")
        elif path.suffix == ".xlsx":
            write_workbook(path, content)
        else:
            path.write_bytes(as_csv(content))

    def supersede(self, name):
        (FOLDER / "superseded").mkdir(exist_ok=True)
        (FOLDER / name).rename(FOLDER / "superseded" / Path(name).name)

    def sign(self):
        register = self.register()
        assert register.ready_to_sign, told(register)
        assert self.pullby("register", FOLDER, "--record", "--out", FOLDER / "pullby-results").exit_code == 0

    def say(self, replies):
        register = self.register()
        self.save(register, [(find_question(register, about), cells) for about, cells in replies])

    def wave_through(self):
        """Answers `harmless` to each open question about a remark, a column or a mark."""
        register = self.register()
        if plain := [each for each in register.open_questions if each.kind in ("remark", "column", "mark")]:
            self.save(register, [(question, harmless("Read it")) for question in plain])

    def fill_in_workbook(self, edit, name):
        """`edit` gets the sheet of questions, the numbers of its question rows, and its columns by title."""
        self.pullby("register", FOLDER)
        book = openpyxl.load_workbook("pullby-results/register.questions.xlsx")
        sheet = book.worksheets[0]
        head = next(row for row in sheet.iter_rows() if row[0].value == "Question")
        columns = {cell.value: cell.column for cell in head}
        rows = [at for at in range(head[0].row + 1, sheet.max_row + 1) if sheet.cell(at, 1).value]
        for at in rows:
            word = "damage" if "Rope" in sheet.cell(at, columns["Text"]).value else "harmless"
            for title, value in {"Answer": word, "Reviewed By": "QA-1", "Reviewed On": "2026-11-02"}.items():
                sheet.cell(at, columns[title], value)
        edit(sheet, rows, columns)
        if name.endswith(".csv"):
            self.put(name, list(sheet.values))
        else:
            book.save(FOLDER / name)


def write_workbook(path, rows):
    """A cell given as (value, colour) gets that fill."""
    book = openpyxl.Workbook()
    for down, row in enumerate(rows, 1):
        for across, cell in enumerate(row, 1):
            value, colour = cell if isinstance(cell, tuple) else (cell, None)
            made = book.active.cell(down, across, None if value == "" else value)
            if colour:
                made.fill = openpyxl.styles.PatternFill("solid", fgColor=colour)
    book.save(path)


def find_question(register, about):
    """`about` is some of an open question's text, or `kind:NAME`, or `field:NAME`."""
    asked = register.open_questions
    found = [each for each in asked if about in (each.text, f"kind:{each.kind}", f"field:{each.field}")]
    found = found or [each for each in asked if about in each.text]
    assert len(found) == 1, (about, told(register))
    return found[0]


def standings(register):
    named = [(judgment.dossier.name, judgment.standing) for judgment in register.judgments]
    named += [(judgment.cable.name, judgment.standing) for judgment in register.docket.cable_judgments]
    return {f"U{name.unit} {name.id}" if name.unit else name.id: standing for name, standing in named}


def told(register):
    loud = sorted({found.code for found in register.findings if found.severity != "info"})
    return f"{standings(register)} {loud} open: {[(each.kind, each.text) for each in register.open_questions]}"


def check(register, never=None, standing=None, ready=None, cables=None, asked=None, codes=None):
    now, totals = standings(register), register.summary()["cables"]
    for name, wrong in (never or {}).items():
        assert not (register.ready_to_sign and now.get(name, "absent") == wrong), told(register)
    assert {name: now.get(name, "absent") for name in standing or {}} == (standing or {}), told(register)
    assert ready in (None, register.ready_to_sign), told(register)
    assert {name: round(totals[name]) for name in cables or {}} == {k: round(n) for k, n in (cables or {}).items()}
    assert asked in (None, sorted(question.kind for question in register.open_questions)), told(register)
    assert codes in (None, {found.code for found in register.findings if found.severity != "info"}), told(register)
