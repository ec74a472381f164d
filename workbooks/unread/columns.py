"""The cells of a table's rows that are no values: each is a remark, or is covered by the question on its column."""

import re
from collections import Counter
from contextlib import suppress

from ...engine.facts.unread import COLUMN, Spot, Unread, plain_text
from ..doubts import statuses
from ..doubts.in_the_row import headings_of, without_dittos
from ..doubts.roles import HEADINGS, role_of
from ..formats.sheet import Cell, address, letters, rows_having, shown
from ..forms.conduits import CONDUITS
from ..reading import values
from ..reading.form import Field
from ..reading.profile import key
from ..reading.values import Context, Fault, clean
from .account import Account
from .tables import ReadTable
from .texts import is_bare, is_code, is_one_word, kind_of, shape_of

_GROUP = re.compile(r"(?i)(v\d(/v2)?\W*)?(group )?[a-z]|-|n/?a")
_UNIT = re.compile(r"(?i)(unit|[a-z]{0,4})[ #-]*\d+(\.0)?|[a-z]{1,2}")
_SIGN = re.compile(r"""[^\w ()[\]/.,:%#?&'"°″”’-]|\?\?""")  # one that a heading is matched without, such as a star
_EXAMPLES = 5
_MOST_IN_A_PLACE = 4  # words


def account_for_columns(account: Account, read: ReadTable) -> None:
    headings = headings_of(read.table)
    filled = read.table.filled_columns.union(*map(read.sheet.rows.__getitem__, read.more_rows))
    for column in sorted({*filled, *read.table.header.headings}):
        heading = headings.get(column, "")
        meaning = read.profile.meaning(heading)
        if meaning and meaning.kind == "ignore":
            continue
        if column in read.fields and not meaning and _SIGN.search(heading):
            account.add_remark(heading, Spot(read.sheet.name, address(read.table.header.top, column)), "A heading")
        if column in filled:
            _account_for(account, read, column, heading, _unused(read, column, heading))
        elif not (
            meaning or column in read.fields or _is_only_for_remarks(heading) or read.profile.words_under(heading)
        ):
            spot = Spot(read.sheet.name, address(read.table.header.top, column))
            account.add(Unread(COLUMN, heading, shows=("It is empty.",), spots=[spot], is_headed=bool(heading)))


def _unused(read: ReadTable, column: int, heading: str) -> dict[int, Cell]:
    """By row, the cells that are neither a value nor a word that the profile explains."""
    field, words, meaning = read.fields.get(column), read.profile.words_under(heading), read.profile.meaning(heading)
    is_first_choice = any(each.number == column for each in read.table.header.columns.values())
    is_location = bool(meaning and meaning.kind == "location")
    is_label = bool(meaning and meaning.kind == "label")

    def is_used(cell: Cell) -> bool:
        if words and key(cell) in words:
            return not _is_stretched(cell, heading, read)
        if field:
            return _is_value(field, cell, is_first_choice)
        # A place is a few codes and numbers. Anything longer may be a remark.
        return is_one_word(cell) if is_label else is_location and len(shown(cell).split()) <= _MOST_IN_A_PLACE

    unused = rows_having(read.rows, read.cells_in(column), lambda cell: not is_used(cell))
    ignored = [row for row, number in read.ignored if number == column]
    return dict(sorted((unused | rows_having(ignored, read.sheet.column(column, ignored), lambda _: True)).items()))


def _is_stretched(cell: Cell, heading: str, read: ReadTable) -> bool:
    return bool(read.profile.stretched) and (key(heading), key(cell)) in read.profile.stretched


def _is_value(field: Field, cell: Cell, is_checked: bool) -> bool:
    """A cell that cannot be read is an error, where it `is_checked`. But some fields take any text at all."""
    if field.name in ("justification", "approved_by"):
        return False
    if field.name == "recorded_group":
        return bool(_GROUP.fullmatch(shown(cell).strip()))
    if field.name == "length_unit":
        return values.unit_named(cell) is not None
    if field.name == "unit":
        return bool(_UNIT.fullmatch(shown(cell).strip()))
    if field.name == "work_order":
        return is_one_word(cell) and bool(re.search(r"\d", shown(cell)))
    if field.parse is values.text:
        return is_one_word(cell)
    if is_checked and field.name != "route":
        return True
    with suppress(Fault):
        return field.parse(cell, Context()) is not None or field.name != "route"
    return is_bare(cell)


def _is_only_for_remarks(heading: str) -> bool:
    words = set(CONDUITS.words(heading[:200]))
    return bool(words) and words <= HEADINGS["remarks"] and not re.search(r"[^\w /&:.-]", heading)


def _with_dittos_spelled_out(cells: dict[int, Cell]) -> dict[int, Cell]:
    """A ditto mark says what the cell above it says."""
    return {row: said or cells[row] for row, said in zip(cells, without_dittos(list(cells.values())), strict=True)}


def _account_for(account: Account, read: ReadTable, column: int, heading: str, cells: dict[int, Cell]) -> None:
    if not cells:
        return
    field = read.fields.get(column)
    cells = _with_dittos_spelled_out(cells)
    shapes = {cell: shape_of(cell) for cell in set(cells.values())}
    is_for_prose = field.name == "justification" if field else role_of(heading).kind in ("remark", "unheaded")
    codes = set() if is_for_prose else _codes(cells, shapes, heading, is_full=len(cells) * 2 >= len(read.rows))
    kinds = {cell: shape or kind_of(cell) for cell, shape in shapes.items()}
    words = {cell: clean(shown(cell)) if shape and not _only_says_done(shape) else "" for cell, shape in shapes.items()}
    suspected, covered = account.suspected_on(read.sheet.name), []
    for row, cell in cells.items():
        is_suspected = bool(suspected) and address(row, column) in suspected
        if _is_remark(cell, shapes[cell], codes, is_for_prose or is_suspected or _is_stretched(cell, heading, read)):
            account.add_remark(shown(cell), read.spot(row, column, words=words[cell]), heading)
        else:
            covered.append(read.spot(row, column, kinds[cell], "" if field else words[cell]))
    is_of_interest = bool(heading) and not field and not _is_only_for_remarks(heading)
    if covered or is_of_interest:
        spots = covered or [read.spot(row, column) for row in cells]
        account.add(_as_a_whole(column, heading, shapes, codes, spots))


def _as_a_whole(column: int, heading: str, shapes: dict[Cell, str], codes: set[str], spots: list[Spot]) -> Unread:
    """The column itself, which is asked about once for its numbers, dates, ids and codes."""
    examples = sorted({shown(cell).strip() for cell, shape in shapes.items() if not shape})[:_EXAMPLES]
    return Unread(
        COLUMN,
        heading or "A column with no heading",
        # With no heading, only its cells tell one column from another.
        content=tuple(sorted({plain_text(each) for each in (codes if heading else map(shown, shapes))})),
        shows=(*sorted(codes), *examples),
        heading=f"Column {letters(column)}",
        spots=spots,
        is_headed=bool(heading),
    )


def _only_says_done(text: str) -> bool:
    return text.isalpha() and statuses.is_done(text)


def _is_remark(cell: Cell, shape: str, codes: set[str], is_telling: bool) -> bool:
    """Among remarks even a code or an id is one, and so it is wherever the word lists suspect it."""
    if is_telling:
        return not is_bare(cell)
    return bool(shape) and shape not in codes


def _codes(cells: dict[int, Cell], shapes: dict[Cell, str], heading: str, is_full: bool) -> set[str]:
    counts = Counter(shapes[cell] for cell in cells.values())
    may_be_names = is_full or not HEADINGS["people"].isdisjoint(CONDUITS.words(heading[:200]))
    return {shape for shape, count in counts.items() if shape and is_code(shape, count, may_be_names)}
