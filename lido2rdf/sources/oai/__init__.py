"""Keeps a folder in step with an OAI-PMH endpoint."""

from lido2rdf.sources.oai.harvest import Harvested, harvest

__all__ = ["Harvested", "harvest"]
