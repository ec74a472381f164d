"""Takes what was chosen for one file into the profile's lines, and leaves what they say of other files as it is."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from ...workbooks.drafting.file_kinds import LIST
from ...workbooks.drafting.kept import Line
from ...workbooks.drafting.names import holds_for, only_in_for
from ...workbooks.drafting.survey import SeenColumn
from ...workbooks.drafting.words import meanings_of_codes
from ...workbooks.forms.conduits import PLANNING
from ...workbooks.reading.profile import key
from .meanings import DropDown, Explanation, Meanings


def lines_after(meanings: Meanings, explanation: Explanation, chosen: Mapping[str, str], added: Line) -> list[Line]:
    """The whole profile. `chosen` goes by the drop-downs' names, and `added` is a code that has no drop-down."""
    lines = list(meanings.lines)
    for column in explanation.columns:
        means = chosen[column.name]
        only_in = _put_column(lines, column, means, explanation, meanings.tables)
        for code in explanation.codes:
            if code.column is not column.column:
                continue
            line = Line(column.column.heading, code.value, chosen[code.name], only_in, found=code.found)
            still_fits = means and line.means in meanings_of_codes(code.guess, means)
            if means == column.means or line.means != code.means or still_fits:
                _put_code(lines, line, code)
            else:  # the column is something else than was shown, so this code is asked about again
                lines[:] = [kept for kept in lines if kept.subject != line.subject]
        if added.value and key(added.heading) == key(column.column.heading):
            _put(lines, replace(added, only_in=only_in))
    return lines


def _put_column(
    lines: list[Line], column: DropDown, means: str, explanation: Explanation, tables: Sequence[list[SeenColumn]]
) -> str:
    """Gives the Only In of the column's line. It has none, unless the heading may be something else elsewhere."""
    saved, heading = column.saved, column.column.heading
    if saved and saved.means == means:
        return saved.only_in
    own_tables = explanation.layout.tables
    other_tables = [table for table in tables if table not in own_tables]
    own, others = _under(heading, own_tables), _under(heading, other_tables)
    only_in = only_in_for(own, others)
    if saved and saved.means and (sharing := [other for other in others if holds_for(saved, other)]):
        _narrow(lines, saved, only_in_for(sharing, own))
    elif saved and (saved.only_in or saved.means):
        only_in = saved.only_in
    elif not _may_differ_elsewhere(Line(heading, "", means), lines, explanation, other_tables):
        only_in = ""
    files = ", ".join(explanation.layout.files)
    _put(lines, Line(heading, "", means, only_in, files, ", ".join(filter(None, column.column.first))[:120]))
    return only_in


def _may_differ_elsewhere(
    new: Line, lines: list[Line], explanation: Explanation, other_tables: Sequence[list[SeenColumn]]
) -> bool:
    """Whether a general line could give this meaning to another file's column that is something else."""
    is_taken = any(line.means and line.subject == new.subject for line in lines)
    # The LOCATION of a work order is a conduit, but that of next month's walkdown is not.
    is_odd = new.means == "Conduit" and explanation.kind is not LIST and not PLANNING.match(new.heading)
    unlike = [table for table in other_tables if _headings(table) != _headings(explanation.layout.tables[0])]
    return is_taken or is_odd or bool(_under(new.heading, unlike))


def _under(heading: str, tables: Sequence[list[SeenColumn]]) -> list[SeenColumn]:
    return [column for table in tables for column in table if key(column.heading) == key(heading)]


def _headings(table: list[SeenColumn]) -> set[str]:
    return {key(column.heading) for column in table}


def _narrow(lines: list[Line], shared: Line, only_in: str) -> None:
    """The column's line, and those of its codes, go on holding for the other files."""
    heading, _, scope = shared.subject
    for at, line in enumerate(lines):
        if (key(line.heading), key(line.only_in)) == (heading, scope):
            lines[at] = replace(line, only_in=only_in)


def _put_code(lines: list[Line], line: Line, code: DropDown) -> None:
    """A code that the profile explains already is changed in the line that it has."""
    if code.saved and code.saved.means and code.saved in lines:
        line = replace(line, only_in=code.saved.only_in)
    _put(lines, line)


def _put(lines: list[Line], line: Line) -> None:
    """A line that is there keeps its notes, and its place, on which 'if empty' depends."""
    places = [at for at, kept in enumerate(lines) if kept.subject == line.subject]
    for at in places:
        lines[at] = replace(lines[at], means=line.means)
    if not places:
        lines.append(line)
