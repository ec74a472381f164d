"""The plant's tables, each with the drop-downs that say what its columns and codes mean."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from ...plant.job import PROFILE, Job
from ...workbooks.drafting.columns import Guess, Need, lacking_in
from ...workbooks.drafting.file_kinds import FILE_KINDS, FileKind, kind_of
from ...workbooks.drafting.hints import Hint
from ...workbooks.drafting.kept import Line, kept_lines
from ...workbooks.drafting.lines import guess_table, need_of
from ...workbooks.drafting.names import below_the_plant, holds_for, series_of
from ...workbooks.drafting.survey import SeenColumn
from ...workbooks.drafting.words import Word, as_advice, meanings_of_codes, open_words
from ...workbooks.reading.profile import IGNORE, key


class DropDown(NamedTuple):
    """For a column, or for one code in it."""

    guess: Guess  # for the column
    value: str
    means: str  # as it is saved, or else as it is guessed
    hint: str
    offered: tuple[str, ...]
    need: Need
    saved: Line | None  # the profile's line. One with no meaning shows that someone has looked
    found: str = ""

    @property
    def column(self) -> SeenColumn:
        return self.guess.column

    @property
    def name(self) -> str:
        """Of its field in the form. It says what the field is for, so no choice can land in another."""
        heading = key(self.column.heading)
        return f"code {key(self.value)} under {heading}" if self.value else f"column {heading}"

    @property
    def is_waiting(self) -> bool:
        return not self.saved and self.need <= Need.CHECKING


@dataclass(eq=False)
class Layout:
    """The tables that are explained together: those with the same headings in one file, or in revisions of it."""

    tables: list[list[SeenColumn]]

    @cached_property
    def columns(self) -> list[SeenColumn]:
        """One for each heading, with the cells of all the tables."""
        columns: dict[str, SeenColumn] = {}
        for table in self.tables:
            for column in table:
                first = columns.setdefault(key(column.heading), column)
                if first is not column:
                    columns[key(column.heading)] = replace(first, cells=first.cells + column.cells)
        return list(columns.values())

    @property
    def files(self) -> list[str]:
        return list(dict.fromkeys(below_the_plant(table[0]) for table in self.tables))

    @property
    def sheet(self) -> str:
        return self.tables[0][0].sheet or ""


class Explanation(NamedTuple):
    """The drop-downs of a layout, where it is taken for one kind of file."""

    layout: Layout
    kind: FileKind
    columns: list[DropDown]
    codes: list[DropDown]
    lacking: list[str]  # the titles of the columns that such a file needs

    @property
    def drop_downs(self) -> list[DropDown]:
        return [*self.columns, *self.codes]

    @property
    def waiting(self) -> int:
        return sum(drop_down.is_waiting for drop_down in self.drop_downs)

    @property
    def is_new(self) -> bool:
        """Whether nobody has saved it yet."""
        return not all(drop_down.saved for drop_down in self.columns)


@dataclass(eq=False)
class Meanings:
    lines: list[Line]  # of the profile
    tables: Sequence[list[SeenColumn]]

    @cached_property
    def explanations(self) -> list[Explanation]:
        """Each as the kind that it looks like. Lists come first, as the other files hang on them."""
        alike: dict[tuple[object, ...], list[list[SeenColumn]]] = {}
        for table in self.tables:
            headings = [(key(column.heading), column.profile.meaning(column.heading)) for column in table]
            alike.setdefault((series_of(table[0].file), *headings), []).append(table)
        found = [self.taken_for(layout, kind_of(layout.columns)) for layout in map(Layout, alike.values())]
        return sorted(found, key=lambda explanation: list(FILE_KINDS).index(explanation.kind.name))

    @cached_property
    def unseen(self) -> int:
        """How many columns and codes need a person, and have not been saved with a meaning or without."""
        return sum(explanation.waiting for explanation in self.explanations)

    def taken_for(self, layout: Layout, kind: FileKind) -> Explanation:
        guesses = guess_table(layout.columns, kind, self.tables)
        columns = list(map(self._of_column, guesses))
        codes = [code for column in columns for code in self._of_codes(column)]
        return Explanation(layout, kind, columns, codes, [field.title for field in lacking_in(guesses)])

    def _lines_for(self, column: SeenColumn) -> dict[str, Line]:
        """By Value, the profile's line that holds in a column. One for its file wins over a general one."""
        is_explained = {"": column.profile.meaning(column.heading), **column.profile.words_under(column.heading)}
        holding = {}
        for line in sorted(self.lines, key=lambda line: (bool(line.means), bool(line.only_in))):
            if holds_for(line, column) and (not line.means or is_explained.get(key(line.value))):
                holding[key(line.value)] = line
        return holding

    def _of_column(self, guess: Guess) -> DropDown:
        saved = self._lines_for(guess.column).get("")
        shown = _beside(Word("", guess.means, guess.hint), saved)
        return DropDown(guess, "", shown.means, shown.hint, (*guess.kind.meanings, IGNORE), guess.need, saved)

    def _of_codes(self, column: DropDown) -> Iterator[DropDown]:
        guess, lines = column.guess, self._lines_for(column.column)
        words = {key(word.text): word for word in open_words(guess)}
        if guess.means and not column.means:
            words = {value: as_advice(word) for value, word in words.items()}
        for value, line in lines.items():
            if value and line.means:
                words[value] = Word(line.value, "", "")
        if not words:
            return
        offered = meanings_of_codes(guess, column.means or (guess.field.title if guess.field else ""))
        rows = Counter[str]()
        for text, count in guess.column.words.items():
            rows[key(text)] += count
        for value, word in sorted(words.items()):
            shown = _beside(word, lines.get(value))
            found = word.found or (f"{rows[value]:,} of {rows.total():,} rows" if rows[value] else "")
            yield DropDown(guess, word.text, shown.means, shown.hint, offered, need_of(word), lines.get(value), found)


def _beside(guessed: Word, saved: Line | None) -> Word:
    """What was saved wins over a guess, even where it was saved with no meaning."""
    if saved and saved.means:
        return guessed._replace(means=saved.means, hint="")
    return as_advice(guessed) if saved and guessed.hint != Hint.UNDERSTOOD else guessed


def meanings_of(tables: Sequence[list[SeenColumn]], job: Job) -> Meanings:
    meanings = Meanings([line for data in job.contents.get(PROFILE, {}).values() for line in kept_lines(data)], tables)
    _ = meanings.unseen  # this makes the guesses, which the next page would otherwise wait for
    return meanings
