"""Each row of the table of a cable's standing, in docs/cables.md."""

import pytest
from in_memory import LIST, ORDERS, Plant, v3

LISTED = [LIST, v3("C1", 9), v3("C2", 90), v3("C3", 90)]
SCHEDULE = ["Cable,Raceways", "K1,C1", "K2,C1;C2", "K3,C2;C3", "K4,C3"]
OF_CABLES, FOUND = "Cable,Work Order,Replaced On", "Cable,Pullby Damage,Inspected On"
IN_TRAYS = "Raceways,T*,not a conduit"


def plant(**files):
    return Plant(IN_TRAYS, **{"list": LISTED, "cables": SCHEDULE} | files)


def in_a_tray(remark="", **files):
    return plant(cables=["Cable,Raceways,Remarks", "K2,C2;C3,", f"K1,T7,{remark}"], **files)


def test_a_cable_takes_the_first_standing_that_its_route_has():
    plant(work=[ORDERS, "C2,WO-1,2026-03-02"]).is_(K1="accept", K2="replaced", K3="replace", K4="replace")
    held = plant(walk=["Conduit,Length (feet)", "C1,90"], work=[ORDERS, "C2,WO-1,2026-03-02"])
    held.is_(["hold"], K1="hold", K2="hold")


def test_a_conduit_is_replaced_once_all_its_cables_are():
    some = plant(work=[OF_CABLES, "K3,WO-1,2026-03-02"])
    some.is_([], [], K2="replace", K3="replaced", C2="replace", C3="replace")
    some.put(more=[OF_CABLES, "K2,WO-2,2026-03-02"]).is_(
        [], [], K2="replaced", C1="accept", C2="replaced", C3="replace"
    )
    some.put(seen=[FOUND, "K2,Yes,2026-06-01"])
    assert {name: some.standings[name] for name in ("K2", "K3", "C2")} == {
        "K2": "replace",
        "K3": "replaced",
        "C2": "replace",
    }


def test_an_order_beside_a_conduit_replaces_its_cable_from_end_to_end():
    plant(work=[f"{ORDERS},Cable", "C2,WO-1,2026-03-02,K3"]).is_(K2="replace", K3="replaced", K4="replace")


@pytest.mark.parametrize(
    ("files", "standing", "asked"),
    [
        ({}, "accept", []),
        ({"seen": [FOUND, "K1,No,"]}, "accept", []),
        ({"seen": [FOUND, "K1,Yes,"]}, "replace", []),
        ({"work": [OF_CABLES, "K1,WO-1,"]}, "replace", []),
        ({"work": [OF_CABLES, "K1,WO-1,2026-03-02"]}, "replaced", []),
        ({"work": [OF_CABLES, "K1,WO-1,2026-03-02", "K1,WO-2,"]}, "replace", []),
        ({"work": [f"{OF_CABLES},Status", "K1,WO-1,2026-03-02,void"]}, "accept", []),
        ({"eng": ["Cable,Engineering Decision", "K1,replace"]}, "replace", []),
        ({"seen": [FOUND, "K1,Yes,2026-03-01"], "work": [OF_CABLES, "K1,WO-1,2026-03-02"]}, "replaced", []),
        ({"seen": [FOUND, "K1,Yes,2026-03-03"], "work": [OF_CABLES, "K1,WO-1,2026-03-02"]}, "replace", []),
        ({"seen": [FOUND, "K1,Yes,"], "work": [OF_CABLES, "K1,WO-1,2026-03-02"]}, "replaced", ["work"]),
    ],
)
def test_a_cables_own_rows(files, standing, asked):
    made = in_a_tray(**files)
    made.is_([*asked, *(kind for kind in made.asked if kind == "remark")], K1=standing)


@pytest.mark.parametrize(
    ("day", "word", "standing"),
    [("2026-03-02", "yes", "replaced"), ("2026-03-02", "no", "accept"), ("", "yes", "replace")],
)
def test_a_cables_order_is_asked_about(day, word, standing):
    made = in_a_tray(work=[f"{OF_CABLES},Description", f"K1,WO-1,{day},do the job"]).wave_through()
    made.answer("work", word).is_(K1=standing)


def test_work_that_did_not_mend_a_cable():
    in_a_tray(seen=[FOUND, "K1,Yes,"], work=[OF_CABLES, "K1,WO-1,2026-03-02"]).answer("work", "no").is_(K1="replace")


def test_a_cable_cannot_be_accepted():
    plant(eng=["Cable,Engineering Decision", "K4,accept"]).is_([], ["decision-overruled"], K4="replace")


def test_damage_to_a_cable_doubts_its_conduits():
    made = plant(seen=[FOUND, "K1,Yes,"]).is_(["hold"], K1="replace", C1="hold")
    made.answer("hold", "harmless").is_(K1="replace", C1="accept")


@pytest.mark.parametrize(
    ("word", "standing", "asked"),
    [("harmless", "accept", []), ("damage", "replace", []), ("replace", "replace", []), ("hold", "hold", ["remark"])],
)
@pytest.mark.parametrize(("text", "unanswered"), [("ladder needed", "accept"), ("jacket cut", "hold")])
def test_each_answer_to_a_remark_beside_a_cable(text, unanswered, word, standing, asked):
    made = in_a_tray(text).is_(["remark"], K1=unanswered).answer("remark", word).is_(asked, K1=standing)
    made.put(cables=["Cable,Raceways", "K2,C2;C3", "K1,T7"]).is_(asked, K1=standing)


def test_a_suspect_remark_beside_a_cable_needs_a_reason():
    in_a_tray("jacket cut").answer("remark", "harmless", reason=None).is_(["remark"], ["answer-faulty"], K1="hold")


def test_an_answer_for_the_cable_alone_leaves_its_conduits():
    made = plant(cables=["Cable,Raceways,Remarks", "K1,C1,see photo", "K2,C1,", "K3,C2;C3,"])
    made.answer("remark", "damage", conduit="K1").is_(["remark"], K1="replace", K2="accept", C1="accept")


@pytest.mark.parametrize(
    ("given", "standing", "asked"),
    [
        (("harmless",), "accept", []),
        (("replace",), "replace", []),
        (("hold",), "hold", ["hold"]),
        (("value", "conduit", "C2"), "replace", []),
        (("value", "conduit", "C9"), "hold", ["hold"]),
    ],
)
def test_an_unknown_raceway(given, standing, asked):
    made = plant(cables=[*SCHEDULE, "K5,X1"]).is_(["hold"], K5="hold").answer("hold", *given).is_(asked, K5=standing)
    assert made.put(cables=[*SCHEDULE, "K5,X1", "K6,X1"]).standings["K6"] == (
        standing if given != ("replace",) else "hold"
    )


@pytest.mark.parametrize(
    ("pulls", "word", "standings"),
    [
        (("2026-03-02", "1984-05-01"), "no", ("replace", "replaced", "replace")),
        (("2026-03-02", "1984-05-01"), "yes", ("replaced",) * 3),
        (("2026-03-02", "2026-09-01"), "no", ("replace",) * 3),
        (("2026-03-02", "2026-09-01"), "yes", ("replaced",) * 3),
        (("2026-03-02", "2026-02-20"), None, ("replaced",) * 3),
        (("1984-05-01", "1983-05-01"), None, ("replaced",) * 3),
    ],
)
def test_the_schedule_is_held_against_the_work(pulls, word, standings):
    cables = ["Cable,Raceways,Pulled On", *(f"K{n},C2,{day}" for n, day in enumerate(pulls, 1))]
    made = Plant(list=[LIST, v3("C2", 90)], cables=cables, work=[ORDERS, "C2,WO-1,2026-03-02"])
    (made.answer("work", word) if word else made).is_(**dict(zip(("C2", "K1", "K2"), standings, strict=True)))


def test_orders_for_single_cables_may_not_be_for_all():
    work = [f"{ORDERS},Cable", "C2,WO-1,2026-03-02,K1"]
    Plant(list=[LIST, v3("C2", 90)], work=work).is_(["work"], C2="replaced").answer("work", "no").is_(C2="replace")
    Plant(list=[f"{LIST},Number of Cables", v3("C2", 90, 1)], work=work).is_(C2="replaced")
    listed = [f"{LIST},Number of Cables", v3("C2", 90, 2)]
    Plant(list=listed, work=work, cables=["Cable,Raceways", "K1,C2"]).is_(["work"], C2="replaced")


def test_a_folder_gives_a_cable_its_unit():
    made = Plant(U1__list=[LIST, v3("C1", 90)], U2__list=[LIST, v3("C1", 9)], U2__cables=["Cable,Raceways", "K1,C1"])
    made.is_(K1_2="accept")
