"""From LIDO XML to the typed model. Nothing here knows RDF."""
