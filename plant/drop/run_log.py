"""The drop folder's append-only record, which is also its memory across restarts."""

import json
import os
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from ...rules.errors import UserError

FORMAT_VERSION = 1
Record = dict[str, Any]
LACKS_ONLY_VALUES = "lacks_only_values"
_FIELDS = {"format_version": int, "time": str, "file": str, "status": str, "message": str, "outputs": list}


class RunLog:
    """One JSON object to a line."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self.latest: dict[str, Record] = {}
        if not path.exists():
            return
        with path.open("rb") as lines:
            for number, line in enumerate(lines, 1):
                try:
                    record = json.loads(line)
                except ValueError:
                    continue  # torn by a kill or a full disk; its file is simply done again
                if not isinstance(record, dict):
                    continue
                if record.get("format_version", FORMAT_VERSION) != FORMAT_VERSION:
                    raise UserError(f"{path}, line {number}: written by a newer pullby. Upgrade, or use another --out.")
                if all(isinstance(record.get(name), kind) for name, kind in _FIELDS.items()):
                    self.latest[record["file"]] = record

    def append(self, file: str, status: str, message: str, **details: Any) -> None:
        now = datetime.now(UTC).isoformat(timespec="seconds")
        record = {"format_version": FORMAT_VERSION, "time": now, "file": file, "status": status, "message": message}
        record |= {"outputs": [], **details}
        with self._path.open("a+b") as stream:
            stream.seek(max(stream.seek(0, os.SEEK_END) - 1, 0))
            torn = stream.read(1) not in (b"", b"\n")
            stream.write((b"\n" if torn else b"") + json.dumps(record).encode() + b"\n")
            stream.flush()
            os.fsync(stream.fileno())
        self.latest[file] = record
