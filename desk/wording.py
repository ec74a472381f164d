"""Messages as the desk shows them, without what is meant for the command line or a workbook."""

import re

from ..engine.catalogue import ADD_TO_PROFILE, ANSWER_QUESTION, ASK_IN_REVIEW, PROFILE_ADVICE

_ANSWER_QUESTION = re.compile(r"\S+".join(map(re.escape, ANSWER_QUESTION.split("{}"))))


def for_the_desk(message: str) -> str:
    for advice in (PROFILE_ADVICE, ADD_TO_PROFILE, ASK_IN_REVIEW):
        message = message.replace(advice, "")
    return _ANSWER_QUESTION.sub(" Or settle it under Questions.", message)


def advice_on(hint: str) -> str:
    """The page has no cell to leave empty."""
    return re.sub(r"(?<=[Ll]eave) Means empty( here)?", " it with no meaning", hint)
