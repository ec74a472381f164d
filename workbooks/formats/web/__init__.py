"""Web pages and web archives, which many systems export under the name .xls."""
