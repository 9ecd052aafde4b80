"""Defines the arguments and options that several commands have."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from lido2rdf.settings import Settings

Command = Callable[..., None]

inputs_argument = click.argument("inputs", metavar="INPUT...", nargs=-1, required=True)
jobs_option = click.option(
    "-j",
    "--jobs",
    metavar="N",
    type=click.IntRange(1, 60),
    help="Worker processes.  [default: all cores]",
)
verbose_option = click.option(
    "-v", "--verbose", is_flag=True, help="Print every case, and not one of each kind."
)

_FLAGS: dict[str, dict[str, Any]] = {
    "base": {"metavar": "URI", "help": "Where minted URIs begin."},
    "xslt": {
        "metavar": "FILE",
        "multiple": True,
        "help": "Prepare each record with a stylesheet, or with remove-private or split-terms.",
    },
    "provider": {"metavar": "NAME", "help": "Who delivers the data (edm:provider)."},
    "data_provider": {"metavar": "NAME", "help": "The museum, in place of each record's source."},
    "default_rights": {"metavar": "URI", "help": "The rights in media that state none."},
    "default_type": {
        "metavar": "TYPE",
        "help": "IMAGE, TEXT, SOUND, VIDEO or 3D, where the record does not tell.",
    },
    "default_language": {"metavar": "CODE", "help": "The language of texts that state none."},
    "media_url": {"metavar": "TEMPLATE", "help": "Makes links from file names: https://…/{file}"},
    "page_url": {"metavar": "TEMPLATE", "help": "For records with no page: https://…/{record_id}"},
    "proxies": {
        "is_flag": True,
        "default": None,
        "help": "Describe objects through proxies, as Europeana publishes them.",
    },
    "links": {"metavar": "FILE", "multiple": True, "help": "Fold in what `lido2rdf link` found."},
}
READING = ("base", "xslt")
DELIVERY = (
    *("provider", "data_provider", "default_rights", "default_type", "default_language"),
    *("media_url", "page_url"),
)


def settings_options(*names: str) -> Callable[[Command], Command]:
    """Adds --config and a flag for each named setting, and hands the command `settings`."""

    def decorate(command: Command) -> Command:
        @wraps(command)
        def with_settings(config: str | None, **arguments: Any) -> None:
            flags = {name: arguments.pop(name) for name in names}
            given = {name: value for name, value in flags.items() if value not in (None, ())}
            command(settings=Settings.load(config, **given), **arguments)

        decorated: Command = with_settings
        for name in reversed(names):
            flag = f"--{name.replace('_', '-')}"
            if _FLAGS[name].get("is_flag"):
                flag += f"/--no-{flag[2:]}"
            decorated = click.option(flag, **_FLAGS[name])(decorated)
        help = "The settings.  [default: lido2rdf.toml, if there is one]"
        return click.option("--config", metavar="FILE", help=help)(decorated)

    return decorate
