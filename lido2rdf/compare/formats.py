"""Writes a comparison as JSON, CSV or HTML."""

import csv
import io
import json
from collections.abc import Callable
from dataclasses import asdict, replace
from pathlib import PurePath

from lido2rdf.compare.comparison import VERDICTS, Comparison
from lido2rdf.compare.page import render_html
from lido2rdf.csv_cells import never_a_formula
from lido2rdf.diagnostics import Lido2RdfError

FORMAT_VERSION = 1
_COLUMNS = (
    *("element", "model", "values", *VERDICTS),
    *("path", "reason", "example_record", "example_value", "example_statement"),
)


def render_json(comparison: Comparison) -> str:
    whole = asdict(replace(comparison, report=None, shown=[]))  # type: ignore[arg-type]
    del whole["report"]
    whole["shown"] = [
        {
            "id": record.id,
            "title": record.title,
            "values": [
                {
                    "element": value.element,
                    "value": value.value,
                    "models": {
                        name: {"verdict": each.verdict, "reason": each.reason, "path": each.path}
                        for name, each in value.models.items()
                    },
                }
                for value in record.values
            ],
        }
        for record in comparison.shown
    ]
    whole["records"]["sampled"] = comparison.records.sampled
    return json.dumps({"version": FORMAT_VERSION, **whole}, ensure_ascii=False, indent=1) + "\n"


def render_csv(comparison: Comparison) -> str:
    """One row for each element and model, with the most frequent finding."""
    text = io.StringIO()
    text.write("\ufeff")  # Without it, Excel misreads UTF-8.
    writer = csv.writer(text)
    writer.writerow(_COLUMNS)
    for element in comparison.elements:
        for model, outcome in element.models.items():
            usual = outcome.findings[0]
            path = next(filter(None, (finding.path for finding in outcome.findings)), None)
            example = usual.example
            texts = (path, usual.reason, example.record, example.value, example.statement)
            counts = (element.values, outcome.kept, outcome.flattened, outcome.lost)
            cells = (never_a_formula(each or "") for each in texts)
            writer.writerow((element.element, model, *counts, *cells))
    return text.getvalue()


RENDERERS = {"json": render_json, "csv": render_csv, "html": render_html}


def renderer_for(file: str, format: str | None = None) -> Callable[[Comparison], str]:
    suffix = PurePath(file.lower().removesuffix(".gz")).suffix[1:]
    format = format or {"htm": "html", "": "json" if file == "-" else ""}.get(suffix, suffix)
    if format not in RENDERERS:
        raise Lido2RdfError(
            f"{file}: The name does not tell the format. End it in .json, .csv or .html, or use -t."
        )
    return RENDERERS[format]
