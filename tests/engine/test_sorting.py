import math
import struct
from itertools import product

import pytest

from pullby.engine.sorting import denoise
from pullby.rules import layout
from support import SAMPLE, dispositions, faults, read_cases
from writers import HEADINGS

# Section 3, written out again here so that the pack is tested against something other than itself.
FILL_BANDS = [
    (1.01, 14.999, 10),
    (15, 24.999, 20),
    (25, 34.999, 30),
    (35, 44.999, 40),
    (45, 54.999, 50),
    (55, 64.999, 60),
    (65, 100, math.inf),
]
LENGTH_BANDS = [
    (0.5, 10, 10),
    (10.001, 25, 25),
    (25.001, 50, 50),
    (50.001, 75, 75),
    (75.001, 100, 100),
    (100.001, 9000, 150),
]
GROUP_TOPS = {
    "V1/V2": dict(zip("ABCDE", (300, 500, 1000, 1500, 2000), strict=True)),
    "V3": dict(zip("GHIJ", (500, 1000, 1500, 2000), strict=True)),
}


def test_table_5_1_gives_its_printed_groups(check):
    result = check(SAMPLE.read_bytes())
    assert [d.group.letter for d in result.decisions] == [c.recorded_group for c in result.conduits]
    assert (len(result.conduits), result.count("accept"), result.count("replace")) == (37, 9, 28)
    assert result.findings == []


def test_both_edges_of_every_band_agree_with_equation_3_1(check, study):
    rows, expected = [], []
    for ((voltage, size), constant), fills, lengths in product(
        study.pack.rows(layout.CONSTANTS).items(), FILL_BANDS, LENGTH_BANDS
    ):
        k = {50: 0.85, 60: 1.0}.get(fills[2], 0.75)
        swbp = constant["w_over_r_at_full_fill"] * fills[2] / 100 * k * lengths[2] * math.exp(k * math.radians(280))
        tops = GROUP_TOPS.get(voltage, GROUP_TOPS["V3"])
        group = next((letter for letter, top in tops.items() if swbp < top), "F" if voltage == "V1/V2" else "K")
        for fill, length in product(fills[:2], lengths[:2]):
            rows.append([f"C{len(rows)}", voltage, size, length, fill])
            expected.append(group)
    assert len(rows) == 4 * 1134
    assert [decision.group.letter for decision in check(rows).decisions] == expected


@pytest.mark.parametrize("case", read_cases("bands.csv"), ids=lambda case: case["case"])
def test_band_case(check, case):
    [decision] = check([["C", *(case[name] for name in HEADINGS[1:])]]).decisions
    assert decision.group.letter == case["group"]


def test_single_precision_noise_is_removed_and_real_digits_are_not():
    (widened,) = struct.unpack("f", struct.pack("f", 0.35))
    assert widened < 0.35 == denoise(widened)
    assert denoise(14.999999) == 14.999999


def test_an_overlap_holds_the_conduit(check, pack):
    (pack.folder / "errata.csv").write_text("rule,column,printed,corrected,reason\n")
    result = check([["C1", 3, 1, 20, 60], ["C2", 3, 1, 20, 50]], using=pack.study())
    assert dispositions(result) == ["hold", "accept"]
    assert result.decisions[0].group is None
    assert "T3-28-R9 and T3-30-R5" in result.findings[0].message


def test_a_gap_holds_the_conduit_and_loses_no_evidence(check, pack):
    pack.replace("sorting_criteria.csv", "3-23,21,V1/V2,C,3.0,25,34.99,26,75,\n", "")
    edited = pack.study()
    assert faults(check([["C1", 2, 3, 40, 30]], using=edited)) == [("rule-gap", "A2")]
    assert edited.likelihoods["V1/V2", "C"].inspected == 9
