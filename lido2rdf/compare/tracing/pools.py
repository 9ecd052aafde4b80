"""Puts a record's roles, event types and relation types into pools, which are traced as one."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

from lido2rdf.compare.record_values import Context, Value
from lido2rdf.compare.tracing.search import Search
from lido2rdf.vocabulary import Row, Vocabulary

# Each context is traced through all that bears its term, so many alike would take quadratic time.
_MOST_TRACED_ALONE = 20


@dataclass(eq=False, slots=True)
class Pool:
    """One context, or all that have the same terms where a record has very many of those."""

    terms: tuple[Search, ...]
    dependents: set[Search]
    outers: set["Pool"]
    row: Row | None
    says_something: bool
    """False where its terms are placeholders, such as "unknown"."""


def pools_of(searches: Mapping[Value, Search], vocabulary: Vocabulary) -> dict[Context, Pool]:
    alike: dict[tuple[str, tuple[Search, ...]], list[Context]] = defaultdict(list)
    for context in _contexts(searches):
        alike[context.table, tuple([searches[term] for term in context.terms])].append(context)
    pools = {}
    for (table, terms), contexts in alike.items():
        row = getattr(vocabulary, table).find(
            [term.forms[-1] for term in terms if term.kind == "address"],
            [term.forms[0] for term in terms if term.kind != "address"],
        )
        says = not all(vocabulary.is_placeholder(term.text) for term in contexts[0].terms)
        many = len(contexts) > _MOST_TRACED_ALONE
        for members in [contexts] if many else [[each] for each in contexts]:
            dependents = {searches[value] for each in members for value in each.dependents}
            pools.update(dict.fromkeys(members, Pool(terms, dependents, set(), row, says)))
    for context, pool in pools.items():
        if context.outer:
            pool.outers.add(pools[context.outer])
    return pools


def _contexts(searches: Mapping[Value, Search]) -> set[Context]:
    contexts = {value.term_of for value in searches if value.term_of}
    contexts.update(*[value.contexts for value in searches if value.contexts])
    return contexts | {each.outer for each in contexts if each.outer}
