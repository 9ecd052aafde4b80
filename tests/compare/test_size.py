import io
from contextlib import ExitStack

import pytest
from helpers import actor, event, export, record, related

import lido2rdf
from lido2rdf.compare import compare
from lido2rdf.compare.counting.size import DistinctCount, hashes


def test_a_node_counts_once_also_after_it_has_gone_to_disk():
    with ExitStack() as stack:
        count = DistinctCount(stack)
        for first in (0, 20_000, 50_000, 0):
            count.update(hashes(map(str, range(first, first + 40_000))))
        assert count.total() == 90_000


@pytest.mark.parametrize("model", ["edm", "crm"])
def test_repeats_versions_and_references_are_measured_as_they_are_written(model):
    made = event("production", actor("Ada", "potter"))
    lido = export(
        record("jug-1", descriptive=made + related("part of", "set-1", "A set")),
        record("set-1", "A set", descriptive=made),
        record("set-1", "A set", descriptive=made),
        record("set-1", "A set", descriptive=made + event("exhibition")),
        record("set-1", "Another thing"),
    )
    output = io.BytesIO()
    lido2rdf.convert(io.BytesIO(lido), output, model=model, syntax="nt")
    written = output.getvalue()
    summary = compare([io.BytesIO(lido)], [model]).models[model]
    assert (summary.statements, summary.bytes) == (written.count(b"\n"), len(written))
