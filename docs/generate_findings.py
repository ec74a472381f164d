"""Writes findings.md from the catalogue in the code: python docs/generate_findings.py"""

import re
from pathlib import Path

from pullby.engine import catalogue

PAGE = Path(__file__).with_name("findings.md")
INTRODUCTION = """# Findings

Every message that pullby can give about a file, by its stable code. Words in *italics* are filled in for your file.
[Checking workbooks](workbooks.md) says how files are read. Where a [profile](profiles.md) could settle a finding, its
message says so too.

<!-- Generated from engine/catalogue/ by docs/generate_findings.py. Do not edit. -->
"""
SECTIONS = {
    "Refusals: nothing in the file is decided (exit code 2)": catalogue.REFUSALS,
    "Errors: the row is held (exit code 1)": catalogue.ERRORS,
    "Doubts: an accepted or exempt conduit is held (exit code 1)": catalogue.DOUBTS,
    "Warnings: the row is still decided (exit code 1 only with `--strict`)": catalogue.WARNINGS,
    "[Cables](cables.md): errors hold a cable or a conduit, and warnings hold nothing": catalogue.CABLES,
    "Notes (severity `info`): what was skipped or assumed": catalogue.NOTES,
}


def page() -> str:
    lines = [INTRODUCTION]
    for title, kinds in SECTIONS.items():
        lines += [f"## {title}", "", "| Code | Meaning | Bars signing | Message |", "|---|---|---|---|"]
        for code, kind in kinds.items():
            message = re.sub(r"\{(\w+)\}", r"*\1*", kind.template.replace("{hint}", ""))
            lines.append(f"| `{code}` | {kind.title} | {'yes' if kind.bears else 'no'} | {message} |")
        lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
