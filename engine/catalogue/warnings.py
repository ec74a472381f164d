"""What needs a look, though the row is decided."""

from .kind import kinds_of

# Each of these could mean that a conduit stays which should not. Any other warning leaves its conduit harsher, or has
# been weighed as a doubt, or is about cells that the review asks about anyway, or is about no conduit at all.
_BEARING = (
    *("group-differs", "route-needed", "route-differs", "swbp-over-limit", "sources-differ", "decision-lapsed"),
    *("own-inspections", "evidence-differs", "tables-not-derived", "erratum-unused"),
    *("harsh-answer-lapsed", "record-unusable", "id-doubtful", "remark-unplaced"),
    *("profile-hides-damage", "profile-contradicts", "profile-invents-value", "length-placeholder"),
    *("rows-short", "rows-missing", "encoding-unknown", "formats-lost"),
)

WARNINGS = kinds_of(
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
            "{before} to {after}, and {count} now accepted would no longer be. To use these results, {command}",
        ),
        "tables-not-derived": (
            "Sorting tables do not follow from the pack",
            "In {count} regions the rule pack's sorting tables do not give the group that its own constants do, and "
            "in {milder} of them they are milder. To bring them in line, derive a new pack from it. "
            "'pullby rules derive --help' says how.",
        ),
        "sources-differ": (
            "Sources differ for a conduit that an engineer accepted",
            "{readings}. Each gives {disposition}, which stands. The register shows the harsher values.",
        ),
        "ids-alike": (
            "Ids differ only in punctuation or zeros",
            "'{value}' and '{other}' are listed as two conduits. If they are one, spell them alike.",
        ),
        "id-respelled": (
            "Id read as another spelling of a number",
            "'{value}' was taken for conduit '{other}', as a spreadsheet makes the same number of both. If they are "
            "two conduits, put both in one list.",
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
        "harsh-answer-lapsed": (
            "Harsh answer has lapsed",
            "Question {question} is no longer asked, as what it was about has changed or gone. So the answer {value}, "
            "by {signed}, no longer counts. If it still holds, record it in an inspection sheet.",
        ),
        "hold-settled": (
            "Held conduit settled by replacing",
            "{cause} That need not be mended, as this conduit is {standing} all the same.",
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
        "evidence-differs": (
            "Evidence disagrees with the list",
            "The evidence in {evidence} disagrees with this list: {differences}. Its inspection was counted in group "
            "{group}, by its own values. Find out which is right, and mend the other.",
        ),
        "damage-in-evidence": (
            "Damage recorded in the evidence",
            "The evidence file records damage in this conduit, so it is decided as damaged. Enter Yes as its damage.",
        ),
        "swbp-over-limit": (
            "Accepted, but over the sidewall limit",
            "The tables accept this conduit, but at its own length and fill Equation 3.1 gives {swbp} lb/ft, over "
            "TVA's limit of {limit}. The disposition stays the study's. Have an engineer review it.",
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
        "profile-invents-value": (
            "Profile makes a number of a word",
            "The profile takes '{value}' under '{heading}' for {means}, which nobody may have measured. If the value "
            "is not known, let that line mean empty.",
        ),
        "length-placeholder": (
            "Length may be a placeholder",
            "Many rows have {value} under '{heading}', which may stand for a length that is not known. If so, add "
            "this line to the profile, under Heading, Value and Means: {line}",
        ),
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
        "record-unusable": (
            "Record cannot be used",
            "This record is damaged or has been altered, so the list was not compared with it. Put a sound copy in "
            "its place. 'pullby verify' says what is wrong.",
        ),
    },
    _BEARING,
)
