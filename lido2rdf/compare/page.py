"""Writes a comparison as one HTML file that needs nothing else."""

import base64
import hashlib
from dataclasses import asdict
from functools import cache
from pathlib import Path

import jinja2
from markupsafe import Markup

from lido2rdf import theme
from lido2rdf.compare.comparison import VERDICTS, Comparison

_FOLDER = Path(__file__).with_name("assets")


def render_html(comparison: Comparison) -> str:
    return _template().render(
        comparison=comparison,
        verdicts=VERDICTS,
        shown=[asdict(record) for record in comparison.shown],
        style=Markup(_style()),
        script=Markup(_script()),
        policy=content_security_policy(),
    )


def content_security_policy() -> str:
    """Allows the page's own style and script, and nothing else."""
    style, script = (
        base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()
        for text in (_style(), _script())
    )
    return (
        f"default-src 'none'; style-src 'sha256-{style}'; script-src 'sha256-{script}'; "
        "img-src data:; base-uri 'none'; form-action 'none'"
    )


@cache
def _template() -> jinja2.Template:
    environment = theme.environment(_FOLDER)
    environment.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}
    return environment.get_template("page.html")


def _style() -> str:
    return str(theme.STYLESHEET) + _read("page.css")


def _script() -> str:
    return "".join(map(_read, ("elements.js", "graph.js", "records.js")))


def _read(name: str) -> str:
    return (_FOLDER / name).read_text(encoding="utf-8")
