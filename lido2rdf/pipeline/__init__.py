"""Batches of records to converters, and their results merged in input order."""
