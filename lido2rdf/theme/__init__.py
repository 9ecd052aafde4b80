"""Gives every HTML page its common look: the stylesheet and the Jinja environment."""

from pathlib import Path

import jinja2
from markupsafe import Markup

STYLESHEET = Markup((Path(__file__).parent / "static/theme.css").read_text(encoding="utf-8"))


def environment(folder: Path) -> jinja2.Environment:
    """For the templates in `folder`. A page that is one file has `{{ theme }}` in its style."""
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(folder),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )
    templates.filters["number"] = "{:,.0f}".format
    templates.globals["theme"] = STYLESHEET
    return templates
