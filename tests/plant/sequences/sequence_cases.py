"""Ordinary sequences of events, each with its right outcome. The first word of a name is its kind."""

from sequence_steps import (
    CABLES,
    FILES,
    HOLD,
    INSPECTIONS,
    LENGTH,
    LIST,
    MARCH,
    ORDERS,
    PROFILE,
    PULLED,
    REMARKED,
    TWO,
    in_excel,
    never,
    put,
    ready,
    say,
    sign,
    supersede,
    together,
    v1,
    v3,
    walk,
    wave_through,
)

NOT_101, NOT_201, NOT_REPLACED = never("C-101", "accept"), never("C-201", "accept"), never("C-102", "replaced")
THREE_REMARKS = put(
    "list.csv", [REMARKED, v1("C-101", "Tag faded"), v1("C-102", "Rope sawed a slot"), v1("C-103", "Box lid painted")]
)
EXPORT = ["WONUM", "DESCRIPTION", "LOCATION", "WORKTYPE", "ACTFINISH"]
MEANS = [
    PROFILE,
    ["WONUM", "", "Work Order", ""],
    ["LOCATION", "", "Conduit", ""],
    ["ACTFINISH", "", "Replaced On", ""],
]
TAG_ORDER = put("orders.csv", [EXPORT, [4411, "HANG NEW TAG", "C-102", "CM", "2026-03-02"]])
PULL_ORDER = put("orders.csv", [EXPORT, [4412, "PULL NEW CABLES", "C-102", "MOD", "2026-03-02"]])
BY_TYPE = put("profile.csv", [*MEANS, ["WORKTYPE", "MOD", "replaces cable", ""], ["WORKTYPE", "CM", "other work", ""]])
NO_PULLBY = [*LIST, "Pullby Occurred"]


def sort_the_ids_alone(sheet, rows, columns):
    ids = [sheet.cell(at, 1).value for at in rows]
    for at, moved in zip(rows, ids[1:] + ids[:1], strict=True):
        sheet.cell(at, 1, moved)


def add_a_comment(sheet, rows, columns):
    from openpyxl.comments import Comment

    sheet.cell(rows[0], columns["Answer"]).comment = Comment("C-103 has bare strands", "QA-1")


CASES = [
    # An answer is dropped, or clears what it did not answer.
    (
        "answers: a value of 90 after a hold was settled at 9",
        [
            put("list.csv", [REMARKED, v3("C-101", 9, "see field sketch")]),
            put("walk.csv", walk(["C-101", 90])),
            say(HOLD, "value", LENGTH, 9),
            say("see field sketch", "value", LENGTH, 90, by="QA-2"),
        ],
        NOT_101,
    ),
    (
        "answers: one reviewer's value and another's damage",
        [
            put("list.csv", [REMARKED, v3("C-101", "TBD", "see photo"), v3("C-102", 9, "see photo")]),
            together(say(HOLD, "damage", by="QA-2"), say("see photo", "value", LENGTH, 9)),
        ],
        NOT_101,
    ),
    (
        "answers: a length does not clear the damage in the same remark",
        [
            put("list.csv", [REMARKED, v3("C-101", 9, "measured 10 ft; jacket cut to conductor")]),
            say("jacket cut", "value", LENGTH, 10),
        ],
        NOT_101,
    ),
    (
        "answers: a Field and a Value beside harmless",
        [put("list.csv", [REMARKED, v3("C-101", 9, "see field sketch")]), say("see field", "harmless", LENGTH, 90)],
        NOT_101,
    ),
    (
        "answers: damage does not lift another reviewer's hold",
        [
            put("list.csv", [REMARKED, v3("C-102", 90, "see photo")]),
            MARCH,
            together(say("see photo", "hold"), say("see photo", "damage", by="QA-2")),
        ],
        NOT_REPLACED,
    ),
    (
        "answers: only the Question column was sorted",
        [THREE_REMARKS, in_excel(sort_the_ids_alone)],
        never("C-102", "accept"),
    ),
    ("answers: a comment in the answers workbook", [THREE_REMARKS, in_excel(add_a_comment)], never("C-103", "accept")),
    (
        "answers: replace, with no damage",
        [put("list.csv", [REMARKED, v1("C-101", "to be repulled under the upgrade")]), say("repulled", "replace")],
        ready({"C-101": "replace"}),
    ),
    (
        "answers: for one unit's conduit",
        [
            put("list.csv", [["Unit", *REMARKED], [1, *v1("C-101", "see photo")], [2, *v1("C-101", "see photo")]]),
            together(say("see photo", "harmless"), say("see photo", "damage", conduit="C-101", unit=1)),
        ],
        ready({"U1 C-101": "replace", "U2 C-101": "accept"}),
    ),
    (
        "answers: a later answer lifts the reviewer's own hold",
        [
            put("list.csv", [REMARKED, v1("C-101", "see photo")]),
            say("see photo", "hold"),
            say("see photo", "harmless", on="2026-12-01"),
        ],
        ready(),
    ),
    (
        "answers: a mended id then needs a unit",
        [
            put("list.csv", [["Unit", *LIST], [1, *v1("C-101")], [2, *v1("C-101")]]),
            put("inspections.csv", [INSPECTIONS[:2], ["C-1001", "Yes"]]),
            say("field:conduit", "value", "Conduit", "C-101"),
            say("field:unit", "value", "Unit", 1),
        ],
        ready({"U1 C-101": "replace"}),
    ),
    # A harsh answer is forgotten.
    (
        "harsh: the remark leaves one of two conduits",
        [
            put("list.csv", [REMARKED, v1("C-101", "copper showing"), v1("C-102", "copper showing")]),
            say("copper", "damage"),
            put("list.csv", [REMARKED, v1("C-101", ""), v1("C-102", "copper showing")]),
        ],
        ready({"C-101": "replace"}),
    ),
    (
        "harsh: a value of 90, and the remark is cleared",
        [
            put("list.csv", [REMARKED, v3("C-101", 9, "length to be checked")]),
            say("length to be", "value", LENGTH, 90),
            put("list.csv", [REMARKED, v3("C-101", 9, "")]),
        ],
        NOT_101,
    ),
    (
        "harsh: damage, and the walkdown is superseded",
        [
            put("list.csv", [LIST, v1("C-101")]),
            put("walk1.csv", [["Conduit", LENGTH, "Remarks"], ["C-101", 8, "copper showing"]]),
            say("copper", "damage"),
            supersede("walk1.csv"),
            put("walk2.csv", walk(["C-101", 8])),
        ],
        NOT_101,
    ),
    # A mild answer reaches what its reviewer never saw.
    (
        "unseen: a new conduit with no length takes another's 9 ft",
        [
            put("list.csv", [REMARKED, v3("C-101", 9, "length not verified")]),
            say("length not", "value", LENGTH, 9),
            put(
                "list.csv", [REMARKED, v3("C-101", 9, "length not verified"), v3("C-201", "TBD", "length not verified")]
            ),
        ],
        NOT_201,
    ),
    (
        "unseen: a value for one unit fills the other's",
        [
            put(
                "list.csv",
                [
                    ["Unit", *REMARKED],
                    [1, *v3("C-101", 9, "length not verified")],
                    [2, *v3("C-101", "TBD", "length not verified")],
                ],
            ),
            say("length not verified", "value", LENGTH, 9, conduit="C-101", unit=1),
        ],
        never("U2 C-101", "accept"),
    ),
    (
        "unseen: a value of 9 hides a later walkdown of 90",
        [
            put("list.csv", [LIST, v3("C-101", "8-10")]),
            say(HOLD, "value", LENGTH, 9),
            put("walk.csv", walk(["C-101", 90])),
        ],
        NOT_101,
    ),
    (
        "unseen: November's damage goes to the unit that was answered for May's",
        [
            put("list.csv", [["Unit", *LIST], [1, *v1("C-101")], [2, *v1("C-101")]]),
            put("may.csv", [INSPECTIONS, ["C-101", "Yes", "2026-05-01"]]),
            say("field:unit", "value", "Unit", 1),
            wave_through(),
            put("november.csv", [INSPECTIONS, ["C-101", "Yes", "2026-11-20"]]),
        ],
        never("U2 C-101", "accept"),
    ),
    (
        "unseen: an excused remark on a new conduit",
        [
            put("list.csv", [REMARKED, v1("C-101", "jacket cut")]),
            say("jacket cut", "harmless", reason="It is the abandoned spare beside C-101"),
            put("list.csv", [REMARKED, v1("C-101", "jacket cut"), v1("C-201", "jacket cut")]),
        ],
        NOT_201,
    ),
    (
        "unseen: Yes under another heading",
        [
            put(
                "list.csv",
                [
                    [*LIST, "Tag replaced", "Copper visible"],
                    v1("C-101", "Yes", ""),
                    v1("C-102", "", ""),
                    v1("C-201", "", ""),
                ],
            ),
            wave_through(),
            put(
                "list.csv",
                [
                    [*LIST, "Tag replaced", "Copper visible"],
                    v1("C-101", "Yes", ""),
                    v1("C-102", "", ""),
                    v1("C-201", "", "Yes"),
                ],
            ),
        ],
        NOT_201,
    ),
    (
        "unseen: an empty column gets a report's number",
        [
            put("list.csv", [[*LIST, "NCR No"], v1("C-201", "")]),
            wave_through(),
            put("list.csv", [[*LIST, "NCR No"], v1("C-201", "NCR-2291")]),
        ],
        NOT_201,
    ),
    (
        "unseen: yellow in another crew's file",
        [
            put("list.xlsx", [LIST, v1(("C-101", "FFFF00")), v1("C-102"), v1("C-201")]),
            say("kind:mark", "harmless", reason="Rows added in rev B"),
            put("walk.xlsx", walk(["C-101", 8], ["C-102", 8], [("C-201", "FFFF00"), 8])),
        ],
        NOT_201,
    ),
    (
        "unseen: an excused bend of 450 degrees becomes 900",
        [
            put("list.csv", [[*LIST, "Total Bend (degrees)"], ["C-101", "V3", 2, 100, 20, 450]]),
            say(HOLD, "harmless"),
            put("walk.csv", [["Conduit", "Total Bend (degrees)"], ["C-101", 900]]),
        ],
        NOT_101,
    ),
    # A cable has facts of its own.
    (
        "cable: an order for K-1 does not replace K-2",
        [
            TWO,
            put("cables.csv", [CABLES, ["K-1", "C-102", 100], ["K-2", "C-102", 200]]),
            put(
                "orders.csv",
                [["Conduit", "Cable", "Work Order", "Replaced On"], ["C-102", "K-1", "WO-1", "2026-03-02"]],
            ),
            wave_through(),
        ],
        {"standing": {"K-1": "replaced", "K-2": "replace"}},
    ),
    (
        "cable: the schedule shows the work for one cable and not the other",
        [TWO, MARCH, put("cables.csv", [PULLED, ["K-1", "C-102", "2026-03-02"], ["K-2", "C-102", "1984-05-01"]])],
        never("K-2", "replaced"),
    ),
    (
        "cable: a new pullby after the replacement",
        [TWO, MARCH, put("cables.csv", [PULLED, ["K-1", "C-102", "2026-03-02"], ["K-2", "C-102", "2026-09-01"]])],
        NOT_REPLACED,
    ),
    (
        "cable: two units' K-1, told apart by their folders",
        [
            put("Unit 1/list.csv", [LIST, v3("C-102", 90)]),
            put("Unit 2/list.csv", [LIST, v3("C-102", 90)]),
            put("Unit 1/cables.csv", [CABLES, ["K-1", "C-102", 100]]),
            put("Unit 2/cables.csv", [CABLES, ["K-1", "C-102", 100]]),
        ],
        {"cables": {"replace": 2, "feet_to_replace": 200}},
    ),
    (
        "cable: 00102 and 102 are one",
        [TWO, put("a.csv", [CABLES, ["00102", "C-102", 100]]), put("b.csv", [CABLES, ["102", "C-102", 100]])],
        {"cables": {"feet_to_replace": 100}},
    ),
    (
        "cable: a remark names it",
        [
            TWO,
            put("cables.csv", [CABLES, ["K-1", "C-102", 100], ["K-2", "C-101", 100]]),
            put("inspections.csv", [[*INSPECTIONS[:2], "Remarks"], ["C-102", "Yes", "cable K-2 is cut too"]]),
        ],
        never("K-2", "accept"),
    ),
    (
        "cable: damaged, and only in trays",
        [
            TWO,
            put("profile.csv", [PROFILE, ["Raceways", "T-*", "not a conduit", ""]]),
            put(
                "cables.csv",
                [[*CABLES, "Remarks"], ["K-1", "C-102", 100, ""], ["K-2", "T-7", 100, "jacket cut to conductor"]],
            ),
            say("jacket cut", "damage"),
        ],
        ready({"K-2": "replace"}),
    ),
    # Whether the work was done, and what came after it.
    (
        "work: a later inspection says 'Yes - see NCR 12'",
        [
            TWO,
            MARCH,
            put("inspections.csv", [INSPECTIONS, ["C-102", "Yes - see NCR 12", "2026-06-10"]]),
            say("kind:column", "harmless"),
        ],
        NOT_REPLACED,
    ),
    (
        "work: a second order is for 'next outage'",
        [TWO, MARCH, put("more.csv", [ORDERS, ["C-102", "WO-2", "next outage"]])],
        NOT_REPLACED,
    ),
    (
        "work: damage is answered to a report of June",
        [
            TWO,
            MARCH,
            put("ncr 2026-06-10.txt", "NCR 12, 2026-06-10. The new cable was cut.\n"),
            say("ncr", "damage", conduit="C-102"),
        ],
        NOT_REPLACED,
    ),
    (
        "work: damage is answered to a remark with no date",
        [put("list.csv", [REMARKED, v3("C-102", 90, "new cable has copper showing")]), MARCH, say("copper", "damage")],
        NOT_REPLACED,
    ),
    (
        "work: damage on the day of the replacement",
        [TWO, MARCH, put("inspections.csv", [INSPECTIONS, ["C-102", "Yes", "2026-03-02 16:00"]]), wave_through()],
        NOT_REPLACED,
    ),
    ("work: a closed order for a tag", [TWO, put("profile.csv", MEANS), TAG_ORDER, wave_through()], NOT_REPLACED),
    (
        "work: no, that order replaced no cable",
        [TWO, put("profile.csv", MEANS), TAG_ORDER, say("kind:work", "no"), wave_through()],
        ready({"C-102": "replace"}),
    ),
    (
        "work: yes, that order replaced the cable",
        [TWO, put("profile.csv", MEANS), PULL_ORDER, say("kind:work", "yes"), wave_through()],
        ready({"C-102": "replaced"}),
    ),
    (
        "work: the profile knows the type of a replacement",
        [TWO, BY_TYPE, PULL_ORDER, wave_through()],
        ready({"C-102": "replaced"}),
    ),
    (
        "work: the profile knows the type of other work",
        [TWO, BY_TYPE, TAG_ORDER, wave_through()],
        ready({"C-102": "replace"}),
    ),
    (
        "work: an open order to replace an accepted conduit",
        [
            TWO,
            put("profile.csv", MEANS),
            put("orders.csv", [EXPORT, [4413, "PULL NEW CABLES", "C-101", "MOD", ""]]),
            say("kind:work", "yes"),
            wave_through(),
        ],
        ready({"C-101": "replace"}),
    ),
    (
        "work: an acceptance that names no group",
        [
            TWO,
            put(
                "decisions.csv",
                [
                    ["Conduit", "Engineering Decision", "Justification", "Approved By", "Approved On"],
                    ["C-102", "accept", "Calculation 12", "ENG-1", "2026-03-02"],
                ],
            ),
            say("kind:acceptance", "yes"),
            wave_through(),
        ],
        ready({"C-102": "accept"}),
    ),
    # Known trouble bars signing.
    (
        "trouble: a conduit to replace is not in the new export",
        [TWO, sign(), supersede("list.csv"), put("list2.csv", [LIST, v1("C-101")])],
        never("C-102", "absent"),
    ),
    (
        "trouble: that change is answered",
        [
            TWO,
            sign(),
            supersede("list.csv"),
            put("list2.csv", [LIST, v1("C-101")]),
            say("kind:change", "harmless", reason="Removed under a design change"),
        ],
        ready(),
    ),
    (
        "trouble: SAT* reads 'SAT except jacket cut' as no damage",
        [
            put("list.csv", [LIST, v1("C-101")]),
            put("profile.csv", [PROFILE, ["RESULT", "", "Pullby Damage", ""], ["RESULT", "SAT*", "No", ""]]),
            put("inspections.csv", [["Conduit", "RESULT"], ["C-101", "SAT except jacket cut to conductor"]]),
        ],
        NOT_101,
    ),
    (
        "trouble: CLOSED* reads 'CLOSED - NO WORK DONE' as done",
        [
            TWO,
            put("profile.csv", [PROFILE, ["ST", "", "Status", ""], ["ST", "CLOSED*", "done", ""]]),
            put("orders.csv", [[*ORDERS, "ST"], ["C-102", "WO-1", "2026-03-02", "CLOSED - NO WORK DONE"]]),
        ],
        NOT_REPLACED,
    ),
    (
        "trouble: the export says 10 rows and has 7",
        [put("list.csv", [LIST, *(v1(f"C-1{n:02}") for n in range(7)), [], ["10 rows selected."]]), wave_through()],
        {"ready": False},
    ),
    ("trouble: nine equal rows may be nine pieces", [put("list.csv", [LIST, *[v3("C-101", 10)] * 9])], NOT_101),
    # Ordinary files.
    (
        "file: a cell of two lines in a CSV",
        [
            put(
                "list.csv",
                [REMARKED, *(v1(name, "seen, 8 ft\nV1, 1 in, 10% fill, 8 ft") for name in ("C-101", "C-102"))],
            ),
            wave_through(),
        ],
        ready({"C-101": "accept", "C-102": "accept"}),
    ),
    (
        "file: the questions workbook saved as CSV",
        [THREE_REMARKS, in_excel(name="answers.csv")],
        ready({"C-102": "replace"}),
    ),
    (
        "file: a date in a web page that LibreOffice saved",
        [TWO, put("orders.html", FILES / "orders_saved_as_web_page.html")],
        {"standing": {"C-102": "replaced"}},
    ),
    (
        "file: sizes and lengths as a drawing program writes them",
        [
            put("runs.txt", FILES / "conduit_runs.txt"),
            put(
                "profile.csv",
                [PROFILE, ["Mark", "", "Conduit", ""], ["Diameter(Trade Size)", "", "Diameter (inches)", ""]],
            ),
        ],
        {"standing": {"C-102": "replace", "C-105": "replace"}},
    ),
    (
        "file: a title block above a schedule",
        [
            TWO,
            put(
                "cables.csv",
                [
                    ["Textbox1", "Textbox2"],
                    ["Cable routing report", "12/1/2026"],
                    [],
                    ["CABLE_NO", "ROUTE"],
                    ["K-1", "C-101, C-102"],
                ],
            ),
        ],
        {"standing": {"K-1": "replace", "Textbox1": "absent", "Cable routing report": "absent"}},
    ),
    (
        "file: a route in Via 1 and Via 2",
        [
            TWO,
            put(
                "cables.csv",
                [
                    ["Cable", "From", "To", "Via 1", "Via 2"],
                    ["K-1", "M-1", "P-1", "C-101", "C-102"],
                    ["K-2", "M-1", "P-2", "C-101", ""],
                ],
            ),
        ],
        {"standing": {"K-1": "replace", "K-2": "accept"}},
    ),
    (
        "file: a route goes on in another column",
        [
            TWO,
            put("cables.csv", [["Cable", "Route", "Route (cont.)"], ["K-1", "C-101", "C-102"], ["K-2", "C-102", ""]]),
            wave_through(),
        ],
        never("K-1", "accept"),
    ),
    (
        "file: lengths in one file and routes in another",
        [
            TWO,
            put(
                "cables.csv",
                [["Cable", "From", "To", "Cable Length (feet)"], ["K-1", "M-1", "P-1", 120], ["K-2", "M-1", "P-2", 40]],
            ),
            put("routes.csv", [CABLES[:2], ["K-1", "C-102"], ["K-2", "C-101"]]),
            wave_through(),
        ],
        ready({"K-1": "replace"}, feet_to_replace=120),
    ),
    (
        "file: a cable's length has a unit column",
        [TWO, put("cables.csv", [["Cable", "Raceways", "Cable Length", "Length Unit"], ["K-1", "C-102", 100, "m"]])],
        {"cables": {"feet_to_replace": 328.08}},
    ),
    (
        "file: an unknown column beside cables that are all to be replaced",
        [
            TWO,
            put(
                "cables.csv", [["Cable", "Raceways", "Parallel Runs", "Cable Length (feet)"], ["K-1", "C-102", 3, 100]]
            ),
        ],
        {"ready": False},
    ),
    # What must stay quiet, or is right already.
    (
        "quiet: sorted, renamed and with one more conduit",
        [
            THREE_REMARKS,
            in_excel(),
            sign(),
            supersede("list.csv"),
            put(
                "export.csv",
                [
                    REMARKED,
                    v1("C-104", ""),
                    v1("C-103", "Box lid painted"),
                    v1("C-102", "Rope sawed a slot"),
                    v1("C-101", "Tag faded"),
                ],
            ),
        ],
        ready({"C-101": "accept", "C-102": "replace"}),
    ),
    (
        "quiet: a harmless remark leaves one of its conduits",
        [
            put("list.csv", [REMARKED, v1("C-101", "Tag faded"), v1("C-102", "Tag faded")]),
            wave_through(),
            sign(),
            put("list.csv", [REMARKED, v1("C-101", "Tag faded"), v1("C-102", "")]),
        ],
        ready(),
    ),
    ("quiet: work is done after the signing", [TWO, sign(), MARCH], ready({"C-102": "replaced"})),
    (
        "quiet: damage before the replacement",
        [TWO, MARCH, put("inspections.csv", [INSPECTIONS, ["C-102", "Yes", "2026-01-12"]]), wave_through()],
        ready({"C-102": "replaced"}),
    ),
    (
        "quiet: an old remark on a conduit that has since been replaced",
        [
            TWO,
            put(
                "walk.csv",
                [
                    ["Conduit", LENGTH, "Date", "Remarks"],
                    ["C-101", 8, "2026-01-12", ""],
                    ["C-102", 90, "2026-01-12", "ladder needed"],
                ],
            ),
            wave_through(),
            sign(),
            MARCH,
        ],
        ready({"C-102": "replaced"}),
    ),
    (
        "quiet: another length does not reopen a question about pull dates",
        [
            put("list.csv", [NO_PULLBY, v3("C-101", 90, "No")]),
            put("cables.csv", [PULLED, ["K-1", "C-101", "1981-03-02"], ["K-2", "C-101", "1984-05-01"]]),
            say(HOLD, "harmless"),
            put("list.csv", [NO_PULLBY, v3("C-101", 94, "No")]),
        ],
        ready({"C-101": "exempt"}),
    ),
    (
        "quiet: a value for TBD yields to a walkdown",
        [
            put("list.csv", [LIST, v3("C-101", "TBD")]),
            say(HOLD, "value", LENGTH, 9),
            put("walk.csv", walk(["C-101", 90])),
        ],
        NOT_101,
    ),
    (
        "quiet: one list's No does not fill another's empty Pullby Occurred",
        [put("a.csv", [NO_PULLBY, v3("C-101", 90, "")]), put("b.csv", [NO_PULLBY, v3("C-101", 90, "No")])],
        {"standing": {"C-101": "hold"}},
    ),
    (
        "quiet: the greater of a cable's two diameters counts",
        [
            put("list.csv", [LIST, ["C-101", "V3", 2, 90, 5]]),
            put(
                "cables.csv",
                [["Cable", "Raceways", "Outside Diameter (inches)"], ["K-1", "C-101", 0.3], ["K-1", "C-101", 1.6]],
            ),
        ],
        {"standing": {"C-101": "hold"}},
    ),
]
