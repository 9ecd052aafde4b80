"""Tells what a media link leads to: a file of some format, an IIIF service or a player."""

from lido2rdf.vocabulary.media.formats import media_format, media_type_of

__all__ = ["media_format", "media_type_of"]
