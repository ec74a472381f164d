class UserError(Exception):
    """A fault in a user's file or call. Shown as a message with exit code 2, never as a traceback."""
