"""Everything that pullby can say about a file. Codes are stable; docs/findings.md is generated from here."""

from typing import NamedTuple

PROFILE_ADVICE = " If the file may not be edited, say what it means in a profile: pullby profile FILE profile.xlsx"
ADD_TO_PROFILE = " If the file may not be edited, add what it means to the profile."


class Kind(NamedTuple):
    severity: str
    title: str
    template: str


def _kinds(severity: str, kinds: dict[str, tuple[str, str]]) -> dict[str, Kind]:
    return {code: Kind(severity, *words) for code, words in kinds.items()}


REFUSALS = _kinds(
    "error",
    {
        "file-unreadable": ("File cannot be opened", "The file cannot be opened: {cause}. Check its name and access."),
        "file-in-use": (
            "File is in use",
            "The file is in use by another program, such as Excel, OneDrive or a copy. Any earlier results are kept, "
            "and may be out of date. Close it and try again.",
        ),
        "file-empty": ("File is empty", "The file is empty. Save or copy it again."),
        "file-damaged": (
            "File is cut short or damaged",
            "The file is cut short or damaged: {cause}. Copy it again, or open it in Excel and save it as .xlsx.",
        ),
        "file-protected": (
            "File is password-protected",
            "The file is password-protected. Save a copy with no password.",
        ),
        "file-format": ("Not a workbook", "The file is {what}, which pullby cannot read. Save the table as .xlsx."),
        "file-is-results": (
            "File is pullby's own results",
            "This file is a result that pullby wrote, and no list. Check the file that it was made from, and enter "
            "any changes there.",
        ),
        "file-too-large": ("File is past a limit", "The file is too large: {cause}. Split it or remove the excess."),
        "sheet-not-found": ("No such sheet", "There is no sheet named '{name}'. The sheets are: {sheets}."),
        "column-missing": (
            "Required column missing",
            "{where} no column for {missing}. The headings found are: {found}. Add the column or mend its "
            "heading.{advice}",
        ),
        "column-doubled": (
            "Column given twice",
            "{where} more than one column for {title}: {columns}. Delete or rename all but one.{advice}",
        ),
        "no-rows": ("Headings but no rows", "The file has a header only, with no rows below the headings. Add them."),
        "internal-error": (
            "Fault in pullby",
            "pullby itself failed on this file ({cause}). Nothing was decided. Please report this, with the file.",
        ),
    },
)

ERRORS = _kinds(
    "error",
    {
        "value-missing": ("Required value missing", "{heading} is empty. Enter {expects}."),
        "value-unreadable": (
            "Value cannot be read",
            "{heading} is '{value}', which cannot be read. Enter {expects}.{advice}",
        ),
        "value-date": (
            "Date in place of a value",
            "{heading} holds the date {value}.{guess} Format the cell as Number or Text and enter {expects}.",
        ),
        "value-boolean": ("TRUE or FALSE in place of a value", "{heading} is {value}, a boolean. Enter {expects}."),
        "value-error": ("Excel error value", "{heading} shows the error {value}. Mend the formula or enter {expects}."),
        "formula-no-result": (
            "Formula with no stored result",
            "{heading} is a formula with {stored}. Open the file in Excel, recalculate and save, or enter {expects}.",
        ),
        "number-ambiguous": (
            "Number could mean two things",
            "{heading} is '{value}', which could be {one} or {other}. Enter it with no thousands separator, "
            "and with two or four decimals if it has any.",
        ),
        "unit-unclear": (
            "Unit of length unclear",
            "{heading} is '{value}', but {cause}. Put the unit in the heading of the lengths, as in 'Length "
            "(m)'.{advice}",
        ),
        "merge-conflict": (
            "Merged cell hides another value",
            "{heading} is merged with a cell above but still holds '{value}'. Unmerge it and enter {expects}.",
        ),
        "voltage-invalid": (
            "Voltage level not 1 to 5",
            "{heading} is '{value}', not a level. Enter {expects}.{advice}",
        ),
        "not-positive": ("Value not above 0", "{heading} is {value}, but must be above 0. Enter {expects}."),
        "out-of-range": ("Value out of range", "{heading} is '{value}', which is out of range. Enter {expects}."),
        "fill-over-100": ("Fill over 100%", "{heading} is {value}, which is over 100%. Enter {expects}."),
        "fill-ambiguous": (
            "Fill could be a fraction",
            "{heading} is {value}, which could mean {small}% or {large}%. "
            "Type it with a percent sign, or format the cell as Percentage if {large}% is meant.",
        ),
        "diameter-not-covered": (
            "Diameter not in the tables",
            "The tables do not cover a diameter of {size} in. {neighbours}"
            "Mend the size if it is mistyped; if it is right, this conduit needs an engineering decision.",
        ),
        "duplicate-conflict": (
            "Same conduit, different values",
            "This conduit also stands at {other}, and {difference}. Keep the right row and delete the other.{advice}",
        ),
        "part-unusable": (
            "Another part is held",
            "This conduit has another part at {other}, which {cause}. Mend that, as the parts are decided together.",
        ),
        "row-fields": (
            "Row has the wrong number of fields",
            "Row {row} has {fields} fields but the headings have {expected}, so its values may be shifted or cut "
            "short. Look for a stray or missing separator, such as the comma in 1,040.",
        ),
        "table-unusable": ("Row under unusable headings", "{cause}"),
        "row-no-headings": (
            "Row with no headings above it",
            "This row looks like part of the list but has no headings above it. Move it or add the headings.",
        ),
        "rule-gap": ("No sorting rule fits", "No sorting rule covers this conduit. Have the rule pack audited."),
        "rule-overlap": (
            "Several sorting rules fit",
            "Sorting rules {rules} each cover this conduit, and exactly one must. Have the rule pack audited.",
        ),
        "policy-unsettled": (
            "Policy gives no single answer",
            "The policy gives no single disposition (rules that fired: {rules}). Have the rule pack audited.",
        ),
        "evidence-beyond-prior": (
            "More damage than the prior allows",
            "The inspections of group {rules} show more damage than its prior allows for at all, so its low "
            "likelihood cannot be trusted. Use the printed basis, or have the prior reviewed.",
        ),
        "value-conflict": ("Values that do not go together", "{cause}"),
        "policy-hold": ("Held by the policy", "The rule pack's policy holds this conduit, by rule {rules}"),
        "as-built-over-limit": (
            "Over the sidewall limit as built",
            "{heading} is harsher than the screening assumed. Equation 3.1 gives {swbp} lb/ft{how}, over TVA's limit "
            "of {limit}. Check the value, or give the Route. If it is right, this conduit needs an engineering "
            "decision.",
        ),
        "as-built-unreadable": (
            "As-built value cannot be read",
            "{heading} is '{value}', and could put this accepted conduit over the sidewall limit. Enter {expects}.",
        ),
        "sources-conflict": (
            "Sources give different decisions",
            "This conduit is {readings}. Find out which is right, and mend the other or move its file to a folder "
            "named superseded.",
        ),
        "id-unmatched": (
            "Id matches no conduit",
            "No list has conduit '{value}'{unit}, so this row was not used.{near} Mend the id, or add its list.",
        ),
        "unit-needed": (
            "Id stands in several units",
            "Conduit '{value}' stands in units {units}, and this row does not say which. Enter its Unit.",
        ),
        "decision-incomplete": (
            "Acceptance lacks its backing",
            "To accept a conduit over the rules, {missing} must be filled in. Until then it stays to be replaced.",
        ),
        "held-in-original": (
            "Held in the original file",
            "This is a marked-up copy, and its original said: {cause} Once that is settled, delete this cell's note.",
        ),
        "conduit-not-read": (
            "Conduit outside the list",
            "{cause}, so this file does not decide it. Give it a row under the list's headings, or mend its id. If "
            "this is another sheet that does not belong to the list, check with --sheet.",
        ),
    },
)

DOUBTS = _kinds(
    "error",
    {
        code: (title, f"{{says}}, {{against}}. {{outcome}} {mend}{{advice}}")
        for code, (title, mend) in {
            "damage-elsewhere": (
                "Damage recorded elsewhere",
                "If the cable is damaged, enter Yes under Pullby Damage. If not, reword or remove the other entry.",
            ),
            "rival-value": ("Another value in the file", "Keep the right value, and mend or remove the other."),
            "value-withdrawn": (
                "Value struck out, hidden or stale",
                "Enter the right value so that it shows plainly, or delete the row if the conduit is withdrawn.",
            ),
            "unit-doubtful": (
                "Another unit stated",
                "Put the right unit in the heading of the lengths, as in 'Length (m)', and mend what says otherwise.",
            ),
            "value-implausible": ("Value may mean something else", "Check it, and enter it as its heading asks."),
            "conduit-in-parts": (
                "Rows may be parts or cables",
                "Give the whole conduit one row, or give each segment between pull points an id of its own.",
            ),
            "id-rounded": (
                "Id rounded by Excel",
                "Export the list again, and keep the ids as text: do not open and save a CSV file in Excel.",
            ),
        }.items()
    },
)

WARNINGS = _kinds(
    "warning",
    {
        "group-differs": (
            "Recorded group differs",
            "The recorded group is {value}, but {computed}. The recorded group is not used. Check it and the inputs.",
        ),
        "duplicate-row": (
            "Exact duplicate",
            "This row repeats {other} and is counted once in the totals. Delete one of the two.",
        ),
        "route-needed": (
            "Over the limit if the bends are bunched",
            "With its bends at the pulling end, Equation 3.1 gives {bunched} lb/ft, over TVA's limit of {limit}. With "
            "them spread evenly it gives {swbp}. Enter its Route, such as '25 ft, 90 deg, 25 ft', to settle which.",
        ),
        "route-differs": (
            "Route does not add up",
            "The route adds up to {total} ft, but the length is {length} ft. Check both.",
        ),
        "own-inspections": (
            "Own inspections would raise a category",
            "{damaged} of the {inspected} inspected conduits of group {group} are damaged. That would raise it from "
            "{before} to {after}, and {count} now accepted would no longer be. To use these results, run: {command}",
        ),
        "tables-not-derived": (
            "Sorting tables do not follow from the pack",
            "In {count} regions the rule pack's sorting tables do not give the group that its own constants do, and "
            "in {milder} of them they are milder. To bring them in line, run: pullby rules derive NEW --rules {folder}",
        ),
        "sources-differ": (
            "Sources differ, with the same decision",
            "{readings}. Each gives {disposition}, which stands. The register shows the harsher values.",
        ),
        "ids-alike": (
            "Ids differ only in punctuation",
            "'{value}' and '{other}' are listed as two conduits. If they are one, spell them alike.",
        ),
        "units-alike": (
            "Units may be one",
            "This id stands under the units '{value}' and '{other}', and is counted twice. If they are one, spell them "
            "alike, or say so in a profile.",
        ),
        "decision-lapsed": (
            "Acceptance has lapsed",
            "This acceptance was made for group {made_for}, but the conduit is now in {group}. It stays to be replaced "
            "until it is approved for that group.",
        ),
        "replacement-not-counted": (
            "Replacement not counted",
            "This replacement is not counted, because {cause}. If all the work is done, mend that.",
        ),
        "decision-overruled": ("Acceptance does not apply", "This acceptance does not stand, because {cause}."),
        "hold-settled": (
            "Held conduit settled by replacing",
            "{cause} The rules hold this conduit, but it is {standing} all the same.",
        ),
        "rows-counted-once": (
            "Same conduit, other details",
            "This row has the id and values of {other}, and is counted once in the totals. If the two are parts of "
            "one conduit, the totals leave out this part's length.",
        ),
        "id-doubtful": (
            "Id may be rounded",
            "{heading} is {value}, a long id that Excel has rounded, so it may not find the conduit. Export the list "
            "again with its ids as text.",
        ),
        "profile-hides-damage": (
            "Profile hides what looks like damage",
            "The profile {how}, but that looks like damage{where}. Check that the profile is right.",
        ),
        "remark-unplaced": (
            "Damage mentioned with no conduit",
            "'{value}' speaks of damage but names no conduit. Enter Yes under Pullby Damage for each that it means.",
        ),
        "damage-without-pullby": (
            "Damage but no pullby",
            "Pullby damage is recorded for a conduit that is said to have had no pullby. Check both cells.",
        ),
        "damage-in-evidence": (
            "Damage recorded in the evidence",
            "The evidence file records damage in this conduit, so it is decided as damaged. Enter Yes as its damage.",
        ),
        "swbp-over-limit": (
            "Accepted, but over the sidewall limit",
            "The tables accept this conduit, but at its own length and fill Equation 3.1 gives {swbp} lb/ft, over "
            "TVA's limit of {limit}. The disposition stays the report's. Have an engineer review it.",
        ),
        "value-ignored": ("Optional value ignored", "{heading} is '{value}' and was ignored. Enter {expects}."),
        "column-ambiguous": (
            "Ambiguous column ignored",
            "Column {column}, '{value}', could mean more than one thing and was ignored. {mend}",
        ),
        "column-no-heading": (
            "Values with no heading",
            "Column {column} has values but no heading, and was not used. Give it one, or look for a shifted row.",
        ),
        "rows-short": (
            "Rows with fields left off",
            "{rows}: fewer fields than headings. The last columns were taken as empty. Check that this is right.",
        ),
        "rows-missing": (
            "Fewer rows than the file says",
            "The file says '{value}', but only {count} were found. It may be cut short, or one page of several. "
            "Export it again.",
        ),
        "profile-contradicts": ("Profile changes a plain meaning", "The profile {how}. Check that it is right."),
        "rows-not-listed": (
            "Rows with remarks only",
            "{rows}: skipped, as they hold remarks only. Check that nothing meant for the list stands there.",
        ),
        "sheet-not-checked": (
            "Sheet with a table not checked",
            "This sheet holds a table without the required headings and was skipped. If it belongs to the list, "
            "give it these headings: {required}.",
        ),
        "encoding-unknown": (
            "Letters may be garbled",
            "The text is neither Unicode nor, it seems, Western Windows text, so ids and remarks may be garbled. "
            "Save the file as .xlsx or as CSV UTF-8.",
        ),
        "formats-lost": (
            "Number formats unreadable",
            "This sheet's number formats are broken, so percent and date formats cannot be seen. "
            "Open the file in Excel and save it again.",
        ),
        "no-estimate": ("Source gives no estimate", "{cause} No number is given. It needs an analyst's judgment."),
        "source-corrected": ("Printed value corrected", "{cause}"),
        "source-doubtful": ("Doubtful printed value used", "{cause}"),
        "dependence-doubtful": ("Dependence needs a look", "{cause}"),
        "erratum-unused": (
            "Erratum not applied",
            "The rule pack's erratum for {rule} was not applied: no such rule reads as it quotes. Mend errata.csv.",
        ),
    },
)

NOTES = _kinds(
    "info",
    {
        "rows-skipped": ("Rows skipped", "{rows}: skipped as {what}."),
        "sheet-skipped": ("Sheet skipped", "This sheet was skipped: {why}."),
        "rows-hidden": ("Hidden rows read", "{count} hidden rows were read like the others: {rows}."),
        "sheet-hidden": ("Hidden sheet read", "This sheet is hidden and was read like the others."),
        "cells-merged": ("Merged cell applied", "The merged cell {range} was applied to each of its {count} rows."),
        "form-empty": ("Form not filled in yet", "This form has headings and no rows yet, and was left out."),
        "folder-superseded": ("Superseded folder left out", "This folder was left out, with its {count}."),
        "rows-set-aside": (
            "Rows set aside",
            "Set aside as not conduits, by the profile: {count} with '{value}' under '{heading}'.",
        ),
        "fallback-used": ("Fallback column used", "'{first}' is empty, so {value} was taken from '{heading}'."),
        "rows-joined": ("Rows of one conduit joined", "The {count} rows of this id are its {what}."),
        "unit-filled-down": (
            "Unit applied to its block",
            "The unit stands only on the first row of each block, and was applied to the {count} rows below.",
        ),
        "doubts-weighed": (
            "Other readings change nothing",
            "Conduits with another reading in the file that would change no decision: {count}. The first: {says}.",
        ),
        "length-converted": ("Column converted", "Column {column}, '{value}', was converted from {unit}."),
        "encoding-assumed": (
            "Code page assumed",
            "The text is not Unicode and was read as Windows-1252. If letters look wrong, save it as CSV UTF-8.",
        ),
    },
)

CATALOGUE = REFUSALS | ERRORS | DOUBTS | WARNINGS | NOTES
SEVERITIES = ("error", "warning", "info")
