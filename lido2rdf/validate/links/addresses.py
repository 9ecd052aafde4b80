"""Tells the addresses of the public internet from those of this machine and its networks."""

from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network

_NAT64 = ip_network("64:ff9b::/96")
_GLOBAL_UNICAST = ip_network("2000::/3")
_PROTOCOL_ASSIGNMENTS = ip_network("192.0.0.0/24")  # Older Pythons take most of it for global.


def is_public(text: str) -> bool:
    """An IPv6 address that wraps an IPv4 address counts as that."""
    address = ip_address(text)
    if isinstance(address, IPv6Address):
        translated = IPv4Address(address.packed[-4:]) if address in _NAT64 else None
        if wrapped := address.ipv4_mapped or address.sixtofour or translated:
            return is_public(str(wrapped))
        return address in _GLOBAL_UNICAST and address.is_global
    return address.is_global and not (address.is_multicast or address in _PROTOCOL_ASSIGNMENTS)
