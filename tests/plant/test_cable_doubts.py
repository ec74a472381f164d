"""What a schedule says against a conduit, and its own faults."""

import pytest
from scheduling import LIST, PROFILE, THIN, faults, schedule, standings

from reviewing import LONG, answer, answers, open_in
from writers import HEADINGS


def filled(*diameters, heading="Outside Diameter (inches)"):
    return schedule(*([f"K-{n}", "C-1", each] for n, each in enumerate(diameters)), more=[heading])


def test_a_higher_fill_by_cables_is_a_doubt_that_an_answer_settles(plant):
    files = THIN | filled(0.75, 0.75, 0.75, 0.75)
    made = plant(files)
    [question] = open_in(made)
    assert (made["standings"], made["conduits"][0]["fill_by_cables"]) == ({"C-1": "hold"}, 51.85)
    assert (question["field"], question["readings"]) == ("fill_percent", [10, 51.85])
    assert set(standings(plant(files | answers(answer(question, "value", "fill_percent", 52)))).values()) == {"replace"}
    assert set(standings(plant(files | answers(answer(question)))).values()) == {"accept"}


def test_a_fill_that_governs_is_checked_too(plant):
    walkdown = {
        "walkdown": [["Conduit", "Seen"], ["C-1", 9]],
        "profile": [PROFILE, ["Seen", "", "Percent Fill governs"]],
    }
    assert plant(THIN | walkdown | filled(1.5))["standings"] == {"C-1": "hold"}


@pytest.mark.parametrize(("files", "standing"), [(THIN | filled(0.7), "accept"), (LIST | filled(0.1, None), "replace")])
def test_a_lower_fill_or_one_that_changes_nothing_holds_nothing(plant, files, standing):
    made = plant(files)
    assert (made["standings"]["C-1"], made["summary"]["ready_to_sign"]) == (standing, True)


@pytest.mark.parametrize("diameter", [15.7, 620, 0.016, 0, "O.62", "#REF!"])
def test_a_faulty_diameter_gives_no_milder_result(plant, diameter):
    made = plant(THIN | filled(0.3, diameter))
    assert made["standings"] == {"C-1": "hold"}
    assert {cell for _, cell in faults(made)} == {"C3"}


@pytest.mark.parametrize(
    ("days", "shown", "standing"),
    [
        (["1984-06-25", "25-JUN-84"], False, "exempt"),
        (["1984-06-25", "1986-01-02"], True, "hold"),
        (["1969-06-25", "1980-01-01"], True, "hold"),
        (["1984-06-25", "01-JAN-70", "1900-01-01", "0000-00-00"], None, "exempt"),
        (["1984-06-25", None], None, "exempt"),
        (["1984-06-25", "late 84"], None, "hold"),
    ],
)
def test_pull_dates_are_a_doubt_against_no_pullby(plant, days, shown, standing):
    files = {"list": [[*HEADINGS, "Pullby Occurred"], ["C-1", *LONG, "No"]]}
    [conduit] = plant(files | filled(*days, heading="Pulled On"))["conduits"]
    assert (conduit["pullby_by_dates"], conduit["standing"]) == (shown, standing)


@pytest.mark.parametrize(
    ("rows", "fault", "standing"),
    [
        ([["K-1", "C-2;C-3"], ["K-1", "C-2"]], ("cable-routes-differ", "B4"), "hold"),
        ([["K-1", "C-2;C-3"], ["k-1", "C-1"]], ("cable-routes-differ", "B4"), "replace"),
        ([["K-1", None]], ("value-missing", "B3"), "hold"),
        ([["K-1", " ; "]], ("value-unreadable", "B3"), "hold"),
        ([["K-1", "#REF!"]], ("value-error", "B3"), "hold"),
    ],
)
def test_a_faulty_route_is_an_error_and_a_question(plant, rows, fault, standing):
    files = LIST | schedule(["K-0", "C-1;C-2"], *rows)
    made = plant(files)
    assert (faults(made), standings(made)["K-1"], made["summary"]["complete"]) == ([fault], standing, False)
    assert plant(files | answers(*map(answer, open_in(made))))["summary"]["ready_to_sign"]


def test_a_whole_route_with_no_id_is_no_part_of_the_cable_above(plant):
    made = plant(LIST | schedule(["K-1", "C-2;C-3"], [None, "C-1;C-3"], ["K-2", "C-2;"], [None, "C-3;C-1"]))
    assert (standings(made), faults(made)) == (
        {"K-1": "accept", "K-2": "replace", None: "replace"},
        [("value-missing", "A3")],
    )


def test_a_schedule_whose_routes_have_an_unknown_heading_is_read_by_its_ids(plant):
    made = plant(
        {"list": [HEADINGS, ["C-1", "V3", 2, 9, 58]], "cables": [["Cable", "System", "RTE"], ["K-1", "AFW", "C-1"]]}
    )
    assert (made["exit_code"], made["cables"][0]["raceways"]) == (0, ["C-1"])


def test_a_conduit_s_own_outside_diameter_is_no_cable_s(plant):
    for diameter, standing in ((2.375, "accept"), (1.5, "hold"), (38, "hold")):
        made = plant({"list": [[*HEADINGS, "Cable", "OD"], [*THIN["list"][1], "K-1", diameter]]})
        assert made["standings"] == {"C-1": standing}


def test_a_cable_that_is_listed_twice_is_counted_once(plant):
    rows = [["K-1", "C-1;C-2", 80], ["K-1", "C-2;C-1", 95]]
    made = plant(LIST | schedule(*rows, more=["Cable Length"]))
    assert (made["summary"]["cables"]["feet_to_replace"], faults(made)) == (95, [("cable-values-differ", "C3")])


def test_what_is_said_beside_a_cable_bears_on_its_route(plant):
    rows = [["K-1", "C-1;C-2", "Mantel durchgescheuert"], ["K-2", "C-3", "Jacket cut, conductor exposed"]]
    files = LIST | schedule(*rows, ["K-3", "C-1", "Asks nothing, as it is pulled anyway"], more=["Remarks"])
    made = plant(files)
    assert [(each["kind"], each["conduits"]) for each in open_in(made)] == [("remark", ["C-3"]), ("remark", ["C-2"])]
    assert made["standings"] == {"C-1": "replace", "C-2": "accept", "C-3": "hold"}
    suspected, other = open_in(made)
    made = plant(files | answers(answer(suspected), answer(other, "damage")))
    assert (list(made["standings"].values()), open_in(made)) == (["replace", "replace", "accept"], [])
