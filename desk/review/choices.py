"""The buttons for the answers that a question allows. Which those are, and what each needs, the question says."""

from collections.abc import Sequence
from typing import NamedTuple

from ...engine.facts.unread import FILE
from ...engine.review.answers import DAMAGE, HARMLESS, HOLD, NO, REPLACE, VALUE, YES
from ...engine.review.questions import NAMING, Question
from ...workbooks.forms.answers import FIELDS

_KEYS = {HARMLESS: "h", DAMAGE: "d", REPLACE: "p", VALUE: "v", HOLD: "l", YES: "y", NO: "n"}
FIELD_TITLES = {field.name: field.title for field in FIELDS}
_FOR_EVERY_LINE = {
    DAMAGE: "The cables of every line are damaged.",
    REPLACE: "The cables of every line are to be replaced.",
    VALUE: "Give the right value on each line.",
}


class Button(NamedTuple):
    answer: str
    key: str
    label: str
    effect: str
    needs_reason: bool
    needs_conduit: bool


def buttons_for(question: Question) -> dict[str, Button]:
    """By the word of the answer."""
    buttons = {}
    for word, choice in question.choices.items():
        # A file that is left out may take conduits with it, so that too needs a reason.
        needs_reason = choice.needs_reason or (question.kind == FILE and word != HOLD)
        label = "Look first" if word == HOLD else word.capitalize()
        buttons[word] = Button(word, _KEYS[word], label, _effect(word, question), needs_reason, choice.needs_conduit)
    return buttons


def buttons_for_all(questions: Sequence[Question]) -> dict[str, Button]:
    """For a screen: each answer that some line allows."""
    buttons: dict[str, Button] = {}
    for question in questions:
        for word, button in buttons_for(question).items():
            effect = question.effects.get(word) or _FOR_EVERY_LINE.get(word, button.effect)
            buttons.setdefault(word, button._replace(effect=effect))
    return buttons


def _effect(word: str, question: Question) -> str:
    if word in question.effects:
        return question.effects[word]
    if word == HARMLESS:
        return _effect_of_harmless(question)
    if word == VALUE:
        return "Give the right id or unit." if question.field in NAMING else "Give the right length, fill or the like."
    if word == HOLD:
        return "Someone must look. The question stays open."
    fate = "damaged" if word == DAMAGE else "to be replaced"
    conduits, cables = len(question.conduits), len(question.cables)
    if conduits:
        return f"The cables in {'this conduit' if conduits == 1 else f'all {conduits:,} conduits'} are {fate}."
    if cables:
        return f"This cable is {fate}." if cables == 1 else f"All {cables:,} cables are {fate}."
    return f"A cable is {fate}. You say in which conduit."


def _effect_of_harmless(question: Question) -> str:
    if question.kind == FILE:
        return "It has nothing that the list needs. Leave it out."
    if question.kind == HOLD:
        return "The doubt is unfounded. Lift the hold." if question.conduits else "It does not matter. Set it aside."
    return "It says nothing against any conduit."


def can_name_conduits(question: Question) -> bool:
    """A hold is about its own conduit or row."""
    return question.kind != HOLD


def fields_for(question: Question) -> dict[str, str]:
    """By name, the title of each field that may be given a value."""
    names = question.fields if VALUE in question.choices else ()
    return {name: title for name, title in FIELD_TITLES.items() if name in names}
