"""Cells to tables to typed, validated records, for any form."""
