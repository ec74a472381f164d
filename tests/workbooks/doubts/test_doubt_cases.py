import pytest

from support import CASES, read_cases


@pytest.mark.parametrize("case", read_cases("doubt_cases/EXPECTED.tsv", "\t"), ids=lambda case: case["file"])
def test_doubt_case(check, case):
    result = check((CASES / "doubt_cases" / case["file"]).read_bytes())
    decided = [(c.conduit, d.disposition) for c, d in zip(result.conduits, result.decisions, strict=True)]
    if case["expected"] == "exactly":
        assert (result.exit_code(), decided) == (0, [tuple(each.split("=")) for each in case["conduits"].split()])
        return
    for name in case["conduits"].split():
        own = {disposition for conduit, disposition in decided if conduit == name}
        named = [each for each in result.findings if each.severity == "error" and each.subject == name and each.cell]
        assert own <= {"replace", "hold"}
        assert own or (named and case["expected"] == "not-lost")
