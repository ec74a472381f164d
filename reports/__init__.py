"""Results out: terminal, JSON, CSV, workbook and web page."""
