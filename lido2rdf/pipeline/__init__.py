"""Sends batches of records to converters, and merges their results in input order."""
