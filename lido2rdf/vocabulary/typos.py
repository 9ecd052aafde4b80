"""Tells a slip in a name from another name."""

from collections.abc import Collection

# The length from which a name may have one slip, and two. <titleText> is no slip for <titleSet>.
_SHORTEST = {1: 8, 2: 14}


def meant_name(written: str, names: Collection[str]) -> str | None:
    """The only nearest of `names`, whatever the case, if it is near enough to be certain."""
    written = written.lower()
    for slips, shortest in _SHORTEST.items():
        if len(written) < shortest:
            break
        if close := [name for name in names if _within(slips, written, name.lower())]:
            return close[0] if len(close) == 1 else None
    return None


def _within(slips: int, a: str, b: str) -> bool:
    """A slip is a letter added, dropped, replaced, or swapped with the next."""
    if abs(len(a) - len(b)) > slips:
        return False
    while a and b and a[0] == b[0]:
        a, b = a[1:], b[1:]
    if not a or not b:
        return True
    rests = [(a[1:], b), (a, b[1:]), (a[1:], b[1:])]
    if a[:2] == b[1::-1]:
        rests.append((a[2:], b[2:]))
    return slips > 0 and any(_within(slips - 1, *rest) for rest in rests)
