"""What cells say of conduits and cables, as the readers hand it over. Nothing here knows of answers."""
