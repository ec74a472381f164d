import pytest

from pullby.workbooks.formats.sheet import Sheet
from pullby.workbooks.forms.conduits import CONDUITS
from pullby.workbooks.reading.header import HeaderFinder
from pullby.workbooks.reading.skipping import RULES, Row, rule_for
from support import notes

HEADINGS = "Conduit|Voltage|Size|Length|Fill|Room|Damage"


def cells(line):
    return {column: text for column, text in enumerate(line.split("|"), 1) if text}


@pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.applies.__name__)
def test_each_rule_decides_its_example(check, rule):
    header = HeaderFinder(Sheet(None, {1: cells(HEADINGS)}), CONDUITS).read(1)
    assert rule_for(Row(cells(rule.example), header, CONDUITS, repeats_a_title=rule.example == "Walkdown")) == rule
    result = check(f"Walkdown\n{HEADINGS}\nC1|2|1|10|10|A|\n\n{rule.example}\n".encode())
    assert len(result.conduits) == (1 if rule.skip_as else 2)
    assert rule.skip_as in (None, "remarks") or f"Row 5: skipped as {rule.skip_as}" in notes(result)
