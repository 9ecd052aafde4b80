import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from lido2rdf.values.geometry import Geometry, read_geometry

CRS84 = 'srsName="http://www.opengis.net/def/crs/OGC/1.3/CRS84"'


def read(xml, order="lat-long"):
    return read_geometry(etree.fromstring(xml), order)


def test_a_point_keeps_its_digits_source_and_name():
    xml = '<Point xmlns="urn:any"><name>Hof</name><!-- x --><pos>52.50\n 13.410</pos></Point>'
    assert read(xml) == Geometry(
        "POINT(13.410 52.50)", ("52.50", "13.410"), ("52.50 13.410",), "Hof"
    )


@pytest.mark.parametrize(
    "xml",
    [
        "<POINT><Pos>52,5 13,4</Pos></POINT>",
        "<Point><pos>52.5, 13.4</pos></Point>",
        "<Point><pos>52.5,13.4</pos></Point>",
        "<Point><pos>+5.25E1 13.4 35</pos></Point>",
        '<Point srsName="urn:ogc:def:crs:EPSG::4326"><pos>52.5 13.4</pos></Point>',
        f"<Point {CRS84}><pos>13.4 52.5</pos></Point>",
        f"<Point><pos {CRS84}>13.4 52.5</pos></Point>",
        f"<Point {CRS84}><coordinates>13.4,52.5</coordinates></Point>",
        "<Point><coordinates>52.5, 13.4</coordinates></Point>",
        "<Point><coordinates>52,5 13,4</coordinates></Point>",
        '<Point><coordinates decimal="," cs=";">52,5;13,4</coordinates></Point>',
        '<Point><coordinates cs=" ">52.5 13.4</coordinates></Point>',
        "<Point><coord><X>13.4</X><Y>52.5</Y></coord></Point>",
    ],
)
def test_every_notation_gives_the_same_point(xml):
    assert read(xml)[:2] == ("POINT(13.4 52.5)", ("52.5", "13.4"))


def test_the_setting_governs_coordinates_but_not_pos():
    assert read("<Point><coordinates>1,2</coordinates></Point>", "long-lat").wkt == "POINT(1 2)"
    assert read("<Point><pos>1 2</pos></Point>", "long-lat").wkt == "POINT(2 1)"


@pytest.mark.parametrize(
    "content",
    [
        "<posList>1 2 3 4</posList>",
        '<posList srsDimension="3">1 2 9 3 4 9</posList>',
        "<posList>1;2;3;4</posList>",
        "<pos>1 2</pos><pos>3 4</pos>",
        "<coordinates>1,2,9 3,4,9</coordinates>",
        '<coordinates cs=" " ts=",">1 2, 3 4</coordinates>',
    ],
)
def test_every_notation_gives_the_same_line(content):
    assert read(f"<LineString>{content}</LineString>")[:2] == ("LINESTRING(2 1, 4 3)", None)


def test_a_polygon_keeps_its_holes_and_has_closed_rings():
    polygon = read(
        "<Polygon><innerBoundaryIs><LinearRing><posList>2 2 2 3 3 3 2 2</posList></LinearRing>"
        "</innerBoundaryIs><exterior><LinearRing><posList>0 0 0 9 9 9</posList></LinearRing>"
        "</exterior></Polygon>"
    )
    assert polygon.wkt == "POLYGON((0 0, 9 0, 9 9, 0 0), (2 2, 3 2, 3 3, 2 2))"


@pytest.mark.parametrize(
    "xml", ["<Polygon/>", "<Point><pos> </pos></Point>", "<Point><pos>0.0 0</pos></Point>"]
)
def test_an_empty_geometry_or_placeholder_is_none(xml):
    assert read(xml) is None


@pytest.mark.parametrize(
    ("xml", "message"),
    [
        ("<Point><pos>139.7 35.7</pos></Point>", "swap the two"),
        ("<Point><coordinates>139.7,35.7</coordinates></Point>", "change the setting"),
        ("<Point><pos>6672000 385000</pos></Point>", "WGS 84 degrees"),
        ('<Point srsName="EPSG:3067"><pos>60 24</pos></Point>', "EPSG:3067"),
        ("<Point><pos>NaN 1</pos></Point>", "cannot be read"),
        ("<Point><pos>52,13</pos></Point>", "cannot be read"),
        ("<Point>52.5 13.4</Point>", "outside gml:pos"),
        ("<LineString><posList>1 2 3</posList></LineString>", "cannot be read"),
        ("<LineString><posList>1 2</posList></LineString>", "1 position"),
        ("<Polygon><exterior><posList>1 2 3 4 1 2</posList></exterior></Polygon>", "three corners"),
    ],
)
def test_an_untrustworthy_geometry_is_refused_with_the_reason(xml, message):
    with pytest.raises(ValueError, match=message):
        read(xml)


@given(st.decimals(1, 90, places=5), st.decimals(-180, 180, places=5))
def test_any_position_on_earth_keeps_its_digits(lat, long):
    assert read(f"<Point><pos>{lat} {long}</pos></Point>").point == (str(lat), str(long))
