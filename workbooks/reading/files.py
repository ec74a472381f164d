"""Opens a file's records, so that no fault in one file stops the others."""

import hashlib
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import repeat
from operator import is_not
from pathlib import Path

from ...engine.findings import Refusal, finding
from ...engine.results import FileResult, Mapped
from ...rules.errors import UserError
from ..formats.loading import load
from ..formats.sheet import shown
from .form import Form
from .parsing import read_records
from .profile import key
from .records import Records


@contextmanager
def reading(result: FileResult) -> Iterator[None]:
    """Turns a refusal into the result's only finding, so that one bad file never stops the others."""
    try:
        yield
    except Refusal as refusal:
        result.findings = [refusal.finding]
    except UserError:
        raise
    except Exception as error:
        result.findings = [finding("internal-error", cause=f"{type(error).__name__}: {error}")]


def open_records(result: FileResult, form: Form, sheet: str | None, data: bytes | None = None) -> Records:
    data = load(Path(result.file)) if data is None else data
    result.sha256 = hashlib.sha256(data).hexdigest()
    records = read_records(data, form, sheet, result.file)
    describe(result, records)
    return records


def describe(result: FileResult, records: Records) -> None:
    result.columns, result.carried = records.columns, records.carried
    result.set_aside, result.mapped = records.set_aside, _mapped(records)


def _mapped(records: Records) -> list[Mapped]:
    """The lines of the profile that apply to this file, each with the number of cells that it applies to."""
    profile, counts = records.form.profile, Counter[tuple[str, str | None, str]]()
    if not profile.sha256:
        return []
    for table in records.distinct_tables:
        for column, heading in table.header.headings.items():
            meaning, words = profile.meaning(heading), profile.words_under(heading)
            if not meaning and not words:
                continue
            cells = table.cells_in(column) + table.sheet.column(column, table.aside)
            if meaning:
                counts[heading, None, str(meaning)] += sum(map(is_not, cells, repeat(None)))
            for cell, count in Counter(cells if words else ()).items():
                if cell is not None and key(cell) in words:
                    counts[heading, shown(cell).strip(), words[key(cell)]] += count
    return [Mapped(*line, count) for line, count in counts.items()]
