"""Each row of the tables in docs/register.md and docs/review.md."""

import pytest
from in_memory import DECISIONS, INSPECTIONS, LIST, ORDERS, Plant, v3

REMARKED, WALK = f"{LIST},Remarks", "Conduit,Length (feet)"
SHORT, LONG, MARCH = [LIST, v3("C1", 9)], [LIST, v3("C1", 90)], [ORDERS, "C1,WO-1,2026-03-02"]
DESCRIBED = f"{ORDERS},Description"
SEGMENTS = [f"{LIST},Seg", v3("C1", 90, 1), v3("C1", 90, 2)]
FEET = "value", "length_ft"


def accepting(group="K", on="2026-02-01", by="Eng", more=""):
    return [f"{DECISIONS}{more and ',Status'}", f"C1,accept,{group},Calc 12,{by},{on}{more and f',{more}'}"]


def remarked(text, feet=9):
    return Plant(list=[REMARKED, v3("C1", feet, text)])


@pytest.mark.parametrize(
    ("files", "standing", "asked", "codes"),
    [
        ({"list": SHORT}, "accept", [], []),
        ({"list": LONG}, "replace", [], []),
        ({"list": LONG, "work": MARCH}, "replaced", [], []),
        ({"list": SHORT, "work": MARCH}, "replaced", [], []),
        ({"list": SHORT, "work": [ORDERS, "C1,WO-1,"]}, "replace", [], []),
        ({"list": SHORT, "work": [ORDERS, "C1,WO-1,2027-03-02"]}, "replace", [], ["replacement-not-counted"]),
        ({"list": SHORT, "work": [f"{ORDERS},Status", "C1,WO-1,,void"]}, "accept", [], []),
        (
            {"list": LONG, "work": [f"{ORDERS},Status", "C1,WO-1,2026-03-02,void"]},
            "replace",
            [],
            ["replacement-not-counted"],
        ),
        ({"list": LONG, "work": [f"{ORDERS},Status", "C1,WO-1,2026-03-02,Complete"]}, "replaced", [], []),
        ({"list": LONG, "work": [*MARCH, "C1,WO-2,"]}, "replace", [], ["replacement-not-counted"]),
        ({"list": LONG, "work": MARCH, "older": [ORDERS, "C1,WO-1,"]}, "replaced", [], []),
        ({"list": LONG, "work": MARCH, "more": [ORDERS, "C1,WO-2,"]}, "replace", [], ["replacement-not-counted"]),
        (
            {"list": LONG, "work": MARCH, "more": [ORDERS, "C1,WO-2,next outage"]},
            "replaced",
            ["hold"],
            ["value-unreadable"],
        ),
        ({"list": LONG, "work": MARCH, "seen": [INSPECTIONS, "C1,Yes,2026-03-01"]}, "replaced", [], []),
        ({"list": LONG, "work": MARCH, "seen": [INSPECTIONS, "C1,Yes,2026-03-02"]}, "replaced", ["work"], []),
        ({"list": LONG, "work": MARCH, "seen": [INSPECTIONS, "C1,Yes,"]}, "replaced", ["work"], []),
        (
            {"list": LONG, "work": MARCH, "seen": [INSPECTIONS, "C1,Yes,2026-03-03"]},
            "replace",
            [],
            ["replacement-not-counted"],
        ),
        (
            {"list": LONG, "work": MARCH, "seen": [INSPECTIONS, "C1,Yes,RFO-19"]},
            "replace",
            [],
            ["replacement-not-counted"],
        ),
        ({"list": LONG, "work": MARCH, "eng": [DECISIONS, "C1,replace,,,,2026-03-01"]}, "replaced", [], []),
        (
            {"list": LONG, "work": MARCH, "eng": [DECISIONS, "C1,replace,,,,2026-03-03"]},
            "replace",
            [],
            ["replacement-not-counted"],
        ),
        ({"list": [LIST, v3("C1", "TBD")], "work": MARCH}, "replaced", [], ["hold-settled"]),
        (
            {"list": [f"{LIST},Pullby Damage", v3("C1", 90, "maybe")], "work": MARCH},
            "replaced",
            ["hold"],
            ["value-unreadable"],
        ),
        ({"list": [LIST, v3("C1", "TBD")], "eng": [DECISIONS, "C1,replace,,,,"]}, "replace", [], ["hold-settled"]),
        ({"list": [LIST, v3("C1", "TBD")]}, "hold", ["hold"], ["value-unreadable"]),
        ({"list": [LIST, v3("C1", "TBD")], "walk": [WALK, "C1,9"]}, "accept", [], []),
        ({"list": [LIST, v3("C1", "9O")], "walk": [WALK, "C1,9"]}, "hold", ["hold"], ["value-unreadable"]),
        ({"list": SHORT, "walk": [WALK, "C1,90"]}, "hold", ["hold"], ["sources-conflict"]),
        ({"list": SHORT, "other": LONG}, "hold", ["hold"], ["sources-conflict"]),
        ({"list": SHORT, "other": LONG, "seen": [INSPECTIONS, "C1,Yes,"]}, "replace", [], []),
        ({"list": LONG, "eng": accepting()}, "accept", [], []),
        ({"list": LONG, "eng": accepting("V3 K")}, "accept", [], []),
        ({"list": LONG, "eng": accepting("V4 K")}, "replace", ["acceptance"], ["decision-lapsed"]),
        ({"list": LONG, "eng": accepting("J")}, "replace", ["acceptance"], ["decision-lapsed"]),
        ({"list": LONG, "eng": accepting("")}, "replace", ["acceptance"], ["decision-incomplete"]),
        ({"list": LONG, "eng": accepting(by="")}, "replace", ["warning"], ["decision-incomplete"]),
        ({"list": LONG, "eng": accepting(on="2027-02-01")}, "replace", [], ["decision-overruled"]),
        ({"list": SHORT, "eng": accepting(by="")}, "accept", [], []),
        ({"list": LONG, "eng": accepting(), "seen": [INSPECTIONS, "C1,Yes,"]}, "replace", [], ["decision-overruled"]),
        ({"list": LONG, "eng": accepting(), "work": [ORDERS, "C1,WO-1,"]}, "replace", [], ["decision-overruled"]),
        ({"list": LONG, "eng": [*accepting(), "C1,replace,,,,"]}, "replace", [], ["decision-overruled"]),
        ({"list": SHORT, "eng": [*accepting(), "C1,replace,,,,"]}, "replace", [], ["decision-overruled"]),
        (
            {"list": [LIST, v3("C1", "TBD")], "eng": accepting()},
            "hold",
            ["hold"],
            ["decision-overruled", "value-unreadable"],
        ),
        ({"list": [LIST, "C1,V3,2,1000,14"]}, "accept", ["limit"], ["swbp-over-limit"]),
        ({"list": [LIST, *[v3("C1", 9)] * 9]}, "accept", ["warning"], []),
        ({"list": [LIST, *["C1,V3,2,1,10"] * 2]}, "accept", [], []),
        ({"list": SHORT, "again": SHORT}, "accept", [], []),
        ({"list": [f"{LIST},Susceptibility Group", v3("C1", 9, "K")]}, "accept", ["warning"], ["group-differs"]),
        ({"list": [f"{LIST},Susceptibility Group", v3("C1", 90, "A")]}, "replace", [], ["group-differs"]),
    ],
)
def test_the_standing_by_the_files(files, standing, asked, codes):
    plant = Plant(**files)
    for question in plant.register.open_questions:
        if question.kind == "remark" and question.text in ("Calc 12", "void", "RFO-19"):
            plant.answer(question, "harmless", reason=None) if not question.suspected else None
    asked_besides = [kind for kind in plant.asked if kind == "remark"]
    plant.is_([*asked, *asked_besides], codes, C1=standing)


@pytest.mark.parametrize(
    ("later", "standing"),
    [
        ("accept,K,Calc 12,Eng,2026-02-02,void", "replace"),
        ("accept,K,Calc 12,Eng,2026-01-31,void", "accept"),
        (",,,,,rescinded", "replace"),
    ],
)
def test_a_later_line_withdraws_an_acceptance(later, standing):
    assert Plant(list=LONG, eng=[*accepting(more="approved"), f"C1,{later}"]).standings == {"C1": standing}


@pytest.mark.parametrize(("named", "standing"), [(["1"], "replace"), (["1", "2"], "replaced"), (["All"], "replaced")])
def test_work_must_cover_each_segment(named, standing):
    work = [f"{ORDERS},Seg", *(f"C1,WO-1,2026-03-02,{each}" for each in named)]
    assert Plant("Seg,,Segment", list=SEGMENTS, work=work).standings == {"C1": standing}


def test_one_segment_may_be_accepted_and_the_other_replaced():
    plant = Plant("Seg,,Segment", list=SEGMENTS, eng=[f"{DECISIONS},Seg", "C1,accept,K,Calc 12,Eng,2026-02-01,1"])
    assert plant.standings == {"C1": "replace"}
    assert plant.put(work=[f"{ORDERS},Seg", "C1,WO-1,2026-03-02,2"]).standings == {"C1": "replaced"}


@pytest.mark.parametrize(
    ("feet", "day", "unanswered", "words", "standing"),
    [
        (90, "2026-03-02", "replaced", ["yes"], "replaced"),
        (90, "2026-03-02", "replaced", ["no"], "replace"),
        (90, "2026-03-02", "replaced", ["yes", "no"], "replace"),
        (9, "2026-03-02", "replaced", ["no"], "accept"),
        (9, "", "accept", ["yes"], "replace"),
        (9, "", "accept", ["no"], "accept"),
        (9, "", "accept", ["yes", "no"], "replace"),
        (9, "", "accept", ["replace"], "replace"),
    ],
)
def test_an_order_that_may_be_for_other_work(feet, day, unanswered, words, standing):
    plant = Plant(list=[LIST, v3("C1", feet)], work=[DESCRIBED, f"C1,WO-1,{day},do the job"]).wave_through()
    question = plant.is_(["work"], C1=unanswered).question("work")
    assert "do the job" in question.text
    for reviewer, word in enumerate(words):
        plant.answer(question, word, by=str(reviewer))
    plant.is_(C1=standing)


def test_an_open_order_is_asked_about_only_where_it_matters():
    other = [DESCRIBED, "C1,WO-2,,hang a tag"]
    Plant(list=LONG, other=other).is_(C1="replace")
    plant = Plant(list=LONG, work=MARCH, other=other).is_(["work"], C1="replace")
    plant.answer("work", "no").wave_through().is_(C1="replaced")


def test_a_yes_lasts_until_the_order_says_something_else():
    plant = Plant(list=SHORT, work=[DESCRIBED, "C1,WO-1,,do the job"]).answer("work", "yes").is_(C1="replace")
    plant.put(work=[DESCRIBED, "C1,WO-1,2026-12-01,do the job"]).wave_through().is_(C1="replaced")
    plant.put(work=[DESCRIBED, "C1,WO-1,2026-12-01,tag only"]).wave_through().is_(["work"])


@pytest.mark.parametrize(("kind", "standing"), [("MOD", "replaced"), ("CM", "replace")])
def test_the_profile_says_what_an_order_is_for(kind, standing):
    profile = "Type,MOD,replaces cable\nType,CM,other work"
    Plant(profile, list=LONG, work=[f"{ORDERS},Type", f"C1,WO-1,2026-03-02,{kind}"]).is_(C1=standing)


@pytest.mark.parametrize(("word", "standing"), [("yes", "replaced"), ("no", "replace")])
def test_whether_the_work_mended_damage_with_no_date(word, standing):
    plant = Plant(list=LONG, work=MARCH, seen=[INSPECTIONS, "C1,Yes,"]).answer("work", word).is_(C1=standing)
    plant.put(again=[INSPECTIONS, "C1,Yes,"]).is_(["work"])


@pytest.mark.parametrize(("words", "standing"), [(["yes"], "accept"), (["no"], "replace"), (["yes", "no"], "replace")])
def test_an_acceptance_with_no_group(words, standing):
    plant = Plant(list=LONG, eng=accepting(""))
    question = plant.question("acceptance")
    for word in words:
        plant.answer(question, word, by=word)
    plant.wave_through().is_([], [], C1=standing)
    plant.put(list=[LIST, "C1,V3,2,150,30"]).is_(["acceptance"], C1="replace")


@pytest.mark.parametrize(
    ("word", "standing", "asked"),
    [("harmless", "accept", []), ("damage", "replace", []), ("replace", "replace", []), ("hold", "hold", ["remark"])],
)
@pytest.mark.parametrize("text", ["ladder needed", "jacket cut"])
@pytest.mark.parametrize("seen", [True, False])
def test_each_answer_to_a_remark(text, word, standing, asked, seen):
    plant = remarked(text).is_(["remark"], C1="hold" if "cut" in text else "accept").answer("remark", word, seen=seen)
    assert plant.is_(asked, C1=standing).register.conduits[0].damage == ("yes" if word == "damage" else None)
    # With the remark gone, only a harsh answer that names its conduit is left.
    is_kept = seen and word != "harmless"
    plant.put(list=SHORT).is_(
        asked if is_kept else ["warning"] * (word != "harmless"), C1=standing if is_kept else "accept"
    )


def test_a_suspect_remark_needs_a_reason():
    remarked("jacket cut").answer("remark", "harmless", reason=None).is_(
        ["remark"], ["answer-faulty", "damage-elsewhere"], C1="hold"
    )
    remarked("ladder needed").answer("remark", "harmless", reason=None).is_([], [], C1="accept")


@pytest.mark.parametrize(
    ("by", "on", "standing"),
    [("qa", "2026-11-03", "accept"), ("QA", "2026-11-02", "hold"), ("Other", "2026-11-03", "hold")],
)
def test_only_its_own_reviewer_lifts_a_hold_and_on_a_later_day(by, on, standing):
    assert remarked("ladder needed").answer("remark", "hold").answer("remark", "harmless", by=by, on=on).standings == {
        "C1": standing
    }


def test_an_answer_to_another_question_lifts_no_hold_and_a_value_outranks_none():
    plant = remarked("ladder needed").answer("remark", "hold").put(walk=[WALK, "C1,90"])
    plant.answer("hold", *FEET, 9.0, on="2026-12-01").is_(["remark"], C1="hold")


@pytest.mark.parametrize(
    ("given", "standing"), [([9], "accept"), ([90], "replace"), ([9, 90], "replace"), ([90, 9], "replace")]
)
def test_of_several_values_the_harshest_counts(given, standing):
    plant = Plant(list=SHORT, walk=[WALK, "C1,90"])
    question = plant.question("hold")
    for feet in given:
        plant.answer(question, *FEET, float(feet), by=str(feet))
    plant.is_(C1=standing)


def test_a_value_covers_the_values_that_were_seen():
    plant = Plant(list=SHORT, walk=[WALK, "C1,90"]).answer("hold", *FEET, 9.0)
    plant.put(confirming=[WALK, "C1,9"], list=[LIST, "C1,V3,2,9,57"]).is_(C1="accept")
    plant.put(second=[WALK, "C1,90"]).is_(["hold"], C1="hold")
    assert [answer.value for answer in plant.question("hold").earlier] == [9.0]


def test_a_value_settles_only_its_own_field():
    plant = remarked("measured 10 ft; jacket cut").answer("remark", *FEET, 10.0).is_(["remark"], C1="hold")
    plant.answer("remark", "harmless").is_(C1="accept")
    remarked("really 90 ft").is_(["remark"], C1="hold").answer("remark", *FEET, 9.0).is_(C1="accept")


def test_a_value_with_no_seen_eases_no_conduit_to_replace():
    plant = remarked("see sketch").answer("remark", *FEET, 8.0, seen=False)
    plant.put(list=[REMARKED, v3("C1", 90, "see sketch")]).is_(C1="replace")


@pytest.mark.parametrize(
    ("word", "on", "standing", "asked"),
    [
        ("damage", "2026-03-01", "replaced", []),
        ("damage", "2026-03-02", "replaced", ["work"]),
        ("replace", "2026-03-01", "replaced", []),
        ("replace", "2026-03-02", "replace", []),
    ],
)
def test_work_counts_after_a_harsh_answer(word, on, standing, asked):
    remarked("ladder needed").answer("remark", word, on=on).put(work=MARCH).is_(asked, C1=standing)


@pytest.mark.parametrize(("day", "asked"), [("2026-03-01", []), ("2026-03-02", ["remark"]), ("", ["remark"])])
def test_text_from_before_the_work_is_not_asked(day, asked):
    Plant(list=LONG, work=MARCH, walk=[f"{WALK},Date,Remarks", f"C1,90,{day},ladder needed"]).is_(asked, C1="replaced")


def test_an_unreadable_result_after_the_work():
    plant = Plant(list=LONG, work=MARCH, seen=[INSPECTIONS, "C1,Yes - see NCR 12,2026-06-10"])
    plant.answer("hold", "damage").is_([], ["replacement-not-counted"], C1="replace")


@pytest.mark.parametrize("rows", [["C1,V3,2,1000,14"], [v3("C1", 9)] * 9])
@pytest.mark.parametrize(("word", "standing"), [("harmless", "accept"), ("replace", "replace")])
@pytest.mark.parametrize("seen", [True, False])
def test_a_caution_is_answered(rows, word, standing, seen):
    plant = Plant(list=[LIST, *rows])
    assert plant.register.gaps == []
    assert plant.answer(plant.asked[0], word, seen=seen).is_(C1=standing).register.ready_to_sign


def test_a_warning_takes_a_harsh_answer_only_with_its_conduit():
    files = {"list": [f"{LIST},Susceptibility Group", v3("C1", 9, "K")]}
    Plant(**files).answer("warning", "replace").is_(C1="replace")
    Plant(**files).answer("warning", "replace", seen=False).is_(
        ["warning"], ["answer-faulty", "group-differs"], C1="accept"
    )
    plant = Plant(**files).answer("warning", "harmless").is_([], [], C1="accept")
    plant.put(list=[files["list"][0], v3("C1", 8, "K")]).is_(["warning"])


def test_a_row_with_no_id_is_set_aside_unless_it_has_damage():
    plant = Plant(list=SHORT, work=[ORDERS, ",WO-1,2026-01-05"], seen=[INSPECTIONS, "C1,No,"])
    assert (plant.register.gaps, plant.answer("warning", "harmless").register.gaps) == (["1 not joined"], [])
    plant.put(seen=[INSPECTIONS, "C1,No,", ",Yes,2026-01-05"])
    assert "harmless" not in plant.question("warning").choices
    assert plant.answer("warning", "damage", conduit="C1").is_(C1="replace").register.gaps == []


def test_the_profile_exempts_a_class_but_not_its_damage():
    rows = [f"{LIST},Class", v3("C1", 90, "NON-1E"), v3("C2", 90, "1E"), v3("C3", 90, "NON-1E"), v3("C4", 90, "NON-1E")]
    plant = Plant(
        "Class,NON-1E,exempt", list=rows, seen=[INSPECTIONS, "C3,Yes,"], more=[rows[0], v3("C4", 90, "1E")], again=LONG
    )
    plant.is_(C1="exempt", C2="replace", C3="replace", C4="replace")


@pytest.mark.parametrize(
    ("row", "old_cable"),
    [
        ("No,2026-03-01", "no"),
        ("No,2026-03-02", None),
        ("No,", None),
        ("Yes,2026-03-02", "yes"),
        ("Yes,", "yes"),
        ("Yes,2026-03-03", None),
    ],
)
def test_only_an_inspection_of_the_old_cable_is_evidence(row, old_cable):
    [judgment] = Plant(list=SHORT, work=MARCH, seen=[INSPECTIONS, f"C1,{row}"]).register.judgments
    assert judgment.old_cable_damage == old_cable
