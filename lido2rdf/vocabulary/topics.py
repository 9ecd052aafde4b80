"""Knows the values of `lido:type` and `lido:label` that change what a class or note is."""

from functools import lru_cache

_TOPICS = {
    "collection": "collection lido01135 300025976 europeana:project sammlung collectie collezione "
    "colección samling kokoelma colecție",
    "language": "language sprache taal langue lingua idioma språk kieli limba",
    "media type": "europeana:type",
    "provenance": "provenance provenienz herkomst provenienza procedencia proveniens provenienssi",
}
_TOPIC_OF_WORD = {word: topic for topic, words in _TOPICS.items() for word in words.split()}


@lru_cache(maxsize=1024)
def topic_of(attribute: str) -> str | None:
    word = attribute.rpartition("/")[2] if "://" in attribute else attribute
    return _TOPIC_OF_WORD.get(word.casefold())
