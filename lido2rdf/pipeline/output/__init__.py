"""Writes files, zips and folders so that they appear whole or not at all."""
