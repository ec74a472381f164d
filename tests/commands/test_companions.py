from itertools import product
from pathlib import Path

import openpyxl
import pytest

from pullby.engine.companions.circuits import SpuriousCases
from pullby.rules import companions
from pullby.workbooks.sample_files import SAMPLES
from writers import as_csv

COLUMNS = {
    "circuits": ["Circuit", "Cable", "Power", "Mode", "Device", "Target", "Shorts"],
    "tasks": ["Task", "Table", "Item", "Column", "Dependence", "HEP", "Error Factor", "Sequence"],
}
NO_NUMBER = [None] * 3


@pytest.fixture
def assess(pullby):
    def run(kind, *lines):
        rows = [[f"R{number}", *line.split(",")] for number, line in enumerate(lines)]
        Path("list.csv").write_bytes(as_csv([COLUMNS[kind], *rows]))
        [file] = pullby(kind, "list.csv", "--format", "json").data["files"]
        file["numbers"] = [[row[name] for name in ("probability", "p05", "p95")] for row in file[kind]]
        file["codes"] = list(dict.fromkeys(each["code"] for each in file["findings"]))
        return file

    return run


@pytest.mark.parametrize(
    ("line", "numbers", "source", "codes"),
    [
        ("thermoset,grounded AC,intra-cable,single target", [0.53, 0.38, 0.61], "01_01", []),
        ("TP,Ungrounded AC (with CPT),intra,MOV fails to close", [0.68, 0.58, 0.82], "02_04", []),
        ("thermoset,ungrounded AC without CPT,intra-cable,single target", [0.49, 0.36, 0.59], "01_07", []),
        ("foil shield,ungrounded DC,multiple shorts to ground,single target", [0.22, 0.13, 0.33], "03_09", []),
        ("drain wire,grounded AC,aggregate,spurious open,multi-conductor", [0.3, 0.22, 0.34], "01_01", []),
        ("drain wire,grounded AC,aggregate,single target,single conductor", [0.005, 3e-4, 0.1], "01_02", []),
        (
            "thermoplastic,ungrounded AC with CPT,inter-cable,single target,multi",
            [4e-5, 7e-6, 1e-4],
            "01_05",
            ["source-doubtful"],
        ),
        ("armored,grounded AC,aggregate,MOV fails to open", [0.93, 0.74, 0.99], "05_01", ["source-corrected"]),
        ("foil shield,ungrounded DC,aggregate,MOV fails to open", [0.72, 0.57, 0.92], "03_10", ["source-corrected"]),
        ("armored,grounded AC,inter-cable,single target", NO_NUMBER, "05_03", ["no-estimate"]),
        ("armored,ungrounded AC with CPT,intra-cable,MOV fails to open", NO_NUMBER, "05_04", ["no-estimate"]),
        ("drain wire,ungrounded DC,intra-cable,single target", NO_NUMBER, "", ["no-estimate"]),
        ("thermoset,grounded AC,aggregate,single target", NO_NUMBER, "", ["value-missing"]),
        ("thermoset,ungrounded AC,intra-cable,single target", NO_NUMBER, "", ["value-conflict"]),
        ("rubber,grounded AC,intra-cable,single target", NO_NUMBER, "", ["value-unreadable"]),
    ],
)
def test_a_circuit(assess, line, numbers, source, codes):
    file = assess("circuits", line)
    assert (file["numbers"], file["codes"]) == ([numbers], codes)
    assert (file["circuits"][0]["source"] or "").endswith(source)


@pytest.mark.parametrize(
    ("line", "numbers", "source", "codes"),
    [
        ("thermoset,grounded AC,inter-cable,single target,,1", [0.005, 3e-4, 0.1], "01_02", []),
        ("thermoset,grounded AC,inter-cable,single target,,2", [2.5e-5, 9e-8, 0.01], "2 independent shorts", []),
        ("thermoplastic,grounded AC,aggregate,single target,single,3", [1e-6, 1.25e-10, 7.29e-4], "shorts", []),
        ("thermoset,ungrounded DC,inter-cable,single target,,2", [0.1, 0.05, 0.17], "01_09", []),
        ("thermoset,ungrounded AC without CPT,intra-cable,spurious open,,4", [0.05, 0.02, 0.13], "01_09", []),
        ("thermoplastic,ungrounded DC,shorts to ground,single target,,3", [0.05, 0.008, 0.14], "02_09", []),
        ("armored,ungrounded DC,aggregate,single target,,2", [0.17, 0.1, 0.26], "05_09", []),
        ("thermoset,grounded AC,intra-cable,single target,,2", NO_NUMBER, "01_01", ["no-estimate"]),
        ("thermoset,ungrounded AC with CPT,inter-cable,single target,multi,2", NO_NUMBER, "01_05", ["no-estimate"]),
        ("armored,grounded AC,inter-cable,single target,,2", NO_NUMBER, "05_03", ["no-estimate"]),
        ("thermoset,grounded AC,inter-cable,single target,,0", NO_NUMBER, "", ["out-of-range"]),
        ("thermoset,grounded AC,inter-cable,single target,,1.5", NO_NUMBER, "", ["out-of-range"]),
        ("thermoset,grounded AC,inter-cable,single target,,many", NO_NUMBER, "", ["value-unreadable"]),
    ],
)
def test_a_circuit_that_needs_several_shorts(assess, line, numbers, source, codes):
    file = assess("circuits", line)
    assert (file["numbers"], file["codes"]) == ([numbers], codes)
    assert (file["circuits"][0]["source"] or "").endswith(source)


def test_a_list_with_no_shorts_column_means_one_short(pullby):
    Path("a.csv").write_text("Circuit,Cable,Power,Mode,Device\nA,thermoset,ungrounded DC,inter-cable,single target\n")
    [file] = pullby("circuits", "a.csv", "--format", "json").data["files"]
    assert (file["circuits"][0]["probability"], file["findings"]) == (0.005, [])


def test_a_valve_gives_its_four_failure_states(assess):
    assert [row[0] for row in assess("circuits", "thermoset,grounded AC,intra-cable,MOV")["numbers"]] == [
        0.3,
        0.27,
        0.74,
        0.77,
    ]


def test_every_combination_gives_ordered_numbers_or_none(study):
    cases, devices = SpuriousCases(study.pack), ["single", *companions.VALVE_STATES]
    for circuit in product(companions.CABLES, companions.POWERS, companions.MODES, devices, companions.TARGETS):
        found = cases.estimate(*circuit)
        if found.status == "estimated":
            assert found.p05 <= found.probability <= found.p95
        else:
            assert (found.probability, found.status in ("not credible", "not developed")) == (None, True)


def test_own_test_counts(pullby):
    bounds = pullby("estimate", "bounds", "--hits", 6, "--trials", 8, "--format", "json").data
    assert [bounds["p05"], bounds["p95"]] == pytest.approx([0.40, 0.95], abs=0.005)  # P_SB_01_04
    states = pullby(
        "estimate", "valve", "--hot-short", "6/8", "--both", 1, "--mode-92-18", "9/12", "--format", "json"
    ).data["states"]
    assert list(states[0].values())[1:] == pytest.approx([0.42, 0.23, 0.53], abs=0.01)
    assert pullby("estimate", "bounds", "--hits", 0, "--trials", 48, "--format", "json").data["p95"] == pytest.approx(
        1 - 0.05 ** (1 / 48)
    )


@pytest.mark.parametrize(
    ("line", "numbers", "codes"),
    [
        ("20-8,3,c,zero", [0.03, 0.006, 0.15], []),
        ("Table 20-13,2,,LD", [(1 + 19 * 0.003) / 20, 0.015, 0.15], []),
        (",,,moderate,0.075,5", [(1 + 6 * 0.075) / 7, 0.085, 0.54], []),
        (",,,high,10%,5", [0.55, 0.3, 1], []),
        (",,,complete,0.05,5", [1, 0.53, 1], []),
        ("20-8,10,c,", [0.7, 0.14, 1], []),
        ("20-8,10,c,high", [0.85, None, None], ["dependence-doubtful"]),
        (",,,moderate,0.15,5", [(1 + 6 * 0.15) / 7, 0.1, 0.79], ["dependence-doubtful"]),
        ("20-13,1", [0.001, 0.001 / 3, 0.003], ["source-doubtful"]),
        *[(line, NO_NUMBER, ["value-missing"]) for line in ("20-8,3", ",,,low,0.1", ",,,low", "")],
        *[(line, NO_NUMBER, ["out-of-range"]) for line in ("20-9,1", "20-13,6", "20-13,2,a", ",,,,2,3", ",,,,0.1,0.5")],
        ("20-13,2,,,0.1,3", NO_NUMBER, ["value-conflict"]),
    ],
)
def test_a_task(assess, line, numbers, codes):
    file = assess("tasks", line)
    assert (file["numbers"], file["codes"]) == ([pytest.approx(numbers)], codes)


def test_a_task_named_like_a_heading_is_not_lost(pullby):
    rows = [[f"Task {number}", "Table 20-13", None, None, "low", None, None, "Sequence"] for number in (1, 2)]
    Path("list.csv").write_bytes(as_csv([COLUMNS["tasks"], *rows]))
    assert pullby("tasks", "list.csv", "--format", "json").data["files"][0]["summary"]["rows"] == 2


def test_a_sequence_multiplies_its_tasks_unless_one_is_held(assess):
    file = assess("tasks", ",,,zero,0.01,3,A", ",,,zero,0.1,3,B", ",,,high,0.1,3,a", ",,,often,0.1,3,B", ",,,,0.5,2,A")
    assert [each["probability"] for each in file["sequences"]] == [pytest.approx(0.01 * 0.55 * 0.5), None]
    assert file["codes"] == ["dependence-doubtful", "value-unreadable"]


@pytest.mark.parametrize("kind", COLUMNS)
def test_the_sample_and_the_template(pullby, kind):
    pullby("sample", "s.xlsx", "--kind", kind)
    result = pullby(kind, "s.xlsx")
    assert result.exit_code == 0
    assert ("not the panel's consensus" in result.stdout) == (kind == "circuits")
    assert {kind.capitalize(), "Findings", "Provenance"} <= set(
        openpyxl.load_workbook(f"pullby-results/s.xlsx.{kind}.results.xlsx").sheetnames
    )
    assert "probability,p05,p95,source" in pullby(kind, SAMPLES[kind], "--format", "csv").stdout
    pullby("template", "t.xlsx", "--kind", kind)
    assert list(next(openpyxl.load_workbook("t.xlsx").active.values)) == COLUMNS[kind]
    assert pullby(kind, "t.xlsx").exit_code == 2
