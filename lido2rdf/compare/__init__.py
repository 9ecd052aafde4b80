"""Shows what each model does to the user's own records. docs/compare.md explains the method."""

from lido2rdf.compare.comparison import Comparison
from lido2rdf.compare.page import content_security_policy, render_html
from lido2rdf.compare.run import DEFAULT_MODELS, DEFAULT_SAMPLE, compare

__all__ = [
    "DEFAULT_MODELS",
    "DEFAULT_SAMPLE",
    "Comparison",
    "compare",
    "content_security_policy",
    "render_html",
]
