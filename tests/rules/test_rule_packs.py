import csv
import re

import pytest

from pullby.rules import layout
from pullby.rules.errors import UserError
from pullby.rules.pack import load_pack
from support import SAMPLE, faults


@pytest.mark.parametrize(
    ("name", "old", "new", "line", "cause"),
    [
        ("sorting_criteria.csv", "15,24.99,0,75", "abc,24.99,0,75", 3, "fill_min is 'abc'"),
        ("sorting_criteria.csv", "15,24.99,0,75", "nan,24.99,0,75", 3, "must be a number"),
        ("sorting_criteria.csv", "15,24.99,0,75", "35,24.99,0,75", 3, "fill_min is above"),
        ("sorting_criteria.csv", "15,24.99,0,75,", "15,24.99,0", 3, "has 8 fields"),
        ("sorting_criteria.csv", "3-21,2,V1/V2,A", "3-21,2,V1/V2,Z", 3, "no group Z"),
        ("sorting_criteria.csv", "3-21,2,", "3-21,1,", 3, "as line 2"),
        ("sorting_criteria.csv", "length_max", "longest", 1, "'length_max'"),
        ("manifest.csv", "format_version,1", "format_version,2", 2, "format version 2"),
        ("policy.csv", "disposition,hold", "disposition,low", 2, "must be one of"),
        ("policy.csv", "hold,This project", "hold,", 2, "source"),
        ("errata.csv", "64.99,54.99", "64.99,many", 2, "must each be"),
        ("settings.csv", "moderate_from,0.04", "moderate_from,0.5", 6, "above high_from"),
        ("expert_priors.csv", "0,0.0002,0.0059", "0,0.2,0.0059", 2, "must rise"),
        ("elicitation.csv", "clear,0,1,", "clear,0,0.5,", 2, "add up to 0.5"),
        ("fill_bands.csv", "15,24.99", "16,24.99", 3, "no gap"),
        ("conduit_areas.csv", "0.5,0.314", "0.5,204", 2, "cannot be the square inches"),
        ("spurious_cases.csv", ",,,,P_SB_01_01", ",,,,P_SB_01_03", 8, "same_as"),
    ],
)
def test_a_malformed_pack_is_refused_with_file_and_line(pullby, pack, name, old, new, line, cause):
    result = pullby("check", SAMPLE, "--rules", pack.replace(name, old, new))
    assert result.exit_code == 2
    assert f"{name}, line {line}: " in result.stderr
    assert cause in result.stderr


@pytest.mark.parametrize("file", layout.FILES, ids=lambda file: file.name)
def test_a_missing_or_empty_file_is_named(pack, file):
    (pack.folder / file.name).write_bytes(b"")
    with pytest.raises(UserError, match=file.name):
        load_pack(pack.folder)
    if file not in (*layout.OPTIONAL, *layout.OF_THE_ELICITATION):
        (pack.folder / file.name).unlink()
        with pytest.raises(UserError, match=file.name):
            load_pack(pack.folder)


def test_a_pack_has_its_own_areas_or_else_the_shipped_ones(pack, study):
    edited = load_pack(pack.replace("conduit_areas.csv", "2,3.408", "2,3.356"))
    assert (edited.areas[2], study.pack.areas[2]) == (3.356, 3.408)
    assert edited.sha256 != study.pack.sha256
    (pack.folder / "conduit_areas.csv").unlink()
    older = load_pack(pack.folder)
    assert (older.areas, older.sha256) == (study.pack.areas, study.pack.sha256)


@pytest.mark.parametrize(
    ("separator", "decimal", "encoding", "day", "year"),
    [
        (",", ".", "utf-8-sig", "{}-Mar", "Mar-{}"),
        (";", ",", "cp1252", "{}. Mrz", "Mrz {}"),
        (",", ".", "cp1252", "3/{}/2026", "3/1/19{}"),
    ],
)
def test_a_pack_saved_by_excel_loads_and_passes_the_audit(pullby, pack, study, separator, decimal, encoding, day, year):
    def saved(cell):
        if table := re.fullmatch(r"3-(\d\d)", cell):
            return (day if int(table[1]) <= 31 else year).format(table[1])
        return f"{float(cell):G}".replace(".", decimal) if re.fullmatch(r"\d+\.\d+", cell) else cell

    for file in layout.FILES:
        headings, *rows = pack.rows(file.name)
        with (pack.folder / file.name).open("w", encoding=encoding, newline="") as stream:
            sorted_rows = [[*map(saved, row), ""] for row in reversed(rows)]
            csv.writer(stream, delimiter=separator).writerows([[*headings, ""], *sorted_rows, [""] * 3])
    assert pack.study().pack.sorting == study.pack.sorting
    assert pullby("audit", "--rules", pack.folder).exit_code == 0


def test_an_erratum_that_fits_no_rule_is_reported(check, pack):
    pack.replace("errata.csv", "T3-28-R9", "T3-28-R99")
    assert faults(check([["C", 2, 1, 10, 10]], using=pack.study())) == [("erratum-unused", None)]


def test_export_copies_the_pack_and_overwrites_nothing(pullby, study, tmp_path):
    assert pullby("rules", "export", "mine").exit_code == 0
    assert load_pack("mine").sha256 == study.pack.sha256
    (tmp_path / "mine" / "policy.csv").write_text("edited")
    assert pullby("rules", "export", "mine").exit_code == 2
    assert (tmp_path / "mine" / "policy.csv").read_text() == "edited"


def test_show_prints_the_tables_as_the_report_arranges_them(pullby):
    assert len(pullby("rules", "show", "--format", "json").data["rules"]) == 307
    text = pullby("rules", "show").stdout
    assert re.search(
        r"Table 3-21. Voltage level V1/V2, group A\n.*\n.*0.5, 0.75 +0-14.99 +All\n +T3-21-R2 +15-24.99", text
    )
    assert pullby("rules", "show", "--table", "9-9").exit_code == 2


def test_diff_names_the_rules_and_the_regions(pullby, pack):
    assert "the same" in pullby("rules", "diff", "shipped", pack.folder).stdout
    pack.replace("sorting_criteria.csv", "3-28,17,V3,H,3.0,15,24.99,26,75", "3-28,17,V3,H,3.0,15,24.99,26,76")
    pack.replace("sorting_criteria.csv", "3-29,10,V3,I,3.0,15,24.99,76", "3-29,10,V3,I,3.0,15,24.99,77")
    data = pullby("rules", "diff", "shipped", pack.folder, "--format", "json").data
    assert [each["rule"] for each in data["rules"]] == ["T3-28-R17", "T3-29-R10"]
    [region] = data["regions"]
    assert list(region.values()) == [
        "V3",
        "3",
        "15% to under 25%",
        "over 75 ft to 76 ft",
        "I",
        "H",
        "replace",
        "accept",
    ]
    assert len(pullby("rules", "diff", "shipped", pack.folder, "--format", "csv").stdout.splitlines()) == 4
