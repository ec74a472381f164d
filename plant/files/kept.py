"""Loads the bytes of a plant's files, and loads a file again only when the system says that it has changed."""

from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

from ...engine.findings import Finding, Refusal
from ...reports.writers.paths import Signature, signature
from .profiles import is_profile


class _File(NamedTuple):
    signature: Signature | None  # empty or None where it must be tried again
    data: bytes | Finding
    is_profile: bool = False


class KeptFiles:
    def __init__(self, load: Callable[[Path], bytes]) -> None:
        self._load = load
        self._files: dict[str, _File] = {}

    def load(self, paths: Mapping[str, Path]) -> dict[str, bytes | Finding]:
        """By name, each file's bytes, or why it cannot be opened."""
        self._files = {name: self._loaded(path, self._files.get(name)) for name, path in paths.items()}
        return {name: file.data for name, file in self._files.items()}

    @property
    def profiles(self) -> dict[str, bytes]:
        """Those among the files that were last loaded."""
        files = self._files.items()
        return {name: file.data for name, file in files if file.is_profile and isinstance(file.data, bytes)}

    def forget(self, names: Iterable[str] | None = None) -> None:
        """These files, or else all, are loaded afresh the next time."""
        for name in list(self._files if names is None else names):
            del self._files[name]

    def _loaded(self, path: Path, before: _File | None) -> _File:
        now = signature(path)
        if before and now and before.signature == now:
            return before
        try:
            data = self._load(path)
        except Refusal as refusal:
            return _File(None, refusal.finding)
        return _File(now, data, is_profile(data))
