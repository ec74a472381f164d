"""Opens a record as untrusted input, and finds what has been altered in it. Nothing is unpacked to disk."""

import io
import json
import re
import zipfile
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Any, Literal, NamedTuple

from pydantic import BaseModel, ConfigDict, TypeAdapter, ValidationError

from ...engine.facts.signed import SignedList
from ...reports.seal import DECIDED, DECIDED_OF_CABLES, decisions_of, fingerprint_of, seal_text, sha256
from ...rules.errors import UserError
from ...rules.pack import pack_hash
from ...workbooks.evidence import joint_hash
from ...workbooks.formats import limits
from ..files.inputs import Filing
from ..job import EVIDENCE, JOINED_TO, PROFILE

FORMAT_VERSION = 1
MANIFEST, SUMS, SEAL = "manifest.json", "SHA256SUMS", "seal.txt"
DECISIONS, RESULTS = "decisions.json", "results/results.json"
WORKBOOK, PAGE = "results/pullby.results.xlsx", "results/pullby.report.html"
INPUTS, SIGNED_BEFORE = "inputs", "signed-before.json"
RECORD_BYTES = 2048 * limits.MB  # packed or unpacked
MEMBERS = 50_000
_MANIFEST_BYTES = 16 * limits.MB
_UTF_8_NAME = 0x800
# The members that a record is made of, perhaps in one folder. A list of repeated rows may pack to almost nothing.
_OWN_MEMBER = re.compile(
    rf"([^/]+/)?({DECISIONS}|{SIGNED_BEFORE}|{MANIFEST}|{RESULTS}|{WORKBOOK}|{PAGE}|rules/[^/]+"
    rf"|({INPUTS}|{PROFILE}|{EVIDENCE}|{JOINED_TO})/\d+-[^/]*)"
)


class Options(BaseModel):
    model_config = ConfigDict(strict=True)
    basis: Literal["printed", "elicited"]
    sheet: str | None
    strict: bool
    evidence: str | None
    profile: str | None
    own_evidence: bool = False


class Manifest(BaseModel):
    model_config = ConfigDict(strict=True)
    command: Literal["check", "register"]
    version: str
    written: str
    fingerprint: str
    options: Options
    rules: list[str]
    files: dict[str, dict[str, str | None]]  # by role and name, the member; None for a file that could not be opened
    superseded: list[str]
    # Version 0.2.0 wrote none of these.
    today: str | None = None
    filed_as: dict[str, str] = {}
    passed_over: dict[str, str] = {}
    evidence_filed_as: dict[str, dict[str, str]] = {}  # by role and name


class Difference(NamedTuple):
    kind: Literal["altered", "changed"]
    where: str
    what: str


@dataclass
class Verification:
    differences: list[Difference] = field(default_factory=list)
    not_compared: list[str] = field(default_factory=list)
    is_draft: bool = False  # a register that was sealed while it could not be signed

    def altered(self, where: str, what: str) -> None:
        self.differences.append(Difference("altered", where, what))

    @property
    def is_altered(self) -> bool:
        return any(each.kind == "altered" for each in self.differences)


def check_limits(members: Mapping[str, bytes]) -> None:
    """What could not be opened again must not be sealed."""
    too_much = sum(map(len, members.values())) > RECORD_BYTES or len(members[MANIFEST]) > _MANIFEST_BYTES
    if too_much or len(members) > MEMBERS:
        raise UserError(f"it would be {_past_limits()}")


def _past_limits() -> str:
    return f"past the limits of a record, {RECORD_BYTES // limits.MB:,} MB or {MEMBERS:,} files"


def _is_too_large(parts: list[zipfile.ZipInfo], packed: int) -> bool:
    foreign = sum(each.file_size for each in parts if not _OWN_MEMBER.fullmatch(each.filename))
    return (
        len(parts) > MEMBERS
        or sum(each.file_size for each in parts) > RECORD_BYTES
        or foreign > max(limits.PACKING_RATIO_FROM, packed * limits.PACKING_RATIO)
    )


def _name_in_zip(part: zipfile.ZipInfo) -> str:
    """Some zip programs store a UTF-8 name without saying so."""
    if not part.flag_bits & _UTF_8_NAME:
        with suppress(UnicodeError):
            return part.filename.encode("cp437").decode()
    return part.filename


def is_record(path: Path) -> bool:
    if not path.is_file():
        return False
    with suppress(OSError, zipfile.BadZipFile), zipfile.ZipFile(path) as package:
        return {MANIFEST, SEAL} <= set(package.namelist()) or path.name.endswith(".record.zip")
    return path.name.endswith(".record.zip")


class Record:
    def __init__(self, path: Path) -> None:
        self.path, self._faults = path, list[tuple[str, str]]()
        try:
            self.members = self._unpack()
            stated = json.loads(self.members[MANIFEST][:_MANIFEST_BYTES])
            if stated["format_version"] != FORMAT_VERSION:
                raise UserError(
                    f"{path}: has format version {stated['format_version']!r:.20}, and this pullby reads "
                    f"{FORMAT_VERSION}. Upgrade it."
                )
            self.manifest = Manifest.model_validate(stated)
            self.today = date.fromisoformat(self.manifest.today or self.manifest.written[:10])
        except OSError as error:
            raise UserError(f"{path}: cannot be opened ({(error.strerror or str(error)).lower()}).") from None
        except (zipfile.BadZipFile, KeyError, TypeError, ValueError, RecursionError, NotImplementedError):
            raise UserError(f"{path}: is no pullby record, or is too damaged to read.") from None

    def _unpack(self) -> dict[str, bytes]:
        if not self.path.is_file():
            raise OSError("no such file")
        packed = self.path.stat().st_size
        if packed > RECORD_BYTES:
            raise UserError(f"{self.path}: is {_past_limits()}.")
        members = {}
        with zipfile.ZipFile(io.BytesIO(self.path.read_bytes())) as package:
            parts = [each for each in package.infolist() if not each.is_dir()]
            if _is_too_large(parts, packed):
                raise UserError(f"{self.path}: is {_past_limits()}.")
            for name, count in Counter(map(_name_in_zip, parts)).items():
                if count > 1:  # a zip program might show one copy, and pullby read the other
                    self._faults.append((name, "It stands in the record twice."))
            for part in parts:
                try:
                    if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                        raise NotImplementedError  # the others cannot be unpacked within a limit
                    with package.open(part) as stream:
                        members[_name_in_zip(part)] = stream.read(part.file_size + 1)
                except Exception:
                    self._faults.append((part.filename, "It cannot be unpacked."))
        # A record that was unpacked and zipped again has its files in one folder.
        folder = min(members, default="").partition("/")[0] + "/"
        if all(name.startswith(folder) for name in members):
            return {name.removeprefix(folder): data for name, data in members.items()}
        return members

    def contents(self, role: str) -> dict[str, bytes | None]:
        return {name: self.members.get(member or "") for name, member in self.manifest.files.get(role, {}).items()}

    @property
    def filing(self) -> Filing:
        return Filing(
            self.manifest.filed_as, self.manifest.superseded, self.manifest.passed_over, [], self.signed_before
        )

    @property
    def signed_before(self) -> SignedList | None:
        """The list that this one was held against."""
        if SIGNED_BEFORE not in self.members:
            return None
        try:
            return TypeAdapter(SignedList).validate_json(self.members[SIGNED_BEFORE])
        except ValidationError:
            raise UserError(f"{self.path}: its {SIGNED_BEFORE} cannot be read.") from None

    @property
    def rules(self) -> dict[str, bytes]:
        return {name: self.members.get(f"rules/{name}", b"") for name in self.manifest.rules}

    def results(self) -> dict[str, Any]:
        """The summary, conduits and findings as they were sealed."""
        try:
            data = json.loads(self.members[RESULTS])
            found: dict[str, Any] = data if self.manifest.command == "register" else data["files"][0]
            decided = DECIDED if self.manifest.command == "register" else DECIDED[:-1]
            has_cables = _have_fields(found.setdefault("cables", []), DECIDED_OF_CABLES)
            if has_cables and _have_fields(found["conduits"], decided) and isinstance(found["summary"], dict):
                return found
        except (LookupError, AttributeError, TypeError, ValueError, RecursionError):
            pass
        raise UserError(f"{self.path}: its {RESULTS} cannot be read.")

    def has_sealed_decisions(self) -> bool:
        results = self.results()
        rows = results["conduits"]
        columns = {name: [row[name] for row in rows] for name in DECIDED if all(name in row for row in rows)}
        cables = {name: [row[name] for row in results["cables"]] for name in DECIDED_OF_CABLES}
        return decisions_of(columns, cables) == self.members.get(DECISIONS)

    def alterations(self) -> list[Difference]:
        faults = *self._faults, *self._against_sums(), *self._against_seal()
        return [Difference("altered", where, what) for where, what in faults]

    def _against_sums(self) -> Iterator[tuple[str, str]]:
        text = self.members.get(SUMS, b"").decode(errors="replace")
        sums = {name: digest for digest, name in re.findall(r"(?m)^([0-9a-f]{64})  (.*)$", text)}
        named = (member for files in self.manifest.files.values() for member in files.values() if member)
        for name in sorted({*sums, *self.members, *named, SEAL, DECISIONS, RESULTS} - {SUMS}):
            if name not in self.members:
                yield name, "It is missing from the record."
            elif name not in sums:
                yield name, "It is not among the files that were sealed."
            elif sha256(self.members[name]) != sums[name]:
                yield name, "Its SHA-256 is not the one that was sealed."

    def _against_seal(self) -> Iterator[tuple[str, str]]:
        def hashes(role: str) -> list[str | None]:
            return [None if data is None else sha256(data) for data in self.contents(role).values()]

        parts = [*(("input", each) for each in hashes(INPUTS)), ("rule_pack", pack_hash(self.rules))]
        parts += [
            (role, joint_hash([each or "" for each in hashes(role)])) for role in (PROFILE, EVIDENCE) if hashes(role)
        ]
        now = seal_text(parts, self.manifest.options.model_dump(), self.members.get(DECISIONS, b""))
        then = self.members.get(SEAL, b"")
        differing = sorted({*now.splitlines()} ^ {*then.splitlines()})
        for role in dict.fromkeys(line.partition(b" ")[0] for line in differing):
            yield SEAL, f"Its line for '{role[:40].decode(errors='replace')}' does not fit what the record holds."
        stated, fingerprint = self.manifest.fingerprint, fingerprint_of(now)
        if stated != fingerprint:
            yield "fingerprint", f"The record says {stated[:40]}, but its contents give {fingerprint}."


def _have_fields(rows: Any, names: Sequence[str]) -> bool:
    """Whether each row has these fields, with values of the kinds that are sealed."""
    kinds = {name: list if name in ("because", "unknown") else str | int | float | None for name in names}
    return isinstance(rows, list) and all(isinstance(row[name], kind) for row in rows for name, kind in kinds.items())
