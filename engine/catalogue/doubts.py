"""Why an accepted or exempt conduit is held against what else is said of it."""

from .kind import kinds_of

DOUBTS = kinds_of(
    "error",
    {
        code: (title, f"{{says}}, {{against}}. {{outcome}} {mend}{{advice}}")
        for code, (title, mend) in {
            "damage-elsewhere": (
                "Damage recorded elsewhere",
                "If the cable is damaged, enter Yes under Pullby Damage.",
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
