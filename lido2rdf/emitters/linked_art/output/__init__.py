"""Turns what the mapping has gathered into JSON records, and those into RDF."""
