"""The forms that a report can take: terminal, workbook, page and files."""
