"""Reads LIDO XML into the typed model. Nothing here knows RDF."""
