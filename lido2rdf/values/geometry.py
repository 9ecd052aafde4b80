"""Reads GML points, lines and polygons into Well-Known Text in CRS84."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from lxml import etree

Order = Literal["lat-long", "long-lat"]

_DECIMAL = re.compile(r"-?[0-9]+(?:\.[0-9]+)?")
_NUMBER = r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,2})?"
_LONG_LAT_SYSTEM = r"(?i)crs:?84h?\W*$"
_LAT_LONG_SYSTEM = r"(?i)(?<![0-9])(?:4326|4979)\W*$|^wgs[ _-]?(?:19)?84$"
_THREE_AXIS_SYSTEM = r"(?i)(?:4979|84h)\W*$"
_HOLES = ("interior", "innerboundaryis")
_CARRIERS = ("pos", "poslist", "coordinates", "coord")


class Geometry(NamedTuple):
    wkt: str  # Longitude first.
    point: tuple[str, str] | None  # A Point's latitude and longitude, as xsd:decimals.
    source: tuple[str, ...]  # The coordinates as written.
    name: str | None


class _Position(NamedTuple):
    lat: str
    long: str

    @property
    def value(self) -> tuple[float, float]:
        return float(self.lat), float(self.long)


def read_geometry(element: etree._Element, coordinates_order: Order) -> Geometry | None:
    """Give None for an empty geometry, and raise ValueError for one that cannot be trusted."""
    shape = _name(element)
    carriers = list(_carriers(element))
    if not carriers:
        if stray := next(_stray_texts(element), None):
            raise ValueError(
                f"The coordinates {_quote(stray)} stand outside gml:pos; move them in."
            )
        return None
    positions = {carrier: _positions(carrier, coordinates_order) for carrier in carriers}
    path = [position for found in positions.values() for position in found]
    if all(position.value == (0, 0) for position in path):
        return None  # What collection systems write for "not located".
    source = tuple(_text(carrier) for carrier in carriers)

    point = None
    if shape == "point" and len(path) == 1:
        point = path[0].lat, path[0].long
        wkt = f"POINT{_wkt(path)}"
    elif shape == "linestring" and len(path) > 1:
        wkt = f"LINESTRING{_wkt(path)}"
    elif shape == "polygon":
        wkt = f"POLYGON({', '.join(_wkt(ring) for ring in _rings(element, positions))})"
    else:
        raise ValueError(
            f"The {shape} at {_quote(source[0])} has {len(path)} position(s); give a gml:Point "
            "with one, a gml:LineString with two or more, or a gml:Polygon."
        )
    name = next((_text(child) for child in element if _name(child) == "name"), None)
    return Geometry(wkt, point, source, name or None)


def _rings(
    polygon: etree._Element, positions: dict[etree._Element, list[_Position]]
) -> list[list[_Position]]:
    rings: list[list[_Position]] = [[]]
    for child in polygon:
        path = [position for carrier in _carriers(child) for position in positions[carrier]]
        if _name(child) not in _HOLES:
            rings[0] += path
        elif path:
            rings.append(path)
    for ring in rings:
        if len({position.value for position in ring}) < 3:
            raise ValueError("A ring of the polygon has fewer than three corners; add the others.")
        if ring[0].value != ring[-1].value:
            ring.append(ring[0])
    return rings


def _positions(carrier: etree._Element, coordinates_order: Order) -> list[_Position]:
    text, name = _text(carrier), _name(carrier)
    system = _inherited(carrier, "srsname")
    order = _axis_order(system)
    if name == "coord":
        axes = {_name(axis): _text(axis).replace(",", ".") for axis in carrier}
        tuples, order = [[axes.get("x", ""), axes.get("y", "")]], "long-lat"
    elif name == "coordinates":
        tuples = _coordinate_tuples(carrier, text)
        order = "long-lat" if order == "long-lat" else coordinates_order
    elif name == "pos":
        tuples = [_numbers(text)]
    else:
        has_height = system and re.search(_THREE_AXIS_SYSTEM, system)
        size = 3 if has_height or _inherited(carrier, "srsdimension") == "3" else 2
        tuples = _grouped(_numbers(text), size)
    if not tuples:
        raise _unreadable(text)
    return [_position(numbers, order, text, name) for numbers in tuples]


def _position(numbers: list[str], order: Order, text: str, carrier_name: str) -> _Position:
    if len(numbers) not in (2, 3):
        raise _unreadable(text)
    first, second, *_height = (_decimal(number, text) for number in numbers)
    position = _Position(first, second) if order == "lat-long" else _Position(second, first)
    lat, long = position.value
    if abs(lat) > 90 or abs(long) > 180:
        remedy = "give WGS 84 degrees"
        if abs(long) <= 90 and abs(lat) <= 180:
            is_settable = carrier_name == "coordinates"
            remedy = "change the setting for their order" if is_settable else "swap the two"
        raise ValueError(
            f"The coordinates {_quote(text)}, read as {order}, are out of range; {remedy}."
        )
    return position


def _axis_order(system: str) -> Order:
    if not system or re.search(_LAT_LONG_SYSTEM, system):
        return "lat-long"
    if re.search(_LONG_LAT_SYSTEM, system):
        return "long-lat"
    raise ValueError(
        f"The coordinate system {_quote(system)} is not WGS 84; export the place in EPSG:4326."
    )


def _numbers(text: str) -> list[str]:
    """Split at spaces, and tell decimal commas from commas that stand between numbers."""
    words = [word.rstrip(",") for word in text.replace(";", " ").split() if word != ","]
    if "." in text:
        return [number for word in words for number in word.split(",")]
    return [word.replace(",", ".") for word in words]


def _grouped(numbers: list[str], size: int) -> list[list[str]]:
    return [numbers[start : start + size] for start in range(0, len(numbers), size)]


def _coordinate_tuples(carrier: etree._Element, text: str) -> list[list[str]]:
    given = _attributes(carrier)
    marks = (given.get("decimal") or ".", given.get("cs") or ",", given.get("ts") or " ")
    decimal, between_axes, between_tuples = marks
    if between_axes == between_tuples:  # Only the count can tell the pairs apart.
        return _grouped(text.replace(decimal, ".").split(between_axes), 2)
    if marks != (".", ",", " "):
        return [
            [axis.strip().replace(decimal, ".") for axis in group.strip().split(between_axes)]
            for group in text.split(between_tuples.strip() or None)
            if group.strip()
        ]
    is_point = any(_name(parent) == "point" for parent in carrier.iterancestors())
    if is_point and (" " in text or ";" in text) and len(numbers := _numbers(text)) > 1:
        return [numbers]
    if "," not in text:
        return _grouped(text.split(), 2)
    return [group.split(",") for group in re.sub(" ?, ?", ",", text).split()]


def _decimal(number: str, text: str) -> str:
    if _DECIMAL.fullmatch(number):
        return number
    number = number.replace("−", "-")
    if len(number) > 50 or not re.fullmatch(_NUMBER, number):
        raise _unreadable(text)
    from decimal import Decimal

    return format(Decimal(number), "f")


def _unreadable(text: str) -> ValueError:
    return ValueError(
        f"The coordinates {_quote(text)} cannot be read; give pairs of decimal degrees, "
        'as in "52.52 13.41".'
    )


def _wkt(path: list[_Position]) -> str:
    return f"({', '.join(f'{long} {lat}' for lat, long in path)})"


def _carriers(element: etree._Element) -> Iterator[etree._Element]:
    """The elements that hold coordinates."""
    return (node for node in element.iter() if _name(node) in _CARRIERS and _text(node))


def _stray_texts(element: etree._Element) -> Iterator[str]:
    for node in element.iter("*"):
        if _name(node) not in ("name", "description") and re.search(r"\d", node.text or ""):
            yield _text(node)


def _name(node: etree._Element) -> str:
    return _local(node.tag) if isinstance(node.tag, str) else ""


def _local(name: str) -> str:
    return name.rpartition("}")[2].rpartition(":")[2].lower()


def _attributes(element: etree._Element) -> dict[str, str]:
    return {_local(str(name)): str(value) for name, value in element.items()}


def _inherited(element: etree._Element, attribute: str) -> str:
    node: etree._Element | None = element
    while node is not None and _name(node) != "place":
        if value := _attributes(node).get(attribute):
            return value.strip()
        node = node.getparent()
    return ""


def _text(element: etree._Element) -> str:
    text = " ".join(map(str, element.itertext())) if len(element) else element.text or ""
    return " ".join(text.split())


def _quote(text: str) -> str:
    return f'"{text}"' if len(text) <= 60 else f'"{text[:60]}…"'
