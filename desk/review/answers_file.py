"""One reviewer's own answers, in a workbook in the plant's folder."""

import io
import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from datetime import datetime
from functools import lru_cache
from pathlib import Path

from xlsxwriter import Workbook

from ...engine.findings import Refusal
from ...plant.files.inputs import load_patiently
from ...reports.writers.files import write_files
from ...reports.writers.paths import long_path
from ...rules.errors import UserError
from ...workbooks.formats import read_sheets
from ...workbooks.formats.package import unzipped, zipped
from ...workbooks.formats.sheet import shown
from ...workbooks.forms.answers import columns_in
from ...workbooks.reading.copies import PLACEHOLDER, is_untouched_copy, stamped
from ..folder.writing import free_path, refuse_if_open, taking_turns
from .entries import TITLES, Entry

_WIDTHS = (15, 11, 18, 10, 14, 44, 20, 13, 6, 30, 70, 28)  # by TITLES
_LONGEST_NAME = 40


class AnswersFile:
    """The desk rewrites only a workbook that is as it left it. Once a person has saved that, it starts another."""

    def __init__(self, folder: Path, reviewer: str) -> None:
        self.reviewer, self._folder = reviewer, folder
        self._stem = "-".join(["answers", *re.findall(r"[^\W_]+", reviewer[:_LONGEST_NAME])])

    @property
    def path(self) -> Path:
        first = self._folder / f"{self._stem}.xlsx"
        later = sorted(self._folder / each.name for each in long_path(self._folder).glob(f"{self._stem} (*).xlsx"))
        return next(filter(_is_as_left, [first, *later]), None) or free_path(first)

    def entries(self) -> list[Entry]:
        """In the order in which they were given. Two names that differ only in punctuation share a file."""
        return [each for each in _entries_at(self.path) if each.reviewed_by == self.reviewer]

    def add(self, new: Sequence[Entry]) -> None:
        """They take the place of what this reviewer said before of the same question and conduits."""
        now, by_question = datetime.now().isoformat(timespec="microseconds"), defaultdict(list)
        for entry in new:
            by_question[entry.question].append(entry)
        self._rewrite(
            lambda earlier: any(entry.takes_the_place_of(earlier) for entry in by_question[earlier.question]),
            [entry._replace(saved=now) for entry in new],
        )

    def take_back(self, question: str | None, saving: str = "") -> int:
        """How many rows it removed: those to this question, those that were saved together, or those that are both."""
        if not question and not saving:
            raise UserError("The page did not say which.")
        taken = self._rewrite(lambda entry: question in (None, entry.question) and saving in ("", entry.saving), [])
        if not taken:
            raise UserError(
                "It is gone already, or is in a workbook that a person has saved. Delete its row there, in Excel."
            )
        return taken

    def _rewrite(self, is_dropped: Callable[[Entry], bool], new: Sequence[Entry]) -> int:
        """How many rows it dropped."""
        with taking_turns(self._folder, self._stem):
            path = self.path
            refuse_if_open(path)
            earlier = _entries_at(path)
            kept = [entry for entry in earlier if entry.reviewed_by != self.reviewer or not is_dropped(entry)]
            if not kept and not new:
                long_path(path).unlink(missing_ok=True)
            elif new or len(kept) < len(earlier):
                write_files({path: _workbook_of([*kept, *new])})
            return len(earlier) - len(kept)


def _content_of(path: Path) -> bytes | None:
    try:
        return load_patiently(path) if long_path(path).exists() else None
    except Refusal as refusal:
        raise UserError(f"{path.name}: {refusal}") from None


def _is_as_left(path: Path) -> bool:
    """It is loaded first, so that one which is locked for a moment is not taken for one that a person has saved."""
    return _content_of(path) is not None and is_untouched_copy(long_path(path))


def _entries_at(path: Path) -> Sequence[Entry]:
    content = _content_of(path)
    return _entries_in(content) if content else []


@lru_cache(maxsize=2)
def _entries_in(data: bytes) -> tuple[Entry, ...]:
    [sheet] = read_sheets(data, lambda text: text in TITLES)
    found = columns_in(sheet, 1)  # 0.3.0 wrote no Unit, Seen or Saved
    columns = [found.get(title, 0) for title in TITLES]
    rows = [cells for _, cells in sorted(sheet.rows.items())]
    return tuple(Entry(*(shown(cells.get(column, "")).strip() for column in columns)) for cells in rows[1:])


def _workbook_of(entries: Sequence[Entry]) -> bytes:
    output = io.BytesIO()
    with Workbook(output, {"in_memory": True}) as book:
        book.set_properties({"title": "Answers", "comments": PLACEHOLDER})
        sheet, as_text = book.add_worksheet("Answers"), book.add_format({"num_format": "@"})
        heading = book.add_format({"bold": True, "bg_color": "#1F3A5F", "font_color": "white"})
        for column, (title, width) in enumerate(zip(TITLES, _WIDTHS, strict=True)):
            sheet.set_column(column, column, width, as_text)
            sheet.write_string(0, column, title, heading)
        for row, entry in enumerate(entries, 1):
            for column, text in enumerate(entry):
                if text:
                    # XlsxWriter takes text of the form <r>...</r> for markup.
                    sheet.write_string(row, column, f" {text}" if text.startswith("<r>") else text)
        sheet.freeze_panes(1, 0)
    return zipped(stamped(unzipped(output.getvalue())))
