"""Answers one SPARQL query. This runs in the sandbox."""

import codecs
import io
import re
from functools import cache
from itertools import islice
from typing import Any, NamedTuple

from pyoxigraph import NamedNode, QueryBoolean, QuerySolutions, QueryTriples, Store, serialize

from lido2rdf.serve.negotiation import GRAPH_FORMATS, HTML, TABLE_FORMATS, negotiate
from lido2rdf.serve.request_limits import MEGABYTE, RefusedError
from lido2rdf.serve.sandbox.service_guard import malformed, refuse_service

ROWS_ON_PAGE = 500

_CELL = re.compile(rb'(?:"[^"]*")+|[^,\r\n]+')
_FORMULA = re.compile(rb'^("?)(?=\s*[=+@-])')
_NUMBER = re.compile(rb"-?[\d.]+")


class Query(NamedTuple):
    text: str
    accept: str
    default_graphs: list[str]
    named_graphs: list[str]
    for_spreadsheet: bool = False


class Answer(NamedTuple):
    media_type: str
    content: bytes


class Table(NamedTuple):
    """The beginning of a result, for the query page."""

    columns: list[str]
    rows: list[list[Any]]
    more: bool


class LimitedBuffer(io.BytesIO):
    """A result that is cut short would pass for the whole, so one that is too large is refused."""

    def __init__(self, megabytes: float) -> None:
        super().__init__()
        self._megabytes = megabytes

    def write(self, data: Any, /) -> int:
        if self.tell() + len(data) > self._megabytes * MEGABYTE:
            raise RefusedError(
                400,
                f"The result is larger than the limit of {self._megabytes:g} MB. "
                "Use LIMIT and OFFSET, or take a dump.",
            )
        return super().write(data)


def answer(
    folder: str, base: str, prefixes: dict[str, str], megabytes: float, query: Query
) -> Answer | Table:
    refuse_service(query.text, base)
    try:
        result = _store(folder).query(query.text, base_iri=base, **_dataset(query))
        offers = [*(GRAPH_FORMATS if isinstance(result, QueryTriples) else TABLE_FORMATS), HTML]
        media_type = negotiate(query.accept, offers)
        output = LimitedBuffer(megabytes)
        if media_type == HTML:
            return _table(result, output)
        if isinstance(result, QueryTriples):
            serialize(result, output, GRAPH_FORMATS[media_type].engine, prefixes=prefixes)
        else:
            result.serialize(output, TABLE_FORMATS[media_type])
        if query.for_spreadsheet and media_type == "text/csv":
            return Answer(media_type, _without_formulas(output.getvalue()))
        return Answer(media_type, output.getvalue())
    except SyntaxError as error:
        raise malformed(query.text, error) from None
    except (RuntimeError, OSError) as error:
        raise RefusedError(400, f"The query cannot be answered: {error}") from None


def _without_formulas(table: bytes) -> bytes:
    """Programs get the values as they are. A spreadsheet would run some, and needs the mark."""
    return codecs.BOM_UTF8 + _CELL.sub(_as_text, table)


def _as_text(cell: re.Match[bytes]) -> bytes:
    return cell[0] if _NUMBER.fullmatch(cell[0]) else _FORMULA.sub(rb"\1'", cell[0])


@cache
def _store(folder: str) -> Store:
    return Store.read_only(folder)


def _dataset(query: Query) -> dict[str, Any]:
    """The protocol's dataset takes the place of the query's, as a whole."""
    if not (query.default_graphs or query.named_graphs):
        return {}
    try:
        return {
            "default_graph": list(map(NamedNode, query.default_graphs)),
            "named_graphs": list(map(NamedNode, query.named_graphs)),
        }
    except ValueError as error:
        raise RefusedError(400, f"A graph's name must be an absolute IRI: {error}") from None


def _table(result: QuerySolutions | QueryBoolean | QueryTriples, meter: LimitedBuffer) -> Table:
    if isinstance(result, QueryBoolean):
        return Table(["answer"], [["yes" if result else "no"]], False)
    if isinstance(result, QuerySolutions):
        columns = [variable.value for variable in result.variables]
    else:
        columns = ["subject", "predicate", "object"]
    rows = []
    for row in islice(result, ROWS_ON_PAGE + 1):
        rows.append(list(row))
        meter.write("".join(map(str, rows[-1])).encode())
    return Table(columns, rows[:ROWS_ON_PAGE], len(rows) > ROWS_ON_PAGE)
