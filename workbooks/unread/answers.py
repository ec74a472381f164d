"""What a reviewer has typed into a table of answers, besides the answers."""

import re

from ...engine.facts.unread import Spot
from ..formats.sheet import Sheet, address, shown
from ..forms.answers import SOME_OPEN, columns_in
from .account import Account, names_in
from .marks import words_of
from .texts import is_bare

_COUNT = re.compile(rf"{SOME_OPEN}[\d,]+")
_HEADING = "Beside an answer"


def account_for_answers(account: Account, sheet: Sheet, top: int) -> None:
    """Each comment is a remark, and so is each text that is in none of the table's own columns or rows."""
    columns = columns_in(sheet, top)
    for row in sorted({*sheet.rows, *sheet.marks}):
        cells = sheet.rows.get(row, {})
        is_of_the_table = row >= top and any(columns.get(title) in cells for title in ("Question", "Answer"))
        own = set(columns.values()) if is_of_the_table else set()
        texts = {column: shown(cell) for column, cell in cells.items() if column not in own and not is_bare(cell)}
        typed = [(column, text) for column, text in texts.items() if row != top and not _COUNT.fullmatch(text)]
        typed += [(column, words_of(mark)) for column, marks in sheet.marks.get(row, {}).items() for mark in marks]
        for column, text in typed:
            names = names_in(shown(cells.get(columns.get("Conduit", 0), "")))
            account.add_remark(text, Spot(sheet.name, address(row, column), names=names), _HEADING)
    for line in sheet.loose_text.splitlines():
        account.add_remark(line, Spot(sheet.name, None), _HEADING)
