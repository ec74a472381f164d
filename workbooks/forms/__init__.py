"""What each kind of list holds."""
