import pytest
from in_memory import DECISIONS, INSPECTIONS, LIST, ORDERS, Plant, v3

from pullby.engine.facts.signed import Signed, SignedList

SHORT, LONG, MARCH = [LIST, v3("C1", 9)], [LIST, v3("C1", 90)], [ORDERS, "C1,WO-1,2026-03-02"]
ACCEPTED = [DECISIONS, "C1,accept,K,Calc 12,Eng,2026-02-01"]
TO_REPLACE = Signed("conduit", "C1", None, "replace")
DAMAGED = TO_REPLACE._replace(is_damaged=True)


def since(*entries, **files):
    return Plant(signed=SignedList("2026-11-30", "F1", entries), **files)


@pytest.mark.parametrize(
    ("then", "files", "is_asked", "turn"),
    [
        (TO_REPLACE, {"list": LONG}, False, None),
        (TO_REPLACE, {"list": SHORT}, True, "milder"),
        (TO_REPLACE, {"list": [LIST, "C1,V5,2,90,58"]}, True, "milder"),
        (TO_REPLACE, {"list": LONG, "work": MARCH}, False, "replaced"),
        (TO_REPLACE, {"list": LONG, "eng": ACCEPTED}, False, "milder"),
        (TO_REPLACE._replace(is_ordered=True), {"list": LONG, "eng": ACCEPTED}, True, "milder"),
        (DAMAGED, {"list": LONG, "eng": ACCEPTED}, True, "milder"),
        (DAMAGED, {"list": LONG, "work": MARCH}, True, "replaced"),
        (DAMAGED, {"list": LONG, "work": MARCH, "seen": [INSPECTIONS, "C1,Yes,2026-01-05"]}, False, "replaced"),
        (DAMAGED._replace(standing="replaced"), {"list": LONG, "work": MARCH}, False, None),
        (DAMAGED._replace(standing="replaced"), {"list": SHORT}, True, "milder"),
        (TO_REPLACE._replace(standing="replaced"), {"list": SHORT}, False, "milder"),
        (TO_REPLACE._replace(standing="replaced"), {"list": LONG}, False, "to replace again"),
        (TO_REPLACE._replace(standing="accept"), {"list": LONG}, False, "harsher"),
    ],
)
def test_a_milder_standing_needs_an_explanation(then, files, is_asked, turn):
    plant = since(then, **files)
    assert ("change" in plant.asked, [each.what for each in plant.register.turns]) == (is_asked, [turn] * bool(turn))


@pytest.mark.parametrize(("answered", "asked"), [("", []), ("value, by QA on 2026-11-02: Why", ["change"])])
def test_only_a_new_answer_explains_a_change(answered, asked):
    plant = since(TO_REPLACE._replace(answered=answered), list=[LIST, v3("C1", "TBD")]).is_(["hold"])
    plant.answer("hold", "value", "length_ft", 9.0).is_(asked, C1="accept")


@pytest.mark.parametrize(("word", "standing"), [("harmless", "accept"), ("replace", "replace")])
def test_a_change_is_answered_for_one_signed_list(word, standing):
    plant = since(TO_REPLACE, list=SHORT).answer("change", word).is_(C1=standing)
    plant.signed = plant.signed._replace(fingerprint="F2")
    plant.is_(["change"] * (word == "harmless"), C1=standing)


def test_what_has_gone_is_asked_about_one_by_one_only_if_it_was_in_trouble():
    others = [Signed("conduit", f"C{n}", None, "accept") for n in (2, 3)]
    plant = since(TO_REPLACE, *others, Signed("cable", "K1", None, "replace"), list=[LIST, v3("C9", 9)])
    assert plant.is_(["change"] * 3).question("more of the").shows == ["conduit C2", "conduit C3"]
    assert [turn.what for turn in plant.register.turns] == ["gone", "gone", "gone", "new", "gone"]


@pytest.mark.parametrize(
    ("route", "is_ordered", "asked"), [("C2", False, ["change"]), ("C1;C2", False, []), ("C1;C2", True, ["change"])]
)
def test_a_cable_that_leaves_its_conduit(route, is_ordered, asked):
    then = [TO_REPLACE, Signed("cable", "K1", None, "replace", is_ordered=is_ordered, because=["C1"])]
    plant = since(*then, list=[*LONG, v3("C2", 9)], eng=ACCEPTED, cables=["Cable,Raceways", f"K1,{route}"])
    plant.wave_through().is_(asked, K1="accept")


def inspected(damaged, of=20):
    """Conduits of V3 G, with one in the harsher H and one of another voltage level."""
    rows = [f"G{n},V3,2,20,30" for n in range(of + 2)] + ["H1,V3,2,100,30", "V1,V1,1,8,10"]
    results = [f"G{n},{'Yes' if n < damaged else 'No'}," for n in range(of)]
    return {"list": [LIST, *rows], "seen": [INSPECTIONS, *results]}


def groups_asked(plant):
    return {each.topic: each for each in plant.register.open_questions if each.kind == "group"}


def test_damage_asks_about_its_group_and_the_harsher_ones():
    assert groups_asked(Plant(**inspected(0))) == {}
    plant = Plant(**inspected(5))
    assert (set(groups_asked(plant)), plant.register.gaps) == ({"group V3 G", "group V3 H"}, [])


@pytest.mark.parametrize("seen", [True, False])
def test_harmless_lapses_with_more_damage_and_replace_does_not(seen):
    plant = Plant(**inspected(5))
    asked = groups_asked(plant)
    plant.answer(asked["group V3 G"], "replace", seen=seen).answer(asked["group V3 H"], "harmless", seen=seen)
    assert (plant.is_(G21="replace", H1="accept", V1="accept").codes, groups_asked(plant)) == (set(), {})
    plant.put(**inspected(6), eng=[DECISIONS, "G20,accept,G,Calc 12,Eng,2026-02-01"])
    assert set(groups_asked(plant.is_(["remark"], G20="accept", G21="replace"))) == {"group V3 H"}
    assert plant.put(seen=None).standings["G21"] == "replace"


def test_a_groups_answer_names_no_conduit():
    plant = Plant(**inspected(5))
    plant.answer(groups_asked(plant)["group V3 G"], "replace", conduit="G21").is_([], ["answer-faulty"], G20="accept")
