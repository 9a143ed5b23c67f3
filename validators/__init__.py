"""From typed tables to findings."""
