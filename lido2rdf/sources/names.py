"""Gives a record LIDO's own namespace."""

from lxml import etree

LIDO = "http://www.lido-schema.org"


def normalised(element: etree._Element) -> etree._Element:
    for each in element.iter("*"):
        if not each.tag.startswith("{"):
            each.tag = f"{{{LIDO}}}{each.tag}"
    return element
