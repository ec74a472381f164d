import copy
from collections import Counter
from pathlib import Path

import openpyxl
import pytest

from pullby.engine.audit import policy, run_audit, sorting, structure
from pullby.engine.study import Study
from pullby.rules import layout
from pullby.rules.model import rule_id
from pullby.rules.pack import build_pack, load_pack
from pullby.rules.reference import load_reference

REFERENCE = load_reference()
SHIPPED = load_pack()


def mutated(file, key, **changes):
    """The shipped pack with one row changed or, given no changes, dropped."""
    rows = dict(SHIPPED.rows(file))
    row = copy.copy(rows.pop(key))
    if changes:
        row.update(changes)
        rows[key] = row
    return Study(build_pack(SHIPPED.folder, SHIPPED.files | {file.name: rows}, ""))


def test_the_shipped_pack_has_exactly_the_known_discrepancies(study):
    audit = run_audit(study, REFERENCE)
    assert {(each.code, each.subject) for each in audit.discrepancies} == audit.known.keys()
    counts = Counter(each.code for each in audit.discrepancies)
    expected = {"screening-value": 3, "band-top": 44, "impossible-prior": 5, "prior-below-input": 8}
    assert expected.items() | {"binomial-bound": 2, "event-tree": 9, "dependence": 1}.items() <= counts.items()
    results = " ".join(section.result for section in audit.sections)
    for figure in ("827 of 830", "44 of 469", "48%", "37 of 37", "43 of 45", "147 of 156", "23 of 24"):
        assert figure in results
    assert [each.subject for each in audit.discrepancies if each.code == "prior-below-input" and each.unsafe] == [
        "V3 H expert 2"
    ]


def test_as_printed_reports_the_overlap(pullby):
    result = pullby("audit", "--as-printed", "--format", "json")
    overlap = next(each for each in result.data["findings"] if each["code"] == "overlap")
    assert (result.exit_code, overlap["status"], overlap["could_accept"]) == (1, "new", True)
    assert overlap["rules"] == ["T3-28-R9", "T3-30-R5"]
    assert list(overlap["example"].values()) == ["V3", 1, 60, 17.5]


def test_the_auditors_workbook_has_a_row_for_each_rule(pullby):
    assert pullby("audit", "--out", "out").exit_code == 0
    headings, *rows = openpyxl.load_workbook(Path("out/audit.results.xlsx"))["Rules"].values
    assert headings[:7] == ("Id", "Table", "Row", "Group", "Conditions", "Screening values", "Verdict")
    assert Counter(row[6] for row in rows) == {"agrees": 307}


@pytest.mark.parametrize("table", sorted({table for table, _ in SHIPPED.rows(layout.SORTING)}))
def test_every_change_to_every_sorting_rule_is_caught(table):
    """Each must show in the comparison with the print, and also by computation alone."""
    for key, row in SHIPPED.rows(layout.SORTING).items():
        if key[0] != table:
            continue
        edges = [edge for edge in ("fill_min", "fill_max", "length_min", "length_max") if row[edge] is not None]
        edge = edges[key[1] % len(edges)]
        letters = [letter for voltage, letter in SHIPPED.groups if voltage == row["voltage"]]
        changes = [
            ({}, {"gap"}),
            ({edge: row[edge] + 0.01}, {"gap", "overlap"}),
            ({"group": letters[letters.index(row["group"]) - 1]}, {"group-against-equation"}),
        ]
        for change, expected in changes:
            study = mutated(layout.SORTING, key, **change)
            found = structure.faults(study)[0]
            found += sorting.check(study, REFERENCE, False, found).discrepancies
            assert expected & {each.code for each in found}, (key, change)
            assert ("differs-from-reference", (rule_id(row),)) in [(each.code, each.rules) for each in found]


@pytest.mark.parametrize("rule", SHIPPED.policy, ids=lambda rule: rule.id)
def test_every_change_to_every_policy_rule_is_caught(rule):
    outcomes = layout.LIKELIHOODS if rule.sets == "category" else layout.DISPOSITIONS
    changes = [{}, *({"to": to} for to in outcomes if to != rule.to), *({fact: None} for fact in rule.when)]
    for change in changes:
        found = policy.check(mutated(layout.POLICY, (rule.id,), **change), REFERENCE).discrepancies
        assert any(rule.id in each.rules for each in found), change
        if change.get("to") == "accept":
            assert "policy-accepts" in {each.code for each in found}


@pytest.mark.parametrize(
    ("name", "old", "new", "code", "unsafe"),
    [
        ("sorting_criteria.csv", "3-21,2,", "3-21,99,V1/V2,A,0.5,0,14.99,0,10,\n3-21,2,", "redundant", False),
        ("sorting_criteria.csv", "3-21,2,", "3-21,99,V1/V2,A,0.5,65,,0,10,\n3-21,2,", "masked", True),
        ("sorting_criteria.csv", "3-26,3,V1/V2,F", "3-26,3,V1/V2,A", "milder-group", True),
        ("sorting_criteria.csv", "0.5 0.75,0,14.99,0,,", "0.5 0.75,0,14.98,0,,", "gap", False),
        ("sorting_criteria.csv", "3-21,1,V1/V2,A,0.5", "3-21,1,V1/V2,A,0.6 0.5", "group-against-equation", True),
        ("errata.csv", "64.99,54.99", "64.99,59.99", "overlap", True),
        ("screening_constants.csv", "1.46337", "1.47", "screening-value", False),
        ("screening_constants.csv", "0.5,0.5,0.512996", "0.5,0.5,0.51", "screening-constant", False),
        ("groups.csv", "V4,I,1000,1500,1000", "V4,I,1000,1500,1500", "differs-from-reference", False),
        ("settings.csv", "moderate_from,0.04", "moderate_from,0.07", "category", False),
        ("inspections.csv", "K,yes", "K,no", "evidence-count", False),
        ("expert_priors.csv", "0.21,0.036", "0.21,0.02", "posterior", False),
        ("policy.csv", "replace-high,yes", "replace-high,no", "policy-unreachable", False),
        ("spurious_cases.csv", "0.53,0.38,0.61", "0.33,0.38,0.61", "point-outside-bounds", False),
        ("therp_equations.csv", "moderate,7", "moderate,6", "dependence", False),
    ],
)
def test_an_edited_pack_fails_the_audit(pullby, pack, name, old, new, code, unsafe):
    result = pullby("audit", "--rules", pack.replace(name, old, new), "--format", "json")
    assert result.exit_code == 1
    assert (code, unsafe) in [
        (each["code"], each["could_accept"]) for each in result.data["findings"] if each["status"] == "new"
    ]
