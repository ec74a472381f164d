"""Titles that say that the conduits under them are damaged."""

import re

from ..words import word_lists

_WORDS = word_lists("remarks")["banners"]


def _bare(title: str) -> str:
    return " ".join(word for word in re.findall(r"[a-z]+", title.lower()) if word not in _WORDS["padding"])


_DAMAGED_TITLES = {_bare(each) for each in _WORDS["damaged"]} - {"damage"}


def lists_the_damaged(title: str) -> bool:
    """'Damaged conduits' does. 'Pullby Damage' is only the subject of the whole study."""
    return _bare(title) in _DAMAGED_TITLES or (_bare(title) == "damage" and "found" in title.lower())
