"""Traces each value of a record, and judges it kept, flattened or lost."""
