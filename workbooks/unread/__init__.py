"""The account of all that a file shows and no reader used. The review asks about it.

It goes by what is left once the used cells are taken away, and by no list of words, so it holds in any language.
"""

from collections.abc import Mapping, Sequence

from ...engine.facts.unread import Unread
from ..formats.sheet import Sheet, position
from .account import Account, Read
from .answers import account_for_answers
from .columns import account_for_columns
from .marks import account_for_marks
from .outside import account_for_outside, account_for_sheet
from .tables import tables_on

__all__ = ["Read", "unread_in", "words_by_row"]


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


def words_by_row(unread: Sequence[Unread]) -> dict[tuple[str | None, int], tuple[str, ...]]:
    """By sheet and row, the words in it that nobody has read, from left to right."""
    spots = [
        (spot.sheet, *position(spot.cell), spot.words)
        for each in unread
        for spot in each.spots
        if spot.cell and spot.words
    ]
    words: dict[tuple[str | None, int], tuple[str, ...]] = {}
    for sheet, row, _, text in sorted(spots, key=lambda spot: spot[2]):
        words[sheet, row] = (*words.get((sheet, row), ()), text)
    return words
