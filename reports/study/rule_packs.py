"""A rule pack shown in the study's arrangement, and two packs compared."""

from itertools import groupby
from typing import Any

from ...engine.analysis.differences import RowChange, pack_changes, region_changes
from ...engine.study import Study
from ...rules.errors import UserError
from ...rules.model import RulePack, SortingRule
from .. import provenance
from ..report import Report, Table, counted


def _as_in_report(rules: list[SortingRule]) -> Table:
    """A diameter is given only where it changes."""
    rows = [
        (
            rule.id,
            rule.sizes if above is None or above.sizes != rule.sizes else "",
            rule.fill.label,
            "All" if rule.length.label == "0+" else rule.length.label,
        )
        for above, rule in zip([None, *rules], rules, strict=False)
    ]
    notes = [f"Row {rule.row} is corrected by an erratum. {rule.erratum}" for rule in rules if rule.erratum]
    title = f"Table {rules[0].table}. Voltage level {rules[0].voltage}, group {rules[0].group}"
    return Table(title, ("rule", "diameter_in", "fill_percent", "length_ft"), rows, notes=notes)


def show(pack: RulePack, table: str | None) -> Report:
    rules = [rule for rule in pack.sorting if table in (None, rule.table)]
    if not rules:
        raise UserError(f"The pack has no Table {table}. It has {pack.sorting[0].table} to {pack.sorting[-1].table}.")
    sorting = [
        {
            **{name: getattr(rule, name) for name in ("id", "table", "row", "voltage", "group")},
            "diameters_in": rule.sizes,
            "fill_percent": rule.fill.label,
            "length_ft": rule.length.label,
            "erratum": rule.erratum or None,
        }
        for rule in rules
    ]
    groups = [
        {
            "voltage": group.voltage,
            "group": group.letter,
            "swbp": f"{group.swbp_min:g}-{group.swbp_max:g}".replace("-inf", "+"),
            "within_limit": group.within_limit,
        }
        for group in pack.groups.values()
    ]
    policy = [
        {
            "id": rule.id,
            "when": rule.conditions,
            "sets": rule.sets,
            "to": rule.to,
            "source": rule.source,
            "reason": rule.reason,
        }
        for rule in pack.policy
    ]
    tables = [
        _as_in_report(list(run)) for _, run in groupby(rules, lambda rule: (rule.table, rule.voltage, rule.group))
    ]
    if table is None:
        worded = [
            (f"{r['id']}:", f"If {r['when']}: {r['sets']} {r['to']}. {r['reason']} ({r['source']})") for r in policy
        ]
        tables = [Table.of("Table 3-2. Groups", groups), *tables, Table("Policy", ("rule", "text"), worded)]
    data = {"groups": groups, "rules": sorting, "policy": policy}
    return Report(
        f"Rule pack '{pack.name}'", [pack.scope], tables, data, Table.of("Rules", sorting), provenance.of_pack(pack)
    )


def _in_brief(region: dict[str, Any]) -> dict[str, Any]:
    brief = {name: region[name] for name in ("voltage", "diameters_in", "fill", "length")}
    for when in ("before", "after"):
        brief[when] = f"{region[f'group_{when}'] or 'no group'}, {region[f'disposition_{when}']}"
    return brief


def diff(before: Study, after: Study) -> Report:
    rules, regions = pack_changes(before, after), region_changes(before, after)
    newly = sum(each["disposition_after"] == "accept" != each["disposition_before"] for each in regions)
    line = f"Differences: {counted(len(rules), 'rule')} and {counted(len(regions), 'region')} ({newly} newly accepted)."
    changed = Table("Rules that differ", RowChange._fields, rules)
    fields = (*RowChange._fields, *(regions[0] if regions else ()))
    records = [each._asdict() for each in rules] + [{"change": "region", **each} for each in regions]
    brief = list(map(_in_brief, regions))
    return Report(
        "Rule packs compared",
        [line if rules or regions else "The packs are the same."],
        [changed, Table.of("Regions that change", brief, "For a conduit with a pullby and no known damage.")],
        {"rules": [each._asdict() for each in rules], "regions": regions},
        Table("Differences", fields, [[record.get(name) for name in fields] for record in records]),
        provenance.of_pack(before.pack, compared_with=after.pack.name, compared_with_sha256=after.pack.sha256),
    )
