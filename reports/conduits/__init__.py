"""What the commands that read conduit lists show."""
