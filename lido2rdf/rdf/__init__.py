"""Makes RDF terms and writes them as a stream. Nothing here knows LIDO."""
