"""What the installed pullby offers to scripts. Run by a release, this writes the file that later ones are held to.

python tests/release/offered.py tests/release/COMMIT/offered.json
"""

import contextlib
import csv
import io
import json
import re
import sys
import tempfile
from pathlib import Path

import openpyxl
import typer
from typer.testing import CliRunner

from pullby.cli import app
from pullby.engine.catalogue import CATALOGUE

HEAD = "Unit,Conduit,Voltage Level,Diameter (inches),Length (feet),Percent Fill,Pullby Damage"
FILES = {
    "faulty.csv": f"{HEAD},Room\n1,C1,3,2,40,TBD,,A\n1,C2,3,2,90,58,No,B\n",
    "empty.csv": "",
    "seen.csv": f"{HEAD}\n1,E1,2,1,10,10,Yes\n1,E2,2,1,10,10,Yes\n",
    "built.csv": f"{HEAD},Consequence,Total Bend\n1,C1,3,2,90,58,,high,10\n",
    "plants.csv": "Plant,Failures,Demands\nA,2,1000\nB,5,3000\n",
    "site/list.csv": f"{HEAD},Type,Remarks\n1,C1,3,2,90,58,,C,\n1,C2,3,2,90,58,,C,\n1,C3,1,1,8,10,,C,Fresh paint\n"
    "1,T1,3,2,90,58,,TRY,\n1,C4,3,2,90,58,,C,\n",
    "site/inspections.csv": "Conduit,Pullby Damage\nC3,No\n",
    "site/decisions.csv": "Conduit,Engineering Decision,Group,Justification,Approved By,Approved On,Work Order,"
    "Replaced On\nC1,accept,K,Calculation 7,QA,2026-02-01,,\nC2,,,,,,WO-1,2026-03-01\n",
    "site/superseded/list.csv": f"{HEAD}\n1,C1,3,2,9,58,\n1,C5,3,2,9,58,\n",
    "asked/list.csv": f"{HEAD},Remarks\n1,C1,3,2,90,58,,\n1,C2,3,2,9,58,,Threads cut clean\n1,C3,3,2,9,58,,Dusty\n",
    "asked/cables.csv": "Cable,System,Raceways,Cable Length (feet),Outside Diameter (inches),Pulled On\n"
    "K1,AFW,C1;C2,120,0.5,1984-06-25\nK2,AFW,C2,20,0.5,1985-06-25\n",
    "asked/answers.csv": "Question,Answer,Reason,Reviewed By,Reviewed On\n"
    "R-2FEB760AEA,harmless,The conduit's,QA,2026-03-01\n"
    "R-0123456789,harmless,,QA,2026-03-01\n",
    "site.csv": "Heading,Value,Means\nType,TRY,not a conduit\n",
}
SETUP = [
    "sample list.xlsx",
    "sample circuits.xlsx --kind circuits",
    "sample tasks.xlsx --kind tasks",
    "template blank.xlsx",
    "rules export pack",
    "check",
    "watch nowhere --once",
    "sample export.csv --kind export",
    "sample finished.xlsx --kind profile",
    "sample plant --kind plant",
    "template inspections.xlsx --kind inspections",
    "template decisions.xlsx --kind decisions",
    "profile site/list.csv draft.xlsx",
    "register nowhere",
    "template cables.xlsx --kind cables",
    "profile asked draft-of-a-folder.xlsx",
    "open nowhere --no-browser",
]
CALLS = [
    "check list.xlsx",
    "check faulty.csv --annotate",
    "check empty.csv",
    "check list.xlsx --evidence seen.csv --basis elicited --rules pack --strict --sheet Conduits",
    "explain list.xlsx --conduit 1PM6398D",
    "explain --voltage 3 --diameter 2 --fill 30 --length 40",
    "audit --out pullby-results",
    "rules show",
    "rules diff shipped pack",
    "likelihood --out pullby-results",
    "likelihood --sensitivity",
    "plan list.xlsx --out pullby-results",
    "plan built.csv",
    "circuits circuits.xlsx",
    "tasks tasks.xlsx",
    "estimate update --prior jeffreys --events 2 --demands 500",
    "estimate combine 5.6e-3,3 1e-3,5",
    "estimate population plants.csv",
    "estimate range 1e-4 3e-3",
    "estimate bounds --hits 3 --trials 10",
    "estimate valve --hot-short 9/14 --both 0.5 --mode-92-18 0.1",
    "check site/list.csv --profile site.csv --record",
    "register faulty.csv empty.csv",
    "register site --profile site.csv --record",
    "compare site/superseded/list.csv site --profile site.csv --out pullby-results",
    "compare site/superseded/list.csv pullby-results/register.record.zip",
    "verify pullby-results/register.record.zip",
    "verify pullby-results/list.csv.record.zip --fingerprint 0000",
    "selftest",
    "register asked --to-sign --own-evidence --out asked-results",
    "register asked --record --out asked-results",
    "explain asked --conduit C2",
    "explain asked --cable K1",
    "plan asked",
    "compare site/superseded/list.csv asked",
]


def flags(command, name="pullby"):
    for each in command.params:
        spellings = each.opts if each.param_type_name == "option" else [f"argument {command.params.index(each)}"]
        usage, _ = each.get_help_record(typer.Context(command)) or ("", "")
        choices = re.findall(r"(?<=[<\[|])\w+(?=\|)|(?<=\|)\w+", usage)
        for spelling in spellings:
            yield f"{name} {spelling}"
            yield from (f"{name} {spelling} {choice}" for choice in choices)
    for word, below in getattr(command, "commands", {}).items():
        yield from flags(below, f"{name} {word}")


def json_fields(value, path=""):
    if isinstance(value, dict):
        for name, inner in value.items():
            yield f"{path}.{name}"
            yield from json_fields(inner, f"{path}.{name}")
    elif isinstance(value, list):
        for inner in value:
            yield from json_fields(inner, f"{path}[]")


def run(call):
    return CliRunner().invoke(app, call.split(), catch_exceptions=False)


def of_call(call):
    as_json, as_csv = run(f"{call} --format json"), run(f"{call} --format csv")
    return {
        "exit_code": as_json.exit_code,
        "json": sorted(set(json_fields(json.loads(as_json.stdout)))),
        "csv": next(csv.reader(io.StringIO(as_csv.stdout))),
    }


def sheets(path):
    """Each sheet's row of headings, which is the one under the filter, and its headings."""
    rows = {sheet: int(sheet.auto_filter.ref.partition(":")[0][1:]) for sheet in openpyxl.load_workbook(path)}
    return {sheet.title: [row, *(cell.value for cell in sheet[row] if cell.value)] for sheet, row in rows.items()}


def offered():
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        for name, text in FILES.items():
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_text(text)
        found = {"exit_codes": {call: run(call).exit_code for call in SETUP}}
        found["calls"] = {call: of_call(call) for call in CALLS}
        found["table_5_1"] = json.loads(run("check list.xlsx --format json").stdout)
        found["outputs"] = sorted(path.name for path in Path("pullby-results").iterdir())
        found["sheets"] = {path.name: sheets(path) for path in sorted(Path("pullby-results").glob("*.results.xlsx"))}
        found["sheets"]["with cables and answers"] = sheets("asked-results/register.results.xlsx")
        found["outputs"] += sorted(f"asked/{path.name}" for path in Path("asked-results").iterdir())
    found["flags"] = sorted(flags(typer.main.get_command(app)))
    found["finding_codes"] = {code: kind.severity for code, kind in CATALOGUE.items()}
    return found


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(json.dumps(offered(), indent=1) + "\n", newline="\n")
