import pytest
from playing import Player, check
from sequence_cases import CASES


@pytest.mark.parametrize(("steps", "expected"), [pytest.param(*case[1:], id=case[0]) for case in CASES])
def test_a_sequence_of_files_and_answers_ends_right(pullby, steps, expected):
    check(Player(pullby).play(steps), **expected)
