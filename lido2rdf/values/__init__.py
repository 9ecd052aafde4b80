"""Reads dates, geometry and measurements, each from its text alone."""
