import pytest

from support import SAMPLE


def typed(voltage, diameter, fill, length):
    return "explain", "--voltage", voltage, "--diameter", diameter, "--fill", fill, "--length", length


def test_the_chain_of_the_example_in_section_3(pullby):
    result = pullby(*typed(2, 2, 30, 50), "--format", "json")
    [chain] = result.data["conduits"]
    assert chain["screening_swbp"] == pytest.approx(381, abs=1)
    assert [step["step"] for step in chain["steps"]][:9] == [
        "As read",
        "Bands",
        "Sorting rule",
        "Sidewall pressure",
        "Prior",
        "Evidence",
        "Posterior",
        "Policy",
        "Decision",
    ]
    assert [(each["edge"], each["by"], each["group"]) for each in chain["margins"][:2]] == [(50, 0, "C"), (35, 5, "C")]


def test_a_replaced_conduit_says_how_much_less_would_do(pullby):
    text = pullby("explain", SAMPLE, "--conduit", "1plc2850a").stdout
    assert "raise-v4-group-i" in text
    assert "At 50 ft or less (25 ft shorter) it would be group H: accept." in text
    assert "No greater length" in text


@pytest.mark.parametrize(
    ("values", "code", "words"),
    [
        ((5, 6, 30, 50), 0, "exempt-v5"),
        (("V3", '1-1/2"', "70%", "3 m"), 0, "no screening value"),
        ((3, 1, 50, 20), 0, "Erratum"),
        ((2, 3.5, 30, 60), 1, "At 4 in it would be group D"),
        ((2, 3, 0.3, 60), 1, "could mean"),
        (("x", "y", "z", "w"), 1, "cannot be read"),
    ],
)
def test_typed_values_are_read_like_cells(pullby, values, code, words):
    result = pullby(*typed(*values))
    assert result.exit_code == code
    assert words in result.stdout


@pytest.mark.parametrize(
    "arguments", [[], [SAMPLE], [SAMPLE, "--conduit", "nobody"], ["--voltage", 2], ["missing.xlsx", "--conduit", "C"]]
)
def test_a_wrong_call_is_an_error(pullby, arguments):
    result = pullby("explain", *arguments)
    assert (result.exit_code, result.stderr[:6]) == (2, "Error:")
