"""Decides what kind of event each is, and then what it is to the work."""

from lido2rdf.interpret.events.history import weigh_history
from lido2rdf.interpret.events.kinds import complete_event, complete_related_event

__all__ = ["complete_event", "complete_related_event", "weigh_history"]
