"""Spurious operation of circuits, and human error in tasks."""
