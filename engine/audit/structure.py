"""Gaps, overlaps, masked and redundant rules, and order, over the whole continuous input space."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from ...rules import layout
from ...rules.model import SortingRule
from ...rules.pack import build_pack
from ..analysis.regions import Region, every_region, fill_words, length_words, panels
from ..study import Study
from .model import Discrepancy, Section

Met = dict[Region, tuple[SortingRule, ...]]


def accepts(study: Study, voltage: str, letter: str) -> bool:
    return study.group_ruling((voltage, letter)).disposition == "accept"


@lru_cache(maxsize=1)
def rules_by_region(study: Study) -> Met:
    return {region: study.sorter.rules_met(*region.example) for region in every_region(study.pack)}


def regions_by_rule(study: Study) -> dict[str, list[Region]]:
    regions: dict[str, list[Region]] = {rule.id: [] for rule in study.pack.sorting}
    for region, rules in rules_by_region(study).items():
        for rule in rules:
            regions[rule.id].append(region)
    return regions


def check(study: Study) -> Section:
    found, regions = faults(study)
    if study.pack.rows(layout.ERRATA):
        # What the errata mend is found afresh, from the rules without them.
        printed = build_pack(study.pack.folder, study.pack.files | {layout.ERRATA.name: {}}, "")
        remaining = {(each.code, each.subject) for each in found}
        for fault in faults(Study(printed))[0]:
            if (fault.code, fault.subject) not in remaining:
                subject, message = f"{fault.code}: {fault.subject}", f"As printed: {fault.message}"
                found.append(replace(fault, code="mended-by-erratum", subject=subject, message=message))
    single = sum(len(met) == 1 for met in regions.values())
    return Section("Structure", f"exactly one rule fires in {single:,} of {len(regions):,} regions", found)


def faults(study: Study) -> tuple[list[Discrepancy], Met]:
    met = rules_by_region(study)
    found: list[Discrepancy] = []
    for panel in panels(study.pack):
        lines = [*panel, *map(list, zip(*panel, strict=True))]
        found += [*_gaps(lines, met), *(each for line in lines for each in _milder(study, line, met))]
    found += [*_overlaps(study, met), *_superfluous(study, met)]
    first: dict[tuple[str, str], Discrepancy] = {}
    for each in found:
        first.setdefault((each.code, each.subject), each)
    return list(first.values()), met


def _ids(rules: Iterable[SortingRule]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(rule.id for rule in rules))


def _where(region: Region) -> str:
    return f"{region.voltage}, {region.diameter:g} in, fill {fill_words(region.fills)}, {length_words(region.lengths)}"


def _gaps(lines: list[list[Region]], met: Met) -> Iterator[Discrepancy]:
    neighbours: dict[Region, list[SortingRule]] = {}
    for line in lines:
        for one, other in pairwise(line):
            for hole, beside in ((one, other), (other, one)):
                if not met[hole]:
                    neighbours.setdefault(hole, []).extend(met[beside])
    for region, rules in neighbours.items():
        message = "No rule covers this region, so its conduits are held. The rules listed border on it."
        yield Discrepancy("gap", _where(region), message, _ids(rules), region.example)


def _overlaps(study: Study, met: Met) -> Iterator[Discrepancy]:
    for region, rules in met.items():
        if len(rules) > 1:
            groups = " and ".join(f"{rule.source} gives {rule.group}" for rule in rules)
            unsafe = len({accepts(study, rule.voltage, rule.group) for rule in rules}) > 1
            message = f"{groups}, for {_where(region)}."
            yield Discrepancy("overlap", " and ".join(_ids(rules)), message, _ids(rules), region.example, unsafe)


def _superfluous(study: Study, met: Met) -> Iterator[Discrepancy]:
    regions = regions_by_rule(study)
    for rule in study.pack.sorting:
        own = regions[rule.id]
        if all(len(met[region]) > 1 for region in own):
            others = [other for region in own for other in met[region] if other is not rule]
            same = own and all(other.group == rule.group for other in others)
            how = "Other rules cover all of it" if own else "No conduit can meet it"
            if same:
                how += " with the same group"
            unsafe = len({accepts(study, each.voltage, each.group) for each in (rule, *others)}) > 1
            example = own[0].example if own else None
            message = f"{how}, so it never decides alone."
            yield Discrepancy(
                "redundant" if same else "masked", rule.id, message, _ids([rule, *others]), example, unsafe
            )


def _milder(study: Study, line: list[Region], met: Met) -> Iterator[Discrepancy]:
    """Along a line of rising length or fill."""
    decided = [(region, met[region][0]) for region in line if len(met[region]) == 1]
    for (_, before), (region, after) in pairwise(decided):
        was, now = (study.pack.groups[rule.voltage, rule.group] for rule in (before, after))
        if now.swbp_min < was.swbp_min:
            message = f"A longer or fuller conduit goes from group {before.group} to the milder {after.group}."
            unsafe = accepts(study, after.voltage, after.group) and not accepts(study, before.voltage, before.group)
            ids = _ids([before, after])
            yield Discrepancy("milder-group", " to ".join(ids), message, ids, region.example, unsafe)
