"""Keeps the results that a drop folder replaces, in a folder named after the time at which they were written."""

from datetime import UTC, datetime
from itertools import count
from pathlib import Path

from .names import HISTORY
from .paths import long_path


def places_in_history(paths: list[Path], out: Path) -> dict[Path, Path]:
    """Where each of one input's present results is kept. A kept file is never written over."""
    present = [path for path in paths if long_path(path).is_file()]
    if not present:
        return {}
    written = datetime.fromtimestamp(min(long_path(path).stat().st_mtime for path in present), UTC).strftime(
        "%Y-%m-%dT%H%M%SZ"
    )
    for number in count(1):
        folder = out / HISTORY / (written if number == 1 else f"{written}-{number}")
        places = {path: folder / path.relative_to(out) for path in present}
        pairs = ((long_path(path), long_path(place)) for path, place in places.items())
        # An earlier try may have kept them already.
        if all(not place.exists() or place.read_bytes() == path.read_bytes() for path, place in pairs):
            break
    return places


def copies(places: dict[Path, Path]) -> dict[Path, bytes]:
    """What to write, for those that are not kept yet."""
    return {place: long_path(path).read_bytes() for path, place in places.items() if not long_path(place).exists()}
