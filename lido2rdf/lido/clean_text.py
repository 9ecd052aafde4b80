"""Cleans a value as it is read, so that no model publishes HTML or a path on a local drive."""

from lido2rdf.diagnostics import Diagnostic, Kind
from lido2rdf.lido.frozen import Fields
from lido2rdf.lido.plain_xml import tidy
from lido2rdf.values.html_text import is_blank_html, without_html
from lido2rdf.values.local_paths import file_name, relative_path, without_folders

PRIVATE_PATH = Kind("warning", "private-path")


def remove_html(fields: Fields, keep_lines: bool) -> None:
    """A value that is all markup stays as it is, unless that only stands for white space."""
    written = fields["value"]
    if (plain := without_html(written)) != written:
        plain = tidy(plain, keep_lines).strip()
        if plain or is_blank_html(written):
            fields.update(value=plain, with_html=written)


def remove_folders(fields: Fields, element: str, is_link: bool = False) -> Diagnostic | None:
    """Gives a warning if there were any."""
    written = fields["value"]
    public = (file_name if is_link else without_folders)(written).strip()
    if public == written:
        return None
    fields["value"] = public
    if is_link:
        fields["relative_path"] = relative_path(written)
    remedy = "Take it out of the export."
    if element == "linkResource":
        remedy = "The setting media_url makes links from file names."
    shown = written if len(written) < 100 else f"{written[:60]}…"
    message = f"'{shown}' in <{element}> has a local path. Only the file's name is kept. {remedy}"
    return PRIVATE_PATH.at(message, topic=element)


def public_attributes(attributes: Fields, element: str) -> tuple[Fields, tuple[Diagnostic, ...]]:
    public, warnings = dict(attributes), []
    for name, value in attributes.items():
        if isinstance(value, str) and ("\\" in value or "/" in value):
            fields = {"value": value}
            if warning := remove_folders(fields, element):
                public[name] = fields["value"]
                warnings.append(warning)
    return public, tuple(warnings)
