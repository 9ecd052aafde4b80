"""Finds and opens the input files: folders, archives and encodings."""
