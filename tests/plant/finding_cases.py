"""For each code of the catalogue, the smallest synthetic plant that raises it. Lines of text stand for a CSV file."""

from typing import NamedTuple

from openpyxl.comments import Comment
from openpyxl.styles import Font

from pullby.workbooks.reading.copies import STILL_HELD
from support import CASES as ACCEPTANCE
from writers import HEADINGS, Percent, as_xlsx, rewritten, zipped

LIST = ",".join(HEADINGS)
SHORT, LONG, OTHER = "C-1,V3,2,9,58", "C-1,V3,2,90,58", "C-2,V3,2,8,58"  # accepted, to be replaced, accepted
ROW, SECOND_ROW = ["C-1", "V3", 2, 9, 58], ["C-2", "V3", 2, 8, 58]
SEEN, ORDERS = "Conduit,Pullby Damage,Inspected On", "Conduit,Work Order,Replaced On"
DECISIONS = "Conduit,Engineering Decision,Group,Justification,Approved By,Approved On"
ANSWERS = "Question,Answer,Reason,Reviewed By,Reviewed On"
PROFILE, CABLES = "Heading,Value,Means", "Cable,Raceways"
CIRCUITS, TASKS = "Circuit,Cable,Power,Mode,Device,Target", "Task,Table,Item,Column,Dependence"
ONE_GROUP = [f"G-{n},V3,2,20,30" for n in range(22)]


class Case(NamedTuple):
    files: dict
    flags: tuple = ()
    pack_edit: tuple = ()  # a file of the rule pack, a text in it, and what takes its place
    command: str = "register"
    answer: str = ""  # given to the first open question


def listed(*rows, more="", flags=(), pack_edit=(), answer="", **files):
    lines = [f"{LIST},{more}" if more else LIST, *(rows or [SHORT])]
    return Case({"list": lines, **files}, flags, pack_edit, answer=answer)


def workbook(*rows, more=(), edit=None, other=None):
    sheets = [[[*HEADINGS, *more], *(rows or [ROW, SECOND_ROW])], *([other] if other else [])]
    return Case({"list.xlsx": as_xlsx(*sheets, edit=edit)})


def beside_a_list(data, name="other.xlsx"):
    return listed(**{name: data})


def alone(command, *lines, flags=()):
    return Case({"list": list(lines)}, flags, command=command)


def stored(path):
    return Case({path.rpartition("/")[2]: (ACCEPTANCE / path).read_bytes()})


def _date_for_length(sheet):
    sheet["D2"].number_format = "yyyy-mm-dd"


def _struck_out(sheet):
    sheet["D2"].font = Font(strike=True)


def _noted_as_held(sheet):
    sheet["D2"].comment = Comment(f"{STILL_HELD}The length was struck out.", "pullby")


def _hidden_row(sheet):
    sheet.row_dimensions[2].hidden = True


def _hidden_sheet(sheet):
    sheet.parent.create_sheet("Cover")
    sheet.parent.active, sheet.sheet_state = 1, "hidden"


def _merged_over_a_value(text):
    return text.replace("</sheetData>", '</sheetData><mergeCells><mergeCell ref="D2:D3"/></mergeCells>')


_PLAIN = as_xlsx([HEADINGS, ROW, SECOND_ROW])
_PERCENT = as_xlsx([HEADINGS, ["C-1", "V3", 2, 9, Percent(0.58)]])
_MERGED = Case({"list.xlsx": rewritten(_PLAIN, _merged_over_a_value, "xl/worksheets/sheet1.xml")})
_WITH_DAMAGE = f"{LIST},Pullby Damage"
_ROUTED = "C-1,V3,2,100,20"

CASES = {
    # Files that cannot be used.
    "file-unreadable": Case({}, ("no such file.csv",), command="check"),
    "file-empty": beside_a_list(b""),
    "file-damaged": beside_a_list(_PLAIN[:900]),
    "file-protected": beside_a_list(b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le")),
    "file-format": beside_a_list(zipped({"a.txt": "a"})),
    "file-is-frame": beside_a_list(b'<html><frameset><frame src="a_files/sheet001.htm"></frameset></html>', "a.htm"),
    "sheet-not-found": Case({"list.xlsx": _PLAIN}, ("--sheet", "Unit 9"), command="check"),
    "column-missing": alone("check", "Conduit,Voltage Level", "C-1,V3"),
    "column-doubled": listed(other=[f"{LIST},Percent Fill", f"{OTHER},20"]),
    "no-rows": alone("check", LIST),
    # Errors.
    "value-missing": listed("C-1,V3,2,,58"),
    "values-missing": Case(
        {
            "sizes": ["Conduit,Voltage Level,Diameter", "C-1,V3,2", "C-2,V3,2"],
            "walkdown": ["Conduit,Length (feet),Percent Fill", "C-1,9,58"],
        }
    ),
    "value-unreadable": listed("C-1,V3,2,TBD,58"),
    "value-date": workbook(["C-1", "V3", 2, 45_000, 58], edit=_date_for_length),
    "value-boolean": workbook(["C-1", "V3", 2, True, 58]),
    "value-error": listed("C-1,V3,2,#REF!,58"),
    "formula-no-result": workbook(["C-1", "V3", 2, "=4+5", 58]),
    "number-ambiguous": Case({"list": [LIST.replace(",", ";"), "C-1;V3;2;1.040;58"]}),
    "unit-unclear": listed(f"{SHORT},cubits", more="U/M", profile=[PROFILE, "U/M,,Length Unit"]),
    "merge-conflict": _MERGED,
    "voltage-invalid": listed("C-1,V7,2,9,58"),
    "not-positive": listed("C-1,V3,2,0,58"),
    "out-of-range": listed("C-1,V3,2,2e15,58"),
    "fill-over-100": listed("C-1,V3,2,9,140"),
    "fill-ambiguous": listed("C-1,V3,2,9,0.58"),
    "diameter-not-covered": listed("C-1,V3,3.5,9,58"),
    "duplicate-conflict": alone("check", LIST, SHORT, LONG),
    "part-unusable": listed(f"{SHORT},1", "C-1,V3,2,TBD,58,2", more="Part", profile=[PROFILE, "Part,,Part"]),
    "row-fields": listed("C-1,V3,2,1,040,58", OTHER),
    "table-unusable": workbook(ROW, [*HEADINGS, "Percent Fill"], [*SECOND_ROW, 20]),
    "row-no-headings": Case({"list.xlsx": as_xlsx([ROW, HEADINGS, SECOND_ROW])}),
    "rule-gap": listed(
        "C-1,V2,3,40,30", pack_edit=("sorting_criteria.csv", "3-23,21,V1/V2,C,3.0,25,34.99,26,75,\n", "")
    ),
    "rule-overlap": listed("C-1,V3,2,20,58", pack_edit=("errata.csv", "64.99,54.99", "64.99,59.99")),
    "policy-unsettled": listed(pack_edit=("policy.csv", "yes,low,disposition", "yes,high,disposition")),
    "policy-hold": listed(pack_edit=("policy.csv", "disposition,accept", "disposition,hold")),
    "evidence-beyond-prior": listed(
        "C-1,V4,1,10,10",
        flags=("--evidence", "seen.csv", "--basis", "elicited"),
        **{"../seen": [_WITH_DAMAGE, *(f"E-{n},V4,1,10,10,Yes" for n in range(20))]},
    ),
    "value-conflict": alone("circuits", CIRCUITS, "R1,thermoset,ungrounded AC,intra-cable,single target,"),
    "as-built-over-limit": listed(f'{_ROUTED},"100 ft, 450 deg"', more="Route"),
    "as-built-unreadable": listed(f'{_ROUTED},"25 ft, a few bends"', more="Route"),
    "sources-conflict": listed(second=[LIST, LONG]),
    "id-unmatched": listed(seen=[SEEN, "D-7,No,2026-01-05"]),
    "unit-needed": listed(f"{SHORT},1", f"{SHORT},2", more="Unit", seen=[SEEN, "C-1,No,2026-01-05"]),
    "decision-incomplete": listed(LONG, decisions=[DECISIONS, "C-1,accept,K,,Eng,2026-02-01"]),
    "held-by-answer": listed(f"{SHORT},see the log", more="Remarks", answer="hold"),
    "answer-faulty": listed(f"{SHORT},see the log", more="Remarks", answer="yes"),
    "held-in-original": workbook(edit=_noted_as_held),
    "conduit-not-read": workbook(other=[["Not walked down"], ["C-201"]]),
    # Doubts.
    "damage-elsewhere": listed(f"{SHORT},jacket cut", more="Remarks"),
    "rival-value": listed(f"{SHORT},90", more="Measured Length"),
    "value-withdrawn": workbook(edit=_struck_out),
    "unit-doubtful": stored("doubt_cases/unit_on_notes_sheet.xlsx"),
    "value-implausible": listed("C-1 thru C-4,V3,2,9,58"),
    "conduit-in-parts": stored("doubt_cases/equal_parts.xlsx"),
    "id-rounded": listed(*["4.10023E+11,V3,2,9,58"] * 2),
    # Warnings.
    "group-differs": listed(f"{SHORT},K", more="Group"),
    "duplicate-row": alone("check", LIST, LONG, LONG),
    "route-needed": listed(f"{_ROUTED},360", more="Degrees of Bend"),
    "route-differs": listed(f'{_ROUTED},"100 ft, 45 deg, 100 ft"', more="Route"),
    "own-inspections": listed(*ONE_GROUP, seen=[SEEN, *(f"G-{n},Yes," for n in range(8))]),
    "tables-not-derived": listed(pack_edit=("screening_constants.csv", "0.5,0.802346", "0.5,1.604692")),
    "sources-differ": listed(
        LONG, second=[LIST, "C-1,V3,2,91,58"], decisions=[DECISIONS, "C-1,accept,K,Calc 12,Eng,2026-02-01"]
    ),
    "ids-alike": listed("C-1,V3,2,90,58", "C1,V3,2,90,58"),
    "id-respelled": listed("0012,V3,2,9,58", seen=[SEEN, "12,No,2026-01-05"]),
    "units-alike": listed(f"{SHORT},1", f"{SHORT},WBN1", more="Unit"),
    "decision-lapsed": listed(LONG, decisions=[DECISIONS, "C-1,accept,J,Calc 12,Eng,2026-02-01"]),
    "replacement-not-counted": listed(LONG, work=[ORDERS, "C-1,WO-1,2026-03-02"], seen=[SEEN, "C-1,Yes,2026-06-01"]),
    "decision-overruled": listed(
        f"{LONG},Yes", more="Pullby Damage", decisions=[DECISIONS, "C-1,accept,K,Calc 12,Eng,2026-02-01"]
    ),
    "harsh-answer-lapsed": listed(earlier=[ANSWERS, "R-0123456789,damage,Seen,QA,2026-02-01"]),
    "hold-settled": listed("C-1,V3,2,TBD,58", work=[ORDERS, "C-1,WO-1,2026-03-02"]),
    "rows-counted-once": alone("check", f"{LIST},Room", f"{LONG},north", f"{LONG},south"),
    "id-doubtful": alone("check", LIST, *["4.10023E+11,V3,2,90,58"] * 2),
    "profile-hides-damage": listed(f"{SHORT},UNSAT", more="QC", profile=[PROFILE, "QC,,Pullby Damage", "QC,UNSAT,No"]),
    "remark-unplaced": workbook(ROW, SECOND_ROW, [], [], ["Two cables were found with cut jackets."]),
    "damage-without-pullby": listed(f"{SHORT},Yes,No", more="Pullby Damage,Pullby Occurred"),
    "evidence-differs": listed(flags=("--evidence", "seen.csv"), **{"../seen": [_WITH_DAMAGE, f"{LONG},No"]}),
    "damage-in-evidence": Case(
        {"list": [LIST, SHORT], "../seen": [_WITH_DAMAGE, f"{SHORT},Yes"]}, ("--evidence", "seen.csv"), command="check"
    ),
    "swbp-over-limit": listed("C-1,V3,2,1000,14"),
    "value-ignored": listed(f"{SHORT},TBD", more="Degrees of Bend"),
    "column-ambiguous": listed(f"{SHORT},No", more="Pullby"),
    "column-no-heading": workbook([*ROW, "north"]),
    "rows-short": listed(SHORT, f"{OTHER},No", more="Pullby Damage"),
    "rows-missing": listed(SHORT, OTHER, "", "250 rows selected."),
    "profile-contradicts": listed(profile=[PROFILE, "Voltage Level,V3,V5"]),
    "profile-invents-value": listed("C-1,V3,2,TBD,58", profile=[PROFILE, "Length (feet),TBD,9"]),
    "length-placeholder": listed(*(f"C-{n},V3,2,9999,58" for n in range(3))),
    "rows-not-listed": workbook([*ROW, "R11"], [None] * 5 + ["R12"], [*SECOND_ROW, "R13"], more=["Room"]),
    "sheet-not-checked": workbook(other=[["Rohr", "Ebene", "Zoll", "Fuß"], [None, 1, 2, 3]]),
    "encoding-unknown": Case({"list": f"{LIST}\nТруба,V3,2,9,58\n".encode("cp1251")}),
    "formats-lost": Case({"list.xlsx": rewritten(_PERCENT, lambda text: text[:200], "xl/styles.xml")}),
    "no-estimate": alone("circuits", CIRCUITS, "R1,armored,grounded AC,inter-cable,single target,"),
    "source-corrected": alone("circuits", CIRCUITS, "R1,armored,grounded AC,aggregate,MOV fails to open,"),
    "source-doubtful": alone("tasks", TASKS, "T1,20-13,1,,"),
    "dependence-doubtful": alone("tasks", TASKS, "T1,20-8,10,c,high"),
    "erratum-unused": listed(pack_edit=("errata.csv", "T3-28-R9", "T3-28-R99")),
    # Notes.
    "rows-skipped": workbook(ROW, SECOND_ROW, ["Total", None, None, 17]),
    "sheet-skipped": workbook(other=[["Cover"]]),
    "rows-hidden": workbook(edit=_hidden_row),
    "sheet-hidden": workbook(edit=_hidden_sheet),
    "cells-merged": _MERGED,
    "form-empty": listed(seen=[SEEN]),
    "folder-superseded": listed(**{"superseded/old": [LIST, LONG]}),
    "file-passed-over": beside_a_list(b"lock", "~$list.xlsx"),
    "rows-set-aside": listed(f"{SHORT},C", f"{OTHER},TRAY", more="Type", profile=[PROFILE, "Type,TRAY,not a conduit"]),
    "fallback-used": listed("C-1,V3,2,,58,9", more="Design", profile=[PROFILE, "Design,,Length (feet) if empty"]),
    "rows-joined": listed(f"{LONG},1", f"{LONG},2", more="Part", profile=[PROFILE, "Part,,Part"]),
    "unit-filled-down": listed(f"{SHORT},1", f"{OTHER},", "D-1,V3,2,9,58,2", "D-2,V3,2,9,58,", more="Unit"),
    "doubts-weighed": alone("check", f"{LIST},Measured Length", f"{SHORT},10"),
    "differences-weighed": listed(second=[LIST, "C-1,V3,2,8,58"]),
    "answer-lapsed": listed(earlier=[ANSWERS, "R-0123456789,harmless,Seen,QA,2026-02-01"]),
    "file-set-aside": listed(rooms=["Room,Level", "R1,3"], answer="harmless"),
    "settled-by-answer": listed(f"{SHORT},K", more="Group", answer="harmless"),
    "profile-sheet": Case(
        {"list": [LIST, SHORT], "../own": [PROFILE, "Room,,Location"], "other": [PROFILE, "Part,,Part"]},
        ("--profile", "own.csv"),
    ),
    "length-converted": Case({"list": [LIST.replace("feet", "m"), "C-1,V3,2,2,58"]}),
    "encoding-assumed": Case({"list": f"{LIST}\nCé-1,V3,2,9,58\n".encode("cp1252")}),
    # Cables.
    "raceway-unknown": listed(cables=[CABLES, "K-1,C-1;D-7"]),
    "cable-not-routed": listed(cables=["Cable,System,From,To", "K-1,AFW,MCC-1,P-1"]),
    "cable-routes-differ": listed(SHORT, OTHER, cables=[CABLES, "K-1,C-1;C-2", "K-1,C-2"]),
    "cable-diameter-implausible": listed(cables=[f"{CABLES},Outside Diameter (inches)", "K-1,C-1,620"]),
    "fill-by-cables": listed("C-1,V3,2,90,10", cables=[f"{CABLES},Outside Diameter (inches)", "K-1,C-1,1.5"]),
    "pullby-by-dates": listed(
        f"{LONG},No", more="Pullby Occurred", cables=[f"{CABLES},Pulled On", "K-1,C-1,1984-06-25", "K-2,C-1,1986-01-02"]
    ),
    "conduit-without-cables": listed(LONG, OTHER, cables=[CABLES, "K-1,C-2"]),
    "cable-values-differ": listed(cables=[f"{CABLES},Cable Length (feet)", "K-1,C-1,80", "K-1,C-1,95"]),
    "raceway-in-several-units": listed(f"{SHORT},1", f"{SHORT},2", more="Unit", cables=[CABLES, "K-1,C-1"]),
}
