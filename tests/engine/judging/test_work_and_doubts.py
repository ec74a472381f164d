"""Where work, acceptances, doubts and answers meet in one conduit or cable."""

import pytest
from in_memory import DECISIONS, INSPECTIONS, LIST, ORDERS, Plant, source, v3

from pullby.engine.facts.signed import CARRIED_OVER, Signed, SignedList

SHORT, LONG, MARCH = [LIST, v3("C1", 9)], [LIST, v3("C1", 90)], [ORDERS, "C1,WO-1,2026-03-02"]
ACCEPTED = [DECISIONS, "C1,accept,K,Calc 12,Eng,2026-02-01"]
REMARKED, WALK, NOTED = f"{LIST},Remarks", "Conduit,Length (feet)", f"{INSPECTIONS},Remarks"
OF_CABLES, FOUND = "Cable,Work Order,Replaced On", "Cable,Pullby Damage,Inspected On"
TWO_CABLES = ["Cable,Raceways", "K1,C1", "K2,C1"]
FEET = "value", "length_ft"


def segments(*feet, **files):
    rows = [v3("C1", length, number) for number, length in enumerate(feet, 1)]
    return Plant("Seg,,Segment", list=[f"{LIST},Seg", *rows], **files)


def by_segment(heading, *rows):
    return [f"{heading},Seg", *(f"C1,{row}" for row in rows)]


def asked(plant, text):
    """Whether it is open and whether it is suspected, for the question with this text. None if there is none."""
    found = [(question.open, question.suspected) for question in plant.register.questions if text in question.text]
    return found[0] if found else None


def deciding(judgment):
    return [answer.answer for answer in judgment.answers]


def cable(plant, name="K1"):
    [judgment] = [judged for judged in plant.register.docket.cable_judgments if judged.cable.name.id == name]
    return judgment


@pytest.mark.parametrize(
    ("feet", "worked", "ordered", "standing"),
    [
        ((90, 9), "1", "", "replaced"),
        ((90, 9), "2", "", "replace"),
        ((90, 9), "1", "2", "replace"),
        ((90, 9), "2", "2", "replace"),
        ((90, 9), "1", "1", "replaced"),
        ((9, 9), "1", "1", "replaced"),
        ((9, 9), "1", "", "accept"),
        ((90,), "2", "", "replace"),
    ],
)
def test_work_covers_the_segments_that_need_it(feet, worked, ordered, standing):
    decided = by_segment(DECISIONS, f"replace,,,,2026-02-01,{ordered}") if ordered else None
    plant = segments(*feet, work=by_segment(ORDERS, f"WO-1,2026-03-02,{worked}"), eng=decided)
    assert plant.standings == {"C1": standing}


def test_a_harsh_answer_needs_work_on_every_segment():
    plant = segments(9, 9, walk=[WALK + ",Remarks", "C1,9,ladder needed"]).answer("remark", "replace", on="2026-01-05")
    plant.put(eng=by_segment(DECISIONS, "replace,,,,,1"), work=by_segment(ORDERS, "WO-1,2026-03-02,1"))
    assert plant.standings == {"C1": "replace"}


@pytest.mark.parametrize(
    ("files", "standing"),
    [
        ({"seen": by_segment(INSPECTIONS, "Yes,2026-06-01,1")}, "replace"),
        ({"seen": by_segment(INSPECTIONS, "Yes,2026-06-01,2")}, "replaced"),
        ({"seen": by_segment(INSPECTIONS, "Yes,2026-06-01,7")}, "replace"),
        ({"eng": by_segment(DECISIONS, "replace,,,,2026-06-01,1")}, "replace"),
        ({"eng": by_segment(DECISIONS, "replace,,,,2026-06-01,2")}, "replaced"),
        ({"eng": by_segment(DECISIONS, "accept,K,Calc 12,Eng,2026-06-01,1")}, "replaced"),
    ],
)
def test_each_segment_is_held_against_its_own_work(files, standing):
    plant = segments(90, 90, work=by_segment(ORDERS, "WO-1,2026-03-02,1", "WO-2,2026-09-01,2"), **files)
    assert (plant.standings, "work" in plant.asked) == ({"C1": standing}, False)


@pytest.mark.parametrize("damaged", ["1", "3"])
def test_a_segment_with_no_work_hides_no_later_damage_to_another(damaged):
    others = [number for number in "123" if number != damaged]
    accepted = by_segment(DECISIONS, *(f"accept,K,Calc 12,Eng,2026-02-01,{number}" for number in others))
    plant = segments(90, 90, 90, work=by_segment(ORDERS, f"WO-1,2026-03-02,{damaged}"), eng=accepted)
    plant.put(seen=[INSPECTIONS, "C1,Yes,2026-06-01"])
    assert "damage was found after it" in " ".join(found.message for found in plant.register.findings)


@pytest.mark.parametrize(("feet", "standing"), [(90, "replace"), (9, "replaced")])
def test_a_listed_part_with_no_date_is_left_to_do_unless_it_may_stay(feet, standing):
    rows = [
        f"{LIST},Seg,Engineering Decision,Replaced On",
        v3("C1", 90, 1, "", "2026-03-02"),
        v3("C1", feet, 2, "accept", ""),
    ]
    assert Plant("Seg,,Segment", list=rows).standings == {"C1": standing}


@pytest.mark.parametrize(("other", "standing"), [("C1,,,", "replace"), ("C1,,,replace", "replaced")])
def test_a_row_with_no_date_beside_the_work_may_be_another_part(other, standing):
    work = [f"{ORDERS},Engineering Decision,Approved By", "C1,WO-1,2026-03-02,,Eng", f"{other},Eng"]
    assert Plant(list=LONG, work=work).standings == {"C1": standing}


def test_a_remark_of_damage_after_the_work_counts_until_it_is_excused():
    plant = Plant(
        list=LONG, work=MARCH, seen=[NOTED, "C1,No,2026-06-01,jacket cut"], walk=[f"{WALK},Remarks", "C1,90,dusty"]
    )
    assert (plant.standings, asked(plant, "jacket cut"), asked(plant, "dusty")) == (
        {"C1": "replace"},
        (True, True),
        (True, False),
    )
    plant.answer("jacket cut", "harmless").is_(["remark"], [], C1="replaced")
    assert (asked(plant, "jacket cut"), deciding(plant.register.judgments[0])) == ((False, True), ["harmless"])


def test_a_remark_of_damage_keeps_an_acceptance_from_counting_until_it_is_excused():
    plant = Plant(list=[REMARKED, v3("C1", 90, "jacket cut")], eng=ACCEPTED)
    assert (plant.standings, asked(plant, "jacket cut")) == ({"C1": "replace"}, (True, True))
    assert plant.answer("jacket cut", "harmless").standings == {"C1": "accept"}


@pytest.mark.parametrize("files", [{}, {"eng": ACCEPTED, "seen": [INSPECTIONS, "C1,Yes,"]}])
def test_a_remark_that_could_change_nothing_is_not_asked(files):
    Plant(list=[REMARKED, v3("C1", 90, "jacket cut")], **files).is_(C1="replace")


def test_an_excused_remark_is_not_asked_again_where_something_else_overrules():
    plant = Plant(list=[REMARKED, v3("C1", 90, "jacket cut")], eng=ACCEPTED).answer("jacket cut", "harmless")
    assert asked(plant.put(work=[ORDERS, "C1,WO-1,"]), "jacket cut")[0] is False


def test_a_remark_is_not_asked_once_an_answer_has_condemned_its_conduit():
    plant = Plant(list=[REMARKED, v3("C1", 90, "jacket cut")], eng=ACCEPTED, walk=[f"{WALK},Remarks", "C1,90,dusty"])
    plant.answer("dusty", "replace").is_(C1="replace")


@pytest.mark.parametrize("text", ["jacket cut", "ladder needed"])
def test_a_remark_that_is_held_stays_as_suspect_as_it_was(text):
    plant = Plant(list=[REMARKED, v3("C1", 9, text)])
    question = plant.question("remark")
    plant.answer(question, "harmless").answer(question, "hold", by="Other")
    assert (plant.standings, asked(plant, text)) == ({"C1": "hold"}, (True, text == "jacket cut"))


def test_an_answer_whose_conduit_is_replaced_anyway_has_lapsed_only_if_it_is_harmless():
    for word, codes in (("harmless", {"answer-lapsed"}), ("damage", set())):
        plant = Plant(list=[REMARKED, v3("C1", 9, "dusty")]).answer("remark", word)
        plant.put(list=[REMARKED, v3("C1", 90, "dusty")]).is_(C1="replace")
        [judgment] = plant.register.judgments
        assert [bearing.hangs_on_it for bearing in judgment.bearings] == [not codes]


def test_a_settled_question_has_hung_on_its_answer():
    plant = Plant(list=[REMARKED, v3("C1", 9, "dusty")], seen=[NOTED, "C1,No,,ladder needed"])
    plant.answer("dusty", "harmless").answer("ladder needed", "damage")
    assert [bearing.hangs_on_it for bearing in plant.register.judgments[0].bearings if bearing.answers] == [True, True]


def test_a_hold_outranks_an_acceptance_but_not_a_replacement_to_do():
    plant = Plant(list=[REMARKED, v3("C1", 9, "dusty")]).answer("remark", "hold")
    [judgment] = plant.register.judgments
    assert (judgment.standing, judgment.decision.disposition, judgment.conduit.valid) == ("hold", "hold", False)
    assert plant.put(list=[REMARKED, v3("C1", 90, "dusty")]).standings == {"C1": "replace"}
    [judgment] = plant.put(eng=ACCEPTED).register.judgments
    assert (judgment.standing, judgment.decision.disposition) == ("hold", "replace")


def test_an_answered_question_of_another_kind_stays_settled_on_a_held_conduit():
    plant = Plant(list=SHORT, work=[f"{ORDERS},Description", "C1,WO-1,,do the job"]).wave_through().answer("work", "no")
    assert deciding(plant.register.judgments[0]) == ["no"]
    plant.put(walk=[WALK, "C1,90"]).is_(["hold"], C1="hold")


def test_a_value_that_did_not_see_a_new_length_counts_only_where_it_is_harsher():
    for feet, standing in ((90.0, "replace"), (9.0, "hold")):
        plant = Plant(list=[LIST, v3("C1", "TBD")]).answer("hold", *FEET, feet)
        assert plant.put(list=SHORT, walk=[WALK, "C1,80"]).standings == {"C1": standing}


@pytest.mark.parametrize(("lengths", "shown"), [((8.0, 9.0), 9), ((9.0, 8.0), 9), ((90.0, 20.0), 90)])
def test_of_values_with_one_standing_the_harshest_is_shown(lengths, shown):
    plant = Plant(list=[LIST, v3("C1", "TBD")])
    question = plant.question("hold")
    for feet in lengths:
        plant.answer(question, *FEET, feet, by=str(feet))
    assert plant.register.conduits[0].length_ft == shown


def test_of_two_values_that_both_condemn_the_one_in_the_harsher_group_counts():
    plant = Plant(list=[LIST, "C1,TBD,2,20,58"])
    question = plant.question("hold")
    groups = {
        level: Plant(list=[LIST, f"C1,{level},2,20,58"]).register.judgments[0].decision.group for level in ("V3", "V4")
    }
    for level in groups:
        plant.answer(question, "value", "voltage", level, by=level)
    assert groups["V3"].swbp_min > groups["V4"].swbp_min
    assert plant.register.judgments[0].decision.group == groups["V3"]


@pytest.mark.parametrize("given", [("harmless",), (*FEET, 9.0)])
def test_an_error_in_a_joined_row_doubts_its_conduit_until_it_is_answered(given):
    plant = Plant(list=SHORT, seen=[f"{INSPECTIONS},Length (feet)", "C1,No,2026-01-05,9O"]).is_(["hold"], C1="hold")
    plant.answer("hold", *given).is_(C1="accept")


def test_a_value_mends_no_other_cell_of_a_joined_row():
    plant = Plant(list=SHORT, seen=[f"{INSPECTIONS},Length (feet)", "C1,maybe,2026-01-05,9O"])
    plant.answer("9O", *FEET, 9.0).is_(["hold"], C1="hold")


def test_damage_takes_the_date_of_its_own_remark():
    walk = [f"{WALK},Date,Remarks", "C1,9,2026-01-05,see photo"]
    plant = Plant(list=SHORT, walk=walk, later=[walk[0], "C1,9,2026-06-01,dusty"]).answer("see photo", "damage")
    assert plant.put(work=MARCH).standings == {"C1": "replaced"}
    assert plant.put(walk=[walk[0], "C1,9,2026-06-01,see photo"]).standings == {"C1": "replace"}


@pytest.mark.parametrize(("subject", "heading"), [("C1", ORDERS), ("K1", OF_CABLES)])
def test_work_that_seems_withdrawn_counts_once_that_is_excused(subject, heading):
    plant = Plant(list=LONG, cables=TWO_CABLES[:2], work=[f"{heading},Remarks", f"{subject},WO-1,2026-03-02,cancelled"])
    assert plant.standings == {"C1": "replace", "K1": "replace"}
    assert plant.wave_through().standings == {"C1": "replaced", "K1": "replaced"}


def test_the_decision_that_is_shown_has_each_order_and_the_work_that_counts():
    [judgment] = Plant(list=LONG, work=[*MARCH, "C1,WO-2,2026-04-01"]).register.judgments
    assert (judgment.engineering["work_order"], judgment.engineering["replaced_on"]) == (
        "WO-1; WO-2",
        "2026-03-02; 2026-04-01",
    )


def test_work_on_a_cable_does_not_mend_later_damage_to_its_conduit():
    plant = Plant(list=LONG, cables=TWO_CABLES, work=[OF_CABLES, "K1,WO-1,2026-03-02"]).is_(K1="replaced", K2="replace")
    assert plant.put(seen=[INSPECTIONS, "C1,Yes,2026-06-01"]).standings["K1"] == "replace"


def test_undated_damage_to_a_cable_is_asked_about_once():
    Plant(list=LONG, cables=TWO_CABLES, work=MARCH, seen=[FOUND, "K1,Yes,"]).is_(["work"], C1="replaced", K1="replaced")


def test_a_no_about_the_work_stays_on_record():
    plant = Plant(list=LONG, work=MARCH, seen=[INSPECTIONS, "C1,Yes,"])
    question = plant.question("work")
    plant.answer(question, "no").is_([], ["replacement-not-counted"], C1="replace")
    [warning] = [found for found in plant.register.findings if found.code == "replacement-not-counted"]
    assert f"question {question.id} was answered no" in warning.message


def test_a_cable_that_was_replaced_by_itself_stays_so_when_the_conduits_work_is_denied():
    cables = ["Cable,Raceways,Pulled On", "K1,C1,2026-03-02", "K2,C1,1984-05-01", "K3,C1,1984-05-01"]
    plant = Plant(list=LONG, cables=cables, work=MARCH, own=[f"{ORDERS},Cable", "C1,WO-2,2026-04-01,K3"])
    plant.answer("work", "no").is_(C1="replace", K1="replaced", K2="replace", K3="replaced")


def in_a_tray(remark="", signed=None, **files):
    cables = ["Cable,Raceways,Remarks", f"K1,T7,{remark}"]
    return Plant("Raceways,T*,not a conduit", signed, **{"list": SHORT, "cables": cables} | files)


def test_a_cable_says_what_gives_it_its_standing():
    listed = [*LONG, v3("C2", 9), v3("C3", "TBD")]
    plant = Plant(list=listed, cables=["Cable,Raceways", "K1,C2;C1", "K2,C2", "K3,C2;C3;X1;X2"]).answer(
        "X2", "harmless"
    )
    judgments = [cable(plant, f"K{n}") for n in "123"]
    causes = [(judged.because, list(judged.own_causes), list(judged.unknown)) for judged in judgments]
    assert causes == [([0], [], []), ([], [], []), ([2], [], ["X1"])]


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ({"seen": [FOUND, "K1,Yes,"]}, "the damage in"),
        ({"work": [OF_CABLES, "K1,WO-1,"]}, "the order in"),
        ({"eng": ["Cable,Engineering Decision", "K1,replace"]}, "the decision in"),
        ({"cables": ["Cable,Raceways", "K1,#REF!"]}, "an error in its rows"),
    ],
)
def test_a_cables_own_cause(files, cause):
    assert [own[: len(cause)] for own in cable(in_a_tray(**files)).own_causes] == [cause]


@pytest.mark.parametrize(
    "files",
    [
        {"work": [f"{OF_CABLES},Status", "K1,WO-1,2026-03-02,void"]},
        {"work": [OF_CABLES, "K1,WO-1,2026-03-02"], "seen": [FOUND, "K1,Yes,2026-06-01"]},
    ],
)
def test_work_on_a_cable_that_does_not_count_is_warned_of(files):
    assert "replacement-not-counted" in in_a_tray(**files).codes


def test_the_answers_that_decide_a_cable():
    assert deciding(cable(in_a_tray("dusty").wave_through())) == []
    assert deciding(cable(in_a_tray("jacket cut").wave_through())) == ["harmless"]
    plant = in_a_tray("dusty", work=[f"{OF_CABLES},Description", "K1,WO-1,,do the job"]).wave_through()
    assert deciding(cable(plant.answer("work", "no"))) == ["no"]


def test_only_a_column_is_asked_of_a_cable_that_is_to_be_replaced():
    plant = in_a_tray(cables=["Cable,Raceways,Remarks,Slack", "K1,X1;T7,dusty,12"], seen=[FOUND, "K1,Yes,"])
    assert (asked(plant, "dusty"), asked(plant, "Slack")) == (None, (True, False))


@pytest.mark.parametrize("word", ["harmless", "damage"])
def test_a_harmless_remark_no_longer_matters_to_a_cable_that_is_to_be_replaced(word):
    plant = in_a_tray("dusty").answer("remark", word).put(seen=[FOUND, "K1,Yes,"])
    assert [(bearing.is_open, bearing.hangs_on_it) for bearing in cable(plant).bearings] == [(False, word == "damage")]


def test_a_plain_remark_beside_a_held_cable_is_settled_by_its_answer():
    plant = in_a_tray(cables=["Cable,Raceways,Remarks", "K1,X1;T7,dusty"]).answer("remark", "harmless")
    plant.is_(["hold"], K1="hold")


def signed(standing):
    return SignedList("2026-11-30", "F1", [Signed("cable", "K1", None, standing, is_ordered=standing == "replace")])


@pytest.mark.parametrize(
    ("then", "files", "questions"),
    [
        ("replace", {}, ["change"]),
        ("replace", {"seen": [FOUND, "K1,Yes,"]}, []),
        ("replace", {"work": [OF_CABLES, "K1,WO-1,2026-12-02"]}, []),
        ("replace", {"work": [OF_CABLES, "K1,WO-1,2026-03-02"]}, ["change"]),
        ("accept", {}, []),
    ],
)
def test_a_cable_is_asked_about_only_if_it_was_to_be_replaced_and_now_stays(then, files, questions):
    in_a_tray(signed=signed(then), **files).is_(questions)


def test_a_cable_that_is_carried_over_is_to_be_replaced():

    plant = Plant(signed=signed("replace"), list=SHORT).answer("change", "replace")
    plant.files["carried"] = source(CARRIED_OVER, "Cable,Raceways\nK1,C1\n")
    plant.is_(K1="replace")


def test_a_cables_order_is_asked_about_beside_its_other_questions():
    work = [f"{OF_CABLES},Description", "K1,WO-1,,do the job"]
    plant = in_a_tray(cables=["Cable,Raceways,Remarks", "K1,X1;T7,dusty"], work=work)
    assert [asked(plant, text) for text in ("X1", "dusty", "Work order WO-1")] == [(True, False)] * 3


def test_a_conduit_whose_id_an_answer_mended_is_still_on_the_route():
    then = [Signed("conduit", "C1", None, "replace"), Signed("cable", "K1", None, "replace", because=["C1"])]
    plant = Plant(
        signed=SignedList("2026-11-30", "F1", then), list=LONG, eng=ACCEPTED, cables=["Cable,Raceways", "K1,X1"]
    )
    plant.answer("X1", "value", "conduit", "C1").wave_through().is_(K1="accept")


def test_a_value_given_to_a_remark_does_not_overrule_a_length_that_came_later():
    plant = Plant(list=[REMARKED, v3("C1", 9, "see sketch")]).answer("remark", *FEET, 8.0).is_(C1="accept")
    assert plant.put(list=[REMARKED, v3("C1", 90, "see sketch")]).standings == {"C1": "replace"}


def test_work_covers_a_conduit_in_each_list_that_has_it():
    Plant(list=LONG, other=[LIST, v3("C1", 91)], work=MARCH).is_(C1="replaced")


def test_work_on_its_cables_replaces_an_accepted_conduit_only_if_something_condemns_it():
    files = {"cables": TWO_CABLES[:2], "work": [OF_CABLES, "K1,WO-1,2026-03-02"]}
    Plant(list=SHORT, **files).is_(C1="accept")
    Plant(list=SHORT, eng=[DECISIONS, "C1,replace,,,,2026-01-05"], **files).is_(C1="replaced")
    plant = Plant(list=[REMARKED, v3("C1", 9, "see photo")]).answer("remark", "damage", on="2026-01-05")
    plant.put(**files).is_(C1="replaced")


def test_a_hold_keeps_a_question_about_work_open_beside_a_no():
    plant = Plant(list=LONG, work=MARCH, seen=[INSPECTIONS, "C1,Yes,"])
    question = plant.question("work")
    plant.answer(question, "no").answer(question, "hold", by="Other").is_(["work"], C1="replace")


@pytest.mark.parametrize(("order", "standing"), [("WO-2,,", "replace"), (",,Eng", "replaced")])
def test_an_open_order_counts_in_the_row_of_a_segment_that_could_stay(order, standing):
    rows = [
        f"{LIST},Seg,Work Order,Replaced On,Approved By",
        v3("C1", 90, 1, "WO-1,2026-03-02,Eng"),
        v3("C1", 9, 2, order),
    ]
    assert Plant("Seg,,Segment", list=rows).standings == {"C1": standing}


def test_an_open_order_in_a_list_is_not_done_by_another():
    Plant(list=[f"{LIST},Work Order,Replaced On", v3("C1", 9, "WO-2,")], work=MARCH).is_(C1="replace")


@pytest.mark.parametrize(("measured", "standing"), [(89, "accept"), (150, "replace")])
def test_an_acceptance_does_not_cover_a_length_that_may_be_in_a_harsher_group(measured, standing):
    listed = [f"{LIST},Measured Length", f"C1,V3,3,90,20,{measured}"]
    assert Plant(list=listed, eng=[DECISIONS, "C1,accept,I,Calc 12,Eng,2026-02-01"]).standings == {"C1": standing}


def test_an_error_in_a_cables_row_is_asked_about_though_it_holds_nothing():
    in_a_tray(cables=["Cable,Raceways,Outside Diameter (in)", "K1,T1,x1"]).is_(["hold"], K1="accept")


def test_a_suspected_remark_holds_a_cable_that_has_no_other_fact():
    in_a_tray("jacket cut").is_(["remark"], K1="hold")


def test_an_answer_with_no_seen_reaches_a_cable_through_its_remark():
    in_a_tray("dusty").answer("dusty", "replace", seen=False).is_(K1="replace")


@pytest.mark.parametrize(("day", "asks"), [("2026-01-05", None), ("2026-06-01", (True, False))])
def test_only_a_remark_that_is_dated_after_the_replacement_is_asked_about(day, asks):
    plant = Plant(list=LONG, work=MARCH, seen=[NOTED, f"C1,No,{day},dusty"])
    assert (plant.standings["C1"], asked(plant, "dusty")) == ("replaced", asks)


@pytest.mark.parametrize(("files", "is_news"), [({"list": LONG, "work": MARCH}, True), ({"list": SHORT}, False)])
def test_the_same_words_on_another_day_are_news_only_once_the_cables_are_replaced(files, is_news):
    plant = Plant(**files, seen=[NOTED, "C1,No,2026-06-01,dusty"]).wave_through()
    plant.put(seen=[NOTED, "C1,No,2026-07-01,dusty"])
    assert asked(plant, "dusty") == (is_news, False)
