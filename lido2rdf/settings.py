"""Reads one frozen Settings from flags and lido2rdf.toml."""

import difflib
import os
import re
import string
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any, Literal, Self

import pyoxigraph

from lido2rdf.diagnostics import Lido2RdfError

DEFAULT_BASE = "http://example.org/"
SETTINGS_FILE = "lido2rdf.toml"
FORMAT_VERSION = 1

_CHOICES = {
    "coordinates": ("lat-long", "long-lat"),
    "namesakes": ("merge", "separate", "by-identifier"),
    "default_type": ("", "IMAGE", "TEXT", "SOUND", "VIDEO", "3D"),
}
# For each template, the fields that it must have and those that it may have.
_TEMPLATES = {
    "shared_uri": ({"label"}, {"base", "kind"}),
    "unique_uri": ({"uuid"}, {"base", "kind", "id", "label"}),
    "media_url": ({"file"}, {"record_id", "lido_rec_id", "work_id"}),
    "page_url": (set(), {"record_id", "lido_rec_id", "work_id"}),
}
_IRIS = ("base", "edm_namespace", "crm_namespace")
_PATH_LISTS = ("xslt", "links")


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Everything besides a record that its statements depend on. See docs/settings.md."""

    base: str = DEFAULT_BASE
    shared_uri: str = "{base}resource/{kind}/{label}"
    unique_uri: str = "{base}resource/{kind}/{id}_{uuid}"
    namesakes: Literal["merge", "separate", "by-identifier"] = "merge"
    coordinates: Literal["lat-long", "long-lat"] = "lat-long"
    provider: str = ""
    data_provider: str = ""
    default_rights: str = ""
    default_type: str = ""
    default_language: str = ""
    media_url: str = ""
    page_url: str = ""
    proxies: bool = False
    edm_namespace: str = "https://w3id.org/lido2rdf/edm#"
    crm_namespace: str = "https://w3id.org/lido2rdf/crm#"
    xslt: tuple[str, ...] = ()
    links: tuple[str, ...] = ()
    vocabulary: Mapping[str, Any] = field(default_factory=dict, hash=False)
    terms: Mapping[str, Any] = field(default_factory=dict, hash=False)

    def __post_init__(self) -> None:
        for name in _PATH_LISTS:
            paths = getattr(self, name)
            paths = paths if isinstance(paths, list | tuple) else [paths]
            if all(isinstance(path, str | os.PathLike) for path in paths):
                self._normalise(name, tuple(map(os.fspath, paths)))
            else:
                raise Lido2RdfError(f"The setting {name} must be a list of file names.")
        self._check_types()
        self._normalise("default_type", self.default_type.upper())
        for name, choices in _CHOICES.items():
            if getattr(self, name) not in choices:
                allowed = ", ".join(filter(None, choices))
                raise Lido2RdfError(
                    f"The setting {name} is '{getattr(self, name)}'. Use one of: {allowed}."
                )
        for name in _IRIS:
            iri = getattr(self, name).strip()
            _check_iri(name, iri)
            self._normalise(name, iri if iri.endswith(("/", "#", ":")) else iri + "/")
        for name, (required, optional) in _TEMPLATES.items():
            if getattr(self, name) or name.endswith("_uri"):
                self._check_template(name, required, optional)
        self._normalise_defaults()

    @classmethod
    def load(cls, file: str | os.PathLike[str] | None = None, **overrides: Any) -> Self:
        """Reads `file`, or else lido2rdf.toml in the current folder if there is one."""
        if file is None and not Path(SETTINGS_FILE).is_file():
            return cls(**overrides)
        path = Path(file or SETTINGS_FILE)
        values = _read_toml(path)
        try:
            stored = cls(**values)
        except Lido2RdfError as error:
            raise Lido2RdfError(f"{path}: {error}") from None
        for name in _PATH_LISTS:
            values[name] = [_beside(path, entry) for entry in getattr(stored, name)]
        return cls(**values | overrides)

    def _normalise(self, name: str, value: object) -> None:
        object.__setattr__(self, name, value)

    def _check_types(self) -> None:
        for setting in fields(self):
            wanted, words = {
                "proxies": (bool, "true or false"),
                "vocabulary": (Mapping, "a table"),
                "terms": (Mapping, "a table"),
                **dict.fromkeys(_PATH_LISTS, (tuple, "a list")),
            }.get(setting.name, (str, "a text in quotes"))
            if not isinstance(getattr(self, setting.name), wanted):
                raise Lido2RdfError(f"The setting {setting.name} must be {words}.")

    def _check_template(self, name: str, required: set[str], optional: set[str]) -> None:
        template = getattr(self, name)
        try:
            parts = [part[1:] for part in string.Formatter().parse(template) if part[1] is not None]
        except ValueError:
            parts = [("unbalanced braces", None, None)]
        used = {part[0] if not any(part[1:]) else "" for part in parts}
        if not used or not required <= used <= required | optional:
            must = " and ".join(f"{{{each}}}" for each in sorted(required)) or "one of its fields"
            may = ", ".join(f"{{{each}}}" for each in sorted(optional))
            raise Lido2RdfError(
                f"The setting {name} is '{template}'. It needs {must}, and may use {may}."
            )
        _check_iri(
            name, template.format(**dict.fromkeys(required | optional, "x") | {"base": self.base})
        )

    def _normalise_defaults(self) -> None:
        from lido2rdf.vocabulary import rights_uri
        from lido2rdf.vocabulary.languages import language_tag

        for name, read, example in (
            ("default_rights", rights_uri, "'CC BY-SA 4.0' or a rightsstatements.org URI"),
            ("default_language", language_tag, "a language code such as 'de'"),
        ):
            if given := getattr(self, name):
                if not (value := read(given)):
                    raise Lido2RdfError(f"The setting {name} is '{given}'. Give {example}.")
                self._normalise(name, value)


def _check_iri(name: str, text: str) -> None:
    try:
        pyoxigraph.NamedNode(text + "x")
        if not re.match(r"https?://[^/]|urn:", text, re.IGNORECASE):
            raise ValueError
    except ValueError:
        raise Lido2RdfError(
            f"The setting {name} gives '{text}', which is no absolute URI. "
            "Write it like https://data.example.org/, without spaces."
        ) from None


def _read_toml(path: Path) -> dict[str, Any]:
    try:
        data = path.read_bytes()
        utf16 = data.startswith((b"\xff\xfe", b"\xfe\xff"))
        values = tomllib.loads(data.decode("utf-16" if utf16 else "utf-8-sig"))
    except OSError as error:
        raise Lido2RdfError(f"{path}: cannot read the settings ({error.strerror}).") from None
    except UnicodeDecodeError:
        raise Lido2RdfError(f"{path}: the settings are not UTF-8. Save them as UTF-8.") from None
    except tomllib.TOMLDecodeError as error:
        raise Lido2RdfError(f"{path}: not valid TOML: {error}.") from None
    if values.pop("version", FORMAT_VERSION) != FORMAT_VERSION:
        raise Lido2RdfError(f"{path}: these settings are for a later lido2rdf. Upgrade it.")
    values = {name.replace("-", "_"): value for name, value in values.items()}
    known = [setting.name for setting in fields(Settings)]
    for name in values:
        if name not in known:
            nearest = difflib.get_close_matches(name, known, 1, 0)[0]
            raise Lido2RdfError(f"{path}: there is no setting '{name}'. Did you mean '{nearest}'?")
    return values


def _beside(settings_file: Path, entry: str) -> str:
    """A path in the settings is relative to them. A bare word names a shipped stylesheet."""
    path = settings_file.parent / entry
    return str(path) if path.suffix or path.exists() else entry
