import pytest

from lido2rdf.validate.links.addresses import is_public

PRIVATE = """
    127.0.0.1 127.9.9.9 0.0.0.0 10.1.2.3 172.31.0.1 192.168.0.9 169.254.7.7 100.64.0.1 192.0.0.99
    224.0.0.9 255.255.255.255 :: ::1 fe80::1%2 fec0::1 fd12::1 ff0e::1 ::10.1.2.3 ::ffff:10.1.2.3
    64:ff9b::10.1.2.3 2002:a01:203::1 2001::1
"""


@pytest.mark.parametrize("address", PRIVATE.split())
def test_private(address):
    assert not is_public(address)


@pytest.mark.parametrize(
    "address", ["172.32.0.1", "2a00::1", "::ffff:172.32.0.1", "64:ff9b::ac20:1"]
)
def test_public(address):
    assert is_public(address)
