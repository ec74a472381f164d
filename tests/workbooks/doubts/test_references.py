"""Conduits that a file speaks of without giving their ids. Each of the four is accepted alone, and not at 90 ft."""

import pytest
from openpyxl.comments import Comment

from support import dispositions, faults
from writers import HEADINGS, as_xlsx

IDS = ["1VC4101A", "1VC4102A", "1VC4103A", "1VC4104A"]


def listed(heading=None, values=(None,) * 4, ids=IDS):
    return [[*HEADINGS, heading], *([name, "V3", 2, 9, 58, value] for name, value in zip(ids, values, strict=True))]


def held(result):
    return "".join(str(at) for at, each in enumerate(dispositions(result), 1) if each == "hold")


@pytest.mark.parametrize(
    ("note", "expected"),
    [
        ("Note: 4102A has an exposed conductor", "2"),
        ("Damage found in 1VC4101A, 4102A and 4104A.", "124"),
        ("Note: 1VC4101A through 1VC4103A have cables cut", "123"),
        ("Note: the cable in row 3 is cut to the conductor", "2"),
        ("Note: items 2 and 3 have exposed conductors", "23"),
        ("Bold = pullby damage found", "1234"),
        ("Note: 1VC4101A through 1VC4103A were walked down twice", ""),
        ("Note: no damage found in items 1-4", ""),
        ("Bold = revised since the last issue", ""),
    ],
)
def test_a_note_reaches_the_conduits_that_it_means(check, note, expected):
    assert held(check(as_xlsx([*listed(), [], [note]]))) == expected


@pytest.mark.parametrize(
    ("heading", "value", "other", "expected"),
    [
        ("Code", "D", [["Legend: A = Acceptable, D = Damaged"]], "2"),
        ("Insp Code", 3, [["Code", "Meaning"], [1, "No damage"], [3, "Conductor exposed"]], "2"),
        ("NCR No.", "89-101", [["NCR No.", "Description"], ["89-101", "Cable cut to conductor"]], "2"),
        ("Remarks", "see NCR-17", [["NCR-17", "Jacket cut"], ["NCR-18", "Label missing"]], "2"),
        ("Remarks", "see NCR-18", [["NCR-17", "Jacket cut"], ["NCR-18", "Label missing"]], ""),
        ("Train", "D", [["Legend: A = Acceptable, D = Damaged"]], ""),
        ("CC", "D", [["Legend: A = Acceptable, D = Damaged"]], "2"),
        ("CBL_ST", "JC", [["OK", "No damage"], ["JC", "Jacket cut"]], "2"),
        ("CC", "A", [["Legend: A = Acceptable, D = Damaged"]], ""),
        ("Safety Related", "Y", [["Y = damaged, N = not damaged"]], ""),
        ("Walkdown", "Y", [["Y = damaged, N = not damaged"]], ""),
        ("Note", 2, [["Note 2: field measured length is 90 ft"]], "2"),
        (None, None, [["Conduit", "Field", "Old", "New"], [IDS[1], "Length", 9, 90]], "2"),
        (None, None, [["Conduit", "Attribute", "Value"], [IDS[1], "Pullby Damage", "N"]], ""),
    ],
)
def test_a_key_has_the_meaning_that_another_sheet_gives_it(check, heading, value, other, expected):
    assert held(check(as_xlsx(listed(heading, [None, value, None, None]), other))) == expected


def test_a_legend_explains_only_the_column_that_it_fits(check):
    legend = [["Legend: A = Acceptable, D = Damaged"]]
    assert held(check(as_xlsx(listed("Zone", "ABCD"), legend))) == ""
    rows = [[*row, code] for row, code in zip(listed("Zone", "AADD"), ["Code", *"ADAA"], strict=True)]
    assert held(check(as_xlsx(rows, legend))) == "2"


@pytest.mark.parametrize(
    ("note", "expected"),
    [
        ("Note: lengths are in tens of feet", "1234"),
        ("Footage in 100s of ft", "1234"),
        ("All lengths in units of 10 ft.", "1234"),
        ("Note: multiply lengths by 10", "1234"),
        ("Note: length x 10", "1234"),
        ("Lengths are rounded to multiples of 10 ft", ""),
        ("Lengths were multiplied by 1.10 for margin", ""),
        ("Tape: 1 x 100 ft, used for all lengths", ""),
        ("Cable is ordered in hundreds of feet", ""),
    ],
)
def test_a_note_may_scale_the_lengths(check, note, expected):
    assert held(check(as_xlsx([*listed(), [], [note]]))) == expected


def test_a_cable_links_its_result_to_its_conduit(check):
    cables = [["Cable", "Conduit"], ["1V100", IDS[0]], ["1V200", IDS[1]]]
    assert held(check(as_xlsx(listed(), cables, [["1V100", "No damage"], ["1V200", "Cut to conductor"]]))) == "2"


@pytest.mark.parametrize(("answer", "expected"), [("Yes", "2"), ("No", "")])
def test_a_sheet_that_is_named_after_a_conduit_is_about_it(check, answer, expected):
    def edit(sheet):
        sheet.parent.worksheets[1].title = IDS[1]

    form = [["Cable damage record"], ["Damage found?", answer]]
    assert held(check(as_xlsx(listed(), form, edit=edit))) == expected


def test_a_ditto_mark_repeats_the_remark_above(check):
    assert held(check(as_xlsx(listed("Remarks", ["jacket cut", '"', "no damage", "Same as above"])))) == "12"


def test_an_id_may_name_a_part_or_a_range(check):
    ids = ["C-7 (1 of 2)", "C-7 (2 of 2)", "C-8 part 1", "C-10 thru C-15"]
    assert held(check(as_xlsx(listed(ids=ids)))) == "124"


@pytest.mark.parametrize(("volts", "expected"), [("480V", "hold"), (6900, "exempt")])
def test_low_voltage_beside_v5_doubts_the_exemption(check, volts, expected):
    assert dispositions(check([["C-1", "V5", 2, 90, 58, volts]], "Voltage")) == [expected]


@pytest.mark.parametrize(
    ("note", "expected"), [("Checked 3/4/89", ""), ("Tape ID 4411", ""), ("90", "1"), ("was 90", "1")]
)
def test_a_note_on_a_length_offers_only_what_could_be_one(check, note, expected):
    def edit(sheet):
        sheet["D2"].comment = Comment(note, "QA")

    assert held(check(as_xlsx(listed(), edit=edit))) == expected


@pytest.mark.parametrize(
    "footer",
    [
        [["Prepared by:", "QA", "Date:", "3/4/89"]],
        [["Role", "Name", "Badge", "Initials", "Date"], ["Verifier", "QA", 5120, "QA", "3/5/89"]],
        [["Total conduits:", 4], ["Max", None, 2, 9, 58]],
        [["N/A"] * 5, ["Nothing follows"]],
        [["Form QA-17.3 Rev 2", None, None, None, "Page 1 of 1"]],
    ],
)
def test_an_ordinary_footer_is_no_conduit(check, footer):
    result = check(as_xlsx([*listed(), [], *footer]))
    assert (dispositions(result), faults(result)) == (["accept"] * 4, [])


@pytest.mark.parametrize(
    "row", [["Inspector's spare", "V3", 2, None, None], ["Max", "V3", 2, 9, None], [None, "by date", 2, 9, 58]]
)
def test_a_faulty_conduit_is_no_footer(check, row):
    assert dispositions(check(as_xlsx([*listed(), row])))[4:] == ["hold"]


@pytest.mark.parametrize(
    ("side", "expected"),
    [
        ([["Conduit inspected", "Damage found"], [IDS[1], "Yes"]], ["replace", "hold"]),
        ([["Inspected", "Result"], [IDS[1], "Damaged"]], ["accept", "hold"]),
        ([["Damaged conduits"], [IDS[1]]], ["accept", "hold"]),
        ([["Conduit re-measured", "Measured (ft)"], [IDS[1], 90]], ["accept", "hold"]),
        ([["Inspected", "Result"], [IDS[1], "SAT"]], ["accept", "accept"]),
    ],
)
def test_results_beside_the_list_go_to_the_conduit_that_they_name(check, side, expected):
    rows = listed()
    assert dispositions(check(as_xlsx([rows[0] + side[0], rows[1] + side[1], *rows[2:]])))[:2] == expected


@pytest.mark.parametrize(
    ("other", "expected"),
    [
        ([["Data sheet"], ["Conduit ID", IDS[1]], ["Inspector", "QA"], ["Pullby Damage", "Yes"]], "2"),
        ([["Data sheet"], ["Conduit ID", IDS[1]], ["Inspector", "QA"], ["Pullby Damage", "No"]], ""),
        ([["Conduit", "Seg", "Length (ft)"], [IDS[1], 1, 9], [IDS[1], 2, 9]], "2"),
        ([["Cable", "Routing", "Damaged"], ["1PL55", f"{IDS[0]}, {IDS[2]}", "Yes"]], "13"),
        ([["Cable", "Conduit", "Length (ft)", "Size"], ["1PL55", IDS[0], 240, "12 AWG"]], ""),
        ([["Conduit", "Total Bend (degrees)"], [IDS[1], 900], [IDS[2], 90]], "2"),
        ([["Field", "Type", "Unit"], ["Length", "Number", "m"]], "1234"),
    ],
)
def test_other_shapes_of_a_second_sheet(check, other, expected):
    assert held(check(as_xlsx(listed(), other))) == expected


@pytest.mark.parametrize(("footer", "found"), [("250 rows selected.", [("rows-missing", "A7")]), ("(4 rows)", [])])
def test_an_export_that_counts_more_rows_than_it_has_brings_a_warning(check, footer, found):
    assert faults(check(as_xlsx([*listed(), [], [footer]]))) == found
