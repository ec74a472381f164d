from pathlib import Path

from site_reviewer import Reviewer, kinds_in

from support import TESTS

SITE = TESTS / "plant" / "site"


def test_the_site_comes_out_true_in_both_months_and_the_second_is_quiet(pullby):
    reviewer, counts = Reviewer(Path("plant"), SITE / "profile.csv"), []
    for month in ("month1", "month2"):
        reviewer.take_in(SITE / month)
        register, asked = reviewer.review()
        assert (register.ready_to_sign, reviewer.wrong_standings(register)) == (True, {})
        assert [found.code for found in register.findings if found.severity == "error"] == []
        counts.append(kinds_in(asked))
        assert pullby("register", "plant", "--to-sign", "--record", "--out", "plant/pullby-results").exit_code == 0
    assert counts[0].keys() >= {"work", "acceptance", "remark", "hold"}
    assert counts[1].total() < counts[0].total() / 5
    assert register.docket.signed and register.turns
    assert pullby("verify", "plant/pullby-results/register.record.zip").exit_code == 0
