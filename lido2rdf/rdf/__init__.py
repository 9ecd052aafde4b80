"""Light RDF terms and streaming writers. Nothing here knows LIDO."""
