"""Advice on what to inspect next. None of it changes a decision."""
