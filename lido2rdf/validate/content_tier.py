"""Forecasts Europeana's content tier, 0 to 4: the best that the record's media can still reach."""

from collections.abc import Mapping
from typing import NamedTuple

from lido2rdf.emitters.europeana.display import DeliveredLink, Display
from lido2rdf.lido.media import NO_PICTURES
from lido2rdf.validate.links.answers import UNASKED, Answer, wrong_type

BEST = 4

_TIERS_BY_PIXELS = ((950_000, 4), (420_000, 2), (100_000, 1), (0, 0))
_OPEN = ("zero", "mark", "by", "by-sa")
_RESTRICTED = ("by-", "InC-EDU", "NoC-NC", "NoC-OKLR")


class Limit(NamedTuple):
    """What holds a tier down."""

    cause: str
    change: str
    remedy: str


LIMITS = {
    "no-file": Limit(
        "it has no file or player of its media type",
        "a file or player of the record's media type",
        "Give its web address in linkResource, or use --media-url if the record has file names.",
    ),
    "dead-link": Limit(
        "the link to its file is dead",
        "mending dead links",
        "Give an address in linkResource that answers without a login.",
    ),
    "wrong-type": Limit(
        "its link leads to something else than the record says",
        "linking to the file itself",
        "In linkResource, give the address of the file, and not that of a page that shows it.",
    ),
    "small-image": Limit(
        "its largest image is too small",
        "a larger image",
        "Tier 1 needs 100,000 pixels, tier 2 needs 420,000 and tier 4 needs 950,000.",
    ),
    "licence": Limit(
        "its licence allows no more",
        "a freer licence, where the museum may grant one,",
        "Tier 3 needs a Creative Commons licence, InC-EDU, NoC-NC or NoC-OKLR. Tier 4 needs the "
        "Public Domain Mark, CC0, CC BY or CC BY-SA.",
    ),
}


class Forecast(NamedTuple):
    tier: int
    limit: str | None = None
    """The key in LIMITS, below the best tier."""


def forecast(display: Display, answers: Mapping[str, Answer]) -> Forecast:
    """What is not known of a file counts in its favour."""
    links = [(link, answers.get(link.url, UNASKED)) for link in display.links]
    has_page = any(link.role == "page" and not answer.is_dead for link, answer in links)
    files = [(link, answer) for link, answer in links if link.role in ("shown", "view")]
    if not files:
        return Forecast(int(has_page and display.media_type != "IMAGE"), "no-file")
    least = int(has_page and display.media_type not in ("IMAGE", "3D"))
    forecasts = []
    for link, answer in files:
        own, ceiling = _of_file(display.media_type, link, answer), ceiling_of(link.licence)
        own = own._replace(tier=max(own.tier, least))
        forecasts.append(Forecast(ceiling, "licence") if ceiling < own.tier else own)
    return max(forecasts, key=lambda each: (each.tier, each.limit != "no-file"))


def ceiling_of(licence: str) -> int:
    name = licence.split("/")[4]
    return BEST if name in _OPEN else 3 if name.startswith(_RESTRICTED) else 2


def _of_file(media_type: str, link: DeliveredLink, answer: Answer) -> Forecast:
    """Before its licence is weighed."""
    if not (answer.media_type and _counts(media_type, answer.media_type, answer.mime)):
        plays = link.is_player and media_type in NO_PICTURES
        if not (plays or _counts(media_type, link.media_type, link.mime)):
            return Forecast(0, "no-file")
        if answer.is_dead:
            return Forecast(0, "dead-link")
        if wrong_type(link, answer, media_type):
            return Forecast(0, "wrong-type")
        if answer.media_type and media_type not in (link.media_type, "3D") and not plays:
            return Forecast(0, "no-file")
    if not answer.size:
        return Forecast(BEST)
    pixels = answer.size[0] * answer.size[1]
    tier = next(tier for least, tier in _TIERS_BY_PIXELS if pixels >= least)
    return Forecast(tier, "small-image" if tier < BEST else None)


def _counts(record_type: str, file_type: str | None, mime: str | None) -> bool:
    """Whether such a file can give such a record a tier."""
    is_pdf = mime == "application/pdf"
    if record_type == "3D":  # Europeana does not look inside, so even a viewer's page counts.
        return file_type != "IMAGE" and not is_pdf
    if record_type == "TEXT":
        return file_type == "IMAGE" or is_pdf or (not mime and file_type in (None, "TEXT"))
    return file_type == record_type or not (file_type or mime)
