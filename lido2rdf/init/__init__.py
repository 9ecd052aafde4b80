"""Reads an export, and drafts the settings that it needs. See docs/init.md."""

from lido2rdf.init.draft import draft, holdings, next_steps
from lido2rdf.init.survey import Survey, survey_of

__all__ = ["Survey", "draft", "holdings", "next_steps", "survey_of"]
