"""V3, 2 in, 58% is replaced at 90 ft and accepted at 9."""

from pathlib import Path

import pytest

from writers import HEADINGS, as_csv, as_xlsx

SHORT, LONG = ["C-1", "V3", 2, 9, 58], ["C-1", "V3", 2, 90, 58]
GOVERNS = ["Measured", None, "Length (feet) governs"]


@pytest.fixture
def profiled(plant):
    def made(files, *lines):
        Path("p.csv").write_bytes(
            as_csv([["Heading", "Value", "Means", "Only In"], *([*each, None][:4] for each in lines)])
        )
        return plant(files, "--profile", "p.csv")

    return made


def measured(*lengths, heading="Measured"):
    return [["Conduit", heading], *(["C-1", each] for each in lengths)]


@pytest.mark.parametrize(
    ("listed", "length", "standing", "codes"),
    [
        (9, 8, "accept", set()),
        (9, 90, "hold", {"sources-conflict"}),
        (90, 9, "hold", {"sources-conflict"}),
        (None, 9, "accept", set()),
        ("TBD", 90, "replace", set()),
        ("9O", 9, "hold", {"value-unreadable"}),
        (9, "9O", "hold", {"value-unreadable", "rival-value"}),
        (None, None, "hold", {"value-missing"}),
    ],
)
def test_a_partial_list_supplies_a_value_or_rivals_it(plant, listed, length, standing, codes):
    walked = [["Conduit", "Measured Length", "Crew"], ["C-1", length, "A"]]
    made = plant({"list": [HEADINGS, ["C-1", "V3", 2, listed, 58]], "walkdown": walked})
    assert (made["standings"], made["codes"] - {"swbp-over-limit"}) == ({"C-1": standing}, codes)


def test_values_that_are_harmless_alone_are_tried_together(plant):
    files = {"list": [HEADINGS, ["C-1", "V3", 3, 25, 10]], "a": measured(60, heading="Length")}
    fill = {"b": [["Conduit", "Percent Fill"], ["C-1", 30]]}
    assert plant(files)["standings"] == plant({"list": files["list"], **fill})["standings"] == {"C-1": "accept"}
    assert plant(files | fill)["standings"] == {"C-1": "hold"}


@pytest.mark.parametrize(
    ("columns", "row", "listed", "standing"),
    [
        (["Pullby Occurred"], ["No"], LONG, "exempt"),
        (["Total Bend"], [900], ["C-1", "V3", 2, 100, 20], "hold"),
        (["Pullby Damage", "Length"], ["Yes", 9], SHORT, "replace"),
        (["Cable", "Length", "Diameter"], ["X-1", 300, 0.6], SHORT, "accept"),
    ],
)
def test_any_column_of_a_list_joins(plant, columns, row, listed, standing):
    book = as_xlsx([HEADINGS, listed], [["Conduit", *columns], ["C-1", *row]])
    assert plant({"both.xlsx": book})["standings"] == {"C-1": standing}


def test_a_finding_on_a_joined_value_names_its_own_cell(plant):
    made = plant({"list": [HEADINGS, LONG], "groups": [["Conduit", "Group"], ["C-1", "A"]]})
    [found] = (each for each in made["findings"] if each["code"] == "group-differs")
    assert (Path(found["file"]).name, found["cell"]) == ("groups.csv", "B2")


def test_partial_lists_together_list_a_conduit_and_name_what_is_missing(plant):
    made = plant(
        {
            "routing": [["Conduit", "Voltage Level", "Diameter"], ["C-1", "V3", 2], ["C-2", "V3", 2], ["C-3", "V3", 7]],
            "lengths": [["Conduit", "Length"], ["C-1", 90], ["C-2", 9], ["C-3", 9], ["C-1A", 9]],
            "fills": [["Conduit", "Percent Fill"], ["C-1", 58], ["C-3", 58]],
        }
    )
    assert made["standings"] == {"C-1": "replace", "C-2": "hold", "C-3": "hold"}
    assert made["codes"] == {"values-missing", "diameter-not-covered", "id-unmatched"}
    assert "No file gives this conduit's Percent Fill." in made["messages"]
    assert "Near matches: C-1" in made["messages"]


def test_a_sheet_that_completes_nothing_is_refused_with_the_line_to_add(plant):
    made = plant({"export": [["Conduit", "SVC_LVL", "Size", "LEN_DSGN", "Fill", "DWG"], ["C-1", 3, 2, 9, 58, "45W"]]})
    assert (made["exit_code"], made["codes"]) == (2, {"column-missing"})
    assert "'SVC_LVL,,Voltage Level' and 'LEN_DSGN,,Length (feet)'" in made["messages"]


def test_no_profile_line_is_guessed_for_a_table_of_another_kind(pullby):
    Path("log.csv").write_text("Conduit,Report No,Result,Inspector\nC-1,R-1,SAT,QC\n")
    [refusal] = pullby("check", "log.csv", "--format", "json").data["files"][0]["findings"]
    assert refusal["code"] == "column-missing" and "is likely" not in refusal["message"]


def test_one_list_s_empty_cell_takes_the_other_s_value(plant):
    made = plant({"a": [HEADINGS, ["C-1", "V3", 2, None, 58]], "b": [HEADINGS, SHORT]})
    assert (made["standings"], made["summary"]["errors"]) == ({"C-1": "accept"}, 0)


@pytest.mark.parametrize(("listed", "length", "standing"), [(9, 90, "replace"), (90, 9, "accept"), ("9O", 9, "accept")])
def test_a_column_that_governs_has_no_rivals(profiled, listed, length, standing):
    row = ["C-1", "V3", 2, listed, 58]
    for files in (
        {"list": [[*HEADINGS, "Design Length"], [*row, 200]], "walkdown": measured(length)},
        {"list": [[*HEADINGS, "Measured"], [*row, length]]},
    ):
        made = profiled(files, GOVERNS)
        assert (made["standings"], made["conduits"][0]["length_ft"]) == ({"C-1": standing}, length)
        assert made["summary"]["errors"] == 0


def test_where_the_governing_cell_is_empty_the_other_is_used(profiled):
    assert profiled({"list": [[*HEADINGS, "Measured"], [*LONG, None]]}, GOVERNS)["standings"] == {"C-1": "replace"}


@pytest.mark.parametrize(
    "files",
    [
        {"a": measured(9), "b": measured(90)},
        {"a": measured(9, 8)},
        {"a": [["Conduit", "Measured", "Remarks"], ["C-1", 9, "measured 90 ft"]]},
    ],
    ids=["another that governs", "rows that may be parts", "a remark"],
)
def test_what_still_doubts_a_value_that_governs(profiled, files):
    assert profiled({"list": [HEADINGS, LONG], **files}, GOVERNS)["standings"] == {"C-1": "hold"}


def test_one_segment_s_length_does_not_govern_the_whole(profiled):
    walked = [["Conduit", "Measured", "Segment"], ["C-1", 9, "S1"]]
    assert profiled({"list": [HEADINGS, LONG], "a": walked}, GOVERNS)["standings"] == {"C-1": "replace"}


def test_a_length_that_governs_is_that_of_all_the_parts(profiled):
    listed = [[*HEADINGS, "Run"], ["C-1", "V3", 2, 30, 58, 1], ["C-1", "V3", 2, 60, 58, 2]]
    made = profiled({"list": listed, "a": measured(9)}, GOVERNS, ["Run", None, "Part"])
    assert (made["standings"], made["conduits"][0]["length_ft"]) == ({"C-1": "accept"}, 9)


def test_differences_that_change_no_decision_are_one_note(plant):
    ids = [f"C-{number}" for number in range(5)]
    files = {
        "list": [HEADINGS, *([each, *LONG[1:]] for each in ids)],
        "a": [["Conduit", "Length"], *([each, 95] for each in ids)],
    }
    [note] = plant(files)["findings"]
    assert (note["code"], note["severity"], "decision: 5." in note["message"]) == ("differences-weighed", "info", True)


INSPECTED = [["Conduit", "Result"], ["C-1", "7"]]
WORKED = [["Conduit", "Work Order", "Result", "Replaced On"], ["C-2", "WO-1", "7", "2026-03-01"]]
TWO = [HEADINGS, SHORT, ["C-2", *LONG[1:]]]


@pytest.mark.parametrize(("means", "standing"), [("done", "replaced"), (None, "replace")])
def test_a_heading_means_two_things_in_two_files(profiled, means, standing):
    lines = [["Result", None, "Pullby Damage"], ["Result", "7", "Yes"], ["RESULT", None, "Status", "work*"]]
    made = profiled({"list": TWO, "qc": INSPECTED, "Work orders": WORKED}, *lines, ["RESULT", "7", means, "work*"])
    assert made["standings"] == {"C-1": "replace", "C-2": standing}


def test_a_heading_means_two_things_on_two_sheets(profiled):
    lines = [["Result", None, "Pullby Damage", "Sheet 2"], ["Result", "7", "Yes", "Sheet 2"]]
    lines += [["Result", None, "Status", "sheet*3"], ["Result", "7", "done", "sheet*3"]]
    made = profiled({"all.xlsx": as_xlsx(TWO, INSPECTED, WORKED)}, *lines)
    assert made["standings"] == {"C-1": "replace", "C-2": "replaced"}


def test_two_lines_that_both_hold_in_a_file_must_agree(pullby):
    Path("qc.csv").write_bytes(as_csv(INSPECTED))
    lines = [["Result", None, "Pullby Damage", "q*"], ["Result", None, "ignore", "*c"]]
    Path("p.csv").write_bytes(as_csv([["Heading", "Value", "Means", "Only In"], *lines]))
    result = pullby("register", "qc.csv", "--profile", "p.csv")
    assert (result.exit_code, "p.csv, C2" in result.stderr, "p.csv, C3" in result.stderr) == (2, True, True)


@pytest.mark.parametrize(
    ("value", "types", "left"),
    [("JB-*", ["jb-1", "JB-22", "CND"], 1), ("*", ["*", "CND", "X"], 2), ("T*", ["T*", "TRY", "CND"], 2)],
)
def test_a_star_in_a_value_is_any_text_unless_it_is_the_plant_s_own_sign(profiled, value, types, left):
    rows = [[f"C-{number}", *SHORT[1:], each] for number, each in enumerate(types)]
    assert len(profiled({"list": [[*HEADINGS, "Type"], *rows]}, ["Type", value, "not a conduit"])["conduits"]) == left


def test_a_length_that_many_rows_share_is_warned_of_once(plant, profiled):
    files = {name: [HEADINGS, *([f"{name}-{number}", "V3", 2, 9999, 58] for number in range(3))] for name in "ab"}
    [warning] = plant(files)["findings"]
    assert (warning["code"], warning["message"].endswith(f"{HEADINGS[3]},9999,empty")) == ("length-placeholder", True)
    assert profiled(files, [HEADINGS[3], 9999, "empty"])["codes"] == {"value-missing"}


def test_a_profile_that_makes_a_number_of_a_word_is_warned_of(profiled):
    made = profiled({"list": [HEADINGS, ["C-1", "V3", 2, "TBD", 58]]}, [HEADINGS[3], "TBD", 9])
    assert (made["standings"], made["codes"]) == ({"C-1": "accept"}, {"profile-invents-value"})


@pytest.mark.parametrize("rows", [measured(9), [["Conduit", "Pullby Occurred"], ["C-1", "No"]]])
def test_a_partial_list_that_is_void_clears_nothing(profiled, rows):
    assert profiled({"list": [HEADINGS, LONG], "walkdown VOID": rows}, GOVERNS)["standings"] == {"C-1": "hold"}


def test_a_word_that_fits_two_patterns_gets_neither_meaning(profiled):
    lines = [["R", None, "Pullby Damage"], ["R", "UN*", "Yes"], ["R", "*SAT", "No"]]
    assert profiled({"list": [[*HEADINGS, "R"], [*SHORT, "UNSAT"]]}, *lines)["standings"] == {"C-1": "hold"}
