"""Wildcards, which Windows leaves to each program. A name that exists is never a pattern."""

import glob
import os
from collections.abc import Iterable
from itertools import chain
from pathlib import Path

from ...reports.writers import terminal
from .clutter import LOCK_FILE, PassedOver, why_file_is_clutter


def _matches(name: str, wildcards: str) -> tuple[list[str], list[PassedOver]]:
    if os.path.lexists(name) or not set(name) & set(wildcards):
        return [name], []
    # In 'walk[1]/*.xlsx' the brackets are part of a name, if that finds anything.
    literal = name.replace("[", "[[]")
    found = glob.glob(literal, recursive=True) or glob.glob(name, recursive=True)  # noqa: PTH207 - it may be absolute
    names, passed_over = [], []
    for each in sorted(found):
        if reason := why_file_is_clutter(Path(each)):
            passed_over.append(PassedOver(Path(each), reason))
        else:
            names.append(each)
    return names or [name], passed_over


def tell_passed_over(passed_over: Iterable[PassedOver]) -> None:
    for path, reason in passed_over:
        terminal.tell(f"{path}: passed over, as it is {reason}.")


def _without_stray_quote(argument: str) -> list[str]:
    r"""PowerShell completes a folder as 'C:\Unit 2\', and Windows takes its last two signs for a quote in the name.

    The arguments that follow then arrive as part of it. No Windows name has a quote.
    """
    folder, quote, rest = argument.partition('"')
    return [folder, *rest.split()] if quote and os.path.isdir(folder) else [argument]  # noqa: PTH112 - never raises


def expand_arguments(arguments: Iterable[str]) -> list[str]:
    """What a Unix shell would have done. No Windows name has * or ?, but many have brackets."""
    expanded = []
    for each in chain.from_iterable(map(_without_stray_quote, arguments)):
        name = each if os.path.lexists(each) else os.path.expandvars(os.path.expanduser(each))  # noqa: PTH111
        names, passed_over = _matches(name, "*?")
        expanded += names
        tell_passed_over(passed_over)
    return expanded


def expand_inputs(paths: Iterable[Path]) -> tuple[list[Path], list[PassedOver]]:
    """A shell's *.xlsx takes in Excel's lock files, so those are passed over among other files."""
    found, passed_over = list[Path](), list[PassedOver]()
    for path in paths:
        names, clutter = _matches(str(path), "*?[")
        found += map(Path, names)
        passed_over += clutter
    locks = [path for path in found if why_file_is_clutter(path) == LOCK_FILE]
    if len(locks) == len(found):
        return found, passed_over
    passed_over += [PassedOver(path, LOCK_FILE) for path in locks]
    return [path for path in found if path not in locks], passed_over
