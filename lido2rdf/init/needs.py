"""Explains each setting that the export needs, with its own examples and counts."""

import re
from collections import Counter
from collections.abc import Callable

from lido2rdf.diagnostics import counted
from lido2rdf.init.observations import Fact
from lido2rdf.init.survey import Survey
from lido2rdf.init.toml_lines import example, prose, setting

_HOST = re.compile(r"(?:[a-z0-9-]{1,63}\.){1,6}[a-z]{2,20}")
_NO_HOST = "museum.example"
_LONGEST_NAME = 200
_NAMESAKES_DIFFER = {
    "separate": "their years of life, their kind or the place around them",
    "by-identifier": "your own number for them, or their position",
}


def base(survey: Survey, given: str | None) -> list[str]:
    lines = prose(
        f"The start of the URIs that are made for {_all(survey)}.",
        "Take an address that you control, and never change it once you have published.",
        "" if given else "Without it, they begin with http://example.org/.",
    )
    host = _host(survey, Fact.WEBSITE, Fact.PAGE).removeprefix("www.")
    return [*lines, setting("base", given or f"https://data.{host}/", active=bool(given))]


def provider(survey: Survey, given: str | None) -> list[str]:
    lines = prose(
        "Who hands the data to Europeana: your aggregator, or else the museum itself.",
        "" if given else f"A delivery needs it for {_all(survey)}.",
    )
    museum = survey.commonest(Fact.MUSEUM)[:_LONGEST_NAME]
    return [*lines, setting("provider", given or museum, active=bool(given))]


def _data_provider(survey: Survey) -> list[str]:
    if not survey.count(Fact.NO_MUSEUM):
        return []
    lines = prose(
        f"No museum is named in {_some(survey, Fact.NO_MUSEUM)}{_such_as(survey, Fact.NO_MUSEUM)}.",
        "Europeana needs one. This name then stands for the museum in every record.",
    )
    museums = list(survey.facts[Fact.MUSEUM])
    return [
        *lines,
        setting("data_provider", museums[0][:_LONGEST_NAME] if len(museums) == 1 else ""),
    ]


def _media_url(survey: Survey) -> list[str]:
    if not survey.count(Fact.FILE_NAME):
        return []
    host = _host(survey, Fact.FILE, Fact.WEBSITE, Fact.PAGE)
    lines = prose(
        f"A media file has a name but no web address in {_some(survey, Fact.FILE_NAME)}, such as",
        f"{example(survey.examples[Fact.FILE_NAME][0])}.",
        "Say where these files are on the web, with {file} for the name.",
        "The address below is made up: put yours, and try one in a browser.",
    )
    return [*lines, setting("media_url", f"https://{host}/media/{{file}}")]


def _page_url(survey: Survey) -> list[str]:
    if not survey.count(Fact.NO_PAGE):
        return []
    fields = zip(
        ("record_id", "work_id", "lido_rec_id"), survey.examples[Fact.NO_PAGE], strict=True
    )
    values = {name: value for name, value in fields if value}
    meanings = ", ".join(f"{{{name}}} is {example(value)}" for name, value in values.items())
    lines = prose(
        f"There is no link to the object's web page in {_some(survey, Fact.NO_PAGE)}.",
        f"Europeana needs a page or a file, so it would refuse {refused:,} of them."
        if (refused := survey.count(Fact.NO_LINK))
        else "Europeana takes them without, as they link to a file.",
        "If the objects have pages, put their address in place of this made-up one.",
        meanings and f"In the first such record, {meanings}.",
    )
    host = _host(survey, Fact.PAGE, Fact.WEBSITE)
    field = next(iter(values), "record_id")
    return [*lines, setting("page_url", f"https://{host}/object/{{{field}}}")]


def _default_rights(survey: Survey) -> list[str]:
    """The line stays empty, as a licence that was switched on unread could not be taken back."""
    if not survey.count(Fact.NO_LICENCE):
        return []
    said = _commonest(survey.facts[Fact.NO_LICENCE], 3)
    others = _commonest(survey.facts[Fact.LICENCE], 1, str)
    lines = prose(
        f"No licence or rights statement covers the media in {_some(survey, Fact.NO_LICENCE)}"
        f"{_such_as(survey, Fact.NO_LICENCE)}.",
        said and f"In its place stands {said}.",
        others and f"Other records have {others}.",
        "Europeana needs one, also for a mere page. Only the holder of the rights can choose it.",
        said and "It is not applied where it would grant more than a record's own words.",
    )
    lines += prose('Give a URI, or a name such as "In Copyright", "CC BY-SA 4.0" or "CC0".')
    return [*lines, setting("default_rights", "")]


def _default_type(survey: Survey) -> list[str]:
    lacking, told = survey.count(Fact.NO_MEDIA_TYPE), survey.count(Fact.TYPE_IN_FILE_NAME)
    if not lacking:
        return []
    said = _commonest(survey.facts[Fact.NO_MEDIA_TYPE], 2)
    lines = prose(
        f"Nothing tells the media type in {_some(survey, Fact.NO_MEDIA_TYPE)}"
        f"{_such_as(survey, Fact.NO_MEDIA_TYPE)}.",
        said and f"Their resourceType says {said}.",
        "Europeana needs IMAGE, TEXT, SOUND, VIDEO or 3D.",
        f"With media_url, the file's name tells it for {'all' if told == lacking else f'{told:,}'}"
        " of them."
        if told
        else "",
    )
    return [*lines, setting("default_type", survey.commonest(Fact.MEDIA_TYPE) or "IMAGE")]


def _default_language(survey: Survey) -> list[str]:
    untagged, works = Fact.NO_LANGUAGE, Fact.TEXT_WITHOUT_LANGUAGE
    sentences = []
    if survey.count(untagged):
        sentences.append(
            f"Texts have no xml:lang in {_some(survey, untagged)}{_such_as(survey, untagged)}."
        )
    if survey.count(works):
        sentences.append(
            f"The object is a text and its language is not named in {_some(survey, works)}"
            f"{_such_as(survey, works)}. Europeana needs that."
        )
    if not sentences:
        return []
    lines = prose(*sentences, 'If they are all in one language, give its code, such as "en".')
    return [*lines, setting("default_language", survey.commonest(Fact.LANGUAGE))]


def _namesakes(survey: Survey) -> list[str]:
    if not survey.namesakes:
        return []
    lines = prose(
        "Actors and places with no identifier get one URI for each name. Settle this before you",
        "publish, as it changes URIs. A mention that lacks the telling fact is then apart too.",
    )
    for value, (names, records, first) in survey.namesakes.items():
        clash = first.message.rpartition(", but one URI")[0].replace(" here ", " in one record ")
        lines += prose(
            f'"{value}" keeps them apart by {_NAMESAKES_DIFFER[value]}. That concerns',
            f"{counted(names, 'name')} in {counted(records, 'record')}: {clash[:300]}.",
        )
    most = max(survey.namesakes, key=lambda value: survey.namesakes[value].names)
    return [*lines, setting("namesakes", most)]


EXPLAINERS: dict[str, Callable[[Survey], list[str]]] = {
    "data_provider": _data_provider,
    "media_url": _media_url,
    "page_url": _page_url,
    "default_rights": _default_rights,
    "default_type": _default_type,
    "default_language": _default_language,
    "namesakes": _namesakes,
}
"""Each gives no lines where no record needs the setting."""


def _all(survey: Survey) -> str:
    records = survey.report.converted
    return "the record" if records == 1 else f"all {records:,} records"


def _some(survey: Survey, fact: Fact) -> str:
    return counted(survey.count(fact), "record")


def _such_as(survey: Survey, fact: Fact) -> str:
    text = survey.examples[fact][0]
    return text and f"{', such as' if survey.count(fact) > 1 else ':'} {example(text)}"


def _commonest(values: Counter[str], most: int, shown: Callable[[str], str] = example) -> str:
    said = [(value, count) for value, count in values.most_common(most + 1) if value]
    return ", ".join(f"{shown(value)} ({count:,})" for value, count in said[:most])


def _host(survey: Survey, *facts: Fact) -> str:
    hosts = (survey.commonest(fact) for fact in facts)
    return next(filter(_HOST.fullmatch, hosts), _NO_HOST)
