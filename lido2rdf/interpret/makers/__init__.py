"""Decides what an actor did in an event, and whether the record believes it."""

from lido2rdf.interpret.makers.attributions import complete_participation, complete_resource
from lido2rdf.interpret.makers.kinds_of_work import weigh_makers
from lido2rdf.interpret.makers.presence import in_event

__all__ = ["complete_participation", "complete_resource", "in_event", "weigh_makers"]
