"""Warns where two statements of one record cannot both be true."""

from lido2rdf.diagnostics import Kind

CONTRADICTION = Kind("warning", "contradiction")
"""Its message gives both values and what was written. A merely vague record gets none."""
