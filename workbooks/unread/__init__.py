"""The account of all that a file shows and no reader used. The review asks about it.

It goes by what is left once the used cells are taken away, and by no list of words, so it holds in any language.
"""

from collections.abc import Mapping, Sequence

from ...engine.facts.unread import Unread
from ..formats.sheet import Sheet
from .account import Account, Read
from .answers import account_for_answers
from .columns import account_for_columns
from .marks import account_for_marks
from .outside import account_for_outside, account_for_sheet
from .tables import tables_on

__all__ = ["Read", "unread_in"]


def unread_in(
    sheets: Sequence[Sheet], read: Mapping[str, Read], file: str, answers: Sequence[tuple[Sheet, int]] = ()
) -> list[Unread]:
    """`read` has what was made of the sheets, by kind. Each sheet of `answers` comes with its row of headings."""
    account = Account(read)
    for sheet in sheets:
        tables = tables_on(sheet, read)
        if not tables:
            account_for_sheet(account, sheet, file)
            continue
        for table in tables:
            account_for_columns(account, table)
            account_for_marks(account, table)
        account_for_outside(account, sheet, tables, file)
    for sheet, top in answers:
        account_for_answers(account, sheet, top)
    return account.unread
