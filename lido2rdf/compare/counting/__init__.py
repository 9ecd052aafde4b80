"""Counts the values, statements and resources of all records."""
