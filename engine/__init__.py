"""Pure computation, with no file or terminal access."""
