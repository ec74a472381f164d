"""One cable's route, with the standing of each raceway."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ...engine.cables.judging import CableJudgment
from ...engine.cables.model import CableList
from ...engine.cables.raceways import Step
from ...engine.findings import Finding
from ...engine.register.model import Register
from ..provenance import profile_lines
from ..report import Report, Table
from . import listing


class _Passage(NamedTuple):
    """A raceway of the route."""

    raceway: str
    standing: str
    text: str


def _passages(step: Step, judgment: CableJudgment, register: Register) -> Iterator[_Passage]:
    for place in step.conduits:
        conduit, decision = register.conduits[place], register.decisions[place]
        standing = register.judgments[place].standing
        sentences = [f"Unit {conduit.unit}."] if conduit.unit else []
        if decision.group:
            sentences.append(f"Group {decision.group.voltage} {decision.group.letter}.")
        if standing != decision.disposition:
            sentences.append(f"By the rules alone: {decision.disposition}.")
        if standing == "hold":
            sentences += [
                each.message for each in register.findings if each.record == place and each.severity == "error"
            ]
        else:
            sentences.append(decision.reason)
        yield _Passage(conduit.conduit or step.name, standing, " ".join(sentences))
    if step.name in judgment.unknown:
        yield _Passage(step.name, "unknown", "No list has it, and nothing sets it aside.")
    elif step.is_unknown:
        yield _Passage(step.name, "set aside", "No list has it. An answer in the review says that it is harmless.")
    elif not step.conduits:
        yield _Passage(step.name, "set aside", "The profile says that it is not a conduit.")


def _title(found: dict[str, Any]) -> str:
    return f"Cable {found['cable']}" + (f" of unit {found['unit']}" if found["unit"] else "")


def _outcome(found: dict[str, Any], judgment: CableJudgment) -> str:
    causes = [*found["because"]]
    if judgment.standing == "hold":
        causes += [f"the unknown raceway {each}" for each in judgment.unknown]
    causes += judgment.own_causes
    return judgment.standing + (f", because of {', '.join(causes)}" if causes else "")


def _as_read(found: dict[str, Any]) -> str:
    wording = {"system": "system {}", "length_ft": "{:g} ft", "outside_diameter_in": "{:g} in across"}
    wording["pulled_on"] = "pulled on {}"
    given = [words.format(found[name]) for name, words in wording.items() if found[name] is not None]
    if found["length_ft"] is None:
        given.append("no length")
    return f"From {'; '.join(found['sources'])}: {', '.join(given)}."


def _findings_on(judgment: CableJudgment, register: Register) -> list[Finding]:
    files = {each.file for each in judgment.cable.lines}
    names = {each.row.cable for each in judgment.cable.lines}
    unjoined = (each for each in register.findings if each.record is None)
    return [each for each in unjoined if each.file in files and each.subject in names]


def report(
    register: Register,
    cables: CableList,
    judgments: Sequence[CableJudgment],
    run: dict[str, Any],
    warnings: Sequence[str],
) -> Report:
    lines, tables, data, rows = [], [], [], []
    for judgment in judgments:
        [found] = listing.records(listing.columns(cables, [judgment]))
        route = [each for step in judgment.cable.route for each in _passages(step, judgment, register)]
        messages = [f"{each.place}: {each.message}" for each in _findings_on(judgment, register)]
        lines.append(f"{_title(found)}: {_outcome(found, judgment)}")
        tables.append(Table(_title(found), _Passage._fields, route, notes=[_as_read(found), *messages]))
        data.append(found | {"route": [each._asdict() for each in route], "findings": messages})
        rows += [(found["unit"], found["cable"], *each) for each in route]
    is_held = any(each.standing == "hold" for each in judgments)
    lacks_a_file = any(each.refusal for each in register.sources)
    return Report(
        "A cable's route",
        [*lines, *profile_lines(run)],
        tables,
        {"cables": data},
        Table("Route", ("unit", "cable", *_Passage._fields), rows),
        run,
        warnings=warnings,
        exit_code=2 if lacks_a_file else int(is_held),
    )
