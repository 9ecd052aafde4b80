"""Reads dates, as museums write them, into bounds. docs/values.md lists the forms."""

from lido2rdf.values.dates.bounds import Bounds, Moment, years_apart
from lido2rdf.values.dates.ranges import read_range
from lido2rdf.values.dates.texts import is_no_date, read_date, read_display

__all__ = [
    "Bounds",
    "Moment",
    "is_no_date",
    "read_date",
    "read_display",
    "read_range",
    "years_apart",
]
