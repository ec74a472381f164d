"""The wording of pullby's own forms. The templates are written from it, and the review asks nothing about it."""

from functools import cache

from ...engine.facts.unread import plain_text
from ..reading.form import Field, Form
from ..words import word_lists
from . import FORMS, TEMPLATES
from .answers import INSTRUCTIONS as OF_QUESTIONS
from .answers import NONE_OPEN
from .fieldwork import SHEETS as FIELD_SHEETS
from .profile_wording import WORDING as OF_PROFILES

INSTRUCTIONS = "Instructions"
COLUMN_HEADINGS = ("Column", "Needed", "What to enter")


def sheet_title(form: Form) -> str:
    return form.sheet_title or f"{form.noun.capitalize()}s"


def prompt(each: Field) -> str:
    return f"Enter {each.expects}."


def instructions(form: Form) -> list[list[str]]:
    """The rows of a template's second sheet."""
    fields = [each for each in form.fields if each.in_template]
    return [
        [f"Fill in one row for each {form.noun} on the first sheet, and keep its headings."],
        ["Columns with dark headings are required. Columns that you add are carried into the results."],
        [],
        list(COLUMN_HEADINGS),
        *([each.title, "required" if each.required else "optional", prompt(each)] for each in fields),
        [],
        *([text] for text in form.guidance),
    ]


@cache
def _own_wording() -> frozenset[str]:
    texts = {INSTRUCTIONS, "Profile", *OF_PROFILES, *OF_QUESTIONS, NONE_OPEN, *word_lists("forms")["earlier_wording"]}
    texts |= {sheet.name for sheet in FIELD_SHEETS}
    for form in (*FORMS.values(), *TEMPLATES.values()):
        texts |= {sheet_title(form), *(text for row in instructions(form) for text in row)}
        texts |= {f"{each.title} {prompt(each)}" for each in form.fields}
    return frozenset(map(plain_text, texts))


def is_own_wording(text: str) -> bool:
    return plain_text(text) in _own_wording()
