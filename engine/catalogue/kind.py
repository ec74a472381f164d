"""What the catalogue holds for each code."""

from collections.abc import Container
from typing import NamedTuple

PROFILE_ADVICE = " If the file may not be edited, say what it means in a profile, which 'pullby profile' drafts."
ADD_TO_PROFILE = " If the file may not be edited, add what it means to the profile."
ASK_IN_REVIEW = " Or settle it with no file edited: run 'pullby register', and answer its question."
ANSWER_QUESTION = " Or settle it in the review: answer question {} in register.questions.xlsx."


class Kind(NamedTuple):
    severity: str
    title: str
    template: str
    takes_advice: bool = False  # its message may end with a way that needs no file edited
    bears: bool = False  # it could bear on a standing, so it may not stand unanswered on a list that is signed


def kinds_of(severity: str, kinds: dict[str, tuple[str, str]], bearing: Container[str] = ()) -> dict[str, Kind]:
    """Each entry has a title and a template. One that takes advice ends with {advice}. Every error bears."""
    return {
        code: Kind(
            severity,
            title,
            template.removesuffix("{advice}"),
            template.endswith("{advice}"),
            severity == "error" or code in bearing,
        )
        for code, (title, template) in kinds.items()
    }
