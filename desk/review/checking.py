"""Turns what a reviewer has typed into rows of answers, once the register's own rules find no fault with them."""

from dataclasses import replace

from ...engine.ids import id_key
from ...engine.register.asking import objection_to, subjects_of
from ...engine.register.model import Register
from ...engine.review.answers import HARSH, VALUE
from ...engine.review.questions import Question
from ...workbooks.forms.joined import says_nothing
from .choices import buttons_for, can_name_conduits
from .entries import Complaint, Entry, as_answers

LONGEST_TEXT = 1_000


def checked(typed: Entry, question: Question, register: Register) -> list[Entry]:
    """The rows to write: one for each conduit that is named. Raises a Complaint if they would not count."""
    for name, text in typed._asdict().items():
        if len(text) > LONGEST_TEXT and name != "seen":
            raise Complaint(name, f"Keep the {name} within {LONGEST_TEXT:,} characters.")
    button = buttons_for(question).get(typed.answer)
    if not button:
        raise Complaint("answer", question.barred.get(typed.answer, "Choose one of the answers."))
    if typed.answer != VALUE:
        typed = typed._replace(field="", value="")
    elif not typed.field:
        raise Complaint("field", "Choose what the value is for.")
    entries = [typed._replace(conduit=name) for name in _conduits_named(typed, question, register) or [""]]
    answers = as_answers(entries)
    if button.needs_reason and says_nothing(typed.reason) and (typed.conduit or not button.needs_conduit):
        raise Complaint("reason", "This answer needs a reason. Say how you know.")
    for answer in answers:
        # An answer that was just taken back may still stand in the register.
        if objection := objection_to(answer, replace(question, open=True), register.docket):
            raise Complaint.on(objection.title, objection.cause)
    return entries


def _conduits_named(typed: Entry, question: Question, register: Register) -> list[str]:
    if not typed.conduit:
        return []
    if not can_name_conduits(question):
        raise Complaint("conduit", "This question cannot be answered for one conduit. Leave the conduit empty.")
    join = register.docket.join

    def listed(name: str) -> str | None:
        """The id as its list spells it."""
        found = join.conduits.named(name) or join.cables.named(name)
        return found[0].name.id if found else None

    parts = [typed.conduit] if listed(typed.conduit) else map(str.strip, typed.conduit.replace(";", ",").split(","))
    names = list(dict.fromkeys(listed(part) or part for part in parts if part))
    own = {id_key(subject.name.id) for subject in subjects_of(question, register.docket)}
    # A harsh answer may name any conduit, and so may a value that is given for text that reaches none.
    if typed.answer not in HARSH and (own or typed.answer != VALUE):
        for name in filter(listed, names):
            if id_key(name) not in own:
                cause = f"This question is not about {name}. Leave the conduit empty to answer it all."
                raise Complaint("conduit", cause)
    return names
