"""Publishes LIDO or RDF as Linked Data. docs/serve.md lists the routes."""
