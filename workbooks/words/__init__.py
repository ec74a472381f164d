"""The word lists that files are read by. Each is a TOML file here, with its meaning in its comments."""

import re
import tomllib
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import Any


@cache
def word_lists(name: str) -> dict[str, Any]:
    return tomllib.loads((Path(__file__).parent / f"{name}.toml").read_text(encoding="utf-8"))


def any_of(words: Iterable[str]) -> str:
    """A pattern for any one of the words, the longest first."""
    return "(?:" + "|".join(map(re.escape, sorted(words, key=lambda word: (-len(word), word)))) + ")"


def meanings(spellings: Mapping[str, Iterable[str]]) -> dict[str, str]:
    """What each spelling stands for."""
    return {spelling: meaning for meaning, each in spellings.items() for spelling in each}
