"""Opens a file's records, so that no fault in one file stops the others."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ...engine.findings import Refusal, finding
from ...engine.results import FileResult
from ...rules.errors import UserError
from ..formats import load
from .form import Form
from .records import Records, read_records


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
    records = read_records(data, form, sheet)
    result.columns, result.carried = records.columns, records.carried
    return records
