"""Why nothing in a file is decided."""

from .kind import kinds_of

REFUSALS = kinds_of(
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
        "file-is-frame": (
            "Web page whose sheets are in other files",
            "The file is only the frame of a web page. Its sheets are in the folder '{folder}', a file for each, such "
            "as sheet001.htm. Check those files, or open this one in Excel and save it as .xlsx.",
        ),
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
            "heading.{hint}{advice}",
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
