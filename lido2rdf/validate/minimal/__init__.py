"""Checks records against the Minimum Record Recommendation. See docs/minimal.md."""
