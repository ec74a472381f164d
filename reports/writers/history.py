"""Keeps the results that a drop folder replaces, in a folder named after the time at which they were written."""

from datetime import UTC, datetime
from itertools import count
from pathlib import Path

from .names import HISTORY


def places_in_history(paths: list[Path], out: Path) -> dict[Path, Path]:
    """Where each of one input's present results is kept. A kept file is never written over."""
    present = [path for path in paths if path.is_file()]
    if not present:
        return {}
    written = datetime.fromtimestamp(min(path.stat().st_mtime for path in present), UTC).strftime("%Y-%m-%dT%H%M%SZ")
    for number in count(1):
        folder = out / HISTORY / (written if number == 1 else f"{written}-{number}")
        places = {path: folder / path.relative_to(out) for path in present}
        # An earlier try may have kept them already.
        if all(not place.exists() or place.read_bytes() == path.read_bytes() for path, place in places.items()):
            break
    return places
