"""Asks the web for the links of a delivery. Only --check-links runs this."""
