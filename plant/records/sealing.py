"""Seals a result with all that it was made from, in one plain zip."""

import json
import re
from collections.abc import Callable, Mapping
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from ... import __version__
from ...engine.register.model import Register
from ...reports.conduits import check, register
from ...reports.conduits.shown import Shown
from ...reports.report import FORMAT_VERSION as JSON_VERSION
from ...reports.seal import sha256
from ...reports.writers.files import beside, making, write_files
from ...reports.writers.history import copies, places_in_history
from ...reports.writers.names import RECORD
from ...rules.errors import UserError
from ...rules.pack import pack_files, pack_hash
from ...workbooks.formats.package import zipped
from ..files.inputs import Filing
from ..job import Job
from .archive import DECISIONS, FORMAT_VERSION, INPUTS, MANIFEST, RESULTS, SEAL, SIGNED_BEFORE, SUMS, check_limits


def results_json(shown: Shown) -> dict[str, Any]:
    """As the command prints it."""
    result, strict = shown.result, shown.run["options"]["strict"]
    if isinstance(result, Register):
        data = register.data(result, shown.study, strict)
    else:
        data = check.data([(result, shown.seal.fingerprint)], shown.study, strict)
    return {"format_version": JSON_VERSION, **data, "provenance": shown.run}


def save_record(
    shown: Shown,
    job: Job,
    inputs: Mapping[str, bytes | None],
    outputs: Mapping[str, Callable[[], bytes]],
    base: Path,
    filing: Filing | None = None,
) -> Path:
    """An earlier record may have been signed, so it is kept in the history."""
    path = beside(base, RECORD)
    with making(path):
        content = zipped(_members(shown, job, inputs, outputs, filing or Filing()))
        kept = copies(places_in_history([path], job.out))
    write_files(kept | {path: content})
    return path


def _member(role: str, number: int, name: str) -> str:
    """A name that any system can unpack and zip again. The manifest has the real one."""
    plain = re.sub(r"[^A-Za-z0-9_ .()+-]", "_", re.split(r"[/\\]", name)[-1])[-80:].rstrip(". ")
    return f"{role}/{number:04}-{plain}"


def _members(
    shown: Shown,
    job: Job,
    inputs: Mapping[str, bytes | None],
    outputs: Mapping[str, Callable[[], bytes]],
    filing: Filing,
) -> dict[str, bytes]:
    rules = pack_files(shown.study.pack.folder)
    if pack_hash(rules) != shown.study.pack.sha256:
        raise UserError("the rule pack changed while it was in use")
    members = {f"rules/{name}": data for name, data in rules.items()}
    files: dict[str, dict[str, str | None]] = {}
    for role, contents in {INPUTS: inputs, **job.contents}.items():
        for number, (name, data) in enumerate(contents.items(), 1):
            member = None
            if data is not None:
                member = _member(role, number, name)
                members[member] = data
            files.setdefault(role, {})[name] = member
    members |= {f"results/pullby{suffix}": make() for suffix, make in outputs.items()}
    members |= {
        RESULTS: json.dumps(results_json(shown)).encode(),
        DECISIONS: shown.seal.decisions,
        SEAL: shown.seal.text,
    }
    if isinstance(shown.result, Register) and shown.result.docket.signed:
        members[SIGNED_BEFORE] = json.dumps(shown.result.docket.signed).encode()
    manifest = {
        "pullby_record": True,
        "format_version": FORMAT_VERSION,
        "command": "register" if isinstance(shown.result, Register) else "check",
        "version": __version__,
        "written": datetime.now(UTC).isoformat(timespec="seconds"),
        "fingerprint": shown.seal.fingerprint,
        "options": shown.run["options"],
        "rules": list(rules),
        "files": files,
        "today": job.today.isoformat(),
        "superseded": filing.superseded,
        "filed_as": filing.filed_as,
        "passed_over": filing.passed_over,
        "evidence_filed_as": job.filed_as,
    }
    members = {MANIFEST: json.dumps(manifest, indent=1).encode(), **members}
    members[SUMS] = "".join(f"{sha256(data)}  {name}\n" for name, data in members.items()).encode()
    check_limits(members)
    return members
