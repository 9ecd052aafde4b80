"""Puts the settings file together: what to decide, the unknown terms, and what comes next."""

from collections import Counter
from collections.abc import Iterator

from lido2rdf.diagnostics import counted
from lido2rdf.init import needs
from lido2rdf.init.nearest_terms import NearestTerms
from lido2rdf.init.observations import Fact
from lido2rdf.init.survey import Survey
from lido2rdf.init.toml_lines import example, prose, setting, string, visible
from lido2rdf.settings import FORMAT_VERSION, Settings
from lido2rdf.vocabulary import Vocabulary

_MOST_TERMS = 15
_LONGEST_TERM = 300
# What each table holds, and the keys to offer where no known term looks alike.
_TABLES = {
    "event_types": ("Event types", "production, modification, acquisition, use, finding, activity"),
    "roles": ("Roles", "created, executed, contributed, published, owned, participated"),
    "qualifiers": ("Attribution qualifiers", "certain, attributed, possibly, workshop, after"),
    "relations": ("Relations to other works", "isRelatedToWork, isPartOf, hasPart, isCopyOf"),
    "event_relations": ("Relations between events", "isRelatedToOtherEvent, isPartOfEvent"),
    "categories": ("Categories", "human-made, biological, natural, collection"),
}


def draft(survey: Survey, base: str | None, provider: str | None, arguments: str) -> str:
    """`arguments` are the inputs and options that the next commands need."""
    explained = {name: explain(survey) for name, explain in needs.EXPLAINERS.items()}
    unneeded = [name for name, lines in explained.items() if not lines]
    sections = [
        [
            *prose(
                "Settings for lido2rdf. This file works as it is. To switch a line on, take away",
                "its # and put in your own value.",
            ),
            f"version = {FORMAT_VERSION}",
        ],
        needs.base(survey, base),
        needs.provider(survey, provider),
        *explained.values(),
        unneeded
        and [
            *prose("No record of this export needs these."),
            *(setting(name, getattr(Settings, name)) for name in unneeded),
        ],
        *_unknown_terms(survey),
        [line for sentence in holdings(survey) for line in prose(sentence)],
        [f"## {line}" for line in next_steps(arguments)],
    ]
    return "\n\n".join("\n".join(lines) for lines in sections if lines) + "\n"


def holdings(survey: Survey) -> list[str]:
    """A few sentences on what the export holds."""
    report, facts = survey.report, survey.facts
    unread = f" {report.rejected:,} of them cannot be read." if report.rejected else ""
    lists = {
        "Museums": _listed(facts[Fact.MUSEUM]),
        "Objects": _listed(facts[Fact.OBJECT_TYPE]),
        "Languages": _listed(facts[Fact.LANGUAGE]),
    }
    return [
        f"The export holds {counted(report.read, 'record')} in "
        f"{counted(survey.files, 'file')}.{unread}",
        *(f"{heading}: {text}." for heading, text in lists.items() if text),
        f"Records with a web page: {survey.count(Fact.PAGE):,}. With a media file on the web: "
        f"{survey.count(Fact.FILE):,}. With a rights statement: {survey.count(Fact.LICENCE):,}.",
    ]


def next_steps(arguments: str) -> list[str]:
    arguments = arguments if arguments.isprintable() else visible(arguments)
    return [
        "Next, for Europeana: check, and deliver once the records would be accepted.",
        f"  lido2rdf validate {arguments} --for europeana",
        f"  lido2rdf convert {arguments} -m europeana -o delivery.zip",
        "Or, for Linked Data of your own:",
        f"  lido2rdf convert {arguments} -o objects.ttl",
    ]


def _listed(values: Counter[str]) -> str:
    shown = [f"{example(value)} ({count:,})" for value, count in values.most_common(3)]
    others = len(values) - len(shown)
    return ", ".join(shown) + (f" and {others:,} more" if others else "")


def _unknown_terms(survey: Survey) -> Iterator[list[str]]:
    if not survey.unknown_terms:
        return
    yield prose(
        "These terms are not known, and are kept as words with no meaning. To give one a meaning,",
        "put a key or any known term of the same meaning between the empty quotes. The nearest",
        "ones only look alike, and may mean something else. docs/vocabulary.md tells more.",
    )
    vocabulary = Vocabulary()
    for name in dict.fromkeys((*_TABLES, *survey.unknown_terms)):
        if terms := survey.unknown_terms.get(name):
            nearest = NearestTerms(getattr(vocabulary, name), survey.facts[Fact.LANGUAGE])
            yield list(_of_table(name, terms, nearest))


def _of_table(name: str, terms: Counter[str], nearest: NearestTerms) -> Iterator[str]:
    heading, keys = _TABLES.get(name, (name, ""))
    yield from prose(f"{heading}.", keys and f"Some keys: {keys}.")
    shown = [each for each in terms.most_common() if len(each[0]) <= _LONGEST_TERM][:_MOST_TERMS]
    for term, records in shown:
        hints = ", ".join(nearest.to(term))
        remark = counted(records, "record") + (hints and f"; nearest: {hints}")
        yield f"{setting(f'terms.{name}.{string(term)}', '')}  # {remark}"
    if rest := len(terms) - len(shown):
        yield from prose(f"`lido2rdf convert -v` lists {rest:,} more.")
