"""Decide conduits by the 1989 Watts Bar cable pullby damage study."""

__version__ = "0.4.0"
