"""What new inspection results change, and whether they fit what was believed before."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ..rules.layout import LIKELIHOODS, VOLTAGE_CLASS
from ..rules.model import GroupKey
from .conduit import TITLES, Conduit, Decision
from .findings import Finding, finding, first_of
from .ids import id_key, same_unit
from .numeric.likelihood import GroupLikelihood
from .results import CheckedFile
from .study import Evidence, Inspection, Study

OWN = "the register's own inspections"
_MOST_NAMED = 10


def category_changes(study: Study) -> list[dict[str, Any]]:
    before = Study(study.pack, study.basis)
    return [
        {
            "voltage": group[0],
            "group": group[1],
            "before": before.likelihoods[group].likelihood,
            "after": now.likelihood,
            "disposition_before": before.group_ruling(group).disposition,
            "disposition_after": study.group_ruling(group).disposition,
        }
        for group, now in study.likelihoods.items()
        if now.likelihood != before.likelihoods[group].likelihood
    ]


def evidence_warnings(study: Study) -> list[str]:
    """Where so many damaged conduits, or so few, lie far out in what the earlier distribution predicts."""
    if not study.evidence:
        return []
    warnings = []
    for group, before in Study(study.pack, study.basis).likelihoods.items():
        now = study.likelihoods[group]
        damaged, inspected = now.damaged - before.damaged, now.inspected - before.inspected
        tails = {
            "few": before.posterior.at_most(damaged, inspected),
            "many": 1 - before.posterior.at_most(damaged - 1, inspected),
        }
        for side, probability in tails.items():
            if probability < study.pack.settings.improbable_evidence:
                chance = f"{probability:.2g}" if probability > 1e-6 else "under one in a million"
                warnings.append(
                    f"{now.name}: {damaged:,} damaged of {inspected:,} is very improbable under the prior (the chance "
                    f"of so {side} was {chance}). Check the evidence, and whether the prior suits these conduits."
                )
    return warnings


def sift(
    conduits: Iterable[tuple[Conduit, Decision]], known: Iterable[Inspection]
) -> tuple[list[Inspection], Counter[str], list[Conduit]]:
    """The inspections that are new, why the other rows are not, and those that contradict what is known."""
    before: dict[str, list[Conduit]] = {}
    for conduit, _ in known:
        before.setdefault(id_key(conduit.conduit), []).append(conduit)
    inspections, left_out, conflicts = list[Inspection](), Counter[str](), []
    for conduit, decision in conduits:
        twins = [each for each in before.get(id_key(conduit.conduit), ()) if same_unit(each.unit, conduit.unit)]
        if conduit.damage and any(_facts(twin) != _facts(conduit) for twin in twins):
            conflicts.append(conduit)
        if reason := _why_left_out(conduit, decision, already_known=bool(twins)):
            left_out[reason] += 1
        elif decision.group:
            inspections.append((conduit, (decision.group.voltage, decision.group.letter)))
    return inspections, left_out, conflicts


def _why_left_out(conduit: Conduit, decision: Decision, already_known: bool) -> str | None:
    if not conduit.damage:
        return "not inspected"
    if already_known or conduit.duplicate_of:
        return "already counted"
    if conduit.outside:
        return "outside the study"
    if not decision.group:
        return "V5, outside the groups"
    # The likelihood is of damage given a pullby, so a sound conduit that had none says nothing.
    if conduit.damage == "no" and conduit.pullby == "no":
        return "undamaged with no pullby"
    return None


def _facts(conduit: Conduit) -> tuple[object, ...]:
    return VOLTAGE_CLASS.get(conduit.voltage or ""), conduit.measures, conduit.damage


@dataclass(frozen=True)
class Found:
    """The inspections beyond the study's own."""

    counted: Sequence[Inspection]  # those that the study has as evidence already
    new: Sequence[Inspection]
    remarks: Sequence[str]  # on what could not count

    @cached_property
    def _tally(self) -> Counter[tuple[GroupKey, str | None]]:
        return Counter((group, conduit.damage) for conduit, group in (*self.counted, *self.new))

    def count(self, group: GroupKey, *results: str) -> int:
        """How many of a group have one of these results, or else any."""
        return sum(self._tally[group, result] for result in results or ("yes", "no"))

    @property
    def damaged(self) -> list[Inspection]:
        return [(conduit, group) for conduit, group in (*self.counted, *self.new) if conduit.damage == "yes"]

    def likelihoods(self, study: Study) -> dict[GroupKey, GroupLikelihood]:
        """Each group's, with all of them counted."""
        updated = dict(study.likelihoods)
        for conduit, group in self.new:
            now = updated[group]
            updated[group] = replace(now, damaged=now.damaged + (conduit.damage == "yes"), inspected=now.inspected + 1)
        return updated


def found_in(result: CheckedFile, study: Study) -> Found:
    """The study's evidence, and the list's own inspections. What cannot count is left out, and named."""
    usable, held, in_doubt = list[tuple[Conduit, Decision]](), list[Conduit](), list[Conduit]()
    for at, conduit in result.as_inspected():
        if result.decisions[at].disposition == "hold":
            held.append(conduit)
        elif conduit.damage == "no" and at in result.alleged:
            in_doubt.append(conduit)
        else:
            usable.append((conduit, result.decisions[at]))
    inspections, left_out, conflicts = sift(usable, study.inspections) if usable else ([], Counter(), [])
    if of_new_cable := sum(bool(each.damage) for each in result.conduits) - len(usable) - len(held) - len(in_doubt):
        left_out["not shown to be of the old cable"] = of_new_cable

    remarks = [f"Inspected conduits left out as {reason}: {count:,}." for reason, count in left_out.items()]
    named = {
        "on hold, though damage was found, so a group may be worse than it seems": _with_damage(held, "yes"),
        "on hold": _with_damage(held, "no"),
        "entered as undamaged, though something else tells of damage": in_doubt,
        "in conflict with Table 5-1 or the other evidence, which stands": conflicts,
    }
    remarks += [f"Left out as {reason}: {_ids(conduits)}." for reason, conduits in named.items() if conduits]
    return Found(study.evidence.inspections if study.evidence else (), inspections, remarks)


def raised_groups(found: Found, study: Study) -> list[GroupKey]:
    """Those that the study accepts, and that would not be accepted with these inspections."""
    if not found.damaged:
        return []
    printed, raised = study.without_evidence, []
    for group, then in found.likelihoods(study).items():
        may_rise = found.count(group, "yes") and printed.group_ruling(group).disposition == "accept"
        if may_rise and printed.group_ruling(group, _at_least(then)).disposition != "accept":
            raised.append(group)
    return raised


def _at_least(likelihood: GroupLikelihood) -> str:
    return "moderate" if likelihood.stuck_low else likelihood.likelihood


def with_own_inspections(register: CheckedFile, study: Study) -> Study:
    """The study once the register's inspections are evidence too."""
    found = found_in(register, study)
    inspections, remarks = found.new, found.remarks
    if other := study.evidence:
        evidence = replace(
            other,
            file=f"{other.file} and {OWN}",
            inspections=[*other.inspections, *inspections],
            remarks=[*other.remarks, *remarks],
        )
    else:
        # It has no hash and records no damage of its own, as its files are the register's.
        evidence = Evidence(OWN, "", inspections, [], remarks)
    return Study(study.pack, study.basis, evidence, study.today)


def _with_damage(conduits: Sequence[Conduit], damage: str) -> list[Conduit]:
    return [each for each in conduits if each.damage == damage]


def _ids(conduits: Sequence[Conduit]) -> str:
    return first_of([conduit.conduit or "a row with no id" for conduit in conduits], _MOST_NAMED)


def own_inspections(result: CheckedFile, found: Found, study: Study, command: str) -> list[Finding]:
    """The warnings about inspections of this list's conduits, be they in the list or in the evidence."""
    return [*_raised_categories(result, found, study, command), *_disagreements(result, study)]


def _disagreements(result: CheckedFile, study: Study) -> Iterator[Finding]:
    """A warning for each conduit that was counted with other values than the list gives it."""
    if not study.evidence:
        return
    counted: dict[str, list[Inspection]] = {}
    for inspected, group in study.evidence.inspections:
        counted.setdefault(id_key(inspected.conduit), []).append((inspected, group))
    for index, listed in enumerate(result.conduits):
        twins = [each for each in counted.get(id_key(listed.conduit), ()) if same_unit(each[0].unit, listed.unit)]
        if listed.duplicate_of or not twins or not all(_differences(each, listed) for each, _ in twins):
            continue
        inspected, group = twins[0]
        details = {"evidence": study.evidence.file, "differences": "; ".join(_differences(inspected, listed))}
        yield finding(
            "evidence-differs", listed.sheet, None, listed.conduit, None, index, group=" ".join(group), **details
        )


def _differences(inspected: Conduit, listed: Conduit) -> list[str]:
    found = []
    for name in ("voltage", "diameter_in", "length_ft", "fill_percent", "damage"):
        there, here = getattr(inspected, name), getattr(listed, name)
        if here is not None and here != there:
            found.append(f"{TITLES[name]} is {_shown(there)} there and {_shown(here)} here")
    return found


def _shown(value: object) -> str:
    return f"{value:.10g}" if isinstance(value, float) else str(value)


def _raised_categories(result: CheckedFile, found: Found, study: Study, command: str) -> Iterator[Finding]:
    """A warning for each group whose category the list's own results would raise."""
    updated = found.likelihoods(study)
    for group in sorted({group for conduit, group in found.new if conduit.damage == "yes"}):
        now, then = study.likelihoods[group], updated[group]
        before, after = study.group_ruling(group).category, study.group_ruling(group, _at_least(then)).category
        if before and after and LIKELIHOODS.index(after) > LIKELIHOODS.index(before):
            accepted = sum(each.conduits for each in result.totals if each[:3] == (*group, "accept"))
            details = {"damaged": f"{then.damaged - now.damaged:,}", "inspected": f"{then.inspected - now.inspected:,}"}
            details |= {"group": now.name, "before": before, "after": after, "command": command}
            details["count"] = f"{accepted:,} conduit{'' if accepted == 1 else 's'}"
            yield finding("own-inspections", None, None, None, now.name, None, **details)
