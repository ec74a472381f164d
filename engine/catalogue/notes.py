"""What was skipped or assumed."""

from .kind import kinds_of

NOTES = kinds_of(
    "info",
    {
        "rows-skipped": ("Rows skipped", "{rows}: skipped as {what}."),
        "sheet-skipped": ("Sheet skipped", "This sheet was skipped: {why}."),
        "rows-hidden": ("Hidden rows read", "{count} hidden rows were read like the others: {rows}."),
        "sheet-hidden": ("Hidden sheet read", "This sheet is hidden and was read like the others."),
        "cells-merged": ("Merged cell applied", "The merged cell {range} was applied to each of its {count} rows."),
        "form-empty": ("Form not filled in yet", "This form has headings and no rows yet, and was left out."),
        "folder-superseded": ("Superseded folder left out", "This folder was left out, with its {count}."),
        "file-passed-over": ("File or folder passed over", "This was passed over, as it is {reason}."),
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
        "differences-weighed": (
            "Sources differ, with the same decision",
            "Conduits whose sources differ in values that change no decision: {count}. The register shows the harsher "
            "values. The first is {first}.",
        ),
        "answer-lapsed": (
            "Answer has lapsed",
            "Question {question} is no longer asked of this. So the answer {value}, by {signed}, has lapsed.",
        ),
        "file-set-aside": ("File set aside in the review", "This file was left out, after its review by {signed}."),
        "settled-by-answer": ("Settled in the review", "{cause} That was settled by {signed}."),
        "profile-sheet": ("Profile among the files", "This is a profile, and no list. {use}"),
        "length-converted": ("Column converted", "Column {column}, '{value}', was converted from {unit}."),
        "encoding-assumed": (
            "Code page assumed",
            "The text is not Unicode and was read as Windows-1252. If letters look wrong, save it as CSV UTF-8.",
        ),
    },
)
