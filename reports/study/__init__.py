"""What the commands about the rules themselves show."""
