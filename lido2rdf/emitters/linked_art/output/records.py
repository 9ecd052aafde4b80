"""Makes one JSON record of all that a run says about one entity, in the shape of its class."""

import json
import re
from collections.abc import Iterable, Mapping

from lido2rdf.emitters import RECORD_START, RenderedRecords
from lido2rdf.emitters.linked_art import terms
from lido2rdf.emitters.linked_art.nodes import as_json, assignment, note, uri
from lido2rdf.emitters.reconcile import DISPUTED
from lido2rdf.rdf.namespaces import OWL, SKOS
from lido2rdf.rdf.terms import Descriptions, address_of
from lido2rdf.settings import Settings
from lido2rdf.uris import minted_prefixes

Values = dict[str, list[str]]
"""The JSON of each property's values."""

_ANY = "identified_by classified_as referred_to_by equivalent subject_of attributed_by member_of"
_WORK = "dimension about subject_to created_by conceptually_part_of"
_ACTOR = "representation carried_out"
_EVENT = "timespan during before after took_place_at caused_by part_of"
_ACTIVITY = f"{_EVENT} carried_out_by influenced_by technique used_specific_object"
# Where a URI was used for two classes, the first of these is that of its record. A ! marks the
# properties that take one value.
_PROPERTIES = {
    "HumanMadeObject": "representation dimension made_of part_of! current_custodian used_for shows "
    "current_location! carries produced_by! destroyed_by! encountered_by modified_by "
    "changed_ownership_through",
    "Set": "representation dimension about created_by!",
    "PropositionalObject": f"{_WORK} created_by! representation",
    "LinguisticObject": f"{_WORK} language",
    "VisualItem": f"{_WORK} represents",
    "Group": f"{_ACTOR} formed_by! dissolved_by!",
    "Person": f"{_ACTOR} born! died!",
    "Actor": _ACTOR,
    "Place": "part_of defined_by!",
    "Activity": f"{_ACTIVITY} timespan! part_of! participant",
    "Provenance": f"{_ACTIVITY} timespan! part_of! part",
    "Event": f"{_ACTIVITY} timespan! part_of! participant",
    "Period": "",
    **dict.fromkeys(("Language", "Material", "MeasurementUnit", "Type"), "broader"),
}
_TAKES_ONE = {
    type: {name.rstrip("!"): name[-1] == "!" for name in f"{_ANY} {names}".split()}
    for type, names in _PROPERTIES.items()
}
_LIVES = {
    "Person": {"beginning": ("born", "Birth"), "end": ("died", "Death")},
    "Group": {"beginning": ("formed_by", "Formation"), "end": ("dissolved_by", "Dissolution")},
}
_HEADINGS = {"defined_by": "position", "timespan": "date", "took_place_at": "place"}

_PRIMARY, _ALTERNATE = as_json(terms.PRIMARY_NAME), as_json(terms.ALTERNATE_NAME)
_PLAIN_NAME = {"type", "classified_as", "content", "language"}
_FROM_A_LINKS_FILE = (OWL.sameAs, SKOS.exactMatch)
_EITHER_CLASS = ({"Actor", "Person", "Group"}, {"Event", "Activity"})
_REFERENCE = re.compile(rb'(\{"id":"([^"]*)","type":")(?:Person|Group|Event|Activity)"')
# Some readers of JSON Lines end a line at these.
_LINE_ENDS = {each: f"\\u{ord(each):04x}" for each in "\x85\u2028\u2029"}


def render(descriptions: Descriptions, settings: Settings) -> RenderedRecords:
    ours = (settings.base, *minted_prefixes(settings).values())
    lines, classes = [], {}
    for node, pairs in descriptions.items():
        values = _values_of(pairs)
        if "type" not in values:
            continue
        address, types = uri(address_of(node)), {each[1:-1] for each in values.pop("type")}
        type = next(each for each in _PROPERTIES if each in types)
        written = "Group" if type == "Actor" else type
        if len(types) > 1 and any(type in each for each in _EITHER_CLASS):
            classes[address.encode()] = written.encode()
        if node.startswith(ours, 1) or _says_more_than_a_reference(values):
            line = _record(address, type, written, values)
            for character, escape in _LINE_ENDS.items():
                line = line.replace(character, escape)
            lines.append(line.encode())
    return RenderedRecords(b"".join(lines), classes)


def with_settled_classes(lines: bytes, classes: Mapping[bytes, bytes]) -> bytes:
    """A reference must have the class of its record, which another LIDO record may have told."""

    def settled(found: re.Match[bytes]) -> bytes:
        return b'%s%s"' % (found[1], classes[found[2]]) if found[2] in classes else found[0]

    return _REFERENCE.sub(settled, lines) if classes else lines


def _values_of(pairs: Mapping[str, None]) -> Values:
    values: Values = {}
    referred, disputed = set(), []
    for pair in pairs:
        key, _, value = pair.partition(" ")
        if key[0] == DISPUTED:
            disputed.append(pair[1:])
            continue
        if key[0] == "<":  # A links file speaks RDF.
            if key not in _FROM_A_LINKS_FILE:
                continue
            key, value = "equivalent", f"{value} {as_json({'id': uri(address_of(value))})}"
        if value[0] == "<":
            target, _, value = value.partition(" ")
            if (key, target) in referred:
                continue
            referred.add((key, target))
        values.setdefault(key, []).append(value)
    for start in dict.fromkeys(disputed):
        _withdraw(values, start)
    return values


def _withdraw(values: Values, start: str) -> None:
    """What records disagree on stays within reach, as a note that asserts nothing."""
    key, _, target = start.partition(" ")
    id = f'{{"id":"{address_of(target.partition(" ")[0])}"' if target else ""
    found = values.get(key, [])
    values[key] = [value for value in found if not value.startswith(id)]
    for value in found:
        if value.startswith(id):
            _keep_as_note(values, f"disputed {_heading(key)}", value)
    if not values[key]:
        del values[key]


def _says_more_than_a_reference(values: Values) -> bool:
    """An authority has its own record of an entity, so a mere label is no reason for another."""
    return len(values.get("identified_by", ())) > 1 or not values.keys() <= {
        "_label",
        "identified_by",
    }


def _record(address: str, type: str, written: str, values: Values) -> str:
    labels = values.pop("_label")
    label = next((each for each in labels if uri(each[1:-1]) != address), labels[0])
    if "equivalent" in values:
        others = (json.loads(each)["id"] for each in values["equivalent"])
        # The schema of events knows no other class for these.
        same = "Activity" if type in ("Event", "Period") else written
        values["equivalent"] = [as_json({"id": each, "type": same}) for each in others]
    if len(values.get("identified_by", ())) > 1:
        values["identified_by"] = list(dict.fromkeys(_one_primary_name(values["identified_by"])))
    if paths := [key for key in values if "." in key]:
        _add_life(values, type, {key: values.pop(key) for key in paths})
    if type == "Activity" and terms.PROVENANCE_ACTIVITY["id"] in "".join(
        values.get("classified_as", ())
    ):
        type = "Provenance"
    takes_one = _TAKES_ONE[type]
    for key in list(values):
        room = {None: 0, True: 1, False: None}[takes_one.get(key)]
        if room is not None and len(values[key]) > room:
            _set_aside(values, key, values[key][room:])
            del values[key][room:]
    body = "".join(
        [
            f',"{key}":{found[0]}' if takes_one[key] else f',"{key}":[{",".join(found)}]'
            for key, found in values.items()
            if found
        ]
    )
    return f'{RECORD_START}{address}","type":"{written}","_label":{label}{body}}}\n'


def _one_primary_name(identifiers: list[str]) -> Iterable[str]:
    """In each language, the first mention wins."""
    if sum(_PRIMARY in each for each in identifiers) < 2:
        yield from identifiers
        return
    contents: dict[str, str] = {}
    for each in identifiers:
        if _PRIMARY in each:
            name = json.loads(each)
            language = name["language"][0]["id"] if "language" in name else ""
            if language not in contents:
                contents[language] = name["content"]
            elif contents[language] == name["content"] and name.keys() <= _PLAIN_NAME:
                continue
            else:
                each = each.replace(_PRIMARY, _ALTERNATE, 1)
        yield each


def _add_life(values: Values, type: str, paths: Values) -> None:
    """Who may be a person or a group was neither born nor formed, so those dates are notes."""
    events: dict[tuple[str, str], list[str]] = {}
    for path, found in paths.items():
        end, _, key = path.partition(".")
        stated = 0 if type not in _LIVES else 1 if key == "timespan" else len(found)
        if stated:
            value = found[0] if key == "timespan" else f"[{','.join(found)}]"
            events.setdefault(_LIVES[type][end], []).append(f'"{key}":{value}')
        for value in found[stated:]:
            _keep_as_note(values, _heading(path), value, terms.BIOGRAPHY)
    for (key, event), parts in events.items():
        values[key] = [f'{{"type":"{event}",{",".join(parts)}}}']


def _set_aside(values: Values, key: str, surplus: list[str]) -> None:
    """For a value that the record's class has no property for, or no room."""
    for value in surplus:
        if key in _HEADINGS and not value.startswith('{"id"'):
            _keep_as_note(values, f"other {_heading(key)}", value)
        else:
            aside = assignment(_heading(key).capitalize(), json.loads(value), key)
            values.setdefault("attributed_by", []).append(as_json(aside))


def _heading(path: str) -> str:
    end, _, key = path.rpartition(".")
    words = _HEADINGS.get(key, key.replace("_", " "))
    return f"{words} of {end}" if end else words


def _keep_as_note(values: Values, heading: str, value: str, kind: terms.Json = terms.NOTE) -> None:
    found = json.loads(value)
    if isinstance(found, dict):
        found = found.get("_label") or found["identified_by"][0]["content"]
    written = as_json(note(found, heading.capitalize(), kind))
    if written not in values.setdefault("referred_to_by", []):
        values["referred_to_by"].append(written)
